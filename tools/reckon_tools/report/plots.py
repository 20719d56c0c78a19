"""Speed, volts and pose error against time, as one SVG picture."""

import io

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure

from .story import TIME_AXIS, Story, Table

_COLORS = "#0b62b5", "#c2570c", "#2f8a57", "#8a4fb0"
_WHEELS = {2: ("left", "right"), 4: ("front left", "front right", "back left", "back right")}
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "reckon",
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#e6e8eb",
    "lines.linewidth": 1.2,
}
_FASTEST = 250  # in/s; more than that is a set_pose, and no motion


def plots(story: Story, seconds: float) -> str:
    """The picture, for the first so many `seconds`."""
    wheels = story.volts.shape[1]
    names = _WHEELS.get(wheels) or [f"wheel {n + 1}" for n in range(wheels)]
    panels = {
        "speed, in/s": {"": _speeds(story)},
        "volts": dict(zip(names, story.volts.T, strict=True)),
        "pose error, in": {"": story.pose_errors},
    }
    with rc_context(_STYLE):  # type: ignore[arg-type]
        figure = Figure((7.6, 4.2))
        figure.subplots_adjust(TIME_AXIS[0], 0.11, TIME_AXIS[1], 0.98, hspace=0.16)
        rows = figure.subplots(3, sharex=True)
        for axes, (title, lines) in zip(rows, panels.items(), strict=True):
            axes.set(ylabel=title, xlim=(0, seconds))
            known = {name: line for name, line in lines.items() if np.isfinite(line).any()}
            for index, (name, line) in enumerate(known.items()):
                axes.plot(story.times, line, color=_COLORS[index % 4], label=name)
            if len(known) > 1:
                axes.set_ylim(-13, 21)
                axes.set_yticks([-12, 0, 12])
                axes.legend(ncols=4, loc="upper right", frameon=False, borderaxespad=0, borderpad=0)
            elif known:
                axes.set_ylim(bottom=0)
            else:
                axes.set_yticks([])
                axes.text(0.5, 0.5, "not recorded", ha="center", transform=axes.transAxes)
            if story.limit:
                axes.axvline(story.limit, color="#b3261e", linestyle="--")
        rows[-1].set_xlabel("seconds")
        figure.align_ylabels()
        text = io.StringIO()
        blank = dict.fromkeys(["Creator", "Date", "Format", "Type"])
        figure.savefig(text, format="svg", metadata=blank)
    return text.getvalue()[text.getvalue().index("<svg") :]


def _speeds(story: Story) -> Table:
    poses = story.true if story.has_truth else story.believed
    with np.errstate(divide="ignore", invalid="ignore"):
        speeds = np.hypot(*np.diff(poses[:, :2], axis=0).T) / np.diff(story.times)
    return np.concatenate([[np.nan], np.where(speeds < _FASTEST, speeds, np.nan)])
