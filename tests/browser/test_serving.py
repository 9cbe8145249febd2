import os
import subprocess
import sys
from pathlib import Path

from surface.formats import samples
from surface.formats.tables import instance_csv
from surface.jobs.process import BACKGROUND_NICENESS
from tests.browser.server import serving
from tests.truth import scattered
from tests.waiting import gone, until

ROOT = Path(__file__).parents[2]
PAGES = {
    "lesson": "42 + 42",
    "anomalies": "is a bowtie",
    "build": "Not a tour yet",
    "non_metric": "Lifted-MTZ agrees",
    "compare": "Run the comparison",
    "figures": "Download figure_1.pdf",
}


def long_solver(server):
    return until(
        lambda: next(
            (
                p
                for p in server.process.children()
                if not gone(p.pid) and p.nice() >= BACKGROUND_NICENESS
            ),
            None,
        )
    )


def start_long_solve(visit, seed):
    user = visit()
    user.upload("many.csv", instance_csv(scattered(2500, seed)))
    user.sees("many: 2500 cities")
    return user


def test_a_class_shares_the_workers(visit, server):
    first = start_long_solve(visit, 0)
    worker = long_solver(server)
    second = start_long_solve(visit, 1)
    second.sees("number 1 in the queue")
    quick = visit()
    quick.click_cities(6)
    quick.has_solved(6)

    first.page.close()
    until(lambda: gone(worker.pid), seconds=20)
    second.has_solved(2500)
    long_solver(server).kill()
    second.sees("Your cities are safe")
    second.press("Try again")
    worker = long_solver(server)
    second.press("Clear")
    assert until(lambda: gone(worker.pid), seconds=20)


def test_streamlit_run_listens_on_loopback_and_leaves_nothing_behind(visit):
    command = (
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "app.py",
        "--server.headless=true",
        "--server.port",
    )
    with serving(command=command, cwd=ROOT) as server:
        visit(f"{server.url}/anomalies").sees("objective 176.3")
        assert {c.laddr.ip for c in server.process.net_connections()} == {"127.0.0.1"}
        workers = server.process.children()
    assert workers
    until(lambda: all(gone(worker.pid) for worker in workers), seconds=20)


def test_an_installed_wheel_serves_every_page_and_sample(visit, tmp_path):
    target, own = tmp_path / "installed", tmp_path / "own"
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run(
        [*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", tmp_path, ROOT], check=True
    )
    subprocess.run(
        [*pip, "install", "--no-deps", "--target", target, *tmp_path.glob("*.whl")], check=True
    )
    assert {path.name for path in target.iterdir() if "." not in path.name} == {"bin", "surface"}
    own.mkdir()
    (own / "mine.csv").write_text("0,0\n4,0\n4,3")
    place = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(target)}}
    found = subprocess.check_output(
        [sys.executable, "-c", "import surface; print(surface.__file__)"], text=True, **place
    )
    assert found.startswith(str(target))

    command = (target / "bin" / "surface-tsp", "--no-browser", "--port")
    with serving("--instances", own, command=command, **place) as server:
        for page, words in PAGES.items():
            visit(f"{server.url}/{page}").sees(words)
        user = visit(server.url)
        for name in samples.samples():
            user.sample(name)
            user.has_solved(samples.load(name).size)
        user.menu("Samples")
        user.page.get_by_role("button", name="mine.csv").click()
        user.sees("Length 12")
