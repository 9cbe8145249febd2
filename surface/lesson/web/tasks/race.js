// The task `speed` of chapters/bounds.py: four encodings' searches, in the player of Compare's Search.

import { htmlElement, setText } from "../../../editor/web/dom.js";
import { SearchPlayer } from "../../../editor/web/search/player.js";
import { Sketch, written } from "../sketch.js";
import { reducedMotion } from "../stage.js";

/** @import { SearchData } from "../../../editor/web/search/player.js" */
/** @import { TaskMaker } from "../types.js" */
/** @typedef {{name: string, gap: number, lps: number, finished: boolean, seconds: number}} Score */

const GIVEN = "flow";

/** @param {Score} score */
function lpsOf({ lps, finished }) {
  return `${finished ? "" : "over "}${lps} LP${lps === 1 ? "" : "s"}`;
}

/** The task of guessing the slowest encoding. Each one's button plays its search. @type {TaskMaker<{scores: Score[], player: SearchData}>} */
function race({ scores, player: data }, say) {
  const most = Math.max(...scores.map(({ lps }) => lps));
  /** @param {number} k */
  const only = (k) => ({ ...data, searches: [data.searches[k]] });
  const element = htmlElement("div", null, { className: "race" });
  const row = htmlElement("div", element, { className: "scores" });
  // The player tells how long its search is, so that one is given, and the others are to guess.
  let chosen = scores.findIndex(({ name }) => name === GIVEN);
  const revealed = new Set([scores[chosen]]);
  const player = new SearchPlayer(only(chosen));
  // The lesson has a control named Step already.
  player.slider.ariaLabel = "LP";
  element.append(player.root);
  let isAnswered = false;

  /** @param {number} k */
  function choose(k) {
    const score = scores[k];
    const values = { name: score.name, lps: lpsOf(score) };
    if (isAnswered) say.done("watch", values);
    else if (score.lps === most) say.done("done", values);
    else say.wrong("fewer", values);
    isAnswered ||= score.lps === most;
    for (const one of isAnswered ? scores : [score]) revealed.add(one);
    chosen = k;
    player.stop();
    player.load(only(k));
    player.goTo(player.lastStep, []);
    if (!reducedMotion.matches) player.play();
  }

  const cards = scores.map(({ name, gap }, k) => {
    const button = htmlElement("button", row, { ariaLabel: name });
    button.onclick = () => {
      choose(k);
      say.redraw();
    };
    htmlElement("span", button, { className: "name", textContent: name });
    htmlElement("span", button, { textContent: `gap ${Number((100 * gap).toPrecision(2))}%` });
    return { button, lps: htmlElement("span", button), time: htmlElement("span", button) };
  });

  return {
    element,
    draw() {
      cards.forEach(({ button, lps, time }, k) => {
        const known = revealed.has(scores[k]);
        button.ariaPressed = `${k === chosen}`;
        setText(lps, known ? lpsOf(scores[k]) : "? LPs");
        setText(time, known ? `${written(1000 * scores[k].seconds)} ms` : "");
        button.ariaDescription = [...button.children].slice(1).map((e) => e.textContent).join(" ");
      });
      return new Sketch([]);
    },
    *answer() {
      yield choose(scores.findIndex(({ lps }) => lps === most));
    },
  };
}

export const RACE = { race };
