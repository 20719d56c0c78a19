"""Works the editor's page as a team would, and its edits without a page."""

import http.client
import json
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

from reckon_tools.editor.course import plot_course
from reckon_tools.editor.edits.patch import Patch
from reckon_tools.editor.source.document import Document
from reckon_tools.editor.source.names import Sources
from reckon_tools.editor.source.outline import Outline, RoutineName

PATIENCE = 60_000  # ms, on a busy computer
WALL = 70.25


class Editor:
    """The `page` at `address`, for a program with the routine in `file`."""

    def __init__(self, page, file, address):
        self.page, self.file, self.address = page, file, address

    def settle(self, action=lambda: None):
        """Do something, and wait for the run that it causes."""
        self.page.evaluate("document.getElementById('field')?.setAttribute('data-old', '')")
        action()
        self.page.wait_for_selector("#field:not([data-old])")
        self.page.wait_for_selector("body:not(.stale)")
        self.expect("#status").to_have_text("Up to date", timeout=PATIENCE)

    def edit(self, action):
        """Do something, and wait only until the page shows that it was written."""
        shown = self.page.text_content("#source-tab")
        action()
        script = "old => document.getElementById('source-tab').textContent !== old"
        self.page.wait_for_function(script, arg=shown)

    def expect(self, selector):
        return expect(self.page.locator(selector))

    def says(self, text, selector="#message"):
        self.expect(selector).to_contain_text(text, timeout=PATIENCE)

    def box(self, selector):
        """Found and measured at once, since a run that arrives in between redraws the field."""
        script = "selector => document.querySelector(selector).getBoundingClientRect().toJSON()"
        return self.page.evaluate(script, selector)

    def pixel(self, x, y):
        """By the tiles as they are drawn."""
        tile = self.box(".tile0")
        scale = tile["width"] * 3 / WALL
        return tile["x"] + (x + WALL) * scale, tile["y"] + (WALL - y) * scale

    def drag(self, start, end, lets_go=True):
        self.drag_pixels(self.pixel(*start), self.pixel(*end), lets_go)

    def drag_pixels(self, start, end, lets_go=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        if lets_go:
            self.page.mouse.up()

    def turn(self, row, towards):
        knob = self.box(f'[data-row="{row}"] .knob')
        middle = knob["x"] + knob["width"] / 2, knob["y"] + knob["height"] / 2
        self.drag_pixels(middle, self.pixel(*towards))

    def click(self, x, y):
        self.page.mouse.click(*self.pixel(x, y))

    def select(self, row, **options):
        self.page.click(f'#rows [data-id="{row}"] code', **options)

    def add(self, kind, *places):
        """With one place it is clicked, and with two, dragged."""
        self.edit(lambda: self._add(kind, places))

    def _add(self, kind, places):
        self.page.click(f'[data-kind="{kind}"]')
        if places:
            self.drag(*places) if len(places) > 1 else self.click(*places[0])

    def add_action(self, statement):
        self.edit(lambda: self.page.select_option("#add-action", statement))

    def type(self, name, value):
        self.page.fill(f'#inspector [name="{name}"]', str(value))
        self.edit(lambda: self.page.keyboard.press("Enter"))

    def pick(self, name, value):
        self.edit(lambda: self.page.select_option(f'#inspector [name="{name}"]', value))

    def press(self, selector):
        self.edit(lambda: self.page.click(selector))

    def ask(self, path, body=None, method="POST", **headers):
        url = urlsplit(self.address)
        own = {"Token": url.query.partition("=")[2], "Content-Type": "application/json"}
        connection = http.client.HTTPConnection(url.hostname, url.port)
        connection.request(method, path, json.dumps(body or {}), own | headers)
        with connection.getresponse() as response:
            return response.status, response.read().decode()

    def state(self):
        return json.loads(self.ask("/state", {"version": 0, "run": 0, "revision": 0})[1])


@contextmanager
def opened(browser, file, address, **options):
    """A script's error, or a request to anywhere else, is a failure."""
    page, problems = browser.new_page(viewport={"width": 1366, "height": 650}, **options), []
    page.set_default_timeout(PATIENCE)
    page.on("pageerror", lambda error: problems.append(error))
    page.on("dialog", lambda dialog: problems.append(dialog.message))
    home = address.partition("?")[0]
    page.on("request", lambda asked: asked.url.startswith(home) or problems.append(asked.url))
    editor = Editor(page, file, address)
    editor.settle(lambda: page.goto(address))
    yield editor
    page.close()
    assert problems == []


class Draft:
    """The function `go` of the first of these files, which are only in memory."""

    def __init__(self, text=None, name="main.py", **others):
        files = {name: text} | {f"{stem}.py": each for stem, each in others.items()}
        data = {Path(n): t if isinstance(t, bytes) else t.encode() for n, t in files.items()}
        self.path = Path(name)
        self._take(Sources([Document(*each) for each in data.items()], Path()))

    def _take(self, sources):
        self.outline = Outline(sources, RoutineName(self.path, "go"))
        self.course = plot_course(self.outline, {}, False)

    def __getitem__(self, row):
        return self.outline.row(row)

    @property
    def text(self):
        return self.outline.file.text

    @property
    def labels(self):
        return [row.label for row in self.outline.rows.values()]

    def text_of(self, stem):
        return self.outline.sources.files[Path(f"{stem}.py")].text

    def edit(self, function, *arguments):
        """Call one of the edits, with whichever of the outline and the course it takes."""
        patch, names = Patch(self.outline.sources), function.__code__.co_varnames[:3]
        function(
            patch, *(getattr(self, n) for n in names if n in ("outline", "course")), *arguments
        )
        self._take(patch.result())
        self.selected = patch.selects
        return self
