// The wishes that an editor holds.

/** @import { Wishes } from "./types.js" */

/** @type {Wishes} */
export const NO_WISHES = {
  pins: [],
  regions: [],
  required: [],
  forbidden: [],
  goal: "length",
  area_weight: 0,
  min_area: null,
  max_area: null,
};

/** Its edges go with it, and later cities move up. @param {Wishes} wishes @param {number} city @returns {Wishes} */
export function withoutCity(wishes, city) {
  /** @param {number[][]} edges */
  const renumbered = (edges) =>
    edges.filter((ends) => !ends.includes(city)).map((ends) =>
      ends.map((end) => (end > city ? end - 1 : end))
    );
  return {
    ...wishes,
    required: renumbered(wishes.required),
    forbidden: renumbered(wishes.forbidden),
  };
}
