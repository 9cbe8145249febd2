"""A slide's one picture is as large as it can be, and keeps its names."""

import numpy as np

import surface
from surface.drawing.marks import Panel, Plate
from surface.drawing.painters.page import lay_out
from surface.drawing.surfaces import draw
from surface.formats import samples

SLIDE = surface.Look(size="slide")
LEGEND = {"surface": "Surface", "tree": "Dual tree", "tour": "Tour"}


def slide_of(instance, layers):
    drawing = draw(surface.solve(instance), layers)
    return lay_out(
        Plate([Panel(drawing, "Length 1. Shortest in this complex.")], LEGEND, "A"), SLIDE
    )


def words_of(page):
    marks = page.drawings[-1].marks
    return {mark.texts[0]: mark.shapes[0, 0] for mark in marks if mark.texts}


def test_words_stand_beside_a_tall_picture_and_below_a_wide_one():
    points = surface.generate("uniform", 15).points
    tall, wide = (
        slide_of(surface.Instance.from_points(points * stretch), ["tour"])
        for stretch in ((1, 4), (4, 1))
    )
    assert words_of(tall)["Tour"][0] > tall.drawings[0].places[:, 0].max()
    assert np.ptp(tall.drawings[0].places[:, 1]) > 0.8 * tall.height
    assert words_of(wide)["Tour"][1] < wide.drawings[0].places[:, 1].min()


def test_crowded_names_shrink_rather_than_go(monkeypatch):
    def names():
        marks = slide_of(samples.load("italy"), ["tour", "labels"]).drawings[0].marks
        return next(set(mark.texts) for mark in marks if mark.role == "name")

    shrunk = names()
    monkeypatch.setattr("surface.drawing.painters.page.SLIDE_NAME_SCALES", ())
    assert len(names()) < len(shrunk)
