"""The command that designs real columns."""

import gc
import re
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from ..base.errors import choose, refusal
from ..base.phrases import Phrase, in_language
from ..design.fields import FIELDS, Field
from .app import Brazilian, CompileNotice, app, tell
from .console import speak
from .results import print_table, tell_of_problems


def _flag(field: Field) -> Parameter:
    """The flag of a schedule's column, in its own spelling and in lower case with hyphens."""
    hyphenated = field.name.replace("_", "-")
    spellings = dict.fromkeys(f"--{name}" for name in (hyphenated.lower(), hyphenated, field.name))
    meaning = field.meaning + f" In {field.unit}." * bool(field.unit)
    option = Option(*spellings, help=meaning, metavar="VALUE")
    return Parameter(
        field.name.lower(),
        Parameter.KEYWORD_ONLY,
        default=None,
        annotation=Annotated[str | None, option],
    )


def _diameters(text: str) -> list[float]:
    """No bar is of 5 mm, so in `10,12,5,16` that comma is a decimal mark."""
    listed = re.split(r"[,;\s]+", re.sub(r",(?=[05]\b)", ".", text.strip()))
    if not all(re.fullmatch(r"\d{1,3}(\.\d+)?", each) for each in listed):
        raise refusal(
            "{text!r} is no list of diameters; write it as in --diameters 10,12.5,16",
            "{text!r} não é uma lista de bitolas; escreva como em --diameters 10,12.5,16",
            text=text[:60],
        )
    return [float(each) for each in listed]


def _with_field_flags(command: Any) -> Any:
    """Typer reads a command's flags from its signature, so `**fields` is spelt out there."""
    *own, _ = signature(command).parameters.values()
    command.__signature__ = Signature([*own, *map(_flag, FIELDS)])
    return command


@app.command()
@_with_field_flags
def design(
    schedule: Annotated[
        Path | None, Argument(help="CSV or XLSX. Or give one column by flags.")
    ] = None,
    output: Annotated[Path | None, Option("--output", "-o", help=".csv, .xlsx or .json.")] = None,
    as_json: Annotated[bool, Option("--json", help="Print JSON instead of a table.")] = False,
    report: Annotated[Path | None, Option(help="A PDF of calculation sheets.")] = None,
    project: Annotated[str, Option(help="The project's name, for the report's cover.")] = "",
    language: Annotated[
        str | None,
        Option(help="pt or en. Default: English, with the report and template in Portuguese."),
    ] = None,
    template: Annotated[Path | None, Option(help="Write an XLSX schedule to fill in.")] = None,
    compression: Annotated[
        str | None, Option(help="The sign of Nd: positive or negative. Admits tension.")
    ] = None,
    sections: Annotated[
        Path | None, Option(help="A TOML file of polygons for layout to name.")
    ] = None,
    diameters: Annotated[
        str | None, Option(help="The bars that may be proposed, in mm: 10,12.5,16.")
    ] = None,
    summary: Annotated[
        Path | None, Option(help="An XLSX with a line for each column, and the steel's weight.")
    ] = None,
    strict: Annotated[bool, Option("--strict", help="Exit with 2 for `incomplete` too.")] = False,
    brazilian: Brazilian = False,
    sheet: Annotated[str | None, Option(help="Read only this sheet of an XLSX.")] = None,
    column: Annotated[
        list[str] | None, Option(help='What a heading means: "Carga=Nd (tf)", or "Nk=ignore".')
    ] = None,
    ignore_remarks: Annotated[
        bool, Option("--ignore-remarks", help="No title or note of the file changes its numbers.")
    ] = False,
    **fields: str | None,
) -> None:
    """Design real columns to NBR 6118. With a schedule, a column's flags fill in its rows."""
    # For good, as the process ends here: after a mere pause it would walk all that was made.
    gc.disable()
    from ..base.files import refuse_overwrite
    from ..design import design_schedule, write_designs, write_summary, write_template
    from ..design.schedules.schedule import design_typed
    from ..design.schedules.writing import as_json as json_of

    language = language and choose("language", language, ("pt", "en"))
    of_messages, of_documents = language or "en", language or "pt"
    typed = {name: text for name, text in fields.items() if text is not None}
    speak(of_messages)
    if bool(schedule or typed) == bool(template):
        raise refusal(
            "give either a schedule, or one column by flags, or --template (see design --help)",
            "informe uma planilha, ou um pilar por opções, ou --template (veja design --help)",
        )
    if template:
        print(write_template(template, language=of_documents))
        return
    for target in filter(None, (output, report, summary)):
        refuse_overwrite(target, schedule)

    def inform(message: str) -> None:
        tell(f"abacos: {in_language(message, of_messages)}")

    def warn(message: str) -> None:
        inform(Phrase("warning: {text}", "aviso: {text}").filled(text=message))

    CompileNotice(inform).listen()
    options: dict[str, Any] = {"compression": compression, "sections": sections}
    options["diameters"] = None if diameters is None else _diameters(diameters)
    if schedule:
        options |= {"defaults": typed, "columns": column or (), "ignore_remarks": ignore_remarks}
        designs = design_schedule(schedule, sheet=sheet, warn=warn, inform=inform, **options)
    else:
        designs = [design_typed(typed, **options)]
    if report:
        from ..charts import write_report

        write_report(designs, report, language=of_documents, project=project)
    if summary:
        write_summary(designs, summary, language=of_documents)
    if output:
        write_designs(designs, output, brazilian=brazilian, language=of_messages)
    if as_json:
        print(json_of(designs, of_messages))
    elif output:
        print(output)
    else:
        print_table(designs, of_messages)
    tell_of_problems(designs, schedule, of_messages)
    accepted = ("passes",) if strict else ("passes", "incomplete")
    raise Exit(0 if all(found.verdict in accepted for found in designs) else 2)
