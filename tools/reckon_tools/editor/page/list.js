// The routine's rows, as they are written. A helper's own steps are folded under it.
import { classes, element, make } from "./dom.js";
import { showTime } from "./run.js";
import { editRow } from "./server.js";
import { childrenOf, lineage, numbers, rowOf, rows, selected, set, store, watch } from "./store.js";

const FOLDED = ["helper", "then"];
const SIGNS = { wait: "◷", action: "▸", then: "▸", helper: "ƒ", push: "⇥", follow: "∿", turn_to_angle: "↻", turn_by: "↻" };
const opened = new Map(); // by a row's key, where the team has folded or unfolded it
let dragged = null;

const keyOf = (row) => `${row.id} ${row.kind}`;
const isOpen = (row) => opened.get(keyOf(row)) ?? !FOLDED.includes(row.kind);
const visitsUnder = (row) => [row.visit, ...childrenOf(row).flatMap(visitsUnder)].filter(Boolean);
export const shownRows = () => rows().filter((row) => lineage(row).slice(1).every(isOpen));

function draw() {
  const labels = numbers();
  element("rows").replaceChildren(...shownRows().map((row) => item(row, labels.get(row.id))));
  element("rows").querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
  markPlaying();
}

function item(row, number) {
  const visits = visitsUnder(row).filter((each) => each.end > each.start);
  const [start, end] = [Math.min(...visits.map((each) => each.start)), Math.max(...visits.map((each) => each.end))];
  const flags = { acts: row.is_action, unreached: !row.is_reached, failed: visits.some((each) => each.has_failed) };
  const made = make(
    "li",
    { role: "treeitem", className: classes(flags), draggable: true, title: row.label },
    foldButton(row),
    make("span", { className: classes({ badge: true, numbered: number }) }, number ?? SIGNS[row.kind]),
    make("code", {}, row.label),
    visits.length && make("span", { className: "takes" }, `${(end - start).toFixed(2)} s`),
  );
  made.ariaSelected = store.selection.includes(row.id);
  made.style.setProperty("--depth", lineage(row).length - 1);
  Object.assign(made.dataset, { id: row.id, start, end });
  made.onclick = (event) => choose(row, event.shiftKey, visits.length ? end : null);
  allowDragging(made, row);
  return made;
}

function foldButton(row) {
  if (!childrenOf(row).length) return make("span", { className: "fold" });
  const onclick = (event) => {
    event.stopPropagation();
    opened.set(keyOf(row), !isOpen(row));
    draw();
  };
  const ariaLabel = isOpen(row) ? "Fold" : "Unfold";
  return make("button", { type: "button", className: "fold", ariaLabel, onclick }, isOpen(row) ? "▼" : "▶");
}

// With Shift, all from the first that is selected to this one.
function choose(row, isRange, time) {
  const first = isRange && rowOf(store.selection[0]);
  const siblings = rows().filter((each) => each.parent === row.parent);
  const ends = [first?.parent === row.parent ? first : row, row].map((each) => siblings.indexOf(each));
  const range = siblings.slice(Math.min(...ends), Math.max(...ends) + 1).map((each) => each.id);
  set({ selection: ends[0] > ends[1] ? range.reverse() : range });
  if (time !== null) showTime(time);
}

function allowDragging(made, row) {
  made.ondragstart = () => (dragged = row);
  made.ondragover = (event) => {
    if (dragged?.parent !== row.parent || dragged.id === row.id) return;
    event.preventDefault();
    made.classList.add("over");
  };
  made.ondragleave = () => made.classList.remove("over");
  made.ondrop = (event) => {
    event.preventDefault();
    made.classList.remove("over");
    editRow(dragged, "move", { to: row.id });
  };
}

function markPlaying() {
  for (const { classList, dataset } of element("rows").children) {
    classList.toggle("playing", Number(dataset.start) < store.time && store.time <= Number(dataset.end));
  }
}

watch(["selection"], () => {
  for (const row of lineage(selected()).slice(1)) opened.set(keyOf(row), true);
});
watch(["listing", "selection"], draw);
watch(["time"], markPlaying);
