"""Text that LaTeX prints as typed."""

import re

SPECIAL = {
    **{character: "\\" + character for character in "$&%#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "−": "$-$",
    "×": r"$\times$",
    "χ": r"$\chi$",
}
EAST_ASIAN = re.compile("[\u3000-\u30ff\u4e00-\u9fff]+")


def escape(text: str) -> str:
    escaped = "".join(SPECIAL.get(character, character) for character in text)
    unligated = re.sub("([-,])(?=\\1)", r"\1{}", escaped)
    return EAST_ASIAN.sub(r"\\eastasian{\g<0>}", unligated)


def packages(text: str) -> list[str]:
    """The preamble for `text`. pdflatex sets Latin and Japanese; other scripts need lualatex."""
    east_asian = bool(EAST_ASIAN.search(text))
    if any(
        ord(c) > 0x17F and c not in SPECIAL and c not in "–—‘’“”€…"
        for c in EAST_ASIAN.sub("", text)
    ):
        lines = [
            "% Compile with lualatex, for the scripts in the labels.",
            r"\usepackage{fontspec}",
            r"\setsansfont{DejaVu Sans}",
        ]
        if east_asian:
            lines.append(r"\newcommand{\eastasian}[1]{{\fontspec{Noto Sans CJK JP}#1}}")
        return lines
    lines = [r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern}"]
    if east_asian:
        lines.append(r"\usepackage{CJKutf8}")
        lines.append(r"\newcommand{\eastasian}[1]{\begin{CJK}{UTF8}{goth}#1\end{CJK}}")
    return lines
