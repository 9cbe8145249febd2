// One editor's requests in the worker: the one being solved, and the newest that waits.

import { answerOf } from "./answer.js";
import { OutOfTime } from "./milp/highs.js";
import { Question } from "./question.js";
import { Solve } from "./solve.js";

/** @import { Libraries, Memory } from "./solve.js" */
/** @import { SolveRequest } from "./solver.js" */
/** @import { Reply } from "../types.js" */
/** @typedef {(reply: Partial<Reply>) => void} Send */

// A solve goes on this long after it began, though a newer position waits. If each gave way at
// once, a steady drag of many cities would see no surface at all.
const GRACE_MS = 250;

export class RequestQueue {
  /** @type {{request: SolveRequest, send: Send} | null} */
  waiting = null;
  /** @type {Generator<void> | null} */
  running = null;
  /** Of each pane. @type {Memory[]} */
  memories = [];

  /** @param {SolveRequest} request @param {Send} send */
  take(request, send) {
    this.waiting?.send({ done: true });
    this.waiting = { request, send };
  }

  /** For about this long. Returns whether work is left. @param {Libraries} libraries @param {number} ms */
  work(libraries, ms) {
    if (!this.running && this.waiting) {
      this.running = this.answer(libraries, this.waiting.request, this.waiting.send);
      this.waiting = null;
    }
    for (const until = performance.now() + ms; this.running && performance.now() < until;) {
      if (this.running.next().done) this.running = null;
    }
    return Boolean(this.running ?? this.waiting);
  }

  /** @param {Libraries} libraries @param {SolveRequest} request @param {Send} send */
  *answer(libraries, request, send) {
    for (const [k, pane] of request.panes.entries()) {
      const memory = this.memories[k] ??= {};
      try {
        const solve = yield* this.solve(libraries, new Question(request, pane), memory);
        if (solve) send({ pane: k, answer: answerOf(solve, request.final) });
      } catch (error) {
        send({ pane: k, refused: /** @type {Error} */ (error).message });
      }
    }
    send({ done: true });
  }

  /** Null if it gave way. @param {Libraries} libraries @param {Question} question @param {Memory} memory */
  *solve(libraries, question, memory) {
    const began = performance.now();
    const { onScreen, seconds } = question.pane;
    const solve = new Solve(libraries, question);
    if (onScreen) solve.startFrom(onScreen);
    const shown = solve.best;
    try {
      for (const _ of solve.search(memory, began + 1000 * seconds)) {
        yield;
        if (this.waiting && performance.now() - began > GRACE_MS) return null;
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      if (solve.best === shown) throw new Error(`This position needs more than ${seconds} s.`);
    }
    return solve;
  }
}
