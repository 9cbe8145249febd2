// Tasks in which the learner draws a tour, city by city.

import { turn } from "../../../editor/web/painting/geometry.js";
import { check, walk } from "../../../editor/web/solving/checker.js";
import { isPart, legsOf, lengthOf, Sketch, written } from "../sketch.js";

/** @import { Point } from "../../../editor/web/types.js" */
/** @import { Setup, Feedback, TaskMaker } from "../types.js" */

/** @param {Point[]} places @param {number[]} leg @param {number[]} other */
export function cross(places, leg, other) {
  const [a, b, c, d] = [...leg, ...other].map((city) => places[city]);
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

/** The other two legs that keep a tour in one piece. @param {number[][]} legs */
function swapped([[a, b], [c, d]]) {
  return [[a, c], [b, d]];
}

/** Draws a tour click by click. On a finished tour, a click goes back to that city.
 @param {Setup} setup @param {Feedback} say @param {(legs: number[][]) => void} finish */
function pen({ places }, say, finish) {
  /** @type {number[]} */
  let path = [];
  /** @type {number[][]} */
  const earlier = [];
  const isClosed = () => path.length === places.length;
  const legs = () => legsOf(path).slice(0, isClosed() ? undefined : -1);

  /** @param {number[]} cities */
  function setPath(cities) {
    path = cities;
    if (isClosed()) finish(legs());
    else say.open();
  }

  /** A change that Undo takes back. @param {number[]} cities */
  function edit(cities) {
    earlier.push(path);
    setPath(cities);
  }

  /** @param {number} city */
  function visit(city) {
    if (isClosed() && city === path[0]) return;
    if (city === path.at(-1)) return edit(path.slice(0, -1));
    if (isClosed()) return edit(path.slice(0, path.indexOf(city) + 1));
    if (path.includes(city)) return say.open("visited", { left: places.length - path.length });
    const added = path.length ? [[path[path.length - 1], city]] : [];
    if (path.length === places.length - 1) added.push([city, path[0]]);
    for (const leg of added) {
      const crossed = legs().find((other) => cross(places, leg, other));
      const pair = crossed && [leg, crossed];
      if (pair) return say.wrong("crossing", {}, { bad_edge: pair, missing: swapped(pair) });
    }
    edit([...path, city]);
  }

  return {
    legs,
    path: () => path,
    isClosed,
    /** @param {Sketch} sketch */
    offer: (sketch) =>
      sketch.dots("selected", isClosed() ? [] : path.slice(-1)).cities().offerCities(visit)
        .with({ buttons: { Undo: () => setPath(earlier.pop() ?? []) } }),
    /** @param {number[]} tour */
    *trace(tour) {
      for (const k of tour.keys()) yield edit(tour.slice(0, k + 1));
    },
  };
}

/** @type {TaskMaker} */
function uncrossedTour(setup, say) {
  const { places, distances, triangles } = setup;
  const size = places.length;
  const { boundary } = check(size, triangles);
  const best = written(lengthOf(distances, boundary));
  const drawn = pen(setup, say, (legs) => {
    const [pair] = legs.flatMap((leg, k) => legs.slice(k + 1).map((other) => [leg, other]))
      .filter((pair) => cross(places, swapped(pair)[0], swapped(pair)[1]))
      .sort((a, b) => lengthOf(distances, swapped(a)) - lengthOf(distances, swapped(b)));
    const marks = { link: pair ?? [], shortcut: pair ? swapped(pair) : [] };
    say.done("done", { length: written(lengthOf(distances, legs)), best }, marks);
  });
  return {
    draw() {
      const length = written(lengthOf(distances, drawn.legs()));
      const sketch = new Sketch(places).add("surface", drawn.isClosed() ? [drawn.path()] : []);
      return drawn.offer(sketch.add("boundary", drawn.legs()))
        .with({
          legend: { surface: "inside", boundary: "tour", shortcut: "crossed", link: "uncrossed" },
          tally: { visited: drawn.path().length, size, length },
        });
    },
    answer: () => drawn.trace(walk(size, boundary) ?? []),
  };
}

/** @type {TaskMaker<{answer: number[]}>} */
function shorterTour(setup, say) {
  const { places, distances, candidates, triangles, answer } = setup;
  const { boundary } = check(places.length, triangles);
  const toBeat = lengthOf(distances, boundary);
  const best = written(toBeat);
  /** @param {number[]} leg */
  const isNew = (leg) => !candidates.some((triangle) => isPart(leg, triangle));
  const drawn = pen(setup, say, (legs) => {
    const length = lengthOf(distances, legs);
    const values = { length: written(length), best };
    if (length < toBeat * (1 - 1e-9)) say.done("done", values);
    else say.wrong(legs.some(isNew) ? "longer" : "grey", values);
  });
  return {
    draw() {
      const legs = drawn.legs();
      const sketch = new Sketch(places).candidates(candidates)
        .add("sheet", drawn.isClosed() ? [drawn.path()] : [], { restyle: { opacity: 0.2 } })
        .add("diagonal", boundary, { restyle: legs.length ? { dashed: true } : { width: 5 } })
        .add("boundary", legs.filter((leg) => !isNew(leg))).add("missing", legs.filter(isNew));
      return drawn.offer(sketch)
        .with({
          legend: { diagonal: "to beat", boundary: "your legs", missing: "new leg" },
          tally: { length: written(lengthOf(distances, legs)), best },
        });
    },
    answer: () => drawn.trace(answer),
  };
}

export const TOURS = { uncrossedTour, shorterTour };
