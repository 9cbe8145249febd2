// The tasks of chapters/rules.py that lie flat and need no solver.

import { apart, locate } from "../../../editor/web/painting/geometry.js";
import { check } from "../../../editor/web/solving/checker.js";
import { mix, range, Sketch, sum } from "../sketch.js";
import { chooser, drawIncidences } from "./idea.js";

/** @import { Fan, Verdict } from "../../../editor/web/solving/checker.js" */
/** @import { Point } from "../../../editor/web/types.js" */
/** @import { TaskMaker } from "../types.js" */

const UNFOLD_STOPS = 40;
const NAME_GAP = 55;

/** The violations of the tree rule, or all of them if it holds. @param {Verdict} verdict */
function firstFaults({ violations }) {
  const ofTree = violations.filter(({ rule }) => rule === "tree");
  return ofTree.length ? ofTree : violations;
}

/** @type {TaskMaker<{answer: number[][]}>} */
function mendTree(setup, say) {
  /** @param {Verdict} verdict */
  const trouble = ({ pieces, cycles }) => pieces.length + cycles;
  let before = trouble(check(setup.places.length, setup.triangles));
  const choice = chooser(setup, setup.triangles, (verdict) => {
    const fault = firstFaults(verdict).map(({ message }) => message).slice(0, 2).join(" ");
    if (setup.plain ? verdict.cycles : verdict.tour) say.done(setup.plain ? "ring" : "done");
    else if (trouble(verdict) > before) say.wrong("fault", { fault });
    else say.open("fault", { fault });
    before = trouble(verdict);
  });
  return {
    draw() {
      const { verdict } = choice;
      return choice.sketch().tree(verdict).faults(firstFaults(verdict)).cities(true)
        .with({ tally: { pieces: verdict.pieces.length, rings: verdict.cycles } });
    },
    answer: () => choice.reach(setup.answer),
  };
}

/** @type {TaskMaker} */
function countFans({ places, triangles }, say) {
  const verdict = check(places.length, triangles);
  const fullestFirst = verdict.fans.toSorted((a, b) => b.triangles.length - a.triangles.length);
  const asked = [1, 2, 0].flatMap((euler) => fullestFirst.find((fan) => fan.euler === euler) ?? []);
  /** @type {Set<Fan>} */
  const counted = new Set();
  let [fan] = asked;
  const isOver = () => asked.every((one) => counted.has(one));

  /** @param {Fan} fan */
  function count(fan) {
    const { length } = fan.triangles;
    counted.add(fan);
    return { sum: `χ = ${length} + ${fan.edges} − ${2 * length} = ${fan.euler}` };
  }

  /** @param {number} guess */
  function answer(guess) {
    if (guess !== fan.euler) {
      const values = { guess, triangles: fan.triangles.length, edges: fan.edges };
      const spokes = fan.link.flat().map((other) => [fan.city, other]);
      return say.wrong("miscounted", values, { hint: fan.triangles, better: spokes });
    }
    const values = count(fan);
    if (isOver()) return say.done("done", values);
    say.open("right", values);
    fan = asked[asked.indexOf(fan) + 1];
  }

  return {
    draw() {
      const edges = verdict.edges.filter(({ ends }) => ends.includes(fan.city));
      const known = [...counted];
      const sketch = drawIncidences(new Sketch(places).surface(verdict), edges)
        .faults(verdict.violations.filter(({ cities }) => counted.has(verdict.fans[cities[0]])))
        .dots("selected", [fan.city]).cities()
        .labels("note", known.map(({ city, euler }) => [city, `χ = ${euler}`]))
        .with({
          tally: { counted: asked.filter((f) => counted.has(f)).length, asked: asked.length },
        });
      if (isOver()) {
        return sketch.offerCities((k) => say.open("counted", count(fan = verdict.fans[k])));
      }
      for (const guess of range(4)) sketch.buttons[`χ = ${guess}`] = () => answer(guess);
      return sketch;
    },
    *answer() {
      for (const { euler } of asked) yield answer(euler);
    },
  };
}

/** @type {TaskMaker} */
function resizeTree(setup, say) {
  const { places, triangles } = setup;
  const choice = chooser(setup, triangles, (verdict) => {
    const [first] = firstFaults(verdict);
    const values = { fault: first?.message };
    if (verdict.tour) say.open("tour");
    else if (!verdict.triangles.length) say.open();
    else if (first.rule === "tree") say.wrong("fault", values);
    else if (verdict.triangles.length === triangles.length) say.open("same", values);
    else say.done("done", values);
  });

  return {
    draw() {
      const { verdict } = choice;
      return choice.sketch().tree(verdict).faults(firstFaults(verdict)).cities(true).with({
        tally: {
          triangles: verdict.triangles.length,
          edges: verdict.edges.length,
          sum: sum(verdict.fans.map(({ euler }) => euler)),
        },
      });
    },
    *answer() {
      yield choice.toggle(check(places.length, triangles).pieces[0][triangles.length - 1]);
    },
  };
}

/** The task of laying a bowtie flat. Its points are the polygon's corners, then the missed cities. @type {TaskMaker<{flat: Point[], cityAt: number[]}>} */
function polygon({ places, flat, cityAt, triangles }, say) {
  const outline = check(flat.length, triangles);
  const cities = [...cityAt, ...range(places.length).filter((city) => !cityAt.includes(city))];
  /** @param {number} city */
  const cornersOf = (city) => cityAt.filter((other) => other === city).length;
  /** @param {number | undefined} city */
  const pointsOf = (city) => [...cities.keys()].filter((k) => cities[k] === city);
  /** @type {{bowtie?: number, missed?: number}} */
  const found = {};
  const middle = locate(range(flat.length), flat);
  /** @param {Point} point */
  const outward = (point) => mix(point, middle, -NAME_GAP / (apart(point, middle) || 1));
  let stop = 0;

  /** @param {number} city */
  function pick(city) {
    const count = cornersOf(city);
    const values = { city: city + 1, count };
    if (count === 1) return say.wrong("once", values, { conflict: [pointsOf(city)] });
    found[count ? "bowtie" : "missed"] = city;
    const { bowtie, missed } = found;
    if (bowtie === undefined || missed === undefined) say.open(count ? "twice" : "never", values);
    else say.done("done", { bowtie: bowtie + 1, count: cornersOf(bowtie), missed: missed + 1 });
  }

  return {
    draw() {
      const points = cities.map((city, k) =>
        mix(places[city], flat[k] ?? places[city], stop / UNFOLD_STOPS)
      );
      const sketch = new Sketch(points, [...places, ...flat].flatMap((at) => [at, outward(at)]));
      const beside = stop < UNFOLD_STOPS;
      // The flat polygon has its numbers outside it, clear of the tree.
      const spots = points.map((point) => sketch.at(beside ? point : outward(point)));
      return sketch.surface(outline).tree(outline).cities()
        .dots("bowtie", pointsOf(found.bowtie)).dots("missed", pointsOf(found.missed))
        .labels("name", cities.map((city, k) => [spots[k], city + 1]), { beside }).with({
          slider: { label: "Lay flat", value: stop, max: UNFOLD_STOPS, move: (to) => stop = to },
          targets: cities.map((city, k) => ({
            name: `city ${city + 1}`,
            shape: [k],
            act: () => pick(city),
          })),
          glides: true,
        });
    },
    *answer() {
      while (stop < UNFOLD_STOPS) yield stop += UNFOLD_STOPS / 4;
      yield pick(cityAt.find((city) => cornersOf(city) > 1) ?? 0);
      yield pick(cities[cityAt.length]);
    },
  };
}

export const RULES = { mendTree, countFans, resizeTree, polygon };
