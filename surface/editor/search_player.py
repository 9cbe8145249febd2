"""Searches as the JSON that web/search/player.js steps through, with no server."""

from collections.abc import Sequence
from typing import Any

from surface.analysis.trace import Trace
from surface.drawing.film import Film
from surface.drawing.marks import legend_of
from surface.drawing.painters.browser_painter import encode
from surface.drawing.search import SearchFilms, search_films
from surface.drawing.search_lps import STEP_MEANINGS
from surface.drawing.search_tree import TREE_MEANINGS
from surface.editor.legend import entries


def player_data(traces: Sequence[Trace], *, preview: bool = False) -> dict[str, Any]:
    """The SearchData of web/search/player.js, for traces of the same cities.

    In a `preview` they are the first steps of longer searches.
    """
    searches = search_films(traces, preview=preview)
    lps = legend_of([films.lp.drawing for films in searches], STEP_MEANINGS)
    trees = legend_of([films.tree.drawing for films in searches], TREE_MEANINGS)
    return {
        "searches": list(map(_search, searches)),
        "legends": {"LP": entries(lps), "Tree": entries(trees)},
    }


def _search(films: SearchFilms) -> dict[str, Any]:
    story = films.story
    frames = range(len(story.trace.steps) + 1)
    return {
        "name": story.trace.encoding,
        "headings": list(map(story.heading, frames)),
        "sentences": list(map(story.sentence, frames)),
        "lp": _film(films.lp),
        "tree": _film(films.tree),
        "chart": _film(films.chart),
    }


def _film(film: Film) -> dict[str, Any]:
    """The Film of web/search/film.js."""
    encoded = encode(film.drawing)
    for k, timing in film.timings.items():
        since, until = timing.spans.T.tolist()
        encoded["marks"][k] |= {"since": since, "until": until, "followsPick": timing.follows_pick}
    places = film.drawing.places
    return encoded | {"frame": [*places.min(axis=0).tolist(), *places.max(axis=0).tolist()]}
