import csv
import json
from pathlib import Path

from surface.cli import main

# The city in the middle joins by a long side, for a length of 30, or by a short one, for 32.
HOUSE = "name,x,y\nA,0,0\nB,8,0\nC,8,6\nD,0,6\nE,4,3\n"


def test_csv_and_json_hold_the_same_prices(scratch_folder, capsys):
    Path("house.csv").write_text(HOUSE, encoding="utf-8")
    words = ["prices", "house.csv", "--require-edge", "1,2"]
    assert main([*words, "--json", "--csv", "out.csv"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert main(words) == 0
    printed = capsys.readouterr().out.splitlines()
    assert printed == Path("out.csv").read_text(encoding="utf-8-sig").splitlines()

    rows = {row["names"]: row for row in csv.DictReader(printed)}
    assert (rows["A–B"]["price"], rows["A–B"]["chosen"]) == ("inf", "1")
    assert (float(rows["B–C–E"]["price"]), rows["B–C–E"]["kind"]) == (2, "triangle")
    edges = {tuple(edge["cities"]): edge for edge in result["edges"]}
    assert (edges[1, 2]["price"], edges[1, 2]["can_flip"]) == (None, False)
    assert edges[2, 3]["price"] == float(rows["B–C"]["price"]) == 2
    assert edges[2, 3]["rival"] == {"gains": [[2, 5], [3, 4]], "loses": [[2, 3], [4, 5]]}
    assert result["finished"] and len(rows) == len(edges) + len(result["triangles"]) == 12


def test_one_line_says_why_there_are_no_prices(scratch_folder, capsys):
    assert main(["prices", "first_tour", "--drop", "euler", "--csv", "out.csv"]) == 1
    assert "need all the rules" in capsys.readouterr().err and not Path("out.csv").exists()
