"""The commands that make and describe cubes and books."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..base.errors import InputError
from .app import app, given, progress_report
from .numbers import number_option

Spec = Annotated[str, Argument(help="A TOML file, or a preset's name.")]
Workers = Annotated[int | None, Option(help="Cores to use on this machine. Default: all.")]
Scheduler = Annotated[str | None, Option(help="The address of a running Dask cluster.")]
Language = Annotated[str | None, Option(help="pt or en. Default: the spec's.")]
Names = Annotated[list[str] | None, Option(help="Only these pages. May be repeated.")]
Numbers = Annotated[list[float] | None, number_option(help="Only these pages. May be repeated.")]


@app.command()
def build(
    spec: Spec = "handbook",
    output: Annotated[
        Path | None, Option("--output", "-o", help="The folder. Default: out/<spec name>.")
    ] = None,
    language: Language = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Compute a cube and draw its book."""
    from .. import charts

    with progress_report() as progress:
        paths = charts.build(
            spec, output, language=language, workers=workers, scheduler=scheduler, progress=progress
        )
    print(*paths, sep="\n")


@app.command()
def compute(
    spec: Spec,
    output: Annotated[Path, Option("--output", "-o", help="The NetCDF file to write.")],
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Compute the cube alone."""
    from .. import outputs
    from ..grids.runner import keep_freed_memory

    keep_freed_memory()
    with progress_report() as progress:
        path = outputs.compute(
            spec, output, workers=workers, scheduler=scheduler, progress=progress
        )
    print(path)


@app.command()
def render(
    cube: Path,
    output: Annotated[
        Path, Option("--output", "-o", help="A .pdf for the book; .svg or .png for one chart.")
    ],
    concrete: Names = None,
    steel: Names = None,
    layout: Names = None,
    d_ratio: Numbers = None,
    d_ratio_b: Numbers = None,
    slenderness: Numbers = None,
    slenderness_b: Numbers = None,
    moment_ratio: Numbers = None,
    method: Names = None,
    page: Annotated[list[str] | None, Option(help="Only this kind of page.")] = None,
    nu: Numbers = None,
    omega: Numbers = None,
    section: Names = None,
    le: Numbers = None,
    tagged: Annotated[
        list[str] | None,
        Option("--only", metavar="KEY=VALUE", help="Only pages with this tag. May be repeated."),
    ] = None,
    language: Language = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Draw the book, or some of its pages, from the cube alone."""
    from .. import charts

    only = given(concrete=concrete, steel=steel, layout=layout, d_ratio=d_ratio, nu=nu, omega=omega)
    only |= given(d_ratio_b=d_ratio_b, slenderness=slenderness, method=method, page=page)
    only |= given(slenderness_b=slenderness_b, moment_ratio=moment_ratio, section=section, le=le)
    for pair in tagged or ():
        key, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"--only takes KEY=VALUE, as in slenderness=60, not {pair!r}")
        key = key.strip().replace("-", "_")
        only[key] = [*only.get(key, ()), value.strip()]
    with progress_report() as progress:
        paths = charts.render(
            cube,
            output,
            only=only,
            language=language,
            workers=workers,
            scheduler=scheduler,
            progress=progress,
        )
    print(*paths, sep="\n")


@app.command()
def site(
    cube: Annotated[Path, Argument(help="A cube, or the folder of a collection.")],
    output: Annotated[Path, Option("--output", "-o", help="The folder to write.")],
    language: Language = None,
) -> None:
    """Write the charts as a static web site."""
    from .. import charts

    with progress_report() as progress:
        print(charts.site(cube, output, language=language, progress=progress))


@app.command()
def presets(
    name: Annotated[str | None, Argument(help="The preset to print.")] = None,
    output: Annotated[Path | None, Option("--output", "-o", help="Write it to a new file.")] = None,
) -> None:
    """List the presets, or print one as a spec to edit."""
    from .. import grids

    if output is not None:
        from ..base.files import writable

        if name is None or output.exists():
            raise InputError("presets -o needs a preset's name, and a file that does not exist yet")
        text = grids.preset_text(name)
        writable(output).write_bytes(text.encode())
        print(output)
        return
    if name is not None:
        # TOML is UTF-8, whatever the console's code page.
        sys.stdout.buffer.write(grids.preset_text(name).encode())
        return
    for preset, summary in grids.presets().items():
        print(f"{preset:16}{summary}")


@app.command()
def sections() -> None:
    """List the catalogue of sections."""
    from ..sections.catalogue import CAGED, CATALOGUE

    for family in (*CATALOGUE, *CAGED.values()):
        meaning = family.description.format(**{letter: letter for letter in family.letters})
        print(f"{family.pattern:19}{family.example:19}{meaning}")
    print(f"{'[sections.NAME]':38}Your own polygon in a spec, with holes and bars, in cm")


@app.command()
def info(
    source: Annotated[str, Argument(help="A preset, a TOML file or a cube.")],
    verify: Annotated[bool, Option("--verify", help="Check a cube against its digests.")] = False,
) -> None:
    """Show the axes, cells, pages and size of a spec or a cube."""
    from .. import charts

    found = charts.info(source, verify=verify)
    print(f"{'title':14}{found.title}\n{'kind':14}{found.kind}")
    for dim, values in found.axes.items():
        shown = [value if isinstance(value, str) else f"{value:g}" for value in values]
        if len(shown) > 12 and not isinstance(values[0], str):
            shown[3:-1] = ["..."]
        print(f"{dim:13} {len(values)}: {', '.join(shown)}")
    print(f"{'cells':14}{found.cells:,}")
    on_disk = "" if found.file_bytes is None else f", {found.file_bytes / 1e6:,.1f} MB on disk"
    print(f"{'size':14}{found.raw_bytes / 1e6:,.1f} MB uncompressed{on_disk}")
    pages = f"{found.chart_pages or 0:,} charts in {found.volumes} volume(s), plus the front pages"
    print(f"{'pages':14}{found.book_problem or pages}")
    if verify:
        old = "every value reads, but the cube has no digests to check them against"
        print(f"{'verified':14}{'every value matches its digest' if found.verified else old}")
