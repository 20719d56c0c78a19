"""Runs a built program on the VM, against a simulated world in this process.

The physics stays here, in double precision. Every call into `vex` is a request down a pipe, and
the world's scheduler decides which thread is answered next.
"""

import builtins
import marshal
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

import vex
from reckon_tools.world.world import World

from .compiler import build_vm

HEAP_BYTES = 2**20
_ANSWER, _FAILURE, _CALL, _EVALUATE = range(4)
_PLAIN = {type(None), bool, int, float, str, bytes}


class VmError(Exception):
    """An exception that ended one of the VM's threads. Its traceback is on the world's console."""


class Machine:
    """The program `text`, about to start in `world`. Use it in a `with` block.

    `card` holds other Python files by name. If it `records`, then `script` gains every message
    to the VM, and `requests` the time (us), thread and method of everything that it asks.
    """

    def __init__(
        self,
        text: str,
        world: World,
        heap: int = HEAP_BYTES,
        card: dict[str, str] | None = None,
        records: bool = False,
    ) -> None:
        self.world, self._records = world, records
        self._temporary = tempfile.TemporaryDirectory(prefix="reckon-")
        self.folder = Path(self._temporary.name)
        shutil.copy(Path(__file__).with_name("guest") / "vex.py", self.folder)
        files = {
            "userpy.py": text + "\n_evaluate = lambda text: eval(text, globals())",
            **(card or {}),
        }
        if world.truth.thread_numbers:
            files["_thread.py"] = "from _host import thread_number as get_ident"
        for name, source in files.items():
            (self.folder / name).write_text(source, encoding="utf-8")
        self.arguments = [str(heap), "."]
        self._process = subprocess.Popen(
            [build_vm(), *self.arguments],
            cwd=self.folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self._objects: list[Any] = [vex]
        self._numbers: dict[object, int] = {}
        self.script = bytearray()
        self.requests: list[tuple[int, int, str]] = []
        self.main = world.scheduler.spawn(lambda: self._run(_EVALUATE, "__import__('userpy')"))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.world.scheduler.close()
        self._process.kill()
        self._process.communicate()
        self._temporary.cleanup()

    def evaluate(self, expression: str) -> Any:
        """The value of `expression` among the program's globals, once its top level has ended.

        Call it from one of the world's threads.
        """
        return self._run(_EVALUATE, f"__import__('userpy')._evaluate({expression!r})")

    def _run(self, kind: int, value: Any) -> Any:
        """Start a thread on the VM, and serve its requests until it ends."""
        scheduler, process = self.world.scheduler, self._process
        assert scheduler.current and process.stdin and process.stdout
        slot = scheduler.current.number
        while True:
            message = b"".join(marshal.dumps(part, 2) for part in (slot, kind, value))
            process.stdin.write(message)
            process.stdin.flush()
            self.script += message if self._records else b""
            request, details = self._next_request(slot)
            if request == "done":
                return self._unpack(details)
            if request == "failed":
                raise VmError(details)
            try:
                kind, value = _ANSWER, self._pack(self._serve(request, *self._unpack(details)))
            except Exception as error:
                name = type(error).__name__
                kind, value = _FAILURE, (name if hasattr(builtins, name) else "OSError", str(error))

    def _next_request(self, slot: int) -> tuple[str, Any]:
        assert self._process.stdout
        while True:
            request, details = marshal.load(self._process.stdout)[3:]
            if self._records:
                method = self._objects[details[0][0]] if request == "call" else None
                name = getattr(method, "__name__", "")
                self.requests.append((self.world.scheduler.now, slot, name))
            if request != "print":
                return request, details
            self.world.say(details.decode(errors="replace"))

    @staticmethod
    def _serve(request: str, subject: Any, detail: Any, *given: Any) -> Any:
        if request == "get":
            return getattr(subject, detail)
        keywords = dict(zip(given[detail::2], given[detail + 1 :: 2], strict=True))
        return subject(*given[:detail], **keywords)

    def _pack(self, value: Any) -> Any:
        if type(value) in _PLAIN:
            return value
        if type(value) in (list, tuple):
            return tuple(map(self._pack, value))
        # A method is a new object at each look-up, but an equal one.
        key = value if callable(value) else id(value)
        if key not in self._numbers:
            self._numbers[key] = len(self._objects)
            self._objects.append(value)
        return [self._numbers[key]]

    def _unpack(self, value: Any) -> Any:
        if type(value) is tuple:
            return tuple(
                [self._unpack(item) if type(item) not in _PLAIN else item for item in value]
            )
        if type(value) is not list:
            return value
        return self._objects[value[0]] if value[0] >= 0 else self._callback(value[0])

    def _callback(self, number: int) -> Callable[..., object]:
        def call(*arguments: Any) -> object:
            return self._run(_CALL, ([number], *self._pack(arguments)))

        # If it is handed back to the VM, it arrives as itself.
        self._numbers[call] = number
        return call
