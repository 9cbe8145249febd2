import pytest
import shapely
from playwright.sync_api import expect

from surface import solve
from surface.common.words import number
from surface.formats import samples
from tests.wish_truth import ENVELOPE

CITIES = samples.load(samples.FIRST)
# The corners, and then the middle, of ENVELOPE.
BOX = "x,y\n" + "\n".join(f"{x},{y}" for x, y in ENVELOPE.points)


def tour_on_screen(user):
    return shapely.Polygon([user.centre(f"[data-city='{city + 1}']") for city in user.tour()])


def on_screen(user, x, y):
    """A place of ENVELOPE."""
    left, bottom = user.centre("[data-city='1']")
    right, top = user.centre("[data-city='3']")
    return left + x / 8 * (right - left), bottom + y / 6 * (top - bottom)


def drag(user, start, end):
    user.page.mouse.move(*start)
    user.page.mouse.down()
    user.page.mouse.move(*end, steps=8)
    user.page.mouse.up()


@pytest.fixture
def on_the_box(user):
    user.upload("box.csv", BOX.encode())
    user.has_solved(5)
    user.go("Shape")
    user.sees("Area 36")
    user.button("Outside").click()
    return user


def test_a_pin_opens_a_bay_and_follows_to_other_pages(visit):
    user = visit("/shape")
    user.has_solved(36)
    pin = user.centre("[data-triangle]:nth-child(12)")
    assert tour_on_screen(user).contains(shapely.Point(pin))
    user.page.mouse.click(*pin)
    user.sees("Shortest in this complex, with 1 pin.")
    assert not tour_on_screen(user).contains(shapely.Point(pin))
    user.sees("Against the free optimum: length +")
    user.sees("Pin 1 outside")
    user.go("Explore")
    user.sees("with 1 pin")
    user.counts("[data-role=pin_outside] path", 1)
    user.go("Anomalies")
    user.switch("My cities")
    user.sees("leaves out your wishes")
    user.counts("[data-role=pin_outside] path", 0)
    user.page.reload()
    user.go("Shape")
    user.sees("with 1 pin")


def test_pins_are_dragged_and_deleted_and_a_conflict_is_marked_and_undone(on_the_box):
    user = on_the_box
    for place in ((1, 3), (4, 1)):
        user.page.mouse.click(*on_screen(user, *place))
    user.sees("no tour has pin 1 outside and pin 2 outside at once")
    user.counts("[data-role=conflict] path", 2)
    user.button("Undo").click()
    user.sees("Length 32")
    user.sees("x(1-4-5) = 0")
    user.counts("[data-role=conflict] path", 0)
    drag(user, on_screen(user, 1, 3), on_screen(user, 4, 5))
    user.sees("x(3-4-5) = 0")
    user.sees("Length 30")
    user.page.mouse.click(*on_screen(user, 4, 5), button="right")
    user.sees("No pin or edge yet")


def test_a_brush_an_edge_and_a_limit(on_the_box):
    user = on_the_box
    drag(user, on_screen(user, 7, 2), on_screen(user, 7, 4))
    user.sees("with 1 region")
    user.sees("x(2-3-5) = 0")
    user.button("Edge").click()
    user.page.mouse.click(*on_screen(user, 4, 0))
    user.sees("no tour has region 1 outside and edge 1–2 unused at once")
    user.button("Clear wishes").click()
    user.page.mouse.click(*user.centre("[data-city='1']"))
    user.page.mouse.click(*user.centre("[data-city='3']"))
    user.sees("b(1-3) = 1")
    user.button("Undo").click()
    user.menu("Area limits")
    user.type("At least", "37")
    user.sees("no tour has an area of at least 37")


def test_the_objective_by_button_slider_and_plot(visit):
    user = visit("/shape")
    user.has_solved(36)
    user.button("Greatest area").click()
    user.sees(f"Area {number(solve(CITIES, maximise='area').area)}")
    user.sees("Greatest area in this complex.")
    user.page.get_by_label("Thin to fat").press("Home")
    user.sees("Least length +")
    user.sees("click a dot")
    thinnest = f"area {number(solve(CITIES, minimise='area').area)}"
    expect(user.page.locator("[data-optimum='1']")).to_contain_text(thinnest)
    user.page.locator("[data-optimum='1']").click(force=True)
    user.sees("Least area in this complex.")


def test_a_matrix_takes_edges_alone(user):
    user.sample("non_metric")
    user.go("Shape")
    user.sees("a distance matrix has no plane")
    expect(user.button("Outside")).to_be_disabled()
    for city in (1, 2):
        user.page.mouse.click(*user.centre(f"[data-city='{city}']"))
    expect(user.page.get_by_label("The rows that the wishes add")).to_contain_text("b(1-2) = 1")
