// The lesson's first screen: a card for each chapter, and a button that starts or continues.

import { htmlElement, svgElement } from "../../editor/web/dom.js";
import { Attempt, NO_PLAYER } from "./attempt.js";
import { Stage } from "./stage.js";

/** @import { Progress } from "./progress.js" */
/** @import { Setup, Lesson, Step } from "./types.js" */

const COVER_FINENESS = 0.6;

export class ChapterCards {
  /** @param {HTMLElement} place @param {Lesson} lesson */
  constructor(place, lesson) {
    this.lesson = lesson;
    this.start = htmlElement("p", place, { className: "start" });
    const row = htmlElement("div", place, { className: "cards" });
    this.cards = lesson.chapters.map((chapter, k) => {
      const steps = lesson.steps.filter((step) => step.chapter === chapter.title);
      const card = row.appendChild(linkTo(steps[0]));
      const cover = svgElement("svg", card, { "aria-hidden": "true" });
      htmlElement("h3", card, { textContent: `${k + 1}. ${chapter.title}` });
      const size = `${chapter.minutes} minutes · ${steps.length} steps`;
      htmlElement("p", card, { className: "minutes", textContent: size });
      htmlElement("p", card, { textContent: chapter.summary });
      return { chapter, steps, cover, done: htmlElement("p", card, { className: "tasks-done" }) };
    });
  }

  /** @param {Record<string, Setup>} examples Those that have arrived. @param {Progress} progress */
  show(examples, { step: last, outcomes }) {
    const [first] = this.lesson.steps;
    const next = this.lesson.steps.find(({ name }) => name === last) ?? first;
    const words = next === first ? "Start the lesson" : `Continue: ${next.title}`;
    if (this.start.textContent !== words) this.start.replaceChildren(linkTo(next, words));
    for (const { chapter, steps, cover, done } of this.cards) {
      const tasks = steps.filter(({ hint }) => hint);
      const count = tasks.filter(({ name }) => outcomes[name] === "done").length;
      done.textContent = count ? `✓ ${count} of ${tasks.length} tasks` : "";
      const step = steps.find(({ name }) => name === chapter.cover);
      if (step && examples[step.name] && !cover.firstChild) {
        this.drawCover(cover, step, examples[step.name]);
      }
    }
  }

  /** The step's picture once its task is done, with no words. @param {SVGSVGElement} svg @param {Step} step @param {Setup} setup */
  drawCover(svg, step, setup) {
    const { styles } = this.lesson;
    const attempt = new Attempt(step, setup, NO_PLAYER);
    attempt.show();
    attempt.finishShowing();
    const sketch = attempt.task.draw();
    const marks = sketch.marks.filter(({ role }) =>
      styles[role].kind !== "label" && !["hint", "leader"].includes(role)
    );
    const bare = sketch.with({ marks, targets: [], captions: [], fineness: COVER_FINENESS });
    new Stage(svg, styles, () => {}).show(bare, true);
  }
}

/** @param {Step} step */
function linkTo({ name }, textContent = "") {
  const link = Object.assign(document.createElement("a"), { href: `?step=${name}`, textContent });
  link.dataset.step = name;
  return link;
}
