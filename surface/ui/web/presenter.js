// Present mode, by the P key or a button, and the keys that go through a talk.
// presenting.css says what it shows, and ui/session/presenting.py opens the stops.

import { htmlElement, setText } from "../../editor/web/dom.js";
import { freeze, thawWhenDrawn, uncover } from "./still_frame.js";

/** @import { Mounting } from "../../editor/web/types.js" */

/**
 * @typedef {object} PresenterData
 * @property {string} token Names the session.
 * @property {number} stops How many the talk has.
 * @property {number | null} stop The one that is open, from 0.
 * @property {string} title
 * @property {boolean} takesKeys False where the page has its own use for the arrow keys.
 * @property {number | null} request The last request for a stop that has been served.
 * @property {boolean} complete False while the page waits for a job, with a stand-in for its picture.
 * @property {number} started How often "Present the talk" has been pressed.
 * @property {Record<"app" | "main" | "skeleton" | "table", string>} selectors
 */

const TYPING =
  "input:not([type=range], [type=checkbox], [type=radio]), textarea, [contenteditable]";
/** @type {Record<string, number>} */
const CLICKER = { PageDown: 1, PageUp: -1 };
/** @type {Record<string, number>} */
const ARROWS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const BOTTOM_MARGIN = 10;
const MIN_PICTURE = 200;

/** @type {Presenter | undefined} */
let presenter;

/** @param {Mounting<PresenterData>} mounting */
export function mountPresenter(mounting) {
  presenter ??= new Presenter(mounting);
  presenter.update(mounting);
}

class Presenter {
  /** The stop that has been asked for and is yet to come. @type {{stop: number, request: number} | null} */
  wanted = null;
  resizes = new ResizeObserver(() => requestAnimationFrame(() => this.fitPicture()));

  /** @param {Mounting<PresenterData>} mounting */
  constructor(mounting) {
    this.page = mounting;
    this.button = htmlElement("button", null, {
      className: "surface-present",
      textContent: "Present",
      title: "Only the picture and its point (P). The arrow keys then go through your talk.",
      ariaPressed: "false",
      onclick: () => this.present(),
    });
    this.heading = htmlElement("div", null, { className: "stop-heading" });
    this.title = htmlElement("h3", this.heading);
    this.count = htmlElement("span", this.heading);
    // First among the page's controls for a keyboard, as they are on the screen.
    this.find("app")?.prepend(this.button, this.heading);
    addEventListener("keydown", (event) => this.step(event, CLICKER), true);
    addEventListener("keydown", (event) => this.onKey(event));
    addEventListener("pointerup", () => setTimeout(() => this.releaseFocus()));
  }

  get presenting() {
    return document.documentElement.classList.contains("presenting");
  }

  /** The page's own, which comes before its copy in a still frame. @param {keyof PresenterData["selectors"]} name */
  find(name) {
    return document.querySelector(this.page.data.selectors[name]);
  }

  /** @param {Mounting<PresenterData>} mounting */
  update(mounting) {
    const { data } = mounting;
    const before = this.page.data;
    this.page = mounting;
    if (data.token === before.token && data.started > before.started) this.present(true);
    setText(this.title, data.title);
    this.title.style.setProperty("--characters", `${Math.max(data.title.length, 1)}`);
    setText(this.count, data.title ? `${(data.stop ?? 0) + 1} / ${data.stops}` : "");
    document.documentElement.classList.toggle("at-a-stop", Boolean(data.title));
    this.watchPicture();
    if (this.wanted?.request === data.request) this.wanted = null;
    const main = this.find("main");
    if (this.wanted) this.ask();
    else if (data.complete && main) thawWhenDrawn(main, data.selectors.skeleton);
  }

  /** @param {boolean} [wanted] */
  present(wanted) {
    const on = document.documentElement.classList.toggle("presenting", wanted);
    this.button.ariaPressed = `${on}`;
    if (!on) uncover();
    this.releaseFocus();
    this.watchPicture();
    // The charts are sized by script.
    dispatchEvent(new Event("resize"));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (this.isForSomethingElse(event)) return;
    if (event.key === "p" || event.key === "P") this.present();
    if (event.key === "Escape") this.present(false);
    const slides = event.target instanceof HTMLInputElement && event.target.type === "range";
    if (!event.defaultPrevented && !slides) this.step(event, ARROWS);
  }

  /** @param {KeyboardEvent} event */
  isForSomethingElse({ target, ctrlKey, metaKey, altKey }) {
    const typing = `${TYPING}, ${this.page.data.selectors.table}`;
    return ctrlKey || metaKey || altKey || (target instanceof Element && target.closest(typing));
  }

  /** @param {KeyboardEvent} event @param {Record<string, number>} keys */
  step(event, keys) {
    const { stops, stop, takesKeys } = this.page.data;
    const talking = this.presenting && stops > 0 && takesKeys;
    if (!talking || !(event.key in keys) || this.isForSomethingElse(event)) return;
    event.preventDefault();
    event.stopPropagation();
    const from = this.wanted?.stop ?? stop;
    const to = from === null ? 0 : from + keys[event.key];
    const main = this.find("main");
    if (to < 0 || to >= stops || !main) return;
    this.wanted = { stop: to, request: Date.now() };
    freeze([main, this.heading]);
    this.ask();
  }

  /** It is asked again after a change of page, which drops what the old page was sent. */
  ask() {
    this.page.setStateValue("wanted", { token: this.page.data.token, ...this.wanted });
  }

  /** A control that was clicked would otherwise keep the arrow keys. */
  releaseFocus() {
    const focused = document.activeElement;
    const holdsKeys = focused instanceof HTMLElement && focused.matches("button, input");
    if (this.presenting && holdsKeys && !focused.matches(TYPING)) focused.blur();
  }

  watchPicture() {
    this.resizes.disconnect();
    const stage = document.querySelector(".st-key-stage");
    if (this.presenting && stage) this.resizes.observe(stage);
  }

  /** Gives the picture the height that the words and controls leave. */
  fitPicture() {
    const stage = document.querySelector(".st-key-stage");
    const pictures = [...stage?.querySelectorAll(".surface-canvas") ?? []];
    const boxes = pictures.map((picture) => picture.getBoundingClientRect());
    if (!stage || !boxes.length || !this.presenting) return;
    const rows = new Set(boxes.map(({ top }) => Math.round(top / MIN_PICTURE))).size;
    const spare = innerHeight - BOTTOM_MARGIN - stage.getBoundingClientRect().bottom;
    const height = Math.max(Math.floor(boxes[0].height + spare / rows), MIN_PICTURE);
    document.documentElement.style.setProperty("--presented-height", `${height}px`);
  }
}
