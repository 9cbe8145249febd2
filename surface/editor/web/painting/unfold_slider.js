// The slider and button that unfold a picture.

import { addButton, htmlElement } from "../dom.js";

const STOPS = 200;
const PLAY_MS = 2500;
const ENDS = ["As it lies", "Unfolded"];

export class UnfoldSlider {
  /** From 0 to 1. */
  share = 0;
  frameRequest = 0;

  /** @param {Element} bar @param {() => void} onMove */
  constructor(bar, onMove) {
    this.onMove = onMove;
    this.button = addButton(bar, "Play", () => (this.frameRequest ? this.pause() : this.play()));
    htmlElement("span", bar, { textContent: ENDS[0], className: "caption" });
    this.slider = htmlElement("input", bar, {
      type: "range",
      min: "0",
      max: `${STOPS}`,
      value: "0",
    });
    this.slider.ariaLabel = ENDS.join(" to ");
    this.slider.oninput = () => {
      this.pause();
      this.seek(this.slider.valueAsNumber / STOPS);
      this.onMove();
    };
    htmlElement("span", bar, { textContent: ENDS[1], className: "caption" });
  }

  /** @param {number} share */
  seek(share) {
    this.share = share;
    this.slider.valueAsNumber = Math.round(share * STOPS);
  }

  /** To the far end, or from there back. It starts and ends gently. */
  play() {
    const from = this.share;
    const to = from > 0.999 ? 0 : 1;
    const began = performance.now();
    const advance = () => {
      const done = Math.min(1, (performance.now() - began) / (PLAY_MS * Math.abs(to - from)));
      this.seek(from + ((to - from) * (1 - Math.cos(Math.PI * done))) / 2);
      this.onMove();
      if (done < 1) this.frameRequest = requestAnimationFrame(advance);
      else this.pause();
    };
    this.button.textContent = this.button.ariaLabel = "Pause";
    advance();
  }

  pause() {
    cancelAnimationFrame(this.frameRequest);
    this.frameRequest = 0;
    this.button.textContent = this.button.ariaLabel = "Play";
  }
}
