"""Parses XML within the limits, into elements whose tags have no namespace prefix."""

import re
from xml.etree.ElementTree import Element, TreeBuilder

from surface.common import limits
from surface.common.errors import InputError


def parse(text: str) -> Element:
    """Namespaces are not resolved, so a prefix that the file does not declare does no harm."""
    from xml.parsers.expat import ExpatError, ParserCreate  # only XML needs it

    limits.require_within(text.count("<"), limits.XML_TAGS, "XML tags", "keep just the places")
    # The text is decoded already, and SVG's usual DOCTYPE defines nothing.
    text = re.sub(r"\s?<\?xml\s[^<>]*>|<!DOCTYPE svg[^<>\[]*>", "", text)
    if piece := re.match(r"\s*<(wpt|Placemark)", text):
        root = "gpx" if piece[1] == "wpt" else "kml"
        text = f"<{root}>{text}</{root}>"
    tree = TreeBuilder()
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > limits.XML_DEPTH:
            raise InputError(
                f"This XML is nested deeper than the limit of {limits.XML_DEPTH} levels, at line "
                f"{parser.CurrentLineNumber}: close each place's tag before the next begins."
            )
        tree.start(tag.rpartition(":")[2], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        tree.end(tag.rpartition(":")[2])

    parser = ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = tree.data
    parser.StartDoctypeDeclHandler = _refuse_doctype
    try:
        parser.Parse(text, True)
    except ExpatError as error:
        raise InputError(f"The XML breaks ({error}): mend it, or export it again.") from None
    return tree.close()


def _refuse_doctype(*_: object) -> None:
    """Only a DOCTYPE can define entities, which may name other files or expand without end."""
    raise InputError(
        "This XML has a DOCTYPE, which cities do not need and which is not safe to follow: "
        "remove it, or save the cities as CSV."
    )
