"""The charts of a comparison. Each method has a lane, since lines on one axis hide each other."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from surface.analysis.methods import SURFACE
from surface.analysis.run import NoSearch, Run
from surface.common.words import number
from surface.drawing.chart import Axis, chart
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.milp.status import Status

LengthText = Callable[[float], str]
MEANINGS = {
    "surface_bar": "Chooses triangles",
    "edge_bar": "Chooses edges",
    "heuristic_bar": "Heuristic",
    "lp_bound": "LP bound",
    "last_bound": "Last bound",
    "found_tour": "Tour",
}
FIRST_SECOND = 1e-3
# In per cent of the shortest tour. What lies beyond is drawn at the edge, and flattens nothing.
LOWEST = -50.0
HIGHEST = 15.0
# In per cent too. Bounds that differ only by rounding noise share one place on an axis this wide.
MIN_SPAN = 1.0
# More labels than this would touch on a slide.
MAX_TICKS = 4


def race_plate(
    methods: Sequence[str], runs: Sequence[Run], length_text: LengthText = number
) -> Plate:
    """Both charts, with a lane for each of the `methods`, whether or not it has run yet."""
    by_method = {run.method: run for run in runs}
    times = time_chart(methods, by_method, length_text)
    bounds = bounds_chart(methods, by_method, length_text)
    panels = [
        Panel(times, "The time taken"),
        Panel(bounds, "The bounds, from the shortest tour here"),
    ]
    return Plate(panels, legend_of([times, bounds], MEANINGS))


def time_chart(methods: Sequence[str], runs: Mapping[str, Run], length_text: LengthText) -> Drawing:
    """How long each method ran, when it found each better tour, and whether it ended in a proof."""
    lanes = _Lanes(methods, left=FIRST_SECOND)
    for method in methods:
        run = runs.get(method)
        if run is None or run.status == NoSearch.SKIPPED:
            lanes.name(method, "skipped" if run else "")
            continue
        proven = run.status in (Status.OPTIMAL, Status.INFEASIBLE)
        ending = "" if run.status == NoSearch.HEURISTIC else "no proof in "
        lanes.name(method, f"{'proven in ' if proven else ending}{_seconds(run.seconds)}")
        lanes.bar(run, FIRST_SECOND, max(run.seconds, FIRST_SECOND))
        for at, length in run.tours:
            hover = f"A tour of {length_text(length)} at {_seconds(at)}"
            lanes.point("found_tour", method, max(at, FIRST_SECOND), hover)
    longest = max([1.0, *(run.seconds for run in runs.values())])
    powers = range(round(math.log10(FIRST_SECOND)), int(math.log10(longest)) + 1)
    ticks = {10.0**power: f"{10.0**power:g} s" for power in powers}
    return lanes.along(Axis(FIRST_SECOND, longest, ticks=ticks, log=True))


def bounds_chart(
    methods: Sequence[str], runs: Mapping[str, Run], length_text: LengthText
) -> Drawing:
    """Each method's LP bound, last bound and tour, in per cent from the shortest tour of all."""
    lengths = [run.length for run in runs.values() if run.length]
    reference = min(lengths, default=max((run.bound or 0 for run in runs.values()), default=0))
    values = {method: _bounds_and_tour(run) if reference else {} for method, run in runs.items()}

    def percent(value: float) -> float:
        return 100 * (value / reference - 1)

    def place(value: float) -> float:
        return min(max(percent(value), LOWEST), HIGHEST)

    places = [0, *(place(value) for lane in values.values() for value in lane.values())]
    axis = Axis.round([*places, max(places) - MIN_SPAN], text=_signed)
    ticks = list((axis.ticks or {}).items())
    if len(ticks) > MAX_TICKS:
        zero = [tick for tick, _ in ticks].index(0)
        axis = replace(axis, ticks=dict(ticks[zero % 2 :: 2]))
    lanes = _Lanes(methods, left=axis.low)
    for method in methods:
        lane = values.get(method, {})
        beyond = {f"{percent(v):+.0f}%" for v in lane.values() if percent(v) != place(v)}
        lanes.name(method, f"to {' and '.join(sorted(beyond))}" if beyond else "")
        if lane:
            lanes.bar(runs[method], place(min(lane.values())), place(max(lane.values())))
        for role, value in lane.items():
            lanes.point(role, method, place(value), f"{MEANINGS[role]}: {length_text(value)}")
    return lanes.along(axis)


class _Lanes:
    """The marks of a chart with a named lane for each method, from the top down."""

    def __init__(self, methods: Sequence[str], left: float) -> None:
        self._level = {method: -k for k, method in enumerate(methods)}
        self._left = left
        self._marks = Drawing(np.empty((0, 2)))

    def name(self, method: str, remark: str) -> None:
        text = f"{method}: {remark}" if remark else method
        self._marks.add("scale", [(self._left, self._level[method])], [text], offset=(0.2, 1))

    def bar(self, run: Run, start: float, end: float) -> None:
        role = "surface_bar" if run.method.startswith(SURFACE) else "edge_bar"
        level = self._level[run.method]
        self._marks.add(
            "heuristic_bar" if run.status == NoSearch.HEURISTIC else role,
            [[(start, level), (end, level)]],
        )

    def point(self, role: str, method: str, across: float, hover: str) -> None:
        self._marks.add(role, [(across, self._level[method])], [hover])

    def along(self, axis: Axis) -> Drawing:
        return chart(self._marks, axis, Axis(0.65 - max(len(self._level), 1), 0.75))


def _bounds_and_tour(run: Run) -> dict[str, float]:
    """The LP bound, last bound and length that the run has, by the role of their mark."""
    values = {"lp_bound": run.lp_bound, "last_bound": run.bound, "found_tour": run.length}
    return {role: value for role, value in values.items() if value is not None}


def _signed(percent: float) -> str:
    return f"{percent:+g}%".replace("-", "−") if percent else "0%"


def _seconds(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds < 10 else f"{seconds:.0f} s"
