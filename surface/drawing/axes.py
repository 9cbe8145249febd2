"""The ticks of a chart that is described as a Drawing."""

import math


def round_ticks(low: float, high: float, most: int) -> list[float]:
    """At most `most` round numbers from `low` to `high`, evenly spaced by 1, 2 or 5 times 10ⁿ."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(k * power for k in (1, 2, 5, 10, 20) if (high - low) / (k * power) < most)
    return [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
