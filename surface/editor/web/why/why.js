// Why: the editor's mode in which pointing tells a price. The host has found every price and
// written every sentence, so this only chooses among them.

import { Overlay } from "./overlay.js";
import { WhyPanel } from "./panel.js";
import { byPrice, citiesOf, partAt, partCalled, partName } from "./parts.js";
import { reachOf } from "../editing/city_tool.js";
import { withWishes } from "../wishes/wish_tools.js";

/** @import { Editor } from "../editing/editor.js" */
/** @import { Point } from "../types.js" */
/** @import { Choice, Statement, WhyFound, WhyReport } from "./types.js" */

// Where not every part is priced, the host is asked for one on which the pointer rests this long.
const REST_MS = 350;
/** @type {Record<string, ["edges" | "triangles", number]>} */
const STEPS = {
  ArrowRight: ["edges", 1],
  ArrowLeft: ["edges", -1],
  ArrowDown: ["triangles", 1],
  ArrowUp: ["triangles", -1],
};

export class Why {
  /** @type {Choice} */
  choice = { about: "", rank: 1, sent: 0 };
  /** The part under the pointer, which is shown in place of the choice. */
  pointed = "";
  /** The prices on screen: null unless they are of the cities on screen. @type {WhyFound | null} */
  found = null;
  /** Where the host leaves it to the visitor, whether they have switched Why on. */
  switchedOn = false;
  /** Why the cities that were typed name no part. */
  complaint = "";
  restTimer = 0;
  epoch = "";

  /** @param {Editor} editor @param {HTMLElement} place For the panel. */
  constructor(editor, place) {
    this.editor = editor;
    this.place = place;
    this.switchedOn = Boolean(editor.data.why);
    this.pane = editor.panes[0];
    this.overlay = new Overlay(this.pane);
    this.panel = new WhyPanel(this);
    const { svg, viewport } = this.pane;
    svg.addEventListener("pointermove", (event) => {
      if (!this.found || event.buttons || event.pointerType === "touch" || viewport.gliding) return;
      this.point(partAt(this.found, this.pane.screen, viewport.pointer(event), reachOf(event)));
    });
    svg.addEventListener("pointerleave", () => this.point(""));
    svg.addEventListener("focus", () => this.isOn && editor.toolbar.update());
    svg.addEventListener("dblclick", () => this.makeWish());
    this.panel.root.onkeydown = (event) => {
      if (event.target !== this.panel.typed) editor.root.onkeydown?.(event);
    };
  }

  get isOn() {
    const { offersWhy, why } = this.editor.data;
    return offersWhy ? this.switchedOn : Boolean(why);
  }

  get lastRank() {
    const most = this.editor.data.why?.lastRank ?? 1;
    return this.found?.allRanked ? this.found.ranks.length + 1 : most;
  }

  /** The part that is spoken of. */
  get part() {
    const { about, rank } = this.choice;
    const part = this.pointed || (rank === 1 ? about : "");
    return citiesOf(part).every((city) => city < (this.found?.names.length ?? 0)) ? part : "";
  }

  get hint() {
    if (this.pane.svg.matches(":focus-visible")) {
      return "Arrows go through edges and triangles, the cheapest first. Enter makes a wish.";
    }
    if (citiesOf(this.choice.about).length === 1) return "Click another city, for their edge.";
    return "Point at a triangle or an edge for its price. Click to keep it shown.";
  }

  /** @param {boolean} on */
  switchTo(on) {
    if (on === this.switchedOn || !this.editor.data.offersWhy) return;
    this.switchedOn = on;
    this.choose("");
    this.editor.paint(false);
  }

  /** Follows the editor's state and the host's data. It is called at each move of a drag. */
  update() {
    const { editor, pane, isOn } = this;
    const { why, epoch } = editor.data;
    const current = editor.hostIsCurrent && pane.version === editor.version;
    const found = (isOn && current && why?.found) || null;
    // The host's choice counts once it has received ours. A new epoch may never receive it.
    if (why && current && (why.choice.sent >= this.choice.sent || epoch !== this.epoch)) {
      this.choice = why.choice;
      this.epoch = epoch;
    }
    editor.root.classList.toggle("priced", Boolean(found));
    if (!isOn) this.panel.root.remove();
    else if (this.panel.root.parentNode !== this.place) this.place.append(this.panel.root);
    if (found !== this.found) {
      if (!found) this.pointed = "";
      this.found = found;
      this.overlay.showRelief(found);
      this.panel.showLegend(found, why?.styles ?? {});
      if (!found) this.overlay.clearChoice();
    }
    if (isOn) this.show();
  }

  show() {
    const { found, editor: { data: { why } } } = this;
    const statement = this.statement();
    this.panel.update(this, statement);
    if (!(found && why)) return;
    const rival = found.rivals[statement.rival ?? -1];
    this.overlay.showChoice(found, why.styles, citiesOf(this.part), rival);
  }

  /** @returns {Statement} */
  statement() {
    const { found, part, choice: { rank }, editor: { data: { why }, hostIsCurrent } } = this;
    /** @param {string} sentence */
    const only = (sentence, fact = "") => ({ sentence, fact });
    if (!hostIsCurrent) return only("Prices follow once this is solved.");
    const unreceived = (why?.choice.sent ?? 0) < this.choice.sent;
    const pending = !why || why.busy || unreceived;
    const waiting = pending ? "Finding prices…" : "The search ended before this was priced.";
    if (!found) return only(why?.note || waiting);
    if (this.complaint) return only(this.complaint);
    if (part) {
      const cities = citiesOf(part);
      const known = found.parts[part];
      if (known && cities.length === 1) return only(`${known.fact}.`);
      if (known) return { ...known, sentence: known.sentence || waiting };
      const name = cities.map((city) => found.names[city]).join("–");
      const kind = ["City", "Edge", "Triangle"][cities.length - 1];
      return only(found.whole ? found.noCandidate : "Finding its price…", `${kind} ${name}`);
    }
    if (rank === 1) return only(found.summary || waiting);
    if (found.ranks[rank - 2]) return found.ranks[rank - 2];
    if (found.allRanked) return only("There are no more tours.");
    return only(pending ? "Finding the next-best tours…" : "The search ended before this tour.");
  }

  /** @param {string} part */
  point(part) {
    if (part === this.pointed) return;
    this.pointed = part;
    this.complaint = "";
    clearTimeout(this.restTimer);
    if (part && this.found && !this.found.whole && !this.found.parts[part]) {
      this.restTimer = setTimeout(() => this.report(), REST_MS);
    }
    this.show();
  }

  /** Two cities in turn choose the edge between them. @param {Point} at @param {PointerEvent} event */
  tap(at, event) {
    if (!this.found) return;
    const part = partAt(this.found, this.pane.screen, at, reachOf(event));
    const ends = [part, this.choice.about].map(citiesOf);
    this.choose(ends.every(({ length }) => length === 1) ? partName(ends.flat()) : part);
  }

  /** @param {string} about */
  choose(about, rank = 1) {
    this.choice = { ...this.choice, about, rank };
    this.pointed = this.complaint = "";
    this.report();
    this.show();
    this.editor.toolbar.update();
  }

  /** Again for the next of those that tie. */
  chooseLeastCertain() {
    const edges = this.found?.leastCertain ?? [];
    this.choose(edges[(edges.indexOf(this.choice.about) + 1) % edges.length] ?? "");
  }

  /** @param {string} text */
  chooseTyped(text) {
    if (!this.found) return;
    this.choose(partCalled(this.found, text));
    if (text.trim() && !this.choice.about) {
      this.complaint = "Name two or three of these cities, with commas between them.";
      this.show();
    }
  }

  /** @param {number} step */
  stepRank(step) {
    this.choose("", Math.max(1, Math.min(this.choice.rank + step, this.lastRank)));
  }

  /** Whether the key was one of Why's. In Present the arrows turn the slides. @param {KeyboardEvent} event */
  onKey({ key }) {
    if (!this.found || document.documentElement.classList.contains("presenting")) return false;
    if (key === "Enter") this.makeWish();
    else if (key === "Escape") this.choose("");
    else if (key in STEPS) {
      const [kind, step] = STEPS[key];
      const parts = byPrice(this.found, kind);
      const place = parts.indexOf(this.choice.about);
      this.choose(parts.at(place < 0 ? Math.min(step, 0) : (place + step) % parts.length) ?? "");
    } else return false;
    return true;
  }

  /** Wishes the part that is spoken of to the other side, as one undo step. */
  makeWish() {
    const { editor } = this;
    const { wish } = this.statement();
    if (!wish) return;
    const cities = citiesOf(this.part);
    const { wishes } = editor.state;
    const { places } = editor;
    const place = [0, 1].map((axis) => cities.reduce((sum, k) => sum + places[k][axis], 0) / 3);
    const changes = wish === "required" || wish === "forbidden"
      ? { [wish]: [...wishes[wish], cities] }
      : { pins: [...wishes.pins, { place, inside: wish === "inside" }] };
    this.choose("");
    editor.commit(withWishes(editor, changes));
    // The button is now disabled, and would take Ctrl-Z with it.
    this.pane.svg.focus({ preventScroll: true });
  }

  report() {
    const { model, data: { epoch, version } } = this.editor;
    clearTimeout(this.restTimer);
    this.choice = { ...this.choice, sent: Math.max(Date.now(), this.choice.sent + 1) };
    /** @type {WhyReport} */
    const report = { ...this.choice, on: this.isOn, pointed: this.pointed, epoch, version };
    model.set("why", report);
    model.save_changes();
  }
}
