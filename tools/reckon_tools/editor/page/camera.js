// Zooms and pans the field.
import { element } from "./dom.js";
import { set, store } from "./store.js";

const MOST_ZOOM = 8;
const BUTTON_STEP = 1.4;
const WHEEL_RATE = 0.0015; // for each pixel that the wheel scrolls
let whole = null; // the viewBox that shows all of it
let centre = [0, 0]; // of what is shown, from the middle of the whole

// Call this for each new field.
export function mountCamera() {
  whole = element("field").getAttribute("viewBox").split(" ").map(Number);
  aim();
}

// Where the pointer is, in inches on the field.
export function pointOf(event) {
  const inverse = element("field").getScreenCTM().inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(inverse);
  return [x, -y];
}

export const inchesPerPixel = () => 1 / element("field").getScreenCTM().a;

export function pan([right, up]) {
  centre = [centre[0] - right, centre[1] + up];
  aim();
}

function aim() {
  const [left, top, size] = whole;
  const span = size / store.zoom;
  const slack = (size - span) / 2;
  centre = centre.map((inches) => Math.max(-slack, Math.min(slack, inches)));
  const box = [left + slack + centre[0], top + slack + centre[1], span, span];
  element("field").setAttribute("viewBox", box.join(" "));
}

// With an `event`, the place under the pointer stays there.
function zoomTo(zoom, event = null) {
  if (!whole) return;
  const before = event && pointOf(event);
  store.zoom = Math.max(1, Math.min(MOST_ZOOM, zoom));
  aim();
  if (event) pan(pointOf(event).map((inches, axis) => inches - before[axis]));
  set({ zoom: store.zoom });
}

function onWheel(event) {
  event.preventDefault();
  zoomTo(store.zoom * Math.exp(-event.deltaY * WHEEL_RATE), event);
}

element("floor").addEventListener("wheel", onWheel, { passive: false });
element("zoom-in").onclick = () => zoomTo(store.zoom * BUTTON_STEP);
element("zoom-out").onclick = () => zoomTo(store.zoom / BUTTON_STEP);
element("zoom-fit").onclick = () => zoomTo(1);
addEventListener("resize", () => zoomTo(store.zoom));
