// A drawing in three dimensions, as it is seen from one side. drawing/perspective.py does the same
// for print.

/** @import { Mark, Point, Style } from "../types.js" */

// Of the picture's size: a face nearer than this to another's plane lies in it.
const THIN = 1e-7;
// Towards the lamp. A face that has less of its light than one seen head on is shaded.
const LIGHT = [-0.55, 0.45, 0.95];
const MAX_SHADED = 100;

/**
 * Turned about the picture's upright, and then with its top tilted away, in degrees.
 * @param {Point[]} points @param {{turn: number, tilt: number}} angles
 */
export function turned(points, angles) {
  const [a, b] = [angles.turn, angles.tilt].map((degrees) => (degrees * Math.PI) / 180);
  return points.map(([x, y, z]) => {
    const [right, near] = [x * Math.cos(a) + z * Math.sin(a), z * Math.cos(a) - x * Math.sin(a)];
    return [right, y * Math.cos(b) + near * Math.sin(b), near * Math.cos(b) - y * Math.sin(b)];
  });
}

/**
 * A sheet's faces from far to near, in runs that show the front or the back, each with its shade.
 * @param {Mark} sheet @param {Point[]} points @param {Record<string, Style>} styles
 */
export function sidesOfSheet(sheet, points, styles) {
  const faces = sheet.shapes.map((shape) => shape.map((corner) => points[Number(corner)]));
  /** @type {{role: string, shade: number, faces: number[]}[]} */
  const runs = [];
  for (const k of farToNear(faces)) {
    const normal = normalOf(faces[k]);
    const role = normal[2] < 0 ? "back" : "front";
    const light = dot(normal, LIGHT) / (Math.hypot(...normal) * (role === "back" ? -1 : 1) || 1);
    const shade = faces.length > MAX_SHADED ? 0 : Math.round(100 * Math.max(LIGHT[2] - light, 0));
    const last = runs.at(-1);
    if (last?.role === role && last.shade === shade) last.faces.push(k);
    else runs.push({ role, shade, faces: [k] });
  }
  return runs.flatMap(({ role, shade, faces }) => {
    const shapes = faces.map((k) => sheet.shapes[k]);
    const ids = faces.map((k) => sheet.ids?.[k] ?? "");
    const weights = faces.map(() => Math.min(shade / 100, 1));
    /** @type {Mark[]} */
    const marks = [{ role, style: styles[role], shapes, ids }];
    return shade ? [...marks, { role: "shadow", style: styles.shadow, shapes, weights }] : marks;
  });
}

/** A binary space partition: all that lies behind a face's plane comes before it. @param {Point[][]} faces */
function farToNear(faces) {
  const normals = faces.map(normalOf);
  const sizes = normals.map((normal) => Math.hypot(...normal));
  const middles = faces.map(([a, b, c]) => a.map((value, axis) => (value + b[axis] + c[axis]) / 3));
  const span = faces.flat(2).reduce((most, value) => Math.max(most, 2 * Math.abs(value)), 0);
  const thin = THIN * span;
  const all = [...faces.keys()];
  const order = all.filter((k) => sizes[k] <= thin * span);
  const waiting = [{ group: all.filter((k) => sizes[k] > thin * span), ordered: false }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { group, ordered } = next;
    if (ordered || group.length < 2) {
      order.push(...group);
      continue;
    }
    const [first] = group;
    const towardsEye = (normals[first][2] < 0 ? -1 : 1) / sizes[first];
    /** @param {number} k */
    const height = (k) => dot(minus(middles[k], middles[first]), normals[first]) * towardsEye;
    const level = group.filter((k) => Math.abs(height(k)) <= thin);
    // The sheet's first face is its bottom, so from behind that the layers are reversed.
    if (normals[0][2] < 0) level.reverse();
    waiting.push(
      { group: group.filter((k) => height(k) > thin), ordered: false },
      { group: level, ordered: true },
      { group: group.filter((k) => height(k) < -thin), ordered: false },
    );
  }
  return order;
}

/** @param {Point[]} face */
const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));

/** @param {Point} a @param {Point} b */
const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** @param {Point} a @param {Point} b */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @param {Point} a @param {Point} b */
const cross = ([x, y, z], [u, v, w]) => [y * w - z * v, z * u - x * w, x * v - y * u];
