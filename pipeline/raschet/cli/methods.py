"""The `methods` command."""

import click

from raschet import api


@click.command()
def methods() -> None:
    """List the calculation methods."""
    summaries = api.list_methods()
    width = max(map(len, summaries))
    for name, summary in summaries.items():
        click.echo(f"{name:<{width}}  {summary}")
