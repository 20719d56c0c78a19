"""Serves the page to this computer alone, and watches the program's folder."""

import logging
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import watchfiles
from flask import Flask, Response, abort, jsonify, request
from jinja2 import ChoiceLoader, FileSystemLoader
from werkzeug.serving import make_server

from ..errors import UserError
from ..report.page import templates
from .session import Session

_LOOPBACK = "127.0.0.1"
_POLL_SECONDS, _CLOSING_SECONDS = 20, 10
_QUIET_MS = 15  # after which a save is taken to be over
_READ = ".py", ".v5python", ".txt", ".json", ".csv"
_MOST_RUNS, _FURTHEST = 1000, 999


@contextmanager
def serving(session: Session, port: int = 0) -> Iterator[str]:
    """Gives the page's address, which holds the token that every request needs."""
    token, stop = secrets.token_urlsafe(16), threading.Event()
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    try:
        server = make_server(_LOOPBACK, port, _app(session, token), threaded=True)
    except (OSError, SystemExit):
        raise UserError(f"Port {port} is taken: choose another, or leave --port out.") from None
    jobs = lambda: _watch(session, stop), server.serve_forever, session.work
    threads = [threading.Thread(target=job, daemon=True) for job in jobs]
    for thread in threads:
        thread.start()
    try:
        yield f"http://{_LOOPBACK}:{server.port}/?token={token}"
    finally:
        stop.set()
        session.close()
        server.shutdown()
        server.server_close()
        # Python may abort if it ends while one of them is in compiled code.
        for thread in threads:
            thread.join(_CLOSING_SECONDS)


def _watch(session: Session, stop: threading.Event) -> None:
    folder, usual = session.entry.resolve().parent, watchfiles.DefaultFilter()

    def matters(change: watchfiles.Change, name: str) -> bool:
        is_output = Path(name).is_relative_to(folder / "build")
        return name.lower().endswith(_READ) and not is_output and usual(change, name)

    for _ in watchfiles.watch(
        folder, watch_filter=matters, step=_QUIET_MS, stop_event=stop, ignore_permission_denied=True
    ):
        session.touch()


def _app(session: Session, token: str) -> Flask:
    app, nonce = Flask(__name__, static_folder=None), secrets.token_urlsafe(16)
    app.config["MAX_CONTENT_LENGTH"] = 10_000
    loaders = [FileSystemLoader(Path(__file__).parent), *filter(None, [templates().loader])]
    pages = templates().overlay(loader=ChoiceLoader(loaders))

    @app.before_request
    def admit() -> None:
        # Another site can reach a loopback port through the browser, or by a name of its own.
        port = request.environ["SERVER_PORT"]
        own = f"http://{request.host}"
        if request.host not in (f"{_LOOPBACK}:{port}", f"localhost:{port}"):
            abort(403, "This page answers only at the address that `reckon edit` printed.")
        if request.headers.get("Origin", own) != own:
            abort(403, "Only the editor's own page may ask this.")
        given = request.args.get("token") if request.path == "/" else request.headers.get("Token")
        if not secrets.compare_digest((given or "").encode(), token.encode()):
            abort(403, "Open the whole address that `reckon edit` printed, with its token.")

    @app.after_request
    def guard(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = (
            f"default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-{nonce}';"
            " connect-src 'self'; frame-ancestors 'none'"
        )
        response.headers.update({"Cache-Control": "no-store", "Referrer-Policy": "same-origin"})
        return response

    @app.errorhandler(UserError)
    def refuse(error: UserError) -> tuple[Response, int]:
        return jsonify(refused=str(error)), 409

    @app.get("/")
    def page() -> str:
        return pages.get_template("editor.html").render(nonce=nonce)

    @app.post("/state")
    def state() -> Response:
        return jsonify(session.state(_count("version"), _count("run"), _POLL_SECONDS))

    @app.post("/plots")
    def plots() -> Response:
        return jsonify(svg=session.plots(_count("run")))

    @app.post("/<any(move, add, undo, redo, choose, sweep):action>")
    def act(action: str) -> Response:
        if action == "move":
            names = ["heading"] if "heading" in _given() else ["x", "y"]
            session.move(_count("run"), _count("handle"), {name: _figure(name) for name in names})
        elif action == "add":
            session.add(_count("run"), _count("handle"), _figure("x"), _figure("y"))
        elif action == "choose":
            session.choose(str(_given().get("routine") or "") or None, _count("side", 3))
        elif action == "sweep":
            session.sweep(_count("runs", _MOST_RUNS))
        else:
            session.undo(action == "redo")
        return jsonify()

    return app


def _given() -> dict[str, Any]:
    given = request.get_json()
    return given if isinstance(given, dict) else abort(400, "Send a JSON object.")


def _figure(name: str) -> float:
    value = _given().get(name)
    if not (isinstance(value, int | float) and abs(value) <= _FURTHEST):
        abort(400, f"{name} must be a number within {_FURTHEST}.")
    return float(value)


def _count(name: str, most: int = 2**53) -> int:
    value = _given().get(name)
    if not (isinstance(value, int) and 0 <= value <= most):
        abort(400, f"{name} must be a whole number from 0 to {most}.")
    return value
