// One go at a step's task: what has been said of it, and how far it has come.

import { reducedMotion } from "./stage.js";
import { BEYOND } from "./tasks/beyond.js";
import { BOUNDS } from "./tasks/bounds.js";
import { DRAGGING } from "./tasks/dragging.js";
import { ENCODINGS } from "./tasks/encodings.js";
import { IDEA } from "./tasks/idea.js";
import { RACE } from "./tasks/race.js";
import { RULES } from "./tasks/rules.js";
import { SOLIDS } from "./tasks/solids.js";
import { TOURS } from "./tasks/tours.js";

/** @import { Outcome } from "./progress.js" */
/** @import { Setup, Feedback, Marks, Say, TaskMaker, Step, Values } from "./types.js" */
/** @typedef {"open" | "wrong" | "done"} State */

/** @type {Record<string, TaskMaker<any>>} */
const TASKS = {
  ...TOURS,
  ...IDEA,
  ...RULES,
  ...SOLIDS,
  ...DRAGGING,
  ...ENCODINGS,
  ...BOUNDS,
  ...RACE,
  ...BEYOND,
};
// "Show me" starts slowly enough to follow, and speeds up so that a long answer ends too.
const FIRST_MOVE_MS = 380;
const SPEED_UP = 0.88;

/** Stands in for the player where a task is only drawn. */
export const NO_PLAYER = { note() {}, redraw() {}, solver: () => Promise.resolve("") };

export class Attempt {
  /** The task's state, which stays "done" while the learner plays on. @type {State} */
  state = "open";
  /** Whether the last reply was neutral, a mistake or a success. @type {State} */
  tone = "open";
  reply = "";
  /** @type {Marks} */
  marks = {};
  hinted = false;
  explained = false;
  /** The moves that "Show me" has yet to make. Null if it was not asked. @type {Generator | null} */
  moves = null;
  timer = 0;

  /**
   * @param {Step} step @param {Setup} setup
   * @param {Pick<Feedback, "redraw" | "solver"> & {note: (outcome: Outcome) => void}} player
   */
  constructor(step, setup, player) {
    this.step = step;
    this.setup = setup;
    this.player = player;
    /** @type {(tone: State) => Say} */
    const say = (tone) => (reply = "", values = {}, marks = {}) => {
      Object.assign(this, { tone, marks, reply: this.fill(step.replies[reply] ?? "", values) });
      if (this.state !== "done") this.state = tone;
      if (tone === "done") this.explained = true;
      if (!this.moves) player.note(tone === "done" ? "done" : "wrong");
    };
    const judge = { ...player, open: say("open"), wrong: say("wrong"), done: say("done") };
    this.task = TASKS[step.task](setup, judge);
  }

  /** @param {string} html @param {Values} values */
  fill(html, values = {}) {
    /** @type {Values} */
    const all = { unit: this.setup.unit ?? "", ...this.setup.values, ...values };
    return html.replace(/\{(\w+)\}/g, (_, name) => `${all[name]}`.replaceAll("<", "&lt;"));
  }

  draw() {
    const sketch = this.task.draw();
    for (const [role, shapes] of Object.entries(this.marks)) sketch.add(role, shapes);
    return sketch;
  }

  show() {
    const moves = this.moves = this.task.answer?.() ?? null;
    this.explained = true;
    this.player.note("shown");
    if (reducedMotion.matches) return this.finishShowing();
    /** @param {number} ms */
    const move = (ms) => {
      if (!moves?.next().done) this.timer = setTimeout(move, ms, ms * SPEED_UP);
      this.player.redraw();
    };
    move(FIRST_MOVE_MS);
  }

  finishShowing() {
    clearTimeout(this.timer);
    while (this.moves && !this.moves.next().done);
  }
}
