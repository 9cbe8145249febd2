"""Find the shortest tour in a complex."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from surface.analysis.advice import if_adaptive_is_better
from surface.analysis.conflict import smallest_conflict
from surface.analysis.proof import Proof, is_shut_out, require_provable, run_proof
from surface.cli import built_triangles, interrupts, outputs, terminal, unused_flags, wish_options
from surface.cli.running import run_in_worker, solve_in_worker
from surface.cli.scene_options import add_candidates, add_solver, scene_from_options
from surface.cli.source_options import add_source, input_files
from surface.common.errors import InputError
from surface.common.words import amount
from surface.formats import model_writer, routes, scene
from surface.formats.model_file import model_file
from surface.formats.tsplib_writer import write_tour
from surface.milp.status import Status
from surface.problem.complexes import RECIPES
from surface.solver.solution import Solution


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    add_candidates(parser)
    add_solver(parser)
    wish_options.add_wishes(parser)
    parser.add_argument(
        "--prove",
        action="store_true",
        help="then ask the complete graph, and repair the complex if it lost",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--tour", type=Path, metavar="OUT.tour", help="write the tour for TSPLIB")
    parser.add_argument(
        "--route",
        type=Path,
        metavar="OUT.gpx",
        help="write the tour for maps: .gpx, .geojson, .kml",
    )
    parser.add_argument(
        "--start", metavar="CITY", help="list the tour from this city, by number or name"
    )
    parser.add_argument(
        "--scene", type=Path, metavar="OUT.json", help="write a scene, for the app or for `figure`"
    )
    parser.add_argument(
        "--write-model", type=Path, metavar="OUT.lp", help="write the MILP, as .lp or .mps"
    )


def run(options: Namespace) -> int:
    given = scene_from_options(options)
    _require_writable(options)
    start = 0 if options.start is None else given.instance.city_called(options.start)
    if options.route and (
        reason := routes.why_not(given.instance, routes.format_of(options.route))
    ):
        raise InputError(reason)
    if options.prove:
        require_provable(given.instance.size, given.settings)
    model = None
    if options.write_model:
        suffix = model_writer.format_of(options.write_model)
        if unsolved := model_writer.unsolved(given.instance, given.settings):
            model = model_file(unsolved, suffix)
    terminal.warn(built_triangles.left_out(given, "solve"))
    _warn_of_other_candidates(given)
    with interrupts.held() as ctrl_c:
        solution = solve_in_worker(given.instance, given.settings, ctrl_c)
        files = _model_file(options.write_model, model, solution)
        proof = _prove(solution, ctrl_c) if options.prove else None
        solution = (proof.repaired() if proof else solution).starting_at(start)
        result = _json(solution, proof) if options.json else _words(solution, proof)
        outputs.deliver(files | _files(given, solution, options), result)
        if solution.status == Status.INFEASIBLE and solution.settings.wishes:
            _name_the_conflict(solution, ctrl_c)
    if not (proof or ctrl_c.pressed) and (advice := if_adaptive_is_better(solution)):
        terminal.say(f"{advice.warning} Try --complex adaptive.")
    if not solution.tour:
        unused_flags.warn(options, ["start"], "there is no tour")
    return 0 if solution.found else 1


def _require_writable(options: Namespace) -> None:
    """`--scene` may update the scene that was read. Nothing else may replace an input."""
    inputs = input_files(options)
    others = (options.tour, options.route, options.write_model)
    outputs.require_writable(*others, options.scene)
    for path in filter(None, others):
        outputs.require_not_input(path, inputs)
    if options.scene:
        outputs.require_not_input(options.scene, inputs[1:] if options.source_is_scene else inputs)


def _warn_of_other_candidates(given: scene.Scene) -> None:
    """A live figure may break a tie between two triangulations the other way."""
    saved = given.solution
    if saved and saved.complex.name in RECIPES and not scene.has_its_usual_candidates(saved):
        note = (
            f"The scene's surface was found in another {saved.complex.name} complex of these "
            "cities than the one solved now, so the two results may differ."
        )
        terminal.warn([note])


def _prove(solution: Solution, ctrl_c: interrupts.CtrlC) -> Proof | None:
    if ctrl_c.pressed or not (solution.tour or is_shut_out(solution)):
        terminal.say(f"{'Stopped' if ctrl_c.pressed else 'No tour'}, so the proof was not begun.")
        return None
    seconds = solution.settings.time_limit
    try:
        job = run_in_worker(run_proof, solution, seconds, seconds=seconds, ctrl_c=ctrl_c)
    except InputError as error:
        terminal.say(str(error))
        return None
    if job.latest or not solution.tour:
        return job.latest
    return Proof(solution, solution.tour, solution.overall_bound)


def _name_the_conflict(solution: Solution, ctrl_c: interrupts.CtrlC) -> None:
    settings = solution.settings
    job = run_in_worker(
        smallest_conflict, solution.instance, settings, seconds=settings.time_limit, ctrl_c=ctrl_c
    )
    if job.latest:
        terminal.say(job.latest.text)


def _model_file(path: Path | None, model: bytes | None, solution: Solution) -> dict[Path, bytes]:
    """The model's file. `model` is None for `adaptive`, which is known only after the solve."""
    if path and not model:
        try:
            model = model_file(solution, model_writer.format_of(path))
        except InputError as error:
            terminal.say(f"{path} was not written. {error}")
    return {path: model} if path and model else {}


def _files(given: scene.Scene, solution: Solution, options: Namespace) -> dict[Path, bytes]:
    files = {}
    if options.tour and solution.tour:
        files[options.tour] = write_tour(solution.instance, solution.tour).encode()
    if options.route and solution.tour:
        files[options.route] = routes.write(solution, routes.format_of(options.route))
    for path in (options.tour, options.route):
        if path and not solution.tour:
            terminal.say(f"There is no tour, so {path} was not written.")
    if options.scene:
        saved = replace(given, settings=solution.settings, solution=solution)
        files[options.scene] = scene.dumps(saved).encode()
    return files


def _json(solution: Solution, proof: Proof | None) -> str:
    result = solution.to_json()
    if proof:
        result["proof"] = {
            "length_before": proof.solution.length,
            "bound": proof.bound,
            "missing_edges": _missing_edges(proof),
        }
    return json.dumps(result)


def _missing_edges(proof: Proof) -> list[list[int]]:
    instance = proof.solution.instance
    return [[instance.number(a), instance.number(b)] for a, b in proof.missing_edges]


def _words(solution: Solution, proof: Proof | None) -> str:
    lines = []
    if proof:
        question = ""
        if (before := proof.solution.length) is not None:
            question = f"Is {solution.instance.length_text(before)} the shortest of all tours? "
        lines.append(question + proof.claim)
        lines += [f"Missing edge: {a} {b}" for a, b in _missing_edges(proof)]
    lines.append(" ".join([*_measures(solution), solution.claim]))
    lines += [violation.message for violation in solution.violations]
    if proof and proof.missing_edges:
        lines.append(f"Before the repair: {proof.solution.statistics_text}")
    else:
        lines.append((proof.solution if proof else solution).statistics_text)
    if shares := solution.statistics.shares:
        lines.append(shares.text(solution.instance.unit))
    if solution.tour and solution.instance.labels:
        lines.append("By name: " + ", ".join(map(solution.instance.label, solution.tour)))
    if solution.tour:
        lines.append("Tour: " + " ".join(str(solution.instance.number(c)) for c in solution.tour))
    return "\n".join(lines)


def _measures(solution: Solution) -> list[str]:
    wishes = solution.settings.wishes
    instance = solution.instance
    measures = []
    if solution.length is not None:
        measures.append(f"Length {instance.length_text(solution.length)}.")
    if wishes.need_inside and solution.area is not None:
        measures.append(f"Area {instance.area_text(solution.area)}.")
    if (wishes.area_weight or not solution.tour) and solution.objective is not None:
        # A sum of a length and an area has no unit.
        unit = "" if wishes.area_in_objective else instance.unit
        measures.append(f"Objective {amount(solution.objective, unit)}.")
    return measures
