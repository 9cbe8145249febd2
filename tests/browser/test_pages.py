import json
import shlex

from playwright.sync_api import expect

from surface import solve
from surface.cli import main
from surface.common.words import number, percent
from surface.drawing.surfaces import tag
from surface.figures.presets import PRESETS
from surface.formats import link, samples
from surface.formats.scene import Built, Scene, dumps
from surface.lesson import STEPS
from surface.problem.complexes import RECIPES
from surface.solver.settings import Settings
from surface.views.build import SAMPLE


def test_build_hints_finishes_and_refuses(visit):
    user = visit("/build")
    user.switch("greedy")
    user.sees(RECIPES["greedy"].summary)
    user.press("Hint")
    user.counts("[data-role=hint]", 1)
    user.press("Finish it for me")
    user.sees("as short as the shortest in this complex")
    user.page.mouse.click(*user.centre("[data-candidate]"))
    user.sees("Not a tour yet")
    user.press("Finish it for me")
    user.sees("No tour in this complex that keeps")


def test_a_teacher_sees_what_a_student_built(visit):
    towns = samples.load("latitude_longitude")
    best = solve(towns, complex="greedy")
    longer = solve(towns, complex="greedy", maximise="area")
    unfinished = Scene(towns, Settings(), built=(Built("greedy", longer.triangles[1:]),))
    student = visit(f"/build?s={link.pack_scene(unfinished)}")
    student.sees("Not a tour yet")
    student.page.mouse.click(*student.centre(f"[data-candidate='{tag(longer.triangles[0])}']"))
    gap = percent(longer.length / best.length - 1)
    verdict = f"A tour, {gap} above the shortest in this complex ({number(best.length)} km)."
    student.sees(verdict)
    student.page.reload()
    student.sees(verdict)
    address = student.share_link()
    handed_in = student.download("Scene")

    teacher = visit(address)
    teacher.sees(verdict)
    expect(teacher.page.locator(".st-key-checklist").get_by_text("✓")).to_have_count(4)
    teacher.counts("[data-triangle]", towns.size - 2)
    on_the_example = Built("delaunay", solve(samples.load(SAMPLE)).triangles[:3], SAMPLE)
    teacher.upload("other.json", dumps(Scene(towns, Settings(), built=(on_the_example,))).encode())
    teacher.counts("[data-city]", 12)
    teacher.counts("[data-triangle]", 3)
    teacher.go("Explore")
    teacher.upload("homework.json", handed_in)
    teacher.sees(verdict)


def test_a_matrix_works_on_every_page(visit):
    user = visit()
    user.sample("non_metric")
    user.sees("Length 189")
    user.go("Anomalies")
    user.counts("[data-city]", 20)
    user.go("Build")
    user.counts("[data-city]", 10)
    user.go("Figures")
    user.sees("Download non_metric.pdf")
    user.go("Lesson")
    user.switch("Start the lesson")
    user.switch("My cities")
    for step in list(STEPS.values())[1:]:
        user.button("Next").click()
        expect(user.page.get_by_role("heading", name=step.title)).to_be_visible()
        user.counts("[data-part=ask]:has-text('Solving')", 0)


def test_pages_can_be_left_in_the_middle_of_a_solve(visit):
    user = visit()
    user.sample("long_solve")
    for title in ("Figures", "Anomalies", "Compare", "Lesson", "Explore"):
        user.go(title)
    user.has_solved(900)


def test_every_preset_has_a_preview(visit):
    user = visit("/figures", viewport={"width": 1024, "height": 768})
    for paper in PRESETS:
        user.choose("Figure", f"Fig. {paper}:")
        user.sees(f"Download figure_{paper}.pdf")
        user.counts(".st-key-preview img", 1)
        expect(user.page.locator("code:visible")).to_be_in_viewport(ratio=1)
    user.switch("HTML")
    tools = user.page.frame_locator(".st-key-preview iframe").locator(".modebar-btn")
    expect(tools.first).to_be_attached()
    assert "Share" not in tools.evaluate_all("all => all.map((b) => b.dataset.title).join()")


def test_the_shown_command_makes_the_downloaded_figure(user, tmp_path, monkeypatch):
    user.click_cities(8)
    user.has_solved(8)
    user.go("Figures")
    user.choose("Figure", "Fig. 2:")
    for choice in ("SVG", "One column", "Greyscale", "labels", "Captions"):
        user.switch(choice)
    user.menu("Look")
    user.switch("Dark")
    user.type("Own size", "huge")
    user.sees("Unknown size")
    user.type("Points", "11")
    user.page.keyboard.press("Escape")
    user.sees("--theme dark --size column --font-size 11")
    user.type("Panel 1", "-50% of $x_1$")
    user.sees("--caption=-50%")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my_cities.scene.json").write_bytes(user.download("Scene for the command"))
    assert main(shlex.split(user.page.locator("code:visible").inner_text())[1:]) == 0
    assert (tmp_path / "my_cities.svg").read_bytes() == user.download("Download my_cities.svg")
    assert json.loads((tmp_path / "my_cities.scene.json").read_text())["look"]["theme"] == "dark"
    user.page.reload()
    user.sees("--theme dark")
