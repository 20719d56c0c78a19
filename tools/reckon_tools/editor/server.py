"""Serves the page to this computer alone, and watches the program's folder."""

import logging
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import watchfiles
from flask import Flask, Response, abort, jsonify, request
from werkzeug.serving import make_server

from ..errors import UserError
from ..project import project_to_upload
from .asked import count, given, requested_edit, texts
from .mishaps import parse_mishaps
from .robot.link import Link
from .session import Session
from .view import PAGE, pages

_LOOPBACK = "127.0.0.1"
_POLL_SECONDS, _CLOSING_SECONDS = 20, 10
_QUIET_MS = 15  # after which a save is taken to be over
_READ = ".py", ".v5python", ".txt", ".json", ".csv"
_MOST_RUNS = 1000


@contextmanager
def serving(session: Session, link: Link, port: int = 0) -> Iterator[str]:
    """Gives the page's address, which holds the token that every request needs."""
    token, stop = secrets.token_urlsafe(16), threading.Event()
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    try:
        server = make_server(_LOOPBACK, port, _app(session, link, token), threaded=True)
    except (OSError, SystemExit):
        raise UserError(f"Port {port} is taken: choose another, or leave --port out.") from None
    jobs = lambda: _watch(session, stop), server.serve_forever, session.work, link.work
    threads = [threading.Thread(target=job, daemon=True) for job in jobs]
    for thread in threads:
        thread.start()
    try:
        yield f"http://{_LOOPBACK}:{server.port}/?token={token}"
    finally:
        stop.set()
        session.close()
        link.close()
        server.shutdown()
        server.server_close()
        # Python may abort if it ends while one of them is in compiled code.
        for thread in threads:
            thread.join(_CLOSING_SECONDS)


def _watch(session: Session, stop: threading.Event) -> None:
    folder, usual = session.entry.parent, watchfiles.DefaultFilter()

    def matters(change: watchfiles.Change, name: str) -> bool:
        is_output = Path(name).is_relative_to(folder / "build")
        return name.lower().endswith(_READ) and not is_output and usual(change, name)

    for _ in watchfiles.watch(
        folder, watch_filter=matters, step=_QUIET_MS, stop_event=stop, ignore_permission_denied=True
    ):
        session.touch()


def _app(session: Session, link: Link, token: str) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = 10_000
    _guard(app, token)
    _serve_page(app, token)
    _serve_session(app, session)
    _serve_robot(app, session, link)

    @app.errorhandler(UserError)
    def refuse(error: UserError) -> tuple[Response, int]:
        return jsonify(refused=str(error)), 409

    return app


def _guard(app: Flask, token: str) -> None:
    """Every request, whatever its route, must come from the editor's own page."""

    @app.before_request
    def admit() -> None:
        # Another site can reach a loopback port through the browser, or by a name of its own.
        port = request.environ["SERVER_PORT"]
        own = f"http://{request.host}"
        if request.host not in (f"{_LOOPBACK}:{port}", f"localhost:{port}"):
            abort(403, "This page answers only at the address that `reckon edit` printed.")
        if request.headers.get("Origin", own) != own:
            abort(403, "Only the editor's own page may ask this.")
        # A browser adds no header for a page or its scripts, so their addresses hold the token.
        in_address = (request.view_args or {}).get("token") or request.args.get("token")
        shown = in_address if request.method == "GET" else request.headers.get("Token")
        if not secrets.compare_digest((shown or "").encode(), token.encode()):
            abort(403, "Open the whole address that `reckon edit` printed, with its token.")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = (
            "default-src 'none'; style-src 'unsafe-inline'; script-src 'self';"
            " connect-src 'self'; frame-ancestors 'none'"
        )
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers.update({"Cache-Control": "no-store", "Referrer-Policy": "same-origin"})
        return response


def _serve_page(app: Flask, token: str) -> None:
    scripts = {path.name: path.read_text("utf-8") for path in PAGE.glob("*.js")}
    # The report's own script, which is no module there.
    scripts["player.js"] = f"{pages().get_template('page.js').render()}\nexport {{ player }};"

    @app.get("/")
    def page() -> str:
        return pages().get_template("editor.html").render(token=token)

    @app.get("/scripts/<token>/<name>")
    def script(token: str, name: str) -> Response:
        return Response(scripts.get(name) or abort(404), mimetype="text/javascript")


def _serve_session(app: Flask, session: Session) -> None:
    @app.post("/state")
    def state() -> Response:
        seen = count("version"), count("run"), count("revision")
        return jsonify(session.state(*seen, _POLL_SECONDS))

    @app.post("/plots")
    def plots() -> Response:
        return jsonify(svg=session.plots())

    @app.post("/edit")
    def edit() -> Response:
        return jsonify(session.edit(count("layout"), requested_edit()))

    @app.post("/<any(undo, redo):way>")
    def undo(way: str) -> Response:
        return jsonify(session.undo(way == "redo"))

    @app.post("/choose")
    def choose() -> Response:
        routine, side = given("routine", str, "") or None, count("side", 3)
        session.choose(routine=routine, mirrored=bool(side % 2), other_quadrant=side > 1)
        return jsonify({})

    @app.post("/mishaps")
    def mishaps() -> Response:
        session.choose(**parse_mishaps(texts("options")))
        return jsonify({})

    @app.post("/sweep")
    def sweep() -> Response:
        session.sweep(count("runs", _MOST_RUNS))
        return jsonify({})


def _serve_robot(app: Flask, session: Session, link: Link) -> None:
    @app.post("/robot")
    def robot() -> Response:
        return jsonify(link.news(count("version"), _POLL_SECONDS))

    @app.post("/connect")
    def connect() -> Response:
        link.set_wanted(given("is_on", bool))
        return jsonify({})

    @app.post("/upload")
    def upload() -> Response:
        link.upload(session.program, project_to_upload(session.entry))
        return jsonify({})
