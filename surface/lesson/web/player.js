// Plays the lesson in any host: which step is open, on whose cities, and what the buttons and keys do.

import { BrowserSolver } from "../../editor/web/solving/solver.js";
import { Attempt, NO_PLAYER } from "./attempt.js";
import { ChapterCards } from "./chapters.js";
import { Panel } from "./panel.js";
import { Progress } from "./progress.js";
import { download, snapshot } from "./snapshot.js";

/** @import { Setup, Lesson } from "./types.js" */
/** @typedef {ConstructorParameters<typeof BrowserSolver>[0] | string} Assets Or why there are none. */

/**
 * @typedef {object} App The services that the app, and no other host, gives the player.
 * @property {(own: boolean) => void} chooseCities Stores whether the visitor's own cities are used.
 * @property {(steps: string[]) => void} wantSetups Asks for these steps' setups on those cities.
 * @property {(page: string) => boolean} open Opens a page of the app, and says whether it could.
 */

/**
 * @typedef {object} Delivery What a host sends the player, each part as soon as it is ready.
 * @property {Record<string, Setup>} [examples]
 * @property {Record<string, Setup | string>} [own] A text says why a step keeps its example.
 * @property {Assets} [solver]
 */

/** How many steps each key moves. A clicker sends arrows or page keys. @type {Record<string, number>} */
const CLICKER = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

export class LessonPlayer {
  progress = new Progress();
  /** @type {Record<string, Setup>} */
  examples = {};
  /** @type {Record<string, Setup | string>} */
  own = {};
  usesOwn = false;
  /** The attempt on each setup, so that a step is found as it was left. @type {WeakMap<Setup, Attempt>} */
  attempts = new WeakMap();
  /** @type {Attempt | undefined} */
  attempt;
  /** @type {PromiseWithResolvers<Assets>} */
  assets = Promise.withResolvers();
  /** @type {Promise<BrowserSolver | string> | undefined} */
  solver;

  /** @param {Lesson} lesson @param {App} [app] */
  constructor(lesson, app) {
    this.lesson = lesson;
    this.app = app;
    this.step = lesson.contents;
    this.panel = new Panel(lesson, (move) => this.play(move));
    this.root = this.panel.root;
    const { parts } = this.panel;
    this.chapters = new ChapterCards(parts.chapters, lesson);
    parts.save.onclick = () => this.savePicture();
    parts.back.onclick = () => this.move(-1);
    parts.next.onclick = () => this.move(1);
    parts.steps.onchange = () => this.open(parts.steps.value);
    parts.hinter.onclick = () => this.play(() => this.attempt && (this.attempt.hinted = true));
    parts.show.onclick = () => this.showAnswer();
    parts.again.onclick = () => this.restart();
    parts.example.onclick = () => this.chooseCities(false);
    parts.own.onclick = () => this.chooseCities(true);
    this.root.onclick = (event) => this.follow(event);
    addEventListener("keydown", (event) => this.press(event));
  }

  /** Opens the step in the address. With none the player stays, at first on the chapters. */
  openAddress() {
    const asked = new URLSearchParams(location.search).get("step") ?? this.step.name;
    const { addresses, steps } = this.lesson;
    this.open(asked && (Object.hasOwn(addresses, asked) ? addresses[asked] : steps[0].name));
  }

  /** @param {Delivery} delivery */
  receive({ examples, own, solver }) {
    this.examples = { ...examples, ...this.examples };
    this.own = { ...own, ...this.own };
    if (solver !== undefined) this.assets.resolve(solver);
    this.refresh();
  }

  /** @param {string} name */
  open(name) {
    const { steps, contents } = this.lesson;
    this.step = steps.find((step) => step.name === name) ?? contents;
    if (this.step !== contents) this.progress.note(this.step.name);
    this.refresh();
    this.root.querySelector(".words")?.scrollTo(0, 0);
    if (this.root.getBoundingClientRect().top < 0) this.root.scrollIntoView();
  }

  /** The visitor's own setup, the reason why there is none, or nothing as yet. */
  get ownSetup() {
    return this.usesOwn && this.step.takesOwn ? this.own[this.step.name] : "";
  }

  /** Shows the open step, with the attempt that belongs to its setup. */
  refresh() {
    const { step, ownSetup, attempt: before, progress } = this;
    const setup = typeof ownSetup === "string" ? this.examples[step.name] : ownSetup;
    this.attempt = setup && this.attempts.get(setup);
    if (setup && !this.attempt) {
      this.attempt = this.begin(setup);
      this.attempt.explained = progress.outcomes[step.name] === "done";
    }
    if (this.attempt !== before) before?.finishShowing();
    if (step === this.lesson.contents) this.chapters.show(this.examples, progress);
    else if (!step.task) {
      progress.list(this.panel.parts.missed, this.lesson.steps, () => {
        this.attempts = new WeakMap();
        this.refresh();
      });
    }
    this.redraw(this.attempt !== before);
    this.writeAddress();
    if (this.usesOwn) this.askForSetups();
  }

  /** Asks for the open step's setup and the next one's, so that Next seldom waits. */
  askForSetups() {
    const { steps } = this.lesson;
    const coming = steps.slice(Math.max(steps.indexOf(this.step), 0)).filter((s) => s.takesOwn);
    const lacking = coming.slice(0, 2).map(({ name }) => name).filter((name) => !this.own[name]);
    if (lacking.length) this.app?.wantSetups(lacking);
  }

  /** Downloads the open step's picture as SVG. */
  savePicture() {
    const { title, work, chapters, missed } = this.panel.parts;
    const shown = [work, chapters, missed].find(({ hidden }) => !hidden);
    if (shown) download(`lesson-${this.step.name || "chapters"}.svg`, snapshot(title, shown));
  }

  writeAddress() {
    const address = new URL(location.href);
    if (this.step.name) address.searchParams.set("step", this.step.name);
    else address.searchParams.delete("step");
    if (!this.root.isConnected || address.href === location.href) return;
    try {
      history.replaceState(history.state, "", address);
    } catch { /* A sandboxed frame may not, and the lesson works without. */ }
  }

  /** @param {Setup} setup */
  begin(setup) {
    const { step } = this;
    /** @type {Attempt} */
    const attempt = new Attempt(step, setup, {
      note: (outcome) => this.progress.note(step.name, outcome),
      redraw: () => attempt === this.attempt && this.redraw(),
      solver: () =>
        this.solver ??= this.assets.promise.then((assets) =>
          typeof assets === "string" ? assets : new BrowserSolver(assets)
        ),
    });
    this.attempts.set(setup, attempt);
    return attempt;
  }

  restart() {
    if (!this.attempt) return;
    this.attempt.finishShowing();
    this.attempt = this.begin(this.attempt.setup);
    this.redraw(true);
  }

  showAnswer() {
    this.restart();
    this.attempt?.show();
    this.redraw();
  }

  /** @param {() => unknown} move */
  play(move) {
    this.attempt?.finishShowing();
    move();
    this.redraw();
  }

  redraw(fresh = false) {
    const { panel, step, attempt, ownSetup, usesOwn } = this;
    panel.showSteps(step, this.progress.outcomes);
    panel.parts.source.hidden = !(this.app && step.takesOwn);
    panel.parts.example.ariaPressed = `${!usesOwn}`;
    panel.parts.own.ariaPressed = `${usesOwn}`;
    panel.parts.remark.textContent = typeof ownSetup === "string" ? ownSetup : "";
    panel.showWords(step, attempt, Boolean(this.app));
    const example = this.examples[step.name];
    if (attempt) panel.showPicture(attempt, fresh);
    else if (example) panel.showStandIn(new Attempt(step, example, NO_PLAYER));
    panel.showKey();
  }

  /** @param {number} by */
  move(by) {
    const screens = [this.lesson.contents, ...this.lesson.steps];
    this.open((screens[screens.indexOf(this.step) + by] ?? this.step).name);
  }

  /** @param {boolean} own */
  chooseCities(own) {
    this.usesOwn = own;
    this.app?.chooseCities(own);
    this.refresh();
  }

  /** @param {MouseEvent} event */
  follow(event) {
    const { step, page } = /** @type {Element} */ (event.target).closest("a")?.dataset ?? {};
    if (event.ctrlKey || event.metaKey) return;
    if (step || (page && this.app?.open(page))) event.preventDefault();
    if (!step) return;
    const wasMissed = this.panel.parts.missed.contains(/** @type {Node} */ (event.target));
    this.open(step);
    if (wasMissed) this.restart();
  }

  /** Handles a clicker. Forward shows the answer first, so a lecturer can ask the hall. @param {KeyboardEvent} event */
  press(event) {
    const by = CLICKER[event.key];
    const inField = /** @type {Element} */ (event.target).closest("input, textarea");
    if (!by || !this.root.isConnected || event.altKey || event.metaKey || event.ctrlKey) return;
    if (inField && event.key.startsWith("Arrow")) return;
    event.preventDefault();
    if (by > 0 && this.step.hint && this.attempt?.explained === false) this.showAnswer();
    else this.move(by);
  }
}
