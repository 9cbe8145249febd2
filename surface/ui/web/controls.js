// The frame round a picture, its buttons, and the slider that plays an animation.

function htmlElement(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addButton(bar, text, onclick, label = text) {
  return htmlElement("button", bar, { textContent: text, onclick, ariaLabel: label, type: "button" });
}

function addZoomButtons(bar, viewport, fit) {
  addButton(bar, "−", () => viewport.zoom(1 / 1.4), "Zoom out");
  addButton(bar, "+", () => viewport.zoom(1.4), "Zoom in");
  addButton(bar, "Fit", fit);
}

function makeShell(data) {
  const root = Object.assign(document.createElement("div"), { className: `surface-canvas ${data.height}` });
  const svg = svgElement("svg", root, { "aria-label": data.label, role: "img" });
  return { root, svg, bar: htmlElement("div", root, { className: "bar" }) };
}

// `share` runs from 0 to 1. A morph has two captions, its ends; otherwise there is one a step.
class Player {
  constructor(bar, captions, morphs, redraw) {
    Object.assign(this, { captions, morphs, redraw });
    this.button = addButton(bar, "Play", () => (this.request ? this.pause() : this.play()));
    if (morphs) htmlElement("span", bar, { textContent: captions[0], className: "caption" });
    const step = morphs ? 0.005 : 1 / Math.max(captions.length - 1, 1);
    this.slider = htmlElement("input", bar, { type: "range", min: 0, max: morphs ? 200 : captions.length - 1, value: 0 });
    this.slider.ariaLabel = morphs ? captions.join(" to ") : "Step";
    this.slider.oninput = () => {
      this.pause();
      this.seek(this.slider.value * step);
    };
    this.caption = htmlElement("span", bar, { className: morphs ? "caption" : "caption step" });
    this.share = 0;
    this.caption.textContent = captions[morphs ? 1 : 0];
  }

  get step() {
    return Math.round(this.share * (this.captions.length - 1));
  }

  seek(share) {
    this.share = share;
    this.slider.value = Math.round(share * this.slider.max);
    if (!this.morphs) this.caption.textContent = this.captions[this.step];
    this.redraw();
  }

  play() {
    const duration = this.morphs ? 2500 : Math.min(450 * this.captions.length, 12000);
    const finished = this.share > 0.999;
    const direction = finished && this.morphs ? -1 : 1;
    const [from, began] = [finished && !this.morphs ? 0 : this.share, performance.now()];
    const advance = () => {
      const share = from + (direction * (performance.now() - began)) / duration;
      this.seek(Math.max(0, Math.min(1, share)));
      if (share < 0 || share > 1) this.pause();
      else this.request = requestAnimationFrame(advance);
    };
    this.button.textContent = this.button.ariaLabel = "Pause";
    advance();
  }

  pause() {
    cancelAnimationFrame(this.request);
    this.request = null;
    this.button.textContent = this.button.ariaLabel = "Play";
  }
}
