// Stores this tab's work in the browser, for a server that has forgotten it.
// See ui/session/browser_copy.py.
//
// The last edit is small and must outlive a reload in the next instant, so it also goes to the
// tab's session storage, which is written at once.

import { channel } from "./channel.js";
import { KEPT_SECONDS, put, remove, summaries, take } from "./record_store.js";

/** @import { Mounting, Send } from "../../editor/web/types.js" */
/** @import { Kept, LastEdit } from "./record_store.js" */
/** @typedef {{token: string, waiting: boolean, wanted: string | null, linked: boolean, changed: boolean, record: Kept, base: string | null, large: boolean}} WorkStoreData */

const THIS_TAB = "this tab";
const RECORD_KEY = "surface-record";
const LAST_EDIT = "surface-edit";
const AT_UNLOAD = "surface-farewell";
const COOKIE = `surface_kept=1; path=/; SameSite=Strict; max-age=${KEPT_SECONDS}`;

// A duplicated tab inherits the session storage, so a tab's name is there only between two loads.
const atUnload = JSON.parse(readInTab(AT_UNLOAD) ?? "{}");
const tab = atUnload.tab ?? `${Date.now()} ${Math.random()}`;
// A running solve can write a newer link between a reload's request and the page's end.
const [load] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
const reloaded = "link" in atUnload &&
  (load?.type === "reload" || atUnload.link === linkIn(location.href));
writeInTab(AT_UNLOAD, "{}");
addEventListener("pageshow", () => writeInTab(AT_UNLOAD, "{}"));
addEventListener("pagehide", () => {
  writeInTab(AT_UNLOAD, JSON.stringify({ tab, link: stored ? linkIn(location.href) : undefined }));
});

// Streamlit makes each new address a step of the Back button, though only our link in it is new.
const pushState = history.pushState.bind(history);
history.pushState = (state, unused, address) => {
  const samePlace = withoutLink(`${address}`) === withoutLink(location.href);
  if (samePlace) history.replaceState(state, unused, address);
  else pushState(state, unused, address);
};

/** The work as the server last sent it. @type {Kept | undefined} */
let current;
/** @type {Kept | undefined} */
let stored;
/** @type {LastEdit | undefined} */
let lastEdit;
let largeBase = { key: "", text: "" };
let storageWorks = true;
let answered = "";
let recordOnItsWay = false;

/** @param {Mounting<WorkStoreData>} mounting */
export async function mountWorkStore({ data, setStateValue }) {
  channel.open(data.token);
  answer(data, setStateValue);
  if (data.waiting) return;
  const { record, large } = data;
  if (large && data.base) largeBase = { key: record.base_key, text: data.base };
  const base = data.base ?? (largeBase.key === record.base_key ? largeBase.text : null);
  if (!base) return setStateValue("receipt", null);
  const news =
    JSON.stringify({ ...current, base: null }) !== JSON.stringify({ ...record, base: null });
  current = { ...record, base };
  if (news && data.changed) storageWorks = await store(current);
  if ((large && data.base) || (news && !storageWorks)) {
    setStateValue("receipt", { base_key: large ? record.base_key : null, stored: storageWorks });
  }
}

/** @param {string} origin The epoch that the edit was made in. @param {Omit<LastEdit, "origin">} edit */
export function keepEdit(origin, edit) {
  lastEdit = { origin, ...edit };
  writeInTab(LAST_EDIT, JSON.stringify(lastEdit));
  if (!current || !continues(lastEdit, current)) return;
  const size = edit.cities.length;
  store({ ...current, summary: { ...current.summary, size, own: size >= 3, content: origin } });
}

/** @param {WorkStoreData} data @param {Send} tell */
async function answer({ token, wanted, waiting, linked }, tell) {
  if (answered === `${token} ${wanted}`) return;
  answered = `${token} ${wanted}`;
  if (!wanted) {
    // Streamlit would send it again with every click.
    if (recordOnItsWay) tell("recalled", null);
    recordOnItsWay = false;
    return;
  }
  // A link that was just opened wins. One that this tab wrote itself may be stale.
  const ownKey = waiting && (!linked || reloaded || current) ? readInTab(RECORD_KEY) : null;
  const key = wanted === THIS_TAB ? ownKey : wanted;
  const record = key ? await take(key).catch(() => undefined) : undefined;
  const edit = JSON.parse(readInTab(LAST_EDIT) ?? "null");
  if (record && edit?.origin === record.origin) record.edit = edit;
  const others = await summaries().catch(() => []);
  recordOnItsWay = Boolean(record);
  if (waiting || key || others.length) {
    tell("recalled", { token, wanted, record: record ?? null, summaries: others });
  }
}

/** Whether it could be stored. @param {Kept} record */
async function store(record) {
  const before = stored;
  stored = lastEdit && continues(lastEdit, record) ? { ...record, edit: lastEdit } : record;
  const key = `${tab} ${record.summary.name}`;
  try {
    await put(key, stored);
    writeInTab(RECORD_KEY, key);
    document.cookie = COOKIE;
    const worthKeeping = before?.summary.own || before?.summary.board;
    if (before && !worthKeeping && before.summary.name !== record.summary.name) {
      await remove(`${tab} ${before.summary.name}`);
    }
    return true;
  } catch {
    return false;
  }
}

/** Whether the edit is of the record's work, and begins no other. As in `Workspace.edit`. @param {LastEdit} edit @param {Kept} record */
function continues({ origin, base, cities }, record) {
  return origin === record.origin && base === record.base_key &&
    2 * cities.length >= record.summary.size;
}

/** @param {string} address */
function linkIn(address) {
  return new URL(address).searchParams.get("s");
}

/** @param {string} address */
function withoutLink(address) {
  const url = new URL(address, location.href);
  url.searchParams.delete("s");
  return url.pathname + url.search;
}

/** From the session storage. Null too if storage is switched off. @param {string} name */
function readInTab(name) {
  try {
    return sessionStorage.getItem(name);
  } catch {
    return null;
  }
}

/** @param {string} name @param {string} value */
function writeInTab(name, value) {
  try {
    sessionStorage.setItem(name, value);
  } catch {
    // Storage is full or switched off. The receipt has the page say so.
  }
}
