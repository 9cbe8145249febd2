"""The programs that the tests run. As a script, it installs the missing ones where it can."""

import os
import shutil
import subprocess
import sys

from tests.browser import chromium

PROGRAMS = {
    "cbc": "coinor-cbc",
    "glpsol": "glpk-utils",
    "nginx": "nginx-light",
    "firefox-esr": "firefox-esr",
    "WebKitWebDriver": "webkit2gtk-driver",
    "xvfb-run": "xvfb",
    "xauth": "xauth",
}
TEX_FILES = {
    "article.cls": "texlive-latex-base",
    "lmodern.sty": "lmodern",
    "standalone.cls": "texlive-latex-extra",
    "tikz.sty": "texlive-pictures",
}
# For a figure with Korean and Thai names.
LUALATEX_FILES = {
    "/usr/share/texlive/texmf-dist/tex/luatex/luaotfload": "texlive-luatex",
    "/usr/share/fonts/truetype/nanum": "fonts-nanum",
    "/usr/share/fonts/opentype/tlwg": "fonts-tlwg-loma-otf",
}


def require_program(name):
    """Skips a test on a machine without the program. In CI, where all are installed, it fails."""
    import pytest  # the script runs before pytest is installed

    parts = {"pdflatex": _missing_tex, "lualatex": _missing_lualatex}
    if parts[name]() if name in parts else not shutil.which(name):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed in full")


def missing_packages():
    packages = [package for program, package in PROGRAMS.items() if not shutil.which(program)]
    if not chromium.on_system():
        packages += ["chromium-headless-shell", "fonts-dejavu-core"]
    return packages + _missing_tex() + _missing_lualatex()


def install(packages):
    names = " ".join(packages)
    if not shutil.which("apt-get") or os.geteuid() != 0:
        print(f"Some tests will skip without these, as Debian names them: {names}")
        return
    print(f"Installing system packages for the tests, with apt-get: {names}", flush=True)
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    command = ["apt-get", "install", "--yes", "-qq", "--no-install-recommends"]
    subprocess.run(["apt-get", "update", "-qq"], check=False)
    # One at a time, since one that this system lacks would stop all the others.
    for package in packages:
        if subprocess.run(
            [*command, package], env=environment, stdout=subprocess.DEVNULL
        ).returncode:
            print(f"{package} could not be installed.", file=sys.stderr)


def _missing_tex():
    def found(file):
        return subprocess.run(["kpsewhich", file], capture_output=True).returncode == 0

    has_tex = shutil.which("pdflatex") and shutil.which("kpsewhich")
    return [package for file, package in TEX_FILES.items() if not (has_tex and found(file))]


def _missing_lualatex():
    return [package for path, package in LUALATEX_FILES.items() if not os.path.exists(path)]


if __name__ == "__main__" and (missing := missing_packages()):
    install(missing)
