// Undoes what editor/in_browser.py packs, with no `fetch`, which a page's policy may forbid.

/** @param {string} packed Gzipped, in base 64. */
export function unpacked(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  // Not a Blob's stream, which WebKit refuses to read in the worker of a page opened from disk.
  const zipped = /** @type {ReadableStream} */ (new Response(bytes).body);
  return new Response(zipped.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
