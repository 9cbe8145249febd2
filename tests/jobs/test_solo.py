import os
from contextlib import closing

import pytest

from surface.jobs.job import Job
from surface.jobs.solo import SoloWorker
from tests.waiting import gone, nap, until


@pytest.fixture(scope="module")
def worker():
    with closing(SoloWorker()) as worker:
        yield worker


def result(worker, function, *arguments):
    job = Job(function, *arguments, seconds=60)
    worker.run(job)
    assert job.state == "done"
    return job.latest


@pytest.mark.slow
def test_the_process_is_kept_until_a_job_overruns(worker):
    first = result(worker, os.getpid)
    assert result(worker, os.getpid) == first
    worker.run(overrun := Job(nap, seconds=0))
    assert overrun.state == "timed_out"
    until(lambda: gone(first))
    assert result(worker, os.getpid) != first


def test_standard_input_is_not_the_pipe_of_calls(worker):
    assert os.path.samestat(result(worker, os.fstat, 0), os.stat(os.devnull))
