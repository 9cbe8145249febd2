// Maps the cities' plane to the screen, on equal axes.

import { tenth } from "./geometry.js";

/** @import { Point } from "../types.js" */
/** @typedef {{width: number, height: number, scale: number, upScale: number, x: number, y: number}} View */

const MARGIN = 30;
const NARROW_MARGIN = 16;
const NARROW_PIXELS = 420;
const BLANK_FRAME = [0, 0, 1000, 600];
const GLIDE_ENDS_MS = 180;

/** @param {Point[]} points */
export function frameAround(points) {
  if (!points.length) return BLANK_FRAME;
  let [x0, y0] = points[0];
  let [x1, y1] = points[0];
  for (const [x, y] of points) {
    x0 = Math.min(x0, x);
    y0 = Math.min(y0, y);
    x1 = Math.max(x1, x);
    y1 = Math.max(y1, y);
  }
  return x1 > x0 || y1 > y0 ? [x0, y0, x1, y1] : [x0 - 500, y0 - 300, x0 + 500, y0 + 300];
}

/** @param {number} width In pixels. */
function marginAt(width) {
  return width < NARROW_PIXELS ? NARROW_MARGIN : MARGIN;
}

export class Viewport {
  frame = BLANK_FRAME;
  /** A picture too heavy to paint in each frame: a pan or zoom slides the last painting instead. */
  heavy = false;
  /** @type {View | null} */
  painted = null;
  /** Set for a chart, which stretches to these: left, bottom, right, top. @type {number[] | null} */
  margins = null;
  glideTimer = 0;
  /** How long the last painting took. A slow one waits for a longer rest, or it would cause one. */
  paintingMs = 0;
  /** Called at each step of a zoom or a pan. */
  onMove = () => {};

  /** @param {SVGSVGElement} svg @param {SVGGElement} layer @param {() => void} redraw */
  constructor(svg, layer, redraw) {
    this.svg = svg;
    this.layer = layer;
    this.redraw = redraw;
    new ResizeObserver(redraw).observe(svg);
  }

  get gliding() {
    return this.layer.classList.contains("gliding");
  }

  /** @returns {View} */
  measure() {
    const { width, height } = this.svg.getBoundingClientRect();
    const [x0, y0, x1, y1] = this.frame;
    const margin = marginAt(width);
    const [left, bottom, right, top] = this.margins ?? [margin, margin, margin, margin];
    const across = Math.max(width - left - right, 1) / (x1 - x0);
    const up = Math.max(height - bottom - top, 1) / (y1 - y0);
    const scale = this.margins ? across : Math.min(across, up);
    const upScale = this.margins ? up : scale;
    const x = (x0 + x1 + (right - left) / scale) / 2;
    return { width, height, scale, upScale, x, y: (y0 + y1 + (top - bottom) / upScale) / 2 };
  }

  /** The frame, widened to the shape of the screen. It gives the same picture. */
  filledFrame() {
    const { width, height, scale, x, y } = this.measure();
    const [across, down] = [width, height].map((side) => (side / 2 - marginAt(width)) / scale);
    return across > 0 && down > 0 ? [x - across, y - down, x + across, y + down] : this.frame;
  }

  /** Call before painting everything afresh. Gives the screen's width and height. */
  beginPainting() {
    clearTimeout(this.glideTimer);
    this.layer.style.transform = "";
    this.layer.classList.remove("gliding");
    this.painted = this.measure();
    this.layer.style.setProperty("--pixels-a-unit", `${this.painted.scale}`);
    return [this.painted.width, this.painted.height];
  }

  /** @param {Point[]} points */
  toScreen(points) {
    const { width, height, scale, upScale, x, y } = this.measure();
    return points.map((
      point,
    ) => [tenth(width / 2 + (point[0] - x) * scale), tenth(height / 2 - (point[1] - y) * upScale)]);
  }

  /** @param {Point} onScreen */
  toPlane([u, v]) {
    const view = this.measure();
    return [
      view.x + (u - view.width / 2) / view.scale,
      view.y - (v - view.height / 2) / view.upScale,
    ];
  }

  /** @param {MouseEvent} event */
  pointer(event) {
    const { left, top } = this.svg.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {number[]} frame */
  show(frame) {
    this.frame = frame;
    this.onMove();
    if (this.heavy && this.painted) this.glide(this.painted);
    else this.redraw();
  }

  /** @param {View} painted */
  glide(painted) {
    const now = this.measure();
    const factor = now.scale / painted.scale;
    const right = (now.width - factor * painted.width) / 2 + (painted.x - now.x) * now.scale;
    const down = (now.height - factor * painted.height) / 2 - (painted.y - now.y) * now.scale;
    this.layer.classList.add("gliding");
    this.layer.style.transform = `translate(${right}px, ${down}px) scale(${factor})`;
    clearTimeout(this.glideTimer);
    this.glideTimer = setTimeout(this.redraw, GLIDE_ENDS_MS + 2 * this.paintingMs);
  }

  /** @param {number} factor @param {Point} [around] */
  zoom(factor, around) {
    const view = this.measure();
    const centre = around ? this.toPlane(around) : [view.x, view.y];
    const frame = this.frame.map((value, k) => centre[k % 2] + (value - centre[k % 2]) / factor);
    const span = Math.max(frame[2] - frame[0], frame[3] - frame[1]);
    // Beyond these, floating point could no longer tell the pixels apart.
    if (span > 1e-12 * Math.hypot(...centre) && span > 1e-100 && span < 1e100) this.show(frame);
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    const { scale, upScale } = this.measure();
    this.show(this.frame.map((value, k) => value + (k % 2 ? down / upScale : -right / scale)));
  }

  /** In the plane, with no more digits than a pixel can mean. @param {Point} onScreen */
  snapped(onScreen) {
    const digits = Math.ceil(Math.log10(this.measure().scale));
    return this.toPlane(onScreen).map((value) =>
      Number(`${Math.round(value * 10 ** digits)}e${-digits}`)
    );
  }
}
