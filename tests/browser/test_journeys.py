"""The three people whom the app is for."""

import io

import gpxpy
import openpyxl
from playwright.sync_api import expect
from pypdf import PdfReader

import surface
from surface.common.words import number
from surface.formats import samples
from surface.formats.link import pack
from surface.solver.settings import Settings

TABLET = {
    "viewport": {"width": 820, "height": 1180},
    "has_touch": True,
    "is_mobile": True,
    "color_scheme": "dark",
}


def test_a_lecturer(visit):
    user = visit()
    user.click_cities(10)
    user.has_solved(10)
    length = user.page.locator(".st-key-result h3").inner_text()
    user.go("Lesson")
    user.switch("Start the lesson")
    for key in ("ArrowRight", "PageDown", "PageDown"):
        user.counts("[data-task=open]", 1)
        expect(user.page.locator(".surface-canvas svg")).to_be_in_viewport(ratio=1)
        user.page.keyboard.press(key)
        user.counts("[data-task=done]", 1)
        user.page.keyboard.press(key)
    user.sees("Add triangles, side to side")
    user.go("Anomalies")
    user.sees(f"All rules: {length.lower()}")
    user.press("Euler")
    user.sees("City 1 is a bowtie")
    user.page.mouse.click(*user.centre("[data-city='1']"))
    user.sees("City 1: T + E − I = 2 + 4 − 4 = 2")
    user.go("Explore")
    student = visit(user.share_link())
    student.has_solved(10)
    student.sees(length)


def test_a_student_on_a_tablet(visit):
    instance = surface.generate("rings", 9)
    user = visit(f"/build?s={pack(instance, Settings())}", **TABLET)
    user.counts("[data-city]", 9)
    for triangle in surface.solve(instance).triangles:
        name = "-".join(str(city + 1) for city in triangle)
        user.page.touchscreen.tap(*user.centre(f"[data-candidate='{name}']"))
    user.sees("as short as the shortest in this complex")

    towns, book = samples.load("latitude_longitude"), openpyxl.Workbook()
    book.active.append(["Town", "Longitude", "Latitude"])
    for name, (latitude, longitude) in zip(towns.labels, towns.points.tolist(), strict=True):
        book.active.append([name, longitude, latitude])
    book.save(file := io.BytesIO())
    user.go("Explore")
    user.has_solved(9)
    user.upload("towns.xlsx", file.getvalue())
    user.sees("great-circle kilometres")
    user.sees(f"Length {number(surface.solve(towns).length)} km")
    user.page.touchscreen.tap(*user.spot(0.03, 0.5))
    user.has_solved(towns.size + 1)
    user.button("Eraser").tap()
    user.page.touchscreen.tap(*user.centre("[data-city]"))
    user.has_solved(towns.size)
    user.menu("Save and share")
    user.page.get_by_role("combobox", name="Start the listing at").fill("Zür")
    user.page.get_by_role("option", name="Zürich").click()
    user.sees("Zürich →")
    assert "Zürich" in user.download("Tour .csv").decode().splitlines()[1]
    stops = gpxpy.parse(user.download("GPX").decode()).routes[0].points
    assert (len(stops), stops[0].name, stops[-1].name) == (towns.size + 1, "Zürich", "Zürich")


def test_an_author(user, tsplib, tmp_path):
    user.upload("kroA100.tsp", (tsplib / "kroA100.tsp").read_bytes())
    user.sees("Length 21292")
    user.press("Is it the shortest of all tours?")
    user.sees("The shortest of all tours is 21282")
    user.sees("82–85")
    user.counts("[data-role=missing]", 1)
    user.press("Repair the complex")
    user.sees("Shortest of all tours")
    user.go("Figures")
    user.choose("Figure", "Fig. 2:")
    user.sees("--versus delaunay")
    pdf = user.download("Download kroA100.pdf")
    text = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert "length 21282" in text
    assert "length 21292" in text
    user.switch("TikZ")
    tikz = user.download("Download kroA100.tex")

    delaunay = surface.solve(surface.read(tsplib / "kroA100.tsp"))
    for name, downloaded in (("script.pdf", pdf), ("script.tex", tikz)):
        surface.figure(surface.prove(delaunay).repaired(), tmp_path / name, versus=delaunay)
        assert (tmp_path / name).read_bytes() == downloaded
