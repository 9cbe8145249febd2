"""From a tour that nearly fits a disk to a surface in it."""

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from surface.common.arrays import Ints, Mask
from surface.milp.window import WeightedDisk, solve_window
from surface.problem.complexes import Complex, masks
from surface.problem.instance import Instance
from surface.solver.heuristics.penalties import EdgeRules

# A larger window would take longer than a new start.
MAX_TRIANGLES = 3_000
MAX_RINGS = 5


def weighted_disk(instance: Instance, disk: Complex, rules: EdgeRules) -> WeightedDisk:
    lengths = np.where(masks.among(disk, rules.forbidden), np.inf, instance.lengths(disk.edges))
    return WeightedDisk(disk, lengths, masks.among(disk, rules.required))


def repair(weighted: WeightedDisk, tour: Ints, deadline: float) -> Mask | None:
    """Take a detour for each edge that the disk lacks, and solve a window round the detours."""
    disk = weighted.disk
    walls, damaged = _with_detours(disk, tour)
    chosen = masks.enclosed_by(disk, walls)
    unwanted = np.where(walls, np.isinf(weighted.lengths), weighted.required)
    damaged[disk.edges[unwanted]] = True
    if not damaged.any():
        return chosen
    damaged[disk.triangles[masks.at_cities(disk, damaged)]] = True
    for _ in range(MAX_RINGS):
        free = masks.at_cities(disk, damaged)
        if free.sum() > MAX_TRIANGLES:
            break
        mended, _ = solve_window(weighted, chosen, free, deadline)
        if np.isfinite(weighted.length(mended)):
            return mended
        damaged[disk.triangles[free]] = True
    return None


def _with_detours(disk: Complex, tour: Ints) -> tuple[Mask, Mask]:
    """The edges walked an odd number of times, and the cities on a detour."""
    codes = masks.edge_codes(disk.size, disk.edges)
    steps = masks.steps(tour)
    step_codes = masks.edge_codes(disk.size, steps)
    walls = np.isin(codes, step_codes)
    on_detour = np.zeros(disk.size, dtype=bool)
    graph = masks.graph(disk.size, np.vstack([disk.edges, disk.edges[:, ::-1]]))
    for start, end in steps[~np.isin(step_codes, codes)]:
        _, before = breadth_first_order(graph, start)
        path = [end]
        while path[-1] != start:
            path.append(before[path[-1]])
        on_detour[path] = True
        walls[np.searchsorted(codes, masks.edge_codes(disk.size, masks.steps(path)[:-1]))] ^= True
        if on_detour.sum() > MAX_TRIANGLES:
            break  # no window will be tried
    return walls, on_detour
