// Between the numbers that a program writes and places on the field. Headings are in degrees.
import { element } from "./dom.js";
import { store } from "./store.js";

const KEEPS = 0.4; // inches within which a drag leaves a coordinate as it was
const RADIANS = Math.PI / 180;

export const towards = (heading) => [Math.sin(heading * RADIANS), Math.cos(heading * RADIANS)];
export const bearing = ([x, y], [toX, toY]) => Math.atan2(toX - x, toY - y) / RADIANS;
export const distance = ([x, y], [toX, toY]) => Math.hypot(toX - x, toY - y);
export const along = ([x, y], [dx, dy], inches) => [x + dx * inches, y + dy * inches];
export const minus = ([x, y], [otherX, otherY]) => [x - otherX, y - otherY];
export const dot = ([x, y], [otherX, otherY]) => x * otherX + y * otherY;

// A frame has the places on the field of the program's (0, 0), (1, 0) and (0, 1).
export function onField([origin, right, up], [x, y]) {
  return along(along(origin, minus(right, origin), x), minus(up, origin), y);
}

export function asWritten([origin, right, up], point) {
  return [right, up].map((end) => dot(minus(point, origin), minus(end, origin)));
}

export const headingOnField = (frame, heading) => bearing(frame[0], onField(frame, towards(heading)));

export function headingAsWritten(frame, heading) {
  return (bearing([0, 0], asWritten(frame, along(frame[0], towards(heading), 1))) + 360) % 360;
}

export const grid = () => Number(element("snap").value);
export const snap = (inches) => Math.round(inches / grid()) * grid();

export function snapPoint(point, from = []) {
  return point.map((inches, axis) => (Math.abs(inches - from[axis]) < KEEPS ? from[axis] : snap(inches)));
}

export function snapHeading(heading) {
  const step = grid() < 0.5 ? 1 : 5;
  return (Math.round(heading / step) * step + 360) % 360;
}

// A robot at that pose on the field, moved so as to touch any wall that it is within `reach` of.
export function againstWalls(point, heading, reach) {
  const { body, wall } = store.view;
  const [sine, cosine] = towards(heading).map(Math.abs);
  const spans = [body.length * sine + body.width * cosine, body.length * cosine + body.width * sine];
  return point.map((inches, axis) => {
    const touching = wall - spans[axis] / 2;
    return Math.abs(inches) > touching - reach ? Math.sign(inches) * touching : inches;
  });
}

// The heading of a robot with its back to the nearest wall.
export function awayFromWall([x, y]) {
  if (Math.abs(x) > Math.abs(y)) return x < 0 ? 90 : 270;
  return y < 0 ? 0 : 180;
}

// An SVG's y runs downwards.
export const pathThrough = (points) => points.map(([x, y], n) => `${n ? "L" : "M"}${x} ${-y}`).join("");
export const placedAt = ([x, y], heading = 0) => `translate(${x} ${-y}) rotate(${heading})`;

export function bodyOutline() {
  const { length, width } = store.view.body;
  return { x: -width / 2, y: -length / 2, width, height: length };
}
