// A drawing to look at, zoom, turn, unfold, or pick shapes from.

import { addButton, addZoomButtons, htmlElement, svgElement } from "../dom.js";
import { chartMargins } from "./chart_margins.js";
import { distanceToSegment, locate } from "./geometry.js";
import { listen } from "./gestures.js";
import { HOOKS, Painter } from "./painter.js";
import { sidesOfSheet, turned } from "./perspective.js";
import { UnfoldSlider } from "./unfold_slider.js";
import { frameAround, Viewport } from "./viewport.js";

/** @import { Drawing, Point, Send, Style } from "../types.js" */
/** @typedef {{open: number, turn: number, tilt: number, window: number[] | null}} Pose As in drawing/pose.py. */

/**
 * @typedef {object} PictureData
 * @property {Drawing} drawing If it morphs, each point lists its place at every stage in turn.
 * @property {string} label
 * @property {string} height
 * @property {string[]} pickable The roles whose shapes report a click.
 * @property {Record<string, Style>} [sheetStyles] By role. Given just if the points have three axes.
 * @property {Pose | null} [pose] Given if the host keeps it, and then reported when it changes.
 */

const PICK_REACH = 22;
const REMEMBERED_PICKS = 60;
const HEAVY_POINTS = 3000;
// The view follows a sheet that opens to more than this many times its size.
const MAX_GROWTH = 2;
const DEGREES_A_PIXEL = 0.45;
const DEGREES_A_KEY = 10;
/** @type {Record<string, Point>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
// A pose is reported once it has rested this long.
const REST_MS = 200;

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
  /** The points at each stage of the unfolding. @type {Point[][]} */
  stages = [[]];
  angles = { turn: 0, tilt: 0 };
  /** As text: the last pose that the host gave, and then those that it has yet to give back. @type {string[]} */
  poses = [];
  restTimer = 0;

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
    listen(this.viewport, {
      tap: (at, event) => this.pick(at, event),
      grab: (at) => (this.isSolid ? this.turningDrag(at) : null),
      wheelNeedsControl: true,
    });
    this.svg.onkeydown = (event) => {
      const step = ARROW_KEYS[event.key];
      if (!step || !event.shiftKey || !this.isSolid) return;
      event.preventDefault();
      event.stopPropagation();
      this.turnBy(DEGREES_A_KEY * step[0], DEGREES_A_KEY * step[1]);
    };
  }

  get isSolid() {
    return Boolean(this.data.sheetStyles);
  }

  /** @param {PictureData} data @param {Send} send */
  update(data, send) {
    this.data = data;
    this.send = send;
    const { drawing, pickable } = data;
    this.svg.setAttribute("aria-label", data.label);
    this.root.className = `surface-canvas ${data.height}`;
    this.root.classList.toggle("picking", pickable.length > 0);
    this.root.classList.toggle("hands-on", pickable.length > 0 || this.isSolid);
    this.svg.style.cursor = this.isSolid ? "grab" : "";
    if (this.isSolid) this.svg.tabIndex = 0;
    else this.svg.removeAttribute("tabindex");
    const axes = this.isSolid ? 3 : 2;
    this.stages = Array.from(
      { length: (drawing.points[0]?.length ?? axes) / axes },
      (_, k) => drawing.points.map((point) => point.slice(k * axes, (k + 1) * axes)),
    );
    const controls = `${drawing.morphs} ${this.isSolid} ${data.height}`;
    if (controls !== this.controls) this.addControls();
    this.controls = controls;
    this.takePose();
    this.viewport.heavy = drawing.points.length > HEAVY_POINTS;
    if (!this.isSolid) this.painter.show(drawing, { pickable });
    this.redraw();
  }

  addControls() {
    const share = this.slider?.share ?? 0;
    const { morphs } = this.data.drawing;
    this.slider?.pause();
    this.bar.replaceChildren();
    this.slider = morphs ? new UnfoldSlider(this.bar, () => this.moved()) : null;
    this.slider?.seek(share);
    if (this.isSolid) {
      addButton(this.bar, "Face me", () => this.turnBy(-this.angles.turn, -this.angles.tilt))
        .title = "Drag the picture to turn it, or press Shift and an arrow key.";
    }
    if (!morphs && this.data.height === "full") {
      addZoomButtons(
        this.bar,
        (factor) => this.viewport.zoom(factor),
        () => this.viewport.show(this.home),
      );
    }
  }

  /** Takes up the host's pose, unless it only repeats one that came from here. */
  takePose() {
    const { pose } = this.data;
    const known = pose ? this.poses.indexOf(poseText(pose)) : 0;
    this.poses = pose && known < 0 ? [poseText(pose)] : this.poses.slice(known);
    if (!pose || known >= 0) return this.reframe();
    clearTimeout(this.restTimer);
    this.slider?.pause();
    this.slider?.seek(pose.open);
    this.angles = { turn: pose.turn, tilt: pose.tilt };
    this.reframe();
    this.viewport.frame = pose.window ?? this.home;
  }

  reportPose() {
    if (!this.data.pose || !this.root.isConnected) return;
    const zoomed = String(this.viewport.frame) !== String(this.home);
    const pose = {
      open: Number((this.slider?.share ?? this.data.pose.open).toFixed(3)),
      turn: Math.round(this.angles.turn),
      tilt: Math.round(this.angles.tilt),
      window: zoomed
        ? this.viewport.filledFrame().map((side) => Number(side.toPrecision(9)))
        : null,
    };
    if (poseText(pose) === this.poses.at(-1)) return;
    this.poses.push(poseText(pose));
    this.send("pose", { ...pose, moment: Date.now() });
  }

  /** Frames every stage at once, so that the scale holds still, unless the first would be tiny. */
  reframe() {
    const [first, all] = [this.stages[0], this.stages.flat()].map((points) =>
      frameAround(this.isSolid ? turned(points, this.angles) : points)
    );
    const home = span(all) > MAX_GROWTH * span(first) ? frameAround(this.pointsNow()) : all;
    if (String(home) !== String(this.home)) this.viewport.frame = this.home = home;
  }

  /** @param {Point} from */
  turningDrag(from) {
    return {
      move: (/** @type {Point} */ to) => {
        this.turnBy(DEGREES_A_PIXEL * (to[0] - from[0]), DEGREES_A_PIXEL * (from[1] - to[1]));
        from = to;
      },
      drop: () => {},
    };
  }

  /** @param {number} turn @param {number} tilt */
  turnBy(turn, tilt) {
    this.angles = { turn: (this.angles.turn + turn) % 360, tilt: (this.angles.tilt + tilt) % 360 };
    this.moved();
  }

  moved() {
    this.reframe();
    this.redraw();
  }

  /** Where the points are at the slider's share, between two stages. */
  pointsNow() {
    const along = (this.slider?.share ?? 0) * (this.stages.length - 1);
    const [from, to] = [Math.floor(along), Math.ceil(along)].map((k) => this.stages[k]);
    const points = from.map((point, k) =>
      point.map((value, axis) => value + (along % 1) * (to[k][axis] - value))
    );
    return this.isSolid ? turned(points, this.angles) : points;
  }

  redraw() {
    const { drawing, pickable, sheetStyles } = this.data;
    const points = this.pointsNow();
    if (sheetStyles) {
      const marks = drawing.marks.flatMap((mark) =>
        mark.role === "front" ? sidesOfSheet(mark, points, sheetStyles) : [mark]
      );
      this.painter.show({ ...drawing, marks }, { pickable });
    }
    this.viewport.margins = drawing.stretches ? chartMargins(drawing, this.home, this.svg) : null;
    const size = this.viewport.beginPainting();
    this.screen = this.viewport.toScreen(points);
    this.painter.place(this.screen, size);
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.reportPose(), REST_MS);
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

/** @param {number[]} frame */
function span([x0, y0, x1, y1]) {
  return Math.max(x1 - x0, y1 - y0);
}

/** @param {Pose} pose */
function poseText({ open, turn, tilt, window }) {
  return JSON.stringify([open, turn, tilt, window]);
}
