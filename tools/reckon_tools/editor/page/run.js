// Puts each new run on the page, with the one before it dotted, and the change in time.
import { mountCamera } from "./camera.js";
import { element, make, shape, signed } from "./dom.js";
import { remark } from "./messages.js";
import { player } from "./player.js";
import { ask } from "./server.js";
import { set, store, watch } from "./store.js";

let playback = null;
let before = null; // the last run of a different program
let saving = null; // the seconds that the routine took before some steps became a route
let plotted = null;

export const showTime = (seconds) => playback.jumpTo(seconds);

export function expectSaving(seconds, note) {
  saving = seconds === null ? null : { seconds, note };
}

export function mountRun(view) {
  const last = store.view;
  if (last && (last.routine !== view.routine || last.side !== view.side)) before = null;
  else if (last && last.program !== view.program) {
    before = { seconds: last.seconds, path: element("true-path").getAttribute("d") };
  }
  playback?.stop();
  const parts = Object.assign(make("template"), { innerHTML: view.html });
  for (const part of [...parts.content.children]) element(part.dataset.into).replaceChildren(...part.childNodes);
  mountCamera();
  playback = player((time) => set({ time }));
  playback.show(store.time);
  if (before) showChange(view);
  document.title = `${view.routine || "Program"} · Reckon`;
  set({ view });
}

function showChange({ seconds }) {
  element("true-path").before(shape(element("field"), "path", { id: "ghost", d: before.path }));
  element("legend").append(make("span", { className: "ghost" }, "last run"));
  if (seconds === null || before.seconds === null) return;
  const change = seconds - before.seconds;
  element("seconds").append(make("span", { id: "change", className: change < 0.005 ? "faster" : "" }, `${signed(change)} s`));
}

// Only once the run is final, since a new plan may yet lose its trial.
function tellSaving() {
  if (!saving || store.session.busy || !store.listing.is_current) return;
  const { seconds } = store.view;
  const saved = saving.seconds - seconds;
  const result = saved < 0 ? `takes ${(-saved).toFixed(2)} s longer` : `saves ${saved.toFixed(2)} s`;
  remark(`${saving.note} ${seconds === null ? "It does not get to its end" : `That ${result}`}.`);
  saving = null;
}

// They are slow to draw, so only when they are in sight.
export async function showPlots() {
  const { view } = store;
  if (!view || plotted === view || store.session.busy || element("run-tab").hidden) return;
  plotted = view;
  const { svg } = await ask("/plots").catch(() => ({}));
  if (svg && store.view === view) element("plots").insertAdjacentHTML("afterbegin", svg);
}

watch(["session"], () => {
  tellSaving();
  showPlots();
});
