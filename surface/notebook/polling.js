// Polls the kernel while an answer is awaited. That shows when the kernel is gone, and it lets
// Colab deliver the answer: see outbox.py.

/** @import { HostModel, Request } from "../editor/web/types.js" */

// A frame of a drag is answered within this time, and a living kernel's poll within that.
const FRAME_MS = 1500;
const SILENCE_MS = 3000;

/**
 * Returns the model to give the editor, whose requests start the polls, and a function that ends them.
 * @param {HostModel} model
 * @param {(silent: boolean) => void} onSilence Whether the kernel leaves an edit unanswered.
 */
export function withPolling(model, onSilence) {
  let lastRequestAt = -Infinity;
  let pollTimer = 0;
  let silenceTimer = 0;

  /** @param {any} message */
  function trySending(message) {
    try {
      model.send(message);
    } catch { /* JupyterLab throws once the kernel is gone, which the silence then shows. */ }
  }

  function pollSoon() {
    pollTimer ||= setTimeout(() => {
      pollTimer = 0;
      trySending({ poll: true });
    }, model.get("poll_ms"));
  }

  /** @param {{solving?: boolean}} message */
  function onMessage({ solving }) {
    clearTimeout(silenceTimer);
    silenceTimer = 0;
    onSilence(false);
    if (solving === undefined) return;
    if (solving || performance.now() - lastRequestAt < FRAME_MS) pollSoon();
  }

  /** @param {Request} request */
  function send(request) {
    trySending(request);
    lastRequestAt = performance.now();
    silenceTimer ||= setTimeout(() => onSilence(true), SILENCE_MS);
    pollSoon();
  }

  model.on("msg:custom", onMessage);
  pollSoon();
  return {
    /** @type {HostModel} */
    polled: {
      send,
      get: (name) => model.get(name),
      set(name, value) {
        model.set(name, value);
        if (name === "why") pollSoon();
      },
      save_changes: () => model.save_changes(),
      on: (event, listener) => model.on(event, listener),
      off: (event, listener) => model.off(event, listener),
    },
    stopPolling() {
      model.off("msg:custom", onMessage);
      clearTimeout(pollTimer);
      clearTimeout(silenceTimer);
    },
  };
}
