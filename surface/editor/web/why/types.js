// What a host and the editor exchange for Why. editor/why_data.py writes it.
// A part is a triangle, an edge or a city, named by its cities from 1 in rising order: "3-7-9".

/** @import { Mark, Style } from "../types.js" */

/**
 * @typedef {object} Choice
 * @property {string} about The chosen part, or nothing.
 * @property {number} rank The chosen runner-up, or 1 for none.
 * @property {number} sent When the editor reported it, or 0.
 */

/**
 * @typedef {object} Statement What is said of a part or of a runner-up.
 * @property {string} fact
 * @property {string} sentence Empty while the price is not known.
 * @property {number | null} [rival] Its place in `rivals`.
 * @property {number | null} [price] Null unless it is known and finite.
 * @property {"inside" | "outside" | "required" | "forbidden" | null} [wish] The one that flips it.
 */

/** @typedef {{gained: number[][], lost: number[][], region: number[][]}} Rival */

/**
 * @typedef {object} WhyFound
 * @property {boolean} whole Whether every part is priced unasked.
 * @property {string} summary
 * @property {string} scope
 * @property {string} noCandidate Said of a part that the complex lacks.
 * @property {string[]} leastCertain
 * @property {string[]} names The cities'.
 * @property {number[][]} triangles Those that can be pointed at.
 * @property {number[][]} edges
 * @property {Record<string, Statement>} parts
 * @property {Statement[]} ranks From the second on.
 * @property {boolean} allRanked
 * @property {Rival[]} rivals
 * @property {(Mark & {prices?: (number | "inf")[]})[]} shades
 * @property {Mark[]} signs
 * @property {{text: string, styles: Style[]}[]} legend
 */

/**
 * @typedef {object} WhyData It is of the answer in the same EditorData.
 * @property {Choice} choice
 * @property {string} note Why there are no prices.
 * @property {boolean} busy Whether more are being sought.
 * @property {number} lastRank
 * @property {Record<string, Style>} styles
 * @property {WhyFound | null} found
 */

/** @typedef {Choice & {on: boolean, pointed: string, epoch: string, version: number}} WhyReport */

export {};
