"""The one thread that has the brain's ports. It uploads, listens, and connects again when it must.

No port is opened until the page asks, since another program may want it.
"""

import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from ...brain.telemetry import split_reports, with_sender
from ...brain.tracebacks import LineMap, read_map, save_map, translate
from ...build import Program
from ...errors import UserError
from ...project import Project
from .record import Record

# What the link is doing.
OFF, UPLOADING, LOST, QUIET, LIVE = "off", "uploading", "lost", "quiet", "live"

_RETRY_SECONDS = 0.5
_QUIET_SECONDS = 1.5  # without a report, after which the pose is no longer live


class Link:
    """To the brain on that system `port`, or the only one. An upload's map goes to `map_path`."""

    def __init__(self, port: str | None, map_path: Path) -> None:
        self._port = port
        self._map_path = map_path
        self._news = threading.Condition()
        self._record = Record()
        self._state: dict[str, Any] = {"version": 1, "status": OFF, "why": "", "upload": None}
        self._job: tuple[Callable[[], Program], Project] | None = None
        self._is_wanted = self._is_closed = False

    def work(self) -> None:
        """Until `close`."""
        while not self._is_closed:
            with self._news:
                self._news.wait_for(lambda: self._job or self._is_wanted or self._is_closed)
            if self._job:
                self._upload(*self._job)
            elif self._is_wanted:
                self._listen_while_possible()
            if not (self._is_wanted or self._job):
                self._tell(status=OFF, why="")

    def close(self) -> None:
        self._is_closed = True
        self.set_wanted(False)

    def set_wanted(self, is_wanted: bool) -> None:
        """Whether to listen."""
        self._is_wanted = is_wanted
        self._tell()

    def upload(self, program: Callable[[], Program], project: Project) -> None:
        """Send that `program` once it is ready, and then listen."""
        with self._news:
            if self._job:
                raise UserError("An upload is already under way.")
            self._job = program, project
            self._tell(status=UPLOADING, progress=0, upload=None)

    def news(self, version: int, seconds: float) -> dict[str, Any]:
        """As soon as it is past `version`."""
        with self._news:
            self._news.wait_for(
                lambda: self._state["version"] != version or self._is_closed, seconds
            )
            return self._state | self._record.for_page()

    def _tell(self, **news: Any) -> None:
        with self._news:
            self._state |= news | {"version": self._state["version"] + 1}
            self._news.notify_all()

    def _upload(self, ready: Callable[[], Program], project: Project) -> None:
        # pros-cli is slow to import.
        from ...brain.upload import upload

        is_sent = False
        try:
            self._tell(status=UPLOADING)
            program = with_sender(ready())
            upload(program.text, project, self._port, on_progress=lambda s: self._tell(progress=s))
            save_map(program, self._map_path)
            is_sent, text = (
                True,
                f'Sent "{project.name}" to slot {project.slot}. Run it on the brain.',
            )
        except UserError as error:
            text = str(error)
        except Exception:
            text = f"Reckon has failed. Please report this:\n{traceback.format_exc()}"
        with self._news:
            self._job = None
            self._is_wanted |= is_sent
            self._tell(upload={"is_sent": is_sent, "text": text, "id": self._state["version"]})

    def _listen_while_possible(self) -> None:
        from ...brain.console import listen
        from ...brain.ports import console_port

        try:
            chunks = listen(console_port(self._port), lambda _: self._tell(status=QUIET, why=""))
            with closing(chunks):
                self._hear(chunks)
        except UserError as error:
            # It will try again by itself, whatever the message says to do.
            why = str(error).removesuffix(", and run the command again.").rstrip(".") + "."
            self._tell(status=LOST, why=why)
            with self._news:
                self._news.wait_for(lambda: not self._goes_on(), _RETRY_SECONDS)

    def _goes_on(self) -> bool:
        return self._is_wanted and not self._job

    def _hear(self, chunks: Iterator[str]) -> None:
        lines: LineMap = read_map(self._map_path) or []
        for text in translate(self._texts_of(chunks), lines):
            with self._news:
                self._record.add_text(text)
                self._tell()

    def _texts_of(self, chunks: Iterator[str]) -> Iterator[str]:
        """The reports among them go straight to the record."""
        heard_at = 0.0
        for text, reports in split_reports(chunks):
            heard_at = time.monotonic() if reports else heard_at
            status = LIVE if time.monotonic() - heard_at < _QUIET_SECONDS else QUIET
            with self._news:
                for report in reports:
                    self._record.add_report(report)
                if not self._goes_on():
                    return
                if reports or status != self._state["status"]:
                    self._tell(status=status)
            yield text
