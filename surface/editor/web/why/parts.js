// Names the triangles, edges and cities that Why speaks of, and finds them by place or by name.

import { apart, distanceToSegment, nearest, turn } from "../painting/geometry.js";

/** @import { Point } from "../types.js" */
/** @import { WhyFound } from "./types.js" */

// Shares of the pointer's reach. A thin triangle keeps its middle, however near its edges are.
const CITY_REACH = 0.6;
const EDGE_REACH = 0.45;
const EDGE_SHARE_OF_TRIANGLE = 0.2;

/** @param {number[]} cities */
export function partName(cities) {
  return [...new Set(cities)].sort((a, b) => a - b).map((city) => city + 1).join("-");
}

/** @param {string} name */
export function citiesOf(name) {
  return name ? name.split("-").map((number) => Number(number) - 1) : [];
}

/** The part at a point of the screen, or "". @param {WhyFound} found @param {Point[]} screen @param {Point} at @param {number} reach */
export function partAt({ names, triangles, edges }, screen, at, reach) {
  const city = nearest(names.map((_, k) => screen[k]), (p) => apart(p, at), CITY_REACH * reach);
  if (city >= 0) return partName([city]);
  let edgeReach = EDGE_REACH * reach;
  const triangle = triangles.find((cities) => contains(cities.map((k) => screen[k]), at));
  if (triangle) {
    const [a, b, c] = triangle.map((k) => screen[k]);
    const height = Math.abs(turn(a, b, c)) / Math.max(apart(a, b), apart(b, c), apart(c, a));
    edgeReach = Math.min(edgeReach, EDGE_SHARE_OF_TRIANGLE * height);
  }
  const edge = nearest(edges, ([a, b]) => distanceToSegment(at, screen[a], screen[b]), edgeReach);
  return partName(edges[edge] ?? triangle ?? []);
}

/** The part whose cities a visitor has typed, or "". @param {WhyFound} found @param {string} text */
export function partCalled({ names }, text) {
  const known = names.map((name) => name.toLowerCase());
  // A name may hold a space or a hyphen, so those part the names only if nothing else does.
  for (const separator of [/[,;–]/, /[,;–-]/, /[,;–\s-]/]) {
    const words = text.toLowerCase().split(separator).map((word) => word.trim()).filter(Boolean);
    const cities = words.map((word) => known.indexOf(word));
    if (cities.length <= 3 && !cities.includes(-1)) return partName(cities);
  }
  return "";
}

/** The edges or the triangles, the cheapest first. @param {WhyFound} found @param {"edges" | "triangles"} kind */
export function byPrice(found, kind) {
  const price = (/** @type {string} */ name) => found.parts[name]?.price ?? Number.MAX_VALUE;
  const names = found[kind].map(partName);
  // Where only some are priced, each new price would change the order.
  return found.whole ? names.sort((a, b) => price(a) - price(b)) : names;
}

/** @param {Point[]} corners @param {Point} at */
function contains([a, b, c], at) {
  const turns = [turn(a, b, at), turn(b, c, at), turn(c, a, at)];
  return turns.every((side) => side > 0) || turns.every((side) => side < 0);
}
