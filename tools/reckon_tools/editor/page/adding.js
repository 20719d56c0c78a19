// The buttons that add a step. Those that need a place wait for a press on the field.
import { element, layer, make, shape } from "./dom.js";
import * as geometry from "./geometry.js";
import { tell } from "./messages.js";
import { edit } from "./server.js";
import { lineage, rows, selected, set, store, watch } from "./store.js";

const PLACED = ["set_pose", "drive_to_point", "drive_to_pose", "turn_to_point", "Route", "through"];
const FACING = ["set_pose", "drive_to_pose"];
const LINKS = ["Route", "through", "stop_at", "point", "follow"];
const WALL_REACH = 8; // inches from which a new start stands against the wall
const inside = element("inside");

function insert(kind, details = {}) {
  return edit("insert", { kind, is_inside: !inside.hidden && inside.firstElementChild.checked, ...details });
}

// A drag from the place gives its heading.
function placing(kind, pressed) {
  const { frame } = selected() ?? rows().at(-1) ?? store.listing;
  const poseOf = (at, hasMoved) => {
    let place = geometry.onField(frame, geometry.snapPoint(geometry.asWritten(frame, pressed)));
    let heading = hasMoved && FACING.includes(kind) ? geometry.snapHeading(geometry.bearing(pressed, at)) : null;
    if (kind === "set_pose") {
      heading ??= geometry.awayFromWall(place);
      place = geometry.againstWalls(place, heading, WALL_REACH);
    }
    return { place, heading };
  };
  return {
    move(at) {
      const { place, heading } = poseOf(at, true);
      if (heading === null) return;
      const robot = shape(layer("preview"), "g", { transform: geometry.placedAt(place, heading) });
      shape(robot, "rect", geometry.bodyOutline());
      shape(robot, "path", { d: `M0 0V${-store.view.body.length}` });
    },
    end(at, hasMoved) {
      const { place, heading } = poseOf(at, hasMoved);
      const [x, y] = geometry.asWritten(frame, place);
      const facing = heading === null ? {} : { heading: geometry.headingAsWritten(frame, heading) };
      layer("preview");
      insert(kind, { values: { x, y, ...facing } });
    },
    cancel: () => layer("preview"),
  };
}

for (const button of document.querySelectorAll("[data-kind]")) {
  const { kind } = button.dataset;
  button.onclick = () => {
    if (!PLACED.includes(kind)) return insert(kind);
    const isOn = store.tool?.button !== button;
    set({ tool: isOn ? { button, begin: (at) => placing(kind, at) } : null });
    return tell(isOn ? `${button.title}. Esc cancels.` : "");
  };
}

element("add-action").onchange = ({ target }) => {
  insert("action", { statement: target.value });
  target.selectedIndex = 0;
  target.blur();
};

function draw() {
  if (!store.listing) return;
  const line = lineage(selected());
  const helper = line.findLast((row) => ["helper", "then"].includes(row.kind));
  const isInside = helper && inside.firstElementChild.checked;
  const after = (isInside ? null : helper) ?? selected();
  inside.hidden = !(helper && rows().some((row) => row.parent === helper.id));
  inside.firstElementChild.checked &&= !inside.hidden;
  inside.lastElementChild.textContent = `Put it inside ${helper?.label}`;
  element("add-where").textContent = after ? `after ${after.label}` : "at the end";
  document.querySelector("[data-kind=through]").disabled = !line.some((row) => LINKS.includes(row.kind));
  const statements = Object.keys(store.listing.files[(after ?? store.listing.routine).file].actions);
  const menu = element("add-action");
  // A menu that is made again closes, even while it is being read.
  if (menu.dataset.made === String(statements)) return;
  menu.dataset.made = statements;
  menu.replaceChildren(make("option", { value: "" }, "Action…"), ...statements.map((each) => new Option(each)));
}

inside.onchange = draw;
watch(["listing", "selection"], draw);
