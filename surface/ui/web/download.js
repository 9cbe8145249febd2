// Hands the browser a file that the visitor asked for, once, however often the page is redrawn.

/** @type {{surfaceDownloads?: Set<string>}} */
const shared = /** @type {object} */ (globalThis);
const KEPT_MS = 60_000;

/** @param {{data: {request: string, filename: string, base64: string}}} mounting */
export default function ({ data }) {
  const delivered = shared.surfaceDownloads ??= new Set();
  if (delivered.has(data.request)) return;
  delivered.add(data.request);
  const bytes = Uint8Array.from(atob(data.base64), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: data.filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
