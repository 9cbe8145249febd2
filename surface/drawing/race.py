"""The charts of a comparison. Each method has a lane, since lines on one axis hide each other."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from surface.analysis.methods import SURFACE
from surface.analysis.run import Aside, Run
from surface.common.words import number
from surface.drawing.axes import round_ticks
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
WIDTH = 100.0
# A chart grows with its lanes, from the height that this many need.
MIN_LANES = 6
LANE_HEIGHT = 9.5
FIRST_SECOND = 1e-3
# In per cent of the shortest tour. What lies beyond is drawn at the edge, and flattens nothing.
LOWEST = -50.0
HIGHEST = 15.0
# In per cent too. Bounds that differ only by rounding noise share one place on an axis this wide.
MIN_SPAN = 1.0


def race_plate(
    methods: Sequence[str], runs: Sequence[Run], length_text: LengthText = number
) -> Plate:
    """Both charts, with a lane for each of the `methods`, whether or not it has run yet."""
    by_method = {run.method: run for run in runs}
    times = time_chart(methods, by_method, length_text)
    bounds = bounds_chart(methods, by_method, length_text)
    panels = [
        Panel(times, "The race: ✓ ends in a proof"),
        Panel(bounds, "The bounds, from the shortest tour here"),
    ]
    return Plate(panels, legend_of([times, bounds], MEANINGS))


def time_chart(methods: Sequence[str], runs: Mapping[str, Run], length_text: LengthText) -> Drawing:
    """How long each method ran, when it found each better tour, and whether it ended in a proof."""
    first = round(math.log10(FIRST_SECOND))
    last = math.log10(max([1.0, *(run.seconds for run in runs.values())]))

    def across(seconds: float) -> float:
        return WIDTH * (math.log10(max(seconds, FIRST_SECOND)) - first) / (last - first)

    ticks = {across(10.0**power): f"{10.0**power:g} s" for power in range(first, int(last) + 1)}
    chart = _Lanes(methods, ticks)
    for method in methods:
        run = runs.get(method)
        if run is None or run.status == Aside.SKIPPED:
            chart.name(method, "skipped" if run else "")
            continue
        proven = run.status in (Status.OPTIMAL, Status.INFEASIBLE)
        chart.name(method, f"{_seconds(run.seconds)}{' ✓' if proven else ''}")
        chart.bar(run, 0, across(run.seconds))
        for at, length in run.tours:
            hover = f"A tour of {length_text(length)} at {_seconds(at)}"
            chart.point("found_tour", method, across(at), hover)
    return chart.drawing


def bounds_chart(
    methods: Sequence[str], runs: Mapping[str, Run], length_text: LengthText
) -> Drawing:
    """Each method's LP bound, last bound and tour, in per cent from the shortest tour of all."""
    lengths = [run.length for run in runs.values() if run.length]
    reference = min(lengths, default=max((run.bound or 0 for run in runs.values()), default=0))
    values = {method: _bounds_and_tour(run) if reference else {} for method, run in runs.items()}

    def share(value: float) -> float:
        return 100 * (value / reference - 1)

    shares = [0, *(share(value) for lane in values.values() for value in lane.values())]
    high = min(max(shares), HIGHEST)
    low = min(max(min(shares), LOWEST), high - MIN_SPAN)

    def across(percent: float) -> float:
        return WIDTH * (min(max(percent, low), high) - low) / (high - low)

    ticks = {across(tick): _signed(tick) for tick in round_ticks(low, high, 6)}
    chart = _Lanes(methods, ticks)
    for method in methods:
        lane = values.get(method, {})
        beyond = {round(share(v)) for v in lane.values() if not LOWEST <= share(v) <= HIGHEST}
        chart.name(method, ", ".join(f"{_signed(far)} is off the scale" for far in sorted(beyond)))
        if places := [across(share(value)) for value in lane.values()]:
            chart.bar(runs[method], min(places), max(places))
        for role, value in lane.items():
            hover = f"{MEANINGS[role]}: {length_text(value)}"
            chart.point(role, method, across(share(value)), hover)
    return chart.drawing


class _Lanes:
    """A chart with a named lane for each method, from the top down, over labelled grid lines."""

    def __init__(self, methods: Sequence[str], ticks: Mapping[float, str]) -> None:
        height = LANE_HEIGHT * max(len(methods), MIN_LANES)
        self._pitch = height / max(len(methods), 1)
        self._level = {name: height - (k + 0.8) * self._pitch for k, name in enumerate(methods)}
        self.drawing = Drawing(np.array([(0, 0), (WIDTH, height)]))
        self.drawing.add("grid_line", [[(x, 0), (x, height)] for x in ticks])
        self.drawing.add("tick", [(x, -LANE_HEIGHT / 3) for x in ticks], list(ticks.values()))

    def name(self, method: str, remark: str) -> None:
        above_bar = (WIDTH / 2, self._level[method] + 0.45 * self._pitch)
        self.drawing.add("share", [above_bar], [f"{method}: {remark}" if remark else method])

    def bar(self, run: Run, start: float, end: float) -> None:
        role = "surface_bar" if run.method.startswith(SURFACE) else "edge_bar"
        level = self._level[run.method]
        self.drawing.add(
            "heuristic_bar" if run.status == Aside.HEURISTIC else role,
            [[(start, level), (end, level)]],
        )

    def point(self, role: str, method: str, across: float, hover: str) -> None:
        self.drawing.add(role, [(across, self._level[method])], [hover])


def _bounds_and_tour(run: Run) -> dict[str, float]:
    """Those that the run has, by the role of their mark."""
    values = {"lp_bound": run.lp_bound, "last_bound": run.bound, "found_tour": run.length}
    return {role: value for role, value in values.items() if value is not None}


def _signed(percent: float) -> str:
    return f"{percent:+g}%".replace("-", "−") if percent else "0%"


def _seconds(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds < 10 else f"{seconds:.0f} s"
