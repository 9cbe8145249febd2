// Beside the Shape page's picture: the objective, its optima, and each wish's row and cost.

import { forPointer, htmlElement, setText } from "../dom.js";
import { GoalControls } from "./goal.js";
import { OptimaPlot } from "./optima.js";
import { withWishes } from "./wish_tools.js";

/** @import { Editor } from "../editing/editor.js" */
/** @import { EditorState, Row, WishKey } from "../types.js" */

const INVITATIONS = [
  "Click in the orange to pin that point outside, and watch the tour open a bay.",
  "Take Outside and click in the orange: the tour opens a bay.",
];
const NOTATION = "x(1-2-3) = 1: that triangle of cities is inside. b(1-2) = 1: that edge is used.";

export class WishPanel {
  /** The state that the plotted optima are of. @type {EditorState | null} */
  plotted = null;
  listed = "";

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.root = htmlElement("div", null, { className: "surface-controls" });
    this.verdict = htmlElement("p", this.root, { className: "verdict" });
    this.objective = htmlElement("div", this.root);
    this.goal = new GoalControls(editor, this.objective);
    this.plot = new OptimaPlot(this.objective, ({ goal, area_weight }) => {
      editor.commit(withWishes(editor, { goal, area_weight }));
    });
    htmlElement("p", this.root, { className: "title", textContent: "Added to the model" });
    this.rows = htmlElement("div", this.root, { className: "rows", tabIndex: 0 });
    this.rows.role = "list";
    this.rows.ariaLabel = "The rows that the wishes add";
    htmlElement("p", this.root, { className: "notation", textContent: NOTATION });
  }

  update() {
    const { data, shown, hostIsCurrent, panes: [pane] } = this.editor;
    if (!data.shaping) return;
    const explained = this.editor.measuresHold(pane) ? pane.answer?.explanation : null;
    const conflict = hostIsCurrent ? data.shaping.conflict : null;
    const hasWishes = Boolean(pane.answer?.explanation?.rows.length);
    const pinning = this.editor.toolbar.usualTool === "Outside";
    const invitation = data.shaping.hasInside ? forPointer(INVITATIONS[pinning ? 0 : 1]) : "";
    setText(this.verdict, conflict?.text ?? (hasWishes ? explained?.cost ?? "" : invitation));
    this.verdict.classList.toggle("conflict", Boolean(conflict));
    this.verdict.classList.toggle("invitation", !conflict && !hasWishes);
    this.goal.update();

    if (hostIsCurrent && data.shaping.optima?.length) {
      this.plot.plot(data.shaping.optima, data.state.measure?.unit);
      this.plotted = shown;
    } else if (this.plotted && this.plotted.base !== shown.base) {
      this.plot.plot([]);
      this.plotted = null;
    }
    this.plot.mark(!this.plotted || !sameButForGoal(this.plotted, shown), explained?.tour ?? null);
    this.plot.svg.style.display = data.shaping.hasInside && data.shaping.optima ? "" : "none";
    this.list(pane.answer?.explanation?.rows ?? [], conflict?.keys ?? []);
    this.rows.classList.toggle("stale", pane.version !== this.editor.version);
  }

  /** @param {Row[]} rows @param {WishKey[]} conflicting */
  list(rows, conflicting) {
    const listed = JSON.stringify([rows, conflicting]);
    if (listed === this.listed) return;
    this.listed = listed;
    const marked = new Set(conflicting.map(String));
    const isMarked = (/** @type {Row} */ { key }) => marked.has(String(key));
    this.rows.replaceChildren();
    for (const row of [...rows.filter(isMarked), ...rows.filter((row) => !isMarked(row))]) {
      const line = htmlElement("div", this.rows, { className: isMarked(row) ? "conflict" : "" });
      line.role = "listitem";
      htmlElement("span", line, { textContent: row.wish });
      htmlElement("span", line, { textContent: row.row, className: "formula" });
    }
    if (!rows.length) htmlElement("div", this.rows, { textContent: "No pin or edge yet." });
  }
}

/** @param {EditorState} one @param {EditorState} other */
function sameButForGoal(one, other) {
  /** @param {EditorState} state */
  const rest = ({ base, cities, wishes }) =>
    JSON.stringify([base, cities, { ...wishes, goal: null, area_weight: null }]);
  return one === other || rest(one) === rest(other);
}
