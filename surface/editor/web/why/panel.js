// Why's sentence, its controls and its legend.

import { addButton, htmlElement, setText } from "../dom.js";
import { citiesOf } from "./parts.js";

/** @import { Style } from "../types.js" */
/** @import { Statement, WhyFound } from "./types.js" */
/** @import { Why } from "./why.js" */

const WISHES = {
  inside: "Pin it inside",
  outside: "Pin it outside",
  required: "Require it",
  forbidden: "Forbid it",
};
const MAX_SWATCH_WIDTH = 8;
const ORDINALS = ["", "", "2nd", "3rd"];

export class WhyPanel {
  /** @param {Why} why */
  constructor(why) {
    this.root = htmlElement("div", null, { className: "surface-controls surface-why" });
    const words = htmlElement("div", this.root, { className: "words", role: "status" });
    this.sentence = htmlElement("p", words, { className: "sentence" });
    this.fact = htmlElement("p", words, { className: "fact" });

    const asking = htmlElement("div", this.root, { className: "bar" });
    this.least = addButton(asking, "Least certain edge", () => why.chooseLeastCertain());
    this.wish = addButton(asking, "", () => why.makeWish());
    this.wish.className = "wish";
    const ranks = htmlElement("div", this.root, { className: "bar" });
    this.better = addButton(ranks, "‹", () => why.stepRank(-1), "Better tour");
    this.worse = addButton(ranks, "", () => why.stepRank(1), "Next-best tour");
    this.typed = htmlElement("input", ranks, {
      type: "text",
      ariaLabel: "Cities of an edge or a triangle",
      onchange: () => why.chooseTyped(this.typed.value),
      // The same text again is no change, but is asked for again.
      onkeyup: ({ key }) => key === "Enter" && why.chooseTyped(this.typed.value),
    });
    this.legend = htmlElement("div", this.root, {
      className: "shades",
      role: "group",
      ariaLabel: "Legend of prices",
    });
    this.scope = htmlElement("p", htmlElement("div", this.root), { className: "scope" });
  }

  /** @param {WhyFound | null} found @param {Record<string, Style>} styles */
  showLegend(found, styles) {
    this.legend.replaceChildren();
    setText(this.scope, found?.scope ?? "");
    this.typed.disabled = !found;
    if (!found) return;
    const [a, b] = found.edges[0];
    this.typed.placeholder = `An edge, as ${found.names[a]}, ${found.names[b]}`;
    const scale = htmlElement("div", this.legend, { className: "scale" });
    const sides = found.legend[0].styles.length > 1 ? ["Inside", "Outside"] : ["Edge"];
    sides.forEach((side, k) => {
      htmlElement("span", scale, { textContent: side, className: "side" });
      for (const step of found.legend) addSwatch(scale, step.styles[k]);
    });
    htmlElement("span", scale, { textContent: "Price", className: "side" });
    for (const { text } of found.legend) htmlElement("span", scale, { textContent: text });
    const keys = htmlElement("div", this.legend, { className: "keys" });
    htmlElement("span", keys, { textContent: "✕ Cannot flip" });
    for (
      const [role, text] of [["rival_edge", "Rival tour"], ["rival_region", "Between them"], [
        "priced_edge",
        "Named edge",
      ]]
    ) {
      const key = htmlElement("span", keys);
      addSwatch(key, styles[role]);
      key.append(` ${text}`);
    }
  }

  /** @param {Why} why @param {Statement} statement */
  update({ found, choice: { about, rank }, lastRank, complaint }, { sentence, fact, wish }) {
    // The field names the choice, however it was made, unless the visitor's own text is at issue.
    if (found && !complaint && !this.typed.matches(":focus")) {
      this.typed.value = citiesOf(about).map((city) => found.names[city]).join(", ");
    }
    setWords(this.sentence, sentence);
    setWords(this.fact, fact);
    setText(this.wish, wish ? WISHES[wish] : "Make it a wish");
    this.wish.ariaLabel = null;
    this.wish.disabled = !wish;
    this.least.disabled = !found?.leastCertain.length;
    this.better.disabled = !found || rank === 1;
    this.worse.disabled = !found || rank >= lastRank;
    const next = ORDINALS[rank + 1] ?? `${rank + 1}th`;
    setText(this.worse, found && rank >= lastRank ? "No more ›" : `${next} best tour ›`);
  }
}

/** A line never breaks within "3–7". @param {Element} element @param {string} text */
function setWords(element, text) {
  if (element.textContent === text) return;
  const pieces = text.split(/(\d+(?:–\d+)+)/);
  element.replaceChildren(
    ...pieces.map((textContent, k) =>
      k % 2 ? htmlElement("span", null, { textContent }) : textContent
    ),
  );
}

/** @param {Element} parent @param {Style} style */
function addSwatch(parent, { kind, fill, stroke, opacity, width, dashed }) {
  const { style } = htmlElement("span", parent, {
    className: `swatch ${kind}`,
    ariaHidden: "true",
  });
  if (kind === "line") {
    style.borderTop = `${Math.min(width, MAX_SWATCH_WIDTH)}px ${
      dashed ? "dashed" : "solid"
    } ${stroke}`;
  } else style.background = `color-mix(in srgb, ${fill} ${100 * opacity}%, transparent)`;
}
