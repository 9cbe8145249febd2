// Maps the cities' plane to the screen on equal axes, and turns pointers into gestures.

const MARGIN = 30;
const TILE_MARGIN = 10;
const TAP_SLOP = { mouse: 4, pen: 6, touch: 10 };
const BLANK_FRAME = [0, 0, 1000, 600];

function frameAround(points) {
  if (!points.length) return BLANK_FRAME;
  const frame = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    frame.splice(0, 4, Math.min(frame[0], x), Math.min(frame[1], y), Math.max(frame[2], x), Math.max(frame[3], y));
  }
  const [x0, y0, x1, y1] = frame;
  return x1 > x0 || y1 > y0 ? frame : [x0 - 500, y0 - 300, x0 + 500, y0 + 300];
}

class Viewport {
  constructor(svg, redraw) {
    this.svg = svg;
    this.redraw = redraw;
    this.frame = BLANK_FRAME;
    this.margin = svg.closest(".tile") ? TILE_MARGIN : MARGIN;
    new ResizeObserver(() => redraw()).observe(svg);
  }

  measure() {
    const { width, height, left, top } = this.svg.getBoundingClientRect();
    const [x0, y0, x1, y1] = this.frame;
    const room = (side) => Math.max(side - 2 * this.margin, 1);
    const scale = Math.min(room(width) / (x1 - x0), room(height) / (y1 - y0));
    return { width, height, left, top, scale, x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
  }

  toScreen(points) {
    const view = this.measure();
    const tenth = (value) => Math.round(value * 10) / 10;
    return points.map(([x, y]) => [
      tenth(view.width / 2 + (x - view.x) * view.scale),
      tenth(view.height / 2 - (y - view.y) * view.scale),
    ]);
  }

  toPlane([u, v]) {
    const view = this.measure();
    return [view.x + (u - view.width / 2) / view.scale, view.y - (v - view.height / 2) / view.scale];
  }

  pointer(event) {
    const { left, top } = this.measure();
    return [event.clientX - left, event.clientY - top];
  }

  show(frame) {
    this.frame = frame;
    this.redraw();
  }

  zoom(factor, around) {
    const view = this.measure();
    const centre = around ? this.toPlane(around) : [view.x, view.y];
    const frame = this.frame.map((value, k) => centre[k % 2] + (value - centre[k % 2]) / factor);
    const span = Math.max(frame[2] - frame[0], frame[3] - frame[1]);
    if (span > 1e-12 * Math.hypot(...centre) && span > 1e-100 && span < 1e100) this.show(frame);
  }

  pan(du, dv) {
    const { scale } = this.measure();
    this.show(this.frame.map((value, k) => value + (k % 2 ? dv : -du) / scale));
  }

  // `grab` may claim a drag by returning {move, drop}; any other drag pans. Two fingers pinch.
  listen({ tap, grab = () => null, wheelNeedsControl = false }) {
    const fingers = new Map();
    let press = null;
    this.svg.onpointerdown = (event) => {
      if (event.button > 1) return;
      const at = this.pointer(event);
      fingers.set(event.pointerId, at);
      this.svg.setPointerCapture(event.pointerId);
      if (fingers.size === 1) press = { at, event, moved: event.button === 1 };
      else press.moved = true;
    };
    this.svg.onpointermove = (event) => {
      const before = fingers.get(event.pointerId);
      if (!before) return;
      const at = this.pointer(event);
      const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
      if (!press.moved) {
        if (apart(at, press.at) < (TAP_SLOP[event.pointerType] ?? TAP_SLOP.mouse)) return;
        press.moved = true;
        press.drag = grab(press.at, press.event);
      }
      fingers.set(event.pointerId, at);
      const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
      if (other) this.zoom((apart(at, other) || 1) / (apart(before, other) || 1), other);
      else if (press.drag) return press.drag.move(at);
      this.pan((at[0] - before[0]) / fingers.size, (at[1] - before[1]) / fingers.size);
    };
    this.svg.onpointerup = this.svg.onpointercancel = (event) => {
      if (!fingers.delete(event.pointerId) || fingers.size) return;
      if (press.drag) press.drag.drop();
      else if (!press.moved && event.type === "pointerup") tap(press.at, press.event);
    };
    const onWheel = (event) => {
      if (wheelNeedsControl && !event.ctrlKey) return;
      event.preventDefault();
      this.zoom(Math.exp(-Math.max(-200, Math.min(200, event.deltaY)) / 400), this.pointer(event));
    };
    this.svg.addEventListener("wheel", onWheel, { passive: false });
  }
}
