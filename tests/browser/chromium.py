"""Finds Chromium. Run as a script, it has Playwright fetch one if there is none."""

import os
import shutil
import subprocess
import sys

# The shell is the same engine without the windows, and much lighter on a small machine.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def on_system():
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=on_system(), args=QUIET)


if __name__ == "__main__" and not on_system():
    print("There is no Chromium here, so Playwright is fetching its own.", flush=True)
    subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
