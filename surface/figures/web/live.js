// The live figure's page: the editor, answered in the browser, and the switches of live.html.

import { setText } from "../../editor/web/dom.js";
import { BrowserHost } from "../../editor/web/hosts/browser_host.js";
import { render } from "../../editor/web/main.js";
import { Picture } from "../../editor/web/painting/picture.js";
import { unfolding } from "../../editor/web/painting/unfolding.js";
import { BrowserSolver } from "../../editor/web/solving/solver.js";
import { shareKeyboard } from "./deck.js";
import { sceneOf } from "./scene.js";

/** @import { Answer, EditorData, EditorState, Reply } from "../../editor/web/types.js" */
/** @typedef {{editor: EditorData, scene: import("./scene.js").Scene, filename: string}} Figure */
/** @typedef {{state: EditorState, answers: (Answer | null)[]}} Settled */

/** @param {string} id */
const part = (id) => /** @type {HTMLButtonElement} */ (document.getElementById(id));

/** @param {"layer" | "rule"} kind */
function switches(kind) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(`[data-${kind}]`))];
}

/** @param {"layer" | "rule"} kind @param {boolean} on */
function switched(kind, on) {
  const found = switches(kind).filter(({ ariaPressed }) => ariaPressed === `${on}`);
  return found.map(({ dataset }) => dataset[kind] ?? "");
}

/**
 * @param {Figure} figure @param {ConstructorParameters<typeof BrowserSolver>[0]} assets
 * @param {(why: string, blamesPolicy: boolean) => void} stayStill Shows the still picture instead.
 */
export function start(figure, assets, stayStill) {
  const still = part("still");
  /** @param {string} cause */
  const giveUp = (cause) => {
    document.body.dataset.solver = "blocked";
    document.body.prepend(still);
    stayStill(`This picture cannot move here. ${cause}`, true);
  };
  if (getComputedStyle(still).display !== "none") return giveUp("The browser blocks its styles.");
  const solver = new BrowserSolver(assets);
  const host = new BrowserHost(figure.editor, solver);
  part("live").hidden = false;
  render({ model: host, el: part("editor") });
  still.remove();
  solver.ready.then(() => host.warm).then(
    () => (document.body.dataset.solver = "ready"),
    (/** @type {Error} */ error) => giveUp(error.message),
  );

  const fold = offerUnfold(host);
  const resetSwitches = offerSwitches(host);
  offerScene(host, figure);
  shareKeyboard();
  part("reset").onclick = () => {
    fold();
    resetSwitches();
    host.reset();
  };
  part("theme").onclick = () => {
    const dark = getComputedStyle(part("theme")).color.match(/\d+/g)?.some((v) => Number(v) > 127);
    document.documentElement.style.colorScheme = dark ? "light" : "dark";
  };
}

/**
 * Works the switches of the rules and the layers, and says what a cheat violates. Returns the
 * function that sets the switches as they were at first.
 * @param {BrowserHost} host
 */
function offerSwitches(host) {
  const given = /** @type {{drop: string[]}} */ (host.data.panes[0].inBrowser).drop;
  const buttons = [...switches("layer"), ...switches("rule")];
  const atFirst = buttons.map(({ ariaPressed }) => ariaPressed);
  const apply = () => {
    const drop = switches("rule").length ? switched("rule", false) : given;
    host.change({ layers: switched("layer", true), drop });
  };
  for (const button of buttons) {
    button.onclick = () => {
      button.ariaPressed = `${button.ariaPressed !== "true"}`;
      apply();
    };
  }
  host.on("msg:custom", (/** @type {Reply} */ { answer }) => {
    if (!answer?.violations) return;
    const [first, ...others] = answer.violations;
    const more = others.length ? ` And ${others.length} more.` : "";
    const honest = switched("rule", false).length && answer.tour
      ? "Here no cheat pays. Drag a city until one does."
      : "";
    setText(part("violations"), first ? first.message + more : honest);
  });
  return () => {
    buttons.forEach((button, k) => (button.ariaPressed = atFirst[k]));
    apply();
  };
}

/** Works the Unfold button. Returns the function that folds the surface back. @param {BrowserHost} host */
function offerUnfold(host) {
  const button = part("unfold");
  /** @type {Picture | null} */
  let picture = null;
  /** @type {{state: EditorState, answer: Answer | null}} */
  let settled = { state: host.data.state, answer: host.data.panes[0].answer };

  function update() {
    const { state, answer } = settled;
    if (!answer?.tour && picture) fold();
    button.disabled = !answer?.tour;
    if (!picture || !answer?.tour) return;
    const places = state.cities.map(([, x, y]) => [x, y]);
    const drawing = unfolding(answer, answer.tour, places, host.data.styles.city);
    picture.update({ ...picture.data, drawing }, () => {});
  }

  function fold() {
    picture?.slider?.pause();
    picture?.root.remove();
    picture = null;
    button.ariaPressed = "false";
  }

  button.onclick = () => {
    if (picture) return fold();
    const drawing = { marks: [], points: [], fineness: 1 };
    const data = { drawing, label: "The surface unfolding", height: "unfolded", pickable: [] };
    picture = new Picture(data, () => {});
    part("editor").append(picture.root);
    button.ariaPressed = "true";
    update();
    picture?.slider?.play();
  };
  host.on("change:edit", () => (button.disabled = true));
  host.on("settled", (/** @type {Settled} */ { state, answers }) => {
    settled = { state, answer: answers[0] };
    update();
  });
  update();
  return fold;
}

/** Works the Save scene button. @param {BrowserHost} host @param {Figure} figure */
function offerScene(host, { scene, filename }) {
  // A scene holds its surface, so it waits for the answer to the last change.
  let latest = scene;
  const wait = () => (part("save").disabled = true);
  host.on("change:edit", wait);
  host.on("msg:custom", (/** @type {Reply} */ { again }) => again && wait());
  host.on("settled", (/** @type {Settled} */ { state, answers }) => {
    const { drop } = /** @type {{drop: string[]}} */ (host.data.panes[0].inBrowser);
    latest = sceneOf(scene, state, drop, answers[0]);
    part("save").disabled = false;
  });
  part("save").onclick = () => {
    const text = JSON.stringify(latest);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
    link.download = filename;
    link.click();
    if (parent === self) return;
    // A sandbox may forbid the download, and does not say so.
    part("scene-text").value = text;
    part("scene").showPopover();
  };
}
