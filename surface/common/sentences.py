"""The sentences that both Python and the browser say. Their one source is sentences.js."""

import ast
import re
from functools import cache
from pathlib import Path


def say(name: str, **values: object) -> str:
    return sentences()[name].format(**values)


@cache
def sentences() -> dict[str, str]:
    source = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    table = source.partition("SENTENCES = ")[2].partition("\n};")[0] + "}"
    return dict(ast.literal_eval(re.sub(r"(?m)^\s*//.*", "", table)))
