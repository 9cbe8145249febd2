// A solve in words: those of editor/answers.py, solver/claims.py and analysis/wish_words.py.

import { tag } from "../editing/bend.js";
import { figures, lengthText } from "../editing/distances.js";
import { SAME_LENGTH } from "./tolerances.js";

/** @import { Solve } from "./solve.js" */
/** @import { Question } from "./question.js" */
/** @import { Explanation, Row, Wishes } from "../types.js" */

const MAX_TRIANGLES_NAMED = 2;
const AREA = "Σ area(t)·x(t)";

/** @param {Solve} solve */
export function headline({ best, objective, question }) {
  if (!best) return "No tour";
  if (!best.tour) {
    return `Objective ${amount(question, question.ofArea ? "objective" : "length", objective)}`;
  }
  return `Length ${amount(question, "length", question.lengthOf(best))}`;
}

/** @param {Solve} solve */
export function areaText({ best, question }) {
  if (!best?.tour || !question.plane.isFlat) return "";
  return amount(question, "area", question.areaOf(best));
}

/** With its unit, if the cities are places. @param {Question} question @param {string} what @param {number} value */
function amount({ plane: { measure: { unit } } }, what, value) {
  // A sum of a length and an area has no unit.
  const units = { length: unit, area: unit && "km²" };
  return `${lengthText(value)} ${Reflect.get(units, what) ?? ""}`.trim();
}

/** @param {Solve} solve */
export function claim(solve) {
  const { question, complex, best } = solve;
  const conditions = conditionsText(question);
  const lacked = best ? undefined : question.required.find((ends) => !complex.edge(ends));
  return provenText(solve) + (conditions && `, with ${conditions}`) +
    (lacked ? `: the edge ${lacked[0] + 1}–${lacked[1] + 1} could not be laid into it` : "");
}

/** @param {Solve} solve */
function provenText({ best, proven, question }) {
  const goal = goalText(question.wishes);
  if (!best) return "No tour in this complex";
  if (!best.tour) {
    return `Not a tour: ${proven ? "the optimum of" : "the best so far in"} the weakened model`;
  }
  if (!proven) return goal === "shortest" ? "Best so far" : `Best so far for the ${goal}`;
  if (question.cities.length === 3 && !question.needsInside) return "Shortest of all tours";
  return `${capitalised(goal)} in this complex`;
}

/** @param {Wishes} wishes */
function goalText({ goal, area_weight }) {
  if (goal !== "length") return goal.replace("_", " ");
  return area_weight ? `least length ${weightText(area_weight)} × area` : "shortest";
}

/** @param {number} weight */
function weightText(weight) {
  return `${weight > 0 ? "+" : "−"} ${figures(Math.abs(weight), 4)}`;
}

/** @param {Question} question */
function conditionsText(question) {
  const { wishes, fixedEdges } = question;
  const counted = {
    "pin": wishes.pins,
    "region": wishes.regions,
    "fixed edge": fixedEdges,
    "required edge": wishes.required,
    "forbidden edge": wishes.forbidden,
  };
  const parts = Object.entries(counted)
    .filter(([, { length }]) => length)
    .map(([noun, { length }]) => `${length} ${noun}${length === 1 ? "" : "s"}`);
  parts.push(...areaLimits(question).map(({ words }) => words));
  const last = parts.pop() ?? "";
  return parts.length ? `${parts.join(", ")} and ${last}` : last;
}

/** @param {Question} question */
function areaLimits(question) {
  const { min_area, max_area } = question.wishes;
  return [
    { field: "min_area", limit: min_area, end: "least", sign: "≥" },
    { field: "max_area", limit: max_area, end: "most", sign: "≤" },
  ].flatMap(({ field, limit, end, sign }) => {
    if (limit === null) return [];
    const words = `an area of at ${end} ${amount(question, "area", limit)}`;
    return { field, words, row: `${AREA} ${sign} ${lengthText(limit)}` };
  });
}

/** @param {Solve} solve @returns {Explanation} */
export function explanation(solve) {
  const { best, question } = solve;
  const { wishes, strokes, label, plane } = question;
  /** @type {Row[]} */
  const rows = question.ofArea ? [objectiveRow(wishes)] : [];
  /** @type {(field: string, position: number, wish: string, row: string) => unknown} */
  const add = (field, position, wish, row) => rows.push({ key: [field, position], wish, row });
  strokes.forEach(({ inside }, k) => {
    const pins = wishes.pins.length;
    const [kind, position] = k < pins ? ["pin", k] : ["region", k - pins];
    const name = `${capitalised(kind)} ${position + 1} ${inside ? "inside" : "outside"}`;
    add(`${kind}s`, position, name, sideRow(solve, k));
  });
  wishes.required.forEach((ends, k) =>
    add("required", k, `Edge ${ends.map(label).join("–")} used`, `b(${tag(ends)}) = 1`)
  );
  wishes.forbidden.forEach((ends, k) =>
    add("forbidden", k, `Edge ${ends.map(label).join("–")} unused`, `b(${tag(ends)}) = 0`)
  );
  for (const { field, words, row } of areaLimits(question)) add(field, 0, capitalised(words), row);
  const tour = best?.tour && plane.isFlat
    ? { length: question.lengthOf(best), area: question.areaOf(best) }
    : null;
  return { rows, cost: costText(solve), tour };
}

/** @param {Wishes} wishes @returns {Row} */
function objectiveRow({ goal, area_weight }) {
  if (goal === "least_area") return { key: null, wish: "Least area", row: `minimise ${AREA}` };
  if (goal !== "length") return { key: null, wish: "Greatest area", row: `minimise −${AREA}` };
  const row = `minimise Σ length(e)·b(e) ${weightText(area_weight)}·${AREA}`;
  return { key: null, wish: "Length + λ·area", row };
}

/** @param {Solve} solve @param {number} k */
function sideRow({ complex, covers, question }, k) {
  const { triangles, pastRim } = covers[k];
  const side = Number(question.strokes[k].inside);
  if (side && pastRim) return "cannot hold: past the rim";
  if (!triangles.length) return "no row: past the rim is always outside";
  if (triangles.length > MAX_TRIANGLES_NAMED) {
    return `x(t) = ${side} for ${triangles.length} triangles`;
  }
  return [...triangles.map((t) => `x(${tag(complex.triangles[t])})`), side].join(" = ");
}

/** Empty once the cities have left those of the free optimum. @param {Solve} solve */
function costText({ best, question }) {
  const { cities, pane: { free, start } } = question;
  if (!best?.tour || !free || `${cities}` !== `${start.cities}`) return "";
  const changes = [change(question, "length", question.lengthOf(best), free.length)];
  if (free.area !== null) changes.push(change(question, "area", question.areaOf(best), free.area));
  return `Against the ${free.proven ? "free optimum" : "best free tour found"}: ${
    changes.join(", ")
  }.`;
}

/** @param {Question} question @param {string} what @param {number} value @param {number} free */
function change(question, what, value, free) {
  const difference = Math.abs(value - free);
  if (difference <= SAME_LENGTH * free) return `the same ${what}`;
  const sign = value > free ? "+" : "−";
  const percent = (100 * difference) / free;
  const share = percent < 0.1 ? figures(percent, 2) : percent.toFixed(2);
  return `${what} ${sign}${amount(question, what, difference)}${free ? ` (${sign}${share}%)` : ""}`;
}

/** @param {string} text */
function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}
