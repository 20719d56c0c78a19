// The keyboard. While a field or a menu has the focus, the keys are its own.
import { shownRows } from "./list.js";
import { remark } from "./messages.js";
import { nudge } from "./moving.js";
import { cancelGesture } from "./pointer.js";
import { edit } from "./server.js";
import { select, selected } from "./store.js";
import { goBack } from "./toolbar.js";

const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };
const PAGES = { pageup: -1, pagedown: 1 };

function cancel() {
  cancelGesture();
  remark("");
}

function selectNext(way) {
  const shown = shownRows();
  select((shown[shown.indexOf(selected()) + way] ?? selected() ?? shown.at(-1))?.id);
}

function commandOf(event) {
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    if (key === "z" || key === "y") return () => goBack(key === "y" || event.shiftKey ? "redo" : "undo");
    return key === "d" && selected() && (() => edit("duplicate"));
  }
  if (key === "escape") return cancel;
  if (PAGES[key]) return () => selectNext(PAGES[key]);
  if (!selected()) return null;
  if (key === "delete" || key === "backspace") return () => edit("delete");
  return ARROWS[key] && (() => nudge(ARROWS[key], event.altKey, event.shiftKey));
}

document.onkeydown = (event) => {
  const command = !event.target.closest("input:not([type=checkbox]), select, dialog") && commandOf(event);
  if (!command) return;
  event.preventDefault();
  command();
};
