import re
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import surface
from surface.common import threads
from surface.milp.highs import Highs, Outcome, OutOfTime
from surface.milp.program import Program
from tests.waiting import until

# Each takes HiGHS far longer than the tests wait: one in a single LP, one in its own search.
LONG_SOLVES = [
    {"size": 45, "complex": "complete", "encoding": "cuts"},
    {"size": 300, "complex": "delaunay", "encoding": "flow"},
]


def knapsack():
    program = Program()
    x = program.binary("x", np.arange(4))
    program.require("weight", (np.array([3, 4, 5, 6]) * x).sum() <= 10)
    program.minimise(np.array([-4, -5, -6, -8]), x)
    return program, x


def test_it_says_why_it_stopped():
    program, x = knapsack()
    highs = Highs(program)
    assert highs.solve(np.inf, lambda _: None, lambda *_: None).objective == -13
    assert highs.outcome == Outcome.OPTIMAL
    highs.add(x.sum() >= 4)
    assert (highs.relax(), highs.outcome) == (None, Outcome.INFEASIBLE)
    highs.deadline = 0
    with pytest.raises(OutOfTime):
        highs.relax()
    assert highs.outcome == Outcome.OUT_OF_TIME


def test_a_row_that_highs_refuses_is_an_error():
    program, x = knapsack()
    with pytest.raises(RuntimeError, match="refused the call addRows"):
        Highs(program).add(1e16 * x[0] <= 1)


def test_an_error_in_a_listener_comes_out_whole():
    with pytest.raises(ZeroDivisionError):
        Highs(knapsack()[0]).solve(np.inf, lambda _: 1 / 0, lambda *_: None)


def in_highs():
    return any(frame.f_code.co_name == "_run_here" for frame in sys._current_frames().values())


def test_another_thread_calls_a_solve_off():
    unwanted = threading.Event()

    def solve():
        with threads.cancelled_by(unwanted):
            surface.solve(surface.generate("uniform", 300), encoding="flow", time_limit=600)

    outcome = threads.in_background(solve)
    until(in_highs)
    unwanted.set()
    assert isinstance(outcome.exception(30), threads.Cancelled)
    until(lambda: not in_highs())


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it has no signals to send")
@pytest.mark.parametrize("options", LONG_SOLVES, ids=["LP", "MILP"])
def test_ctrl_c_ends_a_program_that_is_deep_in_highs(options):
    program = f"""
import signal, sys, threading, time, surface
signal.signal(signal.SIGINT, signal.default_int_handler)

def tell_of_a_long_run():
    before = set()
    while not before & (now := set(sys._current_frames().values())):
        before = {{frame for frame in now if frame.f_code.co_name == "_run_here"}}
        time.sleep(1)
    print("running", flush=True)

threading.Thread(target=tell_of_a_long_run, daemon=True).start()
options = {options}
surface.solve(surface.generate("uniform", options.pop("size")), time_limit=600, **options)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as child:
        try:
            assert child.stdout.readline() == "running\n"
            child.send_signal(signal.SIGINT)
            _, errors = child.communicate(timeout=20)
        finally:
            child.kill()
    assert (child.returncode, errors.splitlines()[-1]) == (-signal.SIGINT, "KeyboardInterrupt")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it has no signals to send")
def test_after_ctrl_c_a_call_that_is_slow_to_stop_returns_before_python_shuts_down():
    program = """
import os, signal, time
from surface.common import threads
signal.signal(signal.SIGINT, signal.default_int_handler)

def slow_to_stop():
    time.sleep(0.2)
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(2 * threads.STOP_SECONDS)
    print("returned", flush=True)

threads.interruptibly(slow_to_stop)
"""
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, check=False)
    assert (ended.returncode, ended.stdout) == (-signal.SIGINT, b"returned\n")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
def test_a_forked_pool_solves_after_its_parent_has():
    program = """
import multiprocessing, signal, surface
# So that HiGHS starts its threads from the main one.
signal.signal(signal.SIGINT, signal.SIG_IGN)

def length(seed):
    cities = surface.generate("uniform", 9, seed=seed)
    return surface.solve(cities, complex="complete", encoding="flow").length

first = length(0)
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.apply_async(length, [0]).get(60) == first
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_the_log_states_the_factor_by_which_its_objective_is_scaled():
    solution = surface.solve(surface.generate("uniform", 12))
    factor, logged = (
        float(re.search(pattern, solution.statistics.log)[1])
        for pattern in (r"multiplied by (\S+)\. ", r"Objective value *: *(\S+)")
    )
    assert factor > 1 and logged / factor == pytest.approx(solution.statistics.lp_bound)
    whole = surface.Instance.from_points([(0, 0), (4, 0), (0, 3)])
    assert "multiplied" not in surface.solve(whole).statistics.log
