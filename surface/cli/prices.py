"""Price each triangle and edge of the best tour."""

import json
import math
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from surface.analysis.price_words import PriceWords, objective_name, scope_text
from surface.analysis.prices import Prices, prices
from surface.analysis.rivals import objection, scope
from surface.analysis.why import Part, no_prices_yet, rival_of
from surface.cli import built_triangles, interrupts, outputs, terminal
from surface.cli.running import run_in_worker, solve_in_worker
from surface.cli.scene_options import add_candidates, add_solver, scene_from_options
from surface.cli.source_options import add_source, input_files
from surface.cli.wish_options import add_wishes
from surface.formats.tables import to_csv
from surface.solver.solution import Solution

COLUMNS = ("kind", "a", "b", "c", "names", "chosen", "price")


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    add_candidates(parser)
    add_solver(parser)
    add_wishes(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object, and no CSV")
    parser.add_argument("--csv", type=Path, metavar="OUT.csv", help="write the CSV to a file")


def run(options: Namespace) -> int:
    outputs.require_writable(options.csv, inputs=input_files(options))
    given = scene_from_options(options)
    terminal.warn(built_triangles.left_out(given, "prices"))
    with interrupts.held() as ctrl_c:
        solution = given.solution or solve_in_worker(given.instance, given.settings, ctrl_c)
        if reason := objection(solution):
            terminal.say(reason)
            return 1
        seconds = given.settings.time_limit
        job = run_in_worker(_prices, solution, seconds, seconds=seconds, ctrl_c=ctrl_c)
        found = job.latest or no_prices_yet(solution)
        table = _csv(found)
        printed = None if options.csv else "\n".join(table.decode("utf-8-sig").splitlines())
        outputs.deliver(
            {options.csv: table} if options.csv else {}, _json(found) if options.json else printed
        )
    terminal.say(f"{scope_text(solution)} {PriceWords(found).summary()}".strip())
    if not found.finished:
        terminal.warn(["The search ended early, so some prices are absent."])
    return 0


def _prices(solution: Solution, seconds: float, on_progress: Callable[[Prices], object]) -> Prices:
    return prices(solution, time_limit=seconds, on_progress=on_progress)


def _priced(found: Prices) -> dict[str, list[tuple[Part, float]]]:
    columns = {
        "triangle": (found.triangles, found.triangle_prices),
        "edge": (found.edges, found.edge_prices),
    }
    return {
        kind: list(zip(map(tuple, parts.tolist()), values.tolist(), strict=True))
        for kind, (parts, values) in columns.items()
    }


def _csv(found: Prices) -> bytes:
    """A price is inf where nothing can flip it, and empty where it is not known."""
    words = PriceWords(found)
    rows: list[Any] = [COLUMNS]
    for kind, priced in _priced(found).items():
        for part, price in priced:
            numbers = [*map(words.instance.number, part), ""][:3]
            cell = "" if math.isnan(price) else "inf" if math.isinf(price) else price
            rows.append([kind, *numbers, words.name(part), int(part in words.held), cell])
    return to_csv(rows)


def _json(found: Prices) -> str:
    """JSON has no inf or NaN, so both are null, and `can_flip` tells them apart."""
    solution, words = found.solution, PriceWords(found)

    def numbers(part: Part) -> list[int]:
        return list(map(solution.instance.number, part))

    def entry(part: Part, price: float) -> dict[str, Any]:
        rival = rival_of(found, part) if math.isfinite(price) else None
        gained, lost = (list(map(numbers, e)) for e in words.swaps(rival)) if rival else ([], [])
        return {
            "cities": numbers(part),
            "chosen": part in words.held,
            "price": price if rival else None,
            "can_flip": None if math.isnan(price) else bool(rival),
            "rival": {"gains": gained, "loses": lost} if rival else None,
        }

    return json.dumps(
        {
            "solution": solution.to_json(),
            "objective": objective_name(solution),
            "over_all_tours": scope(solution) == "of all tours",
            "finished": found.finished,
            **{f"{kind}s": [entry(*row) for row in rows] for kind, rows in _priced(found).items()},
        }
    )
