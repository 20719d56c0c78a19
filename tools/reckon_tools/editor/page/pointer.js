// Gives each press on the field to a gesture: the chosen tool's, a target's drag, or a pan.
// A gesture may have move(at), end(at, hasMoved) and cancel().
import { pan, pointOf } from "./camera.js";
import { element, rounded } from "./dom.js";
import { asWritten, distance, minus } from "./geometry.js";
import { dragOf, endNudging } from "./moving.js";
import { rowOf, select, selected, set, store, watch } from "./store.js";

const SLIP = 4; // pixels by which a click may slip, and still be no drag
let press = null;

function gestureOf(event, at) {
  if (store.tool && !event.button) {
    const gesture = store.tool.begin(at);
    set({ tool: null });
    return gesture;
  }
  const row = !event.button && rowOf(event.target.closest("[data-row]")?.dataset.row);
  if (!row) return { move: (to) => pan(minus(to, at)), end: (to, hasMoved) => hasMoved || select(null) };
  set({ selection: event.shiftKey ? [...store.selection, row.id] : [row.id] });
  return dragOf(row, event.target.classList.contains("knob"), at);
}

function describe(at) {
  const text = (point) => `(${point.map((inches) => rounded(inches, 1)).join(", ")})`;
  const written = text(asWritten((selected() ?? store.listing).frame, at));
  return text(at) + (written === text(at) ? "" : `, written ${written}`);
}

export function cancelGesture() {
  press?.gesture.cancel?.();
  press = null;
  set({ tool: null });
}

element("floor").onpointerdown = (event) => {
  if (event.button > 1 || !store.listing) return;
  document.activeElement.blur();
  endNudging();
  press = { pixel: [event.clientX, event.clientY], hasMoved: false, gesture: gestureOf(event, pointOf(event)) };
};

document.onpointermove = (event) => {
  if (!store.listing || !(press || event.target.closest?.("#floor"))) return;
  element("pointer").textContent = describe(pointOf(event));
  if (!press) return;
  press.hasMoved ||= distance(press.pixel, [event.clientX, event.clientY]) > SLIP;
  if (press.hasMoved) press.gesture.move?.(pointOf(event));
};

document.onpointerup = (event) => {
  press?.gesture.end?.(pointOf(event), press.hasMoved);
  press = null;
};

document.onpointercancel = cancelGesture;

watch(["tool"], () => {
  element("floor").classList.toggle("placing", Boolean(store.tool));
  for (const button of document.querySelectorAll("[data-kind], [data-mishap]")) {
    button.setAttribute("aria-pressed", store.tool?.button === button);
  }
});
