"""Debian's Firefox and WebKit, which Playwright cannot drive, each behind the same few methods."""

import base64
import json
import os
import subprocess
import urllib.request
from contextlib import contextmanager, suppress

import psutil
from websockets.sync.client import connect

from tests.browser.server import serving
from tests.system import require_program
from tests.waiting import until

# Left alone, Firefox looks for updates and sends reports.
FIREFOX_PREFERENCES = {
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
}


class Browser:
    """A subclass has `open`, `evaluate`, `screenshot`, and `perform` for WebDriver's actions."""

    def wait_for(self, expression):
        return until(lambda: self.evaluate(expression))

    def text(self, selector):
        return self.evaluate(f"document.querySelector({json.dumps(selector)}).textContent")

    def box(self, selector):
        element = f"document.querySelector({json.dumps(selector)})"
        return self.wait_for(f"{element}?.getBoundingClientRect().toJSON()")

    def centre(self, selector):
        box = self.box(selector)
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, *onward):
        """With one place, it is a click."""
        first, *others = (
            {"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in (start, *onward)
        )
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self.perform([{"type": "pointer", "id": "mouse", "actions": [first, down, *others, up]}])


class Firefox(Browser):
    """By WebDriver BiDi, which Firefox speaks itself. Debian has no geckodriver."""

    def __init__(self, socket):
        self.socket = socket
        self.call("session.new", capabilities={})
        self.context = self.call("browsingContext.getTree")["contexts"][0]["context"]

    def call(self, method, **parameters):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": parameters}))
        reply = json.loads(self.socket.recv(60))
        assert reply["type"] == "success", reply
        return reply["result"]

    def open(self, url):
        self.call("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, expression):
        found = self.call(
            "script.evaluate",
            expression=f"JSON.stringify(({expression}) ?? null)",
            target={"context": self.context},
            awaitPromise=False,
        )
        assert found["type"] == "success", found
        return json.loads(found["result"]["value"])

    def perform(self, actions):
        self.call("input.performActions", context=self.context, actions=actions)

    def screenshot(self):
        shot = self.call("browsingContext.captureScreenshot", context=self.context)
        return base64.b64decode(shot["data"])


class WebKit(Browser):
    """By classic WebDriver."""

    def __init__(self, url):
        self.url = f"{url}/session"
        self.url += "/" + self.call("", capabilities={})["sessionId"]
        self.call("/window/rect", width=1200, height=800)

    def call(self, path, **parameters):
        body = json.dumps(parameters).encode() if parameters else None
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(self.url + path, body, 60) as reply:
            return json.load(reply)["value"]

    def open(self, url):
        self.call("/url", url=url)

    def evaluate(self, expression):
        return self.call("/execute/sync", script=f"return {expression}", args=[])

    def perform(self, actions):
        self.call("/actions", actions=actions)

    def screenshot(self):
        return base64.b64decode(self.call("/screenshot"))


@contextmanager
def firefox(home):
    require_program("firefox-esr")
    lines = (f'user_pref("{name}", {json.dumps(v)});\n' for name, v in FIREFOX_PREFERENCES.items())
    (home / "user.js").write_text("".join(lines))
    command = ("firefox-esr", "--headless", "--profile", str(home), "--remote-debugging-port")
    with (
        _running(command=command, env=os.environ | {"HOME": str(home)}) as server,
        connect(f"ws://127.0.0.1:{server.port}/session", proxy=None, max_size=None) as socket,
    ):
        yield Firefox(socket)


@contextmanager
def webkit(home):
    require_program("WebKitWebDriver")
    require_program("xvfb-run")
    # The driver takes its port only as --port=N, and WebKitGTK needs a screen.
    driver = 'exec xvfb-run -a -s "-screen 0 1280x900x24" WebKitWebDriver --port=$0'
    environment = os.environ | {"HOME": str(home), "TMPDIR": str(home)}
    with _running(command=("sh", "-c", driver), env=environment) as server:
        yield WebKit(server.url)


@contextmanager
def _running(**options):
    """A program that listens on a port. It ends with all that it started."""
    with serving(stderr=subprocess.DEVNULL, **options) as server:
        try:
            yield server
        finally:
            for process in server.process.children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    process.terminate()
