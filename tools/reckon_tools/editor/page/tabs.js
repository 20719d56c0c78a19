// The tabs under the panel.
import { element } from "./dom.js";
import { showPlots } from "./run.js";

const tabs = [...document.querySelectorAll("[role=tab]")];

export function openTab(id) {
  for (const tab of tabs) {
    const panel = element(tab.getAttribute("aria-controls"));
    panel.hidden = panel.id !== id;
    tab.ariaSelected = !panel.hidden;
  }
  element("file-name").hidden = id !== "source-tab";
  showPlots();
}

for (const tab of tabs) tab.onclick = () => openTab(tab.getAttribute("aria-controls"));
