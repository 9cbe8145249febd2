// The records that this browser keeps, of every tab. ui/session/record.py says what is in one.

import { objectStore, putAndCommit, resultOf } from "./database.js";

/** @typedef {{origin: string, base: string, cities: unknown[], wishes: object}} LastEdit */
/** @typedef {{name: string, title: string, size: number, matrix: boolean, content: string, own: boolean, board?: object | null}} Summary */
/** @typedef {{origin: string, base_key: string, scene: string, summary: Summary, base?: string, edit?: LastEdit, saved?: number}} Kept */

const records = objectStore("surface-tsp", "tabs");
export const KEPT_SECONDS = 7 * 86400;
const MAX_RECORDS = 40;

/** @param {string} key @returns {Promise<Kept | undefined>} */
export async function take(key) {
  return resultOf((await records("readonly")).get(key));
}

/** @param {string} key @param {Kept} record */
export async function put(key, record) {
  await putAndCommit(await records("readwrite"), key, { ...record, saved: Date.now() });
}

/** @param {string} key */
export async function remove(key) {
  await resultOf((await records("readwrite")).delete(key));
}

/** The latest first. Those that are too old or too many go. */
export async function summaries() {
  const all = await records("readwrite");
  const [keys, kept] = await Promise.all([resultOf(all.getAllKeys()), resultOf(all.getAll())]);
  const listed = keys.map((key, k) => summaryOf(`${key}`, kept[k])).sort((a, b) =>
    b.saved - a.saved
  );
  const fresh = listed.filter(({ saved }) => saved > Date.now() - 1000 * KEPT_SECONDS).slice(
    0,
    MAX_RECORDS,
  );
  for (const { key } of listed.slice(fresh.length)) all.delete(key);
  return fresh;
}

/** Release da94946 wrote no summary, and the time in the key. @param {string} key @param {Kept} record */
function summaryOf(key, { summary, saved = parseInt(key), scene }) {
  if (summary) return { ...summary, key, saved };
  const { name: title, points, matrix } = JSON.parse(scene).instance;
  const size = (matrix ?? points).length;
  return {
    name: key,
    title,
    size,
    matrix: Boolean(matrix),
    content: `${title} ${size}`,
    own: size >= 3,
    key,
    saved,
  };
}
