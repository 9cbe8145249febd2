// A host with no server: the page keeps the state, and HiGHS in the browser answers.

import { WidgetModel } from "./widget_model.js";

/** @import { BrowserSolver, SolveRequest } from "../solving/solver.js" */
/** @import { Answer, EditorData, Reply, Request } from "../types.js" */

const WARM_UP_MOVES = 40;
const WARM_UP_MS = 1200;

/**
 * Hands a request to the browser's solver. Each of the data's panes needs its `inBrowser`.
 * @param {BrowserSolver} solver @param {EditorData} data @param {Request} request @param {(reply: Reply) => void} onReply
 */
export function solveInBrowser(solver, { panes }, { onScreen, ...request }, onReply) {
  const asked = panes.map(({ inBrowser }, k) => ({ ...inBrowser, onScreen: onScreen[k] }));
  solver.ask(/** @type {SolveRequest} */ ({ ...request, panes: asked }), onReply);
}

/**
 * A browser compiles code well only once it has run, so the first drag would be the slowest. This
 * drags a city out of sight, and gives way to any other request.
 * @param {BrowserSolver} solver @param {EditorData} data
 */
export async function warmUp(solver, data) {
  const { state, panes: [{ inBrowser, answer }] } = data;
  if (state.cities.length < 3) return;
  const panes = [{ heading: "", answer, inBrowser: { ...inBrowser, drop: [], seconds: 0.5 } }];
  const onScreen = [answer?.triangles ?? null];
  const [[id, x, y], [, toX, toY]] = state.cities;
  const [began, first] = [performance.now(), solver.tickets];
  for (let move = 0; move < WARM_UP_MOVES && solver.tickets === first + move; move++) {
    if (performance.now() - began > WARM_UP_MS) return;
    const share = move / WARM_UP_MOVES;
    const cities = state.cities.with(0, [id, x + share * (toX - x), y + share * (toY - y)]);
    const request = { ...state, cities, editor: "warm-up", version: 0, final: false, onScreen };
    await new Promise((resolve) => {
      solveInBrowser(solver, { ...data, panes }, request, ({ done }) => done && resolve(null));
    });
  }
}

/**
 * Triggers "settled", with the state and its answers, for each finished edit that is solved.
 * @extends {WidgetModel<EditorData>}
 */
export class BrowserHost extends WidgetModel {
  changes = 0;
  /** The editor's version in its newest request. */
  version = 0;

  /** @param {EditorData} data @param {BrowserSolver} solver */
  constructor(data, solver) {
    super({ editor: data, askEveryMs: 0 });
    this.solver = solver;
    this.first = data;
    // The first solve is from cold, and is better done before the first drag.
    this.warm = this.solveFirst();
    this.warm.then(() => warmUp(solver, data));
  }

  /** The first cities' answers, under the present settings. @returns {Promise<(Answer | null)[]>} */
  solveFirst() {
    const { state, name, panes } = this.first;
    const onScreen = panes.map(({ answer }) => answer?.triangles ?? null);
    const request = { ...state, editor: name, version: -1, final: true, onScreen };
    return new Promise((resolve) => this.solve(request, () => {}, resolve));
  }

  /** @param {Request} request @param {(reply: Reply) => void} onReply @param {(answers: (Answer | null)[]) => void} done */
  solve(request, onReply, done) {
    /** @type {(Answer | null)[]} */
    const answers = this.data.panes.map(() => null);
    solveInBrowser(this.solver, this.data, request, (reply) => {
      if (reply.answer) answers[reply.pane ?? 0] = reply.answer;
      onReply(reply);
      if (reply.done) done(answers);
    });
  }

  /** @override @param {Request} request */
  send(request) {
    const { base, cities, wishes, measure, version, final } = request;
    const state = { base, cities, wishes, measure };
    this.version = version;
    if (final) this.update({ state, version: this.get("edit")?.version ?? 0 });
    this.solve(request, (reply) => this.trigger("msg:custom", reply), (answers) => {
      if (final && version === this.version) this.trigger("settled", { state, answers });
    });
  }

  /** Solves again, with these keys of the first pane's `inBrowser` changed. @param {object} changes */
  change(changes) {
    const [first, ...others] = this.data.panes;
    const panes = [{ ...first, inBrowser: { ...first.inBrowser, ...changes } }, ...others];
    this.update({ panes, settingsKey: `change ${++this.changes}` });
    this.trigger("msg:custom", { again: true });
  }

  /** Solved first, so that the picture is never blank. Undo brings the present cities back. */
  async reset() {
    const answers = await this.solveFirst();
    this.values.edit = undefined;
    this.update({ state: this.first.state, epoch: `reset ${++this.changes}`, version: 0 }, answers);
    this.trigger("msg:custom", { again: true });
  }

  /** @param {Partial<EditorData>} changes @param {(Answer | null)[]} answers */
  update(changes, answers = []) {
    const data = { ...this.data, ...changes };
    const panes = data.panes.map((pane, k) => ({ ...pane, answer: answers[k] ?? null }));
    this.set("editor", { ...data, panes });
  }
}
