// The bar at the top: the routine and its side, undo, many runs, and how things stand.
import { element } from "./dom.js";
import { endNudging } from "./moving.js";
import { edit, send } from "./server.js";
import { select, store, watch } from "./store.js";
import { openTab } from "./tabs.js";

const SIDES = ["as written", "mirrored", "other quadrant", "mirrored, other quadrant"];
const RUNS = 100;

export function goBack(way) {
  endNudging();
  send(`/${way}`);
}

export function showStatus(text, kind) {
  Object.assign(element("status"), { textContent: text, className: kind });
}

function fill(menu, names, index) {
  menu.replaceChildren(...names.map((name) => new Option(name, name)));
  Object.assign(menu, { selectedIndex: index, hidden: !names.length });
}

function choose({ target }) {
  target.blur();
  if (target.id === "routine") select(null);
  const choice = { routine: element("routine").value, side: Math.max(0, element("side").selectedIndex) };
  send("/choose", () => choice);
}

watch(["view"], () => {
  const { routine, routines, side, sides } = store.view;
  fill(element("routine"), routines, routines.indexOf(routine));
  fill(element("side"), sides > 1 ? SIDES.slice(0, sides) : [], side);
});

watch(["session"], () => {
  const { busy, error, sweep, can_undo: canUndo, can_redo: canRedo } = store.session;
  element("undo").disabled = !canUndo;
  element("redo").disabled = !canRedo;
  Object.assign(element("problem"), { hidden: !error, textContent: error });
  Object.assign(element("progress"), { hidden: !sweep, max: sweep?.[1] ?? 1, value: sweep?.[0] ?? 0 });
  element("sweep").textContent = sweep ? `Stop at ${sweep.join(" of ")}` : `Try ${RUNS} runs`;
  if (busy) showStatus("Simulating…", "busy");
  else if (error) showStatus(store.view ? "Error: this is the last good run" : "Error", "bad");
  else showStatus("Up to date", "");
});

element("routine").onchange = element("side").onchange = choose;
element("snap").onchange = ({ target }) => target.blur();
element("undo").onclick = () => goBack("undo");
element("redo").onclick = () => goBack("redo");

element("sweep").onclick = () => {
  const runs = store.session.sweep ? 0 : RUNS;
  if (runs) openTab("run-tab");
  send("/sweep", () => ({ runs }));
};

element("new-routine").onclick = () => {
  element("naming").returnValue = element("title").value = "";
  element("naming").showModal();
};

element("naming").onclose = ({ target }) => {
  if (target.returnValue) edit("new_routine", { title: element("title").value, row: "" });
};
