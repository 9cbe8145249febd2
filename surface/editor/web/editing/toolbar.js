// The editor's buttons and keys, and what a tap or a drag does with the tool in hand.

import { addCity, cityNear, deleteCity, dragCity, reachOf } from "./city_tool.js";
import { addButton, addZoomButtons, forPointer, htmlElement, setText } from "../dom.js";
import { KEYS_HINT, onKey } from "./keys.js";
import { homeFrame } from "./map_bounds.js";
import {
  addPin,
  brush,
  deleteWish,
  dragPin,
  edgeNear,
  pinNear,
  toggleEdge,
  withWishes,
} from "../wishes/wish_tools.js";
import { NO_WISHES } from "../wishes/wishes.js";

/** @import { Editor } from "./editor.js" */
/** @import { Drag, Handlers } from "../painting/gestures.js" */
/** @import { Pane } from "./pane.js" */
/** @import { EditorState, Point, Tool } from "../types.js" */

/** @type {EditorState} */
const BLANK = {
  base: "",
  cities: [],
  wishes: NO_WISHES,
  measure: { rule: "EUCLIDEAN", points: null, projection: null, unit: "" },
};
/** @type {Record<Tool, string>} */
const HINTS = {
  Outside: "Click to pin a point outside the tour, or drag to brush a region.",
  Inside: "Click to pin a point inside the tour, or drag to brush a region.",
  Edge: "Click a tour edge to forbid it, another to require it, or join two cities.",
  City: "Click to add a city, drag to move it, right-click to delete it.",
  Eraser: "Click what you want to delete.",
};

export class Toolbar {
  /** @type {Tool} */
  tool = "City";
  /** @type {Tool} */
  usualTool = "City";
  /** The first of two cities that are being joined, or −1. */
  joining = -1;
  /** The city that the arrow keys move, or −1. */
  inHand = -1;
  /** Why the last tap did nothing. It stands in place of the hint until the next. */
  notice = "";
  /** Whether this is a first screen on which nothing has been edited or zoomed yet. */
  untouched = true;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const bar = htmlElement("div", editor.root, { className: "bar" });
    this.tools = /** @type {Tool[]} */ (Object.keys(HINTS)).map((tool) => {
      const button = addButton(
        bar,
        tool,
        () => this.take(tool === this.tool && !editor.why.isOn ? this.usualTool : tool),
      );
      button.dataset.tool = tool;
      return { tool, button };
    });
    this.why = addButton(bar, "Why", () => editor.why.switchTo(!editor.why.isOn));
    this.clear = addButton(bar, "Clear", () => {
      if (editor.data.shaping) editor.commit(withWishes(editor, NO_WISHES));
      else editor.commit(BLANK, () => null);
    });
    const { viewport } = editor.panes[0];
    this.zoomButtons = addZoomButtons(bar, (factor) => viewport.zoom(factor), () => {
      viewport.show(homeFrame(editor.state));
      editor.view.fit();
      editor.view.report();
    });
    this.undo = addButton(bar, "Undo", () => editor.undo());
    this.redo = addButton(bar, "Redo", () => editor.redo());
    this.hint = htmlElement("span", bar, { className: "hint" });
    editor.root.onkeydown = (event) => onKey(editor, event);
    editor.panes[0].svg.onblur = () => this.inHand >= 0 && this.takeCity(-1);
  }

  /** @param {number} city */
  takeCity(city) {
    this.inHand = city;
    this.editor.paint(false);
  }

  /** @param {Tool} tool */
  take(tool) {
    this.editor.why.switchTo(false);
    this.tool = tool;
    this.joining = -1;
    this.notice = "";
    this.editor.paint(false);
    this.editor.view.report();
  }

  /** @param {string} notice */
  notify(notice) {
    this.notice = notice;
    this.update();
  }

  /** @param {Pane} pane @returns {Handlers} */
  handlers(pane) {
    return {
      tap: (at, event) => this.tap(pane, at, event),
      secondaryTap: (at, event) => this.erase(pane, at, reachOf(event)),
      grab: (at, event) => this.grab(pane, at, reachOf(event)),
      claims: (at, event) => this.claims(pane, at, reachOf(event)),
      wheelNeedsControl: this.editor.data.inPage,
    };
  }

  /** @param {Pane} pane @param {Point} at @param {PointerEvent} event */
  tap(pane, at, event) {
    const { editor, tool } = this;
    const reach = reachOf(event);
    const city = cityNear(pane, at, reach);
    if (pane.crowded) pane.viewport.zoom(2, at);
    else if (editor.why.isOn) editor.why.tap(at, event);
    else if (tool === "Eraser") this.erase(pane, at, reach);
    else if (tool === "Edge") this.pickEdge(pane, at, reach);
    else if (tool !== "City") {
      const taken = cityNear(pane, at, reach / 2) >= 0 || pinNear(editor, pane, at, reach) >= 0;
      if (!taken) addPin(editor, pane, at, tool === "Inside");
    } else if (city >= 0 && editor.data.picksCities) {
      editor.model.set("pick", { city, sent: Date.now() });
      editor.model.save_changes();
    } else if (!pane.handle.covers(at)) addCity(editor, pane, at, event);
  }

  /** @param {Pane} pane @param {Point} at @param {number} reach @returns {Drag | null} */
  grab(pane, at, reach) {
    const { editor } = this;
    const tool = editor.why.isOn ? "City" : this.tool;
    this.notice = "";
    if (tool === "Eraser" || pane.crowded) return null;
    const pin = editor.data.showsWishes ? pinNear(editor, pane, at, reach) : -1;
    const city = cityNear(pane, at, reach);
    if (pin >= 0) return dragPin(editor, pane, pin);
    if (city >= 0) return dragCity(editor, pane, city);
    const { handle } = pane;
    if (handle.covers(at)) {
      return dragCity(editor, pane, handle.city, [handle.at[0] - at[0], handle.at[1] - at[1]]);
    }
    return tool === "Inside" || tool === "Outside"
      ? brush(editor, pane, at, tool === "Inside")
      : null;
  }

  /** Whether a drag from here would be the editor's. @param {Pane} pane @param {Point} at @param {number} reach */
  claims(pane, at, reach) {
    const brushes = !this.editor.why.isOn && (this.tool === "Inside" || this.tool === "Outside");
    return brushes || pane.handle.covers(at) || cityNear(pane, at, reach) >= 0 ||
      pinNear(this.editor, pane, at, reach) >= 0;
  }

  /** A city that is hit squarely goes before the wishes at it. @param {Pane} pane @param {Point} at @param {number} reach */
  erase(pane, at, reach) {
    if (pane.crowded) return;
    const onCity = cityNear(pane, at, reach / 2) >= 0;
    if (onCity || !this.editor.data.showsWishes || !deleteWish(this.editor, pane, at, reach)) {
      deleteCity(this.editor, cityNear(pane, at, reach));
    }
  }

  /** @param {Pane} pane @param {Point} at @param {number} reach */
  pickEdge(pane, at, reach) {
    const { editor, joining } = this;
    const city = cityNear(pane, at, joining < 0 ? reach / 2 : reach);
    this.joining = joining < 0 ? city : -1;
    const edge = city < 0 ? edgeNear(editor, pane, at, reach) : [joining, city];
    if (edge && edge[0] >= 0 && edge[0] !== edge[1]) toggleEdge(editor, pane, edge);
    else editor.paint(false);
  }

  update() {
    const { state, past, future, data, why } = this.editor;
    const { shaping } = data;
    /** @type {Record<Tool, boolean>} */
    const usable = {
      Outside: Boolean(shaping?.hasInside),
      Inside: Boolean(shaping?.hasInside),
      Edge: Boolean(shaping),
      City: state.measure !== null,
      Eraser: state.cities.length > 0 && Boolean(state.measure || shaping),
    };
    // Within a page, a finger that brushed could not scroll.
    const usual = state.cities.length < 3 || (data.inPage && usable.City)
      ? "City"
      : this.tools.find(({ tool }) => usable[tool])?.tool ?? "City";
    if (!usable[this.tool] || (usual !== this.usualTool && state.cities.length !== 3)) {
      this.tool = usual;
    }
    this.usualTool = usual;
    for (const { tool, button } of this.tools) {
      button.ariaPressed = `${tool === this.tool && !why.isOn}`;
      button.disabled = !usable[tool];
      button.hidden = !shaping && (tool !== "Eraser" || why.isOn);
    }
    this.why.hidden = !data.offersWhy;
    this.why.ariaPressed = `${why.isOn}`;
    this.undo.disabled = !past.length;
    this.redo.disabled = !future.length;
    // A newcomer's first screen leaves out the buttons that only take something back.
    const { zoomOut, fit } = this.zoomButtons;
    this.untouched &&= Boolean(data.invitesDrag) && !past.length && !this.editor.view.zoomed;
    for (const button of [zoomOut, fit, this.undo, this.redo]) {
      button.style.visibility = this.untouched ? "hidden" : "";
    }
    this.clear.disabled = !state.cities.length;
    this.clear.ariaLabel = shaping ? "Clear wishes" : "Clear";
    setText(this.clear, this.clear.ariaLabel);
    setText(this.hint, this.notice || forPointer(this.hintText()));
    this.hint.classList.toggle("notice", Boolean(this.notice));
  }

  hintText() {
    if (this.inHand >= 0) return KEYS_HINT;
    if (this.joining >= 0) return "Now click the other city.";
    if (this.editor.panes[0].crowded) return "Click to zoom in, and see the cities.";
    if (this.editor.why.isOn) return this.editor.why.hint;
    if (this.tool === "City" && !this.editor.state.measure) {
      return "These distances come from a matrix, so the cities cannot move.";
    }
    return HINTS[this.tool];
  }
}
