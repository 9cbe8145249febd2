// The tasks of chapters/encodings.py.

import { locate, turn } from "../../../editor/web/painting/geometry.js";
import { check } from "../../../editor/web/solving/checker.js";
import { aside, includes, innerEdges, isPart, range, Sketch, written } from "../sketch.js";

/** @import { Triangle, Verdict } from "../../../editor/web/solving/checker.js" */
/** @import { Setup, TaskMaker } from "../types.js" */
/** @typedef {{subtours?: number[][], island?: boolean}} Rooted */

// Twin's arrows are short, so that each is seen to cross just its own edge.
const HALF_ARROW = 26;
const SEA = { away: 60, maxNames: 2 };
const SHORES = { surface: "land", highlight: "water", arrow: "", glued: "" };

/** @param {Verdict} verdict @param {Triangle} triangle */
function neighboursOf({ dual }, triangle) {
  return dual.filter((pair) => pair.includes(triangle)).flat().filter((t) => t !== triangle);
}

/** The parent of each triangle that the sources reach, nearest first. @param {Verdict} verdict @param {Triangle[]} sources */
function branching(verdict, sources) {
  /** @type {Map<Triangle, Triangle>} */
  const parents = new Map();
  const reached = new Set(sources);
  for (const parent of reached) {
    for (const child of neighboursOf(verdict, parent).filter((t) => !reached.has(t))) {
      parents.set(child, parent);
      reached.add(child);
    }
  }
  return parents;
}

/** The parent of each triangle of a ring whose arrows go round. @param {Verdict} verdict @param {Triangle[]} ring */
function circling(verdict, ring) {
  /** @type {Map<Triangle, Triangle>} */
  const parents = new Map();
  for (let [parent] = ring; parents.size < ring.length;) {
    const [child] = neighboursOf(verdict, parent).filter((t) => t !== parents.get(parent));
    parents.set(child, parent);
    parent = child;
  }
  return parents;
}

/** A surface with a root in its smaller piece, and a parent for every other triangle. @param {Setup & Rooted} setup */
function rooted({ places, candidates, triangles, subtours }) {
  const verdict = check(places.length, subtours ?? triangles);
  const [tree, ring = []] = verdict.pieces.toSorted((a, b) => a.length - b.length);
  const rim = check(places.length, candidates).boundary;
  const tips = tree.filter((triangle) => neighboursOf(verdict, triangle).length < 2);
  const root = tips.findLast((triangle) => triangle.some((k) => rim.flat().includes(k))) ?? tips[0];
  const [branches, round] = [branching(verdict, [root]), circling(verdict, ring)];
  const parents = new Map([...branches, ...round]);
  /** @param {Triangle[]} children */
  const arrowsTo = (children) => children.map((child) => [parents.get(child) ?? child, child]);
  const children = [...parents.keys()];
  return {
    verdict,
    parents,
    arrowsTo,
    children,
    root,
    rim,
    reached: [root, ...branches.keys()],
    ring: [...round.values()],
    /** @param {Triangle[]} failing Their arrows are marked. */
    sketch: (failing = []) =>
      new Sketch(places).surface(verdict).dots("root", [root]).cities()
        .arrows("arrow", arrowsTo(children.filter((child) => !failing.includes(child))))
        .arrows("bad_edge", arrowsTo(failing), { restyle: { arrow: true, width: 4.5 } }),
  };
}

/** @type {TaskMaker} */
function glueRows({ places }, say) {
  const faces = [[0, 1, 2], [0, 1, 3]];
  const values = [1, 1, 1];
  const broken = new Set();
  const holds = ([p, q, w] = values) => [w <= p, w <= q, w >= p + q - 1];

  /** @param {number} variable */
  function flip(variable) {
    values[variable] = 1 - values[variable];
    holds().forEach((held, row) => held || broken.add(row));
    const counts = { broken: broken.size };
    if (holds().every(Boolean)) say.open("allowed", counts);
    else if (broken.size < 3) say.open("caught", counts);
    else say.done("done");
  }

  return {
    draw() {
      const [p, q, w] = values;
      const sketch = new Sketch(places).candidates(faces).cities()
        .add("surface", faces.filter((_, k) => values[k]))
        .add(w ? "tree" : "candidate", [[0, 1]], { restyle: { width: 7, dashed: !w } })
        .add("bad_face", holds().every(Boolean) ? [] : faces.filter((_, k) => !w || !values[k]))
        .labels("value", [[faces[0], `p: x = ${p}`], [faces[1], `q: x = ${q}`]])
        .labels("amount", [[[0, 1, 1, 1], `w = ${w}`]])
        .offer([...faces, [0, 1]], (_, k) => flip(k)).with({ legend: { tree: "glued" } });
      holds().forEach((held, row) => sketch.tally[row] = held ? "✓" : "✗");
      return sketch;
    },
    *answer() {
      for (const variable of [0, 0, 1, 1, 2]) yield flip(variable);
    },
  };
}

/** @type {TaskMaker<Rooted>} */
function sendFlow(setup, say) {
  const { parents, arrowsTo, children, root, reached, ring, sketch } = rooted(setup);
  const fed = [root];
  /** What the arrow to each triangle carries. @type {Map<Triangle, number>} */
  const flows = new Map();
  let starved = false;

  /** @param {Triangle} triangle */
  function feed(triangle) {
    if (fed.includes(triangle)) return say.wrong("fed", {}, { bad_face: [triangle] });
    if (ring.includes(triangle)) starved = true;
    else {
      fed.push(triangle);
      for (let at = triangle; at !== root; at = parents.get(at) ?? root) {
        flows.set(at, (flows.get(at) ?? 0) + 1);
      }
    }
    if (fed.length < reached.length) say.open(ring.includes(triangle) ? "starves" : "");
    else if (!ring.length) say.done("done");
    else if (starved) say.done("stuck", { left: ring.length });
    else say.open();
  }

  return {
    draw: () =>
      sketch(starved ? ring : []).add("newest", fed, { restyle: { opacity: 0.45 } })
        .labels("amount", [...flows].map(([t, flow]) => [arrowsTo([t]).flat(2), flow]))
        .offer([root, ...children], feed)
        .with({
          sweeps: true,
          legend: { surface: "", newest: "fed" },
          tally: { fed: fed.length, all: children.length + 1 },
        }),
    *answer() {
      for (const triangle of [...reached.slice(1), ...ring.slice(0, 1)]) yield feed(triangle);
    },
  };
}

/** @type {TaskMaker<Rooted>} */
function numberDepths(setup, say) {
  const { parents, children, root, reached, ring, sketch } = rooted(setup);
  const depths = new Map([[root, 0]]);
  /** @param {Triangle} triangle */
  const above = (triangle) => depths.get(parents.get(triangle) ?? root) ?? 0;
  const failing = () => children.filter((t) => (depths.get(t) ?? Infinity) <= above(t));
  let mendedRing = false;

  /** @param {Triangle} triangle */
  function deepen(triangle) {
    mendedRing ||= ring.includes(triangle) && ring.every((t) => depths.has(t));
    depths.set(triangle, above(triangle) + 1);
    const isFull = depths.size > children.length;
    if (isFull && !failing().length) say.done("done");
    else if (isFull && mendedRing && failing().every((t) => ring.includes(t))) say.done("stuck");
    else if (failing().length) say.wrong("shallow");
    else say.open();
  }

  return {
    draw: () =>
      sketch(failing()).labels("value", [...depths].slice(1))
        .labels("value", [[root, 0]], { beside: true }).offer(children, deepen)
        .with({ sweeps: true, tally: { numbered: depths.size, all: children.length + 1 } }),
    *answer() {
      for (const t of [...reached.slice(1), ...ring, ...ring.slice(0, 2)]) yield deepen(t);
    },
  };
}

/** The task of giving each triangle of the water, or of the island, a parent: a neighbour or an edge of the rim. @type {TaskMaker<Rooted>} */
function giveParents(setup, say) {
  const { places, candidates, island } = setup;
  const { verdict: land, parents: given, root: inland, rim, reached, ring } = rooted(setup);
  const water = check(places.length, candidates.filter((t) => !includes(land.triangles, t)));
  /** @param {Triangle} triangle */
  const gatesOf = (triangle) => rim.filter((ends) => isPart(ends, triangle));
  const coast = water.triangles.filter((triangle) => gatesOf(triangle).length);
  const lake = water.pieces.filter((piece) => !piece.some((t) => coast.includes(t))).flat();
  const [kind, asked, short] = island ? [land, reached, reached] : [water, water.triangles, lake];
  const inner = innerEdges(kind).filter(({ triangles: [t] }) => short.includes(t));
  /** @type {Map<Triangle, number[]>} */
  const parents = new Map([...given, ...circling(water, island ? lake : [])]);
  for (const triangle of asked) parents.delete(triangle);
  const [atRim] = island ? ring.filter((triangle) => gatesOf(triangle).length) : [inland];
  let root = atRim;
  let triedShort = false;
  const orphans = () => root === atRim ? asked.filter((triangle) => !parents.has(triangle)) : [];

  /** @param {Triangle} child @param {number[]} [parent] */
  function adopt(child, parent) {
    const options = gatesOf(child).length ? gatesOf(child) : neighboursOf(kind, child);
    const free = options.find((option) => parents.get(option) !== child) ?? options[0];
    const present = options.indexOf(parents.get(child) ?? []);
    parent ??= present < 0 ? free : options[(present + 1) % options.length];
    parents.set(child, parent);
    root = atRim;
    const taken = parents.get(parent) === child && parents.delete(parent);
    triedShort ||= taken && short.includes(child);
    if (!orphans().length) say.done("done");
    else if (triedShort && orphans().length === 1 && short.includes(orphans()[0])) {
      const counts = { triangles: short.length, edges: inner.length };
      say.done("stuck", counts, { bad_face: orphans(), glued: inner.map(({ ends }) => ends) });
    } else if (taken) say.wrong("taken", {}, { bad_face: [parent] });
    else say.open();
  }

  function moveRoot() {
    root = root === atRim ? inland : atRim;
    say.open(root === atRim ? "" : "moved");
  }

  return {
    draw() {
      const sketch = new Sketch(places);
      /** A point on the triangle's side of its edge, or behind it. @type {(triangle: Triangle, edge: number[], far: number) => number} */
      const off = (triangle, edge, far) => {
        const [a, b] = edge.map((city) => places[city]);
        const side = Math.sign(turn(a, b, locate(triangle, places)));
        return sketch.at(aside(locate(edge, places), a, b, side * far));
      };
      const shown = new Map([...parents, ...(root === atRim ? [] : given)]);
      /** @param {Verdict} kind */
      const arrowsOf = ({ triangles }) =>
        [...shown].filter(([t]) => t !== root && triangles.includes(t))
          .map(([t, parent]) => {
            const edge = parent.filter((city) => t.includes(city));
            return [off(t, edge, -HALF_ARROW), off(t, edge, HALF_ARROW)];
          });
      const named = coast.slice(0, SEA.maxNames);
      return sketch.add("highlight", water.triangles, { restyle: { width: 0.5, opacity: 0.16 } })
        .surface(land).dots("root", [root]).cities()
        .add("arrow", arrowsOf(land))
        .add("outer_arrow", arrowsOf(water), { restyle: { dashed: false } })
        .labels("share", named.map((t) => [off(t, gatesOf(t)[0], -SEA.away), "sea"]))
        .labels("value", orphans().map((triangle) => [triangle, "?"]))
        .offer(asked, (triangle) => adopt(triangle))
        .with({
          sweeps: true,
          buttons: island ? { "Move the root": moveRoot } : {},
          legend: SHORES,
          tally: { orphans: orphans().length },
        });
    },
    *answer() {
      for (const triangle of coast) yield adopt(triangle);
      for (const [child, parent] of branching(water, coast)) yield adopt(child, parent);
      for (const triangle of short) yield adopt(triangle);
    },
  };
}

/** @typedef {{triangles: number[][], cost: number, loops: {cities: number[], next: number}[]}} Round */

/** @type {TaskMaker<{rounds: Round[]}>} */
function addCuts({ places, candidates, rounds }, say) {
  let [round] = rounds;
  let verdict = check(places.length, round.triangles);
  let cuts = 0;

  /** @param {number[]} edge */
  function cut([city]) {
    const [{ cities, next }] = round.loops.filter(({ cities }) => cities.includes(city));
    round = rounds[next];
    verdict = check(places.length, round.triangles);
    cuts += 1;
    const leaving = verdict.boundary.filter(([a, b]) => cities.includes(a) !== cities.includes(b));
    const marks = { crossing: leaving, selected: cities.map((k) => [k]) };
    if (verdict.tour) say.done("done", { cuts }, marks);
    else say.open("cut", { leaving: leaving.length }, marks);
  }

  return {
    draw() {
      const tally = { cuts, loops: round.loops.length || 1, cost: written(round.cost) };
      const sketch = new Sketch(places).candidates(candidates).surface(verdict).cities()
        .with({ legend: { selected: "cut off", crossing: "leaves them" } });
      if (verdict.tour) return sketch.with({ tally });
      return sketch.offer(verdict.boundary, cut).with({ tally })
        .offer(verdict.triangles, (t) => say.wrong("inside", {}, { bad_face: [t] }));
    },
    *answer() {
      while (!verdict.tour) {
        // Each new surface needs a longer look than one move.
        yield* range(2);
        yield cut(round.loops[0].cities);
      }
    },
  };
}

export const ENCODINGS = { glueRows, sendFlow, numberDepths, giveParents, addCuts };
