// Adds, moves and deletes cities.

import { withCityAdded, withCityDeleted } from "./bend.js";
import { isOffMap, OFF_THE_MAP, ontoMap } from "./map_bounds.js";
import { apart, nearest } from "../painting/geometry.js";
import { withoutCity } from "../wishes/wishes.js";

/** @import { Editor } from "./editor.js" */
/** @import { Pane } from "./pane.js" */
/** @import { City, Point } from "../types.js" */

/** @type {Record<string, number>} */
const GRAB_REACH = { mouse: 11, pen: 14, touch: 24 };
const NEW_CITY = -1;
// A tap this near a city, as a share of the reach, is on it.
const ON_A_CITY = 0.4;

/** @param {PointerEvent} event */
export function reachOf(event) {
  return GRAB_REACH[event.pointerType] ?? GRAB_REACH.mouse;
}

/** @param {Pane} pane @param {Point} at @param {number} reach */
export function cityNear(pane, at, reach) {
  return nearest(pane.viewport.toScreen(pane.places), (place) => apart(place, at), reach);
}

/** @param {Editor} editor @param {Pane} pane @param {Point} at @param {PointerEvent} event */
export function addCity(editor, pane, at, event) {
  const { state, data } = editor;
  if (!state.measure || state.cities.length >= data.maxCities) return;
  if (cityNear(pane, at, ON_A_CITY * reachOf(event)) >= 0) return;
  const [x, y] = pane.viewport.snapped(at);
  if (isOffMap(state, [x, y])) return editor.toolbar.notify(OFF_THE_MAP);
  const places = [...editor.places, [x, y]];
  editor.commit(
    { ...state, cities: [...state.cities, [NEW_CITY, x, y]] },
    (answer) => withCityAdded(answer, places),
  );
}

/** @param {Editor} editor @param {number} city */
export function deleteCity(editor, city) {
  const { state, places } = editor;
  if (city < 0 || !state.measure) return;
  const next = {
    ...state,
    cities: state.cities.toSpliced(city, 1),
    wishes: withoutCity(state.wishes, city),
  };
  editor.commit(next, (answer) => withCityDeleted(answer, places, city));
}

/** @param {Editor} editor @param {Pane} pane @param {number} city @param {Point} offset From the pointer to the city, in pixels. */
export function dragCity(editor, pane, city, offset = [0, 0]) {
  const { state } = editor;
  if (city < 0 || !state.measure) return null;
  return editor.hold((to) => {
    const [x, y] = ontoMap(state, pane.viewport.snapped([to[0] + offset[0], to[1] + offset[1]]));
    return {
      ...state,
      cities: state.cities.with(city, /** @type {City} */ ([state.cities[city][0], x, y])),
    };
  }, city);
}
