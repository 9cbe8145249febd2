// Keeps the editor's zoom and tool in step with a host that stores them.

import { homeFrame } from "./map_bounds.js";

/** @import { Editor } from "./editor.js" */
/** @import { ViewReport } from "../types.js" */

export class ViewSync {
  /** Whether the visitor has zoomed or panned since the cities were last fitted. */
  zoomed = false;
  /** The key of the host's view that was last applied. */
  applied = "";

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  /** Shows all the cities from the next painting on. */
  fit() {
    this.setFrame(null);
  }

  /** @param {number[] | null} frame */
  setFrame(frame) {
    this.zoomed = Boolean(frame);
    const shown = frame ?? homeFrame(this.editor.shown);
    for (const pane of this.editor.panes) pane.viewport.frame = shown;
  }

  /** Takes the host's view, if the host has set another. */
  follow() {
    const { data: { view }, toolbar } = this.editor;
    if (!view || view.key === this.applied) return;
    this.applied = view.key;
    // A frame that was fitted before an edit stays, so that the cities do not jump.
    if (view.frame || this.zoomed) this.setFrame(view.frame);
    toolbar.update();
    toolbar.tool = view.tool ?? toolbar.usualTool;
  }

  /** Tells the host of a change that the visitor has made. */
  report() {
    const { data, state, toolbar, model, panes: [{ viewport }] } = this.editor;
    if (!data.view) return;
    /** @type {ViewReport} */
    const report = {
      key: this.applied,
      base: state.base,
      frame: this.zoomed ? viewport.filledFrame() : null,
      tool: toolbar.tool === toolbar.usualTool ? null : toolbar.tool,
    };
    model.set("view", report);
  }
}
