// The records that this browser keeps, of every tab. ui/session/record.py says what is in one.

/** @typedef {{origin: string, base: string, cities: unknown[], wishes: object}} LastEdit */
/** @typedef {{name: string, title: string, size: number, matrix: boolean, content: string, own: boolean, board?: object | null}} Summary */
/** @typedef {{origin: string, base_key: string, scene: string, summary: Summary, base?: string, edit?: LastEdit, saved?: number}} Kept */

const STORE = "tabs";
export const KEPT_SECONDS = 7 * 86400;
const MAX_RECORDS = 40;

/** @param {string} key @returns {Promise<Kept | undefined>} */
export async function take(key) {
  return done((await records("readonly")).get(key));
}

/** @param {string} key @param {Kept} record */
export async function put(key, record) {
  const all = await records("readwrite");
  all.put({ ...record, saved: Date.now() }, key);
  // Asked for at once, it is carried out even if the tab closes.
  all.transaction.commit();
  await new Promise((resolve, reject) => {
    all.transaction.oncomplete = resolve;
    all.transaction.onabort = reject;
  });
}

/** @param {string} key */
export async function remove(key) {
  await done((await records("readwrite")).delete(key));
}

/** The latest first. Those that are too old or too many go. */
export async function summaries() {
  const all = await records("readwrite");
  const [keys, kept] = await Promise.all([done(all.getAllKeys()), done(all.getAll())]);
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

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function records(mode) {
  if (!database) {
    const opening = indexedDB.open("surface-tsp");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = done(opening);
  }
  return (await database).transaction(STORE, mode).objectStore(STORE);
}

/** @template Result @param {IDBRequest<Result>} request @returns {Promise<Result>} */
function done(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
