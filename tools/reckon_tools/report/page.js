"use strict";
const element = (id) => document.getElementById(id);

// Brings the run that is on the page to life. `onShow` is told each time that is shown.
function player(onShow = () => {}) {
  const data = JSON.parse(element("data").textContent);
  const end = data.times[data.times.length - 1];
  const rows = [...document.querySelectorAll("#steps tr[data-step]")];
  let time = 0;
  let lastFrame = null; // The clock at the last frame drawn; null while paused.

  // The pose at `seconds`, between the two nearest frames. Null if it is not known there.
  function poseAt(poses, seconds) {
    const after = data.times.findIndex((t) => t > seconds);
    const next = after < 0 ? poses.length - 1 : after;
    const [a, b] = [poses[after < 0 ? next : Math.max(0, next - 1)], poses[next]];
    if (a.includes(null) || b.includes(null)) return null;
    if (a === b) return a;
    const share = (seconds - data.times[next - 1]) / (data.times[next] - data.times[next - 1]);
    const turn = b[2] - a[2] - 360 * Math.round((b[2] - a[2]) / 360);
    return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + turn * share];
  }

  function show(seconds) {
    time = Math.max(0, seconds);
    element("slider").value = time;
    let readout = "";
    for (const name of ["believed", "true"]) {
      const pose = poseAt(data[name], time);
      const robot = element(name + "-robot");
      robot.style.display = pose ? "" : "none";
      if (!pose) continue;
      const [x, y, heading] = pose;
      robot.setAttribute("transform", `translate(${x} ${-y}) rotate(${heading})`);
      const facing = ((Math.round(heading) % 360) + 360) % 360;
      readout = ` · ${name} pose (${x.toFixed(1)}, ${y.toFixed(1)}) facing ${facing}°`;
    }
    element("readout").textContent = `${time.toFixed(2)} s${readout}`;
    const step = rows.filter((row) => Number(row.dataset.time) <= time + 1e-6).length;
    for (const each of document.querySelectorAll("[data-step]")) {
      each.classList.toggle("now", Number(each.dataset.step) === step);
    }
    const [left, right, plotted] = data.plotted;
    element("cursor").style.left = `${100 * (left + (right - left) * Math.min(1, time / plotted))}%`;
    onShow(time);
  }

  function setPlaying(isPlaying) {
    const wasPaused = lastFrame === null;
    lastFrame = isPlaying ? performance.now() : null;
    element("play").textContent = isPlaying ? "Pause" : "Play";
    if (isPlaying && wasPaused) requestAnimationFrame(advance);
  }

  function advance() {
    if (lastFrame === null) return;
    const now = performance.now();
    show(Math.min(end, time + (now - lastFrame) / 1000));
    lastFrame = now;
    if (time < end) requestAnimationFrame(advance);
    else setPlaying(false);
  }

  function jumpTo(seconds) {
    setPlaying(false);
    show(seconds);
  }

  element("play").onclick = () => {
    if (time >= end) show(0);
    setPlaying(lastFrame === null);
  };
  element("slider").oninput = (event) => jumpTo(Number(event.target.value));
  element("plots").onclick = (event) => {
    const [left, right, plotted] = data.plotted;
    const box = element("plots").getBoundingClientRect();
    jumpTo((((event.clientX - box.left) / box.width - left) / (right - left)) * plotted);
  };
  for (const each of document.querySelectorAll("[data-time]")) {
    each.onclick = () => jumpTo(Number(each.dataset.time));
    each.onkeydown = (event) => event.key === "Enter" && each.click();
  }
  return { show, jumpTo, stop: () => setPlaying(false), now: () => time };
}
