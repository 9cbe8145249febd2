"""The nodes of a branch and bound that are still to be searched."""

import heapq
import math
from collections.abc import Iterator
from itertools import count
from typing import Generic, TypeVar

Node = TypeVar("Node")


class OpenNodes(Generic[Node]):
    """A queue by bound. Of equal bounds the oldest comes first, unless `newest_first`."""

    def __init__(self, *, newest_first: bool = False) -> None:
        self._heap: list[tuple[float, int, Node]] = []
        self._ranks = count(step=-1 if newest_first else 1)

    @property
    def least_bound(self) -> float:
        return self._heap[0][0] if self._heap else math.inf

    def __iter__(self) -> Iterator[Node]:
        return (node for _, _, node in self._heap)

    def push(self, bound: float, node: Node) -> None:
        heapq.heappush(self._heap, (bound, next(self._ranks), node))

    def pop(self) -> tuple[float, Node]:
        bound, _, node = heapq.heappop(self._heap)
        return bound, node
