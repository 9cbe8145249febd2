// The lesson on the screen: a step's words beside its picture, with the controls and the legend.

import { addButton, htmlElement, svgElement } from "../../editor/web/dom.js";
import { Painter } from "../../editor/web/painting/painter.js";
import { Stage } from "./stage.js";

/** @import { Attempt } from "./attempt.js" */
/** @import { Sketch } from "./sketch.js" */
/** @import { Lesson, Step } from "./types.js" */

const LAYOUT = `
<nav>
  <button data-part="back">Back</button>
  <button data-part="next">Next</button>
  <select data-part="steps" aria-label="Step"></select>
  <span data-part="source" hidden>
    <button data-part="example">Example</button><button data-part="own">My cities</button>
  </span>
  <button data-part="save" aria-label="Save this picture">Save<span> this picture</span></button>
</nav>
<div class="words">
  <h2 data-part="title"></h2>
  <p data-part="remark"></p>
  <div data-part="ask"></div>
  <div data-part="help">
    <button data-part="hinter">Hint</button>
    <button data-part="show">Show me</button>
    <button data-part="again">Start again</button>
  </div>
  <p data-part="hint"></p>
  <div data-part="explanation"></div>
  <details data-part="fold">
    <summary>The mathematics in full</summary>
    <div data-part="derivation"></div>
  </details>
  <p data-part="key"></p>
  <button data-part="code">Python code</button>
  <p data-part="onward"></p>
</div>
<div class="work" data-part="work">
  <p data-part="tally"></p>
  <div data-part="element"></div>
  <div class="surface-canvas" data-part="stage"><svg tabindex="0" role="application"></svg></div>
  <p data-part="legend"></p>
  <div data-part="controls"></div>
  <p data-part="reply" role="status"></p>
</div>
<div data-part="missed"></div>
<div data-part="chapters"></div>
<dialog data-part="sheet" aria-label="Python code">
  <button>Close</button> A label such as C.1 names an equation in the paper.
  <pre data-part="listing"></pre>
</dialog>`;
const KEYS = "Arrow keys choose, and Enter clicks or picks up.";
const touchScreen = matchMedia("(pointer: coarse)");
const SIGN = [[2, 8], [22, 8], [12, 8], [3, 15], [21, 15], [12, 1]];
const SIGN_SHAPES = { line: [0, 1], point: [2], label: [2], polygon: [3, 4, 5] };

export class Panel {
  root = htmlElement("div", null, { className: "lesson", innerHTML: LAYOUT });
  /** What each part was last filled with. Refilling one would take the focus from it. */
  filled = new Map();

  /** @param {Lesson} lesson @param {(move: () => void) => void} play */
  constructor(lesson, play) {
    this.lesson = lesson;
    this.play = play;
    const named = /** @type {NodeListOf<HTMLButtonElement>} */ (
      this.root.querySelectorAll("[data-part]")
    );
    this.parts = Object.fromEntries([...named].map((part) => [part.dataset.part ?? "", part]));
    const svg = /** @type {SVGSVGElement} */ (this.root.querySelector("svg"));
    this.stage = new Stage(svg, lesson.styles, play);
    this.sheet = /** @type {HTMLDialogElement} */ (this.root.querySelector("dialog"));
    this.parts.code.onclick = () => this.sheet.showModal();
    this.sheet.onclick = ({ target }) => target === this.parts.listing || this.sheet.close();
    this.parts.fold.ontoggle = () => this.showKey();
    this.root.onpointerover = ({ target }) => {
      const term = /** @type {Element} */ (target).closest("[data-term]");
      this.stage.light(lesson.terms[term?.getAttribute("data-term") ?? ""]?.roles ?? []);
    };
  }

  /** @param {string} name @param {string} html */
  fill(name, html) {
    if (this.changes(name, html)) this.parts[name].innerHTML = forThisScreen(html);
  }

  /** @param {string} name @param {string} content */
  changes(name, content) {
    return this.filled.get(name) !== content && this.filled.set(name, content);
  }

  /** @param {Step} step @param {Record<string, string>} outcomes */
  showSteps(step, outcomes) {
    const { steps, contents } = this.lesson;
    const chapters = Map.groupBy(steps, ({ chapter }) => chapter);
    /** @param {Step} listed */
    const option = (listed) =>
      `<option value="${listed.name}">${steps.indexOf(listed) + 1} of ${steps.length}: ` +
      `${listed.title}${outcomes[listed.name] === "done" ? " ✓" : ""}</option>`;
    const groups = [...chapters].map(([chapter, listed]) =>
      `<optgroup label="${chapter}">${listed.map(option).join("")}</optgroup>`
    );
    this.fill("steps", `<option value="">The chapters</option>${groups.join("")}`);
    this.parts.steps.value = step.name;
    this.parts.back.disabled = step === contents;
    this.parts.next.disabled = step === steps.at(-1);
  }

  /**
   * @param {Step} step
   * @param {Attempt | undefined} attempt None if the step has no picture, or its setup is to come.
   * @param {boolean} hasApp
   */
  showWords(step, attempt, hasApp) {
    const { parts } = this;
    const atContents = step === this.lesson.contents;
    this.root.classList.toggle("at-contents", atContents);
    parts.chapters.hidden = !atContents;
    parts.save.hidden = hasApp || !attempt;
    const explained = attempt?.explained;
    const ask = attempt?.setup.plain ? step.ownAsk : step.ask;
    if (parts.title.textContent !== step.title || !explained) {
      parts.fold.removeAttribute("open");
      this.sheet.close();
    }
    this.fill("title", step.title);
    this.fill("ask", attempt?.fill(ask) ?? (step.task ? "<p>Solving…</p>" : ask));
    this.fill("hint", attempt?.hinted && !explained ? step.hint : "");
    this.fill("explanation", explained ? attempt.fill(step.explanation) : "");
    this.fill("reply", attempt?.reply ?? "");
    const [page, words] = explained && hasApp && step.page || [];
    this.fill("onward", page ? `<a href="${page}" data-page="${page}">${words} →</a>` : "");
    this.fill("derivation", explained ? step.derivation : "");
    parts.listing.textContent = step.source;
    parts.fold.hidden = !(explained && step.derivation);
    parts.code.hidden = !(explained && step.source);
    parts.help.hidden = !(attempt && step.hint);
    parts.hinter.disabled = Boolean(explained);
    parts.work.hidden = !attempt;
    parts.work.inert = false;
    parts.missed.hidden = Boolean(step.task) || atContents;
    parts.reply.className = attempt?.tone ?? "";
    if (attempt && step.hint) parts.work.dataset.task = attempt.state;
    else delete parts.work.dataset.task;
  }

  /** @param {Attempt} attempt @param {boolean} fresh */
  showPicture(attempt, fresh) {
    const sketch = attempt.draw();
    const { element } = attempt.task;
    if (this.parts.element.firstChild !== element) {
      this.parts.element.replaceChildren(...element ? [element] : []);
    }
    this.parts.element.hidden = !element;
    for (const name of ["stage", "tally", "legend"]) this.parts[name].hidden = Boolean(element);
    this.fill("tally", attempt.fill(attempt.step.tally, sketch.tally));
    this.showControls(sketch);
    this.showLegend(sketch);
    this.stage.svg.ariaLabel = `${attempt.step.title}. ${sketch.targets.length ? KEYS : ""}`;
    this.stage.show(sketch, fresh);
  }

  /** A pale picture that cannot be worked, while the real one is solved. @param {Attempt} attempt */
  showStandIn(attempt) {
    this.parts.work.hidden = false;
    this.parts.work.inert = true;
    this.showPicture(attempt, true);
    this.fill("tally", "");
    this.fill("ask", "<p>Solving your cities… The pale picture is the example.</p>");
  }

  /** Shows the meaning of each symbol on the screen, for whoever enters by a link. */
  showKey() {
    const shown = [...this.root.querySelectorAll(".symbol:not([hidden] *, details:not([open]) *)")];
    const entries = [...new Set(shown.map((symbol) => symbol.getAttribute("data-term") ?? ""))]
      .map((name) => {
        const { colour, meaning } = this.lesson.terms[name];
        const style = `color: var(--surface-${colour})`;
        return `<span data-term="${name}"><i style="${style}">${name}</i>: ${meaning}</span>`;
      });
    this.fill("key", entries.join(" "));
  }

  /** @param {Sketch} sketch */
  showControls({ slider, buttons }) {
    const { controls } = this.parts;
    const now = () => this.stage.sketch;
    if (this.changes("controls", `${slider?.label} ${Object.keys(buttons)}`)) {
      controls.replaceChildren();
      for (const name in buttons) addButton(controls, name, () => this.play(now().buttons[name]));
      if (slider) {
        const label = htmlElement("label", controls, { textContent: slider.label });
        const input = htmlElement("input", label, { type: "range" });
        input.oninput = () => this.play(() => now().slider?.move(input.valueAsNumber));
        input.onchange = () => this.play(() => now().slider?.release?.());
        // With the focus, it would take the arrow keys from a clicker.
        input.onpointerup = () => setTimeout(() => input.blur());
      }
    }
    const input = controls.querySelector("input");
    if (input && slider) Object.assign(input, { max: slider.max, value: slider.value });
  }

  /** @param {Sketch} sketch */
  showLegend(sketch) {
    const { styles } = this.lesson;
    const legend = { ...this.lesson.legend, ...sketch.legend };
    const roles = Object.keys(legend)
      .filter((role) => legend[role] && sketch.marks.some((mark) => mark.role === role));
    if (!this.changes("legend", `${roles.map((role) => role + legend[role])}`)) return;
    this.parts.legend.replaceChildren();
    for (const [meaning, role] of new Map(roles.map((role) => [legend[role], role]))) {
      const entry = htmlElement("span", this.parts.legend);
      const painter = new Painter(svgElement("svg", entry, { "aria-hidden": "true" }));
      const style = { ...styles[role], size: Math.min(styles[role].size, 12) };
      const shapes = [SIGN_SHAPES[style.kind]];
      painter.show({ marks: [{ role: "sign", style, shapes }], points: [], fineness: 1 });
      painter.place(SIGN, [24, 16]);
      entry.append(meaning);
    }
  }
}

/** The text with "tap" for "click", on a touch screen. @param {string} html */
function forThisScreen(html) {
  if (!touchScreen.matches) return html;
  return html.replace(/\b(Click|Point at)\b/g, "Tap").replace(/\bclick(s?)\b/g, "tap$1");
}
