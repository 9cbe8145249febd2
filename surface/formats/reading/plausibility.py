"""The last check on whatever was read, in any format: do these numbers look like cities?"""

from dataclasses import replace

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError, how, quoted
from surface.formats.choices import Choices
from surface.formats.reading import degrees, rounding
from surface.formats.reading.evidence import Axes, Reading, warned
from surface.formats.reading.grids.grid import rises
from surface.problem.distances import RULES
from surface.problem.instance import Instance

# Fewer cities than this may fall into any pattern by chance.
MIN_CITIES = 5
# A city is an outlier if it is this many times farther from the others than they extend.
OUTLIER_FACTOR = 10
# No land is this near to latitude 0, longitude 0.
OPEN_SEA_KM = 500


def checked(reading: Reading, choices: Choices) -> Reading:
    """The reading with a warning for each suspicion, or refused if it is plainly no cities."""
    instance = reading.result
    assert isinstance(instance, Instance)
    if reading.axes is Axes.RUN_ON and _are_ids(instance):
        problem = InputError(
            "These whole numbers only rise or only fall, as a list of ids does: give each city's "
            f"x and y, or say that they are points or a matrix{how('kind', ...)}."
        )
        return replace(reading, result=problem)
    if instance.matrix is not None or reading.axes is Axes.OURS:
        return reading.with_warnings(rounding.warning(instance))
    if instance.rule == "GREAT_CIRCLE" and not instance.fixed_edges and not instance.node_numbers:
        instance = _without_placeholders(instance)
    suspicions = [rounding.warning(instance), _outlier_warning(instance)]
    if instance.geographic:
        suspicions.append(_order_warning(instance, reading, choices))
    elif reading.axes is not Axes.DEFINED:
        suspicions.append(_meaning_warning(instance, reading.axes))
    return replace(reading, result=warned(instance, *suspicions))


def _points(instance: Instance) -> Floats:
    assert instance.points is not None
    return instance.points


def _city(instance: Instance, city: int) -> str:
    name = instance.labels[city] if instance.labels else ""
    return f"City {instance.number(city)}" + (f", {quoted(name)}," if name else "")


def _are_ids(instance: Instance) -> bool:
    """Whether the numbers, in the order of the file, are whole and strictly monotonic."""
    if instance.matrix is None:
        values = _points(instance).ravel().tolist()
    else:
        values = instance.matrix[np.triu_indices(instance.size, 1)].tolist()
    return rises(values) or rises(values[::-1])


def _without_placeholders(instance: Instance) -> Instance:
    """Leaves out places at exactly 0, 0, which exports write where the position is unknown."""
    points = _points(instance)
    known = points.any(axis=1)
    if known.all() or known.sum() < 3:
        return instance
    others = points[known]
    measure = RULES[instance.rule].measure
    nearest = measure(np.zeros(2), others).min()
    # Round figures suggest made-up places, among which 0, 0 is as good as any.
    surveyed = (others != others.round(1)).mean() > 0.5
    if nearest < OPEN_SEA_KM or not (surveyed or nearest > 2 * measure(others[0], others).max()):
        return instance
    unknown = np.flatnonzero(~known)
    more = f", as were {len(unknown) - 1:,} more" if len(unknown) > 1 else ""
    warning = (
        f"{_city(instance, unknown[0])} is at exactly 0, 0, far from the others, which stands for "
        f"an unknown place: it was left out{more}. To keep it there, write 0.0001 for a 0."
    )
    labels = instance.labels and [instance.labels[city] for city in np.flatnonzero(known)]
    kept = Instance.from_points(others, rule=instance.rule, labels=labels)
    return warned(
        replace(instance, points=kept.points, labels=kept.labels, row_order=None), warning
    )


def _outlier_warning(instance: Instance) -> str:
    """Warns of one city far from all the rest: a typo, swapped coordinates, a count or a sum."""
    if instance.size < MIN_CITIES:
        return ""
    cities = np.arange(instance.size)
    # Whichever city is the outlier, one of the first two is not, and is farthest from it.
    for start in (0, 1):
        distances = instance.distance(start, cities)
        far = int(distances.argmax())
        extent = np.delete(distances, far).max()
        if 0 < OUTLIER_FACTOR * extent < distances[far] - extent:
            nearest = np.delete(instance.distance(far, cities), far).min()
            x, y = _points(instance)[far, :2]
            return (
                f"{_city(instance, far)} at {x:.10g}, {y:.10g} is {instance.length_text(nearest)} "
                "from the nearest other, far beyond all the rest: check that it is a city, and "
                "that its coordinates are not swapped or mistyped."
            )
    return ""


def _order_warning(instance: Instance, reading: Reading, choices: Choices) -> str:
    """Warns if nothing says which coordinate is the latitude, and either could be."""
    if reading.axes not in (Axes.UNTITLED, Axes.RUN_ON) or choices.columns:
        return ""
    if not degrees.on_earth(_points(instance)[:, ::-1]):
        return ""
    mend = "swap them in the file"
    if reading.layout and len(reading.layout.columns) == 2:
        first, second = (column + 1 for column in reading.layout.columns)
        mend = f"pick the columns {second} and {first}, in that order{how('columns', ...)}"
    return (
        "The first coordinate was taken as the latitude, and the second as the longitude: if the "
        f"longitude comes first, {mend}."
    )


def _meaning_warning(instance: Instance, axes: Axes) -> str:
    """Warns if flat coordinates look like something else: degrees, ids or a graph's edges."""
    points = _points(instance)
    titled = axes is Axes.TITLED
    if not titled and instance.size >= MIN_CITIES and _are_edges(points):
        return (
            "The rows look like the edges of a graph, but were taken as x and y: if they are "
            "edges, give each its distance in a third column."
        )
    if not titled and instance.size >= MIN_CITIES and _are_ids(instance):
        return (
            "The numbers only rise or only fall, as a list of ids does, but were taken as x and y: "
            "check that they are coordinates."
        )
    # A placeholder at 0, 0 would hide that the others lie far from the origin.
    known = points[points.any(axis=1)]
    if len(known) and degrees.look_like_degrees(known, instance.labels or (), titled=titled):
        return (
            "The coordinates look like degrees, but nothing says so, and they were measured as "
            f"flat: if they are latitude and longitude, say so{how('geographic')}."
        )
    return ""


def _are_edges(points: Floats) -> bool:
    """Whether the rows join a few whole numbers in many ways, but none to itself."""
    if points.shape[1] > 2 or (points != points.round()).any():
        return False
    edges = points[1:]  # the first row may count the nodes and the edges
    nodes, uses = np.unique(edges, return_counts=True)
    distinct = (edges[:, 0] != edges[:, 1]).all() and len(np.unique(edges, axis=0)) == len(edges)
    counted = nodes[0] <= 2 and nodes[-1] - nodes[0] < len(nodes) <= len(points) + 1
    recurring = (uses < 2).sum() <= 2 and len(np.intersect1d(*edges.T)) * 3 >= len(nodes)
    return bool(distinct and (counted or recurring))
