"""What a visitor's page and their live channel both know."""

import secrets
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from weakref import WeakValueDictionary

from surface.editor.answers import PaneSpec
from surface.problem.instance import Instance
from surface.solver.solution import Solution

# A closed lid or a change of Wi-Fi should not end a solve.
GRACE_SECONDS = 90


@dataclass(frozen=True)
class OpenEditor:
    """An editor as its page last drew it: its panes, and the cities that an edit may start from."""

    panes: Sequence[PaneSpec]
    bases: dict[str, Instance]


@dataclass(eq=False)
class Visitor:
    # The HTTP origin of their page, which Streamlit has admitted by its own rules and settings.
    origin: str | None = None
    # Admits their page to the live channel.
    token: str = field(default_factory=lambda: secrets.token_urlsafe(18))
    editors: dict[str, OpenEditor] = field(default_factory=dict)
    # The channel's answers to the last finished edit, by the key of the job that they spare.
    solved: dict[str, Solution] = field(default_factory=dict)
    # The open channel, of which there is at most one.
    channel: object | None = None
    page_lost_at: float | None = None
    tab_closed: bool = False

    def __post_init__(self) -> None:
        _VISITORS[self.token] = self

    def forget(self) -> None:
        """Their session is being freed: no solve of theirs is wanted, and no channel admitted."""
        _VISITORS.pop(self.token, None)
        self.tab_closed = True
        self.channel = None
        self.editors = {}
        self.solved = {}

    def is_connected(self) -> bool:
        return self.page_lost_at is None or self.channel is not None

    def is_present(self) -> bool:
        """Whether their solves are still wanted."""
        if self.page_lost_at is None or self.is_connected():
            return True
        return not self.tab_closed and time.monotonic() - self.page_lost_at < GRACE_SECONDS


_VISITORS: WeakValueDictionary[str, Visitor] = WeakValueDictionary()


def find(token: str) -> Visitor | None:
    return _VISITORS.get(token)
