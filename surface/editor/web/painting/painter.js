// Paints a drawing into SVG, keeping the elements that the last drawing had too.

import { svgElement } from "../dom.js";
import { locate, shapePath, turn } from "./geometry.js";
import { LabelPlacer } from "./labels.js";

/** @import { Corner, Drawing, Mark, Point, Style } from "../types.js" */

/** @type {Record<string, string>} */
export const HOOKS = {
  city: "data-city",
  surface: "data-triangle",
  overlapping: "data-triangle",
  front: "data-triangle",
  back: "data-triangle",
  tour: "data-tour",
  candidate_face: "data-candidate",
  diagonal: "data-diagonal",
};
// Past this many shapes, an element for each is too slow, and they share a few paths.
const MAX_ELEMENTS = 2600;
const SHAPES_A_PATH = 400;
const FULL_TYPE_PIXELS = 600;
// Names step aside for each other, so they keep their size in a narrower picture.
const FULL_NAME_PIXELS = 400;
const SMALLEST_TYPE = 0.72;
const FADING_ROLES = ["surface", "overlapping"];
const FADE_MS = 100;
// Not `opacity`, for which the browser would give each triangle a layer of its own.
const UNSEEN = { fillOpacity: 0, strokeOpacity: 0 };
const MAX_FADES = 150;
// Of a label's type size. Its box is a little wider than its text.
const HALF_HEIGHT = 0.5;
const PADDING = 0.08;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Painter {
  /** @type {Map<string, MarkPainter>} */
  painters = new Map();
  /** @type {Drawing} */
  drawing = { marks: [], points: [], fineness: 1 };

  /** @param {SVGElement} layer */
  constructor(layer) {
    this.layer = layer;
  }

  /** @param {Drawing} drawing @param {{pickable?: string[], fade?: boolean}} options */
  show(drawing, { pickable = [], fade = false } = {}) {
    const before = this.painters;
    this.drawing = drawing;
    this.painters = new Map();
    for (const mark of drawing.marks) {
      let key = mark.role;
      while (this.painters.has(key)) key += "+";
      const painter = before.get(key) ?? new MarkPainter(this.layer, mark);
      before.delete(key);
      painter.show(
        mark,
        drawing.fineness,
        fade && FADING_ROLES.includes(mark.role) && !reducedMotion.matches,
      );
      painter.group.classList.toggle("pickable", pickable.includes(mark.role));
      this.painters.set(key, painter);
    }
    for (const painter of before.values()) painter.group.remove();
    [...this.painters.values()].forEach(({ group }, k) => {
      if (this.layer.children[k] !== group) this.layer.insertBefore(group, this.layer.children[k]);
    });
  }

  /** @param {Point[]} points On the screen. @param {Point} size The screen's width and height. */
  place(points, size) {
    /** @type {MarkPainter[]} */
    const lettered = [];
    for (const painter of this.painters.values()) {
      if (painter.group.style.display) continue;
      if (painter.mark.offset) painter.placeOffset(points, painter.mark.offset);
      else if (painter.style.kind === "label") lettered.push(painter);
      else painter.place(points, size);
    }
    if (!lettered.length) return;
    const placer = new LabelPlacer(this.drawing, points, size);
    // A label that stands on its point has one good spot, so it chooses first.
    lettered.sort((a, b) => Number(a.style.beside) - Number(b.style.beside));
    for (const painter of lettered) painter.placeLabels(points, size, placer);
  }

  /** @param {string[]} roles */
  leaveOut(roles) {
    for (const { group, mark } of this.painters.values()) {
      group.style.display = roles.includes(mark.role) ? "none" : "";
    }
  }
}

class MarkPainter {
  /** @type {Map<string | number, SVGElement>} */
  elements = new Map();
  fineness = 1;
  merged = false;
  /** @type {SVGElement | undefined} */
  leaders;
  /** @type {((text: string) => number) | undefined} */
  widthOf;

  /** @param {SVGElement} layer @param {Mark} mark */
  constructor(layer, mark) {
    this.group = svgElement("g", layer, { "data-role": mark.role });
    this.mark = mark;
    this.style = mark.style;
  }

  /** @param {Mark} mark @param {number} fineness @param {boolean} fade */
  show(mark, fineness, fade) {
    this.mark = mark;
    this.fineness = fineness;
    this.style = mark.style;
    applyStyle(this.group, this.style, fineness);

    const varied = mark.texts || mark.weights || mark.radii;
    const named = (mark.ids || mark.style.kind === "polygon") &&
      mark.shapes.length <= MAX_ELEMENTS;
    this.merged = !varied && !named;
    const paths = Math.ceil(mark.shapes.length / SHAPES_A_PATH);
    const keys = this.merged ? Array.from({ length: paths }, (_, k) => `path ${k}`) : keysOf(mark);
    const before = this.elements;
    const fades = fade && !this.merged &&
      keys.filter((key) => !before.has(key)).length <= MAX_FADES;

    this.elements = new Map();
    keys.forEach((key, k) => {
      let element = before.get(key);
      if (!element) {
        element = svgElement(mark.style.kind === "label" ? "text" : "path", this.group);
        if (fades) element.animate([{ ...UNSEEN, offset: 0 }], FADE_MS);
      }
      before.delete(key);
      this.elements.set(key, element);
      if (!this.merged) this.describe(element, k);
    });
    for (const element of before.values()) {
      if (fades) fadeAway(element, HOOKS[mark.role]);
      else element.remove();
    }
  }

  /** @param {SVGElement} element @param {number} k */
  describe(element, k) {
    const { role, ids, texts, weights, radii } = this.mark;
    const { kind, opacity, width } = this.style;
    if (ids) setAttribute(element, HOOKS[role] ?? "data-id", ids[k]);
    if (texts && kind === "label") element.textContent = texts[k];
    else if (texts) (element.firstChild ?? svgElement("title", element)).textContent = texts[k];
    if (radii) element.style.strokeWidth = `calc(${2 * radii[k]}px * var(--pixels-a-unit))`;
    else if (weights && kind === "polygon") element.style.fillOpacity = `${opacity * weights[k]}`;
    else if (weights && kind === "line") {
      element.style.strokeWidth = `${width * this.fineness * weights[k]}`;
    } else element.removeAttribute("style");
  }

  /** @param {Point[]} points @param {Point} size */
  place(points, size) {
    const { shapes, weights } = this.mark;
    /** @param {Corner[]} shape */
    const cornersOf = (shape) => shape.map((corner) => locate(corner, points));
    let k = 0;
    for (const element of this.elements.values()) {
      if (this.merged) {
        const part = shapes.slice(k * SHAPES_A_PATH, (k + 1) * SHAPES_A_PATH).map(cornersOf);
        setAttribute(element, "d", this.mergedPath(part, size));
      } else {
        const path = shapePath(cornersOf(shapes[k]), this.style, this.fineness, weights?.[k]);
        setAttribute(element, "d", path);
      }
      k += 1;
    }
  }

  /** @param {Point[]} points @param {Point} size @param {LabelPlacer} placer */
  placeLabels(points, size, placer) {
    this.fitType(size[0]);
    const widthOf = this.widthOf ??= textMeasure(this.group);
    const labels = this.mark.shapes.map(([corner], k) => {
      const half = [widthOf(this.mark.texts?.[k] ?? "") / 2 + PADDING, HALF_HEIGHT];
      return { at: locate(corner, points), half: half.map((share) => share * this.style.size) };
    });
    const spots = placer.place(labels, this.style.beside);
    let path = "";
    [...this.elements.values()].forEach((element, k) => {
      const spot = spots[k];
      if (spot) setAttribute(element, "transform", `translate(${spot.centre})`);
      if (spot?.led) path += `M${labels[k].at}L${spot.tip}`;
      setAttribute(element, "display", spot ? "inline" : "none");
    });
    if (path) this.leaders ??= svgElement("path", this.group, { "data-leaders": "" });
    if (this.leaders) {
      this.leaders.style.stroke = this.style.fill;
      setAttribute(this.leaders, "d", path);
    }
  }

  /** A chart's labels never move aside, and take the size of the text round the picture. @param {Point[]} points @param {Point} offset */
  placeOffset(points, [right, up]) {
    [...this.elements.values()].forEach((element, k) => {
      setAttribute(element, "transform", `translate(${locate(this.mark.shapes[k][0], points)})`);
      setAttribute(element, "dx", `${right}em`);
      setAttribute(element, "dy", `${-up}em`);
      element.style.textAnchor = right > 0 ? "start" : right < 0 ? "end" : "middle";
    });
  }

  /** Few cities on a wide screen leave room for type that the back row can read. @param {number} width */
  fitType(width) {
    const full = this.mark.role === "name" ? FULL_NAME_PIXELS : FULL_TYPE_PIXELS;
    const room = (0.5 + 0.8 * this.fineness) * Math.max(SMALLEST_TYPE, Math.min(1, width / full));
    this.style = { ...this.mark.style, size: this.mark.style.size * room };
    this.group.style.fontSize = `${this.style.size}px`;
  }

  /** @param {Point[][]} shapes @param {Point} size */
  mergedPath(shapes, size) {
    let path = "";
    for (const corners of shapes) {
      if (farOffScreen(corners, size)) continue;
      // Triangles that wind opposite ways would cancel where they overlap.
      if (corners.length === 3 && turn(corners[0], corners[1], corners[2]) < 0) corners.reverse();
      path += shapePath(corners, this.style, this.fineness);
    }
    return path;
  }
}

/** In the element's font, as a share of the type size. @param {SVGElement} element */
function textMeasure(element) {
  const context = /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d")
  );
  context.font = `100px ${getComputedStyle(element).fontFamily || "sans-serif"}`;
  /** @type {Map<string, number>} */
  const widths = new Map();
  return (/** @type {string} */ text) => {
    const width = widths.get(text) ?? context.measureText(text).width / 100;
    widths.set(text, width);
    return width;
  };
}

/** @param {Mark} mark @returns {(string | number)[]} */
function keysOf({ ids, shapes }) {
  // An animation may show one name twice, and a lone shape keeps its element whatever it is called.
  const distinct = ids && ids.length > 1 && new Set(ids).size === ids.length;
  return distinct ? ids : shapes.map((_, k) => k);
}

/** Half a screen is kept on each side, for a pan to bring in. @param {Point[]} corners @param {Point} size */
function farOffScreen(corners, size) {
  return size.some((side, axis) =>
    corners.every((corner) => corner[axis] < -side / 2) ||
    corners.every((corner) => corner[axis] > 1.5 * side)
  );
}

/** @param {SVGElement} group @param {Style} style @param {number} fineness */
function applyStyle(group, style, fineness) {
  const width = style.width * fineness;
  Object.assign(group.style, {
    fill: style.fill,
    fillOpacity: style.opacity,
    stroke: style.stroke,
    strokeWidth: width,
    strokeDasharray: style.dashed ? `${2 * width + 3} ${width + 3}` : "none",
    strokeLinecap: style.dashed || width < 1 ? "butt" : "round",
    strokeLinejoin: "round",
  });
}

/** @param {SVGElement} element @param {string} hook */
function fadeAway(element, hook) {
  element.removeAttribute(hook);
  element.animate([UNSEEN], { duration: FADE_MS, fill: "forwards" }).onfinish = () =>
    element.remove();
}

/** Setting an unchanged value would still have it painted again. @param {Element} element @param {string} name @param {string} value */
function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}
