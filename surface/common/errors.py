"""The one error that bad input raises."""

from collections.abc import Collection


class InputError(ValueError):
    """Something the user gave cannot work. The message names the cause and the mend."""


class InputWarning(UserWarning):
    """Something in the input had to be guessed. `Instance.warnings` holds the same sentences."""


def require_choice(what: str, value: object, known: Collection[str]) -> None:
    if not isinstance(value, str) or value not in known:
        raise InputError(f"Unknown {what} {quoted(value)}: choose one of {', '.join(known)}.")


def quoted(value: object) -> str:
    """A user's value, short enough to stand in a sentence."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")
