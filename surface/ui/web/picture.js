// A drawing to look at, play, or pick shapes from.

const PICK_REACH = 22;
const REMEMBERED_PICKS = 60;

function distanceToShape([x, y], corners) {
  const [[x0, y0], [x1, y1] = [x0, y0]] = corners;
  const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x - x0 - share * (x1 - x0), y - y0 - share * (y1 - y0));
}

class Picture {
  constructor(data) {
    Object.assign(this, makeShell(data));
    this.picks = [];
    this.viewport = new Viewport(this.svg, () => this.redraw());
    this.viewport.listen({ tap: (at, event) => this.pick(at, event), wheelNeedsControl: true });
  }

  update(data, send) {
    Object.assign(this, { data, send });
    const { drawing, steps, pickable } = data;
    this.svg.setAttribute("aria-label", data.label);
    this.root.classList.toggle("picking", pickable.length > 0);
    this.root.classList.toggle("hands-on", pickable.length > 0);
    if (String(steps) !== this.steps) {
      this.steps = String(steps);
      this.player?.pause();
      this.bar.replaceChildren();
      this.player = steps.length ? new Player(this.bar, steps, drawing.morphs, () => this.redraw()) : null;
      if (!steps.length && data.height === "full") {
        addZoomButtons(this.bar, this.viewport, () => this.viewport.show(this.home));
      }
    }
    const home = frameAround(drawing.points.flatMap((p) => (drawing.morphs ? [p, p.slice(2)] : [p])));
    if (String(home) !== String(this.home)) this.viewport.frame = this.home = home;
    this.place = paint(this.svg, drawing, pickable);
    this.redraw();
  }

  redraw() {
    if (!this.data) return;
    const { points, morphs } = this.data.drawing;
    const share = morphs ? (1 - Math.cos(Math.PI * this.player.share)) / 2 : 0;
    const between = ([x, y, toX = x, toY = y]) => [x + share * (toX - x), y + share * (toY - y)];
    this.screen = this.viewport.toScreen(points.map(between));
    this.place(this.screen, this.player?.step);
  }

  // Cities and edges are too thin for a finger, so the nearest one within reach counts.
  pick(at, event) {
    let best = { distance: PICK_REACH };
    for (const { role, shapes, ids, style } of this.data.drawing.marks) {
      if (!this.data.pickable.includes(role)) continue;
      shapes.forEach((shape, k) => {
        const hit = event.target.getAttribute(HOOKS[role]) === ids[k];
        const corners = shape.map((index) => this.screen[index]);
        const distance = style.kind === "polygon" ? (hit ? 0 : Infinity) : distanceToShape(at, corners);
        if (distance < best.distance) best = { distance, role, id: ids[k] };
      });
    }
    if (!best.role) return;
    const moment = Math.max(Date.now(), (this.picks.at(-1)?.[0] ?? 0) + 1);
    this.picks = [...this.picks.slice(-REMEMBERED_PICKS), [moment, best.role, best.id]];
    this.send("picks", this.picks);
  }
}
