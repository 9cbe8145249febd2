// The editor's buttons and keys, and what a tap or a drag does.

import { addCity, cityNear, deleteCity, dragCity, reachOf } from "./city_tool.js";
import { addButton, addZoomButtons, htmlElement, setText } from "./dom.js";
import { frameAround } from "./viewport.js";
import { NO_WISHES } from "./wishes.js";

/** @import { Editor } from "./editor.js" */
/** @import { Handlers } from "./gestures.js" */
/** @import { Pane } from "./pane.js" */
/** @import { EditorState } from "./types.js" */

/** @type {EditorState} */
const BLANK = {
  base: "",
  cities: [],
  wishes: NO_WISHES,
  measure: { rule: "EUCLIDEAN", points: null, projection: null },
};

export class Toolbar {
  erasing = false;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const bar = htmlElement("div", editor.root, { className: "bar" });
    this.eraser = addButton(bar, "Eraser", () => {
      this.erasing = !this.erasing;
      this.update();
    });
    this.undo = addButton(bar, "Undo", () => editor.undo());
    this.redo = addButton(bar, "Redo", () => editor.redo());
    this.clear = addButton(bar, "Clear", () => editor.commit(BLANK, () => null));
    const { viewport } = editor.panes[0];
    addZoomButtons(
      bar,
      (factor) => viewport.zoom(factor),
      () => viewport.show(frameAround(editor.places)),
    );
    this.hint = htmlElement("span", bar, { className: "hint" });
    editor.root.onkeydown = (event) => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) editor.redo();
      else editor.undo();
    };
  }

  /** @param {Pane} pane @returns {Handlers} */
  handlers(pane) {
    const { editor } = this;
    return {
      tap: (at, event) => {
        const city = cityNear(pane, at, reachOf(event));
        if (this.erasing) deleteCity(editor, city);
        else if (city >= 0 && editor.data.picksCities) {
          editor.send("pick", { city, sent: Date.now() });
        } else addCity(editor, pane, at, event);
      },
      secondaryTap: (at, event) => deleteCity(editor, cityNear(pane, at, reachOf(event))),
      grab: (
        at,
        event,
      ) => (this.erasing ? null : dragCity(editor, pane, cityNear(pane, at, reachOf(event)))),
    };
  }

  update() {
    const { state, past, future } = this.editor;
    this.erasing &&= state.cities.length > 0 && state.measure !== null;
    this.eraser.ariaPressed = `${this.erasing}`;
    this.eraser.disabled = !state.measure;
    this.undo.disabled = !past.length;
    this.redo.disabled = !future.length;
    this.clear.disabled = !state.cities.length;
    setText(this.hint, this.hintText());
  }

  hintText() {
    if (!this.editor.state.measure) {
      return "These distances come from a matrix, so the cities cannot move.";
    }
    if (this.erasing) return "Click a city to delete it.";
    if (matchMedia("(pointer: coarse)").matches) return "Tap to add a city, drag to move it.";
    return "Click to add a city, drag to move it, right-click to delete it.";
  }
}
