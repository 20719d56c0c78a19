// What the page knows. Each part draws itself again when a field that it watches is set.
export const store = {
  session: {}, // whether it is busy, any error, and what can be undone
  view: null, // the run that is shown
  listing: null, // the routine as it is written
  revision: 0,
  selection: [], // ids of rows. The last is the one in the panel
  moving: null, // { id, values } of a target that has been moved, and is not yet written
  tool: null, // what a press on the field will place
  time: 0,
  zoom: 1,
  robot: { status: "off" },
};
const watchers = [];

export function watch(names, draw) {
  watchers.push({ names, draw });
}

export function set(changes) {
  Object.assign(store, changes);
  for (const { names, draw } of watchers) {
    if (names.some((name) => name in changes)) draw();
  }
}

export const rows = () => store.listing?.rows ?? [];
export const rowOf = (id) => rows().find((row) => row.id === id);
export const selected = () => rowOf(store.selection.at(-1));
export const lineage = (row) => (row ? [row, ...lineage(rowOf(row.parent))] : []);
export const childrenOf = (row) => rows().filter((each) => each.parent === row.id);
export const select = (id) => set({ selection: id ? [id] : [] });

// Each target's number, by its row. A route's start has none where it is the target before it.
export function numbers() {
  const targets = rows().filter((row) => row.point && !(row.kind === "Route" && row.twin));
  const first = targets[0]?.kind === "set_pose" ? 0 : 1;
  return new Map(targets.map((row, index) => [row.id, String(index + first || "S")]));
}
