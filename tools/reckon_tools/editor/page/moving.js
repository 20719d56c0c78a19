// Moves a target, by a drag or by the arrow keys. It shows at once, and is written when it rests.
import { element, rounded } from "./dom.js";
import * as geometry from "./geometry.js";
import { refuse } from "./messages.js";
import { editRow } from "./server.js";
import { selected, set, store } from "./store.js";
import { lockOf, targetOf, valuesFor } from "./targets.js";

const NUDGE_MS = 250; // without a key, after which the nudges are written as one change
const WALL_REACH = 2; // inches from which a start snaps to the wall
let nudging = null;

// A gesture for pointer.js, which begins with a press at `grabbed`.
export function dragOf(row, isHeading, grabbed) {
  const start = geometry.onField(row.frame, targetOf(row).point);
  const layout = store.listing.layout;
  const lock = isHeading ? row.settings.heading?.lock : lockOf(row);
  if (lock) return { move: () => refuse(`This is locked: ${lock}.`) };
  return {
    move(at) {
      const place = geometry.along(start, geometry.minus(at, grabbed), 1);
      show(row, isHeading ? headingTo(row, start, at) : valuesAt(row, place));
    },
    end: (at, hasMoved) => hasMoved && write(layout),
    cancel: () => set({ moving: null }),
  };
}

function headingTo(row, from, at) {
  const heading = geometry.headingAsWritten(row.frame, geometry.bearing(from, at));
  return { heading: geometry.snapHeading(heading) };
}

function valuesAt(row, place) {
  const inside = place.map((inches) => Math.max(-store.view.wall, Math.min(store.view.wall, inches)));
  let point = geometry.snapPoint(geometry.asWritten(row.frame, inside), row.point);
  if (row.kind === "set_pose") {
    const heading = geometry.headingOnField(row.frame, row.after[2]);
    const touching = geometry.againstWalls(geometry.onField(row.frame, point), heading, WALL_REACH);
    point = geometry.asWritten(row.frame, touching);
  }
  return valuesFor(row, point);
}

function show(row, values) {
  set({ moving: { id: row.id, values } });
  const parts = Object.entries(values).map(([name, value]) => `${name} ${rounded(value)}`);
  element("pointer").textContent = parts.join(", ");
}

async function write(layout) {
  const { moving } = store;
  if (!moving) return;
  await editRow(moving, "numbers", { values: moving.values, layout });
  if (store.moving === moving) set({ moving: null });
}

// One press of an arrow key, which points this `way` on the screen.
export function nudge(way, isHeading, isBig) {
  const row = selected();
  const { point, heading } = targetOf(row);
  isHeading ||= row.kind === "turn_to_angle";
  if (isHeading ? heading === null || row.settings.heading.lock : !point || lockOf(row)) return;
  if (nudging?.id !== row.id || nudging.isHeading !== isHeading) endNudging();
  if (isHeading) {
    show(row, { heading: (heading + (way[0] + way[1]) * (isBig ? 15 : 1) + 360) % 360 });
  } else {
    const inches = Math.max(0.1, geometry.grid()) * (isBig ? 5 : 1);
    const place = geometry.along(geometry.onField(row.frame, point), way, inches);
    show(row, valuesFor(row, geometry.asWritten(row.frame, place)));
  }
  clearTimeout(nudging?.timer);
  nudging = { id: row.id, isHeading, layout: store.listing.layout, timer: setTimeout(endNudging, NUDGE_MS) };
}

export function endNudging() {
  if (!nudging) return;
  clearTimeout(nudging.timer);
  write(nudging.layout);
  nudging = null;
}
