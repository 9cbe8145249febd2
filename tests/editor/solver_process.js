// The browser's solver under Deno. It reads one call a line, and prints one result a line.

import { delaunay } from "../../surface/editor/web/solving/delaunay.js";
import { RequestQueue } from "../../surface/editor/web/solving/request_queue.js";

const queue = new RequestQueue();
let libraries;

// With this in sight, HiGHS would take Deno for Node, and not for a browser.
delete globalThis.process;

/** Runs a classic script, and gives the variable that it defines. */
function load(source, name) {
  return new Function(`${source};\nreturn ${name};`)();
}

const calls = {
  async start({ highs, wasm, delaunator, styles }) {
    const module = await WebAssembly.compile(Uint8Array.from(atob(wasm), (c) => c.charCodeAt(0)));
    const instantiateWasm = (imports, take) =>
      void WebAssembly.instantiate(module, imports).then(take);
    libraries = {
      highs: await load(highs, "Module")({ instantiateWasm }),
      delaunator: load(delaunator, "Delaunator"),
      styles,
    };
    return null;
  },

  ask(request) {
    const replies = [];
    queue.take(request, (reply) => replies.push(reply));
    while (queue.work(libraries, 1000));
    return replies;
  },

  triangulate({ cities, panes }) {
    const places = cities.map((city) => city.slice(1));
    return delaunay(libraries.delaunator, places, cities, panes[0].start).triangles;
  },
};

let unread = "";
for await (const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
  const lines = (unread + text).split("\n");
  unread = lines.pop();
  for (const [name, argument] of lines.map((line) => JSON.parse(line))) {
    console.log(JSON.stringify(await calls[name](argument)));
  }
}
