"""Nothing that a visitor does loses their work: edits, uploads, undo, other pages and reloads."""

import json
from dataclasses import replace

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

import surface
from surface.editor.data import state_of
from surface.formats import link, scene
from surface.formats.scene import Built
from surface.problem.complexes.around_tour import surface_of
from surface.ui.embedded.editor import Mirror
from surface.ui.inputs import city_table
from surface.ui.session import record
from surface.ui.session.workspace import Workspace
from surface.views.build import BuildView

FIRST = surface.generate("uniform", 7, seed=1)
FILES = [
    surface.generate("uniform", 8, seed=2),
    replace(
        surface.generate("uniform", 9, seed=3),
        fixed_edges=((4, 6),),
        node_numbers=tuple(range(11, 20)),
    ),
    surface.Instance.from_points(
        [(47 + k / 3, 8 + k * k % 5) for k in range(6)], rule="GREAT_CIRCLE"
    ),
    surface.Instance.from_matrix(surface.generate("uniform", 6, seed=4).all_distances().round()),
]
CITIES = st.integers(0, 5)


def as_sent(value):
    return json.loads(json.dumps(value))


class Editor:
    """Does as web/editing/editor.js does with its host."""

    def __init__(self, workspace):
        self.mirror = Mirror(workspace)
        self.epoch = self.state = None
        self.past, self.future = [], []
        self.listen()
        self.past.clear()

    def listen(self):
        self.mirror.catch_up()
        if self.epoch != self.mirror.epoch:
            self.epoch = self.mirror.epoch
            self.remember()
            self.state = as_sent(state_of(self.mirror.edit))

    def remember(self):
        self.past.append(self.state)
        self.future = []

    def commit(self, **changes):
        self.remember()
        self.go_to(self.state | changes)

    def travel(self, start, end):
        end.append(self.state)
        self.go_to(start.pop())

    def go_to(self, state):
        self.state = state
        self.mirror.apply(state | {"epoch": self.epoch, "version": self.mirror.version + 1})


def edges_by_place(work):
    """The edges that are fixed or wished for, by where their ends lie."""
    points = work.instance.points
    kinds = work.instance.fixed_edges, work.settings.wishes.forbidden
    return [{frozenset(map(tuple, points[list(edge)])) for edge in edges} for edges in kinds]


class Visit(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.workspace = Workspace(FIRST)
        self.workspace.load(FIRST)
        self.editor = Editor(self.workspace)
        # The browser's records, by the name of the work.
        self.records = {}
        self.steps = 0

    def whole(self):
        return as_sent(scene.to_json(self.workspace.now))

    def has_points(self):
        return self.workspace.instance.matrix is None and self.workspace.instance.size >= 6

    def undoably(self, step):
        """Takes the step. Undo gives back all that there was before it, and Redo all after it."""
        before = self.whole()
        step()
        self.editor.listen()
        after = self.whole()
        self.editor.travel(self.editor.past, self.editor.future)
        assert self.whole() == before
        self.editor.travel(self.editor.future, self.editor.past)
        assert self.whole() == after

    def replacing(self, step):
        """The step puts other cities in place of these, which must then be among the records."""
        before, work = self.whole(), self.workspace.now
        self.undoably(step)
        self.the_browser_keeps_it()
        if work.is_own:
            assert as_sent(scene.to_json(self.reopened(work.name).now)) == before

    def reopened(self, name, **added):
        workspace = Workspace(FIRST)
        record.restore(self.records[name] | added, workspace)
        return workspace

    def new_place(self):
        self.steps += 1
        _, x, y = self.editor.state["cities"][0]
        return [x + 0.37 * self.steps, y + 0.011 * self.steps**2]

    @rule(instance=st.sampled_from(FILES))
    def upload(self, instance):
        self.replacing(lambda: self.workspace.load(instance))
        assert self.workspace.instance is instance
        assert not self.workspace.now.has_triangles

    @precondition(lambda self: self.workspace.instance.size >= 3)
    @rule()
    def clear(self):
        no_wishes = {name: [] for name in ("required", "forbidden")}
        wishes = self.editor.state["wishes"] | no_wishes
        self.replacing(lambda: self.editor.commit(base="", cities=[], wishes=wishes))

    @precondition(has_points)
    @rule(city=CITIES)
    def drag(self, city):
        cities = as_sent(self.editor.state["cities"])
        cities[city][1:] = self.new_place()
        self.undoably(lambda: self.editor.commit(cities=cities))

    @precondition(has_points)
    @rule()
    def click_and_reload_at_once(self):
        work = self.workspace.now
        cities = [*self.editor.state["cities"], [-1, *self.new_place()]]
        unheard = self.editor.state | {"cities": cities, "origin": "here"}
        self.workspace = self.reopened(work.name, edit=unheard)
        self.editor = Editor(self.workspace)
        assert self.workspace.instance.size == work.instance.size + 1
        assert edges_by_place(self.workspace.now) == edges_by_place(work)

    @precondition(lambda self: self.workspace.instance.size >= 6)
    @rule(city=st.integers(1, 5))
    def forbid_an_edge(self, city):
        self.workspace.choose(
            wishes=replace(self.workspace.settings.wishes, forbidden=((0, city),))
        )

    @precondition(lambda self: self.workspace.instance.size >= 3)
    @rule()
    def upload_a_tour(self):
        work = self.workspace
        triangles = surface_of(work.instance, range(work.instance.size))
        self.undoably(lambda: work.give(replace(work.settings, complex=triangles)))

    @precondition(has_points)
    @rule(city=CITIES)
    def delete_a_row(self, city):
        before = self.workspace.now
        table = city_table.coordinates(before.instance).drop(index=city)
        self.undoably(lambda: city_table.apply_coordinates(self.workspace, table))
        place = tuple(before.instance.points[city])
        others = [{edge for edge in edges if place not in edge} for edges in edges_by_place(before)]
        assert edges_by_place(self.workspace.now) == others
        if numbers := before.instance.node_numbers:
            assert list(self.workspace.instance.node_numbers) == list(np.delete(numbers, city))

    @precondition(lambda self: self.workspace.instance.size >= 5)
    @rule(sample=st.sampled_from([None, "twelve_cities"]), city=st.integers(2, 4))
    def build(self, sample, city):
        self.workspace.build(Built("delaunay", ((0, 1, city),), sample))
        assert link.unpack(link.pack_scene(self.workspace.now)).built == self.workspace.now.built

    @rule(complex=st.sampled_from(["delaunay", "greedy"]))
    def set_a_view(self, complex):
        self.workspace.set_view(replace(BuildView.of(self.workspace.now), complex=complex))

    @rule(encoding=st.sampled_from(["flow", "cuts"]))
    def choose(self, encoding):
        self.workspace.choose(encoding=encoding)

    @precondition(has_points)
    @rule()
    def click_on_another_page(self):
        other = Editor(self.workspace)
        cities = [*other.state["cities"], [-1, *self.new_place()]]
        self.undoably(lambda: other.commit(cities=cities))

    @precondition(lambda self: self.editor.past)
    @rule()
    def undo(self):
        self.editor.travel(self.editor.past, self.editor.future)

    @rule()
    def reload(self):
        before = self.whole()
        self.workspace = self.reopened(self.workspace.now.name)
        self.editor = Editor(self.workspace)
        assert self.whole() == before

    @invariant()
    def the_editor_shows_the_work(self):
        self.editor.listen()
        assert not self.workspace.problem
        work = self.workspace.now
        assert self.editor.state["cities"] == work.edit.cities.tolist()
        assert work.edit.instance().fingerprint == work.instance.fingerprint
        assert work.edit.wishes == work.settings.wishes

    @invariant()
    def the_browser_keeps_it(self):
        work = self.workspace.now
        kept = record.without_base(work, "here") | {"base": record.base_of(work)}
        self.records[work.name] = as_sent(kept)


TestVisit = Visit.TestCase
TestVisit.settings = settings(max_examples=60, stateful_step_count=20)
