"""The command that starts the service."""

import os
from pathlib import Path
from typing import Annotated

import typer

WORKERS = 2
JOBS = max(1, min((os.cpu_count() or 1) // WORKERS, 4))


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on. Beyond loopback it needs a token.")] = (
        "127.0.0.1"
    ),
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    data: Annotated[Path, typer.Option(metavar="DIR", help="Where runs are kept.")] = Path("rangka-data"),
    token: Annotated[
        str | None, typer.Option(envvar="RANGKA_TOKEN", help="A secret that every client must give.")
    ] = None,
    workers: Annotated[int, typer.Option(min=1, max=60, help="Runs at a time.")] = WORKERS,
    jobs: Annotated[int, typer.Option(min=1, max=60, help="Processes for each run.")] = JOBS,
    queue: Annotated[int, typer.Option(min=1, help="Runs that may wait.")] = 20,
    time_limit: Annotated[float, typer.Option(min=0.01, help="Minutes for each run.")] = 120,
) -> None:
    """Start the web page and its HTTP interface."""
    from rangka.service.settings import Settings

    settings = Settings(data, host, token, workers, jobs, queue, 60 * time_limit)

    from rangka.service import server

    def announce(address: str) -> None:
        typer.echo(f"Rangka is at {address}\nRuns are kept in {data.resolve()}. Ctrl-C stops the server.")

    server.serve(settings, port, announce)
