"""The switch between a page's prepared example and the visitor's own cities."""

from surface.problem.instance import Instance
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import switch
from surface.views.view import ExampleView

EXAMPLE, OWN = "Example", "My cities"


def cities_switch(view: type[ExampleView]) -> tuple[Instance, str]:
    """The switch. Returns the cities to show and, if the visitor's cannot be shown, the reason."""
    key = viewing.bind(
        view,
        "example",
        f"{view.KEY}_source",
        show=lambda example: EXAMPLE if example else OWN,
        parse=lambda chosen: chosen == EXAMPLE,
    )
    switch("Cities", (EXAMPLE, OWN), key)
    work, chosen = workspace().now, viewing.current(view)
    return chosen.cities(work), "" if chosen.example else chosen.obstacle(work.instance)
