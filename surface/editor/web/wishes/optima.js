// Plots the length and area of the optima from thin to fat. A click on one asks for it.

import { lengthText } from "../editing/distances.js";
import { forPointer, setText, svgElement } from "../dom.js";
import { apart, nearest } from "../painting/geometry.js";

/** @import { Optimum, Point } from "../types.js" */

const WIDTH = 380;
const HEIGHT = 138;
const MARGIN = { left: 58, right: 12, top: 12, bottom: 30 };

export class OptimaPlot {
  /** @type {Optimum[]} */
  optima = [];
  /** @type {Point[]} */
  dots = [];
  stale = false;

  /** @param {Element} parent @param {(optimum: Optimum) => void} choose */
  constructor(parent, choose) {
    /** @type {SVGSVGElement} */
    this.svg = svgElement("svg", parent, {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      class: "optima",
      role: "img",
      "aria-label": "Length against area of the optima",
    });
    const { left, right, top, bottom } = MARGIN;
    svgElement("path", this.svg, {
      class: "axes",
      d: `M${left - 8},${top - 6}V${HEIGHT - bottom + 8}H${WIDTH - right + 6}`,
    });
    this.caption = this.addText("area", (WIDTH + left) / 2, HEIGHT - 5, "middle");
    this.lengthAxis = this.addText("length", left - 12, (HEIGHT - bottom + top) / 2 + 4, "end");
    this.ends = [
      this.addText("", left - 8, HEIGHT - 5, "start"),
      this.addText("", WIDTH - 2, HEIGHT - 5, "end"),
      this.addText("", left - 12, HEIGHT - bottom + 4, "end"),
      this.addText("", left - 12, top + 4, "end"),
    ];
    this.curve = svgElement("g", this.svg, { class: "curve" });
    this.marker = svgElement("circle", this.svg, { class: "shown", r: "7" });
    this.svg.onclick = ({ clientX, clientY }) => {
      const at = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
      const optimum = this.optima[nearest(this.dots, (dot) => apart(dot, [at.x, at.y]))];
      if (optimum && !this.stale) choose(optimum);
    };
  }

  /** @param {string} text @param {number} x @param {number} y @param {string} anchor */
  addText(text, x, y, anchor) {
    const element = svgElement("text", this.svg, { x: `${x}`, y: `${y}`, "text-anchor": anchor });
    element.textContent = text;
    return element;
  }

  /** Least and greatest area, then least and greatest length. */
  get range() {
    const areas = this.optima.map(({ area }) => area);
    const lengths = this.optima.map(({ length }) => length);
    return [Math.min(...areas), Math.max(...areas), Math.min(...lengths), Math.max(...lengths)];
  }

  /** @param {{area: number, length: number}} tour @returns {Point} */
  locate({ area, length }) {
    const [thinnest, fattest, shortest, longest] = this.range;
    const { left, right, top, bottom } = MARGIN;
    const across = fattest > thinnest ? (area - thinnest) / (fattest - thinnest) : 0.5;
    const up = longest > shortest ? (length - shortest) / (longest - shortest) : 0;
    return [left + across * (WIDTH - left - right), HEIGHT - bottom - up * (HEIGHT - top - bottom)];
  }

  /** @param {Optimum[]} optima @param {string} unit Of a length. Places have one, and areas in km². */
  plot(optima, unit = "") {
    if (JSON.stringify(optima) === JSON.stringify(this.optima)) return;
    this.optima = optima;
    this.dots = optima.map((optimum) => this.locate(optimum));
    const [ofLength, ofArea] = unit ? [` ${unit}`, " km²"] : ["", ""];
    const ends = optima.length ? this.range : [];
    ends.forEach((value, k) => setText(this.ends[k], lengthText(value) + (k < 2 ? ofArea : "")));
    setText(this.lengthAxis, unit || "length");
    this.curve.replaceChildren();
    svgElement("polyline", this.curve, { points: this.dots.join(" ") });
    optima.forEach(({ length, area }, k) => {
      const [x, y] = this.dots[k];
      const dot = svgElement("circle", this.curve, { cx: `${x}`, cy: `${y}`, r: "3.5" });
      dot.dataset.optimum = `${k + 1}`;
      const words = `Length ${lengthText(length)}${ofLength}, area ${lengthText(area)}${ofArea}`;
      svgElement("title", dot).textContent = words;
    });
  }

  /**
   * A stale curve is of other cities or wishes. It stays as a shadow, with no numbers.
   * @param {boolean} stale @param {{area: number, length: number} | null} tour The one on screen.
   */
  mark(stale, tour) {
    this.stale = stale;
    this.svg.classList.toggle("stale", stale);
    setText(this.caption, stale ? "area" : forPointer("area · click a dot to see it"));
    for (const end of this.ends) end.style.visibility = stale ? "hidden" : "";
    this.marker.style.display = tour && !stale ? "" : "none";
    if (!tour || stale) return;
    const [x, y] = this.locate(tour);
    this.marker.setAttribute("cx", `${x}`);
    this.marker.setAttribute("cy", `${y}`);
  }
}
