// What the learner has done, kept in the browser; and the list of it that ends the lesson.

import { addButton, htmlElement } from "../../editor/web/dom.js";

/** @import { Step } from "./types.js" */
/** @typedef {"wrong" | "shown" | "done"} Outcome */

const KEY = "surface-tsp-lesson";
// A later one replaces an earlier one, and never the reverse.
const OUTCOMES = ["wrong", "shown", "done"];
/** @type {Record<string, string>} */
const MISSED = { wrong: "not finished", shown: "shown to you", none: "not tried" };

export class Progress {
  /** @type {Record<string, Outcome>} */
  outcomes = {};
  /** The last step that was open. */
  step = "";
  /** What "Forget my progress" last took away. @type {Record<string, Outcome>} */
  forgotten = {};

  constructor() {
    this.load();
  }

  /** Adds what the browser has stored, which another tab may have changed. */
  load() {
    try {
      const { outcomes, step, forgotten } = JSON.parse(localStorage.getItem(KEY) ?? "");
      Object.assign(this.outcomes, outcomes);
      this.forgotten = { ...forgotten };
      this.step = `${step}`;
    } catch { /* Nothing is kept yet, or the browser keeps nothing. */ }
  }

  save() {
    try {
      localStorage.setItem(KEY, JSON.stringify(this));
    } catch { /* Progress then lasts as long as the page. */ }
  }

  /** @param {string} step @param {Outcome} [outcome] */
  note(step, outcome) {
    this.load();
    this.step = step;
    if (outcome) this.raise(step, outcome);
    this.save();
  }

  /** Records an outcome, unless the step has a better one. @param {string} step @param {Outcome} outcome */
  raise(step, outcome) {
    if (OUTCOMES.indexOf(outcome) > OUTCOMES.indexOf(this.outcomes[step])) {
      this.outcomes[step] = outcome;
    }
  }

  /** Lists the tasks still to do. @param {HTMLElement} place @param {Step[]} steps @param {() => void} onChange */
  list(place, steps, onChange) {
    const tasks = steps.filter(({ hint }) => hint);
    const missed = tasks.filter(({ name }) => this.outcomes[name] !== "done");
    const count = `You did ${tasks.length - missed.length} of ${tasks.length} tasks yourself.`;
    place.replaceChildren();
    htmlElement("h3", place, { textContent: missed.length ? `${count} Still to do:` : count });
    for (const { name, title } of missed) {
      const line = htmlElement("p", place);
      line.innerHTML = `<a href="?step=${name}" data-step="${name}">${title}</a> ` +
        `<small>${MISSED[this.outcomes[name]] ?? MISSED.none}</small>`;
    }
    const buttons = htmlElement("div", null, { className: "forgetting" });
    place.prepend(buttons);
    addButton(buttons, "Forget my progress", () => {
      [this.forgotten, this.outcomes] = [this.outcomes, {}];
      this.save();
      onChange();
    }).disabled = !Object.keys(this.outcomes).length;
    addButton(buttons, "Undo forgetting", () => {
      for (const [step, outcome] of Object.entries(this.forgotten)) this.raise(step, outcome);
      this.forgotten = {};
      this.save();
      onChange();
    }).hidden = !Object.keys(this.forgotten).length;
  }
}
