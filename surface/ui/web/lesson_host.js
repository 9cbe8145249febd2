// The app as the lesson's host. The player outlives its page, so a step is found as it was left.

import { LessonPlayer } from "../../lesson/web/player.js";
import { solverAssets } from "./page_solver.js";

/** @import { Mounting, Send } from "../../editor/web/types.js" */
/** @import { Delivery } from "../../lesson/web/player.js" */
/** @import { Lesson } from "../../lesson/web/types.js" */

/** @type {LessonPlayer | undefined} */
let player;
/** @type {PromiseWithResolvers<LessonPlayer>} */
const mounted = Promise.withResolvers();
/** @type {Send} */
let tellPage;
/** Names the visitor's cities, to which the player's own setups belong. */
let cities = "";
/** Numbers the last press of Example or My cities. @type {number | null} */
let choice = null;
/** The steps whose setups the page has been asked for. @type {string[]} */
let wanted = [];

addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest(".st-key-save_picture_lesson")) {
    player?.savePicture();
  }
});

mounted.promise.then(async (player) => {
  player.receive({ solver: await solverAssets().catch((error) => error.message) });
});

/** Opens a page by the app's own link, which keeps the session. A plain one would reload. @param {string} page */
function open(page) {
  const link = document.querySelector(`a[href$="/${page}"]`);
  if (link instanceof HTMLElement) link.click();
  return Boolean(link);
}

/** @param {boolean} own */
function chooseCities(own) {
  choice = Date.now();
  tellPage("choice", { own, id: choice });
}

/** @param {string[]} steps */
function wantSetups(steps) {
  if (steps.every((step) => wanted.includes(step)) && steps[0] === wanted.find(isLacking)) return;
  tellPage("wanted", wanted = steps);
}

/** @param {string} step */
function isLacking(step) {
  return !player?.own[step];
}

/** @param {Mounting<{lesson: Lesson, cities: string, own: boolean, choice: number | null}>} mounting */
export function mountLesson({ data, parentElement, setStateValue }) {
  tellPage = setStateValue;
  player ??= new LessonPlayer(data.lesson, { chooseCities, wantSetups, open });
  const arrives = player.root.parentNode !== parentElement;
  if (cities !== data.cities) player.own = {};
  cities = data.cities;
  // Until the page has stored a press, what it sends is older than what the player shows.
  if (arrives || data.choice === choice) choice = null;
  if (choice === null) player.usesOwn = data.own;
  if (arrives) {
    wanted = [];
    parentElement.append(player.root);
    player.openAddress();
  } else player.refresh();
  mounted.resolve(player);
}

/** @param {Mounting<Delivery & {cities?: string}>} mounting */
export async function deliverToLesson({ data }) {
  const player = await mounted.promise;
  player.receive(data.cities === cities ? data : { examples: data.examples });
}
