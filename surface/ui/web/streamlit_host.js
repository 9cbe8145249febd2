// Streamlit as the editor's host. The browser's solver answers a drag where it can, and the live
// channel answers the rest and has the last word. The page hears when an edit ends.

import { solveInBrowser } from "../../editor/web/hosts/browser_host.js";
import { WidgetModel } from "../../editor/web/hosts/widget_model.js";
import { channel } from "./channel.js";
import { keepEdit } from "./keeper.js";
import { pageSolver } from "./page_solver.js";

/** @import { EditorData, Reply, Report, Request, Send } from "../../editor/web/types.js" */
/**
 * @typedef {object} Hosting What ui/embedded/editor.py adds to the editor's data.
 * @property {boolean} kept Whether these are the visitor's own cities, which the browser keeps.
 * @property {number} maxLiveCities
 * @property {number} maxColdCities Beyond this a solve starts from the last tour.
 */

// The page's rerun would slow the live answer, so it waits for that, but no longer than this.
const REPORT_WITHIN_MS = 1500;
const REPORT_AGAIN_MS = 4000;
// It would slow the painting of thousands of cities too.
const HEAVY_PAINTING_MS = 250;
const NO_CHANNEL = "No live connection: let go to solve.";

/** @extends {WidgetModel<EditorData & Hosting>} */
export class StreamlitHost extends WidgetModel {
  /** The editor outlives its page in these, so that undo and the zoom survive a visit to another. */
  el = document.createElement("div");
  side = document.createElement("div");
  /** Whether an edit has ended that the page has not been sent. */
  unreported = false;
  timer = 0;
  /** The last request that a solver took. @type {Request | null} */
  asked = null;
  /** A newer one, held back while the connection is slow. @type {Request | null} */
  waiting = null;

  /** @param {EditorData & Hosting} data @param {Send} tellPage */
  constructor(data, tellPage) {
    super({ editor: data });
    this.tellPage = tellPage;
    this.on("change:edit", () => this.editEnded());
    this.on("change:pick", () => this.tellPage("pick", this.get("pick")));
    // A visitor who only looks need not fetch it.
    for (const type of ["pointermove", "pointerdown", "focusin"]) {
      this.el.addEventListener(
        type,
        () => this.data.panes[0].inBrowser && pageSolver.start(this.data),
        true,
      );
    }
    // Whatever the visitor does elsewhere must find the page up to date.
    for (const type of ["pointerdown", "keydown"]) {
      addEventListener(type, (event) => {
        const path = event.composedPath();
        if (this.unreported && !path.includes(this.el) && !path.includes(this.side)) this.report();
      }, true);
    }
  }

  /** Whether the page has yet to take up the last edit. */
  get behind() {
    /** @type {Report | undefined} */
    const edit = this.get("edit");
    const { token, epoch, revision } = this.data;
    return edit?.token === token && edit.epoch === epoch && edit.revision > revision;
  }

  editEnded() {
    const { token, epoch, base, cities, wishes } = this.get("edit");
    if (this.data.kept) keepEdit(`${token} ${epoch}`, { base, cities, wishes });
    const heavy = cities.length > this.data.maxLiveCities;
    if (!this.unreported) this.schedule(heavy ? HEAVY_PAINTING_MS : REPORT_WITHIN_MS);
    this.unreported = true;
  }

  /** @override @param {Request} request */
  send(request) {
    const { length } = request.cities;
    if (length > this.data.maxLiveCities) return super.send(request);
    const solver = this.solverFor(request);
    this.waiting = !request.final && !solver && channel.backedUp ? request : null;
    if (this.waiting) return;
    this.asked = request;
    if (solver && (!request.final || channel.lost)) {
      return solveInBrowser(solver, this.data, request, (reply) => this.onBrowserReply(reply));
    }
    const onScreen = request.final ? request.onScreen : undefined;
    const message = { ...request, measure: undefined, onScreen };
    if (length < 3 || !channel.send(message, (reply) => this.onReply(reply))) this.onReply(null);
  }

  /** The browser's solver, if the page has found that it can answer such cities. @param {Request} request */
  solverFor({ base, cities }) {
    const { state, panes } = this.data;
    const alike = base === state.base && cities.length === state.cities.length;
    return alike && panes.every(({ inBrowser }) => inBrowser) ? pageSolver.started : null;
  }

  /** @param {Reply} reply */
  onBrowserReply(reply) {
    // A late frame of the drag must not replace the answer to its end.
    if (this.asked?.final && !reply.final) return;
    if (reply.done && reply.final) return this.onReply(reply);
    // As with the channel, it is the page that says why cities cannot be solved.
    this.trigger("msg:custom", { ...reply, refused: undefined });
  }

  /** @param {Reply | null} reply None if no answer will come. */
  onReply(reply) {
    const { asked, waiting } = this;
    if (!asked) return;
    reply ??= { version: asked.version, final: asked.final, done: true };
    // The page solves what the channel refuses, and says why if it cannot.
    const refused = channel.lost && !asked.final ? NO_CHANNEL : undefined;
    this.trigger("msg:custom", { ...reply, refused });
    if (waiting && waiting === this.waiting) this.send(waiting);
    else if (reply.done && reply.final && reply.version === asked.version) {
      // After the frame that shows the answer.
      requestAnimationFrame(() => this.unreported && this.schedule(0));
    }
  }

  report() {
    /** @type {Report} */
    const edit = this.get("edit");
    this.unreported = false;
    // With no channel to keep a tie on screen, the page's solve must.
    const tour = channel.lost || edit.cities.length > this.data.maxColdCities ? edit.tour : null;
    this.tellPage("edit", { ...edit, tour, sent: Date.now() });
    this.schedule(REPORT_AGAIN_MS);
  }

  /** A report is repeated until the page has it, since a broken connection drops it in silence. @param {number} ms */
  schedule(ms) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.behind && this.el.isConnected) this.report();
      else this.unreported = false;
    }, ms);
  }
}
