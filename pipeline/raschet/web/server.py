"""Put the page together and serve it."""

import logging
import socket
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path

import waitress
from flask import Flask
from jinja2 import StrictUndefined

from raschet.web import editor, failures, pages
from raschet.web.folder import Folder
from raschet.web.guard import guard

_LOOPBACK = "127.0.0.1"
_LARGEST_REQUEST = 32 * 2**20  # bytes: a drawing


def make_app(folder: Path, port: int) -> Flask:
    templates = Path(str(files("raschet.templates")), "web")
    app = Flask(__name__, template_folder=templates, static_folder=templates / "static")
    app.config.update(FOLDER=Folder(folder), MAX_CONTENT_LENGTH=_LARGEST_REQUEST)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.json.sort_keys = False  # type: ignore[attr-defined]
    guard(app, port)
    for blueprint in (pages.blueprint, editor.blueprint, failures.blueprint):
        app.register_blueprint(blueprint)
    return app


def serve(folder: Path, port: int, announce: Callable[[str], None]) -> None:
    """Until Ctrl-C. Raises OSError where the port is taken."""
    with socket.create_server((_LOOPBACK, port)) as listener:
        port = listener.getsockname()[1]
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        # One request at a time, so that two saves cannot cross.
        server = waitress.create_server(
            make_app(folder, port), sockets=[listener], threads=1, max_request_body_size=2 * _LARGEST_REQUEST
        )
        announce(f"http://{_LOOPBACK}:{port}/")
        server.run()
