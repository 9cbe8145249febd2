// A distance matrix as a heat map with its numbers in it. A cell is edited where it stands.

/** @import { Mounting } from "../../editor/web/types.js" */

/**
 * @typedef {object} HeatTableData
 * @property {string[]} titles
 * @property {string[]} names
 * @property {(number | null)[][]} distances None for a missing edge.
 * @property {number[][]} tour Its edges.
 */

const REMEMBERED_EDITS = 60;
const STRONGEST_PERCENT = 55;
/** @type {Record<string, number[]>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @type {WeakMap<HTMLElement, HeatTable>} */
const tables = new WeakMap();

/** @param {Mounting<HeatTableData>} mounting */
export function mountHeatTable({ data, parentElement, setStateValue }) {
  const table = tables.get(parentElement) ?? new HeatTable(data);
  tables.set(parentElement, table);
  if (table.root.parentNode !== parentElement) parentElement.append(table.root);
  table.send = setStateValue;
  table.update(data);
}

class HeatTable {
  /** @type {[moment: number, row: number, column: number, text: string][]} */
  edits = [];
  /** @type {Mounting<HeatTableData>["setStateValue"]} */
  send = () => {};
  /** @type {HTMLTableCellElement[][]} */
  cells = [];
  /** The row and column of the cell that holds the field, and the text that it began with. */
  editing = { row: 0, column: 1, text: "" };

  /** @param {HeatTableData} data */
  constructor(data) {
    this.data = data;
    this.root = document.createElement("div");
    this.root.className = "surface-heat";
    this.table = this.root.appendChild(document.createElement("table"));
    this.table.ariaLabel = "Distances";
    this.field = document.createElement("input");
    this.field.inputMode = "decimal";
    this.field.onblur = () => this.commit();
    this.field.onfocus = () => this.field.select();
    this.field.onkeydown = (event) => this.onKey(event);
    this.table.onclick = ({ target }) => {
      if (!(target instanceof HTMLTableCellElement) || !target.dataset.cell) return;
      const [row, column] = target.dataset.cell.split("-").map((title) => Number(title) - 1);
      this.moveTo(row, column, true);
    };
  }

  /** @param {HeatTableData} data */
  update(data) {
    const rebuilt = data.titles.length !== this.cells.length;
    this.data = data;
    if (rebuilt) this.build();
    const { titles, names, distances, tour } = data;
    const largest = distances.reduce((most, row) => Math.max(most, ...row.map(Number)), 0) || 1;
    this.table.querySelectorAll("th[scope]").forEach((heading, k) => {
      heading.textContent = titles[k % titles.length];
      heading.setAttribute("title", names[k % titles.length]);
    });
    this.cells.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        const distance = distances[row][column];
        const short = distance === null ? "∞" : `${Number(distance.toPrecision(5))}`;
        /** @type {Text} */ (cell.firstChild).data = row === column ? "" : short;
        cell.style.setProperty("--heat", `${(STRONGEST_PERCENT * (distance ?? 0)) / largest}%`);
        cell.className = "";
      })
    );
    for (const [a, b] of tour) this.cells[a][b].className = this.cells[b][a].className = "toured";
    if (rebuilt) this.moveTo(0, 1, false);
    else if (this.field.value === this.editing.text) this.fillField();
  }

  build() {
    const size = this.data.titles.length;
    this.table.replaceChildren();
    this.table.style.setProperty("--cities", `${size + 1}`);
    /** @param {HTMLTableRowElement} row @param {string} [scope] */
    const addHeading = (row, scope) => {
      const heading = row.appendChild(document.createElement("th"));
      if (scope) heading.scope = scope;
    };
    const top = this.table.insertRow();
    for (let k = 0; k <= size; k++) addHeading(top, k ? "col" : undefined);
    this.cells = this.data.titles.map((_, row) => {
      const line = this.table.insertRow();
      addHeading(line, "row");
      return this.data.titles.map((_, column) => {
        const cell = line.insertCell();
        cell.append("");
        if (row !== column) cell.dataset.cell = `${row + 1}-${column + 1}`;
        return cell;
      });
    });
  }

  /** @param {number} row @param {number} column @param {boolean} focus */
  moveTo(row, column, focus) {
    if (!this.cells[row]?.[column]) return;
    this.field.blur();
    this.editing = { row, column, text: "" };
    this.cells[row][column].append(this.field);
    this.fillField();
    if (focus) this.field.focus();
  }

  fillField() {
    const { row, column } = this.editing;
    const { distances, names } = this.data;
    this.field.value = this.editing.text = `${distances[row][column] ?? "∞"}`;
    this.field.ariaLabel = `Distance from ${names[row]} to ${names[column]}`;
    if (document.activeElement === this.field) this.field.select();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { row, column, text } = this.editing;
    const untouched = this.field.value === text;
    const [down, right] = STEPS[event.key] ?? [0, 0];
    if (event.key === "Enter") {
      this.commit();
      this.field.select();
    } else if (event.key === "Escape") this.fillField();
    else if (down || (right && untouched)) {
      // The diagonal is always 0, so it is stepped over.
      const steps = row + down === column + right ? 2 : 1;
      this.moveTo(row + steps * down, column + steps * right, true);
    } else return;
    event.preventDefault();
  }

  /** Recent edits are sent too, so that quick ones are not lost. */
  commit() {
    const { row, column, text } = this.editing;
    if (this.field.value === text) return;
    this.editing.text = this.field.value;
    const moment = Math.max(Date.now(), (this.edits.at(-1)?.[0] ?? 0) + 1);
    this.edits = [...this.edits.slice(-REMEMBERED_EDITS), [moment, row, column, this.field.value]];
    this.send("edits", this.edits);
  }
}
