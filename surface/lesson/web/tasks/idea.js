// The tasks of chapters/idea.py that choose triangles or edges.

import { locate, turn } from "../../../editor/web/painting/geometry.js";
import { frameAround } from "../../../editor/web/painting/viewport.js";
import { check } from "../../../editor/web/solving/checker.js";
import {
  aside,
  includes,
  innerEdges,
  isPart,
  legsOf,
  lengthOf,
  mix,
  nameOf,
  Sketch,
  sum,
  toggled,
  written,
} from "../sketch.js";

/** @import { Verdict } from "../../../editor/web/solving/checker.js" */
/** @import { Setup, TaskMaker } from "../types.js" */

const GLUE_GAP = 70;

/**
 * Triangles that a click chooses or drops, with the checker's verdict on them.
 * @param {Setup} setup @param {number[][]} start @param {(verdict: Verdict, clicked: number[]) => void} judge
 */
export function chooser({ places, candidates }, start, judge) {
  const choice = {
    verdict: check(places.length, start),
    /** @param {number[]} triangle */
    toggle(triangle) {
      choice.verdict = check(places.length, toggled(choice.verdict.triangles, triangle));
      judge(choice.verdict, triangle);
    },
    sketch: () =>
      new Sketch(places).candidates(candidates).surface(choice.verdict)
        .offer(candidates, choice.toggle),
    /** Makes just these the chosen ones. @param {number[][]} wanted */
    *reach(wanted) {
      const chosen = choice.verdict.triangles;
      for (const triangle of wanted) if (!includes(chosen, triangle)) yield choice.toggle(triangle);
      for (const triangle of chosen) if (!includes(wanted, triangle)) yield choice.toggle(triangle);
    },
  };
  return choice;
}

/** A circle in each triangle, a square on each edge, and a line for each incidence. @param {Sketch} sketch @param {Verdict["edges"]} edges */
export function drawIncidences(sketch, edges) {
  return sketch.add("tree", edges.flatMap(({ ends, triangles }) => triangles.map((t) => [t, ends])))
    .dots("triangle_node", [...new Set(edges.flatMap(({ triangles }) => triangles))])
    .dots("edge_node", edges.map(({ ends }) => ends)).with({
      legend: {
        surface: "",
        tree: "incidence",
        triangle_node: "triangle",
        edge_node: "edge",
        boundary: "",
      },
    });
}

/** @type {TaskMaker} */
function fillTour(setup, say) {
  const goal = check(setup.places.length, setup.triangles);
  const choice = chooser(setup, [], ({ triangles }) => {
    const outside = triangles.filter((triangle) => !includes(goal.triangles, triangle));
    if (outside.length) say.wrong("outside", {}, { bad_face: outside });
    else if (triangles.length < goal.triangles.length) say.open();
    else say.done("done", { triangles: triangles.length });
  });
  return {
    draw: () =>
      choice.sketch().cities()
        .add("missing", goal.boundary.filter((edge) => !includes(choice.verdict.boundary, edge)))
        .with({ sweeps: true, tally: { triangles: choice.verdict.triangles.length } }),
    answer: () => choice.reach(goal.pieces[0]),
  };
}

/** The task of gluing triangles, each drawn apart from its neighbour until their edge is clicked. @type {TaskMaker} */
function glue({ places, distances, triangles }, say) {
  const inner = innerEdges(check(places.length, triangles)).map(({ ends }) => ends);
  const perimeters = triangles.map((triangle) => lengthOf(distances, legsOf(triangle)));
  const sides = triangles.flatMap((triangle, t) =>
    legsOf([0, 1, 2]).map(([a, b]) => ({
      ends: [triangle[a], triangle[b]],
      shape: [3 * t + a, 3 * t + b],
      opposite: 3 * t + 3 - a - b,
    }))
  );
  /** @type {number[][]} */
  const glued = [];
  const left = () => written(sum(perimeters) - 2 * lengthOf(distances, glued));

  function corners() {
    const shifts = [[0, 0]];
    for (const triangle of triangles.slice(1)) {
      const parent = triangles.findIndex((t) => t.filter((k) => triangle.includes(k)).length > 1);
      const shared = triangle.filter((city) => triangles[parent].includes(city));
      const [a, b] = shared.map((city) => places[city]);
      const side = Math.sign(turn(a, b, locate(triangle, places)));
      shifts.push(aside(shifts[parent], a, b, includes(glued, shared) ? 0 : side * GLUE_GAP));
    }
    return triangles.flatMap((triangle, t) =>
      triangle.map((city) => places[city].map((value, axis) => value + shifts[t][axis]))
    );
  }

  /** @param {{ends: number[], shape: number[]}} side */
  function cancel({ ends, shape }) {
    if (!includes(inner, ends)) return say.wrong("boundary", {}, { bad_edge: [shape] });
    if (!includes(glued, ends)) glued.push(ends);
    if (glued.length < inner.length) say.open();
    else say.done("done", { length: left() });
  }

  return {
    draw() {
      const faces = triangles.map((_, t) => [3 * t, 3 * t + 1, 3 * t + 2]);
      const free = sides.filter(({ ends }) => !includes(glued, ends));
      const gone = sides.filter(({ ends }) => includes(glued, ends));
      const lengths = (/** @type {typeof sides} */ some) =>
        some.map(({ ends, shape, opposite }) => /** @type {[number[], string]} */ ([
          [...shape, ...shape, ...shape, opposite],
          (some === gone ? "−" : "") + written(lengthOf(distances, [ends])),
        ]));
      const terms = [
        perimeters.map(written).join(" + "),
        ...glued.map((edge) => `2·${written(lengthOf(distances, [edge]))}`),
      ];
      return new Sketch(corners()).add("surface", faces)
        .add("boundary", free.map(({ shape }) => shape))
        .add("glued", glued.map((edge) => gone.filter(({ ends }) => isPart(edge, ends))[0].shape))
        .labels("share", lengths(free), { size: 15 }).labels("crossed", lengths(gone)).with({
          glides: true,
          tally: { sum: `${terms.join(" − ")} = ${left()}` },
          targets: sides.map((side) => ({
            name: `edge ${nameOf(side.ends)}`,
            shape: side.shape,
            act: () => cancel(side),
          })),
        });
    },
    *answer() {
      for (const ends of inner) yield cancel({ ends, shape: [] });
    },
  };
}

/** @type {TaskMaker} */
function growDisk(setup, say) {
  const size = setup.places.length;
  /** The violations of a growing disk, without the cities and triangles yet to come. @param {Verdict} verdict */
  const faultsOf = ({ violations }) => violations.filter(({ triangles }) => triangles.length);
  /** @param {Verdict} verdict */
  const counts = ({ fans, triangles, edges }) => ({
    size,
    cities: fans.filter(({ euler }) => euler > 0).length,
    triangles: triangles.length,
    edges: edges.length,
  });
  let isGrown = false;
  const choice = chooser(setup, [], (verdict) => {
    const [fault] = faultsOf(verdict);
    isGrown ||= Boolean(verdict.tour);
    if (fault) say.wrong("fault", { fault: fault.message });
    else if (verdict.tour) say.done("done", counts(verdict));
    else say.open();
  });
  /** A leaf of the dual tree, if there is one: the last triangle of the first piece. */
  const tips = () => choice.verdict.pieces[0]?.slice(-1) ?? [];
  return {
    draw: () =>
      choice.sketch().tree(choice.verdict).faults(faultsOf(choice.verdict)).cities(true)
        .add("hint", isGrown ? tips() : []).with({
          sweeps: true,
          buttons: { Peel: () => tips().forEach((tip) => choice.toggle(tip)) },
          legend: { hint: "tip" },
          tally: counts(choice.verdict),
        }),
    answer: () => choice.reach(check(size, setup.triangles).pieces[0]),
  };
}

/** @type {TaskMaker<{edge: number[]}>} */
function incidence(setup, say) {
  const { places, distances, candidates, edge } = setup;
  // Among many cities, only the triangles near the edge have room for their numbers.
  const near = candidates.filter((triangle) => triangle.some((city) => edge.includes(city)));
  const frame = frameAround(near.flat().map((city) => places[city]));
  /** @type {(ends: number[], times: number) => string} */
  const cost = (ends, times) => written(times * lengthOf(distances, [ends]));
  const choice = chooser(setup, [], ({ triangles }, clicked) => {
    const values = { once: cost(edge, 1), twice: cost(edge, 2) };
    const count = triangles.filter((triangle) => isPart(edge, triangle)).length;
    if (count === 2) say.done("done", values);
    else if (count === 1) say.open("once", values);
    else if (includes(triangles, clicked)) say.wrong("unused", {}, { bad_face: [clicked] });
    else say.open();
  });
  return {
    draw() {
      const { edges, triangles, boundary } = choice.verdict;
      const tally = {
        costs: written(2 * lengthOf(distances, edges.map(({ ends }) => ends))),
        profits: written(lengthOf(distances, triangles.flatMap(legsOf))),
        length: written(lengthOf(distances, boundary)),
      };
      const sketch = drawIncidences(choice.sketch().add("link", [edge]), edges).cities();
      for (const { ends, triangles } of edges) {
        const middle = locate(ends, places);
        for (const t of triangles) {
          sketch.text("profit", mix(locate(t, places), middle, 0.45), cost(ends, -1));
        }
        const nearSquare = [...ends, ...ends, ends[0], ends[0]];
        sketch.labels("cost", [[nearSquare, `+${cost(ends, 2)}`]], { beside: false });
      }
      return sketch.with({ tally, frame });
    },
    answer: () => choice.reach(candidates.filter((triangle) => isPart(edge, triangle))),
  };
}

export const IDEA = { fillTour, glue, growDisk, incidence };
