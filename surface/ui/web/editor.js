// The city editor. It owns the cities, each [id, x, y], and their history.

const GRAB_REACH = { mouse: 11, pen: 14, touch: 24 };
const UNDO_STEPS = 200;
const BLANK = { base: "", cities: [], fixed: false };
const NEW_CITY = -1;

class Editor {
  constructor(data) {
    Object.assign(this, makeShell(data), { past: [], future: [], erasing: false });
    this.root.classList.add("editing", "hands-on");
    this.svg.setAttribute("role", "application");
    this.svg.tabIndex = 0;
    this.answerLayer = svgElement("g", this.svg);
    this.cityLayer = svgElement("g", this.svg);
    this.viewport = new Viewport(this.svg, () => this.redraw());
    this.viewport.listen({ tap: (at, event) => this.tap(at, event), grab: (at, event) => this.grab(at, event) });
    this.svg.oncontextmenu = (event) => {
      event.preventDefault();
      if (event.pointerType !== "touch") this.erase(this.cityNear(this.viewport.pointer(event), event));
    };
    this.root.onkeydown = (event) => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || !"zy".includes(key)) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) this.redo();
      else this.undo();
    };
    this.buttons = {
      eraser: addButton(this.bar, "Eraser", () => this.toggleEraser()),
      undo: addButton(this.bar, "Undo", () => this.undo()),
      redo: addButton(this.bar, "Redo", () => this.redo()),
      clear: addButton(this.bar, "Clear", () => this.commit(BLANK)),
    };
    addZoomButtons(this.bar, this.viewport, () => this.fit());
    this.hint = htmlElement("span", this.bar, { className: "hint" });
  }

  update(data, send, remounted) {
    Object.assign(this, { data, send });
    if (data.epoch !== this.epoch) {
      if (this.state) this.remember();
      Object.assign(this, { epoch: data.epoch, revision: data.revision, state: data.state });
      this.fit(false);
    } else if (remounted && data.revision < this.revision) {
      this.report();
    }
    this.repaint();
  }

  fit(redraw = true) {
    this.viewport.frame = frameAround(this.state.cities.map((city) => city.slice(1)));
    if (redraw) this.redraw();
  }

  remember() {
    this.past = [...this.past.slice(-UNDO_STEPS), this.state];
    this.future = [];
  }

  commit(state) {
    this.remember();
    this.become(state);
  }

  become(state) {
    const otherPlane = state.base !== this.state.base || state === BLANK;
    this.state = state;
    this.erasing &&= state.cities.length > 0;
    if (otherPlane) this.fit(false);
    this.revision += 1;
    this.repaint();
    this.report();
  }

  report() {
    this.send("edit", { epoch: this.epoch, revision: this.revision, base: this.state.base, cities: this.state.cities });
  }

  undo() {
    if (!this.past.length) return;
    this.future.push(this.state);
    this.become(this.past.pop());
  }

  redo() {
    if (!this.future.length) return;
    this.past.push(this.state);
    this.become(this.future.pop());
  }

  toggleEraser() {
    this.erasing = !this.erasing;
    this.updateBar();
  }

  cityNear([u, v], event, shrink = 1) {
    let [nearest, reach] = [-1, shrink * (GRAB_REACH[event.pointerType] ?? GRAB_REACH.mouse)];
    this.screen.forEach(([x, y], index) => {
      const distance = Math.hypot(x - u, y - v);
      if (distance <= reach) [nearest, reach] = [index, distance];
    });
    return this.state.fixed ? -1 : nearest;
  }

  // No more digits than a pixel can mean.
  snapped(at) {
    const digits = Math.ceil(Math.log10(this.viewport.measure().scale));
    return this.viewport.toPlane(at).map((value) => Number(`${Math.round(value * 10 ** digits)}e${-digits}`));
  }

  tap(at, event) {
    if (this.erasing) return this.erase(this.cityNear(at, event));
    const { cities, fixed } = this.state;
    if (fixed || cities.length >= this.data.most || this.cityNear(at, event, 0.4) >= 0) return;
    this.commit({ ...this.state, cities: [...cities, [NEW_CITY, ...this.snapped(at)]] });
  }

  erase(index) {
    if (index >= 0) this.commit({ ...this.state, cities: this.state.cities.toSpliced(index, 1) });
  }

  grab(at, event) {
    const index = this.erasing ? -1 : this.cityNear(at, event);
    if (index < 0) return null;
    const { state, epoch } = this;
    this.dragged = state;
    this.repaint();
    const move = (to) => {
      this.dragged = { ...state, cities: state.cities.with(index, [state.cities[index][0], ...this.snapped(to)]) };
      this.redraw();
    };
    const drop = () => {
      const dropped = this.dragged;
      this.dragged = null;
      if (epoch === this.epoch) this.commit(dropped);
      else this.repaint();
    };
    return { move, drop };
  }

  repaint() {
    const { drawing, revision, cityStyle } = this.data;
    const current = revision === this.revision && !this.dragged;
    this.answer = current ? drawing : { points: [], marks: [] };
    this.placeAnswer = paint(this.answerLayer, this.answer);
    const { cities } = this.dragged ?? this.state;
    const mark = { role: "city", style: cityStyle, shapes: cities.map((_, k) => [k]), ids: cities.map((_, k) => k + 1) };
    this.placeCities = paint(this.cityLayer, { fineness: drawing.fineness, marks: [mark] });
    this.svg.setAttribute("aria-busy", !current);
    this.updateBar();
    this.redraw();
  }

  redraw() {
    if (!this.placeCities) return;
    this.screen = this.viewport.toScreen((this.dragged ?? this.state).cities.map((city) => city.slice(1)));
    this.placeCities(this.screen);
    this.placeAnswer(this.viewport.toScreen(this.answer.points));
  }

  updateBar() {
    const { eraser, undo, redo, clear } = this.buttons;
    const { cities, fixed } = this.state;
    eraser.ariaPressed = this.erasing;
    eraser.disabled = fixed;
    undo.disabled = !this.past.length;
    redo.disabled = !this.future.length;
    clear.disabled = !cities.length;
    if (fixed) this.hint.textContent = "These distances come from a matrix: change them under Table.";
    else if (this.erasing) this.hint.textContent = "Click a city to delete it.";
    else if (matchMedia("(pointer: coarse)").matches) this.hint.textContent = "Tap to add a city, drag to move it.";
    else this.hint.textContent = "Click to add a city, drag to move it, right-click to delete it.";
  }
}
