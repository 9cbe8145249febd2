// Covers the page with a copy of itself while the next stop is drawn, so that no frame is blank.

import { htmlElement } from "../../editor/web/dom.js";

// The copy is no picture of its own, to a screen reader or a test.
const NAMING = ["data-city", "data-triangle", "data-tour", "data-price", "aria-label", "aria-busy"];
const PICTURE = ".surface-canvas svg path, .st-key-preview :is(img, iframe), canvas";
const MAX_COVER_MS = 10_000;
// A picture whose solve takes longer than this is shown unfinished.
const MAX_SOLVE_MS = 2_500;

/** @type {HTMLElement | undefined} */
let cover;
let timer = 0;
let waits = 0;

/** @param {Element[]} parts What is on screen. */
export function freeze(parts) {
  waits++;
  clearTimeout(timer);
  timer = setTimeout(uncover, MAX_COVER_MS);
  if (cover) return;
  const copies = parts.map(copyOf);
  cover = htmlElement("div", parts[0].parentElement, { className: "still-frame", inert: true });
  cover.append(...copies);
}

/** Uncovers the page once it has a picture. @param {Element} main @param {string} loading A selector. */
export function thawWhenDrawn(main, loading) {
  const wait = ++waits;
  const since = performance.now();
  let readyFrames = 0;
  function check() {
    if (wait !== waits || !cover) return;
    const drawn = [...main.querySelectorAll(PICTURE)].some((part) => part.checkVisibility());
    const busy = main.querySelector(`${loading}, [aria-busy="true"]`);
    const ready = drawn && (!busy || performance.now() - since > MAX_SOLVE_MS);
    readyFrames = ready ? readyFrames + 1 : 0;
    if (readyFrames > 3) uncover();
    else requestAnimationFrame(check);
  }
  check();
}

export function uncover() {
  clearTimeout(timer);
  cover?.remove();
  cover = undefined;
}

/** @param {Element} part */
function copyOf(part) {
  const copy = /** @type {HTMLElement} */ (part.cloneNode(true));
  for (const name of NAMING) {
    for (const named of copy.querySelectorAll(`[${name}]`)) named.removeAttribute(name);
  }
  // The next page's picture may have another height.
  const pictures = part.querySelectorAll(".surface-canvas");
  copy.querySelectorAll(".surface-canvas").forEach((picture, k) => {
    picture.setAttribute("style", `height: ${pictures[k].clientHeight}px !important`);
  });
  return copy;
}
