// Measures edges, and writes numbers. A test holds it to problem/distances.py and common/words.py.

/** @import { City, Measure, Point } from "../types.js" */

export const EARTH_KM = 6371.0088;
const TSPLIB_PI = 3.141592;
const TSPLIB_EARTH_KM = 6378.388;

/** @typedef {(a: Point, b: Point) => number} Rule */

/** @type {(a: Point, b: Point) => number[]} */
const gaps = (a, b) => a.map((value, axis) => Math.abs(value - b[axis]));
/** @type {Rule} */
const squared = (a, b) => gaps(a, b).reduce((sum, gap) => sum + gap * gap, 0);
/** @type {Rule} */
const euclidean = (a, b) => Math.sqrt(squared(a, b));

/** TSPLIB's rules are named by their first word. @type {Record<string, Rule>} */
const RULES = {
  EUCLIDEAN: euclidean,
  EUC: (a, b) => Math.floor(euclidean(a, b) + 0.5),
  CEIL: (a, b) => Math.ceil(euclidean(a, b)),
  MAN: (a, b) => Math.floor(gaps(a, b).reduce((sum, gap) => sum + gap) + 0.5),
  MAX: (a, b) => Math.floor(Math.max(...gaps(a, b)) + 0.5),
  ATT: (a, b) => Math.ceil(Math.sqrt(squared(a, b) / 10)),
  GEO: (...ends) => {
    const [a, b] = ends.map((end) => end.map((value) => (TSPLIB_PI * fromMinutes(value)) / 180));
    const across = Math.cos(a[1] - b[1]);
    const cosine = ((1 + across) * Math.cos(a[0] - b[0]) - (1 - across) * Math.cos(a[0] + b[0])) /
      2;
    return Math.floor(TSPLIB_EARTH_KM * Math.acos(clamp(cosine, -1, 1)) + 1);
  },
  GEOM: (a, b) => Math.floor(1000 * TSPLIB_EARTH_KM * angle(a, b) + 1),
  GREAT: (a, b) => EARTH_KM * angle(a, b),
};

/** Between two places, as seen from the Earth's centre. @param {Point[]} ends */
function angle(...ends) {
  const [a, b] = ends.map((end) => end.map((degrees) => (degrees * Math.PI) / 180));
  const [north, east] = gaps(a, b).map((gap) => Math.sin(gap / 2) ** 2);
  return 2 * Math.asin(Math.sqrt(clamp(north + Math.cos(a[0]) * Math.cos(b[0]) * east, 0, 1)));
}

/** @param {Measure} measure @param {City[]} cities @param {number[][]} edges Each [from, to, times counted]. */
export function totalLength(measure, cities, edges) {
  const points = cities.map((city) => coordinates(measure, city));
  return edges.reduce(
    (sum, [a, b, times]) => sum + times * ruleOf(measure)(points[a], points[b]),
    0,
  );
}

/** The distance between two cities' `coordinates`. @param {Measure} measure */
export function ruleOf(measure) {
  return RULES[measure.rule.split("_")[0]];
}

/** A city as the instance has it. @param {Measure} measure @param {City} city @returns {Point} */
export function coordinates({ points, projection }, [id, x, y]) {
  const loaded = points?.[id];
  if (!projection) return points ? [x, y, loaded?.[2] ?? 0] : [x, y];
  // A map's points are latitude and longitude, and then where they were drawn.
  if (loaded && loaded[2] === x && loaded[3] === y) return loaded.slice(0, 2);
  const turned = (x / projection.squeeze + projection.west + 180) % 360;
  const degrees = projection.pole
    ? fromPolarMap(x, y, projection.pole)
    : [clamp(y, -90, 90), ((turned + 360) % 360) - 180];
  return degrees.map((value) =>
    Math.round((projection.minutes ? toMinutes(value) : value) * 1e6) / 1e6
  );
}

/** Latitude and longitude. @param {number} x @param {number} y @param {number} pole 1 or -1. */
function fromPolarMap(x, y, pole) {
  const degree = Math.PI / 180;
  const fromPole = 2 * Math.asin(Math.min((Math.hypot(x, y) * degree) / 2, 1));
  return [pole * (90 - fromPole / degree), Math.atan2(x, -pole * y) / degree];
}

/** A length for people: whole if it is whole, else to about five figures. @param {number} value */
export function lengthText(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || size < 10) return figures(value, 5);
  if (Math.abs(value - Math.round(value)) < 1e-6) return value.toFixed(0);
  return value.toFixed(size >= 100 ? 1 : 2);
}

/** As Python's format "g". @param {number} value @param {number} count */
export function figures(value, count) {
  const rounded = Number(value.toPrecision(count));
  const size = Math.abs(rounded);
  if (!size || (size >= 1e-4 && size < 10 ** count)) return `${rounded}`;
  return rounded.toExponential().replace(/(e[+-])(\d)$/, "$10$2");
}

/** TSPLIB writes 38°24' as 38.24. @param {number} value */
export function fromMinutes(value) {
  return Math.trunc(value) + (5 * (value - Math.trunc(value))) / 3;
}

/** @param {number} degrees */
function toMinutes(degrees) {
  return Math.trunc(degrees) + (3 * (degrees - Math.trunc(degrees))) / 5;
}

/** @param {number} value @param {number} low @param {number} high */
function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}
