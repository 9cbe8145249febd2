"""Find the shortest tour in a complex."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from surface.analysis.proof import Proof, run_proof
from surface.cli.running import require_writable, run_in_worker, solve_in_worker, write
from surface.cli.scene_options import add_solver, add_source, scene_from_options
from surface.common import limits
from surface.common.words import from_one, number
from surface.formats import scene
from surface.formats.tsplib_writer import write_tour
from surface.solver.solution import Solution


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    add_solver(parser)
    parser.add_argument(
        "--prove",
        action="store_true",
        help="then ask the complete graph, and repair the complex if it lost",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--tour", type=Path, metavar="OUT.tour", help="write the tour for TSPLIB")
    parser.add_argument(
        "--scene", type=Path, metavar="OUT.json", help="write a scene, for the app or for `figure`"
    )


def run(options: Namespace) -> int:
    scene_given = scene_from_options(options)
    require_writable(options.tour)
    require_writable(options.scene)
    if options.prove:
        limits.require_all_pairs(scene_given.instance.size)
    solution, proof = solve_in_worker(scene_given.instance, scene_given.settings), None
    if options.prove and solution.tour:
        seconds = scene_given.settings.time_limit
        proof = run_in_worker(run_proof, solution, seconds, seconds=seconds).latest or Proof(
            solution, solution.tour
        )
        solution = proof.repaired()
    if options.json:
        print(json.dumps(solution.to_json() | ({"proof": _proof_json(proof)} if proof else {})))
    else:
        print(_words(solution, proof))
    if options.tour and solution.tour:
        write(options.tour, write_tour(solution.instance, solution.tour).encode())
    elif options.tour:
        print(f"There is no tour, so {options.tour} was not written.", file=sys.stderr)
    if options.scene:
        write(
            options.scene,
            scene.dumps(scene.Scene(solution.instance, solution.settings, solution)).encode(),
        )
    return 0 if solution.found else 1


def _proof_json(proof: Proof) -> dict[str, object]:
    return {
        "length_before": proof.solution.length,
        "bound": proof.bound,
        "missing_edges": list(map(from_one, proof.missing_edges)),
    }


def _words(solution: Solution, proof: Proof | None) -> str:
    lines = []
    if proof:
        lines.append(
            f"Is {number(proof.solution.length or 0)} the shortest of all tours? {proof.claim}"
        )
        lines += [f"Missing edge: {a + 1} {b + 1}" for a, b in proof.missing_edges]
    value = solution.objective
    lines.append(
        solution.claim
        if value is None
        else f"{'Length' if solution.tour else 'Objective'} {number(value)}. {solution.claim}"
    )
    lines += [violation.message for violation in solution.violations]
    lines.append((proof.solution if proof else solution).statistics_text)
    if solution.tour:
        lines.append("Tour: " + " ".join(map(str, from_one(solution.tour))))
    return "\n".join(lines)
