"""A person at the app, in the words that the tests use."""

from pathlib import Path

from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from surface.ui.live import solver_route
from tests.waiting import until

expect.set_options(timeout=40_000)
RUN_ENDED = ForwardMsg.FINISHED_SUCCESSFULLY
FRAGMENT_ENDED = ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY
SPOTS = [(0.1 + 0.8 * (k * 0.618 % 1), 0.1 + 0.8 * (k * 0.31 % 1)) for k in range(1, 21)]
CENTRE = r"""(selector) => {
  const shape = [...document.querySelectorAll(selector)].at(-1);
  const svg = shape.ownerSVGElement.getBoundingClientRect(), box = shape.getBBox();
  if (shape.dataset.city) return [svg.x + box.x + box.width / 2, svg.y + box.y + box.height / 2];
  const corners = shape.getAttribute("d").match(/[-\d.]+,[-\d.]+/g).map((c) => c.split(","));
  const mean = (k) => corners.reduce((sum, c) => sum + Number(c[k]), 0) / corners.length;
  return [svg.x + mean(0), svg.y + mean(1)];
}"""


def withhold_solver(page):
    """So that only the live channel can answer while a city is held."""
    page.route(f"**/{solver_route.PATH}", lambda route: route.abort())


class Visitor:
    def __init__(self, browser, url, prepare=None, **options):
        self.context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}} | options)
        self.requests, self.errors = [], []
        self.open_tab(url, prepare)

    def open_tab(self, url, prepare=None):
        self.page = self.context.new_page()
        # The statuses that would end the run which the page has asked for.
        self.awaited = ()
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.on("websocket", self.follow_runs)
        if prepare:
            prepare(self.page)
        self.page.goto(url)
        self.editor = self.page.get_by_label("City editor")
        return self.page

    def follow_runs(self, socket):
        """The page itself shows nothing between asking Streamlit for a run and that run's start."""

        def sent(frame):
            message = BackMsg.FromString(frame)
            run = message.rerun_script
            if message.HasField("rerun_script") and not run.is_auto_rerun:
                self.awaited = (RUN_ENDED, FRAGMENT_ENDED) if run.fragment_id else (RUN_ENDED,)

        def received(frame):
            message = ForwardMsg.FromString(frame)
            if message.HasField("script_finished") and message.script_finished in self.awaited:
                self.awaited = ()

        if socket.url.endswith("/stream"):
            socket.on("framesent", sent)
            socket.on("framereceived", received)

    def wait_until_idle(self):
        until(lambda: self.two_frames() or not self.awaited)
        expect(self.page.locator("[data-test-script-state=notRunning]")).to_be_attached()
        expect(self.page.get_by_test_id("stSkeleton")).to_have_count(0)
        expect(self.page.get_by_test_id("stException")).to_have_count(0)

    def sees(self, text):
        expect(self.page.get_by_text(text).locator("visible=true").first).to_be_visible()

    def counts(self, selector, count):
        expect(self.page.locator(selector)).to_have_count(count)

    def has_solved(self, cities):
        self.counts("[data-city]", cities)
        self.counts("[data-triangle]", cities - 2)
        self.counts("[data-tour]", 1)
        self.counts("[aria-label='City editor'][aria-busy=true]", 0)

    def is_connected(self):
        expect(self.page.locator("[data-test-connection-state=CONNECTED]")).to_be_attached()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True).locator("visible=true").first

    def press(self, name):
        self.button(name).click()
        self.wait_until_idle()

    def switch(self, text):
        self.page.get_by_text(text, exact=True).locator("visible=true").first.click()
        self.wait_until_idle()

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label, exact=True).first.click()
        self.page.get_by_role("option", name=option).last.click()
        self.wait_until_idle()

    def type(self, label, text):
        field = self.page.get_by_label(label, exact=True)
        field.fill(text)
        field.press("Tab")
        self.wait_until_idle()

    def go(self, title):
        """Not in one instant, as no hand can: the press itself sends the last edit."""
        self.page.get_by_role("link", name=title, exact=True).hover()
        self.page.mouse.down()
        self.two_frames()
        self.page.mouse.up()
        self.wait_until_idle()

    def menu(self, name):
        self.page.get_by_test_id("stPopoverButton").filter(has_text=name).locator(
            "visible=true"
        ).click()
        self.wait_until_idle()

    def sample(self, name):
        self.menu("Samples")
        self.page.locator(".st-key-sample_tiles").get_by_role("button", name=name).click()
        self.sees(f"{name}:")

    def upload(self, name, data, field=0):
        fields = self.page.locator("input[type=file]")
        expect(fields.nth(field)).to_be_enabled()
        held = fields.nth(field).element_handle()
        held.set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})
        # An empty field takes its place once the file has been read.
        self.page.wait_for_function("(field) => !field.isConnected", arg=held)
        self.wait_until_idle()

    def download(self, name):
        with self.page.expect_download() as caught:
            self.page.get_by_role("button", name=name).click()
        return Path(caught.value.path()).read_bytes()

    def spot(self, across, down):
        box = self.editor.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def centre(self, selector):
        """Of a city, or the centroid of a triangle, or the middle of an edge."""
        expect(self.page.locator(selector).last).to_be_attached()
        return self.page.evaluate(CENTRE, selector)

    def hold(self, city, *spots, steps=6):
        self.page.mouse.move(*self.centre(f"[data-city='{city}']"))
        self.page.mouse.down()
        for spot in spots:
            self.page.mouse.move(*self.spot(*spot), steps=steps)

    def drag(self, city, *spots):
        self.hold(city, *spots)
        self.page.mouse.up()

    def touch(self, *moments):
        """Each moment lists the fingers' places, from their landing until they lift."""
        screen = self.context.new_cdp_session(self.page)
        kinds = ["touchStart", *["touchMove"] * (len(moments) - 1), "touchEnd"]
        for kind, fingers in zip(kinds, [*moments, []], strict=True):
            points = [{"x": x, "y": y, "id": k} for k, (x, y) in enumerate(fingers)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def tour(self):
        """As on screen, with cities from 0."""
        cities = self.page.locator("[data-tour]").first.get_attribute("data-tour").split("-")
        return [int(city) - 1 for city in cities]

    def two_frames(self):
        """By then the page has painted whatever it had heard."""
        self.page.evaluate(
            "new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)))"
        )

    def click_cities(self, count):
        self.press("Clear")
        for x, y in [self.spot(*spot) for spot in SPOTS[:count]]:
            self.page.mouse.click(x, y)
            self.two_frames()

    def set_cell(self, across, row, text):
        """Of the page's table. `across` is in pixels, from the right if it is negative."""
        grid = self.page.get_by_test_id("stDataFrame")
        x = across % grid.bounding_box()["width"]
        grid.click(position={"x": x, "y": 35 * (row + 0.5)})
        self.page.keyboard.press("Enter")
        self.page.locator(".gdg-input").fill(text)
        self.page.keyboard.press("Enter")
        expect(grid.locator("td").get_by_text(text, exact=True).first).to_be_attached()

    def share_link(self):
        self.menu("Save and share")
        return self.page.get_by_test_id("stPopoverBody").locator("code").first.inner_text()
