"""A search's tree as it grows, and the chart of its bounds."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from surface.analysis.trace import Trace
from surface.analysis.trace_story import Story
from surface.common.arrays import Floats, Ints
from surface.drawing.chart import Axis, chart
from surface.drawing.film import Film
from surface.drawing.marks import Drawing
from surface.milp.engines.steps import StepOutcome

TREE_MEANINGS = {
    "node_branched": "Branched",
    "node_cut": "Cut",
    "node_tour": "Tour",
    "node_pruned": "Pruned",
    "node_infeasible": "Infeasible",
    "node_open": "Open",
    "selected": "This LP",
}
# A tree has at least this much room, in nodes across and levels down, so a small one stays small.
MIN_WIDTH = 6
MIN_DEPTH = 5
# With more leaves than this, a column for each would crowd every level.
MAX_TIDY_LEAVES = 32
# The rows of one crowded level take this share of the way to the next.
STAGGER = 0.75
# Nodes have their full size up to this many, and shrink no further than this share.
ROOMY_NODES = 40
MIN_NODE_SCALE = 0.5


def tree_film(story: Story) -> Film:
    """The root is at the top. A node's shape tells its outcome, and its id is its step's index."""
    trace = story.trace
    count = len(trace.steps)
    places = _node_places(trace)
    half_width = max(np.abs(places[:, 0]).max(initial=0), MIN_WIDTH / 2)
    depth = max(-places[:, 1].min(initial=0), MIN_DEPTH)
    box = np.array([(-half_width, -depth), (half_width, 0)])
    film = Film(Drawing(box, shows_land=False, stretches=True))
    frames = len(story.shown_steps)
    parents = np.array([step.parent or 0 for step in trace.steps], dtype=int)
    links = np.stack([places[parents], places], axis=1)
    film.add("node_link", links[1:], [(k, frames) for k in range(1, count)])

    from_root = np.eye(count, dtype=bool)
    for k in range(1, count):
        from_root[k] |= from_root[parents[k]]
    film.add_by_frame("node_path", links[1:], from_root[story.shown_steps, 1:], follows_pick=True)

    nodes: dict[str, list[tuple[int, int, int]]] = {role: [] for role in TREE_MEANINGS}
    for k, step in enumerate(trace.steps):
        decided = max(k, story.pruning_tour(k)) if step.outcome == StepOutcome.PRUNED else k
        if decided > k:
            nodes["node_open"].append((k, k, decided))
        nodes[f"node_{step.outcome}"].append((k, decided, frames))
    scale = float(np.clip((ROOMY_NODES / max(count, 1)) ** 0.3, MIN_NODE_SCALE, 1))
    # Tours are few and matter most, so they lie on top, at their full size.
    for role in sorted(nodes, key=lambda role: role == "node_tour"):
        rows = np.array(nodes[role], dtype=int).reshape(-1, 3)
        ids = [str(k) for k in rows[:, 0]]
        size = 1 if role == "node_tour" else scale
        film.add(role, places[rows[:, 0]], rows[:, 1:], ids=ids, scale=size)
    spans = [(frame, frame + 1) for frame in range(frames)]
    film.add("selected", places[story.shown_steps], spans, follows_pick=True)
    return film


def bound_films(stories: Sequence[Story]) -> list[Film]:
    """For each search, its bound rising to meet its best tour. All have the same axes."""
    values = np.concatenate([[*story.lower_bounds, *story.best] for story in stories])
    finite = values[np.isfinite(values)]
    objective = Axis.round(finite if len(finite) else [0])
    longest = max(2, *(len(story.trace.steps) for story in stories))
    lps = Axis(1, longest, ticks={1: "LP 1", longest: f"{longest:,}"})
    return [_bound_film(story, lps, Axis(objective.low, objective.high)) for story in stories]


def _bound_film(story: Story, lps: Axis, objective: Axis) -> Film:
    film = Film(Drawing(np.empty((0, 2))))
    frames = len(story.shown_steps)
    lines = (
        ("bound_line", "lp_bound", story.lower_bounds),
        ("best_line", "found_tour", story.best),
    )
    for line, head, values in lines:
        known = np.flatnonzero(np.isfinite(values))
        points = np.column_stack([known + 1, values[known]])
        film.add(
            line, np.stack([points[:-1], points[1:]], axis=1), [(k, frames) for k in known[1:]]
        )
        until = np.where(known == len(values) - 1, frames, known + 1)
        film.add(head, points, np.column_stack([known, until]))
    tours = [f"Best tour {story.text(v)}" if np.isfinite(v) else "No tour yet" for v in story.best]
    bounds = [f"Bound {story.text(v)}" if np.isfinite(v) else "" for v in story.lower_bounds]
    _add_changing_label(film, tours, (lps.low, objective.high), (0.1, 2))
    _add_changing_label(film, bounds, (lps.low, objective.high), (0.1, 0.9))

    drawing = chart(film.drawing, lps, objective)
    axis_marks = len(drawing.marks) - len(film.drawing.marks)
    return Film(drawing, {axis_marks + k: timing for k, timing in film.timings.items()})


def _add_changing_label(
    film: Film, by_step: list[str], place: tuple[float, float], offset: tuple[float, float]
) -> None:
    """The last text stays for the closing frame."""
    runs = [(text, len(list(run))) for text, run in groupby([*by_step, *by_step[-1:]])]
    ends = np.cumsum([0, *(length for _, length in runs)])
    spans = np.column_stack([ends[:-1], ends[1:]])
    film.add("scale", [place] * len(runs), spans, texts=[text for text, _ in runs], offset=offset)


def _node_places(trace: Trace) -> Floats:
    """One level down for each LP, and across in the order of the leaves, so that no links cross."""
    count = len(trace.steps)
    leaves_below = np.ones(count)
    for k in reversed(range(count)):
        leaves_below[k] = leaves_below[trace.children[k]].sum() or 1
    left, depth = np.zeros(count), np.zeros(count, dtype=int)
    for k, children in enumerate(trace.children):
        left[children] = left[k] + np.cumsum(leaves_below[children]) - leaves_below[children]
        depth[children] = depth[k] + 1
    leaves = leaves_below.max(initial=1)
    across = left + (leaves_below - leaves) / 2
    if leaves > MAX_TIDY_LEAVES:
        return _spread_by_level(across, depth)
    return np.column_stack([across, -depth])


def _spread_by_level(across: Floats, depth: Ints) -> Floats:
    """Each level keeps its order and spreads evenly. A crowded one is staggered in a few rows."""
    places = np.column_stack([across, -depth])
    for level in np.unique(depth):
        nodes = np.flatnonzero(depth == level)
        rank = across[nodes].argsort().argsort()
        pitch = MAX_TIDY_LEAVES / max(len(nodes), MIN_WIDTH)
        rows = -(-len(nodes) // MAX_TIDY_LEAVES)
        places[nodes, 0] = pitch * (rank - (len(nodes) - 1) / 2)
        places[nodes, 1] -= STAGGER * (rank % rows) / rows
    return places
