// The line at the foot of the page. A refusal stays until it is dismissed, or an edit succeeds.
import { element } from "./dom.js";

const HELP = "Drag a target, or the knob of its heading. Your source file changes to match.";
let isRefusal = false;

function show(text, kind) {
  isRefusal = kind === "refused";
  element("message").textContent = text;
  element("message").parentElement.className = kind;
  element("dismiss").hidden = !isRefusal;
}

export const refuse = (text) => show(text, "refused");
export const tell = (text) => (text ? show(text, "told") : show(HELP, ""));

export function remark(text) {
  if (!isRefusal) tell(text);
}

element("dismiss").onclick = () => tell("");
tell("");
