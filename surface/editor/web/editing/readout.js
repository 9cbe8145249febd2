// The length and the claim that stand beside a picture.

import { say } from "../../../common/sentences.js";
import { sidesOf } from "./bend.js";
import { lengthText, totalLength } from "./distances.js";
import { htmlElement, setText } from "../dom.js";

/** @import { Editor } from "./editor.js" */
/** @import { Pane } from "./pane.js" */
/** @import { Answer, EditorState } from "../types.js" */

/** @type {WeakMap<number[][], number[][]>} */
const knownEdges = new WeakMap();

export class Readout {
  heading = "";

  constructor() {
    this.root = htmlElement("div", null, { className: "surface-readout" });
    this.headline = htmlElement("h3", this.root);
    this.area = htmlElement("p", this.root, { className: "area", hidden: true });
    this.claim = htmlElement("p", this.root, { className: "claim" });
  }

  /** Only the solver's answer for this very state has a claim. @param {Pane} pane @param {Editor} editor */
  update(pane, editor) {
    const { answer, version, setback } = pane;
    const { shown, held, inMotion, solvedInDrag } = editor;
    this.area.hidden = !editor.data.shaping?.hasInside;
    this.area.classList.toggle("long", Boolean(shown.measure?.unit));
    setText(this.area, `Area ${(editor.measuresHold(pane) && answer?.area) || "–"}`);

    const { problem } = editor;
    const failed = Boolean(problem.words) && problem.version >= editor.oldestUsable;
    this.root.classList.toggle("failed", failed);
    if (failed) {
      const headline = answer && isMeasurable(answer) ? bentHeadline(answer, shown) : "No surface";
      this.show(headline, `Not solved. ${problem.words}`, false);
    } else if (answer && version === editor.version && !inMotion) {
      this.show(answer.headline, answer.claim, false);
    } else if (answer && isMeasurable(answer)) {
      let words = "Provisional, until it is solved.";
      if (held && solvedInDrag > 1) {
        words = `Provisional. ${solvedInDrag} surfaces solved in this drag.`;
      }
      if (setback.words && setback.version > version && held) {
        words = `Provisional. ${setback.words}`;
      }
      this.show(bentHeadline(answer, shown), words, true);
    } else if (shown.cities.length >= 3) {
      this.show("No surface yet", "", true);
    } else {
      this.show(`Add ${3 - shown.cities.length} more`, "A tour needs at least 3 cities.", true);
    }
  }

  /** @param {string} headline @param {string} claim @param {boolean} provisional */
  show(headline, claim, provisional) {
    setText(this.headline, this.heading ? `${this.heading}: ${uncapitalised(headline)}` : headline);
    setText(this.claim, claim);
    this.root.classList.toggle("provisional", provisional);
  }
}

/** "Length" becomes "length", and "LP" stays. @param {string} text */
function uncapitalised(text) {
  return text.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
}

/** @param {Answer} answer */
function isMeasurable({ triangles, pricedEdges }) {
  return Boolean(triangles.length || pricedEdges?.length);
}

/** The true length of an answer's boundary on the cities of `state`. @param {Answer} answer @param {EditorState} state */
function bentHeadline(answer, { measure, cities }) {
  if (!measure) return answer.headline;
  /** @param {number[][]} edges */
  const total = (edges) =>
    `${lengthText(totalLength(measure, cities, edges))} ${measure.unit}`.trim();
  if (answer.pricedEdges) return `${answer.tour ? "Length" : "Cost"} ${total(answer.pricedEdges)}`;
  let edges = knownEdges.get(answer.triangles);
  if (!edges) {
    // Eq. 2: an edge costs twice its length, and each triangle at it pays one length back.
    edges = sidesOf(answer.triangles)
      .map(({ ends, triangles }) => [...ends, 2 - triangles.length])
      .filter(([, , times]) => times);
    knownEdges.set(answer.triangles, edges);
  }
  return say(answer.tour ? "length" : "objective", { amount: total(edges) });
}
