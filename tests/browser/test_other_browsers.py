"""A live figure and the lesson, opened from disk in Firefox and in WebKit, Safari's engine."""

import pytest

import surface
from surface.common.words import number
from tests.browser import other_browsers
from tests.browser.learner import lesson_folder

pytestmark = pytest.mark.slow
CITIES = surface.generate("uniform", 20, seed=4)
IS_SOLVED = "document.querySelector('[aria-label=\"City editor\"]').ariaBusy === 'false'"
KEEP_DOWNLOAD = """(Blob = class extends Blob {
  constructor(parts, options) { super(parts, options); window.saved = parts[0]; }
}, HTMLAnchorElement.prototype.click = () => {}, 0)"""


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def reader(request, tmp_path_factory):
    with getattr(other_browsers, request.param)(tmp_path_factory.mktemp("home")) as browser:
        yield browser


def test_a_live_figure_solves_a_drag(reader, tmp_path):
    surface.figure(surface.solve(CITIES), tmp_path / "tour.html", live=True)
    reader.open((tmp_path / "tour.html").as_uri())
    assert reader.wait_for("document.body.dataset.solver") == "ready", reader.text("#why-still")
    before = reader.text(".surface-readout h3")
    x, y = reader.centre("[aria-label='City editor']")
    reader.drag(reader.centre("[data-city='1']"), (x, y + 40), (x, y))
    reader.wait_for(f"{IS_SOLVED} && !document.querySelector('#save').disabled")
    reader.evaluate(KEEP_DOWNLOAD)
    reader.drag(reader.centre("#save"))
    (tmp_path / "saved.json").write_text(reader.wait_for("window.saved"))
    truth = surface.solve(surface.read(tmp_path / "saved.json"), complex="delaunay")
    assert before != reader.text(".surface-readout h3") == f"Length {number(truth.length)}"
    assert reader.text(".surface-readout .claim") == "Shortest in this complex."


def test_the_lesson_judges_a_click_and_solves_a_drag(reader):
    is_done = "document.querySelector('[data-task=done]') !== null"
    reader.open(f"{lesson_folder()}?step=manifold")
    reader.drag(reader.centre(".targets [aria-label='edge 1-2']"))
    reader.wait_for(is_done)
    reader.open(f"{lesson_folder()}?step=bowtie")
    x, y = reader.centre(".targets [aria-label='city 8']")
    top = reader.evaluate("document.querySelector('.surface-canvas').getBoundingClientRect().top")
    reader.drag((x, y), (x, (y + top) / 2), (x, top + 6))
    reader.wait_for(is_done)
    assert "is a bowtie" in reader.text("[data-part=reply]")


@pytest.mark.parametrize(
    ("step", "picture", "below"),
    [("", ".cards svg", ".cards h3"), ("speed", ".pictures svg:last-child", ".legends")],
)
def test_the_lessons_pictures_keep_to_their_cells(reader, step, picture, below):
    reader.open(f"{lesson_folder()}?step={step}")
    upper, lower = reader.box(picture), reader.box(below)
    assert upper["height"] > 60
    assert upper["bottom"] <= lower["top"]
