// The tree rule where the Euler filter is dropped (ours), as milp/weakened.py and cuts/reach.py.

import { sum } from "../plane.js";
import { INTEGRAL, REACH_VIOLATION } from "../tolerances.js";
import { times } from "./program.js";

/** @import { Model } from "./planar.js" */
/** @import { Term } from "./program.js" */
/** @typedef {{tail: number, head: number, used: Term}} Arc The root's own has the tail −1. */

// The rows of this name hold in any complex that has their variables and the same rim.
export const REACH = "reach";
// One of the first few cities is all but surely visited, and each further row is longer.
const RANKED_CITIES = 12;
const MAX_FLOWS = 60;

/**
 * C.7, C.8 and C.11. Returns what cuts off the triangles that the root does not reach.
 * @param {Model} model @param {number[]} lengths Of the edges, only to choose where to root.
 */
export function reach(model, lengths) {
  const { program, complex, x, w } = model;
  const roots = complex.names.map((name) => program.variable(`root ${name}`));
  /** The arcs into each triangle. @type {Arc[][]} */
  const into = roots.map((used, head) => [{ tail: -1, head, used }]);
  program.require("C7_one_root", roots, "==", [1]);
  complex.inner.forEach(({ name, triangles: [p, q] }, e) => {
    const bothWays = [[p, q], [q, p]].map(([tail, head]) => {
      const used = program.variable(`arc ${name} ${complex.names[head]}`);
      into[head].push({ tail, head, used });
      return used;
    });
    program.require(`C8_direction ${name}`, bothWays, "==", [w[e]]);
  });
  complex.names.forEach((name, t) => {
    program.require(`C11_one_parent ${name}`, into[t].map(({ used }) => used), "==", [x[t]]);
  });
  rootAtFirstVisit(model, roots, visits(model), lengths);
  return (/** @type {Float64Array} */ values) => reachCuts(model, into, values);
}

/** What the tree leaves of the Euler filter: no fan closes, so χ ≥ 1 at a visited city. @param {Model} model */
function visits(model) {
  const { program, complex, x } = model;
  return complex.fans.map((fan, city) => {
    const visited = program.variable(`visited ${city}`);
    for (const t of fan) {
      program.require(`visit_corner ${city} ${complex.names[t]}`, [x[t]], "<=", [visited]);
    }
    // The boundary's degree at a city is 2χ.
    const edges = complex.edges.filter(({ ends }) => ends.includes(city));
    const degree = edges.flatMap((edge) => model.boundary(edge));
    program.require(`visit_open ${city}`, [times(2, visited)], "<=", degree);
    return visited;
  });
}

/**
 * Any city may be missed, so rank them, and root the tree at the first that is not. Left free,
 * the LP spreads the root so thin that no cut bites.
 * @param {Model} model @param {Term[]} roots @param {Term[]} visited @param {number[]} lengths
 */
function rootAtFirstVisit(model, roots, visited, lengths) {
  const { program, complex: { fans }, x } = model;
  // A cheat stays where the triangles are small.
  const perimeters = model.costs(lengths, x.map(() => 0));
  const sizes = fans.map((fan) => sum(fan.map((t) => perimeters[x[t].column])) / fan.length);
  const ranking = [...fans.keys()].sort((a, b) => sizes[a] - sizes[b]);
  const rootsSoFar = new Set();
  for (const city of ranking.slice(0, RANKED_CITIES)) {
    for (const t of fans[city]) rootsSoFar.add(roots[t]);
    program.require(`root_first ${city}`, [...rootsSoFar], ">=", [visited[city]]);
  }
}

/**
 * The arcs into a set of triangles carry at least as much as any one in it is chosen. At whole
 * values this adds no row just when every chosen triangle is reached.
 * @param {Model} model @param {Arc[][]} into @param {Float64Array} values
 */
function reachCuts({ program, x }, into, values) {
  const chosen = x.map(({ column }) => values[column]);
  /** @param {number} t */
  const parents = (t) => into[t].filter(({ used }) => values[used.column] > INTEGRAL).length;
  const reached = new Set([-1]);
  const arcs = into.flat().filter(({ used }) => values[used.column] > INTEGRAL);
  for (const node of reached) {
    for (const { tail, head } of arcs) if (tail === node) reached.add(head);
  }
  // A triangle with one parent is reached as much as that parent is.
  const partlyChosen = [...x.keys()]
    .filter((t) => chosen[t] > REACH_VIOLATION && (parents(t) > 1 || !reached.has(t)));
  const waiting = new Set(partlyChosen.sort((s, t) => chosen[t] - chosen[s]).slice(0, MAX_FLOWS));
  for (const sink of waiting) {
    const behind = behindBottleneck(into, values, sink, chosen[sink] - REACH_VIOLATION);
    if (!behind) continue;
    const entering = [...behind].flatMap((t) => into[t]).filter(({ tail }) => !behind.has(tail));
    program.require(
      `${REACH} ${program.columns[x[sink].column]} ${behind.size}`,
      entering.map(({ used }) => used),
      ">=",
      [
        x[sink],
      ],
    );
    for (const t of behind) waiting.delete(t);
  }
}

/**
 * Sends flow to `sink` along shortest paths, found backwards. If less than `wanted` gets through,
 * returns the triangles on its side of the bottleneck.
 * @param {Arc[][]} into @param {Float64Array} values @param {number} sink @param {number} wanted
 */
function behindBottleneck(into, values, sink, wanted) {
  const spare = values.slice();
  while (wanted > 0) {
    /** The arc by which each node leads on to the sink. @type {Map<number, Arc | null>} */
    const onward = new Map([[sink, null]]);
    for (const node of onward.keys()) {
      if (node < 0) break;
      for (const arc of into[node]) {
        if (spare[arc.used.column] > INTEGRAL && !onward.has(arc.tail)) onward.set(arc.tail, arc);
      }
    }
    if (!onward.has(-1)) return new Set(onward.keys());
    const path = [];
    for (let arc = onward.get(-1); arc; arc = onward.get(arc.head)) path.push(arc);
    const flow = Math.min(...path.map(({ used }) => spare[used.column]));
    for (const { tail, head, used } of path) {
      spare[used.column] -= flow;
      const back = into[tail]?.find((arc) => arc.tail === head);
      if (back) spare[back.used.column] += flow;
    }
    wanted -= flow;
  }
  return null;
}
