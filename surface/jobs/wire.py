"""Messages between the pool and its own workers."""

import hashlib
import io
import pickle
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from surface.problem.instance import Instance
from surface.solver.solution import Solution


def instances_in(arguments: Any) -> dict[str, Instance]:
    if isinstance(arguments, Instance | Solution):
        instance = arguments if isinstance(arguments, Instance) else arguments.instance
        return {instance.fingerprint: instance}
    parts = arguments if isinstance(arguments, list | tuple) else ()
    return {key: instance for part in parts for key, instance in instances_in(part).items()}


def pack(reply: Any, known: dict[str, Instance]) -> bytes:
    """The parent already has the `known` instances, so a reply only names them."""

    class Packer(pickle.Pickler):
        def persistent_id(self, obj: Any) -> str | None:
            return (
                obj.fingerprint if isinstance(obj, Instance) and obj.fingerprint in known else None
            )

    out = io.BytesIO()
    Packer(out).dump(reply)
    return out.getvalue()


def unpack(message: bytes, known: dict[str, Instance]) -> Any:
    class Unpacker(pickle.Unpickler):
        def persistent_load(self, pid: str) -> Instance:
            return known[pid]

    return Unpacker(io.BytesIO(message)).load()


def fingerprint(value: Any) -> str:
    """A hash of a job's arguments, equal just when they are."""
    if isinstance(value, Instance):
        return value.fingerprint
    if isinstance(value, Solution):
        value = [
            value.instance,
            value.complex.name,
            value.complex.triangles.tobytes(),
            repr(value.triangles),
            value.stated,
            value.settings,
        ]
    elif isinstance(value, np.ndarray):
        # Its repr would round it, and leave out the middle of a long one.
        value = [value.shape, hashlib.sha256(value.tobytes()).hexdigest()]
    elif is_dataclass(value) and not isinstance(value, type) and hasattr(value, "instance"):
        # Such as a scene or a proof. Its repr would only name its cities.
        value = [type(value), *(getattr(value, field.name) for field in fields(value))]
    text = " ".join(map(fingerprint, value)) if isinstance(value, list | tuple) else repr(value)
    return hashlib.sha256(text.encode()).hexdigest()
