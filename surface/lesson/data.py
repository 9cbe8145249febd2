"""What a host hands the player: the Lesson and the Setups of web/types.js."""

import inspect
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any

from surface.common.errors import InputError
from surface.drawing.painters.browser_painter import encode_style
from surface.drawing.style import STYLES
from surface.lesson import ADDRESSES, CHAPTERS, STEPS, examples
from surface.lesson.step import Chapter, Setup, Step, Unsuited
from surface.lesson.terms import LEGEND, TERMS, to_html
from surface.problem.instance import Instance

WEB = Path(__file__).with_name("web")
# The words above the chapters, on the first screen.
CONTENTS = Step(
    title="How triangles find the shortest tour",
    task="",
    ask=("Each step sets you a small task in a picture, and then explains it. Begin anywhere.",),
    example=examples.twelve_cities,
    setup=lambda _: {},
)


@cache
def lesson() -> dict[str, Any]:
    """The text of every step. It needs no solve, so a host can show it at once."""
    return {
        "steps": [
            _words(step) | {"name": name, "chapter": chapter.title}
            for chapter in CHAPTERS
            for name, step in chapter.steps.items()
        ],
        "chapters": [
            {name: getattr(chapter, name) for name in ("title", "minutes", "summary", "cover")}
            for chapter in CHAPTERS
        ],
        "contents": _words(CONTENTS) | {"name": "", "chapter": ""},
        "addresses": ADDRESSES,
        "terms": {name: asdict(term) for name, term in TERMS.items()},
        "legend": LEGEND,
        "styles": {role: encode_style(style) for role, style in STYLES.items()},
    }


@cache
def style_sheet() -> str:
    return (WEB / "lesson.css").read_text(encoding="utf-8")


@cache
def example_setups(chapter: Chapter) -> dict[str, Setup]:
    return {name: step.setup(step.example()) for name, step in chapter.steps.items() if step.task}


def own_setup(name: str, instance: Instance) -> Setup | str:
    """A step's setup on the visitor's cities, or the reason why it keeps its example."""
    step = STEPS[name]
    # The lesson shows the model with nothing added.
    instance = replace(instance, fixed_edges=())
    try:
        if not 3 <= instance.size <= step.max_cities:
            raise Unsuited(f"This takes 3 to {step.max_cities} cities and you have {instance.size}")
        if instance.has_missing_edges:
            raise Unsuited("This needs a distance between every two cities")
        return step.setup(instance) | {"unit": f" {instance.unit}".rstrip()}
    except (Unsuited, InputError) as reason:
        return f"{str(reason).rstrip('.')}, so here is the example."


def _words(step: Step) -> dict[str, Any]:
    return {
        "title": step.title,
        "task": step.task,
        "ask": _paragraphs(step.ask),
        "ownAsk": _paragraphs(step.own_ask or step.ask),
        "hint": to_html(step.hint),
        "tally": to_html(step.tally),
        "replies": {name: to_html(text) for name, text in step.replies.items()},
        "explanation": _paragraphs(step.explanation),
        "derivation": _paragraphs(step.derivation),
        "takesOwn": bool(step.max_cities),
        "source": inspect.getsource(step.source) if step.source else "",
        "page": step.page,
    }


def _paragraphs(texts: tuple[str, ...]) -> str:
    return "".join(f"<p>{to_html(text)}</p>" for text in texts)
