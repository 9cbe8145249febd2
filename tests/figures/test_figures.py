import io
import re
import subprocess
from functools import cache
from itertools import combinations, product
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from matplotlib.colors import to_rgb
from PIL import Image
from pypdf import PdfReader
from scipy.spatial import KDTree

import surface
from surface import InputError, Instance, Look, solve
from surface.cli import main
from surface.common.look import SIZES
from surface.common.words import number
from surface.drawing.growth import growth
from surface.drawing.painters.fonts import text_width
from surface.drawing.painters.page import lay_out
from surface.drawing.painters.tex_fonts import TexFonts
from surface.drawing.style import palette
from surface.drawing.surfaces import DEFAULT_LAYERS
from surface.figures import compose, render
from surface.figures.animation import pages
from surface.figures.options import FigureOptions
from surface.figures.presets import PRESETS, rival_complex, rival_settings
from surface.problem.topology import tour_edges
from surface.solver.strategy import solve_with_settings
from tests.system import require_program
from tests.truth import scattered

NAMES = ["<img src=x onerror=1>", "**a**", "$x$", "=1+1", "50%_a", "東京", "Zürich & Łódź"]
LABELLED = ("surface", "tour", "labels")


@cache
def preset(paper):
    return [solve_with_settings(*question) for question in PRESETS[paper].questions()]


@cache
def named():
    return [solve(Instance.from_points(surface.generate("hexagons", 7).points, labels=NAMES))]


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("paper", PRESETS)
def test_no_label_is_clipped_or_collides_and_axes_are_equal(paper, size):
    plate = compose(preset(paper), FigureOptions("svg", paper))
    page = lay_out(plate, Look(size=size))
    assert not page.warnings
    boxes = []
    for mark in (m for drawing in page.drawings for m in drawing.marks if m.style.kind == "label"):
        height = mark.style.size * page.paper.type_scale
        for centre, text in zip(mark.shapes[:, 0], mark.texts, strict=True):
            half = np.array([text_width(text, height), height]) / 2
            boxes.append(shapely.box(*centre - half, *centre + half))
    assert all(shapely.box(0, 0, page.width, page.height).contains(box) for box in boxes)
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    for panel, drawn in zip(plate.panels, page.drawings, strict=False):
        across, up = np.ptp(drawn.places, axis=0) / np.ptp(panel.drawing.places, axis=0)
        assert across == pytest.approx(up)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["svg", "pdf", "png", "tex", "html"])
@pytest.mark.parametrize("paper", ["2", "4"])
def test_the_same_input_gives_the_same_bytes(paper, suffix):
    again = [solve_with_settings(*question) for question in PRESETS[paper].questions()]
    options = FigureOptions(suffix, paper, dpi=60)
    assert render(preset(paper), options).data == render(again, options).data


def test_the_hard_instances_show_the_papers_gaps():
    captions = [panel.caption for panel in compose(preset("B6"), FigureOptions("svg", "B6")).panels]
    assert [re.search(r"[\d.]+%", caption)[0] for caption in captions] == [
        "6.17%",
        "1.85%",
        "14.49%",
        "119.63%",
    ]


def test_svg_and_pdf_are_vectors_with_the_text_as_typed():
    svg = ElementTree.fromstring(render(named(), FigureOptions("svg", layers=LABELLED)).data)
    assert set(NAMES) <= {element.text for element in svg.iterfind(".//{*}text")}
    assert svg.find(".//{*}image") is None
    pdf = PdfReader(io.BytesIO(render(named(), FigureOptions("pdf", layers=LABELLED)).data)).pages[
        0
    ]
    assert all(name in pdf.extract_text() for name in NAMES)
    assert not pdf.images


def test_html_is_self_contained_and_escapes_names():
    html = render(named(), FigureOptions("html", layers=LABELLED)).data.decode()
    assert not re.search(r"<script[^>]* src=", html)
    assert "<img src=x" not in html
    assert "lt;img src=x" in html


def test_tikz_compiles_with_the_text_as_typed(tmp_path):
    require_program("pdflatex")
    latin = [name.replace("東京", "a^b~c{}\\#") for name in NAMES]
    solution = solve(Instance.from_points(named()[0].instance.points, labels=latin))
    surface.figure(solution, tmp_path / "figure.tex", layers=LABELLED)
    subprocess.run(
        ["pdflatex", "-halt-on-error", "figure.tex"], cwd=tmp_path, check=True, capture_output=True
    )
    text = PdfReader(tmp_path / "figure.pdf").pages[0].extract_text().replace(" ", "")
    assert all(name.replace(" ", "") in text for name in latin[:5])


def test_pdflatex_is_asked_for_just_the_latin_letters_that_it_has(tmp_path):
    require_program("pdflatex")
    letters = [c for c in map(chr, range(0xA1, 0x180)) if not TexFonts.of(c, None).needs_lualatex]
    assert len(letters) > 200 and "Ħ" not in letters
    surface.figure(named()[0], tmp_path / "figure.tex", captions=[" ".join(letters)])
    subprocess.run(
        ["pdflatex", "-halt-on-error", "figure.tex"], cwd=tmp_path, check=True, capture_output=True
    )


@pytest.mark.slow
def test_other_scripts_say_what_they_need_and_lualatex_sets_them(tmp_path):
    names = ["Ħamrun", "서울 특별시", "ภูเก็ต", "Αθήνα", "Київ", "A & B", "50%"]
    solution = solve(Instance.from_points(named()[0].instance.points, labels=names))
    with pytest.warns(UserWarning, match="lualatex.*Korean, Noto Sans CJK KR.*Noto Sans Thai"):
        surface.figure(solution, tmp_path / "figure.tex", layers=LABELLED)
    require_program("lualatex")
    subprocess.run(
        ["lualatex", "-halt-on-error", "figure.tex"], cwd=tmp_path, check=True, capture_output=True
    )
    assert "Missing character" not in (tmp_path / "figure.log").read_text(errors="replace")
    text = PdfReader(tmp_path / "figure.pdf").pages[0].extract_text()
    assert all(word in text for word in ("Ħamrun", "서울", "ภ", "Київ"))


def test_png_has_the_chosen_size_and_no_colour_in_greyscale():
    image = Image.open(
        io.BytesIO(
            render(
                named(), FigureOptions("png", look=Look(size="column"), greyscale=True, dpi=144)
            ).data
        )
    )
    assert image.width == 2 * 244
    assert np.ptp(np.array(image.convert("RGB")), axis=2).max() == 0


@pytest.mark.slow
@pytest.mark.parametrize(("animation", "least"), [("grow", 5), ("unfold", 10)])
def test_gifs_move(animation, least):
    assert (
        Image.open(
            io.BytesIO(render(named(), FigureOptions("gif", animation=animation)).data)
        ).n_frames
        >= least
    )


@pytest.mark.parametrize("animation", ["grow", "unfold"])
def test_every_frame_has_the_legend_and_the_same_size(animation):
    frames = pages(named()[0], animation, DEFAULT_LAYERS, Look(size="60mm"))
    assert all("SurfaceDual tree" in page.text.replace("Newest triangle", "") for page in frames)
    assert len({page.height for page in frames}) == 1


def test_growth_ends_in_the_tour():
    solution = solve(scattered(15, 0))
    for count in range(1, 14):
        panel = growth(solution, count)
        assert {m.role: len(m.shapes) for m in panel.drawing.marks}["boundary"] == count + 2
    assert panel.caption.endswith(number(solution.length))


def test_labels_with_no_room_are_reported(tmp_path):
    with pytest.warns(UserWarning, match="left out"):
        surface.figure(
            solve(scattered(300, 0)), tmp_path / "a.svg", layers=["labels"], size="column"
        )


def test_an_unknown_format_is_named(tmp_path):
    with pytest.raises(InputError, match=r"'jpg'.*pdf"):
        surface.figure(named()[0], tmp_path / "a.jpg")


@pytest.mark.parametrize("suffix", ["svg", "pdf", "tex"])
def test_a_buffer_gets_the_bytes_of_the_file(tmp_path, suffix):
    solution, buffer = preset("3")[0], io.BytesIO()
    surface.figure(solution, buffer, format=suffix)
    surface.figure(solution, tmp_path / f"a.{suffix}")
    assert buffer.getvalue() == (tmp_path / f"a.{suffix}").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"path": "absent/a.svg"}, "folder that exists"),
        ({"path": 3}, "name of a file"),
        ({"versus": "greedy"}, "Solution"),
        ({"layers": "tour"}, "must be a list"),
        ({"captions": [1]}, "give text"),
        ({"dpi": "300"}, "dots an inch"),
        ({"path": io.BytesIO()}, "format="),
        ({"path": io.StringIO(), "format": "svg"}, "BytesIO"),
        ({"look": "dark"}, "surface.Look"),
        ({"theme": "sepia"}, "transparent"),
        ({"path": "a.png", "size": "1000x1000mm"}, "too many pixels"),
        ({"look": Look(size="30x20mm", font_size=30)}, "no room"),
    ],
)
def test_bad_arguments_are_named(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        surface.figure(named()[0], **{"path": "a.svg"} | arguments)


def marks_of(panel, role):
    return [mark for mark in panel.drawing.marks if mark.role == role]


def edges_of(panel, role):
    """By their cities, found from where the shapes stand."""
    ends = [KDTree(panel.drawing.places).query(m.shapes)[1] for m in marks_of(panel, role)]
    return {tuple(sorted(edge)) for shapes in ends for edge in shapes.tolist()}


@pytest.mark.parametrize("size", SIZES)
def test_the_dots_of_two_crowded_tours_leave_half_of_each_edge_in_view(size):
    page = lay_out(compose(preset("B6"), FigureOptions("svg", "B6")), Look(size=size))
    for drawing in page.drawings[:4]:
        (dots,) = (mark.style for mark in drawing.marks if mark.style.kind == "point")
        spacing = np.median(KDTree(drawing.places).query(drawing.places, 2)[0][:, 1])
        assert dots.size * page.paper.pen_for(drawing) < 0.5 * spacing


@pytest.mark.parametrize(("paper", "pair"), [("2", (1, 3)), ("B6", (0, 1)), ("B6", (2, 3))])
def test_two_tours_are_marked_just_where_they_differ(paper, pair):
    plate = compose(preset(paper), FigureOptions("svg", paper))
    panels = [plate.panels[k] for k in pair]
    rings = [KDTree(p.drawing.places).query(marks_of(p, "tour")[0].shapes[0])[1] for p in panels]
    first, second = (set(tour_edges(ring.tolist())) for ring in rings)
    assert edges_of(panels[0], "differing") == first - second != set()
    assert edges_of(panels[1], "differing") == second - first
    assert "differing" in plate.legend


def test_figure_2b_is_a_hexagon_with_its_flaps_folded_in_and_the_gif_opens_it():
    plate = compose(preset("2"), FigureOptions("svg", "2"))
    folded, flat = plate.panels[1], plate.panels[3]
    assert edges_of(folded, "crease") == set(tour_edges(range(7, 13)))
    assert "783.0. Non-planar" in folded.caption and "786.4. Planar" in flat.caption
    assert not marks_of(flat, "back") and {"back", "crease"} <= set(plate.legend)
    assert len(edges_of(folded, "differing")) == 2
    frames = pages(preset("2")[0], "unfold", ("surface", "tour"), Look())
    backs = [sum(len(m.shapes) for m in f.drawings[0].marks if m.role == "back") for f in frames]
    assert (backs[0], backs[-1]) == (len(marks_of(folded, "back")[0].shapes), 0)
    assert all("783.0" in frame.text for frame in frames)


def test_the_back_and_the_front_differ_in_greyscale_and_in_both_themes():
    for theme, greyscale in product(("light", "dark"), (False, True)):
        colours = palette(Look(theme=theme), greyscale)
        front, back = (np.array(to_rgb(colours[name])) for name in ("front", "back"))
        assert np.abs(front - back).max() > 0.25


@pytest.mark.parametrize("cities", [4, 9])
def test_the_complete_input_is_one_picture_of_every_edge_and_a_few_triangles(cities):
    solution = solve(scattered(cities, 0), complex="complete")
    panel = compose([solution], FigureOptions("svg", "2")).panels[0]
    assert edges_of(panel, "candidate") == set(combinations(range(cities), 2))
    assert 1 <= len(edges_of(panel, "sample")) <= 3


def test_both_complexes_of_figure_2_have_the_same_rules():
    first = solve(surface.generate("hexagons", 7), drop=["tree", "euler"])
    second = solve_with_settings(first.instance, rival_settings(first, "greedy"))
    assert set(second.settings.drop) == {"tree", "euler"}
    panels = compose([first, second], FigureOptions("svg", "2")).panels
    assert all("Without the tree rule and the Euler filter" in p.caption for p in panels[1::2])


def test_the_net_has_the_numbers_and_the_creases_and_says_when_it_cannot_be_cut():
    (panel,) = compose(preset("net"), FigureOptions("svg", "net")).panels
    assert marks_of(panel, "name")[0].texts == [str(city) for city in range(1, 14)]
    assert len(edges_of(panel, "crease")) == 6 and "fold at the 6 creases" in panel.caption
    assert not marks_of(panel, "bad_fill")
    # A fan that swings to and fro by 100 degrees opens to more than a full turn.
    rim = [(r * np.cos(a), r * np.sin(a)) for r, a in enumerate(np.radians([0, 100] * 3), 5)]
    fan = solve(Instance.from_points([(0, 0), *rim]), complex=[(0, k, k + 1) for k in range(1, 6)])
    (panel,) = compose([fan], FigureOptions("svg", "net")).panels
    assert "lies over itself" in panel.caption and marks_of(panel, "bad_fill")


def test_a_net_that_only_a_triangle_of_no_area_holds_together_says_so():
    cities = Instance.from_points([(0, 0), (2, 0), (4, 0), (1, 1), (3, 1)])
    pinched = solve(cities, complex=[(0, 1, 2), (0, 1, 3), (1, 2, 4)])
    assert "2 pieces" in compose([pinched], FigureOptions("svg", "net")).panels[0].caption


def test_each_caption_of_figure_4_names_its_rule_and_both_costs():
    crowded, pinched = compose(preset("4"), FigureOptions("svg", "4")).panels
    assert "Without the manifold rule, 516.8 beats the tour's 522.1" in crowded.caption
    assert "Without the Euler filter, 642.4 beats the tour's 657.2" in pinched.caption


def test_the_bowtie_fills_its_panel_in_the_legends_colour():
    plate = compose(preset("4"), FigureOptions("svg", "4"))
    drawing = plate.panels[1].drawing
    marks = {mark.role: mark for mark in drawing.marks}
    covered = np.ptp(marks["surface"].shapes.reshape(-1, 2), axis=0)
    assert (covered > 0.8 * np.ptp(drawing.places, axis=0)).all()
    assert {"bowtie", "missed", "bad_fill"} <= set(plate.legend)
    assert marks["bad_fill"].style.opacity == 1


def test_figure_5_shows_the_worst_violation_and_the_cities_numbers():
    on_map, sticks, tour = compose(preset("5"), FigureOptions("svg", "5")).panels
    assert edges_of(on_map, "long_side") == {(5, 9)}
    assert marks_of(on_map, "short_cost")[0].texts == ["9", "6"]
    assert marks_of(sticks, "inequality")[0].texts == ["86 > 9 + 6"]
    assert "Of all 120 triples, 70 break" in sticks.caption
    assert len(marks_of(tour, "name")[0].texts) == 10 and marks_of(tour, "uncuttable")


def test_wishes_are_drawn_in_every_panel_or_said_to_be_left_out():
    instance = surface.generate("hexagons", 7)
    pin = instance.points[:3].mean(axis=0)
    first = solve(instance, outside=[pin])
    second = solve_with_settings(instance, rival_settings(first, rival_complex(first)))
    plate = compose([first, second], FigureOptions("svg", "2"))
    for panel in plate.panels:
        (mark,) = (mark for mark in panel.drawing.marks if mark.role == "pin_outside")
        assert mark.shapes[0, 0] == pytest.approx(pin)
    assert "pin_outside" in plate.legend
    assert plate.panels[3].caption.endswith("with 1 pin")
    assert "leaves out the pins" in render([first], FigureOptions("svg", "5")).warnings[0]


def test_a_required_edge_lies_over_the_tour_and_is_in_every_legend():
    solution = solve(scattered(8, 0), require_edges=[(0, 1)])
    plate = compose([solution], FigureOptions("svg"))
    roles = [mark.role for mark in plate.panels[0].drawing.marks]
    assert roles.index("tour") < roles.index("required_edge") < roles.index("city")
    assert "constrained delaunay complex" in plate.panels[0].caption
    for suffix in ("svg", "html"):
        assert b"Required edge" in render([solution], FigureOptions(suffix)).data


def test_the_command_draws_the_net(tmp_path):
    assert main(["figure", "--paper", "net", "-o", str(tmp_path / "net.svg")]) == 0
    assert "fold at the 6 creases" in (tmp_path / "net.svg").read_text(encoding="utf-8")
