"""What the titles of columns say."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from surface.common.errors import InputError, quoted

WORDS = {
    role: set(words.split())
    for role, words in {
        "x": "x cx xcoord xcoordinate coordx xpos posx easting",
        "y": "y cy ycoord ycoordinate coordy ypos posy northing",
        "z": "z",
        "latitude": "lat latitude latitud latitudine breite breitengrad широта 纬度 緯度",
        "longitude": "lon lng long longitude longitud longitudine länge laenge längengrad "
        "долгота 经度 経度",
        "place": "coordinates coordinate coords coord koordinaten coordonnées coordenadas location "
        "loc position pos point geometry geom wkt gps geo latlng latlon latlong lonlat lnglat xy",
        "name": "name label city town place stadt ort ville",
        "id": "id index no nr number node unnamed code fid oid objectid",
        "from": "from origin orig source src start input inputid var1 city1 node1 item1 i u von "
        "origen origine départ",
        "to": "to destination dest dst target targetid end var2 city2 node2 item2 j v nach ziel "
        "destino arrivée",
        "distance": "distance distances dist length km kilometers kilometres meters metres miles "
        "entfernung distanz distancia",
        "cost": "cost costs weight value d w",
        "time": "time duration durations minutes min mins seconds sec hours dauer zeit",
    }.items()
}
# Words that only qualify the one before them, as in `STOP NO.` and `X coord`.
QUALIFIER = re.compile(r"(no|nr|id|name|number|coord(inate)?|pos(ition)?|time|date)\.?|[(\[#].*")


@lru_cache(maxsize=4096)
def words(title: str) -> list[str]:
    title = re.sub(r"[(\[].*", "", unicodedata.normalize("NFKC", title[:200]))
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", title).lower())


def called(header: Sequence[str], role: str) -> list[int]:
    """A column called just `x` or `x (m)` comes before one called `start x`."""
    parts = [words(title) for title in header]
    whole = [k for k, part in enumerate(parts) if "".join(part) in WORDS[role]]
    return whole or [
        k for k, part in enumerate(parts) if len(part) <= 3 and WORDS[role] & set(part)
    ]


def says(title: str, role: str) -> bool:
    parts = words(title)
    if role == "distance" and re.search("dist(?!ri)", "".join(parts)):
        return True  # as in kmdist and DISTCAP
    return bool(WORDS[role] & {*parts, "".join(parts)})


def names_axes(header: Sequence[str]) -> bool:
    for across, up in (("x", "y"), ("latitude", "longitude")):
        first = called(header, across)
        second = called(header, up) if first else []
        if second and first != second:
            return True
    return False


def with_qualifiers_joined(header: list[str], width: int) -> list[str]:
    """Where blanks separate, makes one title of `STOP NO.`, while there are more than `width`."""
    joined: list[str] = []
    excess = len(header) - width
    for title in header:
        qualifies = bool(joined and QUALIFIER.fullmatch(title.lower()))
        # In `x y name` and `id name x y` the word is a title of its own.
        if qualifies and title.lower() in ("name", "id", "time", "date", "no", "number"):
            qualifies = not any(
                says(joined[-1], role) for role in ("x", "y", "latitude", "longitude", "id")
            )
        if qualifies and excess > 0:
            joined[-1] += " " + title
            excess -= 1
        else:
            joined.append(title)
    return joined


def picked(header: Sequence[str], columns: Sequence[str | int]) -> list[int]:
    """The columns that the user named, by title or by number from 1."""
    known = {str(k + 1): k for k in range(len(header))}
    known |= {title.lower(): k for k, title in enumerate(header) if not title.isdigit()}
    for column in columns:
        if str(column).lower() not in known:
            apart = " Give each as a word of its own, with no comma." if "," in str(column) else ""
            raise InputError(
                f"There is no column {quoted(column)}: the columns are "
                f"{', '.join(' '.join(title.split()) for title in header[:12])}.{apart}"
            )
    found = [known[str(column).lower()] for column in columns]
    if len(set(found)) != len(found):
        raise InputError("The same column is picked twice: pick different columns.")
    return found
