// The only module that speaks to HiGHS: a program's LP, kept warm from one position to the next.

/** @import { Program, Row } from "./program.js" */
/** @typedef {any} Highs The npm package, which is not there when types are checked. */
/** @typedef {{objective: number, values: Float64Array}} Optimum */

// The largest cost is scaled to about this, far above HiGHS's tolerances and below its infinity.
const SCALED_COSTS = 1e6;
// With fewer matches than this, mending a basis takes longer than finding one.
const MIN_MATCHED = 0.7;
const [AT_LOWER, BASIC, AT_UPPER] = [0, 1, 2];
// Other pricing, the primal simplex and no perturbation are all slower, the last far so on a grid.
const OPTIONS = { output_flag: false, presolve: "off" };

export class OutOfTime extends Error {}

export class HighsLp {
  /** @type {Float64Array} */
  costs = new Float64Array();
  scale = 1;
  /** By `performance.now`. */
  deadline = Infinity;
  /** How many of the program's rows HiGHS has. Cuts are added to the program, and follow. */
  height = 0;
  /** @type {Map<number, number>} */
  fixed = new Map();

  /**
   * @param {Highs} highs @param {Program} program @param {HighsLp | undefined} last Is used up.
   * @param {string[]} lasting The kinds of its cuts that hold here too, if their variables are here.
   */
  constructor(highs, program, last, lasting) {
    this.statuses = highs.constants.modelStatus;
    this.program = program;
    const basis = last && carriedBasis(last, program, lasting);
    /** @type {Highs} */
    this.model = last?.model ?? highs.createModel();
    this.model.clearModel();
    if (!last) this.model.options.set(OPTIONS);
    const width = program.columns.length;
    this.model.addVars(new Float64Array(width), new Float64Array(width).fill(1));
    this.addNewRows();
    if (basis) this.model.setBasis(basis);
  }

  /** Keeps the basis and the cuts. @param {Float64Array} costs */
  changeCosts(costs) {
    const largest = costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
    this.costs = costs;
    this.scale = largest ? 2 ** Math.round(Math.log2(SCALED_COSTS / largest)) : 1;
    const all = { kind: "range", from: 0, to: costs.length - 1 };
    this.model.changeColsCost(all, costs.map((cost) => cost * this.scale));
  }

  /** Sets these columns to 0 or 1, and frees the rest. @param {Map<number, number>} fixed */
  fix(fixed) {
    for (const column of this.fixed.keys()) {
      if (!fixed.has(column)) this.model.changeColBounds(column, 0, 1);
    }
    for (const [column, value] of fixed) {
      if (this.fixed.get(column) !== value) this.model.changeColBounds(column, value, value);
    }
    this.fixed = fixed;
  }

  /** The LP's optimum, or null if it has none below `cutoff`. @param {number} cutoff @returns {Optimum | null} */
  solve(cutoff) {
    const { model, statuses } = this;
    const seconds = (this.deadline - performance.now()) / 1000;
    if (seconds <= 0) throw new OutOfTime();
    this.addNewRows();
    // An LP's time limit counts all of this model's runs so far.
    model.options.set("time_limit", model.getRunTime() + seconds);
    model.options.set("objective_bound", Math.min(cutoff * this.scale, Number.MAX_VALUE));
    const none = [statuses.infeasible, statuses.unboundedOrInfeasible, statuses.objectiveBound];
    // A warm start can end in numerical trouble that a cold one avoids.
    for (let tries = 0; tries < 2; tries++) {
      model.raw.run();
      const status = model.getModelStatus();
      if (status === statuses.timeLimit) throw new OutOfTime();
      if (none.includes(status)) return null;
      if (status === statuses.optimal) {
        const values = model.getSolution().colValue;
        const objective = this.costs.reduce((sum, cost, k) => sum + cost * values[k], 0);
        return objective < cutoff ? { objective, values } : null;
      }
      model.clearSolver();
    }
    throw new Error("HiGHS could not solve this position: move a city a little.");
  }

  addNewRows() {
    const rows = this.program.rows.slice(this.height);
    if (!rows.length) return;
    this.height += rows.length;
    this.model.addRows({
      lower: rows.map(({ lower }) => lower),
      upper: rows.map(({ upper }) => upper),
      matrix: matrixOf(rows, this.program.columns.length),
    });
  }
}

/** By rows, with the terms of one column added up. @param {Row[]} rows @param {number} width */
function matrixOf(rows, width) {
  const starts = [0];
  const indices = [];
  const values = [];
  const factors = new Float64Array(width);
  for (const { terms } of rows) {
    for (const { column, factor } of terms) factors[column] += factor;
    for (const { column } of terms) {
      if (!factors[column]) continue;
      indices.push(column);
      values.push(factors[column]);
      factors[column] = 0;
    }
    starts.push(indices.length);
  }
  return { format: "csr", numRows: rows.length, numCols: width, starts, indices, values };
}

/**
 * The last basis for a program that differs in a few triangles, as after a flip. The tight
 * cuts that still hold are added to that program. HiGHS mends any basis.
 * @param {HighsLp} last @param {Program} program @param {string[]} lasting
 */
function carriedBasis(last, program, lasting) {
  const columnNamed = new Map(program.columns.map((name, column) => [name, column]));
  const moved = last.program.columns.map((name) => columnNamed.get(name) ?? -1);
  const matched = moved.filter((column) => column >= 0).length;
  if (matched < MIN_MATCHED * program.columns.length) return null;
  if (!last.model.info.get("basis_validity")) return null;
  const basis = last.model.getBasis();

  // The other way round, with new rows basic and not new columns, takes longer.
  const colStatus = new Int32Array(program.columns.length).fill(BASIC);
  moved.forEach((column, old) => column >= 0 && (colStatus[column] = basis.colStatus[old]));
  const slack = new Set();
  last.program.rows.slice(0, last.height).forEach((row, old) => {
    if (basis.rowStatus[old] === BASIC) slack.add(row.name);
    else if (lasting.some((kind) => row.name.startsWith(kind))) {
      const terms = row.terms.map(({ column, factor }) => ({ column: moved[column], factor }));
      if (terms.every(({ column }) => column >= 0)) program.rows.push({ ...row, terms });
    }
  });
  const rowStatus = program.rows.map(({ name, lower }) => {
    if (slack.has(name)) return BASIC;
    return lower === -Infinity ? AT_UPPER : AT_LOWER;
  });
  return { colStatus, rowStatus };
}
