// The best surface for a question, begun from what the last question left behind.

import { boundaryOf } from "../editing/bend.js";
import { check } from "./checker.js";
import { delaunay } from "./delaunay.js";
import { withEdges } from "./constrained.js";
import { BLOSSOM, blossomCuts } from "./milp/blossoms.js";
import { HighsLp } from "./milp/highs.js";
import { cardinality, eulerFilter, forcedGluing, gluing, Model, wishRows } from "./milp/planar.js";
import { Precision } from "./milp/precision.js";
import { minus } from "./milp/program.js";
import { REACH, reach } from "./milp/reach.js";
import { branchAndCut } from "./milp/search.js";
import { twin } from "./milp/twin.js";

/** @import { Verdict } from "./checker.js" */
/** @import { Delaunator } from "./delaunay.js" */
/** @import { Highs } from "./milp/highs.js" */
/** @import { Question } from "./question.js" */
/** @import { Style } from "../types.js" */
/** @typedef {{highs: Highs, delaunator: Delaunator, styles: Record<string, Style>}} Libraries */
/** @typedef {(values: Float64Array) => void} Separator */
/** @typedef {{rows: string, rim: string, height: number, model: Model, treeCuts: Separator | null, lp: HighsLp}} Loaded */
/** @typedef {{loaded?: Loaded}} Memory */

// Cuts that were found for earlier costs pile up. Past this share of the rows they are sifted.
const MAX_CUTS = 0.2;
const BLOSSOM_ROUNDS = [25, 3];
const REACH_ROUNDS = [1, 1];

export class Solve {
  /** The best surface so far, which has passed the checker. @type {Verdict | null} */
  best = null;
  objective = Infinity;
  finished = false;

  /** @param {Libraries} libraries @param {Question} question */
  constructor(libraries, question) {
    const { plane, cities, pane, required, strokes, ofLength, ofArea } = question;
    this.libraries = libraries;
    this.question = question;
    const plain = delaunay(libraries.delaunator, plane.places, cities, pane.start);
    const complex = this.complex = withEdges(plain, plane.places, required);
    this.covers = strokes.map((stroke) => plane.cover(complex, stroke));
    this.lengths = complex.edges.map(({ ends }) => plane.length(ends));
    this.areas = complex.triangles.map((triangle) => plane.area(triangle));
    this.edgePrices = this.lengths.map((length) => ofLength * length);
    this.trianglePrices = this.areas.map((area) => ofArea * area);
    this.precision = new Precision([...this.edgePrices, ...this.trianglePrices]);
  }

  /** That the search is finished is not enough: the range of the costs must allow a proof. */
  get proven() {
    const { best, objective, question } = this;
    if (!this.finished || !best) return false;
    if (question.ofArea >= 0) return objective === 0 || this.precision.proves(objective);
    const turnover = 2 * question.ofLength * question.lengthOf(best) - objective;
    return this.precision.proves(objective, turnover);
  }

  get impossible() {
    return this.finished && !this.best;
  }

  get cutoff() {
    return this.best ? this.precision.cutoff(this.objective) : Infinity;
  }

  /** Only a better surface will replace the one with this boundary, if ours has it. @param {number[][]} triangles */
  startFrom(triangles) {
    const chosen = this.complex.within(boundaryOf(triangles).map(({ ends }) => ends));
    if (chosen?.length) this.consider(chosen);
  }

  /** Keeps these triangles if they answer the question, and are the best yet. @param {number[]} chosen */
  consider(chosen) {
    const { complex, question } = this;
    const verdict = check(complex.size, chosen.map((t) => complex.triangles[t]));
    const answers = question.isAnsweredBy(verdict);
    if (answers && question.objectiveOf(verdict) < this.cutoff) {
      this.best = verdict;
      this.objective = question.objectiveOf(verdict);
    }
    return { verdict, answers };
  }

  /** Pauses after each LP, and throws OutOfTime at the deadline. @param {Memory} memory @param {number} deadline */
  *search(memory, deadline) {
    const { model, treeCuts, lp } = this.load(memory);
    const { program, x } = model;
    lp.deadline = deadline;
    lp.changeCosts(model.costs(this.edgePrices, this.trianglePrices));

    /** @param {Float64Array} values */
    const offer = (values) => {
      const isChosen = x.map(({ column }) => values[column] > 0.5);
      const chosen = [...x.keys()].filter((t) => isChosen[t]);
      const { verdict, answers } = this.consider(chosen);
      if (answers) return;
      treeCuts?.(values);
      if (program.rows.length > lp.height) return;
      if (this.question.allowsArea(verdict)) throw new Error("The checker rejected an answer.");
      // Only HiGHS's tolerances let this area by.
      const alike = x.map((term, t) => (isChosen[t] ? term : minus(term)));
      program.require(`no-good ${program.rows.length}`, alike, "<=", [chosen.length - 1]);
    };
    yield* branchAndCut({
      lp,
      x,
      cutoff: () => this.cutoff,
      offer,
      tighten: treeCuts ?? ((values) => blossomCuts(model, values)),
      cutRounds: treeCuts ? REACH_ROUNDS : BLOSSOM_ROUNDS,
    });
    this.finished = true;
  }

  /** The last LP if it has the same rows, or else a new one with its basis. @param {Memory} memory */
  load(memory) {
    const { complex, question, covers, areas } = this;
    const { pane: { drop }, required, wishes, limitsArea } = question;
    const rows = JSON.stringify([
      complex.names,
      drop,
      required,
      wishes,
      covers,
      limitsArea && areas,
    ]);
    const last = memory.loaded;
    if (last?.rows === rows && last.lp.height <= (1 + MAX_CUTS) * last.height) return last;

    const model = new Model(complex);
    const [tree, euler] = ["tree", "euler"].map((rule) => !drop.includes(rule));
    gluing(model);
    if (euler) eulerFilter(model);
    // The twin trees imply the rest of the gluing, and the counts.
    if (tree && euler) twin(model);
    else {
      forcedGluing(model);
      cardinality(model);
    }
    const treeCuts = tree && !euler ? reach(model, this.lengths) : null;
    wishRows(model, question, covers, areas);

    memory.loaded = undefined;
    const rim = `${complex.rim.map(({ name }) => name).sort()}`;
    const lasting = rim === last?.rim ? [BLOSSOM, REACH] : [BLOSSOM];
    const lp = new HighsLp(this.libraries.highs, model.program, last?.lp, lasting);
    return memory.loaded = { rows, rim, height: lp.height, model, treeCuts, lp };
  }
}
