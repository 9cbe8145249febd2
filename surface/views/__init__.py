"""What can be set on each page, as plain data, and the picture that follows from it."""

import pkgutil
from dataclasses import fields, replace
from functools import cache
from importlib import import_module
from typing import Any

from surface.common.errors import require_choice
from surface.drawing.marks import Plate
from surface.formats.scene import Scene
from surface.problem.instance import Instance
from surface.views.view import View


@cache
def classes() -> dict[str, type[View]]:
    """Every view that a module of this package defines, by its key."""
    modules = [import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)]
    members = (member for module in modules for member in vars(module).values())
    found = (member for member in members if isinstance(member, type) and issubclass(member, View))
    return {view.KEY: view for view in found if hasattr(view, "KEY")}


def require_valid(scene: Scene) -> None:
    """Raises InputError if the scene holds a view that no page could show."""
    if scene.page:
        require_choice("page", scene.page, [key for key in classes() if "." not in key])
    for key, stored in scene.views.items():
        require_choice("view", key, classes())
        for name in stored:
            require_choice(f"setting of {key}", name, [f.name for f in fields(classes()[key])])
        classes()[key].of(scene)


def plate(scene: Scene) -> Plate:
    """The picture of a scene that names its page."""
    require_valid(scene)
    return classes()[scene.page].of(scene).plate(scene)


def seen_from(page: str, scene: Scene) -> Scene:
    """What that page shows of the scene, and nothing of the other pages."""
    keys = [key for key in classes() if key.partition(".")[0] in (page, "all")]
    views = {key: scene.views.get(key, {}) for key in keys if key == page or scene.views.get(key)}
    plain = Scene(**{field.name: getattr(scene, field.name) for field in fields(Scene)})
    view = classes().get(page, View).from_json(views.get(page, {}))
    if view.borrowed_page:
        plain = seen_from(view.borrowed_page, plain)
        views = {**plain.views, **views}
    return view.shared(replace(plain, page=page if views else "", views=views))


def after_change(scene: Scene, instance: Instance, *, loaded: bool) -> dict[str, Any]:
    """The scene's `views` once its cities have been edited, or other ones `loaded`."""
    views = (view.of(scene) for view in classes().values())
    if loaded:
        views = (view.after_load(instance) for view in views)
    stored = {view.KEY: view.after_edit(instance).to_json() for view in views}
    return {key: values for key, values in stored.items() if values}
