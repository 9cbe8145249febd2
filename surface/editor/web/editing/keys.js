// The editor by keyboard. Arrow keys are taken only while a city is in hand, since they may turn slides.

import { deleteCity, dragCity } from "./city_tool.js";

/** @import { Editor } from "./editor.js" */

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STEP_PIXELS = 12;
export const KEYS_HINT = "Arrows move this city, Enter takes the next, Escape lets go.";

/** @param {Editor} editor @param {KeyboardEvent} event */
export function onKey(editor, event) {
  const handled = event.ctrlKey || event.metaKey
    ? travel(editor, event)
    : event.target === editor.panes[0].svg &&
      (editor.why.isOn ? editor.why.onKey(event) : handleCity(editor, event));
  if (!handled) return;
  event.preventDefault();
  event.stopPropagation();
}

/** @param {Editor} editor @param {KeyboardEvent} event */
function travel(editor, { key, shiftKey }) {
  const letter = key.toLowerCase();
  if (letter === "y" || (letter === "z" && shiftKey)) editor.redo();
  else if (letter === "z") editor.undo();
  else return false;
  return true;
}

/** @param {Editor} editor @param {KeyboardEvent} event */
function handleCity(editor, { key, shiftKey }) {
  const { toolbar, panes: [pane], state: { cities, measure } } = editor;
  const city = toolbar.inHand;
  if (!measure || !cities.length || editor.held) return false;
  if (key === "Enter") {
    toolbar.takeCity((shiftKey ? Math.max(city, 0) + cities.length - 1 : city + 1) % cities.length);
  } else if (city < 0) return false;
  else if (key === "Escape") toolbar.takeCity(-1);
  else if (key === "Delete" || key === "Backspace") deleteCity(editor, city);
  else if (key in ARROWS) {
    const [from] = pane.viewport.toScreen([editor.places[city]]);
    const drag = dragCity(editor, pane, city);
    drag?.move(from.map((pixels, axis) => pixels + STEP_PIXELS * ARROWS[key][axis]));
    drag?.drop();
  } else return false;
  return true;
}
