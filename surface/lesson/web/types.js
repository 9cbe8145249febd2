// What lesson/data.py hands the player, and what the player and a task know of each other.

/** @import { Corner, Point, Style } from "../../editor/web/types.js" */
/** @import { Sketch } from "./sketch.js" */

/**
 * @typedef {object} Step As in step.py, with its texts as HTML.
 * @property {string} name
 * @property {string} chapter
 * @property {string} title
 * @property {string} task
 * @property {string} ask
 * @property {string} ownAsk
 * @property {string} hint Empty for a step that sets no task.
 * @property {string} tally
 * @property {Record<string, string>} replies
 * @property {string} explanation
 * @property {string} derivation
 * @property {boolean} takesOwn
 * @property {string} source
 * @property {[page: string, words: string] | null} page
 */

/**
 * @typedef {object} Lesson
 * @property {Step[]} steps
 * @property {{title: string, minutes: number, summary: string, cover: string}[]} chapters
 * @property {Step} contents The first screen, which shows the chapters. Its name is empty.
 * @property {Record<string, string>} addresses
 * @property {Record<string, {colour: string, roles: string[], meaning: string}>} terms
 * @property {Record<string, string>} legend
 * @property {Record<string, Style>} styles
 */

/**
 * @typedef {object} Setup A task's cities and solved answers. Each task adds fields of its own.
 * @property {Point[]} places They span 1000, unless they can be dragged.
 * @property {number[][]} candidates
 * @property {number[][]} triangles
 * @property {number[][]} distances
 * @property {boolean} [plain] The example's trouble does not arise on these cities.
 * @property {string} [unit] What follows a length, if the cities are places.
 * @property {Values} [values] For the blanks in all of the step's texts.
 */

/** @typedef {Record<string, string | number>} Values */
/** @typedef {Record<string, Corner[][]>} Marks Shapes by their role. */
/** @typedef {(reply?: string, values?: Values, marks?: Marks) => void} Say The marks stay until the next reply. */

/**
 * @typedef {object} Feedback The functions by which a task replies to a try, and reaches the player.
 * @property {Say} open
 * @property {Say} wrong
 * @property {Say} done
 * @property {() => void} redraw For a change that no click has just made.
 * @property {() => Promise<import("../../editor/web/solving/solver.js").BrowserSolver | string>} solver Or why there is none.
 */

/**
 * @typedef {object} Task
 * @property {() => Sketch} draw
 * @property {HTMLElement} [element] A picture of its own, which is shown in place of the sketch.
 * @property {() => Generator<unknown>} [answer] Does the task from its start, with a yield after each move.
 */

/**
 * @template [More={}]
 * @typedef {(setup: Setup & More, say: Feedback) => Task} TaskMaker
 */

export {};
