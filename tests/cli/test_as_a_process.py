"""The command as a shell runs it: pipes, Ctrl-C and what it loads."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest

import surface
from tests.waiting import gone, until

COMMAND = [sys.executable, "-m", "surface.cli"]


@pytest.fixture(autouse=True)
def environment_of_a_shell(scratch_folder, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(surface.__file__).parents[1]))
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


def python(code):
    return subprocess.check_output([sys.executable, "-c", code], text=True)


@contextmanager
def in_a_terminal(*words, python_options=()):
    """In a process group of its own, with Ctrl-C in force even if this process ignores it."""
    with subprocess.Popen(
        [sys.executable, *python_options, *COMMAND[1:], *words],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:
        try:
            yield command
        finally:
            command.kill()


def ctrl_c_after(text, command, *, solving=True):
    assert any(text in line for line in command.stderr)
    workers = psutil.Process(command.pid).children()
    assert workers or not solving
    os.killpg(command.pid, signal.SIGINT)
    printed, said = command.communicate(timeout=60)
    assert "Traceback" not in said
    until(lambda: all(gone(worker.pid) for worker in workers))
    return printed, said


def test_importing_the_package_loads_no_library():
    assert python("import sys, surface; print('numpy' in sys.modules)") == "False\n"


def test_version():
    printed = subprocess.check_output([*COMMAND, "--version"], text=True)
    assert printed == f"surface-tsp {surface.__version__}\n"


def test_a_small_solve_loads_only_what_it_needs_and_that_once():
    words = [sys.executable, "-X", "importtime", *COMMAND[1:], "solve", "bowtie"]
    environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    log = subprocess.run(words, env=environment, capture_output=True, text=True, check=True).stderr
    loaded = [line.split("|")[-1].strip() for line in log.splitlines()]
    unwanted = "fast_tsp matplotlib networkx pandas plotly shapely sklearn streamlit scipy.optimize"
    assert not set(unwanted.split()) & set(loaded)
    assert loaded.count("highspy") == (1 if sys.platform == "linux" else 2)


def test_a_system_without_fork_solves_alike():
    code = """
import sys, surface.cli, surface.jobs.launch
surface.jobs.launch.CAN_FORK = False
sys.argv[1:] = ["solve", "bowtie", "--json"]
surface.cli.main()
"""
    assert round(json.loads(python(code))["length"], 1) == 230.5


@pytest.mark.parametrize(("triangles", "status"), [([], 0), (["--triangles", "few.txt"], 1)])
def test_with_no_reader_the_files_are_written_and_the_status_holds(triangles, status):
    Path("few.txt").write_text("1 2 3")
    reader, writer = os.pipe()
    os.close(reader)
    words = [*COMMAND, "solve", "bowtie", "--scene", "scene.json", *triangles]
    assert subprocess.run(words, stdout=writer, stderr=writer).returncode == status
    os.close(writer)
    assert surface.read("scene.json").size == 7


def test_closed_standard_streams_cost_no_file():
    words = [*COMMAND, "solve", "bowtie", "--tour", "best.tour"]
    subprocess.run(["sh", "-c", '"$@" <&- >&- 2>&-', "sh", *words], check=True)
    assert "TOUR_SECTION" in Path("best.tour").read_text()


@pytest.mark.parametrize("words", [["solve", "long_solve"], ["--no-browser"]])
def test_ctrl_c_during_start_up_prints_no_traceback(words):
    with in_a_terminal(*words, python_options=["-X", "importtime"]) as command:
        library = "numpy" if "solve" in words else "streamlit"
        printed, _ = ctrl_c_after(library, command, solving=False)
    assert (command.returncode, printed) == (130, "")


@pytest.mark.slow
def test_ctrl_c_keeps_the_best_tour_and_begins_no_proof():
    words = "solve long_solve --complex adaptive --prove --json --tour best.tour"
    with in_a_terminal(*words.split()) as command:
        printed, said = ctrl_c_after("  length ", command)
    result = json.loads(printed)
    assert (command.returncode, result["status"], len(result["tour"])) == (0, "feasible", 900)
    assert "proof" not in result
    assert "the proof was not begun" in said
    assert "TOUR_SECTION" in Path("best.tour").read_text()


def test_ctrl_c_in_the_first_phase_ends_compare_and_spares_its_file():
    Path("table.csv").write_text("an earlier table")
    words = "compare long_solve --complex adaptive --csv table.csv"
    with in_a_terminal(*words.split()) as command:
        printed, said = ctrl_c_after("Read ", command)
    assert (command.returncode, printed) == (130, "")
    assert "Surface" not in said
    assert Path("table.csv").read_text() == "an earlier table"


@pytest.mark.slow
def test_ctrl_c_while_the_lesson_is_solved_ends_it_cleanly():
    with in_a_terminal("lesson", "-o", "site") as command:
        process = psutil.Process(command.pid)
        until(lambda: "highs" in str(process.memory_maps()) and sum(process.cpu_times()[:2]) > 1.2)
        os.killpg(command.pid, signal.SIGINT)
        assert command.communicate(timeout=60) == ("", "")
    assert (command.returncode, os.listdir()) == (130, [])
