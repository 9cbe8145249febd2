"""Rows on x and b whose numbers may have any size, and which hold whatever HiGHS lets through.

HiGHS gets each row scaled, and a little loosened where it could not see a term. A surface that
breaks the row as it was written is then cut off by a lazy no-good cut.
"""

from collections.abc import Sequence

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Triangle
from surface.common.errors import InputError
from surface.milp.linear import Constraint, Linear, stacked
from surface.milp.model import SurfaceModel
from surface.problem.complexes import masks

# HiGHS is not shown a term that is smaller than this share of the largest in its row.
VISIBLE_SHARE = 1e-9
# Beside a number this large, a float has no digits left for a 1.
SWALLOWING = 1e15


class ExactRows:
    """Rows that are checked as they were written, and not just within HiGHS's tolerance.

    Write rows with its own `x` and `b`, which stand for the model's.
    """

    def __init__(self, model: SurfaceModel) -> None:
        self._model = model
        count = len(model.complex)
        self._width = count + len(model.complex.edges)
        self.x = Linear.of(np.arange(count))
        self.b = Linear.of(np.arange(count, self._width))
        # By name, expressions that must not be above 0.
        self._excesses: dict[str, Linear] = {}

    def __bool__(self) -> bool:
        return bool(self._excesses)

    def require(self, name: str, rows: Sequence[Constraint], slack: float = 0) -> None:
        sides = [row.expression - row.upper for row in rows if row.upper < np.inf]
        sides += [row.lower - row.expression for row in rows if row.lower > -np.inf]
        if not sides:
            return
        written = stacked(sides)
        terms = written.matrix(self._width).tocoo()
        excess = Linear(terms.row, terms.col, terms.data, written.constant)
        sizes = np.abs(excess.weights)
        if (
            (sizes >= SWALLOWING) & (VISIBLE_SHARE * sizes > _median_weight(excess)[excess.rows])
        ).any():
            raise InputError(
                f"A constraint has a weight of {sizes.max():.3g} beside small ones, which rounding "
                "would swallow: use one that is no larger than it needs to be."
            )
        self._excesses[name] = excess - slack
        scaled = _scaled_for_highs(excess)
        in_model = self._variables.mixed(scaled.matrix(self._width).tocoo())
        self._model.program.require(name, in_model + scaled.constant <= 0)

    def broken_by(self, triangles: Sequence[Triangle]) -> str | None:
        """The name of a row that this surface breaks."""
        if not self:
            return None
        values = self._values(masks.of(self._model.complex, triangles) * 1.0)
        return next((name for name, e in self._excesses.items() if len(_broken(e, values))), None)

    def no_good_cut(self, point: Floats) -> Constraint | None:
        """For a surface that breaks a row, a cut: change one of the values that raise it."""
        x = self._model.x.at(point)
        if np.abs(x - x.round()).max() > tolerances.FRACTIONAL:
            return None
        values = self._values(x.round())
        for excess in self._excesses.values():
            for row in _broken(excess, values):
                weights = excess[row].matrix(self._width).toarray()[0]
                raising = np.where(values > 0, weights > 0, weights < 0)
                if "manifold" in self._model.drop:
                    # Then b is not just 0 or 1, so only this very surface can be cut off.
                    raising = np.arange(self._width) < len(x)
                signs = raising * (2 * values - 1)
                return signs @ self._variables <= signs @ values - 1
        return None

    @property
    def _variables(self) -> Linear:
        return self._model.x.followed_by(self._model.boundary)

    def _values(self, x: Floats) -> Floats:
        """The values of x and b for whole triangles. b counts each edge's triangles."""
        at_edge = np.bincount(self._model.complex.sides.ravel(), x.repeat(3), len(self.b))
        return np.concatenate([x, np.where(at_edge > 0, 2 - at_edge, 0)])


def _broken(excess: Linear, values: Floats) -> Ints:
    """The numbers of the rows that are above 0 by more than the rounding of their sums."""
    sizes = Linear(excess.rows, excess.columns, np.abs(excess.weights), np.abs(excess.constant))
    rounding = tolerances.SUM_NOISE * sizes.at(np.abs(values))
    # A huge weight that the constant cancels is no excuse for the others.
    allowed = np.minimum(rounding, tolerances.INTEGRAL * _median_weight(excess))
    return np.flatnonzero(excess.at(values) > allowed)


def _median_weight(expressions: Linear) -> Floats:
    """The median size of each expression's weights, or inf if it has none."""
    sizes = np.abs(expressions.weights)
    ranked = np.append(sizes[np.lexsort((sizes, expressions.rows))], np.inf)
    counts = np.bincount(expressions.rows, minlength=len(expressions))
    return ranked[np.where(counts, np.cumsum(counts) - 1 - counts // 2, -1)]


def _scaled_for_highs(excess: Linear) -> Linear:
    """The rows with their terms scaled to either side of 1, as HiGHS's tolerances are absolute."""
    rows = excess.rows
    sizes = np.abs(excess.weights)
    largest = np.zeros(len(excess))
    np.maximum.at(largest, rows, sizes)
    largest[largest == 0] = 1
    seen = sizes >= VISIBLE_SHARE * largest[rows]
    smallest = largest.copy()
    np.minimum.at(smallest, rows[seen], sizes[seen])
    unit = 10.0 ** np.trunc((np.log10(largest) + np.log10(smallest)) / 2)
    weights = excess.weights / unit[rows]
    unseen = np.bincount(rows, np.abs(weights) * ~seen, len(excess))
    # Any constant past all the terms together means the same, but a huge one is refused.
    reach = 2 * np.bincount(rows, np.abs(weights), len(excess)) + 1
    with np.errstate(over="ignore"):
        constant = (excess.constant / unit - unseen).clip(-reach, reach)
    return Linear(rows, excess.columns, weights * seen, constant)
