// Paints one frame of a film, which drawing/film.py describes.

import { svgElement } from "../dom.js";
import { chartMargins } from "../painting/chart_margins.js";
import { apart, locate, nearest } from "../painting/geometry.js";
import { listen } from "../painting/gestures.js";
import { Painter } from "../painting/painter.js";
import { frameAround, Viewport } from "../painting/viewport.js";

/** @import { Drawing, Mark, Point } from "../types.js" */
/** @typedef {Mark & {since?: number[], until?: number[], followsPick?: boolean}} TimedMark */
/** @typedef {Omit<Drawing, "marks"> & {marks: TimedMark[], frame: number[]}} Film */

const PICK_REACH = 22;
const MAX_ELEMENTS = 100;

/** @param {Film} film @param {number} frame @param {number} picked @returns {Drawing} */
export function filmAt(film, frame, picked) {
  const marks = film.marks.map((mark) => {
    const { since, until } = mark;
    if (!since || !until) return mark;
    const now = mark.followsPick ? picked : frame;
    /** @type {number[]} */
    const showing = [];
    since.forEach((first, k) => first <= now && now < until[k] && showing.push(k));
    /** @template Item @param {Item[]} items */
    const only = (items) => showing.map((k) => items[k]);
    return {
      ...mark,
      shapes: only(mark.shapes),
      texts: mark.texts && only(mark.texts),
      ids: mark.ids && only(mark.ids),
      weights: mark.weights && only(mark.weights),
    };
  });
  return { ...film, marks: marks.filter(({ shapes }) => shapes.length) };
}

/** An SVG that shows a film's frames, and can be zoomed and panned. */
export class FilmScreen {
  /** @type {Point[]} */
  screen = [];
  knownWindow = "null";
  showing = "";
  /** @type {Drawing} */
  drawing = { marks: [], points: [], fineness: 1 };

  /**
   * @param {Element} parent @param {string} label @param {Film} film
   * @param {{onZoom?: () => void, onPick?: (id: string) => void}} listeners Without `onZoom` it
   * holds still. `onPick` is given the id of the nearest point to a click.
   */
  constructor(parent, label, film, { onZoom, onPick = () => {} } = {}) {
    this.film = film;
    this.svg = svgElement("svg", parent, { role: "img", "aria-label": label });
    const layer = svgElement("g", this.svg);
    this.painter = new Painter(layer);
    this.viewport = new Viewport(this.svg, layer, () => {
      this.redraw();
      if (String(this.window) !== this.knownWindow) onZoom?.();
      this.knownWindow = String(this.window);
    });
    this.home = this.viewport.frame = frameAround([film.frame.slice(0, 2), film.frame.slice(2)]);
    if (onZoom) {
      listen(this.viewport, { tap: (at) => this.pick(at, onPick), wheelNeedsControl: true });
    }
  }

  /** The part that is zoomed in on, or null for all of it. */
  get window() {
    return this.viewport.frame === this.home ? null : this.viewport.frame;
  }

  /** @param {number} frame @param {number} picked @param {number[] | null} window */
  show(frame, picked = frame, window = null) {
    const asked = String([frame, picked, window]);
    if (asked === this.showing) return;
    this.showing = asked;
    this.viewport.frame = window ?? this.home;
    this.knownWindow = String(window);
    this.drawing = filmAt(this.film, frame, picked);
    // Shapes with no ids share one element, which a large tree needs to play smoothly.
    const marks = this.drawing.marks.map((mark) =>
      mark.shapes.length > MAX_ELEMENTS ? { ...mark, ids: null } : mark
    );
    this.painter.show({ ...this.drawing, marks });
    this.redraw();
  }

  redraw() {
    if (this.film.stretches) this.viewport.margins = chartMargins(this.film, this.home, this.svg);
    const size = this.viewport.beginPainting();
    this.screen = this.viewport.toScreen(this.film.points);
    this.painter.place(this.screen, size);
  }

  /** Towards the ringed point, if there is one. @param {number} factor */
  zoom(factor) {
    const ring = this.drawing.marks.find(({ role }) => role === "selected");
    this.viewport.zoom(factor, ring && locate(ring.shapes[0][0], this.screen));
  }

  /** @param {Point} at @param {(id: string) => void} onPick */
  pick(at, onPick) {
    const named = this.drawing.marks.flatMap(({ ids, shapes }) =>
      ids?.map((id, k) => ({ id, place: locate(shapes[k][0], this.screen) })) ?? []
    );
    const found = named[nearest(named, ({ place }) => apart(place, at), PICK_REACH)];
    if (found) onPick(found.id);
  }
}
