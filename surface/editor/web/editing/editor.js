// The editor. It owns the cities and their history, and always has a surface to show on them.

import { HostClient } from "./host_client.js";
import { htmlElement } from "../dom.js";
import { listen } from "../painting/gestures.js";
import { Pane } from "./pane.js";
import { Toolbar } from "./toolbar.js";
import { ViewSync } from "./view_sync.js";
import { Why } from "../why/why.js";
import { WishPanel } from "../wishes/wish_panel.js";
import { drawWishes, NO_WISHES } from "../wishes/wishes.js";

/** @import { Answer, EditorData, EditorState, HostModel, Mark, Point } from "../types.js" */
/** @typedef {{state: EditorState, answers: (Answer | null)[]}} Moment */

const UNDO_STEPS = 200;
// Each step holds a surface, so the history of a large instance is shorter.
const CITIES_IN_HISTORY = 400000;
// Moves closer together than this are one motion, during which a claim would only flicker.
const REST_MS = 110;

export class Editor {
  /** @type {Moment[]} */
  past = [];
  /** @type {Moment[]} */
  future = [];
  /** The state in the middle of a drag. @type {EditorState | null} */
  held = null;
  heldCity = -1;
  /** Answers for versions before this one are of other cities, or other settings. */
  oldestUsable = 0;
  /** The last version that moved a city, which changes the area. */
  citiesMovedIn = 0;
  lastMoveAt = 0;
  inMotion = false;
  restTimer = 0;
  solvedInDrag = 0;
  paintingDue = false;
  paintedBase = "";
  /** Why the host could not solve a version. */
  problem = { version: -1, words: "" };

  /** @param {HostModel} model @param {HTMLElement} side @param {HTMLElement} whyPlace */
  constructor(model, side, whyPlace = side) {
    /** @type {EditorData} */
    const data = model.get("editor");
    this.data = data;
    this.model = model;
    this.side = side;
    /** Counts every change of what is on screen. */
    this.version = data.version;
    /** The version of the last finished edit, by which the host knows the state. */
    this.reportedVersion = data.version;
    this.state = data.state;
    this.root = htmlElement("div", null);
    const row = htmlElement("div", this.root, { className: "panes" });
    this.panes = data.panes.map((_, k) => {
      const pane = new Pane(
        row,
        k ? `Picture ${k + 1} of the same cities` : "City editor",
        () => this.shareView(pane),
      );
      return pane;
    });
    this.client = new HostClient(this);
    this.wishPanel = new WishPanel(this);
    this.why = new Why(this, whyPlace);
    this.toolbar = new Toolbar(this);
    this.view = new ViewSync(this);
    for (const pane of this.panes) {
      listen(pane.viewport, this.toolbar.handlers(pane));
      pane.viewport.onMove = () => {
        this.view.zoomed = true;
        this.view.report();
      };
    }
    this.view.fit();
  }

  get shown() {
    return this.held ?? this.state;
  }

  get places() {
    return this.shown.cities.map(([, x, y]) => [x, y]);
  }

  /** Whether the host has received all that is on screen. */
  get hostIsCurrent() {
    return this.data.version === this.reportedVersion && !this.held;
  }

  /** Whether the area and length of a pane's answer are true of the cities now. @param {Pane} pane */
  measuresHold({ version }) {
    const steady = !this.inMotion || this.heldCity < 0;
    return steady && version >= Math.max(this.citiesMovedIn, this.oldestUsable);
  }

  /** @param {EditorData} data */
  update(data) {
    const before = this.data;
    this.data = data;
    if (data.epoch !== before.epoch) {
      if (data.continues === before.epoch) this.carryOn();
      else this.takeLoaded();
    } else if (data.version > this.reportedVersion) {
      // Another view of the same model has made an edit.
      this.takeLoaded();
    }
    const otherSettings = data.settingsKey !== before.settingsKey;
    if (otherSettings) this.outdateAnswers();

    this.root.className = `surface-canvas editing ${data.height}`;
    this.root.classList.toggle("hands-on", !data.inPage);
    this.view.follow();
    const current = this.hostIsCurrent;
    data.panes.forEach(({ heading, answer }, k) => {
      const pane = this.panes[k];
      pane.readout.heading = heading;
      const place = heading ? pane.root : this.side;
      if (pane.readout.root.parentNode !== place) place.prepend(pane.readout.root);
      if (current && answer) this.adopt(pane, answer, this.version);
    });
    if (current) this.problem = { version: this.version, words: data.problem };
    if (!data.shaping) this.wishPanel.root.remove();
    else if (!this.wishPanel.root.parentNode) this.side.append(this.wishPanel.root);
    // A report on its way has nothing new to show, and painting thousands of cities takes time.
    if (current || otherSettings) this.paintUnlessGliding();
    else this.updateReadouts();
  }

  /** A new answer waits for the end of a pan or zoom, which painting it would interrupt. */
  paintUnlessGliding() {
    this.paintingDue = this.panes.some(({ viewport }) => viewport.gliding);
    if (this.paintingDue) this.updateReadouts();
    else this.paint(true);
  }

  /** The host has other cities for us. Undo brings ours back. */
  takeLoaded() {
    const { version, state } = this.data;
    const sameCities = state.base === this.state.base &&
      String(state.cities) === String(this.state.cities);
    this.reportedVersion = version;
    this.version = Math.max(this.version, version);
    this.remember();
    this.replaceState({
      state,
      answers: this.panes.map((pane) => (sameCities ? pane.answer : null)),
    });
    if (!sameCities) this.view.fit();
  }

  /** A restarted host has taken up what the browser kept, which includes just the present base. */
  carryOn() {
    const known = (/** @type {Moment} */ { state }) =>
      state.base === this.data.state.base || !state.base;
    this.past = this.past.filter(known);
    this.future = this.future.filter(known);
    this.reportedVersion = this.data.version;
    const [ours, theirs] = [this.state, this.data.state].map(({ base, cities, wishes }) =>
      JSON.stringify([base, cities, wishes])
    );
    if (ours !== theirs) this.finishEdit();
  }

  /** @param {Pane} pane @param {Answer} answer @param {number} version */
  adopt(pane, answer, version) {
    if (version < Math.max(this.oldestUsable, pane.version)) return false;
    if (answer.awaited && !answer.triangles.length && pane.answer?.triangles.length) {
      pane.setback = { version, words: answer.impossible ? answer.claim : "" };
      this.updateReadouts();
      return false;
    }
    pane.answer = answer;
    pane.version = version;
    pane.markBusy(false);
    return true;
  }

  /** An answer to a request. @param {number} k @param {Answer} answer @param {number} version */
  receive(k, answer, version) {
    if (!this.adopt(this.panes[k], answer, version)) return;
    if (version >= this.problem.version) this.problem.words = "";
    if (k === 0 && answer.proven) this.solvedInDrag += 1;
    this.paint(true);
  }

  /** @param {string} words @param {number} version */
  refuse(words, version) {
    if (version < this.oldestUsable || this.shown.cities.length < 3) return;
    this.problem = { version, words };
    this.updateReadouts();
  }

  /** One undo step. `bend` fits an answer to the new state. @param {EditorState} state @param {(answer: Answer) => Answer | null} bend */
  commit(state, bend = (answer) => answer) {
    this.remember();
    this.goTo({ state, answers: this.panes.map(({ answer }) => answer && bend(answer)) });
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  /** @param {Moment[]} from @param {Moment[]} to */
  travel(from, to) {
    const moment = this.held ? null : from.pop();
    if (!moment) return;
    to.push(this.moment());
    this.goTo(moment);
  }

  /** @param {Moment} moment */
  goTo(moment) {
    const { base, cities, measure } = moment.state;
    // A map stays where it is, even with no city on it.
    const otherPlane = base !== this.state.base || (!cities.length && !measure?.projection);
    const wasZoomed = this.view.zoomed;
    this.replaceState(moment);
    if (otherPlane) this.view.fit();
    this.finishEdit();
    if (otherPlane && wasZoomed) this.view.report();
    this.paint(false);
  }

  /** @param {Moment} moment */
  replaceState({ state, answers }) {
    this.state = state;
    this.toolbar.joining = this.toolbar.inHand = -1;
    this.toolbar.notice = "";
    this.held = null;
    this.heldCity = -1;
    this.outdateAnswers();
    this.panes.forEach((pane, k) => (pane.answer = answers[k] ?? null));
  }

  /** No answer that is on screen, or on its way, has a claim from here on. */
  outdateAnswers() {
    this.version += 1;
    this.oldestUsable = this.version;
  }

  finishEdit() {
    this.reportedVersion = this.version;
    this.client.editEnded();
  }

  moment() {
    return { state: this.state, answers: this.panes.map(({ answer }) => answer) };
  }

  remember(moment = this.moment()) {
    const steps = Math.min(
      UNDO_STEPS,
      Math.ceil(CITIES_IN_HISTORY / (moment.state.cities.length + 1)),
    );
    this.past = [...this.past.slice(-steps), moment];
    this.future = [];
  }

  /**
   * Starts a drag, which `change` turns into states. The whole of it is one undo step.
   * @param {(to: Point) => EditorState} change @param {number} city The one that it moves, if any.
   */
  hold(change, city = -1) {
    const start = this.moment();
    this.held = this.state;
    this.heldCity = city;
    this.solvedInDrag = 0;
    this.panes[0].handle.dismiss();
    if (this.panes[0].viewport.heavy) this.paint(false);
    /** @param {Point} to */
    const move = (to) => {
      if (!this.held) return;
      this.held = change(to);
      this.version += 1;
      if (city >= 0) this.citiesMovedIn = this.version;
      this.noteMove();
      this.client.askWhileHeld();
      if (city < 0) return this.paint(false);
      const { places } = this;
      for (const pane of this.panes) pane.follow(places);
      this.updateReadouts();
    };
    const drop = () => {
      if (!this.held) return;
      this.remember(start);
      this.state = this.held;
      this.held = null;
      this.heldCity = -1;
      this.inMotion = false;
      this.finishEdit();
      this.paint(false);
    };
    return { move, drop };
  }

  noteMove() {
    const now = performance.now();
    this.inMotion = now - this.lastMoveAt < REST_MS;
    this.lastMoveAt = now;
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => {
      this.inMotion = false;
      this.updateReadouts();
    }, REST_MS);
  }

  /** @param {Pane} leader */
  shareView(leader) {
    for (const pane of this.panes) pane.viewport.frame = leader.viewport.frame;
    if (this.paintingDue) return this.paint(false);
    for (const pane of this.panes) pane.place();
    this.toolbar.update();
  }

  /** @param {boolean} fade */
  paint(fade) {
    const { places, heldCity, data } = this;
    this.paintingDue = false;
    // The triangles of another instance have no place to fade from.
    if (this.paintedBase !== this.shown.base) fade = false;
    this.paintedBase = this.shown.base;
    /** @type {Mark} */
    const cities = {
      role: "city",
      style: data.styles.city,
      shapes: places.map((_, k) => [k]),
      ids: places.map((_, k) => `${k + 1}`),
    };
    const { joining, inHand } = this.toolbar;
    const joined = {
      role: "selected",
      style: data.styles.selected,
      shapes: [joining, inHand].filter((city) => city >= 0).map((city) => [city]),
    };
    const wishes = data.showsWishes ? this.shown.wishes : NO_WISHES;
    const conflict = this.hostIsCurrent ? data.shaping?.conflict?.keys ?? [] : [];
    /** @param {number} firstPoint */
    const own = (firstPoint) => {
      const { marks, points } = drawWishes(wishes, conflict, data.styles, firstPoint);
      return { marks: [...marks, cities, joined], points };
    };
    const invites = data.invitesDrag && !this.why.isOn;
    this.panes[0].handle.offer(invites && this.shown.measure && places.length >= 3 ? places : []);
    for (const pane of this.panes) {
      const onMap = data.land?.base === this.shown.base && pane.answer?.drawing.showsLand !== false;
      pane.land.show(onMap ? data.land : null);
      pane.paint(places, own, {
        heldCity,
        fade,
        fineness: pane.answer?.drawing.fineness ?? data.fineness,
      });
    }
    this.toolbar.update();
    this.updateReadouts();
  }

  updateReadouts() {
    this.root.classList.toggle("ahead", !this.hostIsCurrent);
    for (const pane of this.panes) {
      pane.markBusy(!pane.answer || pane.version !== this.version);
      pane.readout.update(pane, this);
    }
    this.wishPanel.update();
    this.why.update();
  }
}
