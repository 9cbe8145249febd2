"""The visitor's talk: its stops, the changes to them, and undo."""

import secrets
from collections import Counter
from dataclasses import replace

import streamlit as st

from surface import views
from surface.formats import scene, talk
from surface.formats.talk import Stop, Talk
from surface.jobs.wire import fingerprint
from surface.ui.session.work import Work

MAX_UNDO = 50


class TalkEditor:
    def __init__(self) -> None:
        self.stops: Talk = ()
        # A name for each stop that outlasts moves, renames and reloads. Its work bears it too.
        self.names: list[str] = []
        self.text = ""
        # Tells the browser which talk this is. Empty until there has been one.
        self.revision = ""
        self._past: list[Talk] = []

    def replace(self, stops: Talk, revision: str = "") -> None:
        talk.require_room(len(stops))
        for stop in stops:
            views.require_valid(stop.scene)
        if self.stops or not revision:
            self._past = [*self._past, self.stops][-MAX_UNDO:]
        self._set(stops, revision)

    def add(self, stop: Stop) -> None:
        self.replace((*self.stops, stop))

    def rename(self, name: str, title: str) -> None:
        named = zip(self.names, self.stops, strict=True)
        self.replace(tuple(replace(s, title=title) if n == name else s for n, s in named))

    def remove(self, name: str) -> None:
        self.replace(tuple(s for n, s in zip(self.names, self.stops, strict=True) if n != name))

    def move(self, name: str, places: int) -> None:
        if (number := self.number(name)) is not None:
            stops = list(self.stops)
            stops.insert(max(number + places, 0), stops.pop(number))
            self.replace(tuple(stops))

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    def undo(self) -> None:
        if self._past:
            self._set(self._past.pop())

    def number(self, name: str) -> int | None:
        """The place of the stop with that name, from 0, or None."""
        return self.names.index(name) if name in self.names else None

    def work_of(self, number: int) -> Work:
        """The stop as it was saved. Like a sample, it is the visitor's own only once changed."""
        work = Work.live(self.stops[number].scene)
        return replace(work, name=self.names[number], sample_content=work.content)

    def _set(self, stops: Talk, revision: str = "") -> None:
        seen: Counter[str] = Counter()
        names = []
        for stop in stops:
            content = fingerprint(scene.dumps(stop.scene))[:12]
            seen[content] += 1
            names.append(f"stop-{content}-{seen[content]}")
        self.stops, self.names, self.text = stops, names, talk.dumps(stops)
        self.revision = revision or secrets.token_hex(6)


def talk_editor() -> TalkEditor:
    editor: TalkEditor = st.session_state.setdefault("talk_editor", TalkEditor())
    return editor
