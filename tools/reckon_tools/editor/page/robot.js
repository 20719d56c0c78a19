// The real robot: its upload, its live pose, what it prints, and its last run over the simulated one.
import { classes, element, layer, make, shape, signed } from "./dom.js";
import * as geometry from "./geometry.js";
import { refuse, tell } from "./messages.js";
import { follow, send } from "./server.js";
import { rows, set, store, watch } from "./store.js";
import { openTab } from "./tabs.js";

const STATUSES = {
  off: "Not connected. Upload sends the program and then listens. Connect only listens.",
  uploading: "Uploading…",
  quiet: "Connected, but nothing is reporting. Run a program that was uploaded from this page.",
};
const BUTTONS = { off: "Connect", uploading: "Connect", lost: "Reconnecting…", quiet: "Connected", live: "Live" };
let anchor = null; // where the robot believed itself to be when the team said where it was
let lastUpload;

// A pose of the robot's own, on the field.
function located([x, y, heading = 0]) {
  const [own, real] = anchor?.poses ?? store.view.placement;
  const turn = real[2] - own[2];
  const [right, ahead] = geometry.minus([x, y], own);
  const point = geometry.along(geometry.along(real, geometry.towards(turn + 90), right), geometry.towards(turn), ahead);
  return [...point, heading + turn];
}

// Null until the robot has been told where it is.
export function realPose() {
  const { pose, poses_set: posesSet } = store.robot;
  return pose && store.view && (posesSet || anchor) ? located(pose) : null;
}

function describe({ status, why }) {
  if (status === "lost") return `${why} Trying again…`;
  if (status !== "live") return STATUSES[status];
  const pose = realPose();
  if (!pose) return "Live, but the robot does not know where it is until a routine has set its pose.";
  const facing = ((Math.round(pose[2]) % 360) + 360) % 360;
  return `Live: it believes that it is at (${pose[0].toFixed(1)}, ${pose[1].toFixed(1)}), facing ${facing}°.`;
}

function drawPanel() {
  const { status, progress, lines = [], steps = {} } = store.robot;
  element("robot-status").textContent = describe(store.robot);
  element("robot-status").className = status === "lost" ? "error" : "";
  element("connect").textContent = BUTTONS[status];
  element("connect").ariaPressed = status === "live";
  element("connect").disabled = element("upload").disabled = status === "uploading";
  Object.assign(element("sent"), { hidden: status !== "uploading", value: progress ?? 0 });
  element("at-start").hidden = !(status === "live" && rows().some((row) => row.kind === "set_pose" && row.point));
  element("real-steps").hidden = !Object.keys(steps).length;
  element("real-steps").tBodies[0].replaceChildren(...Object.entries(steps).map(stepRow));
  if (element("console").textContent === lines.map((line) => `${line}\n`).join("")) return;
  const printed = (line) => make("span", { className: classes({ fault: line.startsWith("reckon:") }) }, `${line}\n`);
  element("console").replaceChildren(...lines.map(printed));
}

function stepRow([number, { end, point, reason }]) {
  const simulated = store.view?.steps[number - 1];
  const label = `${number}. ${simulated?.label ?? "not simulated"}`;
  const isUsual = ["arrived", "finished"].includes(reason);
  const figure = (text) => make("td", { className: "number" }, simulated && text());
  return make(
    "tr",
    {},
    make("td", { className: isUsual ? "" : "stalled", title: label }, isUsual ? label : `${reason}: ${label}`),
    figure(() => `${signed(end - simulated.end)} s`),
    figure(() => `${geometry.distance(located(point), simulated.point).toFixed(1)} in`),
  );
}

function drawOnField() {
  if (!store.view) return;
  const { status, trail = [], steps = {} } = store.robot;
  const group = layer("real");
  shape(group, "path", { id: "real-path", d: geometry.pathThrough(trail.map(located)) });
  for (const [x, y] of Object.values(steps).map((step) => located(step.point))) {
    shape(group, "circle", { cx: x, cy: -y, r: 0.8 });
  }
  const pose = realPose();
  if (pose && status !== "off") {
    const transform = geometry.placedAt(pose, pose[2]);
    const robot = shape(group, "g", { id: "real-robot", class: classes({ unsure: status !== "live" }), transform });
    shape(robot, "rect", geometry.bodyOutline());
    shape(robot, "path", { d: `M0 0V${-store.view.body.length / 2}` });
  }
  if (pose && !document.querySelector("#legend .real")) element("legend").append(make("span", { className: "real" }, "real robot"));
}

function onNews(robot) {
  if (anchor && anchor.posesSet !== robot.poses_set) anchor = null;
  const isNew = lastUpload !== undefined && robot.upload && robot.upload.id !== lastUpload;
  if (isNew) (robot.upload.is_sent ? tell : refuse)(robot.upload.text);
  lastUpload = robot.upload?.id ?? null;
  set({ robot });
}

element("upload").onclick = () => {
  openTab("robot-tab");
  send("/upload");
};

element("connect").onclick = () => {
  const isOn = store.robot.status === "off";
  if (isOn) openTab("robot-tab");
  send("/connect", () => ({ is_on: isOn }));
};

element("at-start").onclick = () => {
  const { frame, after } = rows().find((row) => row.kind === "set_pose" && row.point);
  const start = [...geometry.onField(frame, after), geometry.headingOnField(frame, after[2])];
  anchor = { poses: [store.robot.pose, start], posesSet: store.robot.poses_set };
  set({ robot: store.robot });
};

watch(["robot", "view"], drawPanel);
watch(["robot", "view"], drawOnField);
follow("/robot", () => ({}), onNews);
