// Steps through searches side by side. editor/search_player.py describes every picture and
// sentence, so this needs no solver and no server.

import { addButton, addZoomButtons, htmlElement, setText } from "../dom.js";
import { FilmScreen } from "./film.js";

/** @import { Film } from "./film.js" */
/**
 * @typedef {object} Search It has a frame for each LP, and a last one for how it ended.
 * @property {string} name
 * @property {string[]} headings
 * @property {string[]} sentences
 * @property {Film} lp
 * @property {Film} tree
 * @property {Film} chart
 */
/** @typedef {{searches: Search[], legends: Record<string, string>}} SearchData Legends are HTML. */
/**
 * @typedef {object} Side What the viewer has done to one search's pictures.
 * @property {number | null} picked The step of a node of the tree, whose LP is shown.
 * @property {number[] | null} lp_window
 * @property {number[] | null} tree_window
 */
/** @typedef {{step: number, sides: Side[]}} Position */

// A short search is played slowly enough to follow, and a long one in about this time.
const PLAY_MS = 30000;
const SLOWEST_STEP_MS = 900;
const PAGE_STEPS = 10;
/** @type {Side} */
const UNTOUCHED = { picked: null, lp_window: null, tree_window: null };

export class SearchPlayer {
  /** @type {Position} */
  position = { step: 0, sides: [] };
  /** @type {SearchPane[]} */
  panes = [];
  timer = 0;

  /** @param {SearchData} data @param {(position: Position) => void} onRest Called when the viewer stops at a position. */
  constructor(data, onRest = () => {}) {
    this.onRest = onRest;
    this.root = htmlElement("div", null, { className: "surface-canvas surface-search" });
    Object.assign(this.root, { tabIndex: 0, role: "group", ariaLabel: "Search player" });
    this.root.onkeydown = (event) => this.onKey(event);
    this.row = htmlElement("div", this.root, { className: "searches" });
    this.legend = htmlElement("div", this.root, { className: "legends" });

    const bar = htmlElement("div", this.root, { className: "bar" });
    this.playButton = addButton(bar, "Play", () => this.toggle());
    this.playButton.className = "play";
    addButton(bar, "←", () => this.moveTo(this.step - 1), "Step back");
    addButton(bar, "→", () => this.moveTo(this.step + 1), "Step forward");
    this.slider = htmlElement("input", bar, { type: "range", min: "0", ariaLabel: "Step" });
    this.slider.oninput = () => {
      this.stop();
      this.goTo(Number(this.slider.value));
    };
    this.slider.onchange = () => this.onRest(this.position);
    const zoom = htmlElement("span", bar, { className: "tree-zoom", textContent: "Trees" });
    addZoomButtons(
      zoom,
      (factor) => this.panes.forEach(({ tree }) => tree.zoom(factor)),
      () => this.panes.forEach((_, k) => this.change(k, { lp_window: null, tree_window: null })),
    );
    this.load(data);
  }

  /** The frame in which the longest search has ended. */
  get lastStep() {
    return Math.max(...this.panes.map(({ lastFrame }) => lastFrame));
  }

  /** The step on screen. The position may lie beyond, while only the first steps are known. */
  get step() {
    return Math.min(this.position.step, this.lastStep);
  }

  /** Other searches, at the same position. @param {SearchData} data */
  load({ searches, legends }) {
    this.row.replaceChildren();
    this.panes = searches.map((search, k) =>
      new SearchPane(this.row, search, (changes) => this.change(k, changes))
    );
    this.legend.innerHTML = Object.entries(legends)
      .map(([title, entries]) => `<p><strong>${title}</strong> ${entries}</p>`).join("");
    this.slider.max = `${this.lastStep}`;
    this.goTo(this.position.step, this.position.sides);
  }

  /**
   * A step past the last shows the end. Unless `sides` are given, the zoom stays and no node is picked.
   * @param {number} step @param {Side[]} sides
   */
  goTo(step, sides = this.position.sides.map((side) => ({ ...side, picked: null }))) {
    this.position = { step, sides: this.panes.map((_, k) => sides[k] ?? UNTOUCHED) };
    this.panes.forEach((pane, k) => pane.show(step, this.position.sides[k]));
    this.slider.value = this.root.dataset.step = `${this.step}`;
    this.slider.ariaValueText = this.panes.map(({ heading }) => heading.textContent).join(", ");
  }

  play() {
    if (this.timer) return;
    const first = this.position.step < this.lastStep ? this.position.step : 0;
    const stepMs = Math.min(SLOWEST_STEP_MS, PLAY_MS / this.lastStep);
    const began = performance.now();
    const advance = () => {
      // By the clock, so that a slow machine skips frames and does not fall behind.
      const due = first + Math.round((performance.now() - began) / stepMs);
      this.goTo(Math.min(due, this.lastStep));
      if (due >= this.lastStep || !this.root.isConnected) this.pause();
    };
    this.goTo(first);
    this.timer = setInterval(advance, stepMs);
    this.showPlaying();
  }

  pause() {
    this.stop();
    this.onRest(this.position);
  }

  toggle() {
    if (this.timer) this.pause();
    else this.play();
  }

  stop() {
    clearInterval(this.timer);
    this.timer = 0;
    this.showPlaying();
  }

  showPlaying() {
    this.playButton.textContent = this.playButton.ariaLabel = this.timer ? "Pause" : "Play";
  }

  /** @param {number} step */
  moveTo(step) {
    this.goTo(Math.max(0, Math.min(step, this.lastStep)));
    this.pause();
  }

  /** Picks a node of one search, or zooms it. @param {number} search @param {Partial<Side>} changes */
  change(search, changes) {
    const { step, sides } = this.position;
    this.goTo(step, sides.with(search, { ...sides[search], ...changes }));
    if ("picked" in changes || !this.timer) this.pause();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { step } = this;
    /** @type {Record<string, number>} */
    const targets = {
      ArrowLeft: step - 1,
      ArrowRight: step + 1,
      ArrowDown: step - PAGE_STEPS,
      ArrowUp: step + PAGE_STEPS,
      Home: 0,
      End: this.lastStep,
    };
    if (event.key in targets) this.moveTo(targets[event.key]);
    else if (event.key === " " && !(event.target instanceof HTMLButtonElement)) this.toggle();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}

/** One search: its heading, its three pictures and its sentence. */
class SearchPane {
  /** @param {Element} parent @param {Search} search @param {(changes: Partial<Side>) => void} onChange */
  constructor(parent, search, onChange) {
    const { name } = this.search = search;
    this.lastFrame = search.headings.length - 1;
    const root = htmlElement("div", parent, { className: "search" });
    root.dataset.search = name;
    this.heading = htmlElement("h3", root);
    this.sentence = htmlElement("p", root, { className: "sentence" });
    const pictures = htmlElement("div", root, { className: "pictures" });
    const onZoom = () => onChange({ lp_window: this.lp.window, tree_window: this.tree.window });
    const onPick = (/** @type {string} */ id) => onChange({ picked: Number(id) });
    /** @type {FilmScreen} */
    this.lp = new FilmScreen(pictures, `The LP of ${name}`, search.lp, { onZoom });
    /** @type {FilmScreen} */
    this.tree = new FilmScreen(pictures, `The tree of ${name}`, search.tree, { onZoom, onPick });
    this.chart = new FilmScreen(pictures, `The bounds of ${name}`, search.chart);
  }

  /** @param {number} step @param {Side} side */
  show(step, side) {
    const frame = Math.min(step, this.lastFrame);
    const shown = Math.min(side.picked ?? frame, frame);
    setText(this.heading, this.search.headings[shown]);
    setText(this.sentence, this.search.sentences[shown]);
    this.lp.show(shown, shown, side.lp_window);
    this.tree.show(frame, shown, side.tree_window);
    this.chart.show(frame);
  }
}
