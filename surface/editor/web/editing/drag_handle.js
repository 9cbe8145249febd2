// The handle that says "drag me" on one city, until the visitor has dragged something.

import { svgElement } from "../dom.js";
import { apart, nearest } from "../painting/geometry.js";
import { frameAround } from "../painting/viewport.js";

/** @import { Point } from "../types.js" */

const STORED_AS = "surface-dragged";
const RING_RADIUS = 13;
// The label, in pixels from its city.
const LABEL = { x: -37, y: -46, width: 74, height: 26 };

export class DragHandle {
  /** The city that wears it, or −1. */
  city = -1;
  /** @type {Point} */
  at = [0, 0];
  dismissed = wasDismissed();
  /** @type {SVGElement | null} */
  group = null;

  /** @param {SVGElement} layer */
  constructor(layer) {
    this.layer = layer;
  }

  /** Puts it on one of these cities, or takes it off if there are none. @param {Point[]} places */
  offer(places) {
    this.city = this.dismissed ? -1 : middleCity(places);
    if (this.city >= 0) this.group ??= drawHandle(this.layer);
    else {
      this.group?.remove();
      this.group = null;
    }
  }

  /** @param {Point[]} screen The cities on the screen. */
  place(screen) {
    if (!this.group) return;
    this.at = screen[this.city];
    this.group.setAttribute("transform", `translate(${this.at})`);
  }

  /** Whether a point of the screen is on the ring or the label. @param {Point} point */
  covers(point) {
    if (!this.group?.getBoundingClientRect().width) return false;
    const [x, y] = [point[0] - this.at[0] - LABEL.x, point[1] - this.at[1] - LABEL.y];
    const onLabel = x >= 0 && x <= LABEL.width && y >= 0 && y <= LABEL.height;
    return onLabel || apart(point, this.at) <= RING_RADIUS;
  }

  dismiss() {
    if (!this.group) return;
    this.dismissed = true;
    this.offer([]);
    try {
      sessionStorage.setItem(STORED_AS, "yes");
    } catch {
      // Storage is switched off, so a reload shows the handle again.
    }
  }
}

function wasDismissed() {
  try {
    return sessionStorage.getItem(STORED_AS) !== null;
  } catch {
    return false;
  }
}

/** @param {Point[]} places */
function middleCity(places) {
  const [left, bottom, right, top] = frameAround(places);
  return nearest(places, (place) => apart(place, [(left + right) / 2, (bottom + top) / 2]));
}

/** @param {SVGElement} layer */
function drawHandle(layer) {
  const { x, y, width, height } = LABEL;
  const group = svgElement("g", layer, { class: "drag-handle" });
  svgElement("circle", group, { r: `${RING_RADIUS}` });
  svgElement("path", group, { d: `M-6 ${y + height - 1}l6 7l6 -7z` });
  svgElement("rect", group, {
    x: `${x}`,
    y: `${y}`,
    width: `${width}`,
    height: `${height}`,
    rx: "13",
  });
  svgElement("text", group, { y: `${y + height / 2 - 1}` }).textContent = "drag me";
  return group;
}
