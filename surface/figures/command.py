"""The command line that makes a given figure."""

import re
import shlex
import subprocess

from surface.common.look import COLOURED
from surface.figures.options import FigureOptions

# What no shell changes, bare and between double quotes.
SAFE_BARE = re.compile(r"[\w./:=+-]+")
SAFE_IN_DOUBLE_QUOTES = re.compile(r"""[^"$`\\%!“”„\n]*""")


def commands(
    options: FigureOptions,
    filename: str,
    scene: str | None,
    versus: str | None,
    *,
    of_view: bool = False,
) -> dict[str, str]:
    """The command line for each shell. One serves all, unless a word holds a $ or a %.

    With `of_view` it has no flags, as the scene holds the options.
    """
    words = ["surface-tsp", "figure", *filter(None, [scene])]
    words += ["-o", filename] if of_view else _flags(options, filename, versus)
    if all(SAFE_IN_DOUBLE_QUOTES.fullmatch(word) for word in words):
        return {"Any shell": " ".join(w if SAFE_BARE.fullmatch(w) else f'"{w}"' for w in words)}
    return {
        "macOS and Linux": shlex.join(words),
        "Windows PowerShell": " ".join(map(_for_powershell, words)),
        "Windows Command Prompt": " ".join(map(_for_command_prompt, words)),
    }


def look_flag(name: str) -> str:
    return f"--{name}-colour" if name in COLOURED else "--" + name.replace("_", "-")


def _flags(options: FigureOptions, filename: str, versus: str | None) -> list[str]:
    words = ["--paper", options.paper, "-o", filename]
    if versus:
        words += ["--versus", versus]
    for name, value in options.look.chosen.items():
        words += [look_flag(name), f"{value:g}" if isinstance(value, float) else value]
    for option in ("dpi", "animation", "grid"):
        if getattr(options, option) != getattr(FigureOptions, option):
            words += [f"--{option}", str(getattr(options, option))]
    if options.panels:
        words += ["--panels", ",".join(options.panels)]
    if options.greyscale:
        words.append("--greyscale")
    if options.live:
        words.append("--live")
    if options.offer is not None:
        words += ["--offer", *options.offer]
    # With `=`, a caption may begin with a dash, and PowerShell does not drop an empty one.
    words += [f"--caption={caption}" for caption in options.captions or ()]
    if options.layers is not None:
        words += ["--layers", *options.layers]
    return words


def _for_powershell(word: str) -> str:
    if SAFE_BARE.fullmatch(word):
        return word
    # The PowerShell that comes with Windows hands a double quote to the program unescaped.
    word = re.sub(r'(\\*)"', r'\1\1\\"', word)
    return "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", word) + "'"


def _for_command_prompt(word: str) -> str:
    """The word in quotes, with a ^ before each character that cmd.exe would act on."""
    return re.sub(r'["%^&|<>()]', r"^\g<0>", subprocess.list2cmdline([word]))
