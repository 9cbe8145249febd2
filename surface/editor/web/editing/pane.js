// One of the editor's pictures: the solver's last answer, on the cities as they now are.

import { split } from "./bend.js";
import { htmlElement, svgElement } from "../dom.js";
import { DragHandle } from "./drag_handle.js";
import { LandPainter } from "../painting/land.js";
import { Painter } from "../painting/painter.js";
import { Readout } from "./readout.js";
import { frameAround, Viewport } from "../painting/viewport.js";

/** @import { Answer, Drawing, Mark, Point } from "../types.js" */

// Past this many cities a drag repaints only what it moves, and a pan slides the painting.
const HEAVY_CITIES = 500;
const PROMPT_MS = 250;
// Thousands of cities closer than this on the screen are a blur, which hides the surface.
const CROWD = 2600;
const CROWDED_PIXELS = 8;
const DETAIL_ROLES = ["candidate", "tree", "tree_node", "triangle_node", "edge_node", "city"];
/** @type {Drawing} */
const NOTHING = { marks: [], points: [], fineness: 1 };

export class Pane {
  /** @type {Answer | null} */
  answer = null;
  /** The version of the editor's state that the answer is for, or −1 if it is for none. */
  version = -1;
  /** @type {Point[]} */
  places = [];
  /** @type {Point[]} */
  screen = [];
  /** @type {Point} */
  size = [0, 0];
  heldCity = -1;
  /** The one that was last painted. @type {string | undefined} */
  tour;
  waitTimer = 0;
  /** Why the solver has no surface for a version, while the last one stays on screen. */
  setback = { version: -1, words: "" };
  /** Called after each placing, for what else is painted on the cities. */
  onPlace = () => {};

  /** @param {Element} parent @param {string} label @param {() => void} onViewChange */
  constructor(parent, label, onViewChange) {
    this.root = htmlElement("div", parent, { className: "pane" });
    this.readout = new Readout();
    this.svg = svgElement("svg", this.root, {
      "aria-label": label,
      role: "application",
      tabindex: "0",
    });
    const layer = svgElement("g", this.svg);
    this.land = new LandPainter(layer, this.svg);
    this.still = new Painter(svgElement("g", layer));
    this.moving = new Painter(svgElement("g", layer, { class: "held" }));
    this.handle = new DragHandle(layer);
    this.viewport = new Viewport(this.svg, layer, onViewChange);
  }

  /**
   * @param {Point[]} places The cities, and then any points that `own` marks use.
   * @param {(firstOwnPoint: number) => {marks: Mark[], points: Point[]}} own What the editor draws on top.
   * @param {{heldCity: number, fade: boolean, fineness: number}} options
   */
  paint(places, own, { heldCity, fade, fineness }) {
    const answered = this.answer?.drawing ?? NOTHING;
    const { marks, points } = own(places.length + answered.points.length);
    const drawing = {
      fineness,
      marks: [...answered.marks, ...marks],
      points: [...answered.points, ...points],
    };
    this.viewport.heavy = places.length > HEAVY_CITIES;
    this.heldCity = this.viewport.heavy ? heldCity : -1;
    const { still, moving } = this.heldCity < 0
      ? { still: drawing, moving: NOTHING }
      : split(drawing, heldCity);
    // Within the same tour no ground changes sides, and new triangles would only flash.
    const tour = this.answer?.tour?.join();
    this.still.show(still, { fade: fade && !this.viewport.heavy && (!tour || tour !== this.tour) });
    this.tour = tour;
    this.moving.show(moving);
    this.places = places;
    this.place();
  }

  /** The surface pales only if its answer is slow to come. @param {boolean} busy */
  markBusy(busy) {
    if (this.svg.ariaBusy === `${busy}`) return;
    this.svg.ariaBusy = `${busy}`;
    clearTimeout(this.waitTimer);
    if (busy) this.waitTimer = setTimeout(() => this.svg.classList.add("waiting"), PROMPT_MS);
    else this.svg.classList.remove("waiting");
  }

  /** Whether the finer layers are left out until a zoom makes room. */
  get crowded() {
    if (this.places.length <= CROWD || !this.answer?.triangles.length) return false;
    const [x0, y0, x1, y1] = frameAround(this.places);
    const spacing = Math.sqrt(((x1 - x0) * (y1 - y0)) / this.places.length);
    return spacing * this.viewport.measure().scale < CROWDED_PIXELS;
  }

  place() {
    const began = performance.now();
    this.still.leaveOut(this.crowded ? DETAIL_ROLES : []);
    this.size = this.viewport.beginPainting();
    this.screen = this.viewport.toScreen([...this.places, ...this.still.drawing.points]);
    this.land.place(this.viewport.measure(), this.viewport.frame);
    this.still.place(this.screen, this.size);
    if (this.crowded) this.handle.offer([]);
    this.handle.place(this.screen);
    this.moving.place(this.screen, this.size);
    this.onPlace();
    this.viewport.paintingMs = performance.now() - began;
  }

  /** Just the held city has moved since the last painting. @param {Point[]} places */
  follow(places) {
    this.places = places;
    if (this.heldCity < 0) return this.place();
    this.screen[this.heldCity] = this.viewport.toScreen([places[this.heldCity]])[0];
    this.moving.place(this.screen, this.size);
  }
}
