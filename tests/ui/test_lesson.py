import pytest

from surface import solve
from surface.drawing import identities
from surface.solver.strategy import solve_with_settings
from surface.ui.lesson import STEPS, beyond, idea, own_constraint, step_in_link, terms, view


def test_every_mark_names_a_term_and_every_symbol_has_a_meaning():
    texts = [text for step in STEPS.values() for text in step.rows + step.words]
    texts += [row for _, row in beyond.MODEL.values()]
    named = {name for text in texts for name, _, _ in terms.MARK.findall(text)}
    assert named == set(terms.TERMS)
    assert all(terms.TERMS[symbol].meaning for symbol in terms.symbols(texts))
    assert not any(set("[$") & set(terms.to_html(text)) for text in texts)


def test_the_words_of_a_step_bring_in_each_symbol_that_its_rows_use_first():
    known = set()
    for step in STEPS.values():
        known.update(terms.symbols(step.words))
        assert set(terms.symbols(step.rows)) <= known, step.title


def test_links_lead_to_steps():
    assert {name for name, _ in beyond.MODEL.values()} | set(view.QUESTIONS) <= set(STEPS)
    asked = ["1", "6", "13", "14", "cuts", ""]
    names = ["glue", "counts", "unfold", "problem", "cuts", "problem"]
    assert list(map(step_in_link, asked)) == names


def test_the_numbers_in_the_incidence_picture_add_up_to_the_length():
    solution = solve(idea.envelope())
    marks = identities.incidence_graph(solution, weights=True).marks
    numbers = [float(text.replace("−", "-")) for mark in marks for text in mark.texts or ()]
    assert sum(numbers) == pytest.approx(solution.length)


def test_the_program_shown_gives_the_surface_shown():
    names = {}
    exec(own_constraint.PROGRAM, names)
    shown = solve_with_settings(own_constraint.cities(), own_constraint.THIN)
    assert names["solution"].triangles == shown.triangles
    assert shown.length > solve(shown.instance).length
