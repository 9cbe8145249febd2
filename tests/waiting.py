import importlib
import sys
import time

import psutil


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


def gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def nap():
    time.sleep(600)


def import_all(folder):
    sys.path.append(str(folder))
    for path in folder.glob("*.py"):
        importlib.import_module(path.stem)
