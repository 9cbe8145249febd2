import os
import signal
import subprocess
import sys
import time
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import psutil
import pytest
from scipy.spatial import Delaunay

import surface
from surface.jobs import batch
from surface.studies import study as study_module
from tests.truth import shortest
from tests.waiting import gone, until

pytestmark = pytest.mark.usefixtures("scratch_folder")
FIVE = surface.Instance.from_points([(28, 88), (95, 31), (15, 71), (85, 35), (31, 78)])
SMALL = [FIVE, *(surface.generate("uniform", 7, seed=seed) for seed in range(2))]


def study(instances=SMALL, **options):
    return surface.study(instances, progress=False, **options)


@pytest.fixture
def calls(monkeypatch):
    """The name of each function that a study runs, here in this process to spare a worker."""
    made = []

    def run_here(calls, jobs):
        made.extend(call.function.__name__ for call in calls)
        return batch.run_here(calls)

    monkeypatch.setattr(study_module.batch, "run_in_workers", run_here)
    return made


def test_rows_are_true_and_tidy_and_the_workers_end(capsys):
    before = set(psutil.Process().children())
    options = {"complexes": ["delaunay", "complete"], "encodings": ["twin", "flow"]}
    rows = surface.study(iter(SMALL), **options, prove=True, jobs=2, path="rows.csv")
    assert "12/12" in capsys.readouterr().err
    table = pd.DataFrame(rows)
    assert list(table["index"]) == [0] * 4 + [1] * 4 + [2] * 4
    assert list(table.status[:4]) == ["optimal", "optimal", "skipped", "optimal"]
    assert "disk" in rows[2]["note"]
    for row in rows:
        instance = SMALL[row["index"]]
        assert row["shortest"] == pytest.approx(shortest(instance))
        if row["status"] == "optimal":
            alone = surface.solve(instance, complex=row["complex"], encoding=row["encoding"])
            assert row["length"] == row["bound"] == pytest.approx(alone.length)
            assert row["variables"] == alone.statistics.variables
            assert row["lp_bound"] <= row["length"] * (1 + 1e-9)
    stored = pd.read_csv("rows.csv").fillna({"note": ""})
    pd.testing.assert_frame_equal(stored, table, check_dtype=False)
    until(lambda: all(gone(child.pid) for child in set(psutil.Process().children()) - before))


@pytest.mark.slow
def test_a_run_that_fails_dies_or_overruns_is_a_row_and_stops_no_other():
    def fails(instance):
        return 1 / 0

    complexes = [
        fails,
        lambda instance: os._exit(3),
        lambda instance: time.sleep(600),
        lambda instance: Delaunay(instance.points).simplices,
    ]
    rows = study([FIVE], complexes=complexes, time_limit=1)
    assert [(row["complex"], row["status"]) for row in rows] == [
        ("fails", "crashed"),
        ("lambda", "crashed"),
        ("lambda_3", "unknown"),
        ("lambda_4", "optimal"),
    ]
    assert "ZeroDivisionError" in rows[0]["note"]
    assert "overran" in rows[2]["note"]
    assert rows[3]["length"] == pytest.approx(surface.solve(FIVE).length)


def test_a_study_goes_on_from_its_whole_rows(calls):
    first = study(path="rows.csv", prove=True)
    text = Path("rows.csv").read_text()
    Path("rows.csv").write_text(text[: text.rindex("optimal") + 3])
    calls.clear()
    again = study(path="rows.csv", prove=True)
    assert calls == ["proven_shortest", "solve_for_row"]
    assert again[:2] == first[:2]
    assert list(pd.read_csv("rows.csv")["index"]) == [0, 1, 2]


def test_a_stored_row_never_answers_another_question(calls):
    study(path="rows.csv", time_limit=5)
    assert all(row["shortest"] for row in study(path="rows.csv", time_limit=5, prove=True))
    Path("rows.csv").write_text(Path("rows.csv").read_text().replace("optimal", "feasible", 1))
    calls.clear()
    assert study(path="rows.csv", time_limit=5)[0]["status"] == "feasible"
    assert study(path="rows.csv", time_limit=6)[0]["status"] == "optimal"
    assert calls == ["solve_for_row"]
    study(path="rows.csv", complexes="greedy")
    assert list(pd.read_csv("rows.csv").complex) == ["greedy"] * 3 + ["auto"] * 3


def test_another_file_is_refused_and_left_as_it_is(calls):
    study(path="rows.csv")
    Path("cities.csv").write_text("x,y\n1,2\n")
    for path, cause in (("rows.csv", "another study"), ("cities.csv", "not hold a study")):
        before = Path(path).read_bytes()
        with pytest.raises(surface.InputError, match=cause):
            study([FIVE, SMALL[2], SMALL[1]], path=path)
        assert Path(path).read_bytes() == before


def test_a_run_that_the_executor_loses_is_a_row_and_is_made_again(calls):
    class Broken(ThreadPoolExecutor):
        def submit(self, *_):
            future = Future()
            future.set_exception(ConnectionError("the machine is gone"))
            return future

    rows = study(executor=Broken(), path="rows.csv")
    assert {row["status"] for row in rows} == {"lost"}
    assert "the machine is gone" in rows[0]["note"]
    assert {row["status"] for row in study(path="rows.csv")} == {"optimal"}


@pytest.mark.slow
def test_dask_gives_the_same_rows_and_isolates_a_run():
    from dask.distributed import Client, LocalCluster

    # With no dashboard the scheduler still opens a port for HTTP, on every address unless told.
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": scheduler}
    with (
        LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster,
        Client(cluster) as client,
    ):
        complexes = ["delaunay", lambda cities: os._exit(3) if cities.size == 5 else [(0, 1, 2)]]
        rows = study(complexes=complexes, prove=True, executor=client.get_executor())
    assert [row["status"] for row in rows[1::2]] == ["crashed", "infeasible", "infeasible"]
    for instance, row in zip(SMALL, rows[::2], strict=True):
        assert row["length"] == pytest.approx(surface.solve(instance).length)
        assert row["shortest"] == pytest.approx(shortest(instance))


@pytest.mark.slow
@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_the_command_goes_on_after_it_was_ended(how, calls):
    words = "study --generate uniform --cities 12 --seeds 150 --prove -o rows.csv"
    with subprocess.Popen(
        [sys.executable, "-m", "surface.cli", *words.split()],
        env=os.environ | {"PYTHONPATH": str(Path(surface.__file__).parents[1])},
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:
        until(lambda: Path("rows.csv").exists() and Path("rows.csv").read_text().count("\n") > 3)
        workers = psutil.Process(command.pid).children()
        command.send_signal(how)
        said = command.communicate(timeout=60)[1]
    assert "Traceback" not in said
    assert ("goes on from there" in said) == (how == signal.SIGINT)
    until(lambda: all(gone(worker.pid) for worker in workers))
    kept = len(pd.read_csv("rows.csv"))
    instances = [surface.generate("uniform", 12, seed=seed) for seed in range(kept + 1)]
    assert len(study(instances, prove=True, path="rows.csv")) == kept + 1
    assert calls.count("solve_for_row") == 1
