"""Explore's Why: the prices, and the triangle, edge or runner-up that is chosen."""

from dataclasses import dataclass, replace
from typing import Annotated, Self

from msgspec import Meta

from surface.analysis.price_words import PriceWords, where_prices_hold
from surface.analysis.why import LAST_RANK, Part, Wanted, find_why, is_candidate, rival_of
from surface.common.errors import InputError
from surface.drawing import surfaces
from surface.drawing.marks import Plate, legend_of
from surface.drawing.prices import prices_picture
from surface.drawing.relief import add_rival, mark_least_certain, mark_part
from surface.drawing.style import MEANINGS
from surface.editor.why_data import PART_PATTERN, part_named
from surface.formats.scene import Scene
from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.views.editing import EditorView, solution_of
from surface.views.view import View


@dataclass(frozen=True)
class WhyView(View):
    KEY = "explore.why"

    # The chosen triangle, edge or city, by its cities counted from 1, as "3-7-9".
    about: Annotated[str, Meta(pattern=PART_PATTERN)] = ""
    # The chosen runner-up. 1 is the best tour itself, and so none.
    rank: Annotated[int, Meta(ge=1, le=LAST_RANK)] = 1

    def part(self, instance: Instance) -> Part:
        """Empty if none is chosen. A runner-up goes first."""
        return part_named(self.about, instance) if self.rank == 1 else ()

    def after_load(self, instance: Instance) -> Self:
        return type(self)()

    def after_edit(self, instance: Instance) -> Self:
        """A deleted city renumbers the others, so no part stays chosen."""
        return replace(self, about="")

    def plate(self, scene: Scene) -> Plate:
        return self.picture(solution_of(scene), ("candidates", "land"), EditorView())

    def picture(self, solution: Solution, layers: tuple[str, ...], page: EditorView) -> Plate:
        """Why's plate, as zoomed on the `page`. A solution with no prices comes with the reason."""
        part = self.part(solution.instance)
        wanted = Wanted((part,), self.rank > 1, for_figure=True)
        try:
            why = find_why(solution, wanted, solution.settings.time_limit)
        except InputError as error:
            plain = page.solution_plate(solution, surfaces.draw(solution, layers))
            return replace(plain, sentence=str(error))
        words = PriceWords(why.prices)
        drawing = prices_picture(why.prices, layers)
        sentence = words.summary()
        if self.rank in why.ranks:
            add_rival(drawing, words, why.runner_up(self.rank)[1])
            sentence = words.runner_up(why, self.rank)[1]
        elif part:
            if is_candidate(solution, part) and (rival := rival_of(why.prices, part)):
                add_rival(drawing, words, rival)
            mark_part(drawing, words, part)
            sentence = f"{words.fact(part)}. {words.sentence(part)}".strip()
        else:
            mark_least_certain(drawing, words)
        (panel,) = page.solution_plate(solution, drawing).panels
        panel = replace(
            panel, caption=f"{panel.caption} Prices hold {where_prices_hold(solution)}."
        )
        return Plate([panel], legend_of([drawing], MEANINGS), sentence=sentence)
