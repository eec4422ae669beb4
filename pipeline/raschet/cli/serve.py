"""The `serve` command."""

import gc
import sys
from pathlib import Path

import click

from raschet.cli.terminal import BAD_INPUT, print_error, say
from raschet.system.messages import Message

_GARBAGE = 10_000  # objects between sweeps; as rarely as a build sweeps, a day's figures would pile up


@click.command()
@click.argument("folder", default=".", metavar="[DIR]", type=click.Path(path_type=Path, exists=True, file_okay=False))
@click.option(
    "--port", default=8765, show_default=True, metavar="N", type=click.IntRange(0, 65535), help="0 takes any free one."
)
@click.option("--open", "opens", is_flag=True, help="Open the page in the browser.")
def serve(folder: Path, port: int, opens: bool) -> None:
    """Edit a folder's dossiers in a browser, in Russian.

    The page is open to this computer only. Its reports go to DIR/outputs.
    """
    from raschet.web import server

    gc.freeze()  # the libraries need no sweeping
    gc.set_threshold(_GARBAGE)

    def announce(address: str) -> None:
        say(Message("Serving {folder} at {address} until Ctrl-C.", folder=folder, address=address))
        if opens:
            click.launch(address)

    try:
        server.serve(folder, port, announce)
    except OSError as error:
        print_error(
            Message("cannot listen on port {port}: {error}; choose another with --port", port=port, error=error)
        )
        sys.exit(BAD_INPUT)
