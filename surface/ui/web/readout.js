// The length and the claim that stand beside a picture.

import { sidesOf } from "./bend.js";
import { lengthText, totalLength } from "./distances.js";
import { htmlElement, setText } from "./dom.js";

/** @import { Answer, EditorState } from "./types.js" */

/** @type {WeakMap<number[][], number[][]>} */
const knownEdges = new WeakMap();

export class Readout {
  heading = "";

  constructor() {
    this.root = htmlElement("div", null, { className: "surface-readout" });
    this.headline = htmlElement("h3", this.root);
    this.claim = htmlElement("p", this.root);
  }

  /** @param {string} headline @param {string} claim @param {boolean} provisional */
  say(headline, claim, provisional) {
    setText(this.headline, this.heading ? `${this.heading}: ${headline.toLowerCase()}` : headline);
    setText(this.claim, claim);
    this.root.classList.toggle("provisional", provisional);
  }
}

/** The true length of an answer's boundary on the cities of `state`. @param {Answer} answer @param {EditorState} state */
export function bentHeadline(answer, { measure, cities }) {
  if (!measure) return answer.headline;
  let edges = knownEdges.get(answer.triangles);
  if (!edges) {
    // Eq. 2: an edge costs twice its length, and each triangle at it pays one length back.
    edges = sidesOf(answer.triangles)
      .map(({ ends, triangles }) => [...ends, 2 - triangles.length])
      .filter(([, , times]) => times);
    knownEdges.set(answer.triangles, edges);
  }
  return `${answer.tour ? "Length" : "Objective"} ${
    lengthText(totalLength(measure, cities, edges))
  }`;
}
