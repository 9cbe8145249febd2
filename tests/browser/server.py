"""The app on a free loopback port."""

import socket
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass

import psutil

from tests.waiting import until

COMMAND = (sys.executable, "-m", "surface.cli", "--no-browser", "--port")


@dataclass
class Server:
    url: str
    process: psutil.Process


@contextmanager
def serving(*options, command=COMMAND, **popen):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]

    def listening():
        assert child.poll() is None, "the server ended"
        with socket.socket() as knock:
            return knock.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen(
        [*command, str(port), *options], stdout=subprocess.DEVNULL, **popen
    ) as child:
        try:
            until(listening)
            yield Server(f"http://127.0.0.1:{port}", psutil.Process(child.pid))
        finally:
            child.terminate()
