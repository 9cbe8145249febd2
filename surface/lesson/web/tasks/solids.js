// The tasks whose surfaces do not lie flat: three triangles at an edge, a Möbius strip, a handle.

import { apart, turn } from "../../../editor/web/painting/geometry.js";
import { check } from "../../../editor/web/solving/checker.js";
import { aside, includes, innerEdges, legsOf, nameOf, range, Sketch } from "../sketch.js";

/** @import { Point } from "../../../editor/web/types.js" */
/** @import { TaskMaker } from "../types.js" */

const DEGREE = Math.PI / 180;
const STRIP = { radius: 400, halfWidth: 125, twist: 2.2, slicesAStep: 24, layers: 12 };
// Under the strip: the same triangles laid flat, and then a disk with the same tour.
const FLAT = { left: -640, top: -590, pitch: 125, height: 190, nameGap: 45, caption: -900 };
const DISK = { x: 470, y: -700, radius: 125 };
const LETTERS = "ABCDE";
const LOOP_ROLES = ["boundary", "tree", "detour"];

/** Spins a solid about its upright axis, and tips it towards the eye. In degrees. @param {number} spin @param {number} tip */
function turntable(spin, tip) {
  const table = {
    spin,
    tip,
    /** The place in the picture, and the nearness to the eye. @param {Point} point */
    seen([x, y, z]) {
      const [s, t] = [table.spin * DEGREE, table.tip * DEGREE];
      const far = x * Math.sin(s) + y * Math.cos(s);
      const across = x * Math.cos(s) - y * Math.sin(s);
      return [across, far * Math.cos(t) + z * Math.sin(t), z * Math.cos(t) - far * Math.sin(t)];
    },
    /** @returns {Partial<Sketch>} */
    handles: () => ({
      slider: { label: "Turn", value: table.spin / 5, max: 72, move: (to) => table.spin = 5 * to },
      turn(right, down) {
        table.spin = (table.spin + right / 2 + 360) % 360;
        table.tip = Math.max(0, Math.min(90, table.tip - down / 2));
      },
    }),
  };
  return table;
}

/** The task of finding an edge with three triangles, which then open like a book. @type {TaskMaker} */
function crowdedEdge({ places, triangles }, say) {
  const verdict = check(places.length, triangles);
  const table = turntable(0, 0);
  const middle = [0, 1].map((axis) => Math.max(...places.map((place) => place[axis])) / 2);
  const reach = Math.max(...places.map((place) => apart(place, middle)));
  /** @type {number[] | null} */
  let spine = null;
  let solid = places.map(([x, y]) => [x, y, 0]);

  /** @param {(typeof verdict.edges)[number]} edge */
  function pick({ ends, triangles }) {
    const count = triangles.length;
    if (count < 3) {
      return say.wrong(count === 1 ? "one" : "two", {}, { link: [ends], highlight: triangles });
    }
    const [a, b] = ends.map((city) => places[city]);
    solid = places.map(([x, y]) => [x, y, 0]);
    const tips = triangles.flat().filter((city) => !ends.includes(city))
      .map((city) => ({ city, height: turn(a, b, places[city]) / apart(a, b) }))
      .sort((p, q) => q.height - p.height);
    // The outer two stay on the table, and the others stand up.
    for (const { city, height } of tips.slice(1, -1)) {
      solid[city] = [...aside(places[city], a, b, -height), Math.max(Math.abs(height), 300)];
    }
    spine = ends;
    Object.assign(table, { spin: 55, tip: 55 });
    say.done("done", { count });
  }

  return {
    draw() {
      const points = solid.map(([x, y, z]) => table.seen([x - middle[0], y - middle[1], z]));
      const sketch = new Sketch(points, [[-reach, -reach], [reach, reach]])
        .add("overlapping", verdict.triangles)
        .add("diagonal", verdict.edges.map(({ ends }) => ends)).cities(true)
        .offer(verdict.edges.map(({ ends }) => ends), (_, k) => pick(verdict.edges[k]));
      if (!spine) return sketch;
      return sketch.add("boundary", verdict.boundary).add("bad_edge", [spine])
        .with({ ...table.handles(), glides: true });
    },
    *answer() {
      yield pick(verdict.edges.reduce((a, b) => (b.triangles.length > a.triangles.length ? b : a)));
    },
  };
}

/** The task of walking a Möbius strip's boundary. City k is k steps along it, on alternate sides. @type {TaskMaker} */
function mobius({ triangles }, say) {
  const size = triangles.length;
  const { boundary } = check(size, triangles);
  const table = turntable(135, 35);
  const path = [0];
  /** @type {number[]} */
  let strayed = [];
  /** @param {number[]} leg */
  const rimRole = (leg) =>
    includes(legsOf(path).slice(0, path.length < size ? -1 : size), leg) ? "link" : "boundary";

  /** The band's angle of twist, gathered in one place so that it is easy to see. @param {number} along */
  const roll = (along) => Math.PI / 2 * (1 + Math.tanh(STRIP.twist * (along - size / 2)));

  /** @param {number} along In steps. @param {number} side From −1 to 1. */
  function onBand(along, side) {
    const angle = 2 * Math.PI * along / size;
    const out = STRIP.radius + side * STRIP.halfWidth * Math.cos(roll(along));
    const up = side * STRIP.halfWidth * Math.sin(roll(along));
    return table.seen([out * Math.cos(angle), out * Math.sin(angle), up]);
  }

  /** @param {number} city */
  function visit(city) {
    const leg = [path[path.length - 1], city];
    strayed = [];
    if (path.length === size || leg[0] === city) return;
    if (!includes(boundary, leg)) {
      strayed = leg;
      return say.wrong("inner", { edge: nameOf(leg).replace("-", "–") });
    }
    if (path.includes(city)) return say.wrong("back", {}, { conflict: [[city]] });
    path.push(city);
    if (path.length < size) say.open();
    else say.done("done");
  }

  /** A thin piece of the band, with its bits of both rims and of the inner edge. @param {number} k */
  function slice(k) {
    const step = Math.floor(k / STRIP.slicesAStep);
    const span = [k, k + 1].map((end) => end / STRIP.slicesAStep);
    const side = step % 2 ? -1 : 1;
    /** @type {(from: number, to: number) => number[]} */
    const edge = (from, to) => [(step + from + size) % size, (step + to) % size];
    const [near, far] = [side, -side].map((rim) => span.map((along) => onBand(along, rim)));
    const rims = [{ ends: edge(0, 2), line: near }, { ends: edge(-1, 1), line: far }];
    const lines = [
      ...rims.map(({ ends, line }) => ({ role: rimRole(ends), line })),
      {
        role: includes([strayed], edge(0, 1)) ? "bad_edge" : "diagonal",
        line: span.map((along) => onBand(along, side * (1 - 2 * (along - step)))),
      },
    ];
    // Dark on one side of the twist and light on the other, as if the band had two faces.
    const shade = 0.62 + 0.5 * Math.sin(Math.PI * span[0] / size) * Math.cos(roll(span[0]));
    return { face: [...near, far[1], far[0]], lines, nearness: onBand(span[0], 0)[2], shade };
  }

  /** Draws the strip cut open at the edge 1–2, which is thus at both ends. @param {Sketch} sketch */
  function drawFlat(sketch) {
    const { left, top, pitch, height, nameGap, caption } = FLAT;
    /** @param {number} k */
    const corner = (k, out = 0) =>
      sketch.at([left + pitch * k, top + (k % 2 ? -height - out : out)]);
    const corners = range(size + 2).map((k) => corner(k));
    const faces = range(size).map((k) => corners.slice(k, k + 3));
    sketch.add("surface", faces).labels("value", faces.map((face, k) => [face, LETTERS[k]]));
    faces.forEach(([a, , c], k) => sketch.add(rimRole([k, (k + 2) % size]), [[a, c]]));
    sketch.arrows("arrow", [corners.slice(0, 2), corners.slice(size)]).dots("small_city", corners)
      .labels("share", corners.map((_, k) => [corner(k, nameGap), k % size + 1]))
      .caption("share", [left + 3 * pitch, caption], "cut open: glue arrow to arrow", [
        7 * pitch,
        80,
      ]);
    corners.forEach((point, k) =>
      sketch.targets.push({
        name: `city ${k % size + 1}, flat`,
        shape: [point],
        act: () => visit(k % size),
      })
    );
  }

  /** @param {Sketch} sketch */
  function drawDisk(sketch) {
    /** @param {number} radius */
    const round = (radius) =>
      range(size).map((k) => 2 * Math.PI * k / size)
        .map((angle) =>
          sketch.at([DISK.x + radius * Math.sin(angle), DISK.y + radius * Math.cos(angle)])
        );
    const corners = round(DISK.radius);
    sketch.add("surface", range(size - 2).map((k) => [corners[0], corners[k + 1], corners[k + 2]]))
      .add("link", legsOf(corners)).dots("small_city", corners)
      .labels("share", round(DISK.radius + FLAT.nameGap).map((spot, k) => [spot, path[k] + 1]))
      .caption("share", [DISK.x, FLAT.caption], "the tour’s disk", [3.4 * DISK.radius, 80]);
  }

  return {
    draw() {
      const reach = STRIP.radius + STRIP.halfWidth;
      const cities = range(size).map((k) => onBand(k, k % 2 ? -1 : 1));
      const sketch = new Sketch(cities, [[FLAT.left, FLAT.caption + 30], [-FLAT.left, reach - 60]]);
      const slices = range(size * STRIP.slicesAStep).map(slice)
        .sort((a, b) => a.nearness - b.nearness);
      /** @param {Point[]} corners */
      const shape = (corners) => corners.map((corner) => sketch.at(corner));
      // From the back to the front, so that a nearer part hides a farther one.
      for (let k = 0; k < slices.length; k += slices.length / STRIP.layers) {
        const layer = slices.slice(k, k + slices.length / STRIP.layers);
        const faces = layer.map(({ face }) => shape(face));
        sketch.add("blank", faces).add("shaded", faces, {
          weights: layer.map(({ shade }) => shade),
        });
        for (const role of ["diagonal", "bad_edge", "link", "boundary"]) {
          const lines = layer.flatMap(({ lines }) => lines).filter((line) => line.role === role);
          sketch.add(role, lines.map(({ line }) => shape(line)));
        }
      }
      range(size).forEach((k) =>
        sketch.text("value", onBand(k + 1, k % 2 ? -0.3 : 0.3), LETTERS[k])
      );
      drawFlat(sketch);
      if (path.length === size) drawDisk(sketch);
      const walk = [...path, ...(path.length === size ? [0] : [])].map((k) => k + 1).join(" → ");
      return sketch.dots("selected", path.slice(-1)).cities(true).offerCities(visit)
        .with({
          ...table.handles(),
          layered: true,
          legend: { arrow: "", diagonal: "inner edge", link: "walked" },
          tally: { walk },
        });
    },
    *answer() {
      for (const k of range(size).slice(1)) yield visit(2 * k % size);
    },
  };
}

/** The edges of each loop, where every city has two. @param {number[][]} edges */
function loopsOf(edges) {
  const left = new Set(edges);
  return edges.flatMap((first) => {
    const loop = left.delete(first) ? [first] : [];
    for (const edge of loop) {
      loop.push(...edges.filter((next) => next.some((k) => edge.includes(k)) && left.delete(next)));
    }
    return loop.length ? [loop] : [];
  });
}

/** @typedef {{places: Point[], ring: number[][], band: number[][], end: number[]}} Banded */

/** @type {TaskMaker<{surfaces: Banded[]}>} */
function landBand({ surfaces: [loose, ...glued] }, say) {
  let shown = loose;
  /** @param {Banded} surface */
  const judged = ({ places, ring, band }) => check(places.length, [...ring, ...band]);
  /** @param {Banded} surface */
  const isTour = (surface) => loopsOf(judged(surface).boundary).length === 1;

  /** @param {Banded} surface */
  function land(surface) {
    shown = surface;
    if (isTour(shown)) say.done("done");
    else say.wrong("split", { loops: loopsOf(judged(shown).boundary).length });
  }

  return {
    draw() {
      const { places, ring, band } = shown;
      const verdict = judged(shown);
      const loops = loopsOf(verdict.boundary);
      const sketch = new Sketch(places);
      // The band comes last, so that it hides the part of the ring that it bridges.
      for (const part of [ring, band]) {
        const sides = part.flatMap(legsOf);
        sketch.add("blank", part, { restyle: { opacity: 1 } }).add("surface", part);
        loops.forEach((loop, k) =>
          sketch.add(LOOP_ROLES[k], loop.filter((edge) => includes(sides, edge)), {
            restyle: { width: 3.4 },
          })
        );
      }
      const tally = {
        cities: places.length,
        triangles: verdict.triangles.length,
        gluings: innerEdges(verdict).length,
        loops: loops.length,
      };
      const ends = glued.map(({ end }) => end);
      const free = ends.filter((end) => includes(verdict.boundary, end) && !isTour(shown));
      return sketch.add("link", free, { restyle: { width: 9 } }).cities()
        .offer(ends, (_, k) => land(glued[k]))
        .with({
          layered: true,
          legend: { boundary: "a loop", tree: "a second", detour: "a third" },
          tally,
        });
    },
    *answer() {
      yield land(glued.filter(isTour)[0]);
    },
  };
}

export const SOLIDS = { crowdedEdge, mobius, landBand };
