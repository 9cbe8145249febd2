// Paints a drawing into SVG. Users' text goes in by textContent only.

const HOOKS = {
  city: "data-city",
  surface: "data-triangle",
  overlapping: "data-triangle",
  tour: "data-tour",
  candidate_face: "data-candidate",
  diagonal: "data-diagonal",
};

function svgElement(tag, parent, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  parent.append(element);
  return element;
}

function markerPath([x, y], marker, r) {
  if (marker === "square") return `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`;
  if (marker === "diamond") return `M${x - r} ${y}L${x} ${y - r}L${x + r} ${y}L${x} ${y + r}z`;
  if (marker === "cross") return `M${x - r} ${y - r}l${2 * r} ${2 * r}m${-2 * r} 0l${2 * r} ${-2 * r}`;
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

function arrowHead([[x0, y0], [x1, y1]], length) {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const barb = (turn) => [x1 - length * Math.cos(angle + turn), y1 - length * Math.sin(angle + turn)];
  return `M${x1} ${y1}L${barb(0.45)}M${x1} ${y1}L${barb(-0.45)}`;
}

function shapePath(corners, style, fineness, weight) {
  if (style.kind === "point") return markerPath(corners[0], style.marker, (style.size * fineness) / 2);
  const path = `M${corners.join("L")}`;
  if (style.kind === "polygon") return `${path}z`;
  return style.arrow ? path + arrowHead(corners, 6 + 1.6 * style.width * weight) : path;
}

function paintMark(layer, mark, fineness, pickable) {
  const { role } = mark;
  // Few cities leave room for type that the back row can read.
  const style = mark.style.kind === "label" ? { ...mark.style, size: mark.style.size * (0.5 + 0.8 * fineness) } : mark.style;
  const group = svgElement("g", layer, { "data-role": role, class: pickable ? "pickable" : "" });
  const width = style.width * fineness;
  Object.assign(group.style, {
    fill: style.fill,
    fillOpacity: style.opacity,
    stroke: style.stroke,
    strokeWidth: width,
    strokeDasharray: style.dashed ? `${2 * width + 3} ${width + 3}` : "none",
    strokeLinecap: style.dashed ? "butt" : "round",
    strokeLinejoin: "round",
    fontSize: `${style.size}px`,
  });
  const cornersOf = (shape, points) => shape.map((index) => points[index]);

  if (!(mark.ids || mark.texts || mark.weights || mark.spans) && style.kind !== "polygon") {
    const path = svgElement("path", group);
    const outline = (points) => mark.shapes.map((s) => shapePath(cornersOf(s, points), style, fineness, 1));
    return (points) => path.setAttribute("d", outline(points).join(""));
  }
  const elements = mark.shapes.map((_, k) => {
    const element = svgElement(style.kind === "label" ? "text" : "path", group);
    if (mark.ids) element.setAttribute(HOOKS[role] ?? "data-id", mark.ids[k]);
    if (mark.texts) (style.kind === "label" ? element : svgElement("title", element)).textContent = mark.texts[k];
    if (mark.weights && style.kind === "polygon") element.style.fillOpacity = style.opacity * mark.weights[k];
    if (mark.weights && style.kind === "line") element.style.strokeWidth = width * mark.weights[k];
    return element;
  });
  return (points, step, placeLabel) =>
    elements.forEach((element, k) => {
      const corners = cornersOf(mark.shapes[k], points);
      let shown = !mark.spans || (mark.spans[k][0] <= step && step < mark.spans[k][1]);
      if (style.kind === "label") {
        const centre = placeLabel(corners[0], mark.texts[k], style);
        shown &&= centre !== null;
        if (shown) element.setAttribute("transform", `translate(${centre})`);
      } else if (shown) {
        element.setAttribute("d", shapePath(corners, style, fineness, mark.weights?.[k] ?? 1));
      }
      element.style.display = shown ? "" : "none";
    });
}

// Fills `layer`, and returns a function that puts its shapes at the given screen points.
function paint(layer, drawing, pickable = []) {
  layer.replaceChildren();
  const movers = drawing.marks.map((mark) => paintMark(layer, mark, drawing.fineness, pickable.includes(mark.role)));
  return (points, step = 0) => {
    const placeLabel = labelPlacer(drawing, points);
    movers.forEach((move) => move(points, step, placeLabel));
  };
}
