// Tells a browser that is too old so. It is linked alone, and keeps to the syntax of 2015, so that
// it runs where the other modules cannot.

/** The newest features that the modules and the style sheets use. They fix the versions below. */
const FEATURES = [
  () => CSS.supports("color", "light-dark(red, red)"), // Chrome 123, Firefox 120, Safari 17.5
  () => "showPopover" in HTMLElement.prototype, // Chrome 114, Firefox 125, Safari 17
  () => "withResolvers" in Promise, // Chrome 119, Firefox 121, Safari 17.4
  () => "groupBy" in Map, // Chrome 117, Firefox 119, Safari 17.4
];

/** A sentence for the reader if the browser lacks one of them, and otherwise an empty text. */
export function whyTooOld() {
  if (typeof CSS === "object" && FEATURES.every((isPresent) => isPresent())) return "";
  return "This browser is too old for Surface TSP. " +
    "Use Chrome or Edge 123, Firefox 125, Safari 17.5, or a later version.";
}

/** Puts that sentence at the top of the page, if it applies. */
export function announceIfTooOld() {
  if (!whyTooOld() || document.getElementById("too-old")) return;
  const notice = document.body.appendChild(document.createElement("p"));
  notice.id = "too-old";
  notice.textContent = whyTooOld();
  notice.setAttribute("role", "alert");
  notice.style.cssText = "position: fixed; top: 0; left: 0; right: 0; z-index: 9999999; " +
    "margin: 0; padding: 1em; background: #fff3cd; color: black; font-family: sans-serif";
}
