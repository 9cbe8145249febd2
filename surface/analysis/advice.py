"""Says beforehand which questions will be slow, and what to ask instead."""

from dataclasses import dataclass, replace

from surface.common import limits
from surface.problem.instance import Instance
from surface.solver.settings import Settings

# Cities up to which a solve takes seconds.
QUICK_ON_COMPLETE = {"auto": limits.COMPLETE_CITIES, "cuts": 20, "flow": 12, "mtz": 12}
QUICK_ON_A_DISK = {"flow": 300, "mtz": 130, "cuts": 200}
QUICK_WEAKENED = {"complete": 8, "other": 60}
INSTANT_CITIES = 400


@dataclass(frozen=True)
class Advice:
    warning: str
    offer: str
    settings: Settings


def if_slow(instance: Instance, settings: Settings) -> Advice | None:
    complex, encoding, size = settings.complex_name(instance), settings.encoding, instance.size
    most = (QUICK_ON_COMPLETE if complex == "complete" else QUICK_ON_A_DISK).get(encoding, size)
    if size <= most or (complex == "complete" and size > limits.COMPLETE_CITIES):
        return None
    return Advice(
        f"{encoding} on the {complex} complex is slow beyond about {most} cities, and there are "
        f"{size}.",
        "Use the fast encoding",
        replace(settings, encoding="auto", model="auto"),
    )


def weakened_is_slow(instance: Instance, settings: Settings) -> bool:
    return instance.size > QUICK_WEAKENED.get(
        settings.complex_name(instance), QUICK_WEAKENED["other"]
    )


def if_no_tour(instance: Instance, settings: Settings) -> Advice:
    other = "complete" if instance.size <= QUICK_ON_COMPLETE["cuts"] else "adaptive"
    return Advice(
        "No choice of these triangles makes a disk with every city on its boundary. "
        "The cities do have tours: these candidates just hold none.",
        f"Use the {other} complex",
        Settings(other, time_limit=settings.time_limit),
    )


def takes_long(instance: Instance, settings: Settings) -> bool:
    adaptive = settings.complex_name(instance) == "adaptive" and instance.size > 40
    return adaptive or instance.size > INSTANT_CITIES or if_slow(instance, settings) is not None
