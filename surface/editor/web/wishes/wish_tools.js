// Adds, moves and deletes pins, brush strokes and wished edges.

import { sidesOf } from "../editing/bend.js";
import { isOffMap, OFF_THE_MAP, ontoMap } from "../editing/map_bounds.js";
import { apart, distanceToSegment, nearest } from "../painting/geometry.js";

/** @import { Editor } from "../editing/editor.js" */
/** @import { Pane } from "../editing/pane.js" */
/** @import { Point, Wishes } from "../types.js" */

const BRUSH_PIXELS = 7;
// The tour passes through every city, so a stroke that covered one could never hold.
const CITY_CLEARANCE_PIXELS = BRUSH_PIXELS + 3;
const STROKE_STEP_PIXELS = 4;

/** @param {Editor} editor @param {Partial<Wishes>} changes */
export function withWishes({ state }, changes) {
  return { ...state, wishes: { ...state.wishes, ...changes } };
}

/** @param {Editor} editor @param {Pane} pane @param {Point} at @param {number} reach */
export function pinNear(editor, pane, at, reach) {
  const places = pane.viewport.toScreen(editor.state.wishes.pins.map(({ place }) => place));
  return nearest(places, (place) => apart(place, at), reach);
}

/** @param {Editor} editor @param {Pane} pane @param {Point} at @param {boolean} inside */
export function addPin(editor, pane, at, inside) {
  const pin = { place: pane.viewport.snapped(at), inside };
  if (isOffMap(editor.state, pin.place)) return editor.toolbar.notify(OFF_THE_MAP);
  editor.commit(withWishes(editor, { pins: [...editor.state.wishes.pins, pin] }));
}

/** @param {Editor} editor @param {Pane} pane @param {number} pin */
export function dragPin(editor, pane, pin) {
  const { pins } = editor.state.wishes;
  return editor.hold((to) =>
    withWishes(editor, {
      pins: pins.with(pin, {
        ...pins[pin],
        place: ontoMap(editor.state, pane.viewport.snapped(to)),
      }),
    })
  );
}

/**
 * The brush lifts where it would touch a city, so one drag may leave several strokes.
 * @param {Editor} editor @param {Pane} pane @param {Point} start @param {boolean} inside
 */
export function brush(editor, pane, start, inside) {
  const { viewport } = pane;
  const cities = viewport.toScreen(pane.places);
  const radius = Number((BRUSH_PIXELS / viewport.measure().scale).toPrecision(2));
  /** @type {Point[][]} */
  const strokes = [[]];
  const onMap = (/** @type {Point} */ at) => ontoMap(editor.state, viewport.snapped(at));
  let last = start;
  return editor.hold((to) => {
    if (apart(last, to) >= STROKE_STEP_PIXELS) {
      const stroke = strokes[strokes.length - 1];
      if (cities.some((city) => distanceToSegment(city, last, to) < CITY_CLEARANCE_PIXELS)) {
        strokes.push([]);
      } else {
        if (!stroke.length) stroke.push(onMap(last));
        stroke.push(onMap(to));
      }
      last = to;
    }
    const painted = strokes.filter((path) => path.length).map((path) => ({
      path: [...path],
      radius,
      inside,
    }));
    return withWishes(editor, { regions: [...editor.state.wishes.regions, ...painted] });
  });
}

/** The nearest edge that is drawn or wished. @param {Editor} editor @param {Pane} pane @param {Point} at @param {number} reach */
export function edgeNear(editor, pane, at, reach) {
  const { required, forbidden } = editor.state.wishes;
  const candidates = pane.answer?.drawing.marks.find(({ role }) => role === "candidate")?.shapes ??
    [];
  const chosen = sidesOf(pane.answer?.triangles ?? []).map(({ ends }) => ends);
  const edges = [...required, ...forbidden, ...chosen, .../** @type {number[][]} */ (candidates)];
  const cities = pane.viewport.toScreen(pane.places);
  return edges[nearest(edges, ([a, b]) => distanceToSegment(at, cities[a], cities[b]), reach)];
}

/**
 * A wished edge is set free. Any other gets the wish that changes the tour.
 * @param {Editor} editor @param {Pane} pane @param {number[]} ends
 */
export function toggleEdge(editor, pane, ends) {
  const edge = ends.toSorted((a, b) => a - b);
  const { required, forbidden } = editor.state.wishes;
  /** @param {number[]} other */
  const differs = (other) => String(other) !== String(edge);
  const sides = sidesOf(pane.answer?.triangles ?? []);
  const onTour = sides.some((side) => side.triangles.length === 1 && !differs(side.ends));
  /** @type {Partial<Wishes>} */
  let changes = onTour ? { forbidden: [...forbidden, edge] } : { required: [...required, edge] };
  if (![...required, ...forbidden].every(differs)) {
    changes = { required: required.filter(differs), forbidden: forbidden.filter(differs) };
  }
  editor.commit(withWishes(editor, changes));
}

/** Deletes the pin, stroke or wished edge at a point. False if there is none. @param {Editor} editor @param {Pane} pane @param {Point} at @param {number} reach */
export function deleteWish(editor, pane, at, reach) {
  const { pins, regions, required, forbidden } = editor.state.wishes;
  const { viewport } = pane;
  /** @param {Point[]} path */
  const distanceTo = (path) => {
    const drawn = viewport.toScreen(path);
    return Math.min(
      ...drawn.map((point, k) => distanceToSegment(at, point, drawn[k + 1] ?? point)),
    );
  };
  /** @param {number[]} ends */
  const distanceToEdge = (ends) => distanceTo(ends.map((city) => pane.places[city]));
  const { scale } = viewport.measure();
  const found = /** @type {const} */ ([
    ["pins", pins, pinNear(editor, pane, at, reach)],
    [
      "regions",
      regions,
      nearest(regions, ({ path, radius }) => distanceTo(path) - radius * scale, reach / 2),
    ],
    ["required", required, nearest(required, distanceToEdge, reach / 2)],
    ["forbidden", forbidden, nearest(forbidden, distanceToEdge, reach / 2)],
  ]).find(([, , index]) => index >= 0);
  if (!found) return false;
  const [name, wishes, index] = found;
  editor.commit(withWishes(editor, { [name]: wishes.toSpliced(index, 1) }));
  return true;
}
