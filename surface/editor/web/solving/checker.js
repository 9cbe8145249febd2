// Judges any set of triangles by counting and walking. A test holds it to problem/topology.py.

import { say } from "../../../common/sentences.js";
import { sidesOf } from "../editing/bend.js";

/** @import { Side } from "../editing/bend.js" */
/** @typedef {number[]} Triangle Three cities, in rising order. */
/** @typedef {{city: number, triangles: Triangle[], link: number[][], edges: number, euler: number}} Fan */
/** @typedef {{kind: string, rule: string, message: string, cities: number[], triangles: Triangle[], twisted: boolean}} Violation */
/** @typedef {ReturnType<typeof check>} Verdict */
/** @typedef {Map<Triangle, Side[]>} Sides */

/** @type {Record<string, string>} */
const RULE_BROKEN_BY = {
  disconnected: "tree",
  hole: "tree",
  cycle: "tree",
  wrong_count: "cardinality",
  non_manifold_edge: "manifold",
  bowtie: "euler",
  missed_city: "euler",
};

/** Whether triangles form a disk whose boundary is a tour. @param {number} size @param {number[][]} given */
export function check(size, given) {
  const triangles = inOrder(given);
  const edges = sidesOf(triangles);
  /** @type {Sides} */
  const sides = new Map(triangles.map((triangle) => [triangle, []]));
  for (const edge of edges) for (const triangle of edge.triangles) sides.get(triangle)?.push(edge);

  const boundary = edges.filter((edge) => edge.triangles.length === 1).map(({ ends }) => ends);
  const dual = edges.flatMap(({ triangles }) =>
    triangles.flatMap((first, k) => triangles.slice(k + 1).map((second) => [first, second]))
  );
  const fans = fansOf(size, triangles, edges);
  const pieces = piecesOf(sides);
  // Arcs less nodes plus pieces: the independent cycles of the incidence graph.
  const cycles = 2 * triangles.length - edges.length + pieces.length;
  const violations = [
    ...fans.filter(({ euler }) => euler !== 1).map(eulerViolation),
    ...edges.filter((edge) => edge.triangles.length > 2).map(manifoldViolation),
    ...(pieces.length > 1 ? [piecesViolation(pieces)] : []),
    ...(cycles ? [ringViolation(sides, fans, cycles)] : []),
    ...countViolations(size, triangles.length, edges.length),
  ];
  const tour = violations.length ? null : walk(size, boundary);
  return { triangles, edges, boundary, dual, fans, pieces, cycles, violations, tour };
}

/** The tour that the edges form, from city 0, or null. @param {number} size @param {number[][]} edges */
export function walk(size, edges) {
  /** @type {number[][]} */
  const neighbours = Array.from({ length: size }, () => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  if (!size || neighbours.some((pair) => pair.length !== 2)) return null;
  const tour = [0];
  let city = Math.min(...neighbours[0]);
  while (city !== 0) {
    tour.push(city);
    city = neighbours[city][0] + neighbours[city][1] - tour[tour.length - 2];
  }
  return tour.length === size ? tour : null;
}

/** Sorted triples, sorted, without repeats. @param {number[][]} triangles */
export function inOrder(triangles) {
  /** @type {(s: Triangle, t: Triangle) => number} */
  const compare = (s, t) => s[0] - t[0] || s[1] - t[1] || s[2] - t[2];
  return triangles
    .map((triangle) => triangle.toSorted((a, b) => a - b))
    .sort(compare)
    .filter((triangle, k, all) => !k || compare(triangle, all[k - 1]));
}

/** With the counts of Eq. C.6. @param {number} size @param {Triangle[]} triangles @param {Side[]} edges */
function fansOf(size, triangles, edges) {
  /** @type {Fan[]} */
  const fans = Array.from({ length: size }, (_, city) => {
    return { city, triangles: [], link: [], edges: 0, euler: 0 };
  });
  for (const triangle of triangles) {
    for (const city of triangle) {
      fans[city].triangles.push(triangle);
      fans[city].link.push(triangle.filter((other) => other !== city));
    }
  }
  for (const { ends } of edges) for (const city of ends) fans[city].edges += 1;
  for (const fan of fans) fan.euler = fan.edges - fan.triangles.length;
  return fans;
}

/** Each triangle of a piece comes after one that it is glued to. @param {Sides} sides */
function piecesOf(sides) {
  const unseen = new Set(sides.keys());
  const pieces = [];
  for (const first of unseen) {
    const piece = [first];
    unseen.delete(first);
    for (const triangle of piece) {
      for (const side of sides.get(triangle) ?? []) {
        piece.push(...side.triangles.filter((other) => unseen.delete(other)));
      }
    }
    pieces.push(piece);
  }
  return pieces;
}

/** @param {string} kind @param {string} message @param {Triangle[]} triangles @param {number[]} cities @returns {Violation} */
function violation(kind, message, triangles = [], cities = []) {
  return { kind, rule: RULE_BROKEN_BY[kind], message, cities, triangles, twisted: false };
}

/** @param {Fan} fan */
function eulerViolation({ city, triangles, euler }) {
  if (euler > 1) {
    const text = say("bowtie", { city: city + 1, euler });
    return violation("bowtie", text, triangles, [city]);
  }
  const text = say(triangles.length ? "enclosed city" : "untouched city", {
    city: city + 1,
    euler,
  });
  return violation("missed_city", text, triangles, [city]);
}

/** @param {Side} side */
function manifoldViolation({ ends: [a, b], triangles }) {
  const text = say("crowded edge", { a: a + 1, b: b + 1, count: triangles.length });
  return violation("non_manifold_edge", text, triangles, [a, b]);
}

/** @param {Triangle[][]} pieces */
function piecesViolation(pieces) {
  const strays = pieces.toSorted((a, b) => a.length - b.length).slice(0, -1).flat();
  const text = say("pieces", { count: pieces.length });
  return violation("disconnected", text, strays);
}

/** @param {Sides} sides @param {Fan[]} fans @param {number} cycles */
function ringViolation(sides, fans, cycles) {
  const ring = onCycles(sides);
  const closedFans = fans.filter(({ triangles, euler }) => triangles.length && euler < 1);
  const found = cycles > closedFans.length
    ? violation("hole", say("hole"), ring)
    : violation("cycle", say("cycle"), ring);
  if (!isOneSided(ring, sides)) return found;
  return { ...found, message: say("twist"), twisted: true };
}

/** What remains when leaves are plucked from the incidence graph until none is left. @param {Sides} sides */
function onCycles(sides) {
  const left = new Set(sides.keys());
  const waiting = [...left];
  for (const triangle of waiting) {
    const shared = (sides.get(triangle) ?? [])
      .filter((side) => side.triangles.some((other) => other !== triangle && left.has(other)));
    if (shared.length < 2 && left.delete(triangle)) {
      waiting.push(...shared.flatMap((side) => side.triangles));
    }
  }
  return [...left];
}

/** On two sides, each triangle can turn so that it runs against its neighbours' edges. @param {Triangle[]} ring @param {Sides} sides */
function isOneSided(ring, sides) {
  /** Going round a, b, c runs up ab and bc, and down ac. @type {(t: Triangle, side: Side) => number} */
  const direction = (triangle, { ends }) => (ends.includes(triangle[1]) ? 1 : -1);
  const turns = new Map();
  for (const start of ring) {
    if (turns.has(start)) continue;
    turns.set(start, 1);
    const reached = [start];
    for (const triangle of reached) {
      for (const side of sides.get(triangle) ?? []) {
        if (side.triangles.length !== 2) continue;
        const other = side.triangles[side.triangles[0] === triangle ? 1 : 0];
        const turn = -turns.get(triangle) * direction(triangle, side) * direction(other, side);
        if (!turns.has(other)) {
          turns.set(other, turn);
          reached.push(other);
        }
        if (turns.get(other) !== turn) return true;
      }
    }
  }
  return false;
}

/** @param {number} size @param {number} triangles @param {number} edges */
function countViolations(size, triangles, edges) {
  if (triangles === size - 2 && edges === 2 * size - 3) return [];
  const text = say("counts", {
    triangles,
    edges,
    size,
    disk_triangles: size - 2,
    disk_edges: 2 * size - 3,
  });
  return [violation("wrong_count", text)];
}
