// All talk with `reckon edit`.
import { refuse, tell } from "./messages.js";
import { rowOf, set, store } from "./store.js";

const RETRY_MS = 1000;
const token = new URLSearchParams(location.search).get("token");
let queue = Promise.resolve();

export async function ask(path, body = {}) {
  const headers = { Token: token, "Content-Type": "application/json" };
  const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body) });
  if (response.status === 400) return { refused: "That is not a number that a step can have." };
  if (!response.ok && response.status !== 409) throw new Error(response.statusText);
  return response.json();
}

// One at a time, in order. `body` is called only when it is its turn, so it sees those before.
export function send(path, body = () => ({})) {
  queue = queue
    .then(() => ask(path, body()))
    .catch(() => ({ refused: "Nothing was written: reckon edit is not running." }))
    .then((answer) => {
      if (answer.refused) refuse(answer.refused);
      else if (answer.listing) tell(answer.note);
      takeListing(answer);
      return answer;
    });
  return queue;
}

// An edit of the row that is selected when its turn comes.
export function edit(name, details = {}) {
  const own = () => ({ edit: name, layout: store.listing?.layout, row: store.selection.at(-1) ?? "" });
  return send("/edit", () => ({ ...own(), ...details }));
}

// An edit of this very row, which is refused if the rows change first.
export function editRow(row, name, details = {}) {
  return edit(name, { row: row.id, layout: store.listing.layout, ...details });
}

export function takeListing({ listing, revision, selects }) {
  if (listing && revision > store.revision) Object.assign(store, { listing, revision });
  if (!listing) return;
  const selection = selects ? [selects] : store.selection;
  set({ listing: store.listing, selection: selection.filter(rowOf) });
}

// Asks for news again and again. Each request is answered only when there is some.
export async function follow(path, seen, onNews, onFailure = () => {}) {
  let version = 0;
  for (;;) {
    const news = await ask(path, { version, ...seen() }).catch(() => null);
    version = news?.version ?? 0;
    if (news) {
      onNews(news);
    } else {
      onFailure();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}
