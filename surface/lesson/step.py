"""The types of the lesson's steps and chapters."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from surface.problem.instance import Instance

# A task's cities and solved answers, as JSON: all that the browser needs to draw and judge it.
Setup = dict[str, Any]


class Unsuited(Exception):
    """The visitor's cities cannot show this step's subject. The message says why."""


@dataclass(frozen=True)
class Step:
    """One screen of the lesson: its words, its task, and the solve behind its picture.

    Its texts are HTML with the markup of terms.py. The player fills in each `{name}`.

    Attributes:
        task: The function in web/tasks/ that runs the picture. The last step has none.
        ask: The paragraphs that open the step. `explanation` follows the try.
        replies: What the task may say of a try, by the name that it uses.
        tally: The live line above the picture.
        setup: Solves `example`, or the visitor's own cities if they are at most `max_cities`.
        own_ask: Takes the place of `ask` for a setup that says `plain`: cities on which the
            example's trouble does not arise.
        source: The function that writes the step's rows in the real model.
        derivation: Further mathematics, which is folded away.
        page: A page of the app that goes further, and the words that lead there.
    """

    title: str
    task: str
    ask: tuple[str, ...]
    example: Callable[[], Instance]
    setup: Callable[[Instance], Setup]
    hint: str = ""
    replies: dict[str, str] = field(default_factory=dict)
    tally: str = ""
    explanation: tuple[str, ...] = ()
    max_cities: int = 0
    own_ask: tuple[str, ...] = ()
    source: Callable[..., Any] | None = None
    derivation: tuple[str, ...] = ()
    page: tuple[str, str] | None = None


@dataclass(frozen=True, eq=False)
class Chapter:
    """A run of steps. The picture of the step named `cover` stands for it on the first screen."""

    title: str
    minutes: int
    summary: str
    cover: str
    steps: dict[str, Step]
