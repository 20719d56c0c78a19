// The team's own file beside the field, with the selected step's lines marked.
import { element, make } from "./dom.js";
import { rows, select, selected, store, watch } from "./store.js";

const KEYWORDS = "and as break class continue def elif else except False finally for from global if import in is lambda None not or pass return True try while with";
const TOKEN = new RegExp(
  [
    "(?<comment>#.*)",
    `(?<text>"""[^]*?"""|'''[^]*?'''|"(?:\\\\.|[^"\\\\\\n])*"|'(?:\\\\.|[^'\\\\\\n])*')`,
    `(?<word>\\b(?:${KEYWORDS.replaceAll(" ", "|")})\\b)`,
    "(?<figure>\\b\\d+\\.?\\d*)",
    "\\w+|[^]",
  ].join("|"),
  "g",
);
const panel = element("source-tab");
let drawn = null;

function linesOf(text) {
  const lines = [make("div", { className: "line" })];
  for (const token of text.matchAll(TOKEN)) {
    const className = Object.keys(token.groups).find((name) => token.groups[name]);
    token[0].split("\n").forEach((part, index) => {
      if (index) lines.push(make("div", { className: "line" }));
      lines.at(-1).append(className ? make("span", { className }, part) : part);
    });
  }
  return lines;
}

function draw() {
  if (!store.listing) return;
  const row = selected();
  const { file, lines: [first] } = row ?? store.listing.routine;
  const { text } = store.listing.files[file];
  if (text !== drawn) panel.replaceChildren(make("div", {}, ...linesOf(text)));
  drawn = text;
  element("file-name").textContent = file;
  const chosen = rows().filter((each) => store.selection.includes(each.id) && each.file === file);
  const lines = [...panel.firstChild.children];
  lines.forEach((line, index) => {
    const isMarked = chosen.some((each) => holds(each, index + 1));
    line.classList.toggle("marked", isMarked);
    line.classList.toggle("typed", !isMarked && Boolean(row?.typed_at.includes(index + 1)));
    line.onclick = () => selectAt(file, index + 1);
  });
  scrollTo(lines[first - 1]);
}

const holds = ({ lines: [first, last] }, line) => first <= line && line <= last;

function selectAt(file, line) {
  const row = rows().findLast((each) => each.file === file && holds(each, line));
  if (row && getSelection().isCollapsed) select(row.id);
}

function scrollTo(line) {
  const from = line.offsetTop - panel.scrollTop;
  if (from < 0 || from > panel.clientHeight - 3 * line.offsetHeight) {
    panel.scrollTop = line.offsetTop - panel.clientHeight / 3;
  }
}

watch(["listing", "selection"], draw);
