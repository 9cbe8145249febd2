"""The build hook, on a copy of the project that has only the files that a build needs."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from pathlib import Path

import pytest

import hatch_build
from surface.cli import main
from surface.common import vendor

ROOT = Path(__file__).parents[1]
CARRIED = {f"surface/vendor/{name}" for name in hatch_build.SHA256}


@pytest.fixture
def project(tmp_path):
    for name in ("pyproject.toml", "hatch_build.py", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, tmp_path)
    for name in ("surface", "pages", "sample_instances", ".streamlit"):
        (tmp_path / name).mkdir()
    shutil.copy(ROOT / "surface/__init__.py", tmp_path / "surface")
    return tmp_path


def build_without_npm(project):
    """What the build said, and the files of others in its wheel and in its sdist."""
    (project / "deno.py").write_text("def find_deno_bin(): raise FileNotFoundError('no Deno')")
    built = subprocess.run(
        [sys.executable, "-m", "hatchling", "build"],
        cwd=project,
        env=os.environ | {"PYTHONPATH": str(project), "PATH": ""},
        capture_output=True,
        text=True,
        check=True,
    )
    with zipfile.ZipFile(*project.glob("dist/*.whl")) as wheel:
        in_wheel = wheel.namelist()
    with tarfile.open(*project.glob("dist/*.tar.gz")) as sdist:
        in_sdist = [name.partition("/")[2] for name in sdist.getnames()]
    assert "surface/__init__.py" in in_wheel
    carried = [{name for name in names if "vendor" in name} for names in (in_wheel, in_sdist)]
    return built.stdout + built.stderr, *carried


def test_the_install_fetched_the_pinned_files():
    assert hatch_build.wrong_files(vendor.FOLDER) == []


def test_a_wheel_and_an_sdist_carry_the_files_that_git_ignores(project):
    shutil.copytree(vendor.FOLDER, project / "surface/vendor")
    _, wheel, sdist = build_without_npm(project)
    assert wheel == sdist == CARRIED


def test_a_build_without_npm_warns_and_carries_no_changed_file(project):
    shutil.copytree(vendor.FOLDER, project / "surface/vendor")
    (project / "surface/vendor/highs/build/highs.js").write_text("changed")
    said, wheel, sdist = build_without_npm(project)
    assert "Built without live figures and coasts: no Deno" in said
    assert wheel == sdist == set()


def test_uv_builds_again_after_a_change_to_any_file_that_a_wheel_carries():
    keys = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["uv"]["cache-keys"]
    watched = {path for key in keys if "file" in key for path in ROOT.glob(key["file"])}
    folders = ("surface", "pages", "sample_instances", ".streamlit")
    carried = {path for name in folders for path in (ROOT / name).rglob("*.*")}
    unwatched = {path.suffix for path in carried - watched if vendor.FOLDER not in path.parents}
    assert unwatched <= {".pyc", ".typed"}


@pytest.mark.parametrize(
    ("installer", "command"),
    [
        ("pip", "-m pip install --force-reinstall --no-cache-dir --no-deps '/a clone'"),
        ("uv", "--reinstall-package surface-tsp --no-deps '/a clone'"),
    ],
)
def test_a_command_says_how_to_complete_an_install_without_npm(
    installer, command, tmp_path, monkeypatch, capsys
):
    record = tmp_path / "surface_tsp-1.dist-info"
    record.mkdir()
    (record / "INSTALLER").write_text(installer)
    origin = {"url": "file:///a%20clone", "dir_info": {}}
    (record / "direct_url.json").write_text(json.dumps(origin))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(vendor, "FOLDER", tmp_path / "never fetched")
    main(["solve", str(tmp_path / "no such file")])
    assert command in capsys.readouterr().err
