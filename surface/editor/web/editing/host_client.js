// The editor's side of docs/protocol.md: it sends requests and reports, and routes the replies.

/** @import { Editor } from "./editor.js" */
/** @import { Reply, Report } from "../types.js" */

const ASK_EVERY_MS = 30;

export class HostClient {
  /** The newest request, and whether the host has finished with it. */
  asked = { version: -1, final: false, at: 0, done: true };

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  /** A host solves only the newest position that it has, so it need never wait for one. */
  askWhileHeld() {
    const { done, at, version } = this.asked;
    const pause = this.editor.model.get("askEveryMs") ?? ASK_EVERY_MS;
    const due = done || performance.now() - at >= pause;
    if (due && version < this.editor.version) this.ask(false);
  }

  editEnded() {
    const { data: { epoch }, version, state, panes, model } = this.editor;
    const { base, cities, wishes } = state;
    const tour = panes[0].answer?.tour ?? null;
    /** @type {Report} */
    const report = { epoch, version, tour, base, cities, wishes };
    model.set("edit", report);
    model.save_changes();
    this.ask(true);
  }

  /** @param {boolean} final */
  ask(final) {
    const { data, version, shown, panes, model } = this.editor;
    this.asked = { version, final, at: performance.now(), done: false };
    const onScreen = panes.map(({ answer }) => answer?.triangles ?? null);
    model.send({ editor: data.name, version, final, onScreen, ...shown });
  }

  /** @param {Reply} reply */
  onReply(reply) {
    const { editor, asked } = this;
    if (reply.again) return this.ask(!editor.held);
    // A notebook can show one model twice, and both views get the replies to either.
    if (reply.version > asked.version) return;
    if (reply.refused) editor.refuse(reply.refused, reply.version);
    if (reply.answer) editor.receive(reply.pane ?? 0, reply.answer, reply.version);
    if (reply.done && reply.version === asked.version && reply.final === asked.final) {
      asked.done = true;
      if (editor.held) this.askWhileHeld();
    }
  }
}
