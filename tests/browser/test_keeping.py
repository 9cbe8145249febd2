"""Work survives a restart, a reload and a lost connection."""

import re

from playwright.sync_api import expect

import surface
from surface.formats.tables import instance_csv
from tests.browser.relay import Relay
from tests.browser.server import serving, worker_of_long_solve
from tests.truth import scattered
from tests.waiting import gone, until

LEAVE_WITH_ANOTHER_ADDRESS = """(older) => {
  const newer = location.href;
  history.replaceState(null, "", older);
  addEventListener("pagehide", () => {
    const left = JSON.parse(sessionStorage["surface-farewell"]);
    left.link = new URL(newer).searchParams.get("s");
    sessionStorage["surface-farewell"] = JSON.stringify(left);
  });
}"""


def test_a_restart_loses_no_city_no_name_and_no_click(visit):
    with serving() as server:
        user = visit(server.url)
        user.sample("latitude_longitude")
        user.has_solved(24)
        user.choose("Complex", "greedy")
        user.page.mouse.click(*user.spot(0.02, 0.5))
        user.sees("25 cities")
    # While there is no server at all.
    user.page.mouse.click(*user.spot(0.02, 0.7))
    with serving(port=server.port):
        user.sees("26 cities")
        user.page.mouse.click(*user.spot(0.02, 0.3))
        user.has_solved(27)
        user.sees("27 cities")
        user.press("Undo")
        user.sees("26 cities")
        user.sees("Zürich")
        user.go("Build")
    with serving(port=server.port):
        user.is_connected()
        user.go("Explore")
        user.sees("latitude_longitude (edited): 26 cities, great-circle kilometres")
        expect(user.page.get_by_role("combobox", name="Complex")).to_have_value("greedy")


def test_a_reload_keeps_cities_too_many_for_a_link(visit):
    names = [f"{k * 0.618**7:.17f}" for k in range(330)]
    instance = surface.Instance.from_points(scattered(330, 0).points, labels=names)
    user = visit()
    user.upload("many.csv", instance_csv(instance))
    user.has_solved(330)
    user.page.mouse.click(*user.spot(0.02, 0.5))
    user.page.reload()
    user.sees("many (edited): 331 cities")
    assert "?s=" not in user.page.url


def test_a_reload_keeps_the_work_though_the_address_changes_as_the_page_ends(visit):
    user = visit()
    user.has_solved(36)
    user.page.mouse.click(*user.spot(0.02, 0.5))
    user.sees("37 cities")
    user.wait_until_idle()
    older = user.page.url
    user.page.mouse.click(*user.spot(0.02, 0.7))
    user.sees("38 cities")
    user.wait_until_idle()
    user.page.evaluate(LEAVE_WITH_ANOTHER_ADDRESS, older)
    user.page.reload()
    user.has_solved(38)


def test_a_solve_outlives_a_lost_connection(visit, server):
    connections, refused = [], []
    online = [True]

    def connect(route):
        if online[0]:
            connections.append((route, route.connect_to_server()))
        else:
            refused.append(route.url)
            route.close()

    user = visit(prepare=lambda page: page.route_web_socket(re.compile("ws:"), connect))
    user.upload("many.csv", instance_csv(scattered(2500, 5)))
    user.sees("many: 2500 cities")
    worker = worker_of_long_solve(server)
    online[0] = False
    for ends in connections:
        for end in ends:
            end.close(code=4000)
    until(lambda: user.two_frames() or sum(url.endswith("stream") for url in refused) >= 2)
    online[0] = True
    user.is_connected()
    clock = user.page.locator(".st-key-live_main").get_by_test_id("stText")
    expect(clock).not_to_have_text(clock.inner_text())
    assert not gone(worker.pid)
    user.press("Stop")
    user.sees("Stopped after")


def test_a_report_to_a_lost_session_does_not_outrank_the_edits_made_since(visit):
    relay = Relay()
    user = visit(prepare=relay.install)
    user.sample("latitude_longitude")
    user.has_solved(24)
    for cities, down in ((25, 0.5), (26, 0.7)):
        user.page.mouse.click(*user.spot(0.02, down))
        user.sees(f"{cities} cities")
    user.wait_until_idle()
    last_report = relay.last_with(b"epoch")
    user.page.goto(user.page.url.partition("?")[0])
    user.has_solved(26)
    # Streamlit itself does this after a restart, if the editor is still on the page.
    relay.server.send(last_report)
    user.wait_until_idle()
    user.page.mouse.click(*user.spot(0.02, 0.3))
    user.sees("27 cities")


def test_a_link_opens_though_its_page_is_left_at_once(visit):
    relay = Relay(holds_back=lambda message: b"recalled" in message and not relay.held_back)
    user = visit(prepare=relay.install)
    user.sample("twelve_cities")
    user.page.wait_for_function("document.cookie.includes('surface_kept')")
    user.page.reload()
    until(lambda: user.two_frames() or relay.held_back)
    # This clears the address, while the server still waits to hear what the browser has kept.
    user.go("Shape")
    user.sees("twelve_cities: 12 cities")


def test_each_tab_keeps_its_own_work_and_a_closed_ones_is_offered(visit, server):
    user = visit()
    user.has_solved(36)
    first = user.page
    user.click_cities(20)
    user.sees("my cities: 20 cities")
    second = user.open_tab(server.url)
    user.has_solved(36)
    user.upload("towns.csv", instance_csv(scattered(9, 0)))
    user.has_solved(9)
    for user.page, cities in ((first, 20), (second, 9)):
        user.page.goto(server.url)
        user.has_solved(cities)
        user.page.close()
    user.open_tab(server.url)
    user.sees("Bring back towns: 9 cities")
    user.menu("Samples")
    user.page.get_by_role("button", name="my cities · 20 cities").click()
    user.has_solved(20)


def test_an_example_and_a_reload_leave_the_earlier_cities_and_wishes_on_offer(visit):
    user = visit("/shape")
    user.has_solved(36)
    user.page.mouse.click(*user.centre("[data-triangle]:nth-child(12)"))
    user.sees("with 1 pin")
    user.press("Sheep and wolves")
    user.sees("sheep_and_wolves: ")
    user.page.reload()
    user.page.get_by_role("button", name="Bring back first_tour: 36 cities").click()
    user.sees("with 1 pin")


def test_an_edit_whose_report_never_ran_follows_the_visitor_to_another_page(visit):
    """A busy server drops a report if the click on a page's link is waiting behind it."""
    relay = Relay()
    user = visit(prepare=relay.install)
    user.click_cities(9)
    user.sees("9 cities")
    user.wait_until_idle()
    relay.holds_back = lambda message: b"editor_cities" in message
    user.page.mouse.click(*user.spot(0.02, 0.5))
    user.has_solved(10)
    length = user.page.locator(".st-key-result h3").inner_text()
    user.go("Anomalies")
    user.sees(f"All rules: {length.lower()}")
    user.counts("[data-city='10']", 2)


def test_edits_add_no_step_to_the_back_button(visit):
    user = visit("/shape")
    user.has_solved(36)
    user.go("Explore")
    for cities, down in ((37, 0.3), (38, 0.5), (39, 0.7)):
        address = user.page.url
        user.page.mouse.click(*user.spot(0.02, down))
        user.sees(f"{cities} cities")
        user.page.wait_for_url(lambda url, old=address: url != old)
    user.page.go_back()
    user.sees("Sheep and wolves")
    user.has_solved(39)


def test_after_a_reload_a_click_does_not_send_the_cities_again(visit):
    sent = []

    def listen(page):
        page.on("websocket", lambda socket: socket.on("framesent", lambda f: sent.append(len(f))))

    user = visit(prepare=listen)
    matrix = surface.Instance.from_matrix(scattered(150, 0).all_distances().round())
    user.upload("roads.csv", instance_csv(matrix))
    user.has_solved(150)
    user.page.reload()
    user.has_solved(150)
    user.wait_until_idle()
    assert max(sent) > 150 * 149
    sent.clear()
    user.switch("labels")
    assert 0 < max(sent) < 5_000


def test_undo_takes_back_a_tour_and_the_same_cities_come_without_it(user):
    cities = instance_csv(scattered(9, 0))
    user.upload("towns.csv", cities)
    for take_back in (lambda: user.press("Undo"), lambda: user.upload("towns.csv", cities)):
        user.sees("Shortest in this complex")
        user.upload("poor.tour", b"TOUR_SECTION\n1 2 3 4 5 6 7 8 9 -1")
        user.sees(re.compile(r"The given tour; [\d.]+% longer than one of"))
        take_back()
    user.sees("Shortest in this complex")
