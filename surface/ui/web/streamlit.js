// What mount.js hands each component's data to, on every change of it.

import { render } from "../../editor/web/main.js";
import { Picture } from "../../editor/web/painting/picture.js";
import { offerLighting } from "./lighting.js";
import { reloadIfBlanked } from "./recovery.js";
import { StreamlitHost } from "./streamlit_host.js";

export { mountCircleSlider } from "./circle_slider.js";
export { mountHeatTable } from "./heat_table.js";
export { mountWorkStore } from "./work_store.js";
export { deliverToLesson, mountLesson } from "./lesson_host.js";
export { mountPresenter } from "./presenter.js";
export { mountSearch } from "./search_host.js";
export { mountTalkStore } from "./talk_store.js";

/** @import { PictureData } from "../../editor/web/painting/picture.js" */
/** @import { EditorData, Mounting } from "../../editor/web/types.js" */
/** @import { Hosting, Stamps } from "./streamlit_host.js" */

/** @type {WeakMap<HTMLElement, Picture>} */
const pictures = new WeakMap();
/** @type {Map<string, StreamlitHost>} */
const hosts = new Map();
/** Where the page wants the length, the claim and the objective of an editor with one picture. @type {HTMLElement | undefined} */
let readoutPlace;
const whyPlace = document.createElement("div");
let openPage = "";

offerLighting();
reloadIfBlanked();

/** @param {Mounting<PictureData>} mounting */
export function mountPicture({ data, parentElement, setStateValue }) {
  const picture = pictures.get(parentElement) ?? new Picture(data, setStateValue);
  pictures.set(parentElement, picture);
  if (picture.root.parentNode !== parentElement) parentElement.append(picture.root);
  picture.update(data, setStateValue);
}

/** @param {Mounting<EditorData & Hosting>} mounting */
export function mountEditor({ data, parentElement, setStateValue }) {
  const known = hosts.get(data.name);
  const host = known ?? new StreamlitHost(data, setStateValue);
  hosts.set(data.name, host);
  host.tellPage = setStateValue;
  const remounted = host.el.parentNode !== parentElement;
  if (remounted) parentElement.append(host.el);
  if (known) host.set("editor", data);
  else render({ model: host, el: host.el, side: host.side, whyPlace });
  if (remounted && host.behind) host.report();
  placeReadout();
}

/**
 * On arriving at a page, sends the edits that the last one never accepted.
 * @param {Mounting<{page: string, accepted: Record<string, Stamps>}>} mounting
 */
export function mountLateReports({ data: { page, accepted }, setStateValue }) {
  if (page === openPage) return;
  openPage = page;
  const late = [...hosts]
    .filter(([name, host]) => name in accepted && host.hasEditAfter(accepted[name]))
    .map(([name, host]) => [name, host.lastReport()]);
  if (late.length) setStateValue("edits", Object.fromEntries(late));
}

/** @param {Mounting<object>} mounting */
export function mountReadout({ parentElement }) {
  readoutPlace = parentElement;
  placeReadout();
}

/** @param {Mounting<object>} mounting */
export function mountWhy({ parentElement }) {
  if (whyPlace.parentNode !== parentElement) parentElement.append(whyPlace);
}

function placeReadout() {
  for (const { el, side, data } of hosts.values()) {
    const wanted = el.isConnected && !data.panes[0].heading;
    if (wanted && side.parentNode !== readoutPlace) readoutPlace?.replaceChildren(side);
  }
}
