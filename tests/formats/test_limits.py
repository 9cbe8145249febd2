"""What stays within the limits is read, and whatever we write stays within them."""

import json
import tracemalloc
import zipfile

import numpy as np
import pytest

from surface import InputError, Instance, solve
from surface.common import limits
from surface.formats.tables import instance_csv
from tests.formats.forms import MATRIX, NAMES, POINTS, read, rows
from tests.formats.oversized import zeros_in_zip


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2])
def test_no_more_than_the_limit_is_unpacked(method, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 100_000)
    data = zeros_in_zip(method, 20, names=("a.kml", "b.kml"))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="Unpacked"):
            read(data)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_each_zip_method_is_read(method, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", method) as archive:
        archive.writestr("a.csv", rows("{x},{y}"))
    assert read((tmp_path / "a.zip").read_bytes()).points.tolist() == POINTS


def test_records_may_each_have_a_key_of_their_own():
    records = [{"x": k % 40, "y": k // 40, f"note {k}": 1} for k in range(1600)]
    assert read(json.dumps(records)).points.tolist() == [[r["x"], r["y"]] for r in records]


def test_a_long_name_is_cut_with_a_warning():
    records = [{"name": "ab" * 500_000, "x": 0, "y": 0}, {"x": 4, "y": 0}, {"x": 0, "y": 3}]
    instance = read(json.dumps(records))
    assert instance.label(0) == ("ab" * 100)[:199] + "…"
    assert "city 1 has 1,000,000 characters" in instance.warnings[0]
    assert len(Instance.from_matrix(MATRIX, name="a" * 999).name) == 200


def test_coordinates_are_measured_truly_or_refused_as_too_close():
    box = np.array([(0, 0), (4, 0), (4, 3), (0, 3)])
    assert solve(Instance.from_points(box * 1e-140)).length / 1e-140 == pytest.approx(14, rel=1e-14)
    for scale in (1e-160, 1e-163):
        with pytest.raises(InputError, match=r"too close to measure: scale"):
            read(rows("{x},{y}", "x,y\n", (box * scale).tolist()))


@pytest.mark.parametrize("labels", [None, [f"Stop #{k}" for k in range(40)]])
@pytest.mark.parametrize(("share", "digits"), [(0.9, 17), (0.5, 11)])
def test_a_matrix_too_large_for_a_file_is_written_as_a_triangle(labels, share, digits, monkeypatch):
    distances = Instance.from_points(np.random.default_rng(0).random((40, 2))).all_distances()
    instance = Instance.from_matrix(distances, labels=labels)
    monkeypatch.setattr(limits, "FILE_BYTES", int(share * len(instance_csv(instance))))
    again = read(instance_csv(instance))
    assert again.matrix == pytest.approx(distances, rel=10.0**-digits, abs=0)
    assert (again.labels, again.warnings) == (instance.labels, ())


def test_a_matrix_may_have_many_long_names():
    labels = [f'{k}, "Long" #Road'.ljust(limits.NAME_CHARACTERS, "x") for k in range(700)]
    distances = np.abs(np.subtract.outer(range(700), range(700)))
    again = read(instance_csv(Instance.from_matrix(distances, labels=labels)))
    assert (again.labels, again.matrix.tolist()) == (tuple(labels), distances.tolist())


@pytest.mark.parametrize("name", ["Total", "Mean"])
@pytest.mark.parametrize("last", [(3, 37), (235, 215), (47, 43)])
def test_a_last_city_may_be_called_total(name, last):
    labels = (*NAMES[:5], name)
    for instance in (
        Instance.from_points([*POINTS[:5], last], labels=labels),
        Instance.from_matrix(MATRIX, labels=labels),
    ):
        again = read(instance_csv(instance))
        assert (again.labels, again.warnings) == (labels, ())


@pytest.mark.parametrize("row", ["Total,238,252,82", "Total,,,82", "Mean,39.67,42,13.7"])
def test_true_totals_are_left_out(row):
    instance = read(rows("{n},{x},{y},{r}", "name,x,y,load\n") + row)
    assert instance.points.tolist() == POINTS
    assert "looks like totals" in instance.warnings[0]
