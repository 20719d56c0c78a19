// Starts the page, and keeps it current. Each module that is only imported looks after its own part.
import "./adding.js";
import "./handles.js";
import "./inspector.js";
import "./keys.js";
import "./mishaps.js";
import "./source.js";
import { mountRun } from "./run.js";
import { follow, takeListing } from "./server.js";
import { set, store } from "./store.js";
import { showStatus } from "./toolbar.js";

const seen = () => ({ run: store.session.run ?? 0, revision: store.revision });

function onNews(session) {
  if (session.view?.html) mountRun(session.view);
  takeListing(session);
  set({ session });
}

follow("/state", seen, onNews, () => showStatus("Stopped: run reckon edit again", "bad"));
