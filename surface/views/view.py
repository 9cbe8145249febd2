"""The base classes of the views."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import msgspec

from surface.common.errors import InputError
from surface.drawing.marks import Plate
from surface.formats.scene import Scene
from surface.problem.instance import Instance
from surface.solver.settings import Settings


@dataclass(frozen=True)
class View:
    """All that can be set on a page, or on one part of it.

    A subclass is a frozen dataclass whose fields all have defaults and types that JSON can hold.
    A stored value is checked against its field's annotation, and then by `__post_init__`.
    """

    # The page's name, or "page.part", or "all.part" for a part that several pages share.
    KEY: ClassVar[str]

    @classmethod
    def of(cls, scene: Scene) -> Self:
        return cls.from_json(scene.views.get(cls.KEY, {}))

    @classmethod
    def from_json(cls, stored: Any) -> Self:
        try:
            return msgspec.convert(stored, cls)
        except msgspec.ValidationError as error:
            if isinstance(error.__cause__, InputError):
                raise error.__cause__ from None
            raise InputError(f"The view {cls.KEY} cannot be set so. {error}.") from None

    def to_json(self) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        fields, defaults = (
            msgspec.json.decode(msgspec.json.encode(v)) for v in (self, type(self)())
        )
        return {name: value for name, value in fields.items() if value != defaults[name]}

    def stored_in(self, scene: Scene) -> dict[str, Any]:
        """The scene's `views`, with this one among them."""
        return {**scene.views, self.KEY: self.to_json()}

    def plate(self, scene: Scene) -> Plate:
        """The picture that the page shows for the scene. It solves whatever the scene lacks."""
        raise InputError("This page has no picture to draw: save the scene from another.")

    def after_edit(self, instance: Instance) -> Self:
        """The view once the visitor's cities have changed in any way, and are now `instance`."""
        return self

    def after_load(self, instance: Instance) -> Self:
        """The view once other cities have replaced the visitor's. `after_edit` follows."""
        return self

    @property
    def borrowed_page(self) -> str:
        """The other page whose picture this one shows, if any."""
        return ""

    @property
    def is_authored(self) -> bool:
        """Whether the view holds something that took effort, such as a caption."""
        return False

    def shared(self, scene: Scene) -> Scene:
        """The scene without what the page does not show, for a link or a file."""
        return replace(scene, built=())


@dataclass(frozen=True)
class ExampleView(View):
    """The view of a page that shows either an example of its own or the visitor's cities."""

    example: bool = True

    def example_cities(self) -> Instance:
        raise NotImplementedError

    def obstacle(self, instance: Instance) -> str:
        """Why the page cannot show these cities, or nothing."""
        return ""

    def prefers(self, instance: Instance) -> bool:
        """Whether the page turns to these cities when they are loaded on another page."""
        return not self.obstacle(instance)

    def shows_example(self, scene: Scene) -> bool:
        return self.example or bool(self.obstacle(scene.instance))

    def cities(self, scene: Scene) -> Instance:
        """The cities on screen."""
        return self.example_cities() if self.shows_example(scene) else scene.instance

    def after_edit(self, instance: Instance) -> Self:
        stays = not self.example and not self.obstacle(instance)
        return replace(self, example=not (stays or self.prefers(instance)))

    def after_load(self, instance: Instance) -> Self:
        return replace(self, example=True)

    def shared(self, scene: Scene) -> Scene:
        scene = super().shared(scene)
        if not self.shows_example(scene):
            return scene
        views = replace(self, example=True).stored_in(scene)
        return replace(
            scene, instance=self.example_cities(), settings=Settings(), solution=None, views=views
        )
