// Paints a task's sketches, and lets a mouse, a finger or the keyboard work their targets.

import { svgElement } from "../../editor/web/dom.js";
import { distanceToSegment, locate, nearest, turn } from "../../editor/web/painting/geometry.js";
import { listen } from "../../editor/web/painting/gestures.js";
import { Painter } from "../../editor/web/painting/painter.js";
import { Viewport } from "../../editor/web/painting/viewport.js";
import { legsOf, mix, Sketch } from "./sketch.js";

/** @import { Point, Style } from "../../editor/web/types.js" */
/** @import { Target } from "./sketch.js" */

const KINDS = ["polygon", "line", "point", "label"];
// In pixels, for a city and for an edge.
const REACH = [26, 16];
// Of a role's type size, as the painter enlarges the labels of a roomy picture.
const LARGEST_CAPTION = 1.3;
const LINE_HEIGHT = 1.15;
const MEASURING_PIXELS = 20;
const GLIDE_MS = 260;
const KEY_PIXELS = 12;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Stage {
  sketch = new Sketch([]);
  /** @type {Point[]} */
  screen = [];
  /** @type {{from: Point[], since: number} | null} */
  glide = null;
  /** The target under the pointer or the keyboard's cursor. */
  cursor = -1;
  /** Whether the arrow keys move that target, and not the cursor. */
  holding = false;
  home = this.sketch.frame;

  /** @param {SVGSVGElement} svg @param {Record<string, Style>} styles @param {(move: () => void) => void} play */
  constructor(svg, styles, play) {
    this.svg = svg;
    this.styles = styles;
    this.play = play;
    const layer = svgElement("g", svg);
    this.captions = svgElement("g", svg, { class: "captions" });
    this.outlines = svgElement("g", svg, { class: "targets" });
    this.painter = new Painter(layer);
    this.viewport = new Viewport(svg, layer, () => this.place());
    listen(this.viewport, {
      tap: (at) => this.click(this.targetAt(at)),
      grab: (at) => this.grab(at),
      claims: (at) => this.claims(at),
      wheelNeedsControl: true,
    });
    // With the focus, the picture would take the arrow keys from a clicker.
    svg.onmousedown = (event) => event.preventDefault();
    svg.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse") this.point(this.targetAt(this.viewport.pointer(event)));
    });
    svg.onpointerleave = () => this.point(-1);
    svg.addEventListener("keydown", (event) => this.press(event));
    svg.addEventListener("blur", () => this.point(-1));
  }

  /** @param {Sketch} sketch @param {boolean} fresh Whether it begins a task. */
  show(sketch, fresh) {
    const glides = !fresh && sketch.glides && !reducedMotion.matches;
    this.glide = glides ? { from: this.places(), since: performance.now() } : null;
    this.sketch = sketch;
    if (fresh) {
      this.viewport.frame = this.home = sketch.frame;
      this.point(-1);
    }
    const marks = sketch.marks.map((mark) => ({
      ...mark,
      style: { ...this.styles[mark.role], ...mark.restyle },
    }));
    /** @param {{role: string, style: Style}} mark */
    const level = ({ role, style }) => (role === "candidate" ? -1 : KINDS.indexOf(style.kind));
    if (!sketch.layered) marks.sort((a, b) => level(a) - level(b));
    this.painter.show({ marks, points: [], fineness: sketch.fineness }, { fade: !fresh });
    this.captions.replaceChildren();
    for (const { role, text } of sketch.captions) {
      const caption = svgElement("text", this.captions);
      caption.textContent = text;
      caption.style.fill = this.styles[role].fill;
    }
    this.outlines.replaceChildren();
    sketch.targets.forEach(({ name }, k) =>
      svgElement("path", this.outlines, { id: `target-${k}`, role: "button", "aria-label": name })
    );
    this.svg.classList.toggle("turns", Boolean(sketch.turn));
    this.place();
  }

  places() {
    const { sketch: { points }, glide } = this;
    const share = glide ? (performance.now() - glide.since) / GLIDE_MS : 1;
    if (!glide || share >= 1) return points;
    return points.map((point, k) => mix(glide.from[k] ?? point, point, share * (2 - share)));
  }

  place() {
    const places = this.places();
    const size = this.viewport.beginPainting();
    this.screen = this.viewport.toScreen(places);
    this.painter.place(this.screen, size);
    this.placeCaptions();
    this.sketch.targets.forEach(({ shape }, k) => {
      const corners = shape.map((point) => this.screen[point]);
      this.outlines.children[k].setAttribute("d", `M${corners.join("L")}z`);
      this.outlines.children[k].setAttribute("data-corners", `${shape.length}`);
    });
    this.point(this.cursor, this.holding);
    if (places !== this.sketch.points) requestAnimationFrame(() => this.place());
  }

  /** Captions of one role share the largest type in which each fits its room. */
  placeCaptions() {
    const texts = /** @type {SVGTextElement[]} */ ([...this.captions.children]);
    if (!texts.length) return;
    const { scale } = this.viewport.measure();
    for (const text of texts) text.style.fontSize = `${MEASURING_PIXELS}px`;
    /** @type {Record<string, number>} */
    const sizes = {};
    this.sketch.captions.forEach(({ role, room: [width, height] }, k) => {
      const fitting = MEASURING_PIXELS * scale * width / texts[k].getComputedTextLength();
      const largest = sizes[role] ?? LARGEST_CAPTION * this.styles[role].size;
      sizes[role] = Math.min(largest, fitting, scale * height / LINE_HEIGHT);
    });
    this.sketch.captions.forEach(({ role, point }, k) => {
      texts[k].style.fontSize = `${sizes[role]}px`;
      texts[k].setAttribute("transform", `translate(${this.screen[point]})`);
    });
  }

  /** Dims all but these roles, if the picture has any of them. @param {string[]} roles */
  light(roles) {
    const painters = [...this.painter.painters.values()];
    const lit = painters.some(({ mark }) => roles.includes(mark.role));
    for (const { group, mark } of painters) {
      group.classList.toggle("dim", lit && !roles.includes(mark.role));
    }
  }

  /** The number of the target at a place, or −1. Cities come first, then edges, then faces. @param {Point} at */
  targetAt(at) {
    const shapes = this.sketch.targets.map(({ shape }) => shape.map((k) => this.screen[k]));
    /** @type {(corners: Point[], count: number) => number} */
    const away = (corners, count) =>
      corners.length === count ? distanceToSegment(at, corners[0], corners[count - 1]) : Infinity;
    for (const count of [1, 2]) {
      const found = nearest(shapes, (corners) => away(corners, count), REACH[count - 1]);
      if (found >= 0) return found;
    }
    return shapes.findIndex((corners) => {
      const turns = legsOf([...corners.keys()]).map(([a, b]) => turn(corners[a], corners[b], at));
      return corners.length > 2 && (turns.every((t) => t >= 0) || turns.every((t) => t <= 0));
    });
  }

  /** @param {number} k */
  click(k) {
    const act = this.sketch.targets[k]?.act;
    if (act) this.play(act);
  }

  /** @param {number} k */
  point(k, holding = false) {
    this.outlines.querySelector(".pointed")?.removeAttribute("class");
    this.outlines.children[k]?.setAttribute("class", holding ? "pointed held" : "pointed");
    this.svg.setAttribute("aria-activedescendant", this.outlines.children[k]?.id ?? "");
    this.cursor = k;
    this.holding = holding;
  }

  /** Whether a drag from this place works the task. Elsewhere a finger scrolls the page. @param {Point} at */
  claims(at) {
    const { targets, sweeps, turn } = this.sketch;
    const target = targets[this.targetAt(at)];
    return Boolean(turn || (target && (sweeps || target.move)));
  }

  /** @param {Point} start */
  grab(start) {
    const { targets, sweeps, turn } = this.sketch;
    const held = targets[this.targetAt(start)]?.move;
    if (!this.claims(start) && this.viewport.frame !== this.home) return null;
    const swept = new Set();
    let last = start;
    /** @param {Point} to */
    const move = (to) => {
      const from = last;
      last = to;
      if (held) this.play(() => held(this.viewport.toPlane(to)));
      else if (turn) this.play(() => turn(to[0] - from[0], to[1] - from[1]));
      else if (sweeps) {
        for (const k of [this.targetAt(from), this.targetAt(to)]) {
          if (!swept.has(k)) this.click(k);
          swept.add(k);
        }
      }
    };
    return { move, drop() {} };
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { targets, points } = this.sketch;
    const way = ARROWS[event.key];
    /** @type {Target | undefined} */
    const target = targets[this.cursor];
    if (!targets.length || !(way || ["Enter", " "].includes(event.key))) return;
    event.preventDefault();
    event.stopPropagation();
    if (!way) {
      return target?.move ? this.point(this.cursor, !this.holding) : this.click(this.cursor);
    }
    if (this.holding) {
      const [x, y] = this.screen[target.shape[0]];
      const to = this.viewport.toPlane([x + KEY_PIXELS * way[0], y - KEY_PIXELS * way[1]]);
      return this.play(() => target.move?.(to));
    }
    // Each key runs through all targets in its direction, so none is out of reach.
    const along = targets.map(({ shape }) => locate(shape, points))
      .map(([x, y]) => x * way[0] + y * way[1]);
    const order = [...targets.keys()].sort((a, b) => along[a] - along[b]);
    this.point(order[(order.indexOf(this.cursor) + 1) % order.length]);
  }
}
