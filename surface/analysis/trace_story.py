"""What a trace's steps mean: how the search stood after each, and a sentence that says why."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from surface.analysis.trace import Step, Trace
from surface.common import tolerances
from surface.common.arrays import Floats
from surface.common.words import from_one, number
from surface.milp.engines.steps import StepOutcome
from surface.milp.program import Variable


@dataclass(frozen=True)
class Story:
    """A trace told in frames: one for each step, and a last one that shows the best tour.

    In sentences the LPs count from 1, as cities do.
    """

    trace: Trace
    # Whether these are the first steps of a longer search that is still being computed.
    preview: bool = False

    @cached_property
    def shown_steps(self) -> list[int]:
        """The step whose LP each frame shows."""
        steps = range(len(self.trace.steps))
        return [*steps, (self.tours or steps)[-1]] if steps else []

    @cached_property
    def tours(self) -> list[int]:
        """The steps that found a tour, each better than the last."""
        return [k for k, step in enumerate(self.trace.steps) if step.outcome == StepOutcome.TOUR]

    @cached_property
    def best(self) -> Floats:
        """After each step, the objective of the best tour so far, or infinity."""
        found = np.full(len(self.trace.steps), np.inf)
        found[self.tours] = [self.trace.steps[k].bound for k in self.tours]
        return np.minimum.accumulate(found)

    @cached_property
    def lower_bounds(self) -> Floats:
        """After each step, the least bound of any LP whose successors are not all solved."""
        lower = self.best.copy()
        for k, (step, children) in enumerate(
            zip(self.trace.steps, self.trace.children, strict=True)
        ):
            if step.bound is not None:
                expected = 2 if step.outcome == StepOutcome.BRANCHED else 1
                live = slice(k, children[-1] if len(children) == expected else None)
                lower[live] = np.minimum(lower[live], step.bound)
        return lower

    def pruning_tour(self, index: int) -> int:
        """The step of the tour that prunes this one. It comes later if the node had to wait."""
        bound = self.trace.steps[index].bound or 0
        level = bound + tolerances.FEASIBLE * abs(bound)
        known = [k for k in self.tours if k < index][-1:]
        later = [k for k in self.tours if k > index]
        return next((k for k in (*known, *later) if self.best[k] <= level), self.tours[-1])

    def branch_variable(self, index: int) -> Variable | None:
        """What the search branched on after this step."""
        children = self.trace.children[index]
        if self.trace.steps[index].outcome != StepOutcome.BRANCHED or not children:
            return None
        return list(self.trace.steps[children[0]].fixed)[-1]

    def text(self, objective: float | None) -> str:
        """An objective as text, with the instance's unit unless area counts in it."""
        solution = self.trace.solution
        if solution.settings.wishes.area_in_objective:
            return number(objective or 0)
        return solution.instance.length_text(objective or 0)

    def heading(self, frame: int) -> str:
        name, count = self.trace.encoding, len(self.trace.steps)
        if frame < count:
            more = "" if self.trace.finished else " or more"
            return f"{name}: LP {frame + 1:,} of {count:,}{more}"
        unfinished = "the first" if self.preview else "stopped after"
        ending = "done in" if self.trace.finished else unfinished
        return f"{name}: {ending} {count:,} LP{'' if count == 1 else 's'}"

    def sentence(self, frame: int) -> str:
        """What happened in this frame, and why."""
        if frame >= len(self.trace.steps):
            return self._ending()
        step = self.trace.steps[frame]
        lead = self._lead(step)
        if step.outcome == StepOutcome.INFEASIBLE:
            return f"{lead} has no solution, so no tour lies this way."
        if step.outcome == StepOutcome.TOUR:
            if self.trace.solution.settings.drop:
                return f"{lead} is whole, at {self.text(step.bound)}: the best so far."
            return f"{lead} is a tour of {self.text(step.bound)}, the best so far."
        return f"{lead} gives {self.text(step.bound)}, {self._consequence(frame)}."

    def _lead(self, step: Step) -> str:
        if step.parent is None:
            return "The first LP"
        parent = self.trace.steps[step.parent]
        if parent.outcome == StepOutcome.CUT:
            cuts = "the new cut" if len(parent.cuts) == 1 else "the new cuts"
            return f"With {cuts}, the LP"
        variable, value = list(step.fixed.items())[-1]
        return f"With {self._name(variable)} fixed {'in' if value else 'out'}, the LP"

    def _consequence(self, index: int) -> str:
        step = self.trace.steps[index]
        if step.outcome == StepOutcome.PRUNED:
            tour = self.pruning_tour(index)
            length = self.text(self.trace.steps[tour].bound)
            if tour > index:
                return f"and is pruned later, as it cannot beat LP {tour + 1:,}'s tour of {length}"
            return f"so nothing here can beat the known tour of {length}: it is pruned"
        if step.outcome == StepOutcome.CUT:
            if not any(step.cuts):
                return "but just breaks a limit that was wished for, so a cut forbids that"
            return "but fewer than two edges leave an outlined set of cities, so a cut demands two"
        variable = self.branch_variable(index)
        if variable is None and self.preview:
            return "and is no tour yet"
        if variable is None:
            return "and is no tour yet: the search stopped before it went on from here"
        family, position = variable
        value = f"{step.values[family][position]:.2g}"
        value = "nearly 1" if value == "1" else value
        if family in ("x", "b"):
            return f"but {self._name(variable)} is {value}, so it is tried both in and out"
        return "in whole triangles but no tour: fractional arcs cheat, so one is tried in and out"

    def _name(self, variable: Variable) -> str:
        family, position = variable
        if family not in ("x", "b"):
            return "an arc" if family == "arc" else "a root"
        noun, rows = (
            ("triangle", self.trace.triangles) if family == "x" else ("edge", self.trace.edges)
        )
        return f"{noun} {'-'.join(map(str, from_one(rows[position].tolist())))}"

    def _ending(self) -> str:
        trace, solution = self.trace, self.trace.solution
        if self.preview and not trace.finished:
            return "The later steps have not been computed."
        if not trace.finished:
            cause = "Time ran out" if solution.out_of_time else "It reached the limit on LPs"
            found = f"a tour of {self.text(solution.objective)}" if self.tours else "no tour"
            bound = f" and a bound of {self.text(self.lower_bounds[-1])}" if trace.steps else ""
            return f"{cause}, so it stopped unfinished, with {found}{bound}."
        if not self.tours:
            return f"Every case is infeasible. {solution.claim}."
        kind = "" if solution.objective == solution.length else "objective "
        tour = f"{solution.claim}: {kind}{self.text(solution.objective)}."
        if len(trace.steps) == 1:
            return f"{tour} The first LP was already whole, so there was nothing to search."
        branched = any(step.outcome == StepOutcome.BRANCHED for step in trace.steps)
        rest = "every other case is now pruned or infeasible" if branched else "cuts did the rest"
        return f"{tour} The first LP gave {self.text(trace.steps[0].bound)}, and {rest}."
