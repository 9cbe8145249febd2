"""Which TeX engine and fonts set a figure's text. pdflatex sets Latin and Japanese."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import groupby

from surface.common.latex import SPECIAL, escape

GENERIC = {"sans-serif": r"\sffamily", "serif": r"\rmfamily", "monospace": r"\ttfamily"}
DEJAVU = {"sans-serif": "DejaVu Sans", "serif": "DejaVu Serif", "monospace": "DejaVu Sans Mono"}
# What pdflatex's T1 encoding lacks of Latin Extended-A, and what it has beyond that.
NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"
ALSO_IN_T1 = "–—‘’“”€…"
# By the first word of a letter's Unicode name. DejaVu has those with no name here.
SCRIPTS = {
    **dict.fromkeys(["LATIN", "GREEK", "CYRILLIC", "COMBINING", "MODIFIER"], ""),
    **dict.fromkeys(["CJK", "HIRAGANA", "KATAKANA", "IDEOGRAPHIC", "FULLWIDTH"], "CJK"),
    "HANGUL": "Korean",
}
# The first that is installed is used: Google's, those of Windows and macOS, and some of Linux.
FONTS = {
    "CJK": ("Noto Sans CJK JP", "Microsoft YaHei", "Hiragino Sans", "IPAexGothic"),
    "Korean": ("Noto Sans CJK KR", "Malgun Gothic", "Apple SD Gothic Neo", "NanumGothic"),
    "Thai": ("Noto Sans Thai", "Leelawadee UI", "Thonburi", "Loma"),
    "Arabic": ("Noto Sans Arabic", "DejaVu Sans"),
    "Hebrew": ("Noto Sans Hebrew", "DejaVu Sans"),
}
RIGHT_TO_LEFT = ("Arabic", "Hebrew")


@dataclass(frozen=True)
class TexFonts:
    """The main font of a TikZ figure, and the scripts in its text that need other fonts."""

    font: str
    scripts: tuple[str, ...]
    needs_lualatex: bool

    @classmethod
    def of(cls, text: str, font: str | None) -> "TexFonts":
        font = font or "sans-serif"
        font = font.lower() if font.lower() in GENERIC else font
        scripts = tuple(sorted(set(map(_script, text)) - {""}))
        return cls(font, scripts, font not in GENERIC or not all(map(_in_pdflatex, set(text))))

    @property
    def family(self) -> str:
        return r"\tspfont" if self.needs_lualatex else GENERIC[self.font]

    @property
    def advice(self) -> list[str]:
        if not self.needs_lualatex:
            return []
        fonts = [DEJAVU.get(self.font, self.font)]
        fonts += [f"for {script}, {' or '.join(_fonts(script))}" for script in self.scripts]
        return [f"Compile this file with lualatex. It needs these fonts: {'; '.join(fonts)}."]

    @property
    def preamble(self) -> list[str]:
        if not self.needs_lualatex:
            japanese = [
                r"\usepackage{CJKutf8}",
                r"\newcommand{\tspCJK}[1]{\begin{CJK}{UTF8}{goth}#1\end{CJK}}",
            ]
            latin = [r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern}"]
            return latin + japanese if self.scripts else latin
        lines = [
            f"% {self.advice[0]}",
            r"\usepackage{fontspec}",
            rf"\newfontfamily\tspfont{{{DEJAVU.get(self.font, self.font)}}}",
        ]
        for script in self.scripts:
            choice = rf"\errmessage{{Install {_fonts(script)[0]}, or name another font here}}"
            for font in reversed(_fonts(script)):
                family = rf"\newfontfamily\tsp{script}Font{{{font}}}[Renderer=HarfBuzz]"
                choice = f"\\IfFontExistsTF{{{font}}}{{{family}}}{{%\n  {choice}}}"
            direction = r"\textdir TRT " if script in RIGHT_TO_LEFT else " "
            lines.append(choice)
            lines.append(rf"\newcommand{{\tsp{script}}}[1]{{{{\tsp{script}Font{direction}#1}}}}")
        return lines


def typeset(text: str) -> str:
    """The text as TeX, with each run of another script inside that script's command."""
    runs = ((script, "".join(run)) for script, run in groupby(text, _script))
    marked = "".join(rf"\tsp{script}{{{run}}}" if script else escape(run) for script, run in runs)
    return re.sub(
        r"(\\tsp[A-Za-z]+\{)[^{}]*\}(?: \1[^{}]*\})+",
        lambda words: words[0].replace(f"}} {words[1]}", " "),
        marked,
    )


def _script(character: str) -> str:
    word = re.split("[ -]", unicodedata.name(character, ""))[0]
    is_letter = unicodedata.category(character)[0] in "LM" and ord(character) > 0x2FF
    return SCRIPTS.get(word, word.capitalize() if is_letter else "")


def _in_pdflatex(character: str) -> bool:
    if _script(character) == "CJK":
        return len(character.encode("shift_jis", "ignore")) == 2
    latin = ord(character) <= 0x17F and character not in NOT_IN_T1
    return latin or character in SPECIAL or character in ALSO_IN_T1


def _fonts(script: str) -> tuple[str, ...]:
    return FONTS.get(script, (f"Noto Sans {script}",))
