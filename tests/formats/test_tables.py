import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surface import InputError, Instance, solve
from surface.common import limits
from surface.formats import samples
from surface.formats.choices import Choices
from surface.formats.reading.contents import interpret
from tests.formats.forms import read
from tests.formats.oversized import PAST_A_LIMIT

POINTS = [[0, 0], [4.5, 0], [4.5, -3], [1, 7]]
MATRIX = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
NAMED = "name,x,y\nZürich,0,0\nB,4.5,0\nC,4.5,-3\nD,1,7\n"
FRAME = pd.DataFrame(POINTS, columns=["x", "y"])


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


POINT_FILES = {
    "bare": "0,0\n4.5,0\n4.5,-3\n1,7",
    "named": NAMED,
    "id x y": "1 0 0\n2 4.5 0\n3  4.5\t-3\n4 1 7",
    "reordered": "Y,pop,X,ID\n0,9,0,1\n0,8,4.5,2\n-3,7,4.5,3\n7,6,1,4",
    "units": "x (m)\ty [m]\n0\t0\n4.5\t0\n4.5\t-3\n1\t7",
    "unknown header": "a,b\n0,0\n4.5,0\n4.5,-3\n1,7",
    "spaced names": "New York 0 0\nRome 4.5 0\nLa Paz 4.5 -3\nOslo 1 7",
    "count first": "4\n0 0\n4.5 0\n4.5 -3\n1 7",
    "decimal commas": "x;y\n0;0\n4,5;0\n4,5;-3\n1;7",
    "decimal commas and spaces": "0 0\n4,5 0\n4,5 -3\n1 7",
    "excel hint": "sep=;\nx;y\n0;0\n4.5;0\n4.5;-3\n1;7",
    "title, gaps, comments": "Depots, 2024\n\nx,y\n# first\n0,0\n,\n4.5,0 # b\n\n4.5,−3\n1,7\n\n",
    "markdown": "| x | y |\n|---|---|\n| 0 | 0 |\n| 4.5 | 0 |\n| 4.5 | -3 |\n| 1 | 7 |",
    "fenced": f"```csv\n{NAMED}```",
    "totals": NAMED + "Total,10,4",
    "units row": NAMED.replace("y\n", "y\n-,m,m\n"),
    "savetxt": "# y x\n0 0\n0 4.5\n-3 4.5\n7 1",
    "pandas": FRAME.to_csv(),
    "pandas unnamed": pd.DataFrame(POINTS).to_csv(),
    "pandas printed": str(FRAME),
    **{
        f"pandas {orient}": FRAME.to_json(orient=orient)
        for orient in ("records", "columns", "index", "split", "values")
    },
    "json lines": FRAME.to_json(orient="records", lines=True),
    "json wrapped": '{"name": "t", "cities": [[0,0],[4.5,0],[4.5,-3],[1,7]]}',
    "json by name": '{"A": [0,0], "B": [4.5,0], "C": [4.5,-3], "D": [1,7]}',
    "python": "points = [(0, 0), (4.5, 0), (4.5, -3), (1, 7),]",
    "tuples": "(0,0) (4.5,0)\n(4.5,-3) (1,7)",
    "numpy": str(np.array(POINTS)),
    "numpy repr": repr(np.array(POINTS)),
    "xlsx": workbook(
        [["Read me"]], [["Towns"], [], [None, "x", "y"], *([None, *p] for p in POINTS)]
    ),
}


@pytest.mark.parametrize("form", POINT_FILES)
def test_ordinary_tables_of_points(form):
    instance = read(POINT_FILES[form])
    assert (instance.points.tolist(), instance.rule) == (POINTS, "EUCLIDEAN")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings(encoding):
    assert read(NAMED.encode(encoding)).labels == ("Zürich", "B", "C", "D")


def test_one_stray_byte_does_not_garble_utf8():
    data = NAMED.replace("B", "Łódź").encode().replace(b"D", b"D\xe9")
    assert read(data).labels[:2] == ("Zürich", "Łódź")


def test_json_names_may_be_missing_or_hold_control_characters():
    cities = '[{"x":0,"y":0},{"name":"a\\u0000\\ud800","x":1,"y":0},{"name":null,"x":0,"y":1}]'
    assert read(cities).labels == ("", "a", "")


MATRIX_FILES = {
    "bare": "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0",
    "labelled": pd.DataFrame(MATRIX, list("wxyz"), list("wxyz")).to_csv(),
    "header only": pd.DataFrame(MATRIX, columns=list("ABCD")).to_csv(index=False),
    "numbered from 0": pd.DataFrame(MATRIX).to_csv(),
    "numbered from 1": pd.DataFrame(MATRIX, [1, 2, 3, 4], [1, 2, 3, 4]).to_csv(),
    "numbered header": pd.DataFrame(MATRIX).to_csv(index=False),
    "columns in another order": pd.DataFrame(MATRIX, list("ABCD"), list("ABCD"))[
        list("CADB")
    ].to_csv(),
    "names last": "D,C,B,A,\n3,2,1,0,A\n5,4,0,1,B\n6,0,4,2,C\n0,6,5,3,D",
    "extra column": ",A,B,C,D,note\nA,0,1,2,3,a\nB,1,0,4,5,b\nC,2,4,0,6,c\nD,3,5,6,0,d",
    "no corner": "A B C D\nA 0 1 2 3\nB 1 0 4 5\nC 2 4 0 6\nD 3 5 6 0",
    "dashes": "-,1,2,3\n1,-,4,5\n2,4,-,6\n3,5,6,-",
    "lower": "0\n1 0\n2 4 0\n3 5 6 0",
    "strictly lower": "1\n2 4\n3 5 6",
    "upper": "0 1 2 3\n0 4 5\n0 6\n0",
    "strictly upper": "1 2 3\n4 5\n6",
    "upper in place": ",A,B,C,D\nA,0,1,2,3\nB,,0,4,5\nC,,,0,6\nD,,,,0",
    "upper in place, no diagonal": ",A,B,C,D\nA,,1,2,3\nB,,,4,5\nC,,,,6\nD,,,,",
    "lower labelled": ",A,B,C,D\nA\nB,1\nC,2,4\nD,3,5,6",
    "upper over zeros": "0,1,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0",
    "json": str(MATRIX),
    "xlsx": workbook(MATRIX),
}


@pytest.mark.parametrize("form", MATRIX_FILES)
def test_ordinary_matrices(form):
    assert read(MATRIX_FILES[form]).matrix.tolist() == MATRIX


def test_three_by_three_is_settled_and_says_so():
    assert "symmetric with a zero diagonal" in read("0 1 2\n1 0 3\n2 3 0").description
    assert (
        read("1 0 0\n2 4 0\n3 4 3").description
        == "3 cities, columns 2 and 3, unrounded Euclidean distances"
    )
    assert read("0 1 1\n1 0 5\n2 7 0").matrix is None


@pytest.mark.parametrize(
    "text",
    [
        "lat,lon\n0,0\n0,90\n90,0",
        "Longitude;Latitude\n0;0\n90;0\n0;90",
        "lat,lng\n0 N,0 E\n0 N,89°59′60″E\n90 N,0 W",
    ],
)
def test_latitude_and_longitude(text):
    instance = read(text)
    assert instance.points.tolist() == [[0, 0], [0, 90], [90, 0]]
    assert solve(instance).length == pytest.approx(3 * 10_007.5, abs=1)


def test_tables_are_never_rounded():
    assert solve(read("0.1,0.1\n0.2,0.1\n0.2,0.2\n0.1,0.2")).length == pytest.approx(0.4)


def test_ambiguous_columns_are_asked_about():
    text = "a,b,c\n1.5,0,0\n0.5,4.5,0\n7,4.5,-3\n2,1,7"
    with pytest.raises(InputError, match="'a', 'b', 'c' could all be coordinates"):
        read(text)
    assert interpret(text.encode(), "", Choices()).layout.rows[0] == ["1.5", "0", "0"]
    assert read(text, columns=("B", 3)).points.tolist() == POINTS


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("", "nothing to read"),
        ("hello", "No row holds two numbers"),
        ("0,0\n1,1", "at least 3"),
        (NAMED.replace("4.5,0", "4.5,"), "Line 3 has nothing for y"),
        (NAMED.replace("4.5,0", "NaN,0"), "Line 3 has 'NaN' for x"),
        (NAMED.replace("4.5,0", "4.5,inf"), "Line 3 has 'inf'"),
        ("3,\n0,0\n4,0\n4,3\n1,7", "Line 1 has nothing"),
        ("#N/A,3\n0,0\n4,0\n4,3", "Line 1 has '#N/A'"),
        ("A,1,oops\nB,0,0\nC,4,0\nD,4,3", "Line 1 has 'oops'"),
        ("x,y\n0,0\n4,5,0\n4,3", "Line 3 has 3 cells"),
        ("x;y\n1;950\n2;1.250\n3;2.500", "decimals or thousands"),
        ("0,1,2,3\n1,0,4,5\n2,4,0,6\n3,9,6,0", "city 2 to city 4 is 5 but the way back is 9"),
        ("0,-1,2\n-1,0,3\n2,3,0", "city 1 to city 2 is -1"),
        ("0,1,2,3\n1,0,far,5\n2,4,0,6\n3,5,6,0", "Line 2 has 'far'"),
        ("lat,lon\n0,0\n100,0\n0,1", "latitude 100"),
        ("[[0,0],[1,null],[2,2]]", "Item 2 has 'null'"),
        ("[[0,0],[1,1", "JSON breaks at line 1"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
    ],
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def bomb():
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * (limits.UNPACKED_WORKBOOK_BYTES + 1))
    return out.getvalue()


TOO_LARGE = {
    "bytes": (lambda: b" " * (limits.FILE_BYTES + 1), "25,000,000"),
    "one city too many": (lambda: "1,2\n" * 20_001, "20,000"),
    "rows": (lambda: "1,2\n" * 5_000_000, "20,000"),
    "numbered rows": (
        lambda: "".join(f"{k} {k % 97} {k % 89}\n" for k in range(200_000)),
        "20,000",
    ),
    "columns": (lambda: "1," * 5_000_000, "1,500"),
    "matrix": (lambda: ("1," * 1500 + "1\n") * 1501, "1,500"),
    "JSON": (lambda: "[" + "[1,2]," * 1_000_000 + "[1,2]]", "20,000"),
    "TSPLIB": (lambda: "DIMENSION: 3\nNODE_COORD_SECTION\n" + "1 2 3\n" * 1_000_000, "20,000"),
    "nesting": (lambda: "[" * 1000, "limit of 20"),
    "workbook rows": (lambda: workbook([(k, k) for k in range(30_000)]), "20,000"),
    "unpacked workbook": (bomb, "50,000,000"),
    **PAST_A_LIMIT,
}


@pytest.mark.slow
@pytest.mark.parametrize("case", TOO_LARGE)
def test_limits_are_named(case):
    make, limit = TOO_LARGE[case]
    with pytest.raises(InputError, match=limit):
        read(make())


def instance_or_our_error(data):
    try:
        return isinstance(read(data), Instance)
    except InputError as error:
        return "\n" not in str(error)


@settings(max_examples=500)
@given(st.binary(max_size=200) | st.text('0123456789.,;-e \t\n"#[]{}():xy', max_size=60))
def test_any_bytes_give_an_instance_or_our_error(data):
    assert instance_or_our_error(data)


SOUND = [
    data.encode() if isinstance(data, str) else data
    for data in [
        *POINT_FILES.values(),
        *MATRIX_FILES.values(),
        samples.find("twelve_cities").read_bytes(),
    ]
]


@pytest.mark.slow
@settings(max_examples=1500)
@given(
    st.sampled_from(SOUND),
    st.floats(0, 1),
    st.integers(0, 6),
    st.binary(max_size=2) | st.text('09.,;-e \n"[]{}', max_size=4).map(str.encode),
)
def test_so_do_damaged_files(sound, where, lost, added):
    cut = int(where * len(sound))
    assert instance_or_our_error(sound[:cut] + added + sound[cut + lost :])


def test_one_picked_column_of_decimal_commas_is_not_split_into_x_and_y():
    text = "Kunde;Gewicht;Ost;Nord\nA;12,5;1,250;3,500\nB;3,0;4,750;1,125\nC;40,2;8,300;2,900\n"
    with pytest.raises(InputError, match="single numbers"):
        read(text, columns=["Ost"])
    with pytest.raises(InputError, match="with no comma"):
        read(text, columns=["Ost,Nord"])
    assert read(text, columns=["Ost", "Nord"]).points[0].tolist() == [1.25, 3.5]
    assert read(text, columns=["Ost"], decimal=".").points[0].tolist() == [1, 250]
