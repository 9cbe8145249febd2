"""No output costs the user a file: not an input, not the old version, not a stranger's."""

import os
import stat
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest

import surface
from surface.cli import main, running
from surface.common import files, threads
from surface.lesson import site

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.usefixtures("scratch_folder")
SQUARE = "x,y\n0,0\n4,0\n4,3\n0,3\n"
LESSON = {"index.html": site.PAGE, "lesson.css": "", "solver.js": "", "LICENCES.txt": ""}


@contextmanager
def files_of_at_most(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_failed_write_leaves_every_old_file_and_no_draft():
    old = {Path("small"): b"old", Path("large"): b"older"}
    files.write_files(old)
    with pytest.raises(surface.InputError, match="large: file too large"), files_of_at_most(100):
        files.write_files({Path("small"): b"new", Path("large"): bytes(200)})
    with pytest.raises(surface.InputError, match="too large"), files_of_at_most(100):
        files.append_to_file(Path("small"), bytes(200))
    assert {path: path.read_bytes() for path in Path().iterdir()} == old


def test_a_link_and_the_permissions_stay():
    Path("real").write_text("old")
    Path("real").chmod(0o640)
    Path("link").symlink_to("real")
    files.write_file(Path("link"), b"new")
    assert Path("link").is_symlink()
    assert (Path("real").read_text(), stat.S_IMODE(os.stat("real").st_mode)) == ("new", 0o640)


def test_a_pipe_is_written_and_not_replaced():
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    files.write_file(Path("pipe"), b"through")
    assert os.read(reader, 100) == b"through"
    os.close(reader)


def test_redirected_standard_output_holds_the_file_and_then_the_result():
    words = [sys.executable, "-m", "surface.cli", "solve", "bowtie", "--tour", "/dev/stdout"]
    environment = os.environ | {"PYTHONPATH": str(Path(surface.__file__).parents[1])}
    with open("out.txt", "wb") as out:
        subprocess.run(words, stdout=out, env=environment, check=True)
    tour, result = Path("out.txt").read_text().split("EOF\n")
    assert tour.startswith("NAME")
    assert result.startswith("Length 230.5.")


@pytest.mark.parametrize(
    "words",
    [
        "solve square.csv --tour square.csv",
        "solve square.csv --scene ./square.csv",
        "solve --columns x y square.csv --tour link.csv",
        "solve square.csv --triangles two.txt --scene two.txt",
        "compare square.csv --csv square.csv",
    ],
)
def test_an_input_is_never_an_output(words, capsys, monkeypatch):
    monkeypatch.setattr(running.WORKER, "run", lambda *_: pytest.fail("it solved"))
    Path("square.csv").write_text(SQUARE)
    Path("link.csv").symlink_to("square.csv")
    Path("two.txt").write_text("1 2 3\n1 3 4")
    assert main(words.split()) == 2
    assert "is this command's input" in capsys.readouterr().err


def test_only_a_scene_updates_the_scene_that_was_read(solved):
    solved("bowtie", "--scene", "saved.json")
    solved("saved.json", "--complex", "greedy", "--scene", "saved.json")
    assert solved("saved.json")["complex"] == "greedy"
    assert main(["solve", "saved.json", "--tour", "saved.json"]) == 2


@pytest.mark.parametrize("name", LESSON)
def test_the_lesson_spares_a_file_that_is_not_its_own(name, capsys, monkeypatch):
    monkeypatch.setattr(site, "files", lambda: LESSON)
    assert main(["lesson", "-o", "site"]) == 0
    Path("site", name).write_text("mine")
    assert main(["lesson", "-o", "site"]) == 2
    assert name in capsys.readouterr().err
    assert Path("site", name).read_text() == "mine"


@pytest.mark.slow
def test_the_lesson_replaces_each_file_of_an_earlier_one():
    assert main(["lesson", "-o", "site"]) == 0
    written = {path: path.read_bytes() for path in Path("site").iterdir()}
    for path, data in written.items():
        path.write_bytes(data + b"as an earlier release had it")
    assert main(["lesson", "-o", "site"]) == 0
    assert {path: path.read_bytes() for path in Path("site").iterdir()} == written


def test_a_thread_that_ctrl_c_caught_starting_does_no_work(monkeypatch):
    caught, worked = [], []

    def interrupted_start(thread):
        caught.append(thread)
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", interrupted_start)
    with pytest.raises(KeyboardInterrupt):
        threads.in_background(lambda: worked.append(True))
    monkeypatch.setattr(threading, "enumerate", lambda: caught)
    threads._finish()
    caught[0].run()
    assert not worked
