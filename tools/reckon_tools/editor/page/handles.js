// Draws the targets on the field, and a sketch of the way through them until a run has caught up.
import { inchesPerPixel } from "./camera.js";
import { classes, element, layer, shape } from "./dom.js";
import { along, bodyOutline, distance, headingOnField, minus, onField, placedAt } from "./geometry.js";
import { numbers, rows, selected, store, watch } from "./store.js";
import { lockOf, targetOf } from "./targets.js";

const SPOT = 9.5; // pixels, as are the next two
const KNOB = 4;
const KNOB_REACH = 32;
const ROUNDED = ["through", "point"]; // the kinds that the robot curves through
const STYLES = { set_pose: "start", through: "waypoint", stop_at: "waypoint", point: "waypoint", turn_to_point: "aim" };

function draw() {
  if (!store.view || !store.listing) return;
  const isStale = Boolean(store.moving) || !store.listing.is_current;
  document.body.classList.toggle("stale", isStale);
  const group = layer("handles");
  if (isStale) shape(group, "path", { id: "sketch", d: sketch() });
  const labels = numbers();
  // What is selected goes on top, and what is locked underneath.
  const rank = (row) => (isSelected(row) ? 2 : Number(!lockOf(row)));
  const shown = rows().filter((row) => labels.has(row.id) || row.kind === "turn_to_angle");
  for (const row of shown.sort((a, b) => rank(a) - rank(b))) drawHandle(group, row, labels.get(row.id));
  element("field").append(...document.querySelectorAll("#field .scatter"));
}

const isSelected = (row) => store.selection.includes(row.id) || selected()?.twin === row.id;

function drawHandle(parent, row, label) {
  const { point, heading } = targetOf(row);
  const place = onField(row.frame, point);
  if (isSelected(row) && row.kind !== "turn_to_point") {
    const facing = headingOnField(row.frame, heading ?? row.after[2]);
    shape(parent, "rect", { class: "footprint", transform: placedAt(place, facing), ...bodyOutline() });
  }
  const flags = { selected: isSelected(row), unreached: !row.is_reached };
  const group = shape(parent, "g", {
    class: `handle ${STYLES[row.kind] ?? "target"}-handle ${classes(flags)}`,
    transform: `${placedAt(place)} scale(${inchesPerPixel()})`,
    "data-row": row.id,
  });
  shape(group, "title").textContent = row.label;
  if (heading !== null) {
    const turned = shape(group, "g", { transform: `rotate(${headingOnField(row.frame, heading)})` });
    const knob = classes({ knob: true, locked: row.settings.heading?.lock });
    shape(turned, "path", { d: `M0 ${-SPOT}V${-KNOB_REACH}` });
    shape(turned, "circle", { class: knob, cy: -KNOB_REACH, r: KNOB });
  }
  if (!label) return;
  shape(group, "circle", { class: classes({ spot: true, locked: lockOf(row) }), r: SPOT });
  shape(group, "text").textContent = label;
}

// Cubic curves, each of which leaves a waypoint along the line between its neighbours.
function sketch() {
  const labels = numbers();
  const stops = rows().filter((row) => labels.has(row.id) && row.kind !== "turn_to_point");
  const points = stops.map((row) => onField(row.frame, targetOf(row).point));
  const pull = (index, inches) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    const span = before && after && ROUNDED.includes(stops[index].kind) && distance(before, after);
    return span ? along(points[index], minus(after, before), inches / span) : points[index];
  };
  const text = ([x, y]) => `${x} ${-y}`;
  const part = (point, index) => {
    if (!index || stops[index].kind === "set_pose") return `M${text(point)}`;
    const third = distance(points[index - 1], point) / 3;
    return `C${[pull(index - 1, third), pull(index, -third), point].map(text).join(" ")}`;
  };
  return points.map(part).join("");
}

watch(["view", "listing", "selection", "moving", "zoom"], draw);
