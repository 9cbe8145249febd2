// The page's side of the solver in the browser. The work is done in worker.js.

import { unpacked } from "./packed.js";

/** @import { Start } from "./delaunay.js" */
/** @import { City, Measure, Reply, Style, Wishes } from "../types.js" */

/**
 * @typedef {object} Assets What editor/in_browser.py packs.
 * @property {string} script Of the worker.
 * @property {string} wasm HiGHS.
 * @property {Record<string, Style>} styles
 */

/**
 * @typedef {object} PaneRequest What `request` of editor/in_browser.py gives, and `onScreen`.
 * @property {number[][] | null} [onScreen] The triangles shown, which stay if they tie.
 * @property {string} base
 * @property {Start} start
 * @property {number[][]} fixedEdges
 * @property {string[] | null} labels
 * @property {number[] | null} numbers
 * @property {string[]} drop
 * @property {Wishes | null} wishes In place of the editor's.
 * @property {string[]} layers
 * @property {boolean} marked Drawn as on Anomalies, where the only layer is "tree".
 * @property {number | null} city Whose fan is marked.
 * @property {boolean} explain
 * @property {{length: number, area: number | null, proven: boolean} | null} free
 * @property {number} seconds
 */

/**
 * @typedef {object} SolveRequest
 * @property {string} editor Its newer request ends an older one, and begins from its basis.
 * @property {number} version
 * @property {boolean} final
 * @property {string} [base]
 * @property {City[]} cities
 * @property {Wishes} wishes
 * @property {Measure} measure
 * @property {PaneRequest[]} panes
 */

export class BrowserSolver {
  tickets = 0;
  /** Those who wait for replies, by ticket. @type {Map<number, (reply: Partial<Reply>) => void>} */
  listeners = new Map();
  /** Why nothing can be solved, once that is known. */
  failure = "";
  /** @type {Worker | null} */
  running = null;

  /** @param {Assets} assets */
  constructor({ script, wasm, styles }) {
    this.worker = unpacked(script).then((bytes) => {
      const worker = new Worker(
        URL.createObjectURL(new Blob([bytes], { type: "text/javascript" })),
      );
      worker.postMessage({ wasm, styles });
      return worker;
    });
    /** Rejects, with words for the reader, if the browser allows no worker or no WebAssembly. @type {Promise<void>} */
    this.ready = new Promise((resolve, reject) => {
      /** @param {string} cause */
      const fail = (cause) => {
        this.close(`The browser blocks ${cause}, which the solver needs.`);
        reject(new Error(this.failure));
      };
      this.worker.then((worker) => {
        worker.onerror = (event) => {
          event.preventDefault();
          fail("workers");
        };
        worker.onmessage = ({ data: { ticket, reply, started } }) => {
          if (reply) this.listeners.get(ticket)?.(JSON.parse(reply));
          else if (!started) fail("WebAssembly");
          else {
            this.running = worker;
            resolve();
          }
        };
      }, () => fail("workers"));
    });
    // A host may learn of a failure from the replies alone.
    this.ready.catch(() => {});
  }

  /**
   * Each request ends with a reply that is `done`, even one that a newer has overtaken.
   * @param {SolveRequest} request @param {(reply: Reply) => void} onReply
   */
  ask(request, onReply) {
    const { version, final } = request;
    const ticket = this.tickets++;
    this.listeners.set(ticket, (reply) => {
      if (reply.done) this.listeners.delete(ticket);
      onReply({ version, final, ...reply });
    });
    const message = { ticket, request: JSON.stringify(request) };
    if (this.failure) queueMicrotask(() => this.close(this.failure));
    // A promise would wait for the end of the pointer's event, and the painting in it.
    else if (this.running) this.running.postMessage(message);
    else this.worker.then((worker) => worker.postMessage(message), () => {});
  }

  close(why = "The solver was closed.") {
    this.failure = why;
    this.worker.then((worker) => worker.terminate(), () => {});
    for (const onReply of [...this.listeners.values()]) onReply({ refused: why, done: true });
  }
}
