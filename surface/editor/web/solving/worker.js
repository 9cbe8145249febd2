// The worker: it takes each editor's newest request, and shares its time among the editors.

import { RequestQueue } from "./request_queue.js";
import { unpacked } from "./packed.js";

/** @import { Delaunator } from "./delaunay.js" */
/** @import { Highs } from "./milp/highs.js" */
/** @import { Libraries } from "./solve.js" */

// A search pauses this often to let newer requests in.
const SLICE_MS = 10;

/** @param {(options: object) => Promise<Highs>} makeHighs @param {Delaunator} delaunator */
export function serve(makeHighs, delaunator) {
  /** @type {Map<string, RequestQueue>} */
  const queues = new Map();
  /** @type {Libraries | undefined} */
  let libraries;
  // Unlike a timer's, a message's turn comes at once, and after the requests that are waiting.
  const turns = new MessageChannel();
  let isDue = false;

  function workSoon() {
    if (!isDue && libraries) turns.port1.postMessage(isDue = true);
  }

  turns.port2.onmessage = () => {
    isDue = false;
    for (const queue of queues.values()) {
      if (libraries && queue.work(libraries, SLICE_MS)) workSoon();
    }
  };

  onmessage = async ({ data: { wasm, styles, ticket, request: text } }) => {
    if (wasm) {
      const highs = await loaded(makeHighs, wasm).catch(() => null);
      if (highs) libraries = { highs, delaunator, styles };
      postMessage({ started: Boolean(highs) });
    } else {
      const request = JSON.parse(text);
      const queue = queues.get(request.editor) ?? new RequestQueue();
      queues.set(request.editor, queue);
      queue.take(request, (reply) => postMessage({ ticket, reply: JSON.stringify(reply) }));
    }
    workSoon();
  };
}

/** @param {(options: object) => Promise<Highs>} makeHighs @param {string} packed */
async function loaded(makeHighs, packed) {
  const module = await WebAssembly.compile(await unpacked(packed));
  return new Promise((resolve, reject) => {
    /** @type {(imports: WebAssembly.Imports, take: (instance: object) => void) => void} */
    const instantiateWasm = (imports, take) => {
      WebAssembly.instantiate(module, imports).then(take).catch(reject);
    };
    makeHighs({ instantiateWasm }).then(resolve, reject);
  });
}
