// Streamlit as the editor's host. docs/protocol.md says which solver gets a request, and when the
// page is sent a report.

import { solveInBrowser } from "../../editor/web/hosts/browser_host.js";
import { WidgetModel } from "../../editor/web/hosts/widget_model.js";
import { channel } from "./channel.js";
import { keepEdit } from "./work_store.js";
import { pageSolver } from "./page_solver.js";

/** @import { EditorData, Reply, Report, Request, Send } from "../../editor/web/types.js" */
/**
 * @typedef {object} Hosting What ui/embedded/editor.py adds to the editor's data.
 * @property {boolean} kept Whether these are the visitor's own cities, which the browser keeps.
 * @property {number} maxLiveCities
 * @property {number} maxColdCities Beyond this a solve starts from the last tour.
 */
/** @typedef {Pick<EditorData, "epoch" | "version">} Stamps */

// A lost connection drops messages in silence, so a report that the page has not accepted after this
// long is sent anyway, and again after twice as long each time.
const FIRST_TIMEOUT_MS = 1500;
const LONGEST_TIMEOUT_MS = 12000;
// The steps of a zoom or a pan cost the page one rerun, once they have rested this long.
const VIEW_REST_MS = 500;
const NO_CHANNEL = "No live connection: let go to solve.";

/** @extends {WidgetModel<EditorData & Hosting>} */
export class StreamlitHost extends WidgetModel {
  /** The editor outlives its page in these, so that undo and the zoom survive a visit to another. */
  el = document.createElement("div");
  side = document.createElement("div");
  /** Whether an edit has ended that the page has not been sent. */
  unreported = false;
  timer = 0;
  /** Runs while the page has yet to be sent the zoom and the tool. */
  viewTimer = 0;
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
    this.on("change:why", () => this.tellPage("why", this.get("why")));
    this.on("change:view", () => {
      clearTimeout(this.viewTimer);
      this.viewTimer = setTimeout(() => this.reportView(), VIEW_REST_MS);
    });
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
        if (path.includes(this.el) || path.includes(this.side)) return;
        if (this.unreported) this.report();
        if (this.viewTimer) this.reportView();
      }, true);
    }
  }

  /** Whether the page has yet to accept the last edit. */
  get behind() {
    return this.hasEditAfter(this.data);
  }

  /** @param {Stamps} accepted */
  hasEditAfter({ epoch, version }) {
    /** @type {Report | undefined} */
    const edit = this.get("edit");
    return edit?.epoch === epoch && edit.version > version;
  }

  editEnded() {
    const { epoch, base, cities, wishes } = this.get("edit");
    if (this.data.kept) keepEdit(epoch, { base, cities, wishes });
    if (!this.unreported) this.reportAfter(FIRST_TIMEOUT_MS);
    this.unreported = true;
  }

  /** @override @param {Request} request */
  send(request) {
    const { final, cities: { length } } = request;
    const solver = this.browserSolverFor(request);
    this.waiting = !final && !solver && channel.backedUp ? request : null;
    if (this.waiting) return;
    this.asked = request;
    const onReply = (/** @type {Reply | null} */ reply) => this.onReply(reply, Boolean(solver));
    if (solver) return solveInBrowser(solver, this.data, request, onReply);
    const message = {
      ...request,
      measure: undefined,
      onScreen: final ? request.onScreen : undefined,
    };
    if (length < 3 || length > this.data.maxLiveCities || !channel.send(message, onReply)) {
      onReply(null);
    }
  }

  /** The browser's solver if it is to answer this request, or else null. @param {Request} request */
  browserSolverFor({ base, cities, final }) {
    const { state, panes } = this.data;
    // The page has judged only these cities, and another count could change the complex.
    const alike = base === state.base && cities.length === state.cities.length;
    const able = alike && panes.every(({ inBrowser }) => inBrowser);
    return able && (!final || channel.lost) ? pageSolver.started : null;
  }

  /** @param {Reply | null} reply Null if no answer will come. @param {boolean} fromBrowser */
  onReply(reply, fromBrowser) {
    const { asked, waiting } = this;
    if (!asked) return;
    reply ??= { version: asked.version, final: asked.final, done: true };
    // The browser's late frame of a drag must not replace the server's answer to its end.
    if (fromBrowser && asked.final && !reply.final) return;
    // The page solves what the others refuse, and says why if it cannot.
    const unsolved = channel.lost && !fromBrowser && !asked.final;
    this.trigger("msg:custom", { ...reply, refused: unsolved ? NO_CHANNEL : undefined });
    if (waiting && waiting === this.waiting) this.send(waiting);
    else if (reply.done && reply.final && reply.version === asked.version) {
      // The page's rerun would slow the answer and its painting, so it comes after both.
      requestAnimationFrame(() => setTimeout(() => this.unreported && this.report()));
    }
  }

  report(timeoutMs = 2 * FIRST_TIMEOUT_MS) {
    this.unreported = false;
    if (!this.behind || !this.el.isConnected) return;
    this.tellPage("edit", this.lastReport());
    this.reportAfter(timeoutMs);
  }

  lastReport() {
    /** @type {Report} */
    const edit = this.get("edit");
    // With no channel to keep a tie on screen, the page's solve must.
    const tour = channel.lost || edit.cities.length > this.data.maxColdCities ? edit.tour : null;
    return { ...edit, tour, sent: Date.now() };
  }

  reportView() {
    clearTimeout(this.viewTimer);
    this.viewTimer = 0;
    if (this.el.isConnected) this.tellPage("view", { ...this.get("view"), sent: Date.now() });
  }

  /** @param {number} ms */
  reportAfter(ms) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.report(Math.min(2 * ms, LONGEST_TIMEOUT_MS)), ms);
  }
}
