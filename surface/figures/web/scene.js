// The editor's state as a scene that the app opens. It mirrors problem/editing.py.

import { coordinates } from "../../editor/web/editing/distances.js";

/** @import { Answer, EditorState, Point } from "../../editor/web/types.js" */
/** @typedef {{name: string, rule: string, labels: string[] | null, fixed_edges: number[][], node_numbers: number[] | null, points: Point[]}} Cities */
/** @typedef {{instance: Cities, settings: object, surface: object | null}} Scene As formats/scene.py writes it. */

/**
 * @param {Scene} first The figure as it was made.
 * @param {EditorState} state @param {string[]} drop @param {Answer | null} answer To that state.
 * @returns {Scene}
 */
export function sceneOf(first, { base, cities, wishes, measure }, drop, answer) {
  if (!measure) throw new Error("A live figure always has coordinates.");
  const loaded = first.instance;
  const numbers = new Map(cities.map(([id], k) => [id + 1, k + 1]));
  const points = cities.map((city) => coordinates(measure, city));
  const sameCities = cities.length === loaded.points.length && cities.every(([id]) => id >= 0);
  const unchanged = String(points) === String(loaded.points);
  /** @param {Point} place */
  const own = ([x, y]) => coordinates(measure, [-1, x, y]).slice(0, 2);
  return {
    ...first,
    instance: {
      ...loaded,
      name: base
        ? loaded.name.replace(/( \(edited\))?$/, unchanged ? "$&" : " (edited)")
        : "my cities",
      rule: measure.rule,
      points,
      labels: base ? loaded.labels && cities.map(([id]) => loaded.labels?.[id] ?? "") : null,
      fixed_edges: loaded.fixed_edges
        .filter((ends) => ends.every((city) => numbers.has(city)))
        .map((ends) => ends.map((city) => numbers.get(city) ?? 0)),
      node_numbers: sameCities ? loaded.node_numbers : null,
    },
    settings: {
      ...first.settings,
      drop,
      wishes: {
        ...wishes,
        pins: wishes.pins.map((pin) => ({ ...pin, place: own(pin.place) })),
        regions: wishes.regions.map((region) => ({ ...region, path: region.path.map(own) })),
        required: wishes.required.map(fromOne),
        forbidden: wishes.forbidden.map(fromOne),
      },
    },
    surface: answer && surfaceOf(answer),
  };
}

/**
 * The surface with its candidates and its claim. Where four cities lie on a circle, the app would
 * triangulate them differently, and find another optimum.
 * @param {Answer} answer
 */
function surfaceOf({ candidates, triangles, value, proven, impossible }) {
  if (!candidates) return null;
  return {
    complex: "delaunay",
    candidates: candidates.map(fromOne),
    triangles: triangles.map(fromOne),
    objective: value,
    status: impossible ? "infeasible" : proven ? "optimal" : "feasible",
    exact: false,
  };
}

/** @param {number[]} cities */
function fromOne(cities) {
  return cities.map((city) => city + 1);
}
