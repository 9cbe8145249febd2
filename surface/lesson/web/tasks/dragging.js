// The tasks whose cities are dragged, and solved again by HiGHS in the browser.

import { totalLength } from "../../../editor/web/editing/distances.js";
import { frameAround } from "../../../editor/web/painting/viewport.js";
import { check } from "../../../editor/web/solving/checker.js";
import { mix, range, Sketch, sum, written } from "../sketch.js";

/** @import { Verdict } from "../../../editor/web/solving/checker.js" */
/** @import { PaneRequest, SolveRequest } from "../../../editor/web/solving/solver.js" */
/** @import { City, Point } from "../../../editor/web/types.js" */
/** @import { Setup, Feedback, TaskMaker } from "../types.js" */
/** @typedef {{state: Pick<SolveRequest, "cities" | "wishes" | "measure">, pane: PaneRequest}} Draggable */

const SHOWN_MOVES = 6;
const ROOM_TO_DRAG = 0.05;

/** @param {Setup & Draggable} setup @param {Feedback} say @param {(verdict: Verdict) => void} judge */
function dragger({ places: first, candidates, triangles, state, pane }, say, judge) {
  const places = [...first];
  const editor = `lesson ${pane.drop}`;
  /** @returns {City[]} */
  const cities = () => places.map(([x, y], city) => [city, x, y]);
  let version = 0;
  const dragged = {
    verdict: check(places.length, triangles),
    /** False while the surface on screen is that of earlier places. */
    solved: true,

    /** @param {number} city @param {Point} to @param {number[][]} [known] The optimum there. */
    put(city, to, known) {
      places[city] = to;
      version += 1;
      dragged.solved = Boolean(known);
      if (known) judge(dragged.verdict = check(places.length, known));
    },

    /** @param {Point[]} extent */
    sketch(extent) {
      const { verdict, solved } = dragged;
      const length = totalLength(
        state.measure,
        cities(),
        verdict.boundary.map((leg) => [...leg, 1]),
      );
      const sketch = new Sketch(places, extent).candidates(version ? [] : candidates);
      const [left, bottom, right, top] = sketch.frame;
      return sketch.surface(verdict).faults(verdict.violations).cities(true).with({
        tally: {
          length: solved ? written(length) : "…",
          sum: sum(verdict.fans.map(({ euler }) => euler)),
        },
        targets: range(places.length).map((city) => ({
          name: `city ${city + 1}`,
          shape: [city],
          move([x, y]) {
            const within = [Math.max(left, Math.min(x, right)), Math.max(bottom, Math.min(y, top))];
            dragged.put(city, within);
            solve(version);
          },
        })),
      });
    },
  };

  /** @param {number} asked */
  async function solve(asked) {
    const solver = await say.solver();
    if (asked !== version) return;
    if (typeof solver === "string") return refuse(solver);
    solver.ask({
      ...state,
      editor,
      version,
      final: true,
      cities: cities(),
      panes: [{ ...pane, onScreen: dragged.verdict.triangles }],
    }, ({ answer, refused }) => {
      if (refused) return refuse(refused);
      if (!answer?.triangles.length) return;
      dragged.verdict = check(places.length, answer.triangles);
      dragged.solved = asked === version && !answer.awaited;
      if (dragged.solved) judge(dragged.verdict);
      say.redraw();
    });
  }

  /** @param {string} reason */
  function refuse(reason) {
    say.open("refused", { reason });
    say.redraw();
  }

  return dragged;
}

/** @type {TaskMaker<Draggable & {answer: {city: number, place: Point, triangles: number[][]}}>} */
function dragToBowtie(setup, say) {
  const { places, answer: { city, place, triangles } } = setup;
  const dragged = dragger(setup, say, ({ fans, tour }) => {
    const bowtie = fans.findIndex(({ euler }) => euler > 1) + 1;
    const missed = fans.findIndex(({ euler }) => euler < 1) + 1;
    if (tour) say.wrong("tour");
    else say.done("done", { bowtie, missed });
  });
  const [[x], [, y]] = [place, places[city]];
  return {
    draw() {
      const { fans, tour } = dragged.verdict;
      const odd = fans.filter(({ euler }) => euler !== 1);
      return dragged.sketch([...places, place, [x - y, 0], [x + y, 0]])
        .dots("selected", tour ? [city] : [])
        .labels("note", odd.map(({ city, euler }) => [city, `χ = ${euler}`]));
    },
    *answer() {
      for (const k of range(SHOWN_MOVES)) {
        yield dragged.put(city, mix(places[city], place, k / SHOWN_MOVES));
      }
      dragged.put(city, place, triangles);
    },
  };
}

/** @type {TaskMaker<Draggable>} */
function playground(setup, say) {
  const dragged = dragger(setup, say, () => say.open());
  const [left, bottom, right, top] = frameAround(setup.places);
  const room = ROOM_TO_DRAG * Math.max(right - left, top - bottom);
  const extent = [[left - room, bottom - room], [right + room, top + room]];
  return { draw: () => dragged.sketch(extent).tree(dragged.verdict) };
}

export const DRAGGING = { dragToBowtie, playground };
