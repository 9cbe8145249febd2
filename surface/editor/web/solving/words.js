// A solve in words, chosen as editor/answers.py, solver/claims.py and analysis/wish_words.py do.

import { say } from "../../../common/sentences.js";
import { tag } from "../editing/bend.js";
import { figures, lengthText } from "../editing/distances.js";
import { SAME_LENGTH } from "./tolerances.js";

/** @import { Solve } from "./solve.js" */
/** @import { Question } from "./question.js" */
/** @import { Explanation, Row, Wishes } from "../types.js" */

const MAX_TRIANGLES_NAMED = 2;

/** @param {Solve} solve */
export function headline({ best, objective, question }) {
  if (!best) return say("no tour");
  if (best.tour) {
    return say("length", { amount: amount(question, "length", question.lengthOf(best)) });
  }
  return say("objective", {
    amount: amount(question, question.ofArea ? "objective" : "length", objective),
  });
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
  const proven = provenText(solve);
  return (conditions ? say("with conditions", { claim: proven, conditions }) : proven) +
    (lacked ? say("lacked edge", { a: lacked[0] + 1, b: lacked[1] + 1 }) : "");
}

/** @param {Solve} solve */
function provenText({ best, proven, question }) {
  const goal = goalText(question.wishes);
  if (!best) return say("no tour in complex");
  if (!best.tour) return say(proven ? "weakened optimum" : "weakened so far");
  if (!proven) return say(goal === "shortest" ? "best so far" : "best so far for", { goal });
  if (question.cities.length === 3 && !question.needsInside) return say("shortest of all");
  return say("best in complex", { goal: capitalised(goal) });
}

/** @param {Wishes} wishes */
function goalText({ goal, area_weight }) {
  if (goal !== "length") return goal.replace("_", " ");
  return area_weight ? say("weighted goal", { weight: weightText(area_weight) }) : "shortest";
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
  return /** @type {const} */ ([["min_area", "≥"], ["max_area", "≤"]]).flatMap(([field, sign]) => {
    const limit = question.wishes[field];
    if (limit === null) return [];
    const words = say(field, { amount: amount(question, "area", limit) });
    return { field, words, row: `${say("area sum")} ${sign} ${lengthText(limit)}` };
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
  for (const [field, value] of /** @type {const} */ ([["required", 1], ["forbidden", 0]])) {
    wishes[field].forEach((ends, k) => {
      const name = capitalised(say(field, { ends: ends.map(label).join("–") }));
      add(field, k, name, `b(${tag(ends)}) = ${value}`);
    });
  }
  for (const { field, words, row } of areaLimits(question)) add(field, 0, capitalised(words), row);
  const tour = best?.tour && plane.isFlat
    ? { length: question.lengthOf(best), area: question.areaOf(best) }
    : null;
  return { rows, cost: costText(solve), tour };
}

/** @param {Wishes} wishes @returns {Row} */
function objectiveRow({ goal, area_weight }) {
  const name = goal === "least_area" || goal === "greatest_area" ? goal : "weighted";
  return {
    key: null,
    wish: say(name),
    row: say(`${name} row`, { weight: weightText(area_weight) }),
  };
}

/** @param {Solve} solve @param {number} k */
function sideRow({ complex, covers, question }, k) {
  const { triangles, pastRim } = covers[k];
  const side = Number(question.strokes[k].inside);
  if (side && pastRim) return say("inside past rim");
  if (!triangles.length) return say("outside past rim");
  if (triangles.length > MAX_TRIANGLES_NAMED) {
    return say("many triangles", { side, count: triangles.length });
  }
  return [...triangles.map((t) => `x(${tag(complex.triangles[t])})`), side].join(" = ");
}

/** Empty once the cities have left those of the free optimum. @param {Solve} solve */
function costText({ best, question }) {
  const { cities, pane: { free, start } } = question;
  if (!best?.tour || !free || `${cities}` !== `${start.cities}`) return "";
  const changes = [change(question, "length", question.lengthOf(best), free.length)];
  if (free.area !== null) changes.push(change(question, "area", question.areaOf(best), free.area));
  return say(free.proven ? "against optimum" : "against best found", {
    changes: changes.join(", "),
  });
}

/** @param {Question} question @param {string} what @param {number} value @param {number} free */
function change(question, what, value, free) {
  const difference = Math.abs(value - free);
  if (difference <= SAME_LENGTH * free) return say("no change", { what });
  const sign = value > free ? "+" : "−";
  const percent = (100 * difference) / free;
  const share = percent < 0.1 ? figures(percent, 2) : percent.toFixed(2);
  return `${what} ${sign}${amount(question, what, difference)}${free ? ` (${sign}${share}%)` : ""}`;
}

/** @param {string} text */
function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}
