"""Solves each sample, and writes its thumbnail for the app's Samples menu."""

from dataclasses import replace

import numpy as np

from surface.drawing.style import PALETTE
from surface.formats import samples
from surface.formats.reading.contents import read_scene
from surface.formats.scene import Scene
from surface.problem.embedding import positions
from surface.solver.settings import Settings
from surface.solver.strategy import solve_with_settings
from surface.ui.inputs.sample_menu import THUMBNAILS

WIDTH, HEIGHT, MARGIN = 360, 240, 12
SECONDS = 10


def thumbnail(name: str) -> str:
    """The tour round its surface, as SVG in colours that suit both themes."""
    saved = read_scene(samples.find(name).read_bytes()) or Scene(samples.load(name), Settings())
    settings = replace(saved.settings, time_limit=SECONDS)
    tour = (saved.solution or solve_with_settings(saved.instance, settings)).tour
    assert tour
    corners = positions(saved.instance)[list(tour)] * (1, -1)
    middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
    sides = np.array([WIDTH, HEIGHT])
    scale = ((sides - 2 * MARGIN) / np.ptp(corners, axis=0)).min()
    points = " ".join(f"{x:.0f},{y:.0f}" for x, y in (corners - middle) * scale + sides / 2)
    stroke = np.clip(35 / np.sqrt(len(tour)), 1.5, 6)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}">'
        f'<polygon points="{points}" fill="{PALETTE["orange"][0]}" fill-opacity="0.5" '
        f'stroke="{PALETTE["red"][0]}" stroke-width="{stroke:.1f}" stroke-linejoin="round"/>'
        "</svg>\n"
    )


if __name__ == "__main__":
    for sample in samples.samples():
        (THUMBNAILS / f"{sample}.svg").write_text(thumbnail(sample), encoding="utf-8")
