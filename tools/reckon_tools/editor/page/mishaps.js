// Drops an obstacle, a shove or a pulled cable onto the run. None of them touches the program.
import { element, layer, make, rounded, shape } from "./dom.js";
import { distance, minus, pathThrough } from "./geometry.js";
import { refuse, tell } from "./messages.js";
import { send } from "./server.js";
import { set, store, watch } from "./store.js";

const USUAL_SIZE = 10; // inches, of an obstacle that is only clicked
const MOST_POUNDS = 60; // of a shove, which gets one for each inch of its drag
let options = [];

function change(next) {
  options = next;
  send("/mishaps", () => ({ options: next }));
}

const figures = (values) => values.map((each) => rounded(each, 1)).join(",");
const now = () => rounded(store.time);

const GESTURES = {
  box: (from) => ({
    move([x, y]) {
      shape(layer("preview"), "path", { d: `${pathThrough([from, [x, from[1]], [x, y], [from[0], y]])}Z` });
    },
    end(to, hasMoved) {
      const sizes = minus(to, from).map((inches) => (hasMoved ? Math.max(1, Math.abs(inches)) : USUAL_SIZE));
      const centre = from.map((inches, axis) => (inches + to[axis]) / 2);
      layer("preview");
      change([...options, `--box ${figures([...centre, ...sizes])}`]);
    },
    cancel: () => layer("preview"),
  }),
  shove: (from) => ({
    move(to) {
      shape(layer("preview"), "path", { d: pathThrough([from, to]) });
      element("pointer").textContent = `${Math.round(Math.min(MOST_POUNDS, distance(from, to)))} lb at ${now()} s`;
    },
    end(to, hasMoved) {
      layer("preview");
      if (!hasMoved) return refuse("Drag the way that the shove goes. A longer drag is a harder shove.");
      const share = Math.min(1, MOST_POUNDS / distance(from, to));
      return change([...options, `--shove ${figures(minus(to, from).map((each) => each * share))}@${now()}`]);
    },
    cancel: () => layer("preview"),
  }),
};

for (const button of document.querySelectorAll("[data-mishap]")) {
  button.onclick = () => {
    const isOn = store.tool?.button !== button;
    set({ tool: isOn ? { button, begin: GESTURES[button.dataset.mishap] } : null });
    tell(isOn ? `${button.title}. Esc cancels.` : "");
  };
}

element("pull").onchange = ({ target }) => {
  change([...options, `--pull ${target.value}@${now()}`]);
  target.selectedIndex = 0;
  target.blur();
};

watch(["view"], () => {
  const { mishaps, ports } = store.view;
  options = mishaps.map((each) => each.option);
  const cables = Object.entries(ports).map(([port, kind]) => new Option(`${port}: ${kind}`, port));
  element("pull").replaceChildren(new Option("Pull a cable", ""), ...cables);
  const chip = ({ option, label }) => {
    const onclick = () => change(options.filter((each) => each !== option));
    return make("li", {}, make("button", { type: "button", title: `Take away ${option}`, onclick }, label));
  };
  element("mishaps").replaceChildren(...mishaps.map(chip));
});
