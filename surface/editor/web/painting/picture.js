// A drawing to look at, play, or pick shapes from.

import { addZoomButtons, htmlElement, svgElement } from "../dom.js";
import { chartMargins } from "./chart_margins.js";
import { distanceToSegment, locate } from "./geometry.js";
import { listen } from "./gestures.js";
import { HOOKS, Painter } from "./painter.js";
import { UnfoldSlider } from "./unfold_slider.js";
import { frameAround, Viewport } from "./viewport.js";

/** @import { Drawing, Point, Send } from "../types.js" */
/** @typedef {{drawing: Drawing, label: string, height: string, pickable: string[]}} PictureData */

const PICK_REACH = 22;
const REMEMBERED_PICKS = 60;
const HEAVY_POINTS = 3000;

export class Picture {
  /** @type {[moment: number, role: string, id: string][]} */
  picks = [];
  /** @type {UnfoldSlider | null} */
  slider = null;
  /** @type {Point[]} */
  screen = [];
  /** @type {number[]} */
  home = [];
  controls = "";

  /** @param {PictureData} data @param {Send} send */
  constructor(data, send) {
    this.data = data;
    this.send = send;
    this.root = htmlElement("div", null);
    this.svg = svgElement("svg", this.root, { role: "img" });
    this.bar = htmlElement("div", this.root, { className: "bar" });
    const layer = svgElement("g", this.svg);
    this.painter = new Painter(layer);
    this.viewport = new Viewport(this.svg, layer, () => this.redraw());
    listen(this.viewport, { tap: (at, event) => this.pick(at, event), wheelNeedsControl: true });
  }

  /** @param {PictureData} data @param {Send} send */
  update(data, send) {
    this.data = data;
    this.send = send;
    const { drawing, pickable } = data;
    this.svg.setAttribute("aria-label", data.label);
    this.root.className = `surface-canvas ${data.height} ${
      pickable.length ? "picking hands-on" : ""
    }`;
    const controls = drawing.morphs ? "unfold" : data.height;
    if (controls !== this.controls) this.addControls(controls);
    const home = frameAround(
      drawing.points.flatMap((p) => (drawing.morphs ? [p, p.slice(2)] : [p])),
    );
    if (String(home) !== String(this.home)) this.viewport.frame = this.home = home;
    this.viewport.heavy = drawing.points.length > HEAVY_POINTS;
    this.painter.show(drawing, { pickable });
    this.redraw();
  }

  /** @param {string} controls */
  addControls(controls) {
    this.controls = controls;
    this.slider?.pause();
    this.bar.replaceChildren();
    this.slider = controls === "unfold" ? new UnfoldSlider(this.bar, () => this.redraw()) : null;
    if (controls === "full") {
      addZoomButtons(
        this.bar,
        (factor) => this.viewport.zoom(factor),
        () => this.viewport.show(this.home),
      );
    }
  }

  redraw() {
    const { points } = this.data.drawing;
    const share = (1 - Math.cos(Math.PI * (this.slider?.share ?? 0))) / 2;
    const between = points.map((
      [x, y, toX = x, toY = y],
    ) => [x + share * (toX - x), y + share * (toY - y)]);
    const { drawing } = this.data;
    this.viewport.margins = drawing.stretches ? chartMargins(drawing, this.home, this.svg) : null;
    const size = this.viewport.beginPainting();
    this.screen = this.viewport.toScreen(between);
    this.painter.place(this.screen, size);
  }

  /**
   * Cities and edges are too thin for a finger, so the nearest one within reach counts.
   * @param {Point} at @param {PointerEvent} event
   */
  pick(at, event) {
    const target = /** @type {Element} */ (event.target);
    let best = { distance: PICK_REACH, role: "", id: "" };
    for (const { role, shapes, ids, style } of this.data.drawing.marks) {
      if (!ids || !this.data.pickable.includes(role)) continue;
      shapes.forEach((shape, k) => {
        const [start, end = start] = shape.map((corner) => locate(corner, this.screen));
        let distance = distanceToSegment(at, start, end);
        if (style.kind === "polygon") {
          distance = target.getAttribute(HOOKS[role] ?? "data-id") === ids[k] ? 0 : Infinity;
        }
        if (distance < best.distance) best = { distance, role, id: ids[k] };
      });
    }
    if (!best.role) return;
    const moment = Math.max(Date.now(), (this.picks.at(-1)?.[0] ?? 0) + 1);
    this.picks = [...this.picks.slice(-REMEMBERED_PICKS), [moment, best.role, best.id]];
    this.send("picks", this.picks);
  }
}
