// The widget's side in the browser: the editor, in a frame that suits a notebook.

import { htmlElement, setText } from "../editor/web/dom.js";
import { whyTooOld } from "../editor/web/hosts/browser_support.js";
import { render as renderEditor } from "../editor/web/main.js";
import { withPolling } from "./polling.js";

const NO_KERNEL =
  "The kernel does not answer. Run the cell again, unless another is still running.";

/** @param {{model: import("../editor/web/types.js").HostModel, el: HTMLElement}} host */
export function render({ model, el }) {
  if (whyTooOld()) return void htmlElement("p", el, { textContent: whyTooOld() });
  const frame = htmlElement("div", el, { className: "surface-host surface-widget" });
  const resize = () => (frame.style.height = `${model.get("height")}px`);
  model.on("change:height", resize);
  resize();
  // JupyterLab leaves the keys and the right button to an element that says so.
  frame.dataset.lmSuppressShortcuts = "true";
  frame.oncontextmenu = (event) => event.defaultPrevented && event.stopPropagation();
  const hidesStill = document.createElement("style");
  hidesStill.textContent = `.${model.get("still")} { display: none !important; }`;
  frame.append(hidesStill);
  // A notebook's theme is its own, and need not be the system's.
  const follow = () => {
    const [red] = getComputedStyle(frame).color.match(/[\d.]+/) ?? [];
    frame.style.colorScheme = Number(red) > 127 ? "dark" : "light";
  };
  const themes = new MutationObserver(() => setTimeout(follow, 500));
  themes.observe(document.body, { attributes: true });
  new ResizeObserver(follow).observe(frame);
  const notice = htmlElement("p", frame, { className: "no-kernel", role: "alert" });
  const { polled, stopPolling } = withPolling(model, (silent) => {
    setText(notice, silent ? NO_KERNEL : "");
  });
  const close = renderEditor({ model: polled, el: htmlElement("div", frame) });
  return () => {
    model.off("change:height", resize);
    stopPolling();
    themes.disconnect();
    close();
  };
}
