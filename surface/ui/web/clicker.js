// Arrow keys, and the Page keys that a presenter's clicker sends, press Back and Next.

const BUTTONS = { ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next" };

export default function () {
  const onKey = (event) => {
    const button = document.querySelector(`.st-key-lesson_${BUTTONS[event.key]} button`);
    const ownsArrows = event.target.closest?.("input[type=range], [role=listbox], [aria-expanded=true]");
    if (!button || event.altKey || event.metaKey || (ownsArrows && event.key.startsWith("Arrow"))) return;
    event.preventDefault();
    event.stopPropagation();
    button.click();
  };
  window.removeEventListener("keydown", window.surfaceClicker, true);
  window.surfaceClicker = onKey;
  window.addEventListener("keydown", onKey, true);
  return () => window.removeEventListener("keydown", onKey, true);
}
