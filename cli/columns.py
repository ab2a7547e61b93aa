"""The command that designs real columns."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Context, Exit, Option

from ..sections.errors import InputError
from .app import Brazilian, app, tell

if TYPE_CHECKING:
    from ..design import Design

_SHOWN = {
    "name": "",
    "method": "",
    "slenderness": ".1f",
    "nu": ".3f",
    "Md_tot": ".2f",
    "Md_tot_b": ".2f",
    "omega": ".3f",
    "As": ".2f",
    "bars": "",
    "bar_layout": "",
    "utilisation": ".2f",
}


def _field(name: str, meaning: str) -> Any:
    """The flag of a schedule's column, in its own spelling and in lower case with hyphens."""
    flags = dict.fromkeys(
        [f"--{name.lower().replace('_', '-')}", f"--{name.replace('_', '-')}", f"--{name}"]
    )
    return Option(*flags, help=meaning, metavar="VALUE")


@app.command()
def design(
    context: Context,
    schedule: Annotated[
        Path | None, Argument(help="CSV or XLSX. Or give one column by flags.")
    ] = None,
    output: Annotated[Path | None, Option("--output", "-o", help=".csv, .xlsx or .json.")] = None,
    as_json: Annotated[bool, Option("--json", help="Print JSON instead of a table.")] = False,
    report: Annotated[Path | None, Option(help="A PDF of calculation sheets.")] = None,
    language: Annotated[str, Option(help="Of the report: pt or en.")] = "pt",
    brazilian: Brazilian = False,
    sheet: Annotated[str | None, Option(help="The sheet of an XLSX that has several.")] = None,
    name: Annotated[str | None, _field("name", "The column's name.")] = None,
    b: Annotated[str | None, _field("b", "Width, cm.")] = None,
    h: Annotated[str | None, _field("h", "Depth in the plane of bending, cm.")] = None,
    d_prime: Annotated[str | None, _field("d_prime", "From a face to a bar's centre, cm.")] = None,
    fck: Annotated[str | None, _field("fck", "MPa.")] = None,
    nd: Annotated[str | None, _field("Nd", "Design force, kN, compression positive.")] = None,
    le: Annotated[str | None, _field("le", "Effective length, cm.")] = None,
    ma: Annotated[str | None, _field("Ma", "End moment, kN.m.")] = None,
    mb: Annotated[str | None, _field("Mb", "The other end's; same sign, single curvature.")] = None,
    layout: Annotated[str | None, _field("layout", "Default: rect-2x2.")] = None,
    steel: Annotated[str | None, _field("steel", "Default: CA-50.")] = None,
    code: Annotated[str | None, _field("code", "Default: the newest.")] = None,
    method: Annotated[str | None, _field("method", "Default: the simplest permitted.")] = None,
    deformation_law: Annotated[str | None, _field("deformation_law", "design or 1.10fcd.")] = None,
    gamma_n: Annotated[str | None, _field("gamma_n", "1 if the loads include it.")] = None,
    nsg: Annotated[str | None, _field("Nsg", "Quasi-permanent force, kN.")] = None,
    msg: Annotated[str | None, _field("Msg", "Quasi-permanent moment, kN.m.")] = None,
    phi: Annotated[str | None, _field("phi", "Creep coefficient.")] = None,
    ma_b: Annotated[str | None, _field("Ma_b", "As Ma, in the plane of b.")] = None,
    mb_b: Annotated[str | None, _field("Mb_b", "As Mb, in the plane of b.")] = None,
    le_b: Annotated[str | None, _field("le_b", "As le, in the plane of b.")] = None,
    msg_b: Annotated[str | None, _field("Msg_b", "As Msg, in the plane of b.")] = None,
    as_provided: Annotated[str | None, _field("As_provided", "Steel to check, cm2.")] = None,
) -> None:
    """Design real columns to NBR 6118."""
    from ..design import design_schedule, write_designs
    from ..design.schedules.schedule import design_typed
    from ..design.schedules.writing import as_json as json_of
    from ..outputs.files import refuse_overwrite

    typed = {key: value for key, value in context.params.items() if value is not None}
    typed = {
        key: typed[key]
        for key in typed.keys()
        - {"schedule", "output", "as_json", "report", "language", "brazilian", "sheet"}
    }
    if (schedule is None) == (not typed):
        raise InputError("give either a schedule, or one column by flags (see design --help)")
    for target in filter(None, (output, report)):
        refuse_overwrite(target, schedule)
    designs = (
        design_schedule(schedule, sheet=sheet, warn=tell) if schedule else [design_typed(typed)]
    )
    if report:
        from ..charts import write_report

        write_report(designs, report, language=language)
    if output:
        write_designs(designs, output, brazilian=brazilian)
    if as_json:
        print(json_of(designs))
    elif output:
        print(output)
    else:
        _print_table(designs)
    failed = [found for found in designs if not found.ok]
    for found in failed:
        place = f"{schedule}, line {found.line}, " if schedule else ""
        tell(f"abacos: error: {place}{_printable(found.name)}: {found.error}")
    raise Exit(2 if failed else 0)


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text[:60])


def _print_table(designs: Sequence["Design"]) -> None:
    rows = [[*_SHOWN, "notes"]]
    for found in designs:
        values = found.as_dict()
        cells = [
            "-" if values[key] is None else format(values[key], form)
            for key, form in _SHOWN.items()
        ]
        rows.append(
            [*map(_printable, cells), f"FAILED: {found.error}" if found.error else values["notes"]]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(
            "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
        )
    print("Md_tot is in kN.m and As in cm2.")
