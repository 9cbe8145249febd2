"""The whole of a visitor's work, as one value."""

import secrets
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from surface import views
from surface.editor.edits import Edit
from surface.formats.scene import Built, Scene, has_its_usual_candidates
from surface.jobs.wire import fingerprint
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.problem.wishes import Wishes
from surface.views.build import BuildView

# Up to here a shared optimum is quickly proven again, which is better than taking its word.
MAX_CITIES_TO_PROVE_AGAIN = 400


def new_name() -> str:
    return secrets.token_hex(6)


def unedited(instance: Instance, wishes: Wishes) -> Edit:
    """The editor's state for cities just loaded. Its key is new, so Undo tells two loads apart."""
    return replace(Edit.unchanged(instance, wishes), base_key=new_name())


@dataclass(frozen=True, kw_only=True)
class Work(Scene):
    """A scene with its editor's state. Its `solution`, if it has one, is shown unsolved."""

    # The cities and the wishes as the editor holds them.
    edit: Edit
    # The browser keeps one copy for each name. Other cities get another, and an edit does not.
    name: str = field(default_factory=new_name)
    # Where the next solve starts: the best tour so far, bent to the cities as they now are.
    best_tour: tuple[int, ...] = ()
    # The `content` of the sample that it began as, if it did.
    sample_content: str = ""

    @classmethod
    def of(cls, scene: Scene, edit: Edit | None = None) -> Self:
        """The work that a scene opens as. Pages that it says nothing of turn to its cities."""
        views.require_valid(scene)
        unnamed = views.after_change(scene, scene.instance, loaded=True)
        if scene.built:
            unnamed[BuildView.KEY] = BuildView.showing(scene.built[-1]).to_json()
        scene = replace(scene, page="", views={**unnamed, **scene.views})
        return cls(**vars(scene), edit=edit or unedited(scene.instance, scene.settings.wishes))

    @classmethod
    def live(cls, scene: Scene) -> Self:
        """As `of`, but an optimum in a flat complex is solved again from its tour, which stays."""
        work, saved = cls.of(scene), scene.solution
        if not (saved and saved.tour and saved.stated == (Status.OPTIMAL, False)):
            return work
        quick = saved.instance.size <= MAX_CITIES_TO_PROVE_AGAIN and saved.complex.is_planar
        if quick and has_its_usual_candidates(saved):
            return replace(work, solution=None, best_tour=saved.tour)
        return work

    @property
    def moment(self) -> tuple[str, str]:
        """The key under which the editor's Undo and Redo find this work again."""
        return self.edit.base_key, self.instance.fingerprint

    @cached_property
    def content(self) -> str:
        """A hash of the cities, the wishes, and whatever else took the visitor effort."""
        all_views = (view.of(self) for view in views.classes().values())
        authored = [view for view in all_views if view.is_authored]
        made = self.settings.wishes, self.given
        return fingerprint([self.instance, repr(made), *authored])

    @property
    def is_own(self) -> bool:
        """Whether its cities are worth bringing back. A sample that was only looked at is not."""
        return self.instance.size >= 3 and self.content != self.sample_content

    @property
    def given(self) -> bool:
        """Whether the visitor gave triangles, or a tour, to solve in."""
        return not isinstance(self.settings.complex, str) or bool(self.settings.keep)

    @property
    def has_triangles(self) -> bool:
        """Whether the work holds triangles that an edit of the cities would void."""
        return self.given or bool(self.solution or self.built_on_cities)

    @property
    def built_on_cities(self) -> tuple[Built, ...]:
        return tuple(built for built in self.built if built.sample is None)

    @property
    def built_on_samples(self) -> tuple[Built, ...]:
        return tuple(built for built in self.built if built.sample is not None)

    def on(self, instance: Instance, *, loaded: bool = False) -> Self:
        """The work on other cities, without the triangles and the tour of these."""
        complex = self.settings.complex if isinstance(self.settings.complex, str) else "auto"
        return replace(
            self,
            instance=instance,
            settings=replace(self.settings, complex=complex, keep=()),
            solution=None,
            built=self.built_on_samples,
            best_tour=(),
            views=views.after_change(self, instance, loaded=loaded),
        )

    def with_built(self, newer: Built) -> Self:
        """The work with `newer` in place of what was on the same board."""
        others = tuple(built for built in self.built if built.board != newer.board)
        return replace(self, built=(*others, newer) if newer.triangles else others)
