// Paints the relief and the rival round a pane's own picture, as drawing/relief.py does on paper.

import { svgElement } from "../dom.js";
import { Painter } from "../painting/painter.js";
import { citiesOf, partName } from "./parts.js";

/** @import { Pane } from "../editing/pane.js" */
/** @import { Corner, Mark, Style } from "../types.js" */
/** @import { Rival, WhyFound } from "./types.js" */

export class Overlay {
  /** How many cities the marks are of. */
  cities = 0;

  /** @param {Pane} pane */
  constructor(pane) {
    this.pane = pane;
    const { layer } = pane.still;
    const [relief, ghost, signs] = [0, 1, 2].map(() => svgElement("g", pane.svg));
    layer.before(relief, ghost);
    layer.after(signs);
    this.relief = new Painter(relief);
    this.ghost = new Painter(ghost);
    this.signs = new Painter(signs);
    pane.onPlace = () => this.place(this.relief, this.ghost, this.signs);
  }

  /** @param {WhyFound | null} found */
  showRelief(found) {
    this.cities = found?.names.length ?? 0;
    // The pane's own candidates would lie above the shades, so why.css hides them.
    const candidates = (this.pane.answer?.drawing.marks ?? [])
      .filter(({ role }) => role === "candidate")
      .map((mark) => ({ ...mark, role: "priced_candidate" }));
    this.paint(this.relief, found ? [...candidates, ...found.shades] : []);
    for (const { role, prices } of found?.shades ?? []) {
      const elements = [...this.relief.painters.get(role)?.elements.values() ?? []];
      prices?.forEach((price, k) => elements[k]?.setAttribute("data-price", `${price}`));
    }
  }

  /** @param {WhyFound} found @param {Record<string, Style>} styles @param {number[]} part @param {Rival | undefined} rival */
  showChoice(found, styles, part, rival) {
    /** @param {string} role @param {Corner[][]} shapes @returns {Mark} */
    const mark = (role, shapes) => ({ role, style: styles[role], shapes });
    const { tour, drawing } = this.pane.answer ?? {};
    const lost = new Set(rival?.lost.map(partName));
    const least = rival || part.length ? [] : found.leastCertain.map(citiesOf);
    const kept = ((rival && tour) ?? []).map((city, k, all) => [city, all[(k + 1) % all.length]])
      .filter((edge) => !lost.has(partName(edge)));
    this.paint(this.ghost, [
      mark("blank", rival?.region ?? []),
      mark("rival_region", rival?.region ?? []),
      mark("rival_ghost", rival ? [...kept, ...rival.gained] : []),
      mark("priced_edge", part.length === 2 ? [part] : least),
      mark("rival_edge", rival?.gained ?? []),
      mark("priced_triangle", part.length === 3 ? [part] : []),
    ]);
    const cited = part.length ? part : [...new Set((rival?.lost ?? least).flat())];
    const named = drawing?.marks.some(({ role }) => role === "name") ? [] : cited;
    this.paint(this.signs, [
      ...found.signs,
      mark("selected", part.length === 1 ? [part] : []),
      { ...mark("name", named.map((city) => [city])), texts: named.map((k) => found.names[k]) },
    ]);
  }

  clearChoice() {
    this.paint(this.ghost, []);
    this.paint(this.signs, []);
  }

  /** @param {Painter} painter @param {Mark[]} marks */
  paint(painter, marks) {
    const fineness = this.pane.answer?.drawing.fineness ?? 1;
    painter.show({ marks: marks.filter(({ shapes }) => shapes.length), points: [], fineness });
    this.place(painter);
  }

  /** The pane may still have other cities, until it is next painted. @param {Painter[]} painters */
  place(...painters) {
    const { places, screen, size } = this.pane;
    if (places.length !== this.cities) return;
    for (const painter of painters) painter.place(screen, size);
  }
}
