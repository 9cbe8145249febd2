"""The public `study`."""

import os
import sys
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from numbers import Integral

from tqdm.auto import tqdm

from surface.common.errors import InputError, quoted, require_switch
from surface.common.files import checked_path
from surface.jobs import batch
from surface.problem.instance import Instance
from surface.solver.own_complex import ComplexFunction
from surface.solver.settings import DEFAULT_SECONDS
from surface.studies.plan import Plan, Runner
from surface.studies.row_file import RowFile, RunKey, key_of
from surface.studies.runs import Row

MAX_JOBS = 256


def study(
    instances: Iterable[Instance],
    *,
    complexes: Iterable[str | ComplexFunction] = ("auto",),
    encodings: Iterable[str] = ("auto",),
    prove: bool = False,
    time_limit: float = DEFAULT_SECONDS,
    jobs: int = 1,
    executor: Executor | None = None,
    path: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> list[Row]:
    """Solve each instance in each complex with each encoding, and return a row for each run.

    Each run has a worker process, so one that crashes or overruns is a row and stops no other.

    Args:
        instances: The cities, each from `read`, `generate` or `Instance`.
        complexes: Names, as for `solve`, or functions from an `Instance` to triangles.
        encodings: Names, as for `solve`.
        prove: Whether to prove each instance's shortest tour of all too, for `shortest`.
        time_limit: In seconds, for each run and each proof. It is enforced.
        jobs: How many runs are made at once, on this machine.
        executor: In place of `jobs`, any `concurrent.futures.Executor`, such as that of Dask's
            `client.get_executor()`. It is left open.
        path: A CSV file, to which each row is added as it finishes. The same call then goes on
            where a killed one stopped. An unproven run is made again only if given more time.
        progress: Whether to show a progress bar.

    Returns:
        A dict for each run, in order, which `pandas.DataFrame` takes as it is: `index` (the
        instance's place in the list), `instance`, `cities`, `complex`, `encoding`, `status`,
        `length`, `bound`, `lp_bound`, `nodes`, `seconds`, `variables`, `constraints`, `shortest`
        and `note`; and `time_limit`, `prove` and the cities' `fingerprint`. The status is a
        `Solution`'s, or skipped, crashed, or lost by the executor. What is not known is None.

    Raises:
        InputError: If an argument is of the wrong kind, or `path` holds anything but rows of
            these instances.

    >>> import surface
    >>> five = surface.Instance.from_points([(28, 88), (95, 31), (15, 71), (85, 35), (31, 78)])
    >>> [row] = surface.study([five], complexes=["delaunay"], prove=True, progress=False)
    >>> row["status"], f"{row['length'] / row['shortest'] - 1:.2%}"
    ('optimal', '2.30%')
    """
    plan = Plan.checked(instances, complexes, encodings, prove, time_limit)
    require_switch("progress", progress)
    running = RunningStudy(plan, None if path is None else RowFile(checked_path(path)))
    running.finish(runner_for(jobs, executor), progress=progress)
    return running.rows


class RunningStudy:
    """A plan and its rows so far, which stay at hand if the study is interrupted."""

    def __init__(self, plan: Plan, file: RowFile | None) -> None:
        self._plan = plan
        self._file = file
        self._done = _rows_to_keep(plan, file) if file else {}

    @property
    def rows(self) -> list[Row]:
        return [self._done[run] for run in self._plan.runs if run in self._done]

    def finish(self, runner: Runner, *, progress: bool) -> None:
        runs = self._plan.runs
        left = [run for run in runs if run not in self._done]
        if self._file:
            self._file.begin()
        bar = tqdm(
            total=len(runs),
            initial=len(self._done),
            unit="run",
            disable=not (progress and sys.stderr),
        )
        with bar, closing(self._plan.rows(left, runner)) as rows:
            for row in rows:
                self._done[key_of(row)] = row
                if self._file:
                    self._file.add(row)
                bar.update()
        if self._file:
            self._file.put_in_order(runs)


def runner_for(jobs: int, executor: Executor | None = None) -> Runner:
    if isinstance(jobs, bool) or not (isinstance(jobs, Integral) and 1 <= jobs <= MAX_JOBS):
        raise InputError(f"jobs is {quoted(jobs)}: give a whole number from 1 to {MAX_JOBS}.")
    if executor is None:
        return partial(batch.run_in_workers, jobs=int(jobs))
    if not isinstance(executor, Executor):
        raise InputError(
            f"The executor is a {type(executor).__name__}: give a concurrent.futures.Executor, "
            "such as Dask's client.get_executor()."
        )
    if jobs != 1:
        raise InputError("An executor sets how many runs are made at once: leave out jobs.")
    return partial(batch.run_on_executor, executor=executor)


def _rows_to_keep(plan: Plan, file: RowFile) -> dict[RunKey, Row]:
    """Those of the file's rows that answer the plan's runs."""
    for row in file.rows.values():
        index = row["index"]
        if index < len(plan.instances) and row["fingerprint"] != plan.instances[index].fingerprint:
            raise InputError(
                f"{file.path} holds another study: its instance {index} has other cities. Name "
                "another file, or delete that one."
            )
    stored = {run: file.rows[run] for run in plan.runs if run in file.rows}
    return {
        run: row | {"instance": plan.instances[row["index"]].name}
        for run, row in stored.items()
        if plan.is_answered_by(row)
    }
