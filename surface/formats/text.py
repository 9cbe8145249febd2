"""From bytes to text, and from text to JSON."""

import codecs
import json
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from typing import Any

from surface.common import limits
from surface.common.errors import InputError, quoted

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The commonest first, since it wins a tie.
LATIN_PAGES = ["cp1252", "cp1250", "mac_roman", "cp850", "cp1254"]
OTHER_PAGES = ["cp1251", "cp932", "gb18030", "cp949", "cp1253", "big5"]
# The letters beyond ASCII that the languages of those pages' users put in one name.
ALPHABETS = [
    "àâæçèéêëîïôœùûüÿ",
    "äöüßé",
    "áéíñóúüàèìòïç",
    "áàâãçéêíóôõú",
    "åäöæøé",
    "áðéíóúýþæö",
    "ąćęłńóśźż",
    "áčďéěíňóřšťúůýžäôľ",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
    "çğıi̇öşü",
    "äöõüšž",
]
# Korean shares its bytes with everyday Chinese, so it takes the syllables that are usual in names.
HANGUL = (
    "가간강개거경계고곡공과관광교구국군권귀금기길김나남내노논다단달당대덕도독동두라랑래량로룡리림마매면명"
    "모목무문물미민밀박반방배백보복본봉부북분사산삼상서석선설성세소속송수순시신실아악안암앙야양어여역연영"
    "예오옥온왕용우운울원월위유은읍의이익인일임입자잠장재전점정제조종주중지진창천철청초촌춘충치태터택통파"
    "판평포하학한함합항해현호홍화회효흥"
)
# The other pages keep their everyday characters together.
EVERYDAY: dict[str, Callable[[str, bytes], bool]] = {
    "cp949": lambda sign, _: sign in HANGUL,
    "gb18030": lambda _, code: b"\xb0" <= code < b"\xd8" and code[1:] >= b"\xa1",
    "cp932": lambda _, code: b"\x82" <= code < b"\x99",
    "big5": lambda _, code: b"\xa4" <= code < b"\xc7",
}
NOT_TEXT = "This file is not text or an .xlsx workbook: save it as CSV, xlsx, JSON or TSPLIB."


def decode(data: bytes) -> tuple[str, str]:
    """The text with plain line ends, and a warning if the encoding had to be guessed."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    warning = ""
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(
                f"This file is damaged {encoding.upper()}: save it again as UTF-8."
            ) from None
        if declared := _as_declared(data):
            return decode(declared.encode(errors="replace"))
        encoding = _legacy_encoding(data)
        text = data.decode(encoding, errors="replace")
        word = re.search(r"[A-Za-z]{0,20}[^\0-\x7f]\w{0,20}", text)
        warning = (
            f"The text is not sound UTF-8, and was read as {encoding}: if a word such as "
            f"{quoted(word[0] if word else '')} looks wrong, save the file as UTF-8."
        )
    text = text.rstrip("\x1a\0").replace("\r\r\n", "\n")
    text = re.sub("[\ufeff\u200b\u200e\u200f\u2060]", "", text)
    text = re.sub(r"\x1b\[[\d;]*m", "", text)  # a terminal's colours
    if re.search("[\0-\x08\x0e-\x1f]", text):
        raise InputError(NOT_TEXT)
    return text.replace("\r\n", "\n").replace("\r", "\n"), warning


def _as_declared(data: bytes) -> str:
    """XML decoded as its declaration says, or "" if it declares no encoding that works."""
    if declared := re.match(rb"""\s*<\?xml[^>]*encoding *= *["']([\w-]+)""", data):
        with suppress(LookupError, ValueError):
            return data.decode(declared[1].decode())
    return ""


def _legacy_encoding(data: bytes) -> str:
    """UTF-8 with a stray byte, else the Latin page whose words look most like words.

    A detector's guess from a few accents is poor, so it is only asked about other scripts.
    """
    lenient = data.decode(errors="replace")
    if 3 * lenient.count("\ufffd") < len(lenient) - len(lenient.encode("ascii", "ignore")):
        return "utf-8"
    words = re.findall(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][@-\xff]*", data[:100_000])[:500]
    oddness = {
        page: sum(_oddness(word.decode(page, errors="replace")) for word in words)
        for page in LATIN_PAGES
    }
    latin = min(LATIN_PAGES, key=lambda page: oddness[page])
    letters = b"".join(words)
    if 2 * len(re.findall(rb"[\x80-\xff]", letters)) <= len(letters) or not oddness[latin]:
        return latin
    if page := _eastern_page(words):
        return page
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    guess = from_bytes(b" ".join(words), cp_isolation=OTHER_PAGES).best()
    return guess.encoding if guess else latin


def _eastern_page(words: list[bytes]) -> str | None:
    """The first page in which most characters are everyday ones. A detector needs more text."""
    for page, everyday in EVERYDAY.items():
        signs = [sign for sign in b" ".join(words).decode(page, "replace") if not sign.isascii()]
        usual = sum(everyday(sign, sign.encode(page, "replace")) for sign in signs)
        if "\ufffd" not in signs and usual > len(signs) * (1 / 3 if page == "cp949" else 2 / 3):
            return page
    return None


def _oddness(word: str) -> int:
    """Counts signs of a wrong code page: stray symbols, inner capitals, mixed alphabets."""
    foreign = [sign for sign in word if not sign.isascii()]
    symbols = sum(
        not sign.isalpha() and sign not in "°–—’“”€£\xa0²" and len(word) > 1 for sign in foreign
    )
    symbols += len(re.findall(r"(?<=\w)[°“”€£\xa0](?=\w)|\ufffd|^[’”²](?=\w{2})|ˆ", word))
    capitals = sum(a.islower() and b.isupper() and not (a + b).isascii() for a, b in pairwise(word))
    capitals += len(re.findall(r"^[A-Z][À-ÞŒŠŽŸ][a-z]", word))
    letters = {sign.lower()[0] for sign in foreign if unicodedata.category(sign) in ("Ll", "Lu")}
    mixed = not any(letters <= set(alphabet) for alphabet in ALPHABETS)
    return symbols + capitals + mixed


def require_shallow(text: str) -> None:
    depth = 0
    for token in re.finditer(r'"(?:[^"\\\n]|\\.)*+"?|[\[\]{}()]', text):
        depth += (token[0] in "[{(") - (token[0] in "]})")
        limits.require_within(depth, limits.JSON_DEPTH, "levels of nesting", "give a flat list")


def load_json(text: str, make_object: Callable[[Any], Any] | None = None) -> Any:
    require_shallow(text)
    try:
        return json.loads(text, object_pairs_hook=make_object)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON breaks at line {error.lineno}, column {error.colno}: {error.msg.lower()}."
        ) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("The JSON holds a number with too many digits: shorten it.") from None
