// A solve, drawn for the editor: as editor/answers.py, drawing/surfaces.py and anomalies.py.

import { layersOf, tag } from "../editing/bend.js";
import { inOrder } from "./checker.js";
import { areaText, claim, explanation, headline } from "./words.js";

/** @import { Violation } from "./checker.js" */
/** @import { Solve } from "./solve.js" */
/** @import { Answer, Corner, Mark } from "../types.js" */
/** @typedef {[role: string, shapes: Corner[][], texts?: string[]]} Layer */

// Beyond this many cities, their names would cover the surface.
const MAX_NAMED = 15;
// Up to this many, every mark has its full size.
const ROOMY_CITIES = 60;
const NAMED_BY_CITIES = ["surface", "tour"];

/** @param {Solve} solve @param {boolean} final @returns {Answer} */
export function answerOf(solve, final) {
  const { best, question, libraries: { styles } } = solve;
  const layers = question.pane.marked ? marked(solve) : plain(solve);
  /** @type {Mark[]} */
  const marks = layers.filter(([, shapes]) => shapes.length).map(([role, shapes, texts]) => {
    const ids = NAMED_BY_CITIES.includes(role) ? shapes.map(tag) : null;
    return { role, style: styles[role], shapes, texts, ids };
  });
  const fineness = Math.min(Math.max((ROOMY_CITIES / question.cities.length) ** 0.4, 0.35), 1);
  const showsLand = question.pane.marked || question.pane.layers.includes("land");
  return {
    drawing: { marks, points: [], fineness, showsLand },
    triangles: best?.triangles ?? [],
    tour: best?.tour ?? null,
    headline: headline(solve),
    claim: `${claim(solve)}.`,
    area: areaText(solve),
    proven: solve.proven,
    impossible: solve.impossible,
    awaited: !final,
    explanation: question.pane.explain ? explanation(solve) : null,
    violations: best?.violations ?? [],
    value: best && solve.objective,
    candidates: final ? solve.complex.triangles : undefined,
  };
}

/** @param {Solve} solve @returns {Layer[]} */
function plain({ best, complex, question }) {
  const { layers } = question.pane;
  const incidence = layers.includes("incidence");
  const shapes = layersOf(best?.triangles ?? [], best?.tour ?? null, incidence);
  shapes.candidate = () => complex.edges.map(({ ends }) => ends);
  /** @type {(shown: boolean, ...roles: string[]) => Layer[]} */
  const drawn = (shown, ...roles) => (shown ? roles.map((role) => [role, shapes[role]()]) : []);
  return [
    ...drawn(layers.includes("candidates"), "candidate"),
    ...drawn(layers.includes("surface"), "surface"),
    ...drawn(layers.includes("tree") && !incidence, "tree", "tree_node"),
    ...drawn(incidence, "tree"),
    ...drawn(layers.includes("tour"), best?.tour ? "tour" : "boundary"),
    ...drawn(incidence, "triangle_node", "edge_node"),
    ...(best?.violations ?? []).map(signOf),
    ["required_edge", question.fixedEdges],
    ...(layers.includes("labels") ? [names([...question.cities.keys()], question.label)] : []),
  ];
}

/** With the violations, and one city's fan and link. @param {Solve} solve @returns {Layer[]} */
function marked({ best, question }) {
  const { cities, pane: { layers, city } } = question;
  const { triangles = [], tour = null, violations = [], fans = [] } = best ?? {};
  const shapes = layersOf(triangles, tour, false);
  const fan = fans[city ?? -1];
  const withTree = layers.includes("tree") || violations.some(({ rule }) => rule === "tree");
  const loose = violations.filter(({ kind }) => kind === "bowtie" || kind === "disconnected");
  const atFault = violations.flatMap(({ cities }) => cities);
  return [
    ["surface", triangles],
    ["blank", fan?.triangles ?? []],
    ["bad_fill", inOrder(loose.flatMap(({ triangles }) => triangles))],
    ["highlight", fan?.triangles ?? []],
    ["link", fan?.link ?? []],
    ["tree", withTree ? shapes.tree() : []],
    ["tree_node", withTree ? shapes.tree_node() : []],
    tour ? ["tour", [tour]] : ["boundary", shapes.boundary()],
    ...violations.filter(({ cities }) => cities.length).map(signOf),
    // A bowtie has its own sign, which a ring would blot.
    ["selected", fan?.euler <= 1 ? [[fan.city]] : []],
    cities.length <= MAX_NAMED
      ? names([...cities.keys()], question.label)
      : names(atFault.length <= MAX_NAMED ? atFault : [], (city) => `${city + 1}`),
  ];
}

/** @param {Violation} violation @returns {Layer} */
function signOf({ kind, rule, cities, triangles, message }) {
  if (rule !== "euler") return ["bad_face", triangles];
  return [kind === "bowtie" ? "bowtie" : "missed", [cities], [message]];
}

/** @param {number[]} cities @param {(city: number) => string} name @returns {Layer} */
function names(cities, name) {
  return ["name", cities.map((city) => [city]), cities.map(name)];
}
