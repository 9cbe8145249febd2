// Branch and cut over HiGHS's LP, as milp/engines/branch_and_cut.py. It pauses after each LP.

import { nearest } from "../../painting/geometry.js";
import { INTEGRAL } from "../tolerances.js";

/** @import { Optimum, HighsLp } from "./highs.js" */
/** @import { Term } from "./program.js" */

/**
 * @typedef {object} Search
 * @property {HighsLp} lp
 * @property {Term[]} x The variables that must be whole.
 * @property {() => number} cutoff Only an objective below this could beat the best so far.
 * @property {(values: Float64Array) => void} tighten May add rows that a fractional point breaks.
 * @property {(values: Float64Array) => void} offer Takes a whole point, or adds a row against it.
 * @property {number[]} cutRounds At the root, and at any other node.
 */

// How much a variable's cost counts in the choice of a branch: just enough to break ties.
const COST_TIE_BREAK = 0.003;

/** Takes the open node of least bound and dives from it. @param {Search} search */
export function* branchAndCut(search) {
  const waiting = [{ bound: -Infinity, fixed: new Map() }];
  while (waiting.length) {
    let [{ bound, fixed }] = waiting.splice(nearest(waiting, (node) => node.bound), 1);
    if (bound >= search.cutoff()) return;
    for (let point; (point = yield* solveNode(search, fixed));) {
      const column = mostFractional(search, point.values);
      const nearer = Math.round(point.values[column]);
      waiting.push({ bound: point.objective, fixed: new Map(fixed).set(column, 1 - nearer) });
      fixed = new Map(fixed).set(column, nearer);
    }
  }
}

/**
 * The point to branch on, or null if the node is settled.
 * @param {Search} search @param {Map<number, number>} fixed @returns {Generator<void, Optimum | null>}
 */
function* solveNode({ lp, x, cutoff, tighten, offer, cutRounds }, fixed) {
  lp.fix(fixed);
  for (let rounds = cutRounds[fixed.size ? 1 : 0];; rounds--) {
    const point = lp.solve(cutoff());
    if (!point) return null;
    const { values } = point;
    const isWhole = x.every(({ column }) => fractionality(values[column]) <= INTEGRAL);
    if (isWhole) offer(values);
    else if (rounds > 0) tighten(values);
    const wasCut = lp.program.rows.length > lp.height;
    if (isWhole && !wasCut) return null;
    yield;
    if (!wasCut) return point;
  }
}

/** Ties, which are the rule, go to the costliest variable. @param {Search} search @param {Float64Array} values */
function mostFractional({ lp, x }, values) {
  const costs = x.map(({ column }) => Math.abs(lp.costs[column]));
  const mean = costs.reduce((sum, cost) => sum + cost) / costs.length || 1;
  const scores = x.map(({ column }, k) =>
    fractionality(values[column]) * (1 + (COST_TIE_BREAK * costs[k]) / mean)
  );
  return x[scores.indexOf(Math.max(...scores))].column;
}

/** @param {number} value */
function fractionality(value) {
  return Math.min(value, 1 - value);
}
