"""The limits on input, each checked before the memory is spent. docs/files.md lists them.

A size past which one method, figure or page gives up stands beside that code.
"""

from surface.common.errors import InputError

FILE_BYTES = 25_000_000
UNPACKED_WORKBOOK_BYTES = 50_000_000
ARCHIVE_MEMBERS = 10_000
# Empty ones too, since each takes time.
WORKBOOK_CELLS = 5_000_000
JSON_DEPTH = 20
XML_DEPTH = 100
XML_TAGS = 1_000_000
# Of the lines in a map's file, before repeats are dropped; and of its outlines.
MAP_POSITIONS = 100_000
NAME_CHARACTERS = 200
CITIES = 20_000
MATRIX_CITIES = 1_500
# 500 cities in both directions.
PAIR_ROWS = 250_000
COMPLETE_CITIES = 60
TRIANGLES = 100_000
# Each wish is a row of the model and a mark in the picture; a link may come from anyone.
WISHED_PLACES = 20_000
LINK_CHARACTERS = 8_000
UNPACKED_LINK_BYTES = 1_000_000
# Whatever looks at every pair of cities: the edge models, and with them the proof.
ALL_PAIRS_CITIES = 2_500
MAGNITUDE = 1e100
# The squares of smaller distances lose digits, and then become 0.
MIN_SPAN = 1e-140


def require_within(count: int, limit: int, what: str, way_round: str) -> None:
    if count > limit:
        raise InputError(f"{count:,} {what} are past the limit of {limit:,}: {way_round}.")


def require_cities(count: int) -> None:
    require_within(count, CITIES, "cities", "split the instance or take a sample of it")


def require_matrix(count: int) -> None:
    require_within(count, MATRIX_CITIES, "cities in a distance matrix", "give coordinates instead")


def require_triangles(count: int) -> None:
    require_within(count, TRIANGLES, "candidate triangles", "list fewer, or use delaunay")


def require_all_pairs(count: int) -> None:
    require_within(
        count, ALL_PAIRS_CITIES, "cities on the complete graph", "solve within a complex instead"
    )
