"""Finds Chromium. Run as a script, it installs one if there is none."""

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


def install_with_apt():
    if not on_system() and shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends"]
        subprocess.run([*install, NAMES[0], "fonts-dejavu-core"], check=False)


if __name__ == "__main__":
    install_with_apt()
    # With --apt-only it needs no package, and so can run while pip does.
    if not on_system() and "--apt-only" not in sys.argv:
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
