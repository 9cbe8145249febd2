"""Tells a file's kind by its contents: the one way in for upload, paste, commands and `read`."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from surface.common.errors import InputError
from surface.formats import city_lists, packed, scene, talk
from surface.formats.choices import Choices
from surface.formats.reading import (
    concorde,
    degrees,
    labelled,
    literals,
    maps,
    markup,
    plausibility,
    records,
    retries,
    rounding,
    routing,
    run_on,
    tsplib,
    workbook,
)
from surface.formats.reading.evidence import Axes, Reading
from surface.formats.reading.grids import weighing
from surface.formats.text import decode, load_json
from surface.problem.instance import Instance, printable


def read_bytes(data: bytes, filename: str = "pasted", **choices: Any) -> Instance:
    """As `surface.read`, but it only keeps its warnings, and issues none."""
    result = interpret(data, filename, Choices(**choices)).result
    if isinstance(result, InputError):
        raise result
    return result


def interpret(data: bytes, filename: str, choices: Choices) -> Reading:
    """The instance or the error, with how a table was cut up."""
    reading = _of_bytes(data, filename, choices)
    if isinstance(reading.result, Instance) or not reading.layout:
        return reading
    if data.startswith(packed.ZIP) or len(packed.unpacked(data)) > retries.MAX_BYTES:
        return reading
    return retries.with_way_out(reading, choices, lambda other: _of_bytes(data, filename, other))


def _of_bytes(data: bytes, filename: str, choices: Choices) -> Reading:
    filename = re.sub(r"(?i)\.(gz|bz2|xz|zip)$", "", filename)
    name = printable(re.sub(r"(?i)\.([a-z]{1,4}|geojson)$", "", filename)) or "cities"
    try:
        data = packed.unpacked(data)
        if data.startswith(packed.OLD_EXCEL):
            raise InputError(
                "This is an old .xls or a password-protected workbook: save it as plain .xlsx or "
                "CSV."
            )
        if data.startswith(packed.ZIP):
            return _finished(workbook.reading(data, choices), name, choices)
        text, guess = decode(data)
        text = re.sub(r"(?m)^```\w*$", "", text)
        if saved := _scene_in(text):
            return Reading(saved.instance)
        if not (choices.kind or choices.columns):
            city_lists.require_cities_in(text)
        if tsplib.is_tsplib(text) and not literals.is_structured(text):
            instance = tsplib.read_instance(text, name, choices)
            return _finished(Reading.attempt(lambda: instance), instance.name, choices)
        return _finished(_of_text(text, filename, choices), name, choices).with_warnings(guess)
    except InputError as error:
        return Reading(error)


def _of_text(text: str, filename: str, choices: Choices) -> Reading:
    if markup.is_xml(text):
        if instance := markup.read(text, choices):
            return _of_map(instance, Axes.OURS if markup.is_ours(text) else Axes.DEFINED)
        if grid := labelled.grid_of(text.replace("><", ">\n<")):
            return weighing.of_grids([grid], choices)
        raise InputError(
            "This XML is not GPX, KML, SVG, OpenStreetMap's or TSPLIB's, and gives no x and y: "
            "save the cities as CSV."
        )
    if maps.is_wkt(text):
        return weighing.of_text(maps.wkt_points(text), choices)
    if choices.separator:
        return weighing.of_text(text, choices)
    if literals.may_be_program(text):
        with suppress(literals.NotCode):
            return _of_structure(literals.parse(text), choices)
    if choices.skip is None and (cities := concorde.qs_cities(text, filename)):
        return weighing.of_text(cities, replace(choices, skip=0, kind="points"))
    if grid := labelled.grid_of(text):
        return weighing.of_grids([grid], choices)
    return run_on.of_text(text, choices) or weighing.of_text(text, choices)


def _of_structure(data: Any, choices: Choices) -> Reading:
    if features := maps.geojson_in(data):
        instance = maps.read_geojson(features, choices.geographic)
        return _of_map(instance, Axes.OURS if maps.is_ours(features) else Axes.TITLED)
    if routing.is_reply(data):
        return Reading.attempt(lambda: routing.read_reply(data, choices))
    grids = records.grids(data)
    if len(grids) == 1 and (rows := grids[0].rows):
        listed = [[row[0] for row in rows]] if max(map(len, rows)) == 1 else rows
        if reading := run_on.of_rows(listed, choices):
            return reading
    return weighing.of_grids(grids, choices)


def _of_map(instance: Instance, axes: Axes) -> Reading:
    instance.require_tour_possible()
    return Reading(instance, axes=axes)


def _finished(reading: Reading, name: str, choices: Choices) -> Reading:
    if isinstance(reading.result, InputError):
        return reading
    instance = replace(reading.result, name=name)
    if choices.geographic and instance.matrix is None and not instance.geographic:
        points = np.asarray(instance.points)[:, :2]
        places = points[:, ::-1] if degrees.longitude_first(points) else points
        on_earth = Instance.from_points(places, rule="GREAT_CIRCLE")
        instance = replace(instance, rule=on_earth.rule, points=on_earth.points)
    if choices.unrounded:
        instance = rounding.unrounded(instance)
    return plausibility.checked(replace(reading, result=instance), choices)


def read_scene(data: bytes) -> scene.Scene | None:
    """The saved scene in `data`, or None if it is some other kind of file."""
    data = packed.unpacked(data)
    return None if data.startswith((packed.ZIP, packed.OLD_EXCEL)) else _scene_in(decode(data)[0])


def _scene_in(text: str) -> scene.Scene | None:
    if re.search(rf'"format": *"{talk.FORMAT}"', text[: talk.HEAD_BYTES]):
        raise InputError(
            "This is a talk, and not one set of cities: open it under Talk in the app, or draw it "
            "with the command figure."
        )
    if f'"{scene.FORMAT}"' not in text or not text.lstrip().startswith("{"):
        return None
    parsed = load_json(text)
    return scene.from_json(parsed) if scene.is_scene(parsed) else None
