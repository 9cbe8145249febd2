"""Where the listing of a saved tour or route begins."""

from dataclasses import dataclass
from typing import Self

from surface.problem.instance import Instance
from surface.views.view import View


@dataclass(frozen=True)
class ListingView(View):
    KEY = "all.listing"

    start: int = 0

    def first_city(self, instance: Instance) -> int:
        return self.start if self.start in range(instance.size) else 0

    def after_load(self, instance: Instance) -> Self:
        return type(self)()
