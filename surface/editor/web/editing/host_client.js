// Carries the editor's state to its host: as a request to solve, and as a report when an edit ends.

/** @import { Editor } from "./editor.js" */
/** @import { Reply, Report } from "../types.js" */

const ASK_EVERY_MS = 30;

export class HostClient {
  /** The last version that the host has yet to finish with, or −1. */
  inFlight = -1;
  finalInFlight = false;
  lastAsked = -1;
  lastAskedAt = 0;
  /** A notebook can show one model twice, and each view counts its own versions. */
  asker = Math.random();

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  /** A host solves only the newest position that it has, so it need never wait for one. */
  askWhileHeld() {
    const pause = this.editor.model.get("askEveryMs") ?? ASK_EVERY_MS;
    const due = this.inFlight < 0 || performance.now() - this.lastAskedAt >= pause;
    if (due && this.lastAsked < this.editor.version) this.ask(false);
  }

  editEnded() {
    const { data, epoch, revision, state, panes, model } = this.editor;
    const { base, cities, wishes } = state;
    const tour = panes[0].answer?.tour ?? null;
    /** @type {Report} */
    const report = { token: data.token, epoch, revision, tour, base, cities, wishes };
    model.set("edit", report);
    model.save_changes();
    this.ask(true);
  }

  /** @param {boolean} final */
  ask(final) {
    const { data, version, shown, panes, model } = this.editor;
    this.inFlight = this.lastAsked = version;
    this.lastAskedAt = performance.now();
    this.finalInFlight = final;
    const onScreen = panes.map(({ answer }) => answer?.triangles ?? null);
    model.send({ editor: data.name, asker: this.asker, version, final, onScreen, ...shown });
  }

  /** @param {Reply} reply */
  onReply(reply) {
    const { editor } = this;
    if (reply.asker && reply.asker !== this.asker) return;
    if (reply.again) return this.ask(!editor.held);
    if (reply.refused) editor.refuse(reply.refused, reply.version);
    if (reply.answer && reply.question === editor.data.question) {
      editor.receive(reply.pane ?? 0, reply.answer, reply.version);
    }
    if (!reply.done || reply.version !== this.inFlight || reply.final !== this.finalInFlight) {
      return;
    }
    this.inFlight = -1;
    if (editor.held) this.askWhileHeld();
  }
}
