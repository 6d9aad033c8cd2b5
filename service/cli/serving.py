"""The command that runs the service."""

from typing import Annotated

import typer

from service.cli.options import Tables


def serve_command(
    tables: Tables = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Web processes.")] = 2,
) -> None:
    """Serve the page and the API on this machine's loopback address."""
    from service.server import serve

    serve(tables, port, workers)
