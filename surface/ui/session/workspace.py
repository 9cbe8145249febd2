"""Holds a visitor's work, which follows them from page to page, and makes every change to it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from surface import views
from surface.editor.edits import Edit
from surface.formats import samples
from surface.formats.scene import Built, Scene
from surface.problem.instance import Instance
from surface.problem.wishes import NO_WISHES, Wishes
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.ui.running import tasks
from surface.ui.session.work import Work, new_name, unedited
from surface.views.view import View

# How many works back Undo can still go. Plain edits are not counted: the editor holds those.
REMEMBERED = 24
MAX_BUILD_UNDO = 500


class Workspace:
    """A visitor's work and its history. It avoids the session state, where a run can be stopped."""

    def __init__(self, instance: Instance, jobs: tasks.Slots | None = None) -> None:
        """The `jobs` are stopped whenever the cities change."""
        first = replace(Work.of(Scene(instance, Settings())), views={})
        self.first = replace(first, sample_content=first.content)
        self._now = self.first
        self._jobs = {} if jobs is None else jobs
        # Earlier works by their moment, the oldest first.
        self.left: dict[tuple[str, str], Work] = {}
        # What was on Build's boards before each change, with the cities that it was on.
        self._built_before: list[tuple[str, Built]] = []
        self.problem = ""
        self.uploads = 0

    @property
    def now(self) -> Work:
        return self._now

    @property
    def instance(self) -> Instance:
        return self.now.instance

    @property
    def settings(self) -> Settings:
        return self.now.settings

    @property
    def changed(self) -> bool:
        return self.now is not self.first

    @property
    def bases(self) -> dict[str, Instance]:
        """The cities that an edit may start from."""
        return {work.edit.base_key: work.edit.base for work in (*self.left.values(), self.now)}

    def change(self, work: Work) -> None:
        """The one way in which the work changes. What it would void is remembered."""
        before = self.now
        if work.edit.wishes != work.settings.wishes:
            work = replace(work, edit=replace(work.edit, wishes=work.settings.wishes))
        if work.moment != before.moment:
            self.left.pop(work.moment, None)
            plain_edit = (work.name, work.edit.base_key) == (before.name, before.edit.base_key)
            if before.has_triangles or not plain_edit:
                self._remember(before)
            tasks.stop_all(self._jobs)
        self._now = work
        self.problem = ""

    def update(self, **changes: Any) -> None:
        self.change(replace(self.now, **changes))

    def choose(self, **changes: Any) -> None:
        self.use(replace(self.settings, **changes))

    def use(self, settings: Settings) -> None:
        self.update(settings=settings, solution=None)

    def pin(self, solution: Solution) -> None:
        """Show this solution in place of solving, unless its cities have gone since."""
        if solution.instance.fingerprint == self.instance.fingerprint:
            self.update(settings=solution.settings, solution=solution)

    def set_view(self, view: View) -> None:
        """Stores a view. Any error on the page stays, as a view changes nothing it was about."""
        view = view.from_json(view.to_json())
        if view != view.of(self.now):
            self._now = replace(self.now, views=view.stored_in(self.now))

    def build(self, built: Built) -> None:
        old = next((old for old in self.now.built if old.board == built.board), None)
        self._built_before.append((self._cities_of(built), old or replace(built, triangles=())))
        del self._built_before[:-MAX_BUILD_UNDO]
        self.change(self.now.with_built(built))

    def can_undo_build(self, built: Built) -> bool:
        return self._last_build(built) is not None

    def undo_build(self, built: Built) -> None:
        """Takes back the last change to the board that `built` is on."""
        if (last := self._last_build(built)) is not None:
            self.change(self.now.with_built(self._built_before.pop(last)[1]))

    def _last_build(self, built: Built) -> int | None:
        wanted = self._cities_of(built), built.board
        history = enumerate(self._built_before)
        return max((k for k, (on, old) in history if (on, old.board) == wanted), default=None)

    def _cities_of(self, built: Built) -> str:
        return built.sample or self.instance.fingerprint

    def load(self, instance: Instance) -> None:
        """Loads other cities, to be solved in the same way."""
        self._rebase(self.now.on(instance, loaded=True), NO_WISHES, name=new_name())

    def revise(self, instance: Instance, wishes: Wishes) -> None:
        """Takes up the same cities, as changed in a table."""
        if instance.fingerprint != self.instance.fingerprint:
            self._rebase(self.now.on(instance), wishes)

    def give(self, settings: Settings) -> None:
        """Sets triangles or a tour from a file as the settings, in a step that Undo takes back."""
        self._rebase(replace(self.now, settings=settings, solution=None), settings.wishes)

    def open(self, work: Work) -> None:
        """Replaces the whole work, so that a student's scene shows no one else's triangles."""
        self._built_before.clear()
        self.change(work)

    def mark_as_sample(self, earlier: Work) -> None:
        """Marks the work as a sample. The `earlier` work's look, views and sample boards stay."""
        kept = views.after_change(earlier, self.instance, loaded=True)
        work = replace(self.now, built=earlier.built_on_samples, look=earlier.look, views=kept)
        self.change(replace(work, sample_content=work.content))

    def edit(self, edit: Edit, tour: Sequence[int] = ()) -> None:
        """Takes up the editor's state, be it after a click, a drag, Clear, Undo or Redo."""
        work = self.now
        instance = edit.instance()
        moment = edit.base_key, instance.fingerprint
        if moment in self.left:
            work = self.left[moment]
            if work.name == self.now.name:
                work = replace(work, views=views.after_change(self.now, instance, loaded=False))
            if work.name == self.now.name and work.built_on_samples != self.now.built_on_samples:
                # Undo is of the cities, and not of what was built on a sample since.
                work = replace(work, built=(*self.now.built_on_samples, *work.built_on_cities))
        elif edit.base_key != work.edit.base_key or 2 * instance.size < work.instance.size:
            # Clear, perhaps with clicks after it, must not overwrite the copy of what it cleared.
            other_plane = edit.base_key != work.edit.base_key
            work = replace(work.on(instance, loaded=other_plane), name=new_name())
        elif moment != work.moment:
            work = work.on(instance)
        if edit.wishes != work.settings.wishes:
            work = replace(work, settings=replace(work.settings, wishes=edit.wishes), solution=None)
        whole = sorted(tour) == list(range(instance.size))
        self.change(replace(work, edit=edit, best_tour=tuple(tour) if whole else work.best_tour))

    def note_tour(self, tour: tuple[int, ...]) -> None:
        """Keeps a solve's tour if it is the best so far. The shorter one may break a new wish."""
        best = self.now.best_tour
        length = self.instance.tour_length
        if tour != best and (not best or self.settings.wishes or length(tour) < length(best)):
            problem = self.problem
            self.update(best_tour=tour)
            self.problem = problem

    def _remember(self, work: Work) -> None:
        """Keeps a work for Undo. Old samples go first, so a talk's stops push out no one's work."""
        self.left[work.moment] = work
        if len(self.left) > REMEMBERED:
            older = list(self.left.values())[: REMEMBERED // 2]
            del self.left[min(older, key=lambda old: old.is_own or bool(old.built)).moment]

    def _rebase(self, work: Work, wishes: Wishes, **changes: Any) -> None:
        settings = replace(work.settings, wishes=wishes)
        edit = unedited(work.instance, wishes)
        self.change(replace(work, settings=settings, edit=edit, **changes))


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state.workspace = Workspace(samples.load(samples.FIRST), tasks.slots())
    work: Workspace = st.session_state.workspace
    return work
