// The edges of the map, for an editor whose cities are places on the Earth.

import { frameAround } from "../painting/viewport.js";

/** @import { EditorState, Point } from "../types.js" */

export const OFF_THE_MAP = "That is beyond the edge of the map.";
// In degrees, round a lone place.
const NEIGHBOURHOOD = 5;
// A map round a pole is a disc, whose rim is the other pole.
const POLAR_RADIUS = 360 / Math.PI;

/** The nearest point of the map. @param {EditorState} state @param {Point} point */
export function ontoMap({ measure }, point) {
  if (!measure?.projection) return point;
  if (measure.projection.pole) {
    const shrink = Math.min(1, POLAR_RADIUS / Math.hypot(...point));
    return point.map((value) => value * shrink);
  }
  // The right edge is the left one again, so a city there would be measured from the other side.
  const width = 359.99 * measure.projection.squeeze;
  return [Math.max(0, Math.min(point[0], width)), Math.max(-90, Math.min(point[1], 90))];
}

/** @param {EditorState} state @param {Point} point */
export function isOffMap(state, point) {
  return String(ontoMap(state, point)) !== String(point);
}

/** The frame that fits the cities. Too few places to fit get the map that was loaded. @param {EditorState} state */
export function homeFrame({ cities, measure }) {
  const places = cities.map(([, x, y]) => [x, y]);
  const differ = () => places.some((place) => String(place) !== String(places[0]));
  if (!measure?.projection || differ()) return frameAround(places);
  const known = [...places, ...(measure.points ?? []).map((point) => point.slice(2))];
  const [x, y] = known[0] ?? [180, 0];
  const corners = [-NEIGHBOURHOOD, NEIGHBOURHOOD].map((step) => [x + step, y + step]);
  const lone = known.every((place) => String(place) === String(known[0]));
  return frameAround(lone ? corners : known);
}
