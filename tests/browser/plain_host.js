// The whole of a host: a model over a websocket. plain_host.py is its other end.

import { htmlElement } from "../../surface/editor/web/dom.js";
import { WidgetModel } from "../../surface/editor/web/hosts/widget_model.js";
import { render } from "../../surface/editor/web/main.js";

/** @param {number} count */
export function open(count) {
  for (let k = 0; k < count; k++) {
    const el = htmlElement("div", htmlElement("div", document.body, { className: "surface-host" }));
    const socket = new WebSocket(`ws://${location.host}/${k}`);
    const model = new WidgetModel({});
    model.send = (request) => socket.send(JSON.stringify({ request }));
    model.on("change:edit", () => socket.send(JSON.stringify({ edit: model.get("edit") })));
    socket.onmessage = ({ data }) => {
      const { editor, reply, log } = JSON.parse(data);
      if (log) return console.log(log);
      if (reply) return model.trigger("msg:custom", reply);
      model.set("editor", editor);
      if (!el.firstChild) render({ model, el });
    };
  }
}
