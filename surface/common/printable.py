"""Text that any figure format can hold."""

import re

# XML, and so SVG, forbids these; TeX stops at most of them.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text on one line, with single spaces and no control character."""
    return UNPRINTABLE.sub("", " ".join(text.split()))
