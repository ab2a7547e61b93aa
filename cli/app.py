"""The application object, and what its commands share."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from ..base.phrases import Phrase

app = typer.Typer(
    help="Design charts for reinforced concrete: from a spec to a NetCDF cube and a PDF book.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"abacos {version('abacos')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass


Brazilian = Annotated[
    bool, typer.Option("--brazilian", help="CSV for Brazilian Excel: semicolons, decimal commas.")
]


def given(**options: Any) -> dict[str, Any]:
    """The options that the user gave."""
    return {name: value for name, value in options.items() if value is not None and value != []}


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


class CompileNotice(logging.Handler):
    """Says once why a first run waits."""

    def __init__(self, inform: Callable[[str], None]) -> None:
        super().__init__()
        self._inform, self._has_told = inform, False

    def listen(self) -> None:
        logger = logging.getLogger("abacos.kernels")
        logger.addHandler(self)
        logger.setLevel(logging.INFO)

    def emit(self, record: logging.LogRecord) -> None:
        if not self._has_told:
            self._has_told = True
            self._inform(
                Phrase(
                    "compiling the solvers for this machine, which is done only once",
                    "compilando as rotinas de cálculo para esta máquina, o que só é feito uma vez",
                )
            )


@contextmanager
def progress_report() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal; in a log, a line every few seconds and one at the end of a stage."""
    if not sys.stderr.isatty():
        last = time.monotonic()

        def log(stage: str, done: int, total: int) -> None:
            nonlocal last
            if done == total or time.monotonic() - last > 5:
                last = time.monotonic()
                tell(f"{stage}: {done}/{total} ({done / total:.0%})")

        yield log
        return

    from rich.console import Console
    from rich.progress import Progress, TaskID

    with Progress(console=Console(stderr=True), redirect_stdout=False) as bars:
        stages: dict[str, TaskID] = {}

        def show(stage: str, done: int, total: int) -> None:
            if stage not in stages:
                stages[stage] = bars.add_task(stage, total=total)
            bars.update(stages[stage], completed=done)

        yield show
