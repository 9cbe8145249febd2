"""Panels, their grid, a zoom, charts and slides."""

import io
import re
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from PIL import Image
from pypdf import PdfReader

import surface
from surface import InputError, Look
from surface.drawing.chart import Axis, chart
from surface.drawing.cropping import cropped
from surface.drawing.marks import Drawing, Panel, Plate
from surface.drawing.painters.page import lay_out
from surface.drawing.style import STYLES
from surface.drawing.surfaces import draw
from surface.figures.options import STILL_FORMATS, FigureOptions
from surface.figures.panels import arranged
from surface.figures.stills import render_plate, render_slides
from surface.jobs.wire import fingerprint

SLIDE = Look(size="slide")


@cache
def solution():
    return surface.solve(surface.generate("uniform", 14))


def oblong(width, height, role="surface"):
    drawing = Drawing(np.array([(0, 0), (width, 0), (width, height), (0, height)], dtype=float))
    drawing.add(role, [drawing.places])
    return drawing


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def four_panels(**options):
    out = io.BytesIO()
    greedy = surface.solve(solution().instance, complex="greedy")
    surface.figure(solution(), out, format="svg", versus=greedy, **options)
    return texts(out.getvalue())


def test_kept_panels_are_lettered_and_captioned_in_their_new_order():
    first, second, *legend = four_panels(panels="d,b")
    assert first.startswith("(a) Greedy solution") and second.startswith("(b) Delaunay solution")
    assert "Tour: the surface's rim" in legend and "Candidates" not in legend
    assert four_panels(panels=["d", "a"], captions=["x", "y"])[:2] == ["x", "y"]
    assert four_panels(panels="c")[0].startswith("Greedy input")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"panels": "b,e"}, "no panel 'e': this figure has a, b, c, d"),
        ({"panels": "b,b"}, "once"),
        ({"panels": ""}, "once"),
        ({"grid": "1x3"}, "cannot hold 4"),
        ({"grid": "two"}, "rows by columns"),
        ({"panels": "b", "captions": ["x", "y"]}, "2 captions for 1"),
    ],
)
def test_impossible_panels_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        four_panels(**options)


@pytest.mark.parametrize("count", [2, 3, 4, 6])
@pytest.mark.parametrize("height", [0.2, 0.6, 1, 2.5])
def test_no_grid_shows_the_panels_larger_than_the_chosen_one(count, height):
    def width_on_a_slide(grid):
        plate = Plate([Panel(oblong(1, height), "A caption")] * count)
        page = lay_out(arranged(plate, FigureOptions("svg", grid=grid)), SLIDE)
        if grid:
            lefts = {round(d.places[0, 0]) for d in page.drawings[: int(grid[-1])]}
            assert len(lefts) == int(grid[-1])
        return min(np.ptp(drawing.places[:, 0]) for drawing in page.drawings[:-1])

    others = [f"{count}x{columns}" for columns in range(2, count + 1)]
    assert width_on_a_slide(None) >= max(map(width_on_a_slide, others)) - 1e-9


def test_no_caption_on_a_slide_is_under_18_points():
    page = lay_out(Plate([Panel(oblong(1, 1), "A caption")] * 4, {"surface": "Surface"}), SLIDE)
    labels = [mark for mark in page.drawings[-1].marks if mark.role == "caption"]
    assert min(mark.style.size for mark in labels) * page.paper.type_scale >= 18


def test_a_zoom_paints_nothing_outside_its_window():
    window = np.array([(40, 40), (41, 42)])
    plate = Plate([Panel(oblong(1e6, 1e6), window=window)])
    png = render_plate(plate, FigureOptions("png", look=SLIDE, dpi=72)).data
    rows, columns = np.nonzero(np.asarray(Image.open(io.BytesIO(png)).convert("L")) < 250)
    assert np.ptp(rows) / np.ptp(columns) == pytest.approx(2, rel=0.02)
    tikz = render_plate(plate, FigureOptions("tex")).data.decode()
    assert r"\clip" in tikz
    assert max(map(float, re.findall(r"(\d+\.\d\d)[,)]", tikz))) < 16_000, "TeX's largest length"


@pytest.mark.parametrize("seed", range(5))
def test_cropping_keeps_just_what_lies_in_the_window(seed):
    corner = np.random.default_rng(seed).uniform(200, 400, 2)
    window = np.array([corner, corner + 90])
    whole = draw(solution(), ["surface", "tour"])

    def area_seen(drawing):
        shapes = [shape for m in drawing.marks if m.role == "surface" for shape in m.shapes]
        polygons = shapely.make_valid([shapely.Polygon(shape) for shape in shapes])
        return shapely.area(shapely.intersection(polygons, shapely.box(*window.ravel()))).sum()

    assert area_seen(cropped(whole, window)) == pytest.approx(area_seen(whole))


def test_a_charts_ticks_stand_at_their_values_and_on_the_page():
    data = Drawing(np.empty((0, 2)))
    data.add("city", [(0, 4000), (10, 4100)])
    lanes = Axis(3990, 4110, "Bound", {4000: "A long name for a lane", 4100: "B"})
    plate = Plate([Panel(chart(data, Axis.round([0, 10], "LPs"), lanes))])
    page = lay_out(plate, Look(size="column"))
    marks = page.drawings[0].marks
    spots = {t: at for m in marks for t, at in zip(m.texts or (), m.shapes[:, 0], strict=False)}
    dots = marks[-1].shapes[:, 0]
    assert [spots["10"][0], spots["B"][1]] == pytest.approx(dots[1])
    size = STYLES["scale"].size * page.paper.type_scale
    half = page.paper.text_width("A long name for a lane", size) / 2
    assert half <= spots["A long name for a lane"][0] < dots[0, 0] - half
    assert b"A long name" in render_plate(plate, FigureOptions("html")).data


@pytest.mark.parametrize("suffix", STILL_FORMATS)
def test_no_control_character_reaches_a_file(suffix):
    def written(text):
        plate = Plate([Panel(oblong(1, 1), text)], {"surface": text}, text, text)
        return render_plate(plate, FigureOptions(suffix, dpi=30)).data

    assert written("a\x01b\ud800") == written("ab")


def test_weights_show_in_tikz():
    drawing = Drawing(np.array([(0.0, 0), (1, 0), (0, 1)]))
    drawing.add("shaded", [drawing.places], weights=np.array([0.5]))
    assert b"fill opacity=0.400" in render_plate(Plate([Panel(drawing)]), FigureOptions("tex")).data


def test_slides_have_a_page_and_a_title_for_each_stop():
    plate = Plate([Panel(oblong(1, 1), "Left"), Panel(oblong(1, 1), "Right")])
    pages = PdfReader(io.BytesIO(render_slides([("One", plate), ("Two", plate)], SLIDE).data)).pages
    assert [page.extract_text().split() for page in pages] == [
        [title, "Left", "Right"] for title in ("One", "Two")
    ]
    assert [list(page.mediabox) for page in pages] == [[0, 0, 960, 540]] * 2


def test_a_job_tells_plates_apart_that_differ_in_one_corner():
    plates = [Plate([Panel(Drawing(np.zeros((5000, 2))))]) for _ in range(2)]
    plates[1].panels[0].drawing.places[2500] = 1e-12
    assert fingerprint(plates[0]) == fingerprint(plates[0]) != fingerprint(plates[1])
