// Keeps the page current, and sends the server what is dragged. A team's text is only ever text.
const token = new URLSearchParams(location.search).get("token");
const SIDES = ["as written", "mirrored", "other quadrant", "mirrored, other quadrant"];
const HELP = "Drag a target, or the knob of its heading. Arrow keys nudge it. Your source file changes to match.";
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const NUDGE_MS = 250; // without a key, after which the nudges are written as one change
const PLOTS_MS = 300; // after a run, so that drawing them does not hold up the next

let shown = null; // The run on the page.
let waiting = null; // A newer one, held back while something is being moved.
let before = null; // The last run of a different program, for its ghost.
let playback, selected = null, drag = null, nudging = null, isAdding = false;
let sending = Promise.resolve();

async function ask(path, body = {}) {
  const headers = { Token: token, "Content-Type": "application/json" };
  const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok && response.status !== 409) throw new Error(response.statusText);
  return response.json();
}

// One at a time, so that changes are written in the order that they were made.
function send(path, body) {
  sending = sending
    .then(() => ask(path, body))
    .catch(() => ({ refused: "Nothing was written: reckon edit is not running." }))
    .then((answer) => answer?.refused && refuse(answer.refused));
}

function refuse(text) {
  if (shown) shown.handles = structuredClone(shown.asRun);
  if (shown) select(selected);
  hint(text, true);
}

function hint(text, isRefusal = false) {
  element("hint").textContent = element("hint").title = text;
  element("hint").classList.toggle("refused", isRefusal);
}

function setStatus(text, kind) {
  element("status").textContent = text;
  element("status").className = kind;
}

async function listen() {
  let version = 0, run = 0;
  for (;;) {
    try {
      const state = await ask("/state", { version, run });
      ({ version, run } = state);
      showState(state);
    } catch {
      setStatus("Stopped: run reckon edit again", "bad");
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
}

function showState(state) {
  if (state.html) waiting = state;
  // While another run is on its way, this one would pull a dragged target back.
  if (!state.busy || !shown) showWaiting();
  element("undo").disabled = !state.can_undo;
  element("redo").disabled = !state.can_redo;
  element("problem").hidden = !state.error;
  element("problem").textContent = state.error;
  const progress = element("progress");
  progress.hidden = !state.sweep;
  if (state.sweep) [progress.max, progress.value] = [state.sweep[1], state.sweep[0]];
  element("sweep").textContent = state.sweep ? `Stop at ${state.sweep.join(" of ")}` : "Try 100 runs";
  if (state.busy) setStatus("Simulating…", "busy");
  else if (state.error) setStatus(shown ? "Error: this is the last good run" : "Error", "bad");
  else setStatus("Up to date", "");
}

function showWaiting() {
  if (!waiting || drag || nudging) return;
  const [run, last] = [waiting, shown];
  if (last && (last.routine !== run.routine || last.side !== run.side)) before = null;
  else if (last && last.program !== run.program) {
    before = { seconds: last.seconds, path: element("true-path").getAttribute("d") };
  }
  const time = playback?.now() ?? 0;
  playback?.stop();
  [shown, waiting] = [run, null];
  run.asRun = structuredClone(run.handles);
  element("view").innerHTML = run.html;
  playback = player();
  playback.show(time);
  document.title = `${run.routine || "Program"} · Reckon`;
  fill(element("routine"), run.routines, run.routines.indexOf(run.routine));
  fill(element("side"), SIDES.slice(0, run.sides), run.side);
  if (before) showGhost(run.seconds - before.seconds);
  select(run.handles[selected] && last?.routine === run.routine ? selected : null);
  setTimeout(() => showPlots(run), PLOTS_MS);
}

function fill(menu, names, index) {
  menu.replaceChildren(...names.map((name) => new Option(name, name)));
  menu.selectedIndex = index;
  menu.disabled = names.length < 2;
}

function showGhost(change) {
  element("true-path").before(shape(element("field"), "path", { id: "ghost", d: before.path }));
  const label = Object.assign(document.createElement("span"), { id: "change" });
  label.textContent = `${change < -0.005 ? "−" : "+"}${Math.abs(change).toFixed(2)} s`;
  label.classList.toggle("faster", change < 0.005);
  element("seconds").append(label);
  const key = Object.assign(document.createElement("span"), { className: "ghost" });
  element("legend").appendChild(key).textContent = "last run";
}

async function showPlots(run) {
  if (shown !== run || element("status").className === "busy") return;
  const answer = await ask("/plots", { run: run.run }).catch(() => ({}));
  if (shown === run && answer.svg) element("plots").insertAdjacentHTML("afterbegin", answer.svg);
}

function select(index) {
  selected = index;
  const handle = shown.handles[index];
  drawHandles(shown.handles, index);
  for (const row of document.querySelectorAll("#steps tbody tr")) {
    row.classList.toggle("selected", (row.dataset.leg ?? row.dataset.step) === handle?.row);
  }
  element("add").disabled = !handle;
  hint(handle ? describe(handle) : HELP);
}

function setAdding(isOn) {
  isAdding = isOn && selected !== null;
  element("add").setAttribute("aria-pressed", isAdding);
  element("field")?.classList.toggle("adding", isAdding);
  if (isAdding) hint(`Click the field to add a step after ${shown.handles[selected].label}. Esc cancels.`);
}

function write(index, isHeading) {
  const { point: [x, y], heading } = shown.handles[index];
  send("/move", { run: shown.run, handle: index, ...(isHeading ? { heading } : { x, y }) });
}

function endNudging() {
  if (!nudging) return;
  clearTimeout(nudging.timer);
  write(nudging.index, nudging.isHeading);
  nudging = null;
}

function nudge([right, up], isHeading, isBig) {
  const handle = shown.handles[selected];
  isHeading ||= handle.kind === "turn";
  if (!handle.point || (isHeading ? handle.heading === null || handle.heading_lock : handle.lock)) return;
  if (nudging?.index !== selected || nudging.isHeading !== isHeading) endNudging();
  const step = Math.max(0.1, Number(element("snap").value)) * (isBig ? 5 : 1);
  if (isHeading) handle.heading = (handle.heading + (right + up) * (isBig ? 15 : 1)) % 360;
  else handle.point = [handle.point[0] + right * step, handle.point[1] + up * step];
  clearTimeout(nudging?.timer);
  nudging = { index: selected, isHeading, timer: setTimeout(endNudging, NUDGE_MS) };
  drawHandles(shown.handles, selected);
}

element("view").onpointerdown = (event) => {
  if (event.button || !event.target.closest("#field")) return;
  endNudging();
  if (isAdding) {
    const [x, y] = snapped(pointOf(event));
    send("/add", { run: shown.run, handle: selected, x, y });
    return setAdding(false);
  }
  const group = event.target.closest("[data-handle]");
  const isHeading = event.target.classList.contains("knob");
  const isLocked = event.target.classList.contains("locked");
  select(group ? Number(group.dataset.handle) : null);
  if (!group || isLocked) return;
  const { point, heading } = shown.handles[selected];
  drag = { isHeading, point, heading, grabbed: pointOf(event), hasMoved: false };
};

document.onpointermove = (event) => {
  if (!shown || !(drag || event.target.closest?.("#field"))) return;
  const [at, handle] = [pointOf(event), shown.handles[selected] ?? shown.handles[0]];
  let text = asWritten(at.map((inches) => Number(inches.toFixed(1))), handle?.axes);
  if (drag) {
    const moved = at.map((inches, axis) => inches - drag.grabbed[axis]);
    drag.hasMoved ||= Math.hypot(...moved) > STICKS;
    if (!drag.hasMoved) return;
    if (drag.isHeading) handle.heading = snappedHeading(handle.point, at);
    else handle.point = snapped(moved.map((inches, axis) => drag.point[axis] + inches), drag.point);
    text = drag.isHeading ? `${(handle.heading + 360) % 360}°` : asWritten(handle.point, handle.axes);
    drawHandles(shown.handles, selected);
  }
  element("pointer").textContent = text;
};

function endDrag(isKept) {
  const ended = drag;
  drag = null;
  if (ended?.hasMoved && isKept) return write(selected, ended.isHeading);
  if (ended) Object.assign(shown.handles[selected], { point: ended.point, heading: ended.heading });
  if (ended) select(selected);
  showWaiting();
}
document.onpointerup = () => drag && endDrag(true);
document.onpointercancel = () => endDrag(false);

element("view").addEventListener("click", (event) => {
  const row = event.target.closest("#steps tbody tr");
  const index = shown.handles.findIndex((each) => each.row === (row?.dataset.leg ?? row?.dataset.step));
  if (index >= 0) select(index);
});

function goBack(path) {
  endNudging();
  send(path);
}

document.onkeydown = (event) => {
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
    goBack(key === "y" || event.shiftKey ? "/redo" : "/undo");
  } else if (key === "escape") {
    setAdding(false);
    endDrag(false);
  } else if (ARROWS[event.key] && selected !== null && !event.target.matches("input, select")) {
    nudge(ARROWS[event.key], event.altKey, event.shiftKey);
  } else return;
  event.preventDefault();
};

element("undo").onclick = () => goBack("/undo");
element("redo").onclick = () => goBack("/redo");
element("add").onclick = () => setAdding(!isAdding);
element("sweep").onclick = () => send("/sweep", { runs: element("progress").hidden ? 100 : 0 });
element("snap").onchange = (event) => event.target.blur();
element("routine").onchange = element("side").onchange = (event) => {
  event.target.blur();
  send("/choose", { routine: element("routine").value, side: Math.max(0, element("side").selectedIndex) });
};
listen();
