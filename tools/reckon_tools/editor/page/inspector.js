// The panel of the selected step: its kind, its numbers, its options and its action.
import { element, make, rounded } from "./dom.js";
import { asWritten, headingAsWritten } from "./geometry.js";
import { refuse } from "./messages.js";
import { realPose } from "./robot.js";
import { expectSaving } from "./run.js";
import { edit, editRow } from "./server.js";
import { selected, store, watch } from "./store.js";
import { lockOf, valuesFor } from "./targets.js";

const NUMBERS = {
  x: "x, in",
  y: "y, in",
  heading: "heading, °",
  inches: "distance, in",
  radius: "radius, in",
  degrees: "angle, °",
  volts: "volts",
  seconds: "time, s",
  time: "time, as written",
  max_speed: "top speed, UNIT/s",
  tolerance: "tolerance, UNIT",
  within: "within, in",
};
const form = element("inspector");
let drawn = "";

function draw() {
  const row = selected();
  const contents = JSON.stringify([row, store.selection, store.listing?.layout, store.robot.status === "live"]);
  if (contents === drawn) return;
  const isSameRow = form.dataset.row === row?.id;
  const typing = isSameRow && form.contains(document.activeElement) ? document.activeElement : null;
  // A field that is taken away would report what has been typed so far as a change.
  if (typing) typing.onchange = null;
  drawn = contents;
  form.dataset.row = row?.id ?? "";
  form.replaceChildren(...partsOf(row).filter(Boolean));
  if (typing?.name) carryOn(typing, form.elements[typing.name]);
}

// A new run must not take away what is being typed.
function carryOn(old, field) {
  field?.focus();
  if (field && old.dataset.isTyped) Object.assign(field, { value: old.value }).dataset.isTyped = "yes";
  else if (field?.type === "number") field.select();
}

function partsOf(row) {
  if (!row) return [aside("Select a step, in the list or on the field. With Shift, select several to make a route of them.")];
  if (store.selection.length > 1) return [aside(`${store.selection.length} steps are selected.`), routeButton()];
  const names = Object.keys(NUMBERS).filter((name) => row.settings[name] || row.options.includes(name));
  return [
    heading(row),
    ...names.map((name) => numberField(row, name)),
    row.options.includes("backwards") && backwardsField(row),
    ...(row.action ? actionFields(row) : []),
    store.robot.status === "live" && (row.settings.x || row.settings.heading || row.settings.inches) && poseButton(row),
    ...notes(row),
  ];
}

const aside = (text) => make("p", { className: "aside" }, text);
const notice = (text) => make("p", { className: "notice" }, text);
const button = (id, text, onclick, title = "") => make("button", { id, type: "button", onclick, title }, text);

function menu(name, options, value, onchange) {
  const made = make("select", { name, onchange: () => onchange(made.value) }, ...options);
  return Object.assign(made, { value });
}

function heading(row) {
  const kinds = row.kinds.map((kind) => new Option(kind));
  return make(
    "div",
    { className: "group" },
    kinds.length
      ? Object.assign(menu("kind", kinds, row.kind, (kind) => editRow(row, "kind", { kind })), { ariaLabel: "Kind" })
      : make("span", {}, row.options.length || row.point ? row.kind : row.label),
    button("up", "↑", () => edit("up"), "Move it up"),
    button("down", "↓", () => edit("down"), "Move it down"),
    button("duplicate", "Copy", () => edit("duplicate"), "Repeat it, with its actions (Ctrl+D)"),
    button("delete", "Delete", () => edit("delete"), "Delete it, with its actions"),
  );
}

function numberInput(name, value, onchange) {
  const input = make("input", { type: "number", step: "any", name, value: value === null ? "" : rounded(value) });
  input.oninput = () => (input.dataset.isTyped = "yes");
  input.onchange = input.onblur = () => {
    if (!input.dataset.isTyped || !input.onchange) return;
    delete input.dataset.isTyped;
    onchange(input.value === "" ? null : Number(input.value));
  };
  return input;
}

function numberField(row, name) {
  const { value = null, lock = "" } = row.settings[name] ?? {};
  const input = numberInput(name, value, (typed) => {
    if (typed !== null) return editRow(row, "numbers", { values: { [name]: typed } });
    return row.options.includes(name) ? editRow(row, "clear", { option: name }) : refuse(`This step needs its ${name}.`);
  });
  Object.assign(input, { disabled: Boolean(lock), placeholder: name === "heading" ? "any" : "usual" });
  const unit = row.kind.startsWith("turn") ? "°" : "in";
  const label = name === "time" && /MSEC|\(\s*[\d.]+\s*\)/.test(row.label) ? "time, ms" : NUMBERS[name];
  return make("label", {}, label.replace("UNIT", unit), input);
}

function backwardsField(row) {
  const onchange = ({ target }) => editRow(row, "backwards", { is_on: target.checked });
  const box = make("input", { type: "checkbox", name: "backwards", checked: row.backwards, onchange });
  return make("label", { className: "flag" }, box, " backwards");
}

function actionFields(row) {
  const [statement, progress] = row.action;
  const isOnTheWay = row.options.length > 0;
  const { actions } = store.listing.files[row.file];
  // One that is called on the way must not drive the robot itself.
  const offered = Object.keys(actions).filter((each) => !(isOnTheWay && actions[each]));
  const statements = new Set([...(isOnTheWay ? [""] : []), statement, ...offered]);
  const options = [...statements].map((each) => new Option(each || "none", each));
  const change = (chosen, at) => editRow(row, "action", { statement: chosen, values: { progress: at ?? 0 } });
  const unit = row.kind === "push" ? "s" : row.kind.startsWith("turn") ? "°" : "in";
  const title = progress === null ? "action" : "action on the way";
  return [
    make("label", { className: "wide" }, title, menu("action", options, statement, (each) => change(each, progress))),
    statement && progress !== null && make("label", {}, `after, ${unit}`, numberInput("progress", progress, (at) => change(statement, at))),
  ];
}

function poseButton(row) {
  return button("use-pose", "Use the robot's pose", () => {
    const pose = realPose();
    if (!pose) return refuse("The robot does not know where it is yet. See the Robot tab.");
    const point = asWritten(row.frame, pose).map((inches) => rounded(inches, 1));
    const values = row.settings.x || row.settings.inches ? valuesFor(row, point) : {};
    if (row.settings.heading) values.heading = Math.round(headingAsWritten(row.frame, pose[2]));
    return editRow(row, "numbers", { values });
  });
}

function routeButton() {
  const onclick = async () => {
    const { seconds } = store.view;
    const answer = await edit("make_route", { rows: store.selection });
    if (!answer.refused) expectSaving(seconds, answer.note);
  };
  return Object.assign(button("make-route", "Make a route of them", onclick), { className: "primary" });
}

function notes(row) {
  const lock = Object.values(row.settings).find((each) => each.lock)?.lock || (row.point && lockOf(row));
  const names = row.shared.join(" and ");
  const helper = row.shared_line.find((name) => !row.shared.includes(name));
  return [
    helper && notice(`Its target is its own, but its other settings are shared with every use of ${helper}.`),
    names && notice(`Shared: ${names} ${row.shared.length > 1 ? "are" : "is"} used in other places too, which change with it.`),
    lock && notice(`Locked: ${lock}.`),
    !row.is_reached && aside("The run never came to this step."),
    row.visit?.ending && aside(`Simulated: ${row.visit.ending}, at ${row.visit.end.toFixed(2)} s.`),
  ];
}

form.onsubmit = (event) => event.preventDefault();
watch(["listing", "selection", "robot"], draw);
draw();
