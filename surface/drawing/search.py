"""Searches side by side: for each, the LP at a step, the tree so far and a chart of the bounds."""

from collections.abc import Sequence
from dataclasses import dataclass

from surface.analysis.trace import Trace
from surface.analysis.trace_story import Story
from surface.drawing.film import Film
from surface.drawing.marks import Panel
from surface.drawing.search_lps import STEP_MEANINGS, lp_film
from surface.drawing.search_tree import TREE_MEANINGS, bound_films, tree_film

SEARCH_MEANINGS = STEP_MEANINGS | TREE_MEANINGS


@dataclass(frozen=True)
class SearchFilms:
    """The three pictures of one search. A search that has ended stays on its last frame."""

    story: Story
    lp: Film
    tree: Film
    chart: Film

    def shown_frame(self, frame: int, picked: int | None) -> int:
        """The frame of the LP on show. Only a node that the tree has reached can be picked."""
        return min(frame, len(self.story.trace.steps), frame if picked is None else picked)

    def panels(self, frame: int, picked: int | None) -> list[Panel]:
        """The tree and the chart at `frame`, and the LP of the `picked` step if there is one."""
        name, shown = self.story.trace.encoding, self.shown_frame(frame, picked)
        frame = self.shown_frame(frame, None)
        return [
            Panel(self.lp.at(shown), self.story.heading(shown)),
            Panel(self.tree.at(frame, shown), f"Tree of {name}"),
            Panel(self.chart.at(frame), f"Bounds of {name}"),
        ]


def search_films(traces: Sequence[Trace], *, preview: bool = False) -> list[SearchFilms]:
    stories = [Story(trace, preview) for trace in traces]
    return [
        SearchFilms(story, lp_film(story, story.shown_steps), tree_film(story), chart)
        for story, chart in zip(stories, bound_films(stories), strict=True)
    ]
