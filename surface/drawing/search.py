"""Searches side by side: for each, the LP at a step, the tree so far and a chart of the bounds."""

from collections.abc import Sequence
from dataclasses import dataclass

from surface.analysis.trace import Trace
from surface.analysis.trace_story import Story
from surface.drawing.film import Film
from surface.drawing.marks import Panel
from surface.drawing.search_lps import STEP_MEANINGS, lp_film
from surface.drawing.search_tree import CHART_MEANINGS, TREE_MEANINGS, bound_films, tree_film

SEARCH_MEANINGS = STEP_MEANINGS | TREE_MEANINGS | CHART_MEANINGS


@dataclass(frozen=True)
class SearchFilms:
    """The three pictures of one search. A search that has ended stays on its last frame."""

    story: Story
    lp: Film
    tree: Film
    chart: Film

    def panels(self, frame: int, picked: int | None) -> list[Panel]:
        """The tree and the chart at `frame`, and the LP of the `picked` step if there is one."""
        frame = min(frame, len(self.story.trace.steps))
        shown = frame if picked is None else min(picked, frame)
        caption = f"{self.story.heading(shown)}. {self.story.sentence(shown)}"
        return [
            Panel(self.lp.at(shown), caption),
            Panel(self.tree.at(frame, shown), f"The tree of {self.story.trace.encoding}"),
            Panel(self.chart.at(frame), f"The bounds of {self.story.trace.encoding}"),
        ]


def search_films(traces: Sequence[Trace], *, preview: bool = False) -> list[SearchFilms]:
    stories = [Story(trace, preview) for trace in traces]
    return [
        SearchFilms(story, lp_film(story, story.shown_steps), tree_film(story), chart)
        for story, chart in zip(stories, bound_films(stories), strict=True)
    ]
