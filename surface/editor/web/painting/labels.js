// Finds each label a spot where it is nearest to its own point, or else leads a line to it, or
// else hides it until a zoom makes room. drawing/painters/labels.py does the same for print.

import { distanceToSegment, locate } from "./geometry.js";

/** @import { Drawing, Point } from "../types.js" */
/** @typedef {{at: Point, half: Point}} Label Its point, and half its width and height. */
/** @typedef {{centre: Point, tip: Point, led: boolean}} Spot `tip` is its side towards its point. */

// The corners are tried first, then the sides, then what lies between.
const DIRECTIONS = [14, 10, 2, 6, 0, 8, 12, 4, 15, 13, 11, 9, 7, 5, 3, 1].map((sixteenths) => [
  Math.cos((sixteenths * Math.PI) / 8),
  Math.sin((sixteenths * Math.PI) / 8),
]);
// In pixels, from a point to its label.
const GAPS = [7, 12, 19];
const LEADER_GAPS = [20, 32, 46, 64, 88];
// A led label and its leader keep this far from other dots, lest they seem to name one.
const LED_CLEARANCE = 8;
const LEADER_CLEARANCE = 3;
// With no leader, every other point is this many times as far from the label as its own.
const CLEARLY = 1.5;
// Among more labels than this, leaders would cover the picture, and a search would slow a drag.
const MAX_LED = 150;
const FIRST_SPOTS = 8;
const DOT_RADIUS = 4.5;
const AVOIDED_LINES = ["tour", "boundary", "bad_edge", "arrow", "long_side", "short_side"];
const AVOIDED_SIGNS = ["bowtie", "missed", "selected"];
const FINE_CELL = 4;
const COARSE_CELL = 32;

export class LabelPlacer {
  /** The fine cells under labels and leaders. @type {Set<number>} */
  taken = new Set();
  /** Those under lines and signs, which a label covers only if it must. @type {Set<number>} */
  drawnOn = new Set();
  /** @type {Point[]} */
  cities = [];

  /** @param {Drawing} drawing @param {Point[]} points On the screen. @param {Point} size */
  constructor(drawing, points, size) {
    this.size = size;
    this.dot = DOT_RADIUS * drawing.fineness;
    for (const { role, shapes, style } of drawing.marks) {
      const reach = (style.size * drawing.fineness) / 2;
      for (const shape of shapes) {
        if (role === "city") this.cities.push(locate(shape[0], points));
        else if (AVOIDED_SIGNS.includes(role)) {
          addAll(this.drawnOn, cellsOfBox(locate(shape[0], points), [reach, reach], FINE_CELL));
        } else if (AVOIDED_LINES.includes(role)) {
          const corners = shape.map((corner) => locate(corner, points));
          corners.forEach((end, k) => addAll(this.drawnOn, cellsOfLine(corners.at(k - 1), end)));
        } else break;
      }
    }
  }

  /** @param {Label[]} labels @param {boolean} beside Or on their points. */
  place(labels, beside) {
    const seen = labels.map((label) => (this.holds(label.at, [0, 0]) ? label : null));
    const anchors = labels.map(({ at }) => at);
    const rivalsNear = pointFinder([...this.cities, ...anchors]);
    const citiesNear = pointFinder(this.cities);
    const few = seen.filter(Boolean).length <= MAX_LED;
    const spots = seen.map((label) =>
      label && (beside ? this.beside(label, rivalsNear, few) : this.on(label, citiesNear))
    );
    return seen.map((label, k) => {
      const spot = spots[k] ?? (label && few ? this.led(label, citiesNear) : null);
      return spot ?? (label && !beside ? { centre: label.at, tip: label.at, led: false } : null);
    });
  }

  /** @param {Label} label @param {ReturnType<pointFinder>} citiesNear */
  on({ at, half }, citiesNear) {
    const covers = citiesNear(at, half[0] + half[1]).some((c) => toRim(c, at, half) < this.dot);
    return covers ? null : this.take([{ centre: at, tip: at, led: false }], half, () => true);
  }

  /** @param {Label} label @param {ReturnType<pointFinder>} rivalsNear @param {boolean} few */
  beside({ at, half }, rivalsNear, few) {
    const gaps = few ? GAPS : GAPS.slice(0, 1);
    const reach = (1 + CLEARLY) * Math.max(...gaps) + 2 * Math.hypot(...half);
    const spots = around(at, half, gaps, false).slice(0, few ? undefined : FIRST_SPOTS);
    /** @type {Point[] | undefined} */
    let rivals;
    return this.take(spots, half, ({ centre }) => {
      rivals ??= rivalsNear(at, reach).filter((rival) => apart(rival, at) > 0);
      const toOwn = apart(at, centre);
      const clearance = CLEARLY * toRim(at, centre, half);
      return this.holds(centre, half) &&
        rivals.every((p) => apart(p, centre) > toOwn && toRim(p, centre, half) >= clearance);
    });
  }

  /** @param {Label} label @param {ReturnType<pointFinder>} citiesNear */
  led({ at, half }, citiesNear) {
    const clearance = this.dot + LED_CLEARANCE;
    const near = citiesNear(at, Math.max(...LEADER_GAPS) + 2 * Math.hypot(...half) + clearance);
    const others = near.filter((city) => apart(city, at) > this.dot + LEADER_CLEARANCE);
    const spot = this.take(around(at, half, LEADER_GAPS, true), half, ({ centre, tip }) => {
      // Its first cells may be shared with a neighbour's leader.
      const leader = cellsOfLine(at, tip).slice(2);
      return this.holds(centre, half) && !leader.some((cell) => this.taken.has(cell)) &&
        near.every((p) => toRim(p, centre, half) > clearance) &&
        others.every((p) => distanceToSegment(p, at, tip) > this.dot + LEADER_CLEARANCE);
    });
    if (spot) addAll(this.taken, cellsOfLine(at, spot.tip));
    return spot;
  }

  /**
   * Of the free spots that suit, the first that covers no line, or else the first.
   * @param {Spot[]} spots @param {Point} half @param {(spot: Spot) => boolean} suits
   */
  take(spots, half, suits) {
    /** @type {Spot | null} */
    let best = null;
    for (const spot of spots) {
      if (this.taken.has(cellAt(spot.centre[0], spot.centre[1], FINE_CELL))) continue;
      const cells = suits(spot) ? cellsOfBox(spot.centre, half, FINE_CELL) : null;
      if (!cells || cells.some((cell) => this.taken.has(cell))) continue;
      const clean = !cells.some((cell) => this.drawnOn.has(cell));
      if (clean || !best) best = spot;
      if (clean) break;
    }
    if (best) addAll(this.taken, cellsOfBox(best.centre, half, FINE_CELL));
    return best;
  }

  /** Whether a box is wholly on the screen. @param {Point} centre @param {Point} half */
  holds(centre, half) {
    return this.size.every((side, k) => centre[k] >= half[k] && centre[k] + half[k] <= side);
  }
}

/** @param {Point} at @param {Point} half @param {number[]} gaps @param {boolean} led @returns {Spot[]} */
function around([x, y], [width, height], gaps, led) {
  return gaps.flatMap((gap) =>
    DIRECTIONS.map(([right, down]) => {
      const tip = [x + gap * right, y + gap * down];
      const outwards = 1 / Math.max(Math.abs(right), Math.abs(down));
      const centre = [tip[0] + outwards * right * width, tip[1] + outwards * down * height];
      return { centre, tip, led };
    })
  );
}

/** @param {Point} a @param {Point} b */
const apart = (a, b) => length(a[0] - b[0], a[1] - b[1]);

/** Math.hypot would slow a drag. @param {number} x @param {number} y */
const length = (x, y) => Math.sqrt(x * x + y * y);

/** From a point to a box. @param {Point} point @param {Point} centre @param {Point} half */
const toRim = (point, centre, half) =>
  length(
    Math.max(Math.abs(point[0] - centre[0]) - half[0], 0),
    Math.max(Math.abs(point[1] - centre[1]) - half[1], 0),
  );

/** @param {Point[]} points @returns {(at: Point, reach: number) => Point[]} All within reach, and some more. */
function pointFinder(points) {
  const byCell = Map.groupBy(points, ([x, y]) => cellAt(x, y, COARSE_CELL));
  return (at, reach) =>
    cellsOfBox(at, [reach, reach], COARSE_CELL).flatMap((cell) => byCell.get(cell) ?? []);
}

/** @param {number} x @param {number} y @param {number} side */
const cellAt = (x, y, side) => Math.floor(x / side) * 10000 + Math.floor(y / side);

/** @param {Point} centre @param {Point} half @param {number} side */
function cellsOfBox([x, y], [width, height], side) {
  const cells = [];
  for (let u = Math.floor((x - width) / side); u * side <= x + width; u++) {
    for (let v = Math.floor((y - height) / side); v * side <= y + height; v++) {
      cells.push(cellAt(u, v, 1));
    }
  }
  return cells;
}

/** @param {Point | undefined} from @param {Point} to */
function cellsOfLine(from, to) {
  const [x, y] = from ?? to;
  const steps = Math.min(Math.ceil(apart([x, y], to) / (FINE_CELL / 2)), 800);
  const cells = [];
  for (let k = 1; k <= steps; k++) {
    cells.push(cellAt(x + ((to[0] - x) * k) / steps, y + ((to[1] - y) * k) / steps, FINE_CELL));
  }
  return cells;
}

/** @param {Set<number>} set @param {number[]} cells */
function addAll(set, cells) {
  for (const cell of cells) set.add(cell);
}
