"""Why, for the library's host: what the editor has chosen, and the search that answers it."""

from collections.abc import Callable
from typing import Any

from surface.analysis.rivals import objection
from surface.analysis.why import Wanted, Why, WhySearch, is_priced_whole, no_prices_yet
from surface.editor.why_data import NOT_YET, Choice, why_data
from surface.solver.solution import Solution


class WhyState:
    """The prices of one final solution. The host makes a new one for each."""

    def __init__(self, solution: Solution | None, choice: Choice | None = None) -> None:
        self.solution = solution
        self.wanted = Wanted()
        # Why there are no prices.
        self.note = (objection(solution) or "") if solution else NOT_YET
        self.found = None
        if solution and not is_priced_whole(solution):
            self.found = Why(no_prices_yet(solution))
        self._answered: Wanted | None = None
        self._search: WhySearch | None = None
        self.ask(choice or Choice())

    @property
    def is_due(self) -> bool:
        return not self.note and self._answered != self.wanted

    def ask(self, choice: Choice) -> None:
        if self.solution and not is_priced_whole(self.solution):
            self.wanted = choice.added_to(self.wanted, self.solution.instance)

    def search(self, on_progress: Callable[[], object]) -> None:
        """Seeks the prices. A search that is cancelled goes on later from those that it has."""

        def keep(found: Why) -> None:
            self.found = found
            on_progress()

        assert self.solution is not None
        wanted = self.wanted
        self._search = self._search or WhySearch(self.solution)
        self.found = self._search.run(wanted, self.solution.settings.time_limit, keep)
        self._answered = wanted

    def data(self, choice: Choice) -> dict[str, Any]:
        found = None if self.note else self.found
        return why_data(found, choice, self.wanted, self.note, busy=self.is_due)
