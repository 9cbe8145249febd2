"""Sets a page's title, captions and legend."""

import numpy as np

from surface.drawing.marks import Drawing
from surface.drawing.painters.paper import Paper
from surface.drawing.style import STYLES

LEADING = 1.3
# What a legend shows, by role or else by kind, in the height of its text.
SAMPLES = {
    "point": [[(0, 0)]],
    "label": [[(0, 0)]],
    "line": [[(-0.7, 0), (0.6, 0)]],
    "polygon": [[(-0.6, -0.4), (0.6, -0.4), (0, 0.45)]],
    "tour": [[(-0.7, 0), (0.6, 0)]],
    "disc": [[(0.5 * np.cos(turn), 0.5 * np.sin(turn)) for turn in np.radians(range(0, 360, 15))]],
    "moat": [[(-0.6, -0.3), (0.6, -0.3), (0.6, 0.3), (-0.6, 0.3)]],
    "dim_tour": [[(-0.7, 0), (0.6, 0)]],
    "differing": [[(-0.5, 0), (0.4, 0)]],
    "tour_cell": [[(-0.45, -0.45), (0.45, -0.45), (0.45, 0.45), (-0.45, 0.45)]],
}


class Lettering:
    """Text of one size, `scale` times a caption's. What is added goes into `drawing`."""

    def __init__(self, paper: Paper, scale: float) -> None:
        self.paper = paper
        self.scale = scale
        self.size = STYLES["caption"].size * paper.type_scale * scale
        self.drawing = Drawing(np.empty((0, 2)))

    def width(self, text: str) -> float:
        return self.paper.text_width(text, self.size)

    def height(self, lines: int) -> float:
        return self.size * (LEADING * lines + 0.5)

    def wrapped(self, text: str, cell_width: float) -> list[str]:
        """The text in as few lines as fit. On a slide they are about equally long."""
        lines = self._filled(text, cell_width)
        if self.paper.is_slide and len(lines) > 1:
            for share in (0.6, 0.7, 0.8, 0.9):
                narrower = self._filled(text, share * cell_width)
                if len(narrower) == len(lines) and " ".join(narrower) == " ".join(lines):
                    return narrower
        return lines

    def _filled(self, text: str, cell_width: float) -> list[str]:
        gutter = self.size * (1.5 if self.paper.is_slide else 0.5)

        def fits(line: str) -> bool:
            return self.width(line) <= cell_width - gutter

        words = text.split()
        if fits(" ".join(words)):
            return [" ".join(words)] if words else []
        lines: list[str] = []
        for word in words:
            if lines and fits(f"{lines[-1]} {word}"):
                lines[-1] += f" {word}"
                continue
            lines.append("")
            for character in word:
                if not fits(lines[-1] + character):
                    lines.append("")
                lines[-1] += character
        # A break after a colon reads best, if it costs no line.
        head, colon, tail = text.partition(": ")
        if colon:
            parted = self._filled(head + ":", cell_width) + self._filled(tail, cell_width)
            if len(parted) <= len(lines):
                return parted
        # A last word is not left alone on its line.
        if lines[-1] == words[-1] and lines[-2].count(" ") > 1:
            kept, _, moved = lines[-2].rpartition(" ")
            if fits(f"{moved} {lines[-1]}"):
                lines[-2:] = [kept, f"{moved} {lines[-1]}"]
        return lines

    def add_lines(self, lines: list[str], centre: float, top: float) -> None:
        for k, line in enumerate(lines):
            self._write(line, centre, self._middle(top, k))

    def legend_height(self, legend: dict[str, str]) -> float:
        return self.height(len(self._legend_rows(legend))) if legend else 0

    def key_height(self, legend: dict[str, str]) -> float:
        return self.height(len(self._legend_rows(legend, one_a_row=True)))

    def _legend_rows(self, legend: dict[str, str], one_a_row: bool = False) -> list[dict[str, str]]:
        rows: list[dict[str, str]] = []
        for role, text in legend.items():
            if (
                one_a_row
                or not rows
                or self._row_width(*rows[-1].values(), text) > self.paper.width
            ):
                rows.append({})
            first, *rest = self.wrapped(text, self.paper.width - 2.9 * self.size) or [""]
            rows[-1][role] = first
            # The further lines of a long meaning have no sample.
            rows += [{"": line} for line in rest]
        return rows

    def add_legend(self, legend: dict[str, str], top: float) -> None:
        for k, row in enumerate(self._legend_rows(legend)):
            self._add_row(row, self._row_width(*row.values()), self._middle(top, k))

    def add_key(self, legend: dict[str, str], top: float) -> None:
        """The legend as a column, with its samples one below the other."""
        rows = self._legend_rows(legend, one_a_row=True)
        for k, row in enumerate(rows):
            widest = max(self._row_width(*other.values()) for other in rows)
            self._add_row(row, widest, self._middle(top, k))

    def _add_row(self, row: dict[str, str], width: float, y: float) -> None:
        x = (self.paper.width - width) / 2
        for role, text in row.items():
            if role:
                self._add_sample(role, x + 1.2 * self.size, y)
            self._write(text, x + 2.3 * self.size + self.width(text) / 2, y)
            x += self._row_width(text)

    def _add_sample(self, role: str, x: float, y: float) -> None:
        """A large marker or a thick line shrinks to the height of the text."""
        style = STYLES[role]
        sample = np.array(SAMPLES.get(role) or SAMPLES[style.kind]) * self.size + (x, y)
        pixels = self.size / self.paper.pen
        # Dashes grow with the width, and a sample needs two of them.
        thickest = pixels / (7 if style.dashed else 2)
        if style.kind == "point":
            self.drawing.add(role, sample, scale=min(self.scale, 1.1 * pixels / style.size))
        elif style.kind == "line" and style.width > thickest:
            self.drawing.add(role, sample, weights=np.full(len(sample), thickest / style.width))
        else:
            texts = ["12"] if style.kind == "label" else None
            self.drawing.add(role, sample, texts, scale=self.scale)

    def _row_width(self, *entries: str) -> float:
        return sum(self.width(text) + 2.9 * self.size for text in entries)

    def _middle(self, top: float, line: int) -> float:
        return top - LEADING * self.size * (line + 0.5)

    def _write(self, text: str, x: float, y: float) -> None:
        self.drawing.add("caption", [(x, y)], [text], scale=self.scale)
