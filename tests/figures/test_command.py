import subprocess

import pytest

from surface.figures.command import commands
from surface.figures.options import FigureOptions


def lines(caption):
    return commands(FigureOptions("svg", captions=(caption,)), "out.svg", "my scene.json", None)


def test_an_ordinary_caption_needs_one_line_for_all_shells():
    assert list(lines("(a) Zürich's tour & tree").values()) == [
        'surface-tsp figure "my scene.json" --paper 1 -o out.svg '
        '"--caption=(a) Zürich\'s tour & tree"'
    ]


@pytest.mark.parametrize("caption", ["", "-a; b * <c>", "$x$ `id` \\ 5%!", 'it\'s "so"'])
def test_a_posix_shell_hands_over_the_caption_as_typed(caption):
    line = next(iter(lines(caption).values())).replace("surface-tsp", "printf '%s\\n'")
    printed = subprocess.check_output(["sh", "-c", line], text=True)
    assert printed.splitlines()[-1] == f"--caption={caption}"


def test_windows_shells_get_their_own_quotes():
    by_shell = lines('it\'s $5, 2% & "so"')
    assert by_shell["Windows PowerShell"].endswith(""" '--caption=it''s $5, 2% & \\"so\\"'""")
    assert by_shell["Windows Command Prompt"].endswith(
        """ ^"--caption=it's $5, 2^% ^& \\^"so\\^"^\""""
    )
