// Small helpers that make elements. Users' text goes in by textContent only.

/**
 * @template {"div" | "span" | "button" | "input" | "h3" | "p" | "label"} Tag
 * @param {Tag} tag
 * @param {Element | null} parent
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 */
export function htmlElement(tag, parent, properties = {}) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  parent?.append(element);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Element} parent
 * @param {Record<string, string>} attributes
 */
export function svgElement(tag, parent, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent.append(element);
  return element;
}

/** @param {Element} bar @param {string} text @param {() => void} onclick */
export function addButton(bar, text, onclick, label = text) {
  return htmlElement("button", bar, {
    textContent: text,
    onclick,
    ariaLabel: label,
    type: "button",
  });
}

/** @param {Element} bar @param {(factor: number) => void} zoom @param {() => void} fit */
export function addZoomButtons(bar, zoom, fit) {
  const zoomIn = addButton(bar, "+", () => zoom(1.4), "Zoom in");
  const zoomOut = addButton(bar, "−", () => zoom(1 / 1.4), "Zoom out");
  zoomIn.className = zoomOut.className = "zoom";
  return { zoomOut, fit: addButton(bar, "Fit", fit) };
}

/** A hint in the words of the visitor's device: a finger taps. @param {string} hint */
export function forPointer(hint) {
  if (!matchMedia("(pointer: coarse)").matches) return hint;
  return hint.replace(/, right-click[^.]*/, "").replace(/\bClick\b/g, "Tap").replace(
    /\bclick\b/g,
    "tap",
  );
}

/** Unchanged text is left alone, which spares the page a layout. @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent === text) return;
  // A new node would have the browser weigh every `:has()` rule again.
  const { firstChild, lastChild } = element;
  if (firstChild instanceof Text && firstChild === lastChild && text) firstChild.data = text;
  else element.textContent = text;
}
