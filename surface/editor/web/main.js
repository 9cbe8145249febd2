// The editor's one entry point, in anywidget's manner. types.js says what a host's model holds.

import { htmlElement } from "./dom.js";
import { Editor } from "./editing/editor.js";

/** @import { HostModel } from "./types.js" */

/**
 * Draws the editor in `el`. The length, the claim and the objective go to `side`, if the host has
 * a place for them, and so does Why's panel unless it has a `whyPlace`.
 * @param {{model: HostModel, el: HTMLElement, side?: HTMLElement, whyPlace?: HTMLElement}} host
 */
export function render({ model, el, side, whyPlace }) {
  side ??= htmlElement("div", el, { className: "surface-side" });
  const editor = new Editor(model, side, whyPlace);
  el.append(editor.root);
  const update = () => editor.update(model.get("editor"));
  /** @param {import("./types.js").Reply} reply */
  const onReply = (reply) => editor.client.onReply(reply);
  model.on("change:editor", update);
  model.on("msg:custom", onReply);
  update();
  return () => {
    model.off("change:editor", update);
    model.off("msg:custom", onReply);
  };
}
