// Inserts required edges into a triangulation, step for step as the library does.

import { Complex } from "./complex.js";
import { turn } from "../painting/geometry.js";
import { SUM_NOISE } from "./tolerances.js";

/** @import { Edge } from "./complex.js" */
/** @import { Point } from "../types.js" */

/** An edge stays out if it would cross an earlier one or the rim. @param {Complex} complex @param {Point[]} places @param {number[][]} edges */
export function withEdges(complex, places, edges) {
  for (const ends of edges) {
    if (complex.edge(ends)) continue;
    const strip = stripAlong(complex, places, ends, edges.map((other) => complex.edge(other)));
    complex = (strip && madeAnew(complex, places, ends, strip)) ?? complex;
  }
  return complex;
}

/**
 * The fewest edges, each met by the line, that part its one city from the other.
 * @param {Complex} complex @param {Point[]} places @param {number[]} line @param {(Edge | undefined)[]} kept
 */
function stripAlong({ fans, sides, triangles }, places, line, kept) {
  const [a, b] = line;
  const reached = fans[a].flatMap((t) =>
    sides[t].filter(({ ends }) => !ends.includes(a)).map((edge) => ({ strip: [edge], behind: t }))
  );
  const seen = new Set(reached.map(({ strip }) => strip[0]));
  for (const { strip, behind } of reached) {
    const edge = strip[strip.length - 1];
    const ahead = edge.triangles.find((t) => t !== behind);
    if (ahead === undefined || kept.includes(edge) || edge.ends.includes(a)) continue;
    if (!straddles(places, line, edge.ends) || !straddles(places, edge.ends, line)) continue;
    if (triangles[ahead].includes(b)) return strip;
    for (const onward of sides[ahead]) {
      if (onward !== edge && !seen.has(onward)) {
        reached.push({ strip: [...strip, onward], behind: ahead });
      }
      seen.add(onward);
    }
  }
  return null;
}

/** With the gap on each bank filled, or null. @param {Complex} complex @param {Point[]} places @param {number[]} line @param {Edge[]} strip */
function madeAnew(complex, places, [a, b], strip) {
  // Cities in line with the edge have no side by geometry, so the strip gives them one.
  const banks = strip[0].ends.map((city) => [a, city]);
  for (const { ends } of strip.slice(1)) {
    const [still, moving] = ends.includes(banks[0][banks[0].length - 1])
      ? banks
      : banks.toReversed();
    moving.push(ends[0] + ends[1] - still[still.length - 1]);
  }
  const gone = new Set(strip.flatMap(({ triangles }) => triangles));
  const triangles = complex.triangles.filter((_, t) => !gone.has(t));
  /** Along a straight run of cities, a new edge may be one that is there already. @param {number[]} path */
  const isFree = (path) =>
    path.length < 3 ||
    !triangles.some((corners) =>
      corners.includes(path[0]) && corners.includes(path[path.length - 1])
    );

  const waiting = banks.map((bank) => [...bank, b]).reverse();
  for (let path; (path = waiting.pop());) {
    if (path.length < 3) continue;
    const [whole, first, last] = [path, path[0], path[path.length - 1]];
    // Delaunay's tip sees the base under the widest angle. A copy of an end lies on it.
    const angles = path.map((city) => Math.abs(angleAt(places, city, first, last) ?? Math.PI));
    const tip = [...path.keys()].sort((k, l) => angles[l] - angles[k]).find((k) =>
      ![first, last].includes(whole[k]) && isFree(whole.slice(0, k + 1)) && isFree(whole.slice(k))
    );
    if (tip === undefined) return null;
    triangles.push([first, path[tip], last]);
    waiting.push(path.slice(0, tip + 1), path.slice(tip));
  }
  const constrained = new Complex(complex.size, triangles);
  return constrained.isDisk ? constrained : null;
}

/** Whether two cities are on opposite sides of a line, or one is on it. @param {Point[]} places @param {number[]} line @param {number[]} cities */
function straddles(places, [a, b], cities) {
  const [first, second] = cities.map((city) => Math.sin(angleAt(places, a, b, city) ?? 0));
  return Math.min(Math.abs(first), Math.abs(second)) <= SUM_NOISE || first * second < 0;
}

/** At the first city, from the second to the third. Null if it shares its place. @param {Point[]} places @param {number[]} cities */
function angleAt(places, ...cities) {
  const [a, b, c] = cities.map((city) => places[city]);
  const along = (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]);
  return along || turn(a, b, c) ? Math.atan2(turn(a, b, c), along) : null;
}
