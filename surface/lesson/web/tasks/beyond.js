// The tasks of chapters/beyond.py that are neither tours to draw nor cities to drag.

import { check } from "../../../editor/web/solving/checker.js";
import { includes, innerEdges, lengthOf, nameOf, range, Sketch, written } from "../sketch.js";
import { cross } from "./tours.js";

/** @import { TaskMaker } from "../types.js" */

const MAX_COST_LABELS = 14;

/** @type {TaskMaker<{seats: number[], direct?: number[][]}>} */
function untangle({ distances, triangles, seats: given, direct = [] }, say) {
  const size = given.length;
  const seats = [...given];
  let verdict = check(size, triangles);
  /** @type {number[]} */
  let held = [];
  const places = () =>
    range(size).map((city) => 2 * Math.PI * seats.indexOf(city) / size)
      .map((angle) => [500 * Math.sin(angle), 500 * Math.cos(angle)]);

  /** @param {number[]} leg */
  const cost = (leg) => written(lengthOf(distances, [leg]));

  function crossings() {
    const at = places();
    return verdict.boundary.flatMap((leg, k, all) =>
      all.slice(k + 1).filter((other) => cross(at, leg, other)).map((other) => [leg, other])
    );
  }

  /** @param {number} a @param {number} b */
  function swap(a, b) {
    const before = crossings().length;
    const [first, second] = [seats.indexOf(a), seats.indexOf(b)];
    [seats[first], seats[second]] = [b, a];
    const now = crossings();
    if (!now.length) say.done("done");
    else if (now.length < before) say.open();
    else say.wrong("tangled", {}, { bad_edge: now[0] });
  }

  /** @param {number} city */
  function pick(city) {
    if (held.length && held[0] !== city) swap(held[0], city);
    held = held.length ? [] : [city];
  }

  /** @param {(typeof verdict.edges)[number]} edge */
  function flip({ ends, triangles: pair }) {
    const tips = pair.flat().filter((city) => !ends.includes(city));
    const kept = verdict.triangles.filter((triangle) => !pair.includes(triangle));
    verdict = check(size, [...kept, ...ends.map((city) => [city, ...tips])]);
    say.open("flipped");
  }

  return {
    draw() {
      const tangles = crossings().length;
      const inner = tangles ? [] : innerEdges(verdict);
      const priced = size <= MAX_COST_LABELS ? verdict.boundary : [];
      const length = written(lengthOf(distances, verdict.boundary));
      return new Sketch(places(), [[-520, -520], [520, 520]]).surface(verdict)
        .add("diagonal", inner.map(({ ends }) => ends)).dots("selected", held).cities(true)
        .labels("crossed", priced.map((leg) => [leg, cost(leg)]))
        .add("shortcut", direct)
        .labels("note", direct.map((leg) => [[...leg, leg[0]], cost(leg)]), { beside: false })
        .offerCities(pick).offer(inner.map(({ ends }) => ends), (_, k) => flip(inner[k]))
        .with({
          glides: true,
          legend: { shortcut: "the dear direct road" },
          tally: { crossings: tangles, length },
        });
    },
    *answer() {
      const tour = verdict.tour ?? [];
      const start = tour.indexOf(seats[0]);
      const orders = [1, size - 1].map((way) =>
        range(size).map((k) => tour[(start + way * k) % size])
      );
      const [one, other] = orders.map((order) =>
        order.filter((city, k) => city === seats[k]).length
      );
      for (const [k, city] of orders[one < other ? 1 : 0].entries()) {
        if (seats[k] !== city) yield swap(seats[k], city);
      }
    },
  };
}

/** @typedef {{triangles: number[][], length: number | null, demandsPin?: boolean}} Solved */

/** @type {TaskMaker<{length: number, forced: Solved[], pinned: number}>} */
function pinRow({ places, candidates, triangles, length, forced, pinned }, say) {
  /** @type {Solved} */
  const free = { triangles, length };
  let solved = free;
  let row = "no row yet";
  /** @type {number | null} */
  let picked = null;

  /** @param {number} t */
  function pick(t) {
    picked = t;
    solved = free;
    row = `x(${nameOf(candidates[t])}) = ?`;
    say.open();
  }

  /** @param {number} value */
  function write(value) {
    if (picked === null) return say.open("which");
    solved = includes(triangles, candidates[picked]) === Boolean(value) ? free : forced[picked];
    row = `x(${nameOf(candidates[picked])}) = ${value}`;
    const marks = { conflict: [[candidates[pinned]]] };
    if (solved.length === null) say.wrong("none", {}, { bad_face: [candidates[picked]] });
    else if (solved.demandsPin) say.done("done", { extra: written(solved.length - length) });
    else say.wrong(includes(solved.triangles, candidates[pinned]) ? "luck" : "outside", {}, marks);
  }

  return {
    draw: () =>
      new Sketch(places).candidates(candidates).surface(check(places.length, solved.triangles))
        .add("hint", picked === null ? [] : [candidates[picked]])
        .dots("pin_inside", [candidates[pinned]]).cities(true).offer(candidates, (_, t) => pick(t))
        .with({
          buttons: { "x = 0": () => write(0), "x = 1": () => write(1) },
          tally: { row, length: solved.length === null ? "none" : written(solved.length) },
        }),
    *answer() {
      yield pick(pinned);
      yield write(1);
    },
  };
}

export const BEYOND = { untangle, pinRow };
