// The part of anywidget's model that the editor uses, for the hosts that are not notebooks.

/** @import { Request } from "../types.js" */

/** @template Data What the host hands the editor. */
export class WidgetModel {
  /** @type {Map<string, Set<Function>>} */
  listeners = new Map();

  /** @param {Record<string, unknown>} values */
  constructor(values) {
    this.values = values;
  }

  /** @returns {Data} */
  get data() {
    return this.get("editor");
  }

  /** @param {string} name @returns {any} */
  get(name) {
    return this.values[name];
  }

  /** @param {string} name @param {unknown} value */
  set(name, value) {
    this.values[name] = value;
    this.trigger(`change:${name}`);
  }

  save_changes() {}

  /** A host that can solve overrides this. @param {Request} request */
  send({ version, final }) {
    this.trigger("msg:custom", { version, final, done: true });
  }

  /** @param {string} event @param {Function} listener */
  on(event, listener) {
    this.listeners.set(event, (this.listeners.get(event) ?? new Set()).add(listener));
  }

  /** @param {string} event @param {Function} listener */
  off(event, listener) {
    this.listeners.get(event)?.delete(listener);
  }

  /** @param {string} event @param {unknown} [detail] */
  trigger(event, detail) {
    for (const listener of this.listeners.get(event) ?? []) listener(detail);
  }
}
