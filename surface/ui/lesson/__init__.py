"""The lesson: a module for each chapter, with its steps' words and live pictures."""

from surface.ui.lesson import beyond, bounds, encodings, idea, rules

# The keys are in links that people keep: add to them, but never rename one.
STEPS = idea.STEPS | rules.STEPS | encodings.STEPS | bounds.STEPS | beyond.STEPS
# Links may also give these steps by their place in this list, which is release 963e4d9's order.
NUMBERED = (
    *("glue", "grow", "incidence", "dual", "tree", "counts", "manifold", "euler"),
    *("flow", "mtz", "twin", "candidates", "unfold"),
)


def step_in_link(asked: str) -> str:
    """The step that `?step=` names, or else the first."""
    name = {str(number): name for number, name in enumerate(NUMBERED, 1)}.get(asked, asked)
    return name if name in STEPS else next(iter(STEPS))
