"""The sample instances, and those in a folder that the host adds."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

from surface.common.errors import InputError
from surface.formats.reading.contents import read_bytes
from surface.problem.instance import Instance

FOLDER_VARIABLE = "SURFACE_TSP_INSTANCES"
SUFFIXES = {".tsp", ".csv", ".tsv", ".txt", ".xlsx", ".json"}
FIRST = "first_tour"
TALK = "the_paper"


@dataclass(frozen=True)
class Sample:
    path: Path
    title: str
    lesson: str


def shipped(folder: str) -> Path:
    """A wheel holds `pages` and `sample_instances` inside the package; a checkout, beside it."""
    package = Path(__file__).parents[1]
    return package / folder if (package / folder).is_dir() else package.parent / folder


def samples() -> dict[str, Sample]:
    """The samples by name. A name is only ever looked up here, never joined to a path."""
    home = shipped("sample_instances")
    lessons = json.loads((home / "lessons.json").read_text(encoding="utf-8"))
    found = {Path(file).stem: Sample(home / file, **words) for file, words in lessons.items()}
    if folder := os.environ.get(FOLDER_VARIABLE):
        root = Path(folder).resolve()
        for path in sorted(root.glob("[!.]*")):
            # A link could lead out of the folder.
            if (
                path.suffix.lower() in SUFFIXES
                and path.is_file()
                and path.resolve().is_relative_to(root)
            ):
                found[path.name] = Sample(path, path.name, "From this server's own folder.")
    return found


def talk_path() -> Path:
    return shipped("sample_instances") / "talks" / f"{TALK}.json"


def find(file_or_sample: str) -> Path:
    if os.path.exists(file_or_sample):
        return Path(file_or_sample)
    if file_or_sample == TALK:
        return talk_path()
    for name, sample in samples().items():
        if file_or_sample in (name, sample.path.name, sample.path.stem):
            return sample.path
    raise InputError(
        f"There is no file or sample {file_or_sample}: the samples are "
        f"{', '.join(list(samples())[:20])}."
    )


def load(name: str) -> Instance:
    path = samples()[name].path
    return read_bytes(path.read_bytes(), path.name)
