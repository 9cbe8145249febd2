"""A visitor's work as their browser keeps it.

`base` is a scene of the cities as they were loaded, which can be megabytes and seldom changes.
`state` is the editor's, if it has changed them, and `scene` is all the rest. The browser adds
`edit`, the editor's last, which the server may never have received. `origin` names the epoch
that such an edit must be from. Release da94946 wrote a whole `scene`, and `base` only beside a
`state`.
"""

import json
from dataclasses import replace
from typing import Any

from surface.editor.data import state_of
from surface.editor.edits import Edit, parse_edit
from surface.formats import scene
from surface.formats.scene import Built
from surface.formats.text import load_json
from surface.jobs.wire import fingerprint
from surface.problem.wishes import NO_WISHES
from surface.solver.settings import Settings
from surface.ui.session.work import Work
from surface.ui.session.workspace import Workspace


def summary(work: Work) -> dict[str, Any]:
    """What the offer to bring a work back says of it, and tells it from others by."""
    return {
        "name": work.name,
        "title": work.instance.name,
        "size": work.instance.size,
        "matrix": work.instance.matrix is not None,
        "content": work.content,
        "own": work.is_own,
        "board": _last_board(work),
    }


def board_content(work: Work, built: Built) -> str:
    """A hash that two boards share just when they have the same triangles on the same cities."""
    return fingerprint([built.sample or work.instance, built])


def _last_board(work: Work) -> dict[str, Any] | None:
    if not work.built:
        return None
    built = work.built[-1]
    return {
        "title": built.sample or work.instance.name,
        "triangles": len(built.triangles),
        "content": board_content(work, built),
    }


def base_of(work: Work) -> str:
    return scene.dumps(scene.Scene(work.edit.base, Settings()))


def without_base(work: Work, origin: str) -> dict[str, Any]:
    edited = work.instance is not work.edit.base
    return {
        "summary": summary(work),
        "origin": origin,
        "base_key": work.edit.base_key,
        "state": json.dumps(state_of(work.edit) | {"measure": None}) if edited else None,
        "scene": json.dumps(scene.without_cities(work)),
        "best_tour": work.best_tour,
    }


def restore(record: dict[str, Any], workspace: Workspace) -> None:
    base = scene.from_json(load_json(record["base"] or record["scene"])).instance
    bases = {record["base_key"]: base}
    if record["state"]:
        edit = parse_edit(load_json(record["state"]), bases)
    else:
        edit = replace(Edit.unchanged(base, NO_WISHES), base_key=record["base_key"])
    stored = load_json(record["scene"])
    kept = scene.from_json(stored, edit.instance())
    work = Work.of(kept, edit)
    if "views" in stored:
        work = replace(work, views=kept.views)
    if known := record.get("summary"):
        sample_content = "" if known["own"] else work.content
        work = replace(work, name=str(known["name"]), sample_content=sample_content)
    if sorted(tour := record.get("best_tour", ())) == list(range(work.instance.size)):
        work = replace(work, best_tour=tuple(map(int, tour)))
    workspace.change(work)
    last = record.get("edit")
    if last and last["origin"] == record["origin"] and last["base"] in ("", *bases):
        workspace.edit(parse_edit(last, bases))
