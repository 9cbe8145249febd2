// Shares the keyboard with a page that holds the figure in an iframe, such as a slide deck.

const DECK_KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "PageUp", "PageDown", " "];

/** Keeps the keyboard after a click, for Ctrl+Z, until a key that turns slides is pressed. */
export function shareKeyboard() {
  if (parent === self) return;
  const isReading = () => document.querySelector(":popover-open");
  addEventListener("keydown", (event) => {
    if (!DECK_KEYS.includes(event.key) || isReading() || isUsedByControl(event)) return;
    parent.focus();
    passOn(event);
  });
  // Whoever taps has no hand on Ctrl+Z, and may have a clicker in the other.
  addEventListener("pointerup", ({ pointerType }) => {
    if (pointerType !== "mouse") setTimeout(() => isReading() || parent.focus());
  });
}

/** @param {KeyboardEvent} event */
function isUsedByControl({ defaultPrevented, key, target }) {
  if (key.startsWith("Page")) return false;
  const controls = key === " " ? "button, input" : "input";
  return defaultPrevented || (target instanceof Element && target.matches(controls));
}

/** Repeats a key press in the page around the figure, where that page allows it. @param {KeyboardEvent} event */
function passOn({ key, code, keyCode, shiftKey }) {
  try {
    const init = { key, code, keyCode, shiftKey, bubbles: true, cancelable: true };
    parent.document.body.dispatchEvent(new KeyboardEvent("keydown", init));
  } catch {
    // A page of another origin takes only messages. This is the one that reveal.js knows.
    parent.postMessage(JSON.stringify({ method: "triggerKey", args: [keyCode] }), "*");
  }
}
