"""A calculation sheet for each designed column."""

from collections.abc import Sequence
from pathlib import Path

from ...design.diagram import diagram, envelope
from ...design.result import Design
from ...outputs.files import PathLike, replacing, writable
from ...sections.errors import InputError, choose
from ..binding import bind
from ..materials_text import code_caution
from ..typeset.flow import Flow
from ..typeset.language import Language, literal
from ..typeset.page import Page
from ..volumes import paint_numbered
from .calculation import steps
from .report_figures import draw_diagram, draw_envelope

MAX_SHEETS = 2000


def require_report(output: PathLike, count: int = 0) -> Path:
    if Path(output).suffix.lower() != ".pdf":
        raise InputError(f"{output}: the report's name must end in .pdf")
    if count > MAX_SHEETS:
        raise InputError(f"a report of {count:,} columns is past the limit of {MAX_SHEETS:,}")
    return writable(output)


def write_report(designs: Sequence[Design], output: PathLike, *, language: str = "pt") -> Path:
    """Write a PDF with each column's steps, clauses and figures.

    Args:
        designs: From `design_columns` or `design_schedule`.
        output: The file to write.
        language: `pt` or `en`.

    Returns:
        The file's path.

    >>> column = abacos.Column(b=50, h=20, d_prime=4, fck=30, Nd=1400, le=280)
    >>> abacos.write_report(abacos.design_columns([column]), "sheets.pdf").name
    'sheets.pdf'
    """
    if not designs:
        raise InputError("there are no columns to report")
    target = require_report(output, len(designs))
    say = Language(choose("language", language, ("pt", "en")))
    title = say("Memória de cálculo de pilares", "Calculation sheets of columns")
    parts, entries, number = [], [], 1
    for start in range(0, len(designs), 100):
        pages: list[Page] = []
        for design in designs[start : start + 100]:
            flow = sheet(design, say)
            place = f" ({say('linha', 'line')} {design.line})" if design.line else ""
            entries.append(((flow.title + place,), number + len(pages)))
            pages += flow.pages
        parts.append(paint_numbered(pages, title, number, bare=0))
        number += len(pages)
    with replacing(target) as draft:
        bind(parts, [], entries, (title, say("pt-BR", "en")), draft)
    return target


def sheet(design: Design, say: Language) -> Flow:
    flow = Flow(say("Pilar ", "Column ") + literal(design.name[:80]))
    task = design.workings()
    if design.error is not None:
        flow.heading(say("NÃO DIMENSIONADO", "NOT DESIGNED"))
        flow.paragraph(say(_cause_in_portuguese(design), literal(design.error)))
    if task is None:
        return flow
    steel = task.column.As_provided or design.As
    omega = steel / task.member.steel_unit if steel and steel <= task.most_steel else None
    chart = None if omega is None or task.column.is_biaxial else diagram(task, omega)
    rows = steps(design, task, say, chart.kappa if chart else None)
    header = [say("Item", "Clause"), say("Passo", "Step"), say("Cálculo", "Calculation")]
    flow.table([header], rows, [19, 39, 122], left_aligned=3)
    if chart is not None:
        draw_diagram(flow, design, task, chart, say)
    elif omega is not None:
        draw_envelope(flow, design, task, envelope(task, omega), say)
    flow.paragraph(code_caution(say), size=7)
    return flow


def _cause_in_portuguese(design: Design) -> str:
    """The program's messages are in English, so the cause is told by how far the design got."""
    if (task := design.workings()) is None:
        row = f" da linha {design.line}" if design.line else ""
        return (
            f"Os dados{row} são inválidos ou a norma não os permite. Veja a mensagem do programa."
        )
    if design.As is None:
        return "Não foi encontrada armadura de até 8% de A_c que resista a estes esforços."
    if task.column.As_provided is not None:
        return "A armadura existente é insuficiente ou excede a máxima."
    return "Nenhum arranjo de barras comerciais atende a diâmetro, cobrimento e espaçamento."
