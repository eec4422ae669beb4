"""The `methods` command."""

import click

from raschet import api
from raschet.cli.language import spoken


@click.command()
def methods() -> None:
    """List the calculation methods."""
    summaries = api.list_methods()
    width = max(map(len, summaries))
    for name, summary in summaries.items():
        click.echo(f"{name:<{width}}  {spoken(summary)}")
