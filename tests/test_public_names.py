"""What holds for every public name: help with a true example, and InputError for bad input."""

import doctest
import inspect
import math
import warnings
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import surface
from surface import InputError, Instance

SQUARE = [(0, 0), (3, 0), (3, 4), (0, 4)]
TABLE = [[0, 1, 2], [1, 0, 4], [2, 4, 0]]
NAMED = {name: getattr(surface, name) for name in surface.__all__} | {
    "Instance.from_points": Instance.from_points,
    "Instance.from_matrix": Instance.from_matrix,
}
FUNCTIONS = [name for name, value in NAMED.items() if inspect.isroutine(value)]
JUNK = [
    *(None, -1, 2.5, math.nan, math.inf, 10**400, 1j, "", "junk", "a\0b.svg", b"junk", object()),
    *([], [None], ["junk"], [[]], [(1, "a")], [(0, 99)], [(0, 1, 99)], [[1, 2], [3]], {"a": 1}),
    np.array([1.5, 2.5]),
]


@pytest.fixture(autouse=True)
def a_file_to_read(scratch_folder):
    Path("square.csv").write_text("x,y\n0,0\n3,0\n3,4\n0,4")


@cache
def good_calls():
    """For each function, the least arguments that it takes."""
    square = Instance.from_points(SQUARE)
    solution = surface.solve(square)
    return {
        "check": (surface.check, {"size": 4, "triangles": [(0, 1, 2), (0, 2, 3)]}),
        "compare": (surface.compare, {"solution": solution}),
        "figure": (surface.figure, {"solution": solution, "path": "square.tex"}),
        "generate": (surface.generate, {"kind": "uniform"}),
        "moats": (surface.moats, {"instance": square}),
        "next_best": (surface.next_best, {"solution": solution}),
        "prices": (surface.prices, {"solution": solution}),
        "prove": (surface.prove, {"solution": solution}),
        "read": (surface.read, {"path": "square.csv"}),
        "relax": (surface.relax, {"instance": square}),
        "sheet": (surface.sheet, {"solution": solution}),
        "shrink": (surface.shrink, {"instance": square}),
        "solve": (surface.solve, {"instance": square}),
        "study": (surface.study, {"instances": [], "progress": False}),
        "trace": (surface.trace, {"instance": square}),
        "write_model": (surface.write_model, {"cities": square, "path": "square.lp"}),
        "widget": (surface.widget, {}),
        "Instance.from_points": (Instance.from_points, {"points": SQUARE}),
        "Instance.from_matrix": (Instance.from_matrix, {"matrix": TABLE}),
        "Region": (surface.Region, {"path": [(1, 1)], "radius": 1, "inside": True}),
        "distance": (square.distance, {"start": 0, "end": 1}),
        "tour_length": (square.tour_length, {"tour": [0, 1, 2, 3]}),
    }


@pytest.mark.parametrize("name", NAMED)
def test_help_has_an_example_that_runs(name):
    value = NAMED[name]
    assert ">>> " in value.__doc__
    namespace = vars(inspect.getmodule(value)).copy()
    examples = doctest.DocTestFinder().find(value, name, globs=namespace)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert sum(runner.run(example).failed for example in examples) == 0


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_names_every_parameter_and_the_error(name):
    function = NAMED[name]
    words = [*inspect.signature(function).parameters, "InputError"]
    assert [word for word in words if word not in function.__doc__] == []


def test_every_name_is_listed_and_documented():
    page = (Path(__file__).parents[1] / "docs" / "library.md").read_text("utf-8")
    assert [name for name in NAMED if f"`{name}`" not in page] == []
    assert set(surface.__all__) <= set(dir(surface))
    assert not hasattr(surface, "no_such_name")


@pytest.mark.parametrize("name", [*FUNCTIONS, "Region", "distance", "tour_length"])
def test_junk_in_any_argument_raises_no_other_error(name):
    function, good = good_calls()[name]
    faults = []
    for parameter in inspect.signature(function).parameters:
        for junk in JUNK:
            try:
                with suppress(InputError), warnings.catch_warnings(action="ignore"):
                    function(**good | {parameter: junk})
            except Exception as error:
                faults.append(f"{parameter}={junk!r:.20}: {error!r:.70}")
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    ("name", "bad", "cause"),
    [
        ("generate", {"seed": -1}, "seed"),
        ("generate", {"size": 4.5}, "whole number"),
        ("prove", {"solution": Instance.from_points(SQUARE)}, "Solution"),
        ("compare", {"solution": Instance.from_points(SQUARE)}, "Solution"),
        ("figure", {"solution": Instance.from_points(SQUARE)}, "Solution"),
        ("figure", {"path": "no/such/folder.tex"}, "folder"),
        ("read", {"path": "nowhere.csv"}, "nowhere.csv"),
        ("solve", {"instance": SQUARE}, "Instance"),
        ("solve", {"seed": -1}, "seed"),
        ("check", {"triangles": [(0, 1, 4)]}, "cit"),
    ],
)
def test_bad_input_is_refused_with_its_cause(name, bad, cause):
    function, good = good_calls()[name]
    with pytest.raises(InputError, match=cause):
        function(**good | bad)
