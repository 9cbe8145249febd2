import os
import re
import shlex
import shutil
from pathlib import Path

import pytest

from surface.cli import main
from surface.common import limits
from surface.lesson import STEPS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    pattern = rf"```{language}\n(.*?)```"
    found = [b for page in PAGES for b in re.findall(pattern, page.read_text("utf-8"), re.DOTALL)]
    assert found
    return found


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_instances", tmp_path / "sample_instances")
    (tmp_path / "docs").mkdir()
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: f"{len(code)} characters")
def test_python_examples(checkout, code):
    assert "assert " in code
    exec(code, {})


@pytest.mark.slow
@pytest.mark.parametrize("script", blocks("sh"), ids=lambda script: f"{len(script)} characters")
def test_command_examples(checkout, script):
    for line in script.splitlines():
        program, *arguments = shlex.split(line)
        assert (program, main(arguments)) == ("surface-tsp", 0)


@pytest.mark.parametrize("page", PAGES, ids=os.path.basename)
def test_links_lead_somewhere(page):
    text = page.read_text("utf-8")
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists()
    assert set(re.findall(r"\?step=(\w+)", text)) <= set(STEPS)


def test_the_stated_limits_are_the_real_ones():
    text = (ROOT / "docs" / "files.md").read_text("utf-8")
    table = text[text.index("| What | Limit |") :]
    stated = {name: value for name, value in vars(limits).items() if name.isupper()}
    assert stated.pop("MAGNITUDE") == 1e100 and "10¹⁰⁰" in table
    assert stated.pop("MIN_SPAN") == 1e-140 and "10⁻¹⁴⁰" in table
    for name, value in stated.items():
        words = f" {value // 10**6} MB" if name.endswith("BYTES") else f"| {value:,} "
        assert words in table, name
