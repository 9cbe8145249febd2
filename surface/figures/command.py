"""The command line that makes a given figure."""

import shlex

from surface.figures.options import FigureOptions


def command(options: FigureOptions, filename: str, scene: str | None, versus: str | None) -> str:
    words = [
        "surface-tsp",
        "figure",
        *filter(None, [scene]),
        "--paper",
        options.paper,
        "-o",
        filename,
    ]
    if versus:
        words += ["--versus", versus]
    for option in ("size", "dpi", "animation"):
        if getattr(options, option) != getattr(FigureOptions, option):
            words += [f"--{option}", str(getattr(options, option))]
    words += ["--greyscale"] * options.greyscale
    # With `=`, a caption may begin with a dash.
    words += [f"--caption={caption}" for caption in options.captions or ()]
    if options.layers is not None:
        words += ["--layers", *options.layers]
    return shlex.join(words)
