// Lengths, areas, inside and outside, for an editor's cities. As problem/embedding.py and inside.py.

import { coordinates, EARTH_KM, fromMinutes, ruleOf } from "../editing/distances.js";
import { distanceToSegment, turn } from "../painting/geometry.js";
import { ON_EDGE, SAME_AREA, SUM_NOISE } from "./tolerances.js";

/** @import { Complex } from "./complex.js" */
/** @import { City, Measure, Point } from "../types.js" */
/** @typedef {{path: Point[], radius: number, inside: boolean}} Stroke A region, or a pin as one. */
/** @typedef {{triangles: number[], pastRim: boolean}} Cover */

const KM_A_DEGREE = (EARTH_KM * Math.PI) / 180;

export class Plane {
  /** @param {Measure} measure @param {City[]} cities */
  constructor(measure, cities) {
    this.measure = measure;
    this.rule = ruleOf(measure);
    this.points = cities.map((city) => coordinates(measure, city));
    // The editor's map holds still in a drag, but a solve's is fitted to the cities as they are.
    this.project = measure.projection
      ? fittedMap(this.points, measure.projection.minutes)
      : (/** @type {Point} */ point) => point.slice(0, 2);
    this.places = this.points.map(this.project);
    this.span = frameOf(this.places).span;
    this.isFlat = this.points.every((point) => point[2] === this.points[0][2]);
    this.areaUnit = measure.projection ? KM_A_DEGREE ** 2 : 1;
    this.areaNoise = SAME_AREA * this.span ** 2 * this.areaUnit;
  }

  /** Where a place of the editor's lies here. @param {Point} place */
  fromEditor([x, y]) {
    return this.project(coordinates(this.measure, [-1, x, y]));
  }

  /** @param {number[]} ends */
  length([a, b]) {
    return this.rule(this.points[a], this.points[b]);
  }

  /** @param {number[]} triangle */
  area(triangle) {
    const [a, b, c] = triangle.map((city) => this.places[city]);
    const doubled = Math.abs(turn(a, b, c));
    const isFlat = doubled <= SUM_NOISE * Math.abs((b[0] - a[0]) * (c[1] - a[1]));
    return isFlat ? 0 : (doubled / 2) * this.areaUnit;
  }

  /** By the shoelace formula. @param {number[]} ring */
  ringArea(ring) {
    const [first, ...rest] = ring.map((city) => this.places[city]);
    const doubled = sum(rest.slice(1).map((corner, k) => turn(first, rest[k], corner)));
    return (Math.abs(doubled) / 2) * this.areaUnit;
  }

  /** The triangles that a stroke touches. On an edge, it touches both sides. @param {Complex} complex @param {Stroke} stroke @returns {Cover} */
  cover(complex, { path, radius }) {
    const reach = radius + ON_EDGE * this.span;
    const edges = complex.edges.filter(({ ends }) => this.touches(ends, path, reach));
    const touched = new Set(edges.flatMap(({ triangles }) => triangles));
    if (!edges.length) {
      const around = complex.sides.findIndex((sides) =>
        this.encloses(sides.map(({ ends }) => ends), path[0])
      );
      if (around >= 0) touched.add(around);
    }
    return {
      triangles: [...touched].sort((s, t) => s - t),
      pastRim: !touched.size || edges.some(({ triangles }) => triangles.length === 1),
    };
  }

  /** Whether an edge comes within `reach` of a path. @param {number[]} ends @param {Point[]} path @param {number} reach */
  touches(ends, path, reach) {
    const a = this.places[ends[0]];
    const b = this.places[ends[1]];
    return path.some((c, k) => {
      const d = path[k + 1] ?? c;
      for (let axis = 0; axis < 2; axis++) {
        if (Math.min(a[axis], b[axis]) > Math.max(c[axis], d[axis]) + reach) return false;
        if (Math.max(a[axis], b[axis]) < Math.min(c[axis], d[axis]) - reach) return false;
      }
      const crosses = Math.sign(turn(a, b, c)) * turn(a, b, d) < 0 &&
        Math.sign(turn(c, d, a)) * turn(c, d, b) < 0;
      return crosses || [[a, c, d], [b, c, d], [c, a, b], [d, a, b]]
        .some(([point, start, end]) => distanceToSegment(point, start, end) <= reach);
    });
  }

  /** Whether a ray to the right crosses an odd number of the edges. @param {number[][]} edges @param {Point} place */
  encloses(edges, place) {
    const crossed = edges.filter((ends) => {
      const a = this.places[ends[0]];
      const b = this.places[ends[1]];
      if ((a[1] > place[1]) === (b[1] > place[1])) return false;
      return (turn(place, a, b) > 0) === (b[1] > a[1]);
    });
    return crossed.length % 2 === 1;
  }
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** The lowest corner and the longer side of the box round the places. @param {Point[]} places */
export function frameOf(places) {
  const axes = [0, 1].map((axis) => places.map((place) => place[axis]));
  const low = axes.map((values) => Math.min(...values));
  return { low, span: Math.max(...axes.map((values, axis) => Math.max(...values) - low[axis])) };
}

/** Equirectangular, or round a pole, as `Projection`. @param {Point[]} points @param {boolean} minutes */
function fittedMap(points, minutes) {
  /** @param {Point} point */
  const degrees = (point) => (minutes ? point.map(fromMinutes) : point);
  /** @param {number} angle */
  const inOneTurn = (angle) => (angle % 360 < 0 ? (angle % 360) + 360 : angle % 360);
  const latitudes = points.map((point) => degrees(point)[0]);
  const around = points.map((point) => inOneTurn(degrees(point)[1])).sort((a, b) => a - b);
  const gaps = around.map((longitude, k) => (around[k + 1] ?? around[0] + 360) - longitude);
  const widest = Math.max(...gaps);
  const west = around[gaps.indexOf(widest)] + widest / 2;
  const middle = ((Math.min(...latitudes) + Math.max(...latitudes)) * Math.PI) / 360;
  const squeeze = Math.max(Math.cos(middle), 0.05);
  const hemisphere = Number(Math.min(...latitudes) > 0) - Number(Math.max(...latitudes) < 0);
  const pole = widest < 180 ? hemisphere : 0;
  const degree = Math.PI / 180;
  return (/** @type {Point} */ point) => {
    const [latitude, longitude] = degrees(point);
    if (pole) {
      const radius = (2 * Math.sin(((90 - pole * latitude) * degree) / 2)) / degree;
      return [radius * Math.sin(longitude * degree), -pole * radius * Math.cos(longitude * degree)];
    }
    return [inOneTurn(longitude - west) * squeeze, latitude];
  };
}
