// Copies what is on screen into an SVG file that needs none of the page's styles.

import { svgElement } from "../../editor/web/dom.js";

const MARGIN = 16;
const TITLE_LINE = 1.7;
const LEFT_OUT = "button, label, input, select, .bar, .targets, .start";
const PAINT = [
  ...["fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray"],
  ...["stroke-linecap", "stroke-linejoin", "paint-order", "text-anchor", "dominant-baseline"],
  ...["font-family", "font-size", "font-style", "font-weight"],
];

/**
 * The text of an SVG file: the title, above the pictures and words of `region` as they stand.
 * @param {HTMLElement} title @param {HTMLElement} region
 */
export function snapshot(title, region) {
  const file = svgElement("svg", document.createElement("div"));
  const paper = svgElement("rect", file, { width: "100%", height: "100%" });
  paper.setAttribute("fill", paperColour(region));
  const titleSize = parseFloat(getComputedStyle(title).fontSize);
  addText(file, title, title.textContent ?? "", MARGIN, MARGIN + titleSize);

  const box = region.getBoundingClientRect();
  const [right, down] = [MARGIN - box.left, MARGIN + TITLE_LINE * titleSize - box.top];
  let bottom = box.top;
  /** @param {Element} element */
  const copy = (element) => {
    if (isLeftOut(element)) return;
    if (element instanceof SVGSVGElement) {
      const { x, y, width, height } = element.getBoundingClientRect();
      const placed = { x: x + right, y: y + down, width, height };
      const nested = file.appendChild(painted(element));
      for (const [name, value] of Object.entries(placed)) nested.setAttribute(name, `${value}`);
      bottom = Math.max(bottom, y + height);
      return;
    }
    for (const child of element.childNodes) {
      if (child instanceof Element) copy(child);
      if (!(child instanceof Text)) continue;
      for (const { words, left, top, height } of linesOf(child)) {
        addText(file, element, words, left + right, top + down + 0.8 * height);
        bottom = Math.max(bottom, top + height);
      }
    }
  };
  copy(region);

  const titleWidth = linesOf(/** @type {Text} */ (title.firstChild)).map(({ width }) => width);
  const width = Math.ceil(Math.max(box.width, titleWidth.reduce((a, b) => a + b, 0)) + 2 * MARGIN);
  const height = Math.ceil(bottom + down + MARGIN);
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  for (const [name, value] of Object.entries(size)) file.setAttribute(name, `${value}`);
  return new XMLSerializer().serializeToString(file);
}

/** @param {string} filename @param {string} svg */
export function download(filename, svg) {
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {Element} element */
function isLeftOut(element) {
  return element.matches(LEFT_OUT) || getComputedStyle(element).display === "none";
}

/** A copy of an SVG element, with its styles as attributes. @param {Element} element */
function painted(element) {
  const copy = /** @type {Element} */ (element.cloneNode(false));
  for (const name of copy.getAttributeNames()) {
    if (/^(style|class|id|role|tabindex|aria-.*)$/.test(name)) copy.removeAttribute(name);
  }
  const own = getComputedStyle(element);
  const { parentElement } = element;
  const inherited = parentElement instanceof SVGElement ? getComputedStyle(parentElement) : null;
  for (const name of PAINT) {
    const value = own.getPropertyValue(name);
    if (value !== inherited?.getPropertyValue(name)) copy.setAttribute(name, value);
  }
  if (own.opacity !== "1") copy.setAttribute("opacity", own.opacity);
  for (const child of element.childNodes) {
    if (!(child instanceof Element)) copy.append(child.cloneNode());
    else if (!isLeftOut(child)) copy.append(painted(child));
  }
  return copy;
}

/** The lines into which the browser has broken a text, each with its box. @param {Text} text */
function linesOf(text) {
  /** @type {{words: string, left: number, top: number, width: number, height: number}[]} */
  const lines = [];
  const range = document.createRange();
  for (const { 0: word, index } of text.data.matchAll(/\S+/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { left, right, top, width, height } = range.getBoundingClientRect();
    const line = lines.at(-1);
    if (line?.top !== top) lines.push({ words: word, left, top, width, height });
    else Object.assign(line, { words: `${line.words} ${word}`, width: right - line.left });
  }
  return lines.filter(({ width }) => width);
}

/** @param {SVGElement} file @param {Element} source Has the font and the colour. @param {string} words @param {number} x @param {number} y */
function addText(file, source, words, x, y) {
  const style = getComputedStyle(source);
  const text = svgElement("text", file, { x: x.toFixed(1), y: y.toFixed(1), fill: style.color });
  for (const name of PAINT.filter((name) => name.startsWith("font"))) {
    text.setAttribute(name, style.getPropertyValue(name));
  }
  text.textContent = words;
}

/** @param {HTMLElement} region */
function paperColour(region) {
  const probe = region.appendChild(document.createElement("span"));
  probe.style.color = "var(--surface-paper)";
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
