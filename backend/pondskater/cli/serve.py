"""`pondskater serve`."""

from typing import Annotated

import typer

from pondskater.service import DEFAULT_PORT


def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The port; 0 takes a free one.")
    ] = DEFAULT_PORT,
    host: Annotated[
        str, typer.Option(help="The address. Any but loopback needs PONDSKATER_TOKEN set.")
    ] = "127.0.0.1",
) -> None:
    """Run the HTTP service that the Grasshopper components use."""
    from pondskater.service.server import run

    run(host, port)
