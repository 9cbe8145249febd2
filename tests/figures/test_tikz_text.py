"""The text that TeX sets stays on the page and clear of other text, in each font."""

import subprocess
from itertools import combinations

import pytest
import shapely
from pypdf import PdfReader

import surface
from surface import Look
from surface.formats import samples
from tests.system import require_program


def compiled_boxes(tex):
    """The page, and each run of text with its box, from the widths in the compiled fonts."""
    subprocess.run(
        ["pdflatex", "-halt-on-error", tex.name], cwd=tex.parent, check=True, capture_output=True
    )
    page = PdfReader(tex.with_suffix(".pdf")).pages[0]
    boxes, state = [], {}

    def follow(operator, operands, canvas, text):
        if operator == b"Tf":
            state.update(font=page["/Resources"]["/Font"][operands[0]], size=float(operands[1]))
        if operator != b"TJ":
            return
        font, size = state["font"], state["size"]
        codes = b"".join(part.original_bytes for part in operands[0] if not is_kern(part))
        width = sum(font["/Widths"][code - font["/FirstChar"]] for code in codes)
        width -= sum(float(part) for part in operands[0] if is_kern(part))
        scale = canvas[0]
        x, y = canvas[4] + scale * text[4], canvas[5] + scale * text[5]
        right, top = x + scale * size * width / 1000, y + scale * size * 0.7
        # A character of another font, such as an apostrophe, goes on where the text left off.
        if boxes and (x, y) == pytest.approx((boxes[-1].bounds[2], boxes[-1].bounds[1]), abs=0.01):
            x = boxes.pop().bounds[0]
        boxes.append(shapely.box(x, y, right, top))

    page.extract_text(visitor_operand_before=follow)
    return shapely.box(*page.mediabox), boxes


def is_kern(part):
    return isinstance(part, int | float)


def assert_legible(tex, least):
    page, boxes = compiled_boxes(tex)
    assert len(boxes) >= least
    assert all(page.contains(box) for box in boxes)
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize(
    ("font", "points"), [("serif", 7), ("serif", 8), ("sans-serif", 8), ("monospace", 8)]
)
def test_captions_of_four_small_panels(tmp_path, font, points):
    require_program("pdflatex")
    cities = surface.generate("uniform", 14)
    first, second = (surface.solve(cities, complex=name) for name in ("delaunay", "greedy"))
    look = Look(size="column", font=font, font_size=points)
    surface.figure(first, tmp_path / "f.tex", versus=second, look=look)
    assert_legible(tmp_path / "f.tex", 8)


@pytest.mark.filterwarnings("ignore:Labels left out")
def test_names_on_a_map_even_in_a_document_with_a_wider_font(tmp_path):
    require_program("pdflatex")
    tex = tmp_path / "f.tex"
    look = Look(size="column", font="serif")
    layers = ["surface", "tour", "labels"]
    surface.figure(surface.solve(samples.load("italy")), tex, layers=layers, look=look)
    assert_legible(tex, 15)
    tex.write_text(tex.read_text().replace(r"\rmfamily", r"\ttfamily"))
    assert_legible(tex, 15)


def test_a_font_that_is_not_installed_is_warned_of(tmp_path):
    solution = surface.solve(samples.load("bowtie"))
    with pytest.warns(UserWarning) as caught:
        surface.figure(solution, tmp_path / "f.tex", look=Look(font="No Such Font"))
    assert "No Such Font is not installed" in str(caught[0].message)
