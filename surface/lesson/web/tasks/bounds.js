// The tasks of chapters/bounds.py that show an LP as a blend.

import { apart, locate, turn } from "../../../editor/web/painting/geometry.js";
import { check } from "../../../editor/web/solving/checker.js";
import {
  aside,
  fraction,
  includes,
  isPart,
  legsOf,
  range,
  Sketch,
  sum,
  written,
} from "../sketch.js";

/** @import { Point } from "../../../editor/web/types.js" */
/** @import { Setup, TaskMaker } from "../types.js" */
/** @typedef {{triangles: number[][], cost: number, share: number}} Whole */
/** @typedef {{surfaces: Whole[], bounds: Record<string, number>, stops: number}} Blends Two disks, a tour and a ring. */

const WHOLES = ["two disks", "the tour", "a ring"];
// The small pictures stand in a row, under the blend.
const SMALL = { scale: 0.44, pitch: 510, low: -465, line: 72 };
const LABEL_ROOM = 50;
const RULER = { x: 1160, low: 140, high: 820, words: 210 };

/** A triangle's middle, or a place beyond its side at the sea if it is too thin for a label. @param {Sketch} sketch @param {number[]} triangle @param {number[][]} rim */
function labelSpot(sketch, triangle, rim) {
  const middle = locate(triangle, sketch.points);
  const [a, b] = rim.find((ends) => isPart(ends, triangle))?.map((k) => sketch.points[k]) ?? [];
  const room = a ? turn(a, b, middle) / apart(a, b) : Infinity;
  if (Math.abs(room) > LABEL_ROOM) return triangle;
  /** @param {number} far */
  const beyond = (far) => sketch.at(aside(middle, a, b, -room - Math.sign(room) * far));
  sketch.add("leader", [[triangle, beyond(20)]]);
  return beyond(20 + LABEL_ROOM);
}

/**
 * The surfaces, averaged in these shares, above a small picture of each that has a share.
 * @param {Setup & Blends} setup @param {(number | null)[]} shares
 * @param {boolean} ofWater Whether the labels give 1 − x.
 */
function sketchBlend({ places, candidates, surfaces }, shares, ofWater = false) {
  const size = places.length;
  const parts = range(3).filter((k) => shares[k] !== null);
  const extent = [[0, SMALL.low - 1.6 * SMALL.line], [SMALL.pitch * parts.length - 40, 930]];
  const sketch = new Sketch(places, extent).candidates(candidates);
  const verdicts = surfaces.map(({ triangles }) => check(size, triangles));
  /** @param {"triangles" | "boundary"} part @param {number[][]} shapes */
  const weigh = (part, shapes) =>
    shapes.map((shape) => sum(verdicts.map((v, k) => includes(v[part], shape) && shares[k] || 0)));
  const x = weigh("triangles", candidates);
  const { edges: sides, boundary: rim } = check(size, candidates);
  const edges = sides.map(({ ends }) => ends);
  const partial = range(x.length).filter((t) => x[t] > 1e-6 && x[t] < 1 - 1e-6);
  sketch.add("shaded", candidates, { weights: x.map((share) => 0.75 * share) })
    .add("boundary", edges, { weights: weigh("boundary", edges) }).cities().labels(
      "share",
      partial.map((
        t,
      ) => [labelSpot(sketch, candidates[t], rim), fraction(ofWater ? 1 - x[t] : x[t])]),
      ofWater ? { fill: "var(--surface-blue)" } : {},
    );

  const small = parts.map((k, column) => {
    const left = SMALL.pitch * column;
    const points = places.map(([x, y]) =>
      sketch.at([left + SMALL.scale * x, SMALL.low + SMALL.scale * y])
    );
    /** @param {number[][]} shapes */
    const moved = (shapes) => shapes.map((shape) => shape.map((city) => points[city]));
    const { triangles, boundary } = verdicts[k];
    const card = [[-25, -160], [-25, 440], [465, 440], [465, -160]]
      .map(([x, y]) => sketch.at([left + x, SMALL.low + y]));
    sketch.add("candidate_face", [card]).add("surface", moved(triangles))
      .add("boundary", moved(boundary), { restyle: { width: 1.6 } });
    [`${fraction(shares[k] ?? 0)} × ${WHOLES[k]}`, `Z = ${written(surfaces[k].cost)}`]
      .forEach((words, line) =>
        sketch.caption("share", [left + 220, SMALL.low - 45 - SMALL.line * line], words, [
          480,
          SMALL.line,
        ])
      );
    return { triangles, moved };
  });

  const cost = sum(surfaces.map(({ cost }, k) => cost * (shares[k] ?? 0)));
  const values = { triangles: written(sum(x)), cost: written(cost) };
  return { sketch, small, cost, triangles: sum(x), values };
}

/** An upright scale of cost, with a dot at `cost` and a tick for each bound. @param {Sketch} sketch @param {Blends} setup @param {number} cost @param {string[]} names */
function drawRuler(sketch, { bounds }, cost, names) {
  const { x, low, high, words } = RULER;
  const room = [2 * words - 50, 88];
  /** @param {number} value */
  const height = (value) => low + (high - low) * (value - bounds.mtz) / (bounds.twin - bounds.mtz);
  sketch.add("way", [[low - 30, high + 80].map((y) => sketch.at([x, y]))])
    .dots("triangle_node", [sketch.at([x, height(cost)])]).caption(
      "share",
      [x, high + 125],
      "cost Z",
      room,
    );
  for (const name of names) {
    const y = height(bounds[name]);
    sketch.add("leader", [[x - 25, x + 25].map((end) => sketch.at([end, y]))])
      .caption("value", [x + words, y + 44], name, room)
      .caption("share", [x + words, y - 44], `bound ${written(bounds[name])}`, room);
  }
}

/** A slider that is judged when it is let go. @param {string} label @param {number} max @param {(stop: number) => void} judge */
function slide(label, max, judge) {
  const slider = {
    label,
    max,
    value: 0,
    move: (/** @type {number} */ to) => slider.value = to,
    release: () => judge(slider.value),
    /** @param {number} stop */
    *reach(stop) {
      while (slider.value < stop) yield slider.value += 1;
      slider.release();
    },
  };
  return slider;
}

/** @type {TaskMaker<Blends>} */
function blend(setup, say) {
  const { stops, surfaces: [disks, tour, ring] } = setup;
  const changing = [disks, ring].flatMap((one) => one.triangles).filter((t) =>
    includes(disks.triangles, t) !== includes(ring.triangles, t)
  );
  /** @param {number} stop */
  const blended = (stop) => sketchBlend(setup, [1 - stop / stops, null, stop / stops]);
  const slider = slide("Blend", stops, (stop) => {
    const { triangles, values } = blended(stop);
    const surplus = triangles - tour.triangles.length;
    if (Math.abs(surplus) < 1e-6) say.done("done", { ...values, tour: written(tour.cost) });
    else say.wrong(surplus < 0 ? "few" : "many", values, { bad_face: changing });
  });
  return {
    draw() {
      const { sketch, values } = blended(slider.value);
      return sketch.with({ slider, tally: values });
    },
    answer: () => slider.reach(stops / 2),
  };
}

/** @type {TaskMaker<Blends & {allowed: Record<string, boolean[]>}>} */
function limit(setup, say) {
  const { places, stops, allowed, surfaces: [disks, tour] } = setup;
  const [west] = check(places.length, disks.triangles).pieces;
  const [bridge] = check(places.length, tour.triangles).dual
    .filter(([from, to]) => includes(west, from) && !includes(west, to));
  const last = allowed.flow.lastIndexOf(true);
  let found = false;

  /** @param {number} stop */
  function blended(stop) {
    const share = stop / stops;
    const mixed = sketchBlend(setup, [share / 2, 1 - share, share / 2]);
    // The arrow is there in all but the two disks.
    const arrow = 1 - share / 2;
    const room = written(arrow * tour.triangles.length);
    return { ...mixed, arrow, values: { ...mixed.values, arrow: fraction(arrow), room } };
  }

  const slider = slide("Cheat", stops, (stop) => {
    const { values } = blended(stop);
    found ||= stop === last;
    if (stop === last) say.done("done", values);
    else say.wrong(allowed.flow[stop] ? "short" : "far", values);
  });
  return {
    draw() {
      const { sketch, small, cost, arrow, values } = blended(slider.value);
      const role = allowed.flow[slider.value] ? "arrow" : "bad_edge";
      drawRuler(sketch, setup, cost, found ? ["mtz", "flow"] : []);
      const way = [bridge[0], [...bridge[1], ...bridge[1], ...bridge[0]]];
      for (const { triangles, moved } of small) {
        if (includes(triangles, bridge[1])) sketch.add("arrow", [moved(bridge)]);
      }
      return sketch.dots("root", [west[1]])
        .arrows(role, [way], {
          restyle: { arrow: true, width: 9 * arrow ** 2 },
        })
        .with({ slider, tally: values });
    },
    answer: () => slider.reach(last),
  };
}

/** @type {TaskMaker<Blends>} */
function walledIn(setup, say) {
  const { places, candidates, surfaces } = setup;
  const { boundary, dual, triangles } = check(places.length, candidates);
  /** @type {number[][]} */
  let picked = [];
  /** The share in which all of these are left out. @param {number[][]} some */
  const outShare = (some) =>
    sum(surfaces.map((whole) => some.some((t) => includes(whole.triangles, t)) ? 0 : whole.share));

  /** @param {number[]} triangle */
  function reason(triangle) {
    if (!outShare([triangle])) return "chosen";
    if (boundary.some((ends) => isPart(ends, triangle))) return "rim";
    return dual.some((pair) => pair.includes(triangle) && outShare(pair)) ? "open" : "done";
  }

  /** @param {number[]} triangle */
  function pick(triangle) {
    const reply = reason(triangle);
    picked = [triangle];
    say[reply === "done" ? "done" : "wrong"](reply, { out: fraction(outShare(picked)) });
  }

  return {
    draw() {
      const { sketch, small, cost } = sketchBlend(setup, surfaces.map(({ share }) => share), true);
      const found = picked.some((t) => reason(t) === "done");
      const role = found ? "bad_fill" : "highlight";
      drawRuler(sketch, setup, cost, ["mtz", "flow", ...(found ? ["twin"] : [])]);
      for (const { triangles, moved } of small) {
        sketch.add(role, moved(picked.filter((t) => !includes(triangles, t))));
      }
      return sketch.add(role, picked).offer(triangles, pick)
        .with({ legend: { surface: "land", shaded: "land", bad_fill: "the lake" } });
    },
    *answer() {
      yield pick(triangles.filter((triangle) => reason(triangle) === "done")[0]);
    },
  };
}

/** @type {TaskMaker<Blends & {loops: number[][]}>} */
function halfLegs({ places, loops, bounds, stops }, say) {
  /** Lifted-MTZ's row, where a share of each leg runs backwards. @param {number} stop */
  const riseAt = (stop) => {
    const back = Math.min(stop, stops - stop) / stops;
    return 1 - (places.length - 1) * back + (places.length - 3) * back;
  };
  const slider = slide("Split", stops, (stop) => {
    if (riseAt(stop) > 1e-6) say.wrong("rises", { rise: fraction(riseAt(stop)) });
    else say.done("done", { edges: written(bounds.edges), mtz: written(bounds.mtz) });
  });

  /** @param {Sketch} sketch @param {number[][]} legs @param {string} role @param {number} share */
  function keepRight(sketch, legs, role, share) {
    const beside = legs.map((leg) => {
      const [a, b] = leg.map((city) => places[city]);
      return [a, b].map((end) => sketch.at(aside(end, a, b, -11)));
    });
    if (share) sketch.arrows(role, beside, { restyle: { arrow: true, width: 5 * share } });
  }

  return {
    draw() {
      const rise = riseAt(slider.value);
      const heavy = (1 + rise) / 2;
      const rings = loops.map((loop) => (2 * slider.value > stops ? loop.toReversed() : loop));
      const closing = rise > 1e-6 ? rings.map((ring) => legsOf(ring)[ring.length - 1]) : [];
      const legs = rings.flatMap(legsOf);
      const sketch = new Sketch(places).cities().with({ slider, tally: { rise: fraction(rise) } });
      keepRight(sketch, legs.filter((leg) => !includes(closing, leg)), "arrow", heavy);
      keepRight(sketch, closing, "bad_edge", heavy);
      keepRight(sketch, legs.map((leg) => leg.toReversed()), "arrow", 1 - heavy);
      const depths = rings.flatMap((ring) =>
        ring.map((city, k) => /** @type {[number, string]} */ ([city, fraction(k * rise)]))
      );
      return sketch.labels("value", depths, { beside: true });
    },
    answer: () => slider.reach(stops / 2),
  };
}

export const BOUNDS = { blend, limit, walledIn, halfLegs };
