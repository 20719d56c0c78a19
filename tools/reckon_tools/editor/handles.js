// Draws what can be dragged, and does the field's geometry. An SVG's y runs downwards.
const KNOB = 8; // inches from a target to the knob of its heading
const STICKS = 0.4; // inches within which a drag leaves a coordinate as it was

function shape(parent, name, attributes) {
  const made = document.createElementNS(element("field").namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  return parent.appendChild(made);
}

function drawHandles(handles, selected) {
  element("handles")?.remove();
  const layer = shape(element("field"), "g", { id: "handles" });
  // What is selected goes on top, and what is locked underneath.
  const rank = (index) => (index === selected ? 2 : handles[index].lock ? 0 : 1);
  for (const index of [...handles.keys()].sort((a, b) => rank(a) - rank(b))) {
    if (handles[index].point) drawHandle(layer, handles[index], index, index === selected);
  }
}

function drawHandle(layer, handle, index, isSelected) {
  const [x, y] = handle.point;
  const group = shape(layer, "g", {
    class: `handle ${handle.kind}-handle${isSelected ? " selected" : ""}`,
    transform: `translate(${x} ${-y})`,
    "data-handle": index,
    "data-row": handle.row,
  });
  shape(group, "title", {}).textContent = describe(handle);
  if (handle.heading !== null) {
    const turned = shape(group, "g", { transform: `rotate(${handle.heading})` });
    const side = Number(element("true-robot").firstElementChild.getAttribute("width"));
    const body = { class: "footprint", x: -side / 2, y: -side / 2, width: side, height: side };
    if (isSelected) shape(turned, "rect", body);
    shape(turned, "path", { d: `M0 0V${-KNOB}` });
    shape(turned, "circle", { class: `knob${handle.heading_lock ? " locked" : ""}`, cy: -KNOB, r: 1 });
  }
  if (handle.kind === "turn") return;
  const isWaypoint = handle.kind === "waypoint";
  shape(group, "circle", { class: `spot${handle.lock ? " locked" : ""}`, r: isWaypoint ? 1.7 : 2.3 });
  if (!isWaypoint) shape(group, "text", {}).textContent = handle.row || "S";
}

function describe(handle) {
  const lock = (handle.kind !== "turn" && handle.lock) || handle.heading_lock;
  return `${handle.label} at ${handle.place}${lock ? `. Locked: ${lock}.` : ""}`;
}

// Where the pointer is, in inches on the field.
function pointOf(event) {
  const inverse = element("field").getScreenCTM().inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(inverse);
  return [x, -y];
}

function snapped(point, from = []) {
  const grid = Number(element("snap").value);
  const snap = (inches) => Math.max(-72, Math.min(72, Math.round(inches / grid) * grid));
  return point.map((inches, axis) => (Math.abs(inches - from[axis]) < STICKS ? from[axis] : snap(inches)));
}

function snappedHeading([x, y], [toX, toY]) {
  const grid = Number(element("snap").value) < 0.5 ? 1 : 5;
  return Math.round((Math.atan2(toX - x, toY - y) * 180) / Math.PI / grid) * grid;
}

// A point on the field, as the program would give it through its mirror.
function asWritten([x, y], [alongX, alongY] = [[1, 0], [0, 1]]) {
  const own = [0, 1].map((axis) => x * alongX[axis] + y * alongY[axis]);
  const text = (point) => `(${point.map((inches) => Number(inches.toFixed(2))).join(", ")})`;
  return text([x, y]) + (text(own) === text([x, y]) ? "" : `, written ${text(own)}`);
}
