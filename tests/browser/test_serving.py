import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from surface.formats import samples
from surface.formats.tables import instance_csv
from tests.browser.server import free_port, serving, worker_of_long_solve
from tests.browser.visitor import withhold_solver
from tests.system import require_program
from tests.truth import scattered
from tests.waiting import gone, until

ROOT = Path(__file__).parents[2]
PAGES = {
    "lesson": "Start the lesson",
    "anomalies": "is a bowtie",
    "build": "Not a tour yet",
    "non_metric": "Lifted-MTZ agrees",
    "compare": "Run the race",
    "shape": "Added to the model",
    "figures": "Download figure_1.pdf",
}


def is_live(user):
    withhold_solver(user.page)
    user.has_solved(36)
    user.wait_until_idle()
    user.page.mouse.move(*user.centre("[data-city='1']"))
    user.page.mouse.down()
    user.page.mouse.move(*user.spot(0.5, 0.95), steps=2)
    user.has_solved(36)
    user.page.mouse.up()
    user.sees("(edited)")


def start_long_solve(visit, seed):
    user = visit()
    user.upload("many.csv", instance_csv(scattered(2500, seed)))
    user.sees("many: 2500 cities")
    return user


def test_a_class_shares_the_workers(visit, server):
    first = start_long_solve(visit, 0)
    worker = worker_of_long_solve(server)
    second = start_long_solve(visit, 1)
    second.sees("number 1 in the queue")
    quick = visit()
    quick.click_cities(6)
    quick.has_solved(6)

    first.page.close()
    until(lambda: gone(worker.pid), seconds=20)
    second.has_solved(2500)
    worker_of_long_solve(server).kill()
    second.sees("Your cities are safe")
    second.press("Try again")
    worker = worker_of_long_solve(server)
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
        visit(f"{server.url}/anomalies").sees("is a bowtie")
        is_live(visit(server.url))
        assert {c.laddr.ip for c in server.process.net_connections()} == {"127.0.0.1"}
        workers = server.process.children()
    assert workers
    until(lambda: all(gone(worker.pid) for worker in workers), seconds=20)


@contextmanager
def documented_nginx(server, folder, host_header):
    """Yields the proxy's port."""
    manual = (ROOT / "docs" / "serving.md").read_text("utf-8")
    site = re.search("```nginx\n(.*?)```", manual, re.DOTALL)[1]
    port = free_port()
    site = re.sub(r"127.0.0.1:850\d", f"127.0.0.1:{server.port}", site)
    site = site.replace("listen 8080", f"listen 127.0.0.1:{port}")
    assert "Host $http_host" in site
    site = site.replace("$http_host", host_header)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = "".join(f"{kind}_temp_path {kind};" for kind in kinds)
    folder.mkdir()
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events {}"
        f"http {{ access_log off; {scratch} {site} }}"
    )
    with subprocess.Popen(["nginx", "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as proxy:
        try:
            until((folder / "nginx.pid").exists)
            yield port
        finally:
            proxy.terminate()


def test_the_channel_works_under_a_base_path_behind_nginx(visit, tmp_path):
    require_program("nginx")
    settings = {
        "STREAMLIT_SERVER_BASE_URL_PATH": "course/tsp",
        "STREAMLIT_SERVER_CORS_ALLOWED_ORIGINS": "http://other.localhost http://tsp.localhost",
    }
    with serving(env=os.environ | settings) as server:
        # The second drops the port, and its name is one that Streamlit admits only if listed.
        for name, host_header in (("127.0.0.1", "$http_host"), ("tsp.localhost", "$host")):
            with documented_nginx(server, tmp_path / name, host_header) as port:
                user = visit(f"http://{name}:{port}/course/tsp/build")
                user.go("Explore")
                is_live(user)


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

    program = target / "bin" / "surface-tsp"
    subprocess.run([program, "figure", "italy", "--live", "-o", "tour.html"], check=True, **place)
    reader = visit((tmp_path / "tour.html").as_uri(), offline=True)
    reader.counts("[data-solver=ready]", 1)
    reader.page.mouse.click(*reader.spot(0.02, 0.5))
    reader.has_solved(samples.load("italy").size + 1)

    command = (program, "--no-browser", "--port")
    with serving("--instances", own, command=command, **place) as server:
        for page, words in PAGES.items():
            visit(f"{server.url}/{page}").sees(words)
        user = visit(server.url)
        is_live(user)
        for name in samples.samples():
            user.sample(name)
            user.has_solved(samples.load(name).size)
        user.menu("Samples")
        user.page.get_by_role("button", name="mine.csv").click()
        user.sees("Length 12")
