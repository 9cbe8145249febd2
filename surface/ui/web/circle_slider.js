// The picture of a missing edge, with a slider that moves a circle through the edge's two ends.

import { htmlElement, svgElement } from "../../editor/web/dom.js";
import { Painter } from "../../editor/web/painting/painter.js";
import { Viewport } from "../../editor/web/painting/viewport.js";

/** @import { Drawing, Mounting, Send, Style } from "../../editor/web/types.js" */
/**
 * @typedef {object} Circle
 * @property {number[]} centre
 * @property {number} radius
 * @property {number[][]} blocking The places of the cities inside it or on it.
 * @property {string} text
 */
/**
 * @typedef {object} SliderData
 * @property {Drawing} drawing Without the circle.
 * @property {string} label
 * @property {number[]} frame
 * @property {Circle[]} circles One for each step of the slider. With none, there is no slider.
 * @property {number} step Into `circles`.
 * @property {{circle: Style, blocking_city: Style}} styles
 */

const CORNERS = 720;

/** @type {WeakMap<HTMLElement, CircleSlider>} */
const mounted = new WeakMap();

/** @param {Mounting<SliderData>} mounting */
export function mountCircleSlider({ data, parentElement, setStateValue }) {
  const slider = mounted.get(parentElement) ?? new CircleSlider(data, setStateValue);
  mounted.set(parentElement, slider);
  if (slider.root.parentNode !== parentElement) parentElement.append(slider.root);
  slider.update(data, setStateValue);
}

class CircleSlider {
  /** @type {number[][]} */
  points = [];
  /** The steps that were sent to the page, and that it has yet to send back. @type {number[]} */
  sent = [];

  /** @param {SliderData} data @param {Send} send */
  constructor(data, send) {
    this.data = data;
    this.send = send;
    this.root = htmlElement("div", null, { className: "surface-canvas missing-edge" });
    this.svg = svgElement("svg", this.root, { role: "img" });
    this.bar = htmlElement("label", this.root, { className: "bar" });
    htmlElement("span", this.bar, { className: "caption", textContent: "Slide the circle" });
    this.input = htmlElement("input", this.bar, { type: "range", min: "0" });
    this.input.ariaLabel = "Slide the circle";
    this.words = htmlElement("span", this.bar, { className: "caption blocking" });
    const layer = svgElement("g", this.svg);
    this.painter = new Painter(layer);
    this.viewport = new Viewport(this.svg, layer, () => this.place());
    this.input.oninput = () => this.paint();
    this.input.onchange = () => {
      this.sent.push(this.input.valueAsNumber);
      this.send("slid", { step: this.input.valueAsNumber, at: Date.now() });
    };
  }

  /** @param {SliderData} data @param {Send} send */
  update(data, send) {
    // A step that comes back from the page must not pull the slider from under the pointer.
    const echo = this.sent.indexOf(data.step);
    const changed = data.step !== this.data.step || String(data.frame) !== String(this.data.frame);
    this.input.max = `${data.circles.length - 1}`;
    if (!this.points.length || (changed && echo < 0)) this.input.valueAsNumber = data.step;
    if (changed) this.sent = echo < 0 ? [] : this.sent.slice(echo + 1);
    this.data = data;
    this.send = send;
    this.svg.setAttribute("aria-label", data.label);
    this.bar.style.display = data.circles.length ? "" : "none";
    this.viewport.frame = data.frame;
    this.paint();
  }

  paint() {
    const { drawing, circles, styles } = this.data;
    const circle = circles[this.input.valueAsNumber];
    this.points = [...drawing.points];
    let marks = drawing.marks;
    if (circle) {
      /** @param {number[]} point */
      const added = (point) => this.points.push(point) - 1;
      const rings = circle.blocking.map((place) => [added(place)]);
      marks = [
        { role: "circle", style: styles.circle, shapes: [outline(circle).map(added)] },
        ...marks,
        { role: "blocking_city", style: styles.blocking_city, shapes: rings },
      ];
      this.words.textContent = this.input.ariaValueText = circle.text;
    }
    this.painter.show({ ...drawing, points: this.points, marks }, { pickable: [] });
    this.place();
  }

  place() {
    const size = this.viewport.beginPainting();
    this.painter.place(this.viewport.toScreen(this.points), size);
  }
}

/** @param {Circle} circle */
function outline({ centre: [x, y], radius }) {
  const angles = Array.from({ length: CORNERS }, (_, k) => (2 * Math.PI * k) / CORNERS);
  return angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
}
