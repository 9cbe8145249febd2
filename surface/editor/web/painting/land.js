// The land and the scale bar beneath places. The paths are made once, and a pan only moves them.

import { setText, svgElement } from "../dom.js";

/** @import { View } from "./viewport.js" */
/** @import { Land } from "../types.js" */

const INSET = 12;
const LONGEST_BAR = 140;

export class LandPainter {
  /** @type {Land | null} */
  land = null;
  /** The view that it was last placed in. */
  placed = "";

  /** @param {SVGElement} layer Which a pan may slide. @param {SVGElement} svg */
  constructor(layer, svg) {
    this.coasts = svgElement("g", layer, { "data-role": "land" });
    this.notes = svgElement("g", svg, { class: "map-notes" });
    this.bar = svgElement("path", this.notes);
    this.scale = svgElement("text", this.notes, { "data-scale": "" });
    this.credit = svgElement("text", this.notes, { class: "credit" });
  }

  /** @param {Land | null} land */
  show(land) {
    const isNew = land?.base !== this.land?.base;
    this.land = land;
    if (!isNew) return;
    this.coasts.replaceChildren();
    for (const { style, path } of land?.layers ?? []) {
      const element = svgElement("path", this.coasts, { d: path });
      Object.assign(element.style, {
        fill: style.fill,
        stroke: style.stroke,
        strokeWidth: style.width,
        strokeLinejoin: "round",
        vectorEffect: "non-scaling-stroke",
      });
    }
  }

  /** @param {View} view @param {number[]} frame The part of the view that the cities were fitted to. */
  place({ width, height, scale, x, y }, [x0, y0, x1, y1]) {
    const { land } = this;
    this.notes.style.display = land ? "" : "none";
    const key = `${[land?.base, width, height, scale, x, y]}`;
    if (!land || key === this.placed) return;
    this.placed = key;

    const shown = land.layers.length &&
      Math.max(x1 - x0, y1 - y0) * land.kmADegree >= land.smallestKm;
    const size = scale * land.step;
    const matrix = [size, 0, 0, -size, width / 2 - x * scale, height / 2 + y * scale];
    this.coasts.setAttribute("transform", `matrix(${matrix})`);
    this.coasts.style.display = shown ? "" : "none";
    this.credit.setAttribute("transform", `translate(${width - INSET} ${height - INSET})`);
    setText(this.credit, shown ? "Natural Earth" : "");

    const { squeeze } = land;
    const holds = squeeze !== null &&
      [y0, y, y1].every((latitude) =>
        Math.abs(Math.cos((latitude * Math.PI) / 180) / squeeze - 1) <= land.maxStretch
      );
    const most = (Math.min(LONGEST_BAR, width / 4) / scale) * land.kmADegree;
    const power = 10 ** Math.floor(Math.log10(most));
    const km = [5, 2].map((n) => n * power).find((length) => length <= most) ?? power;
    const pixels = (km / land.kmADegree) * scale;
    const words = km >= 1 ? `${km} km` : `${Number((1000 * km).toPrecision(1))} m`;
    this.bar.setAttribute("d", holds ? `M${INSET} ${height - INSET - 6}v6h${pixels}v-6` : "");
    this.scale.setAttribute("transform", `translate(${INSET + pixels + 6} ${height - INSET})`);
    setText(this.scale, holds ? words : "");
  }
}
