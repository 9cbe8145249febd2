"""Whatever can be set on a page is in the visitor's work. A new control that is not fails here."""

import json
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import TimeoutError as PlaywrightTimeout

from surface.formats import link, samples
from surface.formats.scene import to_json
from surface.solver.settings import Settings

PAGES = {
    "Explore": "",
    "Shape": "shape",
    "Anomalies": "anomalies",
    "Build": "build",
    "Non-metric": "non_metric",
    "Compare": "compare",
    "Figures": "figures",
}
MENUS = ".st-key-stage [data-testid=stPopoverButton]:visible:enabled"
# These menus only ask what cities to make.
OTHER_CITIES = ("Samples", "Generate or paste", "Generate")
SOON_SECONDS = 15
# Each control that holds a value, as {name, kind, value}. It is marked so that it can be found.
CONTROLS = """() => {
  const kinds = {
    switch: "[role=radiogroup]", pill: "button[data-variant=pills]", toggle: "[type=checkbox]",
    menu: "[role=combobox]", slider: "[type=range]", number: "[type=number]",
    text: "input[type=text]:not([role=combobox])",
  };
  const places = "[data-testid=stMain], [data-testid=stPopoverBody]";
  const found = [];
  for (const [kind, selector] of Object.entries(kinds)) {
    for (const control of document.querySelectorAll(`:is(${places}) :is(${selector})`)) {
      const unseen = !(control.closest("label") ?? control).checkVisibility() || control.disabled;
      // A form's fields are the question to its button, and no state of the page.
      if (unseen || control.closest("[data-testid=stForm], [data-testid=stDataFrame]")) continue;
      const name = kind === "pill" ? control.innerText : control.ariaLabel ?? "";
      const value = {
        switch: () => control.querySelector("[aria-checked=true]")?.innerText ?? "",
        pill: () => control.ariaPressed,
        toggle: () => control.checked,
      }[kind]?.() ?? control.value;
      const options = [...control.querySelectorAll("[role=radio]")].map((o) => o.innerText);
      control.dataset.control = `${kind} ${name}`;
      found.push({ name: control.dataset.control, kind, value, options });
    }
  }
  return found;
}"""
TYPED = {
    "text Own size": "120mm",
    "text Grid": "1x1",
    "text Cities of an edge or a triangle": "1, 2",
}


def controls(user):
    user.wait_until_idle()
    return {control["name"]: control for control in user.page.evaluate(CONTROLS)}


def values(user):
    return {name: control["value"] for name, control in controls(user).items()}


def shared(user):
    """The scene in the address bar, which is written from the visitor's work."""
    token = parse_qs(urlsplit(user.page.url).query).get(link.PARAMETER)
    # The surface follows from the rest, and changes by itself while a solve runs.
    return token and to_json(replace(link.unpack(token[0]), solution=None))


def change(user, control, option=None):
    element = user.page.locator(f"[data-control={json.dumps(control['name'], ensure_ascii=False)}]")
    element = element.first
    match control["kind"]:
        case "switch":
            element.get_by_role("radio", name=option, exact=True).click()
        case "pill":
            element.click()
        case "toggle":
            element.press("Space")
        case "menu":
            choose_another(user, element)
            # A menu of several choices stays open.
            if user.page.get_by_role("listbox").count():
                user.page.keyboard.press("Tab")
        case "slider":
            at_end = float(control["value"]) >= float(element.get_attribute("max") or 100)
            element.press("Home" if at_end else "End")
        case "number" | "text":
            number = (
                str(int(float(control["value"] or 8)) + 1) if control["kind"] == "number" else ""
            )
            element.fill(number or TYPED.get(control["name"], "Hello"))
            element.press("Enter")


def choose_another(user, menu, tries=3):
    """Opens the list again if it has closed, as it can while a solve's result is laid out."""
    for left in reversed(range(tries)):
        menu.focus()
        menu.press("ArrowDown")
        try:
            user.page.get_by_role("option", selected=False).last.click(timeout=10_000)
            return
        except PlaywrightTimeout:
            if not left:
                raise
            controls(user)


def open_folds(user):
    while (closed := user.page.locator("details:not([open]) > summary:visible")).count():
        closed.first.click()
        user.wait_until_idle()


def next_change(user, tried):
    """A switch may hide other controls, so its options come after them."""
    found = controls(user).values()
    changes = [(control, None) for control in found if control["kind"] != "switch"]
    changes += [(c, option) for c in found for option in c["options"] if option != c["value"]]
    return next(((c, option) for c, option in changes if (c["name"], option) not in tried), None)


def change_all(user, tried, *, in_menu=False):
    while True:
        if not in_menu:
            open_folds(user)
        if not (found := next_change(user, tried)):
            return
        control, option = found
        tried |= {(control["name"], option), (control["name"], control["value"])}
        before = shared(user)
        change(user, control, option)
        user.wait_until_idle()
        assert is_soon(user, lambda old=before: shared(user) != old), f"{found} is not in the work"


def is_soon(user, condition):
    for _ in range(SOON_SECONDS * 10):
        if condition():
            return True
        user.page.wait_for_timeout(100)
    return False


def shows(user, expected):
    def matches():
        open_folds(user)
        return values(user) == expected

    is_soon(user, matches)
    assert values(user) == expected


@pytest.mark.parametrize("page", PAGES)
def test_every_control_outlasts_another_page_a_reload_a_link_and_a_scene(visit, server, page):
    cities = link.pack(samples.load("twelve_cities"), Settings())
    user = visit(f"/{PAGES[page]}?s={cities}")
    user.button("Talk").wait_for()
    tried = set()
    change_all(user, tried)
    for menu in user.page.locator(MENUS).all():
        if menu.inner_text().split("\n")[0] not in OTHER_CITIES:
            menu.click()
            change_all(user, tried, in_menu=True)
            user.page.keyboard.press("Escape")
    assert len(tried) > 2
    expected = values(user)
    address = user.page.url
    user.menu("Save this picture")
    scene = user.download("Scene of this view")
    user.page.keyboard.press("Escape")

    user.go("Lesson")
    user.go(page)
    shows(user, expected)
    # With no link in the address, only the browser's copy can bring it back.
    user.page.goto(f"{server.url}/{PAGES[page]}")
    shows(user, expected)

    receiver = visit(address)
    shows(receiver, expected)
    receiver.go("Build")
    receiver.upload("other.csv", b"0,0\n4,0\n4,3\n0,3")
    receiver.upload("view.json", scene)
    shows(receiver, expected)
