import pytest
from playwright.sync_api import sync_playwright

from surface.drawing.surfaces import DEFAULT_LAYERS
from surface.formats import samples
from surface.formats.scene import Scene, dumps
from surface.solver.settings import Settings
from tests.browser.chromium import launch
from tests.browser.server import serving
from tests.browser.visitor import Visitor

OWN_ADDRESSES = ("http://127.0.0.1:", "http://tsp.localhost:", "data:", "blob:", "file:")


@pytest.fixture(scope="session")
def server():
    with serving("--workers", "1") as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visit(browser, request):
    """Opens a path or URL. No visit may raise in the browser or ask anything of the internet."""
    visitors = []

    def open_page(address="/", **options):
        url = (
            address
            if address.startswith(("http", "file:"))
            else request.getfixturevalue("server").url + address
        )
        visitors.append(Visitor(browser, url, **options))
        return visitors[-1]

    yield open_page
    for visitor in visitors:
        show_if_failed(visitor)
        close(visitor)
    for visitor in visitors:
        require_good_conduct(visitor)


@pytest.fixture(scope="session")
def open_app():
    """Holds the visitor that `user` hands from test to test."""
    return []


@pytest.fixture
def user(browser, server, open_app, request):
    """On Explore with the first cities. Loading Streamlit takes seconds, so tests share a page."""
    user = open_app.pop() if open_app else Visitor(browser, server.url)
    user.has_solved(36)
    user.wait_until_idle()
    failures = request.session.testsfailed
    yield user
    show_if_failed(user)
    if request.session.testsfailed > failures:
        close(user)
    else:
        start_afresh(user)
        open_app.append(user)
    require_good_conduct(user)


def start_afresh(user):
    user.page.mouse.up()
    user.wait_until_idle()
    user.page.keyboard.press("Escape")
    if not user.page.locator(".st-key-welcome").count():
        user.go("Explore")
    user.upload("first.json", dumps(Scene(samples.load(samples.FIRST), Settings())).encode())
    if not user.editor.count() or user.page.locator(".surface-why").count():
        user.switch("Edit")
    if user.page.locator(".st-key-solver details[open]").count():
        user.switch("Solver")
    for pill in user.page.locator("[class*=st-key-layers] button[aria-pressed]").all():
        layer = pill.inner_text()
        if (pill.get_attribute("aria-pressed") == "true") != (layer in DEFAULT_LAYERS):
            user.switch(layer)


def show_if_failed(visitor):
    """pytest shows what is printed only for a test that failed."""
    if not visitor.page.is_closed():
        print(visitor.page.url[:80], visitor.page.locator("body").inner_text()[:1500])


def close(visitor):
    """As a closed tab, whose solves end at once. A lost connection's would run on."""
    visitor.page.close()
    visitor.context.close()


def require_good_conduct(visitor):
    errors, visitor.errors = visitor.errors, []
    requests, visitor.requests = visitor.requests, []
    assert not errors
    assert not [url for url in requests if not url.startswith(OWN_ADDRESSES)]
