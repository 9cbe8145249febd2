// The websocket that carries cities one way and surfaces the other, with no rerun of the page.
// ui/live/responder.py describes the replies.

/** @import { Reply } from "../../editor/web/types.js" */

const ROUTE = "live-channel";
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 20000;

/**
 * Streamlit's scripts lie under the app's root, whatever path a host or a proxy has given it.
 * @param {string} route
 */
export function ownAddress(route) {
  const script = document.querySelector("script[src*='static/js/']");
  const root = script instanceof HTMLScriptElement
    ? new URL("../..", script.src)
    : new URL(".", location.href);
  return new URL(route, root).href;
}

class Channel {
  token = "";
  /** @type {WebSocket | null} */
  socket = null;
  retryMs = FIRST_RETRY_MS;
  retryTimer = 0;
  /** Whether it has broken or been refused, and is not open again yet. */
  lost = false;
  /** Called with each reply, and null when the channel breaks. @type {(reply: Reply | null) => void} */
  listener = () => {};

  /** @param {string} token */
  open(token) {
    if (token === this.token) return;
    this.token = token;
    this.retryMs = FIRST_RETRY_MS;
    this.connect();
  }

  connect() {
    clearTimeout(this.retryTimer);
    this.socket?.close();
    const address = ownAddress(ROUTE).replace(/^http/, "ws");
    const socket = new WebSocket(`${address}?visitor=${this.token}`);
    this.socket = socket;
    socket.onopen = () => {
      this.lost = false;
      this.retryMs = FIRST_RETRY_MS;
    };
    socket.onmessage = ({ data }) => this.listener(JSON.parse(data));
    socket.onclose = () => {
      if (socket !== this.socket) return;
      this.lost = true;
      this.listener(null);
      this.retryTimer = setTimeout(() => this.connect(), this.retryMs);
      this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    };
  }

  get backedUp() {
    return Boolean(this.socket?.bufferedAmount);
  }

  /** False if the channel is not open. @param {object} message @param {Channel["listener"]} listener */
  send(message, listener) {
    if (this.socket?.readyState !== WebSocket.OPEN) return false;
    this.listener = listener;
    this.socket.send(JSON.stringify(message));
    return true;
  }
}

export const channel = new Channel();
