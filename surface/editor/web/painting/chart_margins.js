// The room that a chart's ticks and titles need round its box.

/** @import { Drawing } from "../types.js" */

// In heights of the type: the room for a marker on the box's edge, and the width of a character.
const LEAST = 1.1;
const CHARACTER = 0.52;

/**
 * In pixels: left, bottom, right and top.
 * @param {Drawing} drawing @param {number[]} frame The chart's box. @param {Element} svg
 */
export function chartMargins({ marks, points }, [x0, y0, x1, y1], svg) {
  const margins = [LEAST, LEAST, LEAST, LEAST];
  for (const { offset, shapes, texts } of marks) {
    if (!offset) continue;
    const [right, up] = offset;
    shapes.forEach(([corner], k) => {
      const [x, y] = points[Number(corner)];
      const width = CHARACTER * (texts?.[k].length ?? 0);
      const start = right - (right > 0 ? 0 : right < 0 ? width : width / 2);
      const reach = [-start, 0.7 - up, start + width, 0.7 + up];
      [x === x0, y === y0, x === x1, y === y1].forEach((onSide, side) => {
        if (onSide) margins[side] = Math.max(margins[side], reach[side] + 0.2);
      });
    });
  }
  const type = parseFloat(getComputedStyle(svg).fontSize) || 14;
  return margins.map((margin) => margin * type);
}
