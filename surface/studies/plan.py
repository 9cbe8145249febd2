"""The runs that a study asks for, and how their outcomes become rows."""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import product
from typing import Any, Self

from surface.common.errors import InputError, quoted, require_choice, require_switch
from surface.jobs.batch import Call, Outcome, Outcomes
from surface.jobs.job import State
from surface.problem.instance import Instance
from surface.problem.topology import listed
from surface.solver.own_complex import ComplexFunction
from surface.solver.settings import COMPLEXES, ENCODINGS, Settings, require_function
from surface.studies.row_file import COLUMNS, RunKey
from surface.studies.runs import PickledFunction, Row, proven_shortest, solve_for_row

Runner = Callable[[Sequence[Call[Any]]], Outcomes]
# The status of a run that gave no result, by how its call ended.
FAILURES = {State.REFUSED: "skipped", State.CRASHED: "crashed", State.STOPPED: "lost"}
# More time would change none of these.
FINAL_STATUSES = ("optimal", "infeasible", "skipped")


@dataclass(frozen=True)
class Plan:
    """Each instance in each complex with each encoding. `complexes` are by their names in rows."""

    instances: Sequence[Instance]
    complexes: Mapping[str, str | PickledFunction]
    encodings: Sequence[str]
    prove: bool
    time_limit: float

    @classmethod
    def checked(
        cls, instances: Any, complexes: Any, encodings: Any, prove: bool, time_limit: float
    ) -> Self:
        """The plan for the arguments of `study`, once they are checked."""
        cities = _one_or_more(instances, "The instances", isinstance(instances, Instance))
        for index, instance in enumerate(cities):
            if not isinstance(instance, Instance):
                raise InputError(
                    f"Instance {index} is {quoted(instance)}: give what surface.read or "
                    "surface.generate returns."
                )
        complexes = _one_or_more(complexes, "The complexes", callable(complexes))
        encodings = _one_or_more(encodings, "The encodings")
        for encoding in encodings:
            require_choice("encoding", encoding, ENCODINGS)
        if not (complexes and encodings):
            raise InputError("A study needs at least one complex and one encoding.")
        require_switch("prove", prove)
        seconds = float(Settings(time_limit=time_limit).time_limit)
        return cls(cities, _named(complexes), list(dict.fromkeys(encodings)), bool(prove), seconds)

    @property
    def runs(self) -> list[RunKey]:
        return list(product(range(len(self.instances)), self.complexes, self.encodings))

    def is_answered_by(self, row: Row) -> bool:
        """Whether a row from an earlier study makes its run needless."""
        had_the_time = row["time_limit"] >= self.time_limit
        solved = row["status"] in FINAL_STATUSES or (had_the_time and row["status"] != "lost")
        proof_tried = row["shortest"] is not None or (row["prove"] and had_the_time)
        return bool(solved and (proof_tried or not self.prove))

    def rows(self, runs: Iterable[RunKey], runner: Runner) -> Generator[Row]:
        """Makes the runs, and yields each one's row once it and its instance's proof have ended."""
        # None stands for the proof of the instance.
        tasks: dict[tuple[int, RunKey | None], Call[Any]] = {}
        for run in runs:
            index, complex, encoding = run
            instance, seconds = self.instances[index], self.time_limit
            if self.prove:
                tasks.setdefault((index, None), Call(proven_shortest, (instance, seconds), seconds))
            arguments = (instance, self.complexes[complex], encoding, seconds)
            tasks[index, run] = Call(solve_for_row, arguments, seconds)
        order = list(tasks)
        proofs: dict[int, Outcome[float | None]] = {}
        waiting: dict[int, list[tuple[RunKey, Outcome[Row]]]] = defaultdict(list)
        with closing(runner(list(tasks.values()))) as outcomes:
            for number, outcome in outcomes:
                index, ended = order[number]
                if ended is None:
                    proofs[index] = outcome
                else:
                    waiting[index].append((ended, outcome))
                if index in proofs or not self.prove:
                    for run, solve in waiting.pop(index, []):
                        yield self._row(run, solve, proofs.get(index))

    def _row(self, run: RunKey, solve: Outcome[Row], proof: Outcome[float | None] | None) -> Row:
        index, complex, encoding = run
        instance = self.instances[index]
        row: Row = dict.fromkeys(COLUMNS) | {
            "index": index,
            "instance": instance.name,
            "cities": instance.size,
            "complex": complex,
            "encoding": encoding,
            "status": "unknown",
            "shortest": proof.latest if proof else None,
            "time_limit": self.time_limit,
            # A proof that the executor lost is still to be tried.
            "prove": bool(proof and proof.state != State.STOPPED),
            "fingerprint": instance.fingerprint,
        }
        row |= solve.latest or {}
        if solve.state != State.DONE:
            row["status"] = FAILURES.get(solve.state, row["status"])
            row["seconds"] = round(solve.seconds, 4)
            row["note"] = solve.error or "It overran the time limit, and was ended."
        if proof and proof.latest is None:
            unproven = f"No proof over all tours. {proof.error or 'Its time ran out.'}"
            row["note"] = f"{row['note']} {unproven}".strip()
        return row


def _one_or_more(given: Any, what: str, is_one: bool = False) -> list[Any]:
    return [given] if is_one or isinstance(given, str) else listed(given, what)


def _named(complexes: Iterable[str | ComplexFunction]) -> dict[str, str | PickledFunction]:
    """A function goes by its own name, with a number if another complex has that name."""
    named: dict[str, str | PickledFunction] = {}
    for complex in complexes:
        if not callable(complex):
            require_choice("complex", complex, COMPLEXES)
            named[complex] = complex
            continue
        require_function("The complex", complex, "an Instance")
        name = getattr(complex, "__name__", "function").strip("<>")
        if name in named or name in COMPLEXES:
            name += f"_{len(named) + 1}"
        named[name] = PickledFunction.of(complex, name)
    return named
