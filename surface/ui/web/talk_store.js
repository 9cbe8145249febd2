// Stores the talk in the browser, which has one for all its tabs. See ui/session/presenting.py.

import { objectStore, putAndCommit, resultOf } from "./database.js";

/** @import { Mounting } from "../../editor/web/types.js" */

/** @typedef {{revision: string, text: string}} StoredTalk */

const KEY = "talk";
const talks = objectStore("surface-tsp-talk", "talks");

/** @type {Mounting<StoredTalk & {token: string}> | undefined} */
let page;
/** The revisions that this tab has stored or sent, so that none is taken for news. */
const known = new Set();
/** The session and revision of the talk that is on its way to the server. */
let sent = "";

// Another tab may have changed the talk meanwhile.
addEventListener("focus", () => sendIfNewer());

/** @param {Mounting<StoredTalk & {token: string}>} mounting */
export async function mountTalkStore(mounting) {
  page = mounting;
  const { token, revision, text } = mounting.data;
  if (sent === `${token} ${revision}`) {
    // Streamlit would send it again with every click.
    sent = "";
    mounting.setStateValue("stored", null);
  }
  if (!revision) return sendIfNewer();
  if (known.has(revision)) return;
  known.add(revision);
  // Where nothing can be stored, the talk lasts as long as the session, and its file for good.
  await talks("readwrite").then((store) => putAndCommit(store, KEY, { revision, text })).catch(
    () => {},
  );
}

async function sendIfNewer() {
  /** @type {StoredTalk | undefined} */
  const stored = await talks("readonly").then((store) => resultOf(store.get(KEY))).catch(() => {});
  if (!stored || !page) return;
  const { token, revision } = page.data;
  if ((revision && known.has(stored.revision)) || sent === `${token} ${stored.revision}`) return;
  sent = `${token} ${stored.revision}`;
  known.add(stored.revision);
  page.setStateValue("stored", { token, ...stored });
}
