"""The command line that makes a given figure."""

import shlex

from surface.figures.options import Look


def command(look: Look, filename: str, scene: str | None, versus: str | None) -> str:
    words = ["surface-tsp", "figure", *filter(None, [scene]), "--paper", look.paper, "-o", filename]
    if versus:
        words += ["--versus", versus]
    for option in ("size", "dpi", "animation"):
        if getattr(look, option) != getattr(Look, option):
            words += [f"--{option}", str(getattr(look, option))]
    words += ["--greyscale"] * look.greyscale
    # With `=`, a caption may begin with a dash.
    words += [f"--caption={caption}" for caption in look.captions or ()]
    if look.layers is not None:
        words += ["--layers", *look.layers]
    return shlex.join(words)
