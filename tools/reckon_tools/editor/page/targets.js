// What can be picked up on the field for each row, and which numbers a move of it changes.
import { along, dot, minus, snap, towards } from "./geometry.js";
import { store } from "./store.js";

const sign = (row) => (row.backwards ? -1 : 1);

// Its point and heading as they are written, with any move that is under way. Either may be null.
export function targetOf(row) {
  const isMoving = store.moving && [row.id, row.twin].includes(store.moving.id);
  const { x, y, heading, inches } = isMoving ? store.moving.values : {};
  let point = row.kind === "turn_to_angle" ? row.before.slice(0, 2) : row.point;
  if (x !== undefined) point = [x, y];
  if (inches !== undefined) point = along(row.before, towards(row.before[2]), inches * sign(row));
  return { point, heading: heading ?? row.settings.heading?.value ?? null };
}

// Why its point cannot be dragged; "" if it can.
export function lockOf(row) {
  const { x, y, inches } = row.settings;
  if (x && y) return x.lock || y.lock;
  if (inches) return inches.lock;
  if (row.kind === "drive_arc") return "an arc is set by its radius and its degrees, in the panel";
  if (row.kind === "follow") return "its points come from a file, or are worked out";
  return row.kind === "turn_to_angle" ? "a turn has only a heading" : "it is not one of Reckon's moves";
}

// The numbers that would take it to `point`. A straight drive can only get longer or shorter.
export function valuesFor(row, [x, y]) {
  if (!row.settings.inches) return { x, y };
  const inches = snap(dot(minus([x, y], row.before), towards(row.before[2])));
  return { inches: row.backwards ? Math.max(0, -inches) : inches };
}
