"""The one error that bad input raises, and the one warning that a guess gives."""

import re
from collections.abc import Collection, Hashable
from typing import Any

ADVICE = re.compile(r" \(--[a-z-]+[^()]*, or ([a-z_]+)=(True|\d+|…)\)")


class InputError(ValueError):
    """Something the user gave cannot work. The message names the cause and the mend.

    Every public function raises it for bad input, wrong types included. It is a `ValueError`.

    >>> import surface
    >>> try:
    ...     surface.Instance.from_matrix([[0, 1], [1, 0], [2, 2]])
    ... except surface.InputError as error:
    ...     print(error)
    A distance matrix must be square: give one row and one column a city.
    """


class InputWarning(UserWarning):
    """Something in the input had to be guessed. `Instance.warnings` holds the same sentences.

    `warnings.simplefilter("error", surface.InputWarning)` turns every guess into an exception.

    >>> issubclass(InputWarning, UserWarning)
    True
    """


def require_choice(what: str, value: object, known: Collection[str]) -> None:
    if not isinstance(value, str) or value not in known:
        raise InputError(f"Unknown {what} {quoted(value)}: choose one of {', '.join(known)}.")


def require_switch(what: str, value: object) -> None:
    if not isinstance(value, Hashable) or value not in (True, False, None):
        raise InputError(f"{what} is {quoted(value)}: give True or False.")


def quoted(value: object) -> str:
    """A user's value, short enough to stand in a sentence."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def how(argument: str, value: object = True) -> str:
    """The flag and the argument that take up a message's offer. A page shows a button instead."""
    flag = "--" + argument.replace("_", "-")
    if value is True:
        return f" ({flag}, or {argument}=True)"
    if value is ...:
        return f" ({flag}, or {argument}=…)"
    return f" ({flag} {value}, or {argument}={value!r})"


def offers(message: str) -> dict[str, Any]:
    """The arguments that `how` put into a message, with their values, or None for an open one."""
    values = {"True": True, "…": None}
    return {
        argument: values[value] if value in values else int(value)
        for argument, value in ADVICE.findall(message)
    }


def without_flags(message: str) -> str:
    return ADVICE.sub("", message)
