"""The lesson as a folder of files, which works from disk or any static host."""

import json
from collections import ChainMap
from typing import Any

from surface.editor import bundle, in_browser
from surface.lesson import CHAPTERS, data

TITLE = "<title>Surface TSP: the lesson</title>"
# A page on disk may load a neighbouring script, but can neither fetch nor import one.
PAGE = f"""\
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
{TITLE}
<link rel="icon" href="data:,">
<link rel="stylesheet" href="lesson.css">
<script defer src="lesson.js"></script>
<script defer src="solver.js"></script>
</head>
<body class="lesson-site">
<noscript>This lesson needs JavaScript.</noscript>
<script>{bundle.script(bundle.BROWSER_SUPPORT)}.announceIfTooOld()</script>
</body>
</html>
"""


def files() -> dict[str, str]:
    """Each file's text, by name. The solver loads last, so the first step need not wait."""
    player = bundle.script(data.WEB / "site.js")
    examples = dict(ChainMap(*map(data.example_setups, CHAPTERS)))
    start = f"openSite({_json(data.lesson())}, {_json({'examples': examples})})"
    return {
        "index.html": PAGE,
        "lesson.css": bundle.styles() + data.style_sheet(),
        "lesson.js": f"const surfaceLesson = {player}.{start};\n",
        "solver.js": f"surfaceLesson.receive({_json({'solver': in_browser.assets()})});\n",
        "LICENCES.txt": in_browser.licences(),
    }


def _json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)
