"""What a person at the editor waits for, timed inside Chromium, beside the first release."""

import math
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from statistics import median
from typing import Any

import numpy as np
from playwright.sync_api import sync_playwright

import surface
from benchmarks.measure import FIRST_RELEASE, Budget, first_release, header, row
from surface.formats.link import pack
from surface.formats.tables import instance_csv
from surface.solver.settings import Settings
from tests.browser.chromium import launch
from tests.browser.server import serving
from tests.browser.visitor import SPOTS, Visitor

# From a pointer event to the end of the first frame in which `ready` holds.
STOPWATCH = """([type, ready]) => {
  const holds = new Function(`return ${ready}`);
  window.waited = new Promise((resolve) => addEventListener(type, (event) => {
    const look = () => {
      if (holds()) setTimeout(() => resolve(performance.now() - event.timeStamp));
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  }, { once: true, capture: true }));
}"""
ANSWERED = "document.querySelector('[aria-label=\\'City editor\\']').ariaBusy === 'false'"
PROVEN = f"{ANSWERED} && !!document.querySelector('[data-triangle]')"
RECORD_FRAMES = """() => {
  window.frameTimes = [];
  const own = frameTimes;
  const record = (time) => {
    own.push(time);
    if (own === frameTimes) requestAnimationFrame(record);
  };
  requestAnimationFrame(record);
}"""
# As a hand would. Playwright's mouse waits for the browser to finish with each move.
MOVE_BY_THE_CLOCK = """async ([course, seconds]) => {
  const svg = document.querySelector("[aria-label='City editor']");
  const began = performance.now();
  for (let passed = 0; passed < seconds; passed = (performance.now() - began) / 1000) {
    const [clientX, clientY] = course[Math.floor(60 * passed) % course.length];
    svg.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY, pointerId: 1 }));
    await new Promise(requestAnimationFrame);
  }
}"""
DRAG_SECONDS = 8
STEPS = 40
MOTION_STEPS = 240
# Steps round the course. A steady drag at 60 frames a second moves 5 pixels in each.
MOVES = {"a move of 10 pixels": 120, "a jump of 30 pixels": STEPS}


def live(_: Budget) -> None:
    """Medians and 90th percentiles in milliseconds, where no other unit is given."""
    header("From", "To", "Cities", f"Release {FIRST_RELEASE}", "Now", "Now, 90th", "Ratio")
    with (
        first_release() as folder,
        _app(cwd=folder, env=os.environ | {"PYTHONPATH": str(folder)}) as visit,
    ):
        old_drags = {size: _drops(visit(size)) for size in (100, 200)}
        old_clicks = _clicks(visit(100), 100, PROVEN)
    with _app() as visit:
        for size in (100, 200):
            for move, steps in MOVES.items():
                moves = _moves(visit(size), steps)
                _row(f"{move} in a drag", "the proven surface", size, old_drags[size], moves)
        clicks = _clicks(visit(100), 100, PROVEN)
        _row("a click", "the proven surface", 100, old_clicks, clicks)
        rates = {size: _answers_a_second(visit(size)) for size in (100, 200, 500)}
    print("\nProven answers a second in a steady drag:", end=" ")
    print(", ".join(f"{rate:.0f} at {size} cities" for size, rate in rates.items()))


def heavy(_: Budget) -> None:
    """While the solver works on the same two cores."""
    header("Cities", "What", "Median, ms", "90th percentile, ms")
    with _app() as visit:
        user = visit(2000)
        _hold(user)
        _spread(2000, "a frame of a drag", _frames(user))
        user.page.mouse.up()
        tour = "document.querySelectorAll('[data-triangle]').length === 1999"
        margin = [(0.012, 0.1 * k) for k in range(1, 6)]
        _spread(2000, "a click to a valid tour", _clicks(user, 2000, tour, margin))

        user = visit(20_000)
        user.page.mouse.move(*user.spot(0.005, 0.5))
        user.page.mouse.down()
        _spread(20_000, "a frame of a pan", _frames(user))
        user.page.mouse.up()
        user.page.evaluate(RECORD_FRAMES)
        for step in range(60):
            user.page.mouse.wheel(0, -30 if step < 40 else 30)
        _spread(20_000, "a frame of a zoom", np.diff(user.page.evaluate("frameTimes")).tolist())


@contextmanager
def _app(**popen: Any) -> Iterator[Any]:
    """Gives a function that opens so many cities, in place of the last tab."""
    with serving(**popen) as server, sync_playwright() as playwright:
        browser = launch(playwright)

        def visit(size: int) -> Visitor:
            for context in browser.contexts:
                context.close()
            instance = surface.generate("uniform", size)
            if size <= 500:
                user = Visitor(browser, f"{server.url}/?s={pack(instance, Settings())}")
                user.sees("Shortest in this complex")
            else:
                user = Visitor(browser, server.url)
                user.upload("many.csv", instance_csv(instance))
                user.sees("Best so far")
            user.page.wait_for_timeout(1500)
            return user

        yield visit


def _course(user: Visitor, steps: int) -> list[tuple[float, float]]:
    """Once round an ellipse that spans most of the map."""
    left, top = user.spot(0, 0)
    right, bottom = user.spot(1, 1)
    turns = (2 * math.pi * step / steps for step in range(steps))
    shares = ((0.5 + 0.25 * math.cos(turn), 0.5 + 0.35 * math.sin(turn)) for turn in turns)
    return [(left + (right - left) * u, top + (bottom - top) * v) for u, v in shares]


def _hold(user: Visitor) -> None:
    user.page.mouse.move(*user.centre("[data-city='1']"))
    user.page.mouse.down()
    user.page.mouse.move(*user.spot(0.75, 0.52))
    user.page.wait_for_timeout(300)


def _drops(user: Visitor) -> list[float]:
    """The first release answers only when the city is let go."""
    waits = []
    for spot in _course(user, STEPS)[::2]:
        user.page.mouse.move(*user.centre("[data-city='1']"))
        user.page.mouse.down()
        user.page.mouse.move(*spot, steps=2)
        user.page.evaluate(STOPWATCH, ["pointerup", PROVEN])
        user.page.mouse.up()
        waits.append(user.page.evaluate("window.waited"))
        user.wait_until_idle()
    return waits


def _moves(user: Visitor, steps: int) -> list[float]:
    _hold(user)
    waits = []
    for spot in _course(user, steps):
        user.page.evaluate(STOPWATCH, ["pointermove", PROVEN])
        user.page.mouse.move(*spot)
        waits.append(user.page.evaluate("window.waited"))
        user.page.wait_for_timeout(120)
        assert "Shortest" in user.page.locator(".st-key-result").inner_text()
    return waits


def _clicks(
    user: Visitor, size: int, ready: str, spots: Sequence[tuple[float, float]] = SPOTS
) -> list[float]:
    waits = []
    for spot in spots:
        user.page.evaluate(STOPWATCH, ["pointerup", ready])
        user.page.mouse.click(*user.spot(*spot))
        wait = user.page.evaluate("window.waited")
        # Unless the click fell on a city.
        if user.page.locator("[data-city]").count() > size:
            waits.append(wait)
            user.wait_until_idle()
            user.press("Undo")
            user.has_solved(size)
    return waits


def _answers_a_second(user: Visitor) -> float:
    _hold(user)
    user.page.evaluate("""() => {
        window.proven = 0;
        const parse = JSON.parse;
        JSON.parse = (text) => {
            const reply = parse(text);
            proven += Boolean(reply?.answer?.proven);
            return reply;
        };
    }""")
    user.page.evaluate(MOVE_BY_THE_CLOCK, [_course(user, MOTION_STEPS), DRAG_SECONDS])
    return float(user.page.evaluate("proven") / DRAG_SECONDS)


def _frames(user: Visitor) -> list[float]:
    course = _course(user, MOTION_STEPS)
    user.page.evaluate(RECORD_FRAMES)
    for spot in course:
        user.page.mouse.move(*spot)
    return list(np.diff(user.page.evaluate("frameTimes")))


def _row(start: str, end: str, size: int, old: Sequence[float], new: Sequence[float]) -> None:
    times = (f"{time:.0f}" for time in (median(old), median(new), np.percentile(new, 90)))
    row(start, end, size, *times, f"{median(old) / median(new):.1f}")


def _spread(size: int, what: str, times: Sequence[float]) -> None:
    row(f"{size:,}", what, *(f"{time:.0f}" for time in np.percentile(times, [50, 90])))


SECTIONS = {"live": live, "heavy": heavy}
SELF_CONTAINED = set(SECTIONS)
