"""Runs a race for a visitor, one method at a time, and stores each result in their view."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st

from surface.analysis.comparison import run_attempt, settings_to_compare
from surface.analysis.run import Run
from surface.jobs import hosting
from surface.jobs.job import State
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.ui.live.shared_pool import shared_pool
from surface.ui.running import progress, solving, tasks
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.views.compare_race import Race, RaceView, example

SLOT = "race"
# A class opens the example together, so its first race is run once, by method and time limit.
_example_runs: dict[tuple[str, float], Run] = {}


@dataclass(frozen=True)
class RaceProgress:
    """The runs so far, and a word for the result of each method that is yet to end."""

    race: Race
    runs: list[Run]
    unfinished: dict[str, str]

    @classmethod
    def of(cls, race: Race, methods: tuple[str, ...]) -> "RaceProgress":
        word = "not run" if race.stopped else "waiting"
        return cls(race, race.runs_of(methods), dict.fromkeys(race.waiting(methods), word))


def shared_settings(instance: Instance, settings: Settings) -> Settings | None:
    """The settings for every method. None while the visitor's solve is still adapting a complex."""
    if settings.complex_name(instance) != "adaptive":
        return settings_to_compare(instance, settings)
    solution, final = solving.current()
    if not (solution and final):
        return None
    viewing.on_screen(solution)
    return settings_to_compare(instance, settings, solution)


def start_again() -> None:
    view = viewing.current(RaceView)
    st.session_state.race_attempt = st.session_state.get("race_attempt", 0) + 1
    _store(Race(view.race(workspace().now).question, view.seconds))


def run_methods(instance: Instance, on_wait: Callable[[RaceProgress], None]) -> RaceProgress:
    """Run the methods that the race lacks, one at a time, so that none slows another."""
    view, scene = viewing.current(RaceView), workspace().now
    race = view.race(scene)
    waiting = [] if race.stopped else race.waiting(view.methods)
    settings = shared_settings(instance, view.settings(scene)) if waiting else None
    if settings is None:
        tasks.forget(SLOT)
        return RaceProgress.of(race, view.methods)

    race = replace(race, seconds=min(race.seconds, hosting.max_seconds()))
    attempt = st.session_state.get("race_attempt", 0)
    common = _example_runs if instance is example() and not attempt else {}
    # Stop is for the whole race, even if the method that it was pressed beside has just ended.
    this_race = race.question, attempt
    stopping = st.session_state.get("race_stopped") == this_race
    for method in waiting:
        if run := common.get((method, race.seconds)):
            race = _store(race.with_run(run))
            continue
        so_far = RaceProgress.of(race, view.methods)
        so_far.unfinished[method] = "running"
        on_wait(so_far)
        arguments = (method, instance, replace(settings, time_limit=race.seconds), attempt)
        job = tasks.start(SLOT, run_attempt, *arguments, seconds=race.seconds)
        if stopping:
            shared_pool().stop(job)
        elif job.state == State.STOPPED:
            # A visit to another page cut it short, so it has not had its time.
            tasks.forget(SLOT)
        seen = progress.wait(SLOT, run_attempt, *arguments, seconds=race.seconds)
        complete = seen.ended and seen.job.state == State.DONE
        run = (seen.latest or Run(method)).after(seen.job.elapsed, complete)
        if not seen.ended:
            st.caption(f"Running {len(so_far.runs) + 1} of {len(view.methods)}: {method}")
            seen.show(on_stop=lambda: st.session_state.update(race_stopped=this_race))
            return replace(so_far, runs=[*so_far.runs, run])
        if complete:
            common[method, race.seconds] = run
        else:
            run = replace(run, note="It was stopped." if stopping else seen.job.error or run.note)
        race = _store(replace(race.with_run(run), stopped=stopping))
        tasks.forget(SLOT)
        if stopping:
            st.session_state.race_stopped = None
            break
    return RaceProgress.of(race, view.methods)


def _store(race: Race) -> Race:
    viewing.update(RaceView, races=viewing.current(RaceView).races_with(race))
    return race
