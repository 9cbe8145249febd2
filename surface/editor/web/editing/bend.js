// Fits the last surface to an edit, to show until the solver answers. A disk stays a disk.
//
// A moved city needs nothing here: a drawing's corners name cities, so they follow.

import { distanceToSegment, nearest, turn } from "../painting/geometry.js";

/** @import { Answer, Corner, Drawing, Mark, Point } from "../types.js" */
/** @typedef {{ends: number[], triangles: number[][]}} Side */

/** @type {WeakMap<number[][], Side[]>} */
const knownSides = new WeakMap();

/** Each edge of the triangles, with those that meet at it. @param {number[][]} triangles */
export function sidesOf(triangles) {
  let sides = knownSides.get(triangles);
  if (!sides) {
    /** @type {Map<number, Side>} */
    const byEnds = new Map();
    for (const triangle of triangles) {
      const [a, b, c] = triangle;
      for (const ends of [[a, b], [a, c], [b, c]]) {
        const key = ends[0] * 2 ** 16 + ends[1];
        const side = byEnds.get(key) ?? { ends, triangles: [] };
        side.triangles.push(triangle);
        byEnds.set(key, side);
      }
    }
    sides = [...byEnds.values()];
    knownSides.set(triangles, sides);
  }
  return sides;
}

/** @param {number[][]} triangles */
export function boundaryOf(triangles) {
  return sidesOf(triangles).filter((side) => side.triangles.length === 1);
}

/**
 * The last of `places` is a new city. It joins the nearest edge of the boundary.
 * @param {Answer} answer @param {Point[]} places @returns {Answer}
 */
export function withCityAdded(answer, places) {
  const city = places.length - 1;
  const drawing = renumbered(answer.drawing, (index) => (index < city ? index : index + 1));
  const boundary = boundaryOf(answer.triangles);
  const side = boundary[
    nearest(boundary, ({ ends: [a, b] }) => distanceToSegment(places[city], places[a], places[b]))
  ];
  // An answer that is no surface cannot reach the new city, so it has no cost to show.
  if (!side) return { ...answer, drawing, tour: null, pricedEdges: undefined };

  const [a, b] = side.ends;
  const [host] = side.triangles;
  const tip = host[0] + host[1] + host[2] - a - b;
  const inside =
    turn(places[a], places[b], places[city]) * turn(places[a], places[b], places[tip]) > 0;
  const triangles = inside
    ? [
      ...answer.triangles.filter((other) => other !== host),
      sorted([a, tip, city]),
      sorted([b, tip, city]),
    ]
    : [...answer.triangles, [a, b, city]];

  let { tour } = answer;
  if (tour) {
    const [first, second] = sorted([tour.indexOf(a), tour.indexOf(b)]);
    tour = tour.toSpliced(second === first + 1 ? second : tour.length, 0, city);
  }
  return redrawn({ ...answer, drawing, triangles, tour });
}

/**
 * The city slides into its nearer neighbour on the boundary, which bridges the gap.
 * @param {Answer} answer @param {Point[]} places As they were before. @param {number} city @returns {Answer}
 */
export function withCityDeleted(answer, places, city) {
  const onBoundary = boundaryOf(answer.triangles).filter(({ ends }) => ends.includes(city));
  const neighbours = onBoundary.map(({ ends }) => ends[0] + ends[1] - city);
  const [x, y] = places[city];
  const heir = neighbours[
    nearest(neighbours, (other) => Math.hypot(places[other][0] - x, places[other][1] - y))
  ];
  /** @param {number} index */
  const shifted = (index) => (index > city ? index - 1 : index);
  const triangles = answer.triangles
    .filter((triangle) =>
      !triangle.includes(city) || (heir !== undefined && !triangle.includes(heir))
    )
    .map((triangle) => sorted(triangle.map((corner) => shifted(corner === city ? heir : corner))));
  const tour = triangles.length
    ? answer.tour?.filter((other) => other !== city).map(shifted) ?? null
    : null;
  const drawing = renumbered(split(answer.drawing, city).still, shifted);
  if (!answer.triangles.length) return { ...answer, drawing, tour: null, pricedEdges: undefined };
  return redrawn({ ...answer, drawing, triangles, tour }, answer.drawing);
}

/**
 * The shapes that stay still when `city` moves, and those that move with it.
 * @param {Drawing} drawing @param {number} city @returns {{still: Drawing, moving: Drawing}}
 */
export function split(drawing, city) {
  /** @param {Corner[]} shape */
  const moves = (shape) =>
    shape.some((corner) => (typeof corner === "number" ? corner === city : corner.includes(city)));
  /** @type {Mark[]} */
  const still = [];
  /** @type {Mark[]} */
  const moving = [];
  for (const mark of drawing.marks) {
    if (mark.role === "tour") {
      const [tour] = mark.shapes;
      const others = [...tour.slice(tour.indexOf(city) + 1), ...tour.slice(0, tour.indexOf(city))];
      const open = { ...mark, style: { ...mark.style, kind: /** @type {const} */ ("line") } };
      still.push({ ...open, shapes: [others] });
      moving.push({ ...open, ids: null, shapes: [[others[others.length - 1], city, others[0]]] });
    } else {
      still.push(only(mark, (shape) => !moves(shape)));
      moving.push(only(mark, moves));
    }
  }
  return { still: { ...drawing, marks: still }, moving: { ...drawing, marks: moving } };
}

/** @param {Mark} mark @param {(shape: Corner[]) => boolean} wanted @returns {Mark} */
function only(mark, wanted) {
  const kept = mark.shapes.map(wanted);
  /** @type {(item: unknown, k: number) => boolean} */
  const isKept = (_, k) => kept[k];
  const { shapes, texts, ids, weights } = mark;
  return {
    ...mark,
    shapes: shapes.filter(isKept),
    texts: texts?.filter(isKept),
    ids: ids?.filter(isKept),
    weights: weights?.filter(isKept),
  };
}

/** @param {Drawing} drawing @param {(index: number) => number} renumber @returns {Drawing} */
function renumbered(drawing, renumber) {
  /** @param {Corner} corner */
  const moved = (corner) => (typeof corner === "number" ? renumber(corner) : corner.map(renumber));
  return {
    ...drawing,
    marks: drawing.marks.map((mark) => ({ ...mark, shapes: mark.shapes.map((s) => s.map(moved)) })),
  };
}

/**
 * The layers that follow from the triangles, made again in the styles of `original`.
 * @param {Answer} answer @returns {Answer}
 */
function redrawn(answer, original = answer.drawing) {
  const { triangles, tour, drawing } = answer;
  const withEdgeNodes = drawing.marks.some(({ role }) => role === "edge_node");
  const layers = layersOf(triangles, tour, withEdgeNodes);
  const marks = drawing.marks.map((mark, k) => {
    const shapes = layers[mark.role]?.();
    if (!shapes) return mark;
    const ids = mark.ids && shapes.map(tag);
    return { role: mark.role, style: original.marks[k].style, shapes, ids };
  });
  return { ...answer, drawing: { ...drawing, marks: marks.filter(({ shapes }) => shapes.length) } };
}

/**
 * What makes the shapes of each role. With edge nodes, the tree is the incidence graph.
 * @param {number[][]} triangles @param {number[] | null} tour @param {boolean} withEdgeNodes
 * @returns {Record<string, () => Corner[][]>}
 */
export function layersOf(triangles, tour, withEdgeNodes) {
  const sides = sidesOf(triangles);
  return {
    surface: () => triangles,
    overlapping: () => triangles,
    tour: () => (tour ? [tour] : []),
    boundary: () => boundaryOf(triangles).map(({ ends }) => ends),
    tree_node: () => triangles.map((triangle) => [triangle]),
    triangle_node: () => triangles.map((triangle) => [triangle]),
    edge_node: () => sides.map(({ ends }) => [ends]),
    tree: () =>
      withEdgeNodes
        ? sides.flatMap((side) => side.triangles.map((triangle) => [triangle, side.ends]))
        : sides.filter((side) => side.triangles.length === 2).map((side) => side.triangles),
  };
}

/** How a triangle or a tour is named on screen: 3-7-12. @param {Corner[]} cities */
export function tag(cities) {
  return cities.map((city) => Number(city) + 1).join("-");
}

/** @param {number[]} numbers */
function sorted(numbers) {
  return numbers.toSorted((a, b) => a - b);
}
