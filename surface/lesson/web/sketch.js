// One state of a task: what is drawn, what can be clicked, and the controls under the picture.

import { apart, locate } from "../../editor/web/painting/geometry.js";
import { frameAround } from "../../editor/web/painting/viewport.js";

/** @import { Verdict, Violation } from "../../editor/web/solving/checker.js" */
/** @import { Corner, Mark, Point, Style } from "../../editor/web/types.js" */
/** @import { Values } from "./types.js" */
/** @typedef {Omit<Mark, "style"> & {restyle?: Partial<Style>}} Sketched */
/** @typedef {{name: string, shape: number[], act?: () => void, move?: (to: Point) => void}} Target */
/** @typedef {{label: string, value: number, max: number, move: (to: number) => void, release?: () => void}} Slider */
/** @typedef {{role: string, point: number, text: string, room: Point}} Caption */

const ARROW_GAP = 26;
// With more cities than this, marks get finer and the cities lose their numbers.
const ROOMY_CITIES = 45;

export class Sketch {
  /** @type {Sketched[]} */
  marks = [];
  /** @type {Caption[]} */
  captions = [];
  /** @type {Target[]} */
  targets = [];
  /** @type {Record<string, () => void>} */
  buttons = {};
  /** @type {Slider | null} */
  slider = null;
  /** Called as the picture is dragged, with the pixels moved. @type {((right: number, down: number) => void) | null} */
  turn = null;
  /** @type {Values} */
  tally = {};
  /** What some roles mean here, in place of the usual. An empty text leaves one out. @type {Record<string, string>} */
  legend = {};
  /** Whether a drag clicks each target that it passes. */
  sweeps = false;
  /** Whether points move smoothly from where the last sketch had them. */
  glides = false;
  /** Whether marks are painted in the order given. Otherwise faces go under lines, dots and text. */
  layered = false;

  /** @param {Point[]} places The cities. @param {Point[]} extent */
  constructor(places, extent = places) {
    this.size = places.length;
    this.points = [...places];
    this.frame = frameAround(extent);
    this.fineness = Math.min(1, Math.sqrt(ROOMY_CITIES / this.size));
  }

  /** Adds a point, and returns its number. @param {Point} place */
  at(place) {
    return this.points.push(place) - 1;
  }

  /** @param {string} role @param {Corner[][]} shapes @param {Partial<Sketched>} more */
  add(role, shapes, more = {}) {
    if (shapes.length) this.marks.push({ role, shapes, ...more });
    return this;
  }

  /** @param {string} role @param {Corner[]} corners */
  dots(role, corners) {
    return this.add(role, corners.map((corner) => [corner]));
  }

  /** @param {string} role @param {[Corner, string | number][]} entries @param {Partial<Style>} [restyle] */
  labels(role, entries, restyle) {
    const texts = entries.map(([, text]) => `${text}`);
    return this.add(role, entries.map(([corner]) => [corner]), { texts, restyle });
  }

  /** @param {string} role @param {Point} place @param {string} text */
  text(role, place, text) {
    return this.labels(role, [[this.at(place), text]]);
  }

  /**
   * A text that belongs to a part of the picture. It never steps aside as a label does, but shrinks
   * to fit its room.
   * @param {string} role @param {Point} place @param {string} text @param {Point} room Width and height.
   */
  caption(role, place, text, room) {
    this.captions.push({ role, point: this.at(place), text, room });
    return this;
  }

  /** Arrows that stop short of both ends. @param {string} role @param {Corner[][]} pairs @param {Partial<Sketched>} [more] */
  arrows(role, pairs, more) {
    const shapes = pairs.map((pair) => {
      const [from, to] = pair.map((corner) => locate(corner, this.points));
      const gap = Math.min(0.25, ARROW_GAP / apart(from, to));
      return [this.at(mix(from, to, gap)), this.at(mix(to, from, gap))];
    });
    return this.add(role, shapes, more);
  }

  cities(numbered = false) {
    const all = range(this.size);
    this.add("city", all.map((city) => [city]), { ids: all.map((city) => `${city + 1}`) });
    if (numbered && this.size <= ROOMY_CITIES) this.labels("name", all.map((k) => [k, k + 1]));
    return this;
  }

  /** @param {number[][]} triangles */
  candidates(triangles) {
    return this.add("candidate", triangles.flatMap(legsOf));
  }

  /** @param {Verdict} verdict */
  surface({ triangles, boundary }) {
    return this.add("surface", triangles, { ids: triangles.map(nameOf) }).add("boundary", boundary);
  }

  /** Adds the dual tree. A link bends at its edge's middle, to keep to its two triangles. @param {Verdict} verdict */
  tree({ triangles, edges }) {
    const glued = edges.filter((edge) => edge.triangles.length > 1);
    const halves = glued.flatMap((edge) => edge.triangles.map((triangle) => [triangle, edge.ends]));
    return this.add("tree", halves).dots("tree_node", triangles);
  }

  /** @param {Violation[]} violations */
  faults(violations) {
    for (const { kind, rule, cities, triangles } of violations) {
      if (rule === "tree") this.add("bad_face", triangles);
      if (rule === "manifold") this.add("bad_edge", [cities]);
      if (rule === "euler") this.dots(kind === "bowtie" ? "bowtie" : "missed", cities);
    }
    return this;
  }

  /** Cities, edges or triangles to click. @param {number[][]} shapes @param {(shape: number[], k: number) => void} act */
  offer(shapes, act) {
    shapes.forEach((shape, k) => {
      const name = `${["city", "edge", "triangle"][shape.length - 1]} ${nameOf(shape)}`;
      this.targets.push({ name, shape, act: () => act(shape, k) });
    });
    return this;
  }

  /** @param {(city: number) => void} act */
  offerCities(act) {
    return this.offer(range(this.size).map((city) => [city]), ([city]) => act(city));
  }

  /** @param {Partial<Sketch>} parts */
  with(parts) {
    return Object.assign(this, parts);
  }
}

/** @param {number} count */
export function range(count) {
  return [...Array(count).keys()];
}

/** @param {number[]} cities */
export function nameOf(cities) {
  return cities.map((city) => city + 1).sort((a, b) => a - b).join("-");
}

/** @param {number[][]} shapes @param {number[]} shape */
export function includes(shapes, shape) {
  return shapes.some((other) => other.length === shape.length && isPart(shape, other));
}

/** @param {number[]} part @param {number[]} whole */
export function isPart(part, whole) {
  return part.every((city) => whole.includes(city));
}

/** @param {number[][]} shapes @param {number[]} shape */
export function toggled(shapes, shape) {
  return includes(shapes, shape) ? shapes.filter((s) => !isPart(shape, s)) : [...shapes, shape];
}

/** The edges of a closed ring of cities. @param {number[]} ring */
export function legsOf(ring) {
  return ring.map((city, k) => [city, ring[(k + 1) % ring.length]]);
}

/** @param {Point} from @param {Point} to @param {number} share */
export function mix(from, to, share) {
  return from.map((value, axis) => value + share * (to[axis] - value));
}

/** A place, moved to the left of the way from a to b. @param {Point} place @param {Point} a @param {Point} b @param {number} far */
export function aside([x, y], a, b, far) {
  const share = far / (apart(a, b) || 1);
  return [x + share * (a[1] - b[1]), y + share * (b[0] - a[0])];
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((a, b) => a + b, 0);
}

/** @param {number[][]} distances @param {number[][]} edges */
export function lengthOf(distances, edges) {
  return sum(edges.map(([a, b]) => distances[a][b]));
}

/** The edges that two triangles share. @param {Verdict} verdict */
export function innerEdges({ edges }) {
  return edges.filter(({ triangles }) => triangles.length === 2);
}

/** A number as the lesson prints it. @param {number} value */
export function written(value) {
  const rounded = Math.abs(value) < 10 ? value.toPrecision(3) : value.toFixed(1);
  return `${Number(rounded)}`.replace("-", "−");
}

/** @param {number} share A multiple of 1/24. */
export function fraction(share) {
  const whole = [1, 2, 3, 4, 6, 8, 12].find((n) => Math.round(24 * share) % (24 / n) === 0) ?? 24;
  return `${Math.round(share * whole)}${whole > 1 ? `/${whole}` : ""}`;
}
