// The search player on a Streamlit page. The page only stores the position at which it rests.

import { SearchPlayer } from "../../editor/web/search/player.js";
import { unpacked } from "../../editor/web/solving/packed.js";

/** @import { Position } from "../../editor/web/search/player.js" */
/** @import { Mounting } from "../../editor/web/types.js" */
/** @typedef {{packed: string, position: Position}} PageData */

// Steps in quick succession cause one rerun of the page.
const REPORT_AFTER_MS = 300;

/** @type {WeakMap<HTMLElement, SearchHost>} */
const hosts = new WeakMap();

/** @param {Mounting<PageData>} mounting */
export function mountSearch(mounting) {
  const host = hosts.get(mounting.parentElement) ?? new SearchHost(mounting);
  hosts.set(mounting.parentElement, host);
  host.update(mounting);
}

class SearchHost {
  /** @type {SearchPlayer | undefined} */
  player;
  packed = "";
  /** The page's position as last given, and those reported since, which it will only echo. @type {string[]} */
  known = [];
  timer = 0;

  /** @param {Mounting<PageData>} mounting */
  constructor(mounting) {
    this.mounting = mounting;
    // Whatever the visitor does elsewhere, such as saving the picture, must find the page up to date.
    addEventListener("pointerdown", (event) => {
      const { player } = this;
      if (!player?.root.isConnected || event.composedPath().includes(player.root)) return;
      if (player.timer) player.pause();
      if (this.timer) this.send(player.position);
    }, true);
    // In a talk, a click on a picture must not take the arrow keys from the stops.
    mounting.parentElement.addEventListener("pointerup", () => {
      if (document.documentElement.matches(".presenting.at-a-stop")) this.player?.root.blur();
    });
  }

  /** @param {Mounting<PageData>} mounting */
  async update(mounting) {
    this.mounting = mounting;
    const { packed, position } = mounting.data;
    if (packed !== this.packed || !this.player) {
      const data = JSON.parse(new TextDecoder().decode(await unpacked(packed)));
      if (mounting !== this.mounting) return;
      this.packed = packed;
      if (this.player) this.player.load(data);
      else this.player = new SearchPlayer(data, (rest) => this.report(rest));
    }
    const { root } = this.player;
    if (root.parentNode !== mounting.parentElement) mounting.parentElement.append(root);
    const given = keyOf(position);
    const echo = this.known.indexOf(given);
    this.known = echo < 0 ? [given] : this.known.slice(echo);
    if (echo < 0) {
      this.player.stop();
      this.player.goTo(position.step, position.sides);
    }
  }

  /** @param {Position} position */
  report(position) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(position), REPORT_AFTER_MS);
  }

  /** @param {Position} position */
  send(position) {
    clearTimeout(this.timer);
    this.timer = 0;
    this.known.push(keyOf(position));
    this.mounting.setStateValue("position", { ...position, sent: Date.now() });
  }
}

/** @param {Position} position */
function keyOf({ step, sides }) {
  return JSON.stringify([
    step,
    sides.map((side) => [side.picked, side.lp_window, side.tree_window]),
  ]);
}
