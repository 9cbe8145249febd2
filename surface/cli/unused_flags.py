"""Warns of each flag that has no effect on this run, so that none is ignored in silence."""

from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Sequence

from surface.cli import terminal

# These add up. Of any other flag that is given twice, the last counts.
REPEATABLE = ("--drop", "--inside", "--outside", "--require-edge", "--forbid-edge", "--caption")


def given(options: Namespace, names: Iterable[str]) -> list[str]:
    """Those of these options that the command line sets."""
    values = {name: getattr(options, name, None) for name in names}
    return [name for name, value in values.items() if value is not None and value is not False]


def warn(options: Namespace, names: Iterable[str], reason: str) -> None:
    """If any of the options is set, says that it has no effect, and why."""
    flags = [f"--{name.replace('_', '-')}" for name in given(options, names)]
    if flags:
        verb = "has" if len(flags) == 1 else "have"
        terminal.warn([f"{', '.join(flags)} {verb} no effect, as {reason}."])


def warn_of_repeats(arguments: Sequence[str]) -> None:
    words = (word.partition("=")[0] for word in arguments)
    counts = Counter("--output" if word == "-o" else word for word in words)
    terminal.warn(
        f"{flag} is given {count} times, and only the last counts."
        for flag, count in counts.items()
        if count > 1 and flag.startswith("--") and not any(r.startswith(flag) for r in REPEATABLE)
    )
