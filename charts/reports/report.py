"""The calculation report: a cover to sign, a summary, and a sheet for each column."""

import datetime
from collections import Counter
from collections.abc import Sequence
from importlib.metadata import version
from itertools import chain, islice
from pathlib import Path

from ...base.errors import InputError, choose, refusal
from ...base.files import PathLike, replacing, writable
from ...base.phrases import Language, literal
from ...design.account import TITLE, account_of
from ...design.grouping import by_column
from ...design.result import FAILS, INCOMPLETE, Design, verdict_of
from ...design.words import section_words
from ..assembly.binding import bind
from ..assembly.volumes import Running, paint_numbered
from ..shared.materials_text import code_caution
from ..typeset.flow import Flow
from ..typeset.fonts import wrap
from ..typeset.page import LEFT, RIGHT, Page, Pen
from .sheet import column_name, sheet, told, verdict

MAX_SHEETS = 2000
_MOST_LINES = 400
"""Of what was read, skipped and assumed."""
_AT_ONCE = 100
"""Columns whose pages are held before they are painted."""


def require_report(output: PathLike, count: int = 0) -> Path:
    if Path(output).suffix.lower() != ".pdf":
        raise refusal(
            "{output}: the report's name must end in .pdf",
            "{output}: o nome da memória deve terminar em .pdf",
            output=output,
        )
    if count > MAX_SHEETS:
        raise refusal(
            "a report of {count:,} columns is past the limit of {most:,}; split the schedule",
            "a memória de {count} pilares passa do limite de {most}; divida a planilha",
            count=count,
            most=MAX_SHEETS,
        )
    return writable(output)


def write_report(
    designs: Sequence[Design], output: PathLike, *, language: str = "pt", project: str = ""
) -> Path:
    """Write a PDF with a cover to sign, a summary, and each column's steps and figures.

    Args:
        designs: From `design_columns` or `design_schedule`.
        output: The file to write.
        language: `pt` or `en`.
        project: Its name, for the cover. Without one, the cover has room to write it in.

    Returns:
        The file's path.

    >>> column = abacos.Column(b=50, h=20, d_prime=4, fck=30, Nd=1400, le=280)
    >>> abacos.write_report(abacos.design_columns([column]), "sheets.pdf").name
    'sheets.pdf'
    """
    if not (columns := by_column(designs)):
        raise InputError("there are no columns to report")
    target = require_report(output, len(columns))
    say = Language(choose("language", language, ("pt", "en")))
    title = say("Calculation report of columns", "Memória de cálculo de pilares")
    number = 2 + len(_summary(columns, [0] * len(columns), say).pages)
    parts, entries = [], []
    for start in range(0, len(columns), _AT_ONCE):
        pages: list[Page] = []
        for column in columns[start : start + _AT_ONCE]:
            flow = sheet(column, say)
            place = f" ({say('line', 'linha')} {column[0].line})" if column[0].line else ""
            entries.append(((flow.title + place,), number + len(pages)))
            pages += flow.pages
        parts.append(paint_numbered(pages, Running(title), number))
        number += len(pages)
    summary = _summary(columns, [first for _, first in entries], say)
    front = [_cover(title, project, columns, say), *summary.pages]
    with replacing(target) as draft:
        about = (title, say("en", "pt-BR"))
        bind(
            [paint_numbered(front, Running(title), 1), *parts],
            {},
            [((summary.title,), 2), *entries],
            about,
            draft,
        )
    return target


def _cover(title: str, project: str, columns: list[list[Design]], say: Language) -> Page:
    page, left = Page(), LEFT + 8
    page.text(left, 245, title, 24, bold=True, room=RIGHT - left)
    page.lines([[(left, 239), (RIGHT, 239)]], Pen(1.6))
    loadings = [
        design.workings.loading for column in columns for design in column if design.workings
    ]
    verdicts = Counter(map(verdict_of, columns))
    today = datetime.date.today()
    facts = [
        (say("Project", "Obra"), literal(project[:200])),
        (say("Date", "Data"), say(today.isoformat(), f"{today:%d/%m/%Y}")),
        (say("Program", "Programa"), f"abacos {version('abacos')}"),
        (
            say("Code", "Norma"),
            ", ".join(dict.fromkeys(each.member.code.title for each in loadings)),
        ),
        (say("Columns", "Pilares"), str(len(columns))),
        (say("That fail", "Não atendem"), str(verdicts[FAILS])),
        (say("Incomplete", "Incompletos"), str(verdicts[INCOMPLETE])),
    ]
    to_sign = [
        say("Engineer in charge", "Responsável técnico"),
        "CREA",
        "ART",
        say("Signature", "Assinatura"),
    ]
    rows = [(226 - 9 * i, *fact) for i, fact in enumerate(facts)]
    for y, label, value in rows + [(135 - 16 * i, label, "") for i, label in enumerate(to_sign)]:
        page.text(left, y, label, 10, bold=True)
        if value:
            page.text(left + 58, y, value, 10, room=RIGHT - left - 58)
        else:
            page.lines([[(left + 58, y - 1), (RIGHT, y - 1)]], Pen(0.5))
    scope = say(
        " The loads come from the frame analysis, with out-of-plumb and global second-order "
        "effects included. Torsion and serviceability are not part of this report.",
        " Os esforços vêm da análise da estrutura, já com o desaprumo e os efeitos globais de 2ª "
        "ordem. Torção e estados-limite de serviço não fazem parte desta memória.",
    )
    if not all(each.column.fire for each in loadings):
        some = any(each.column.fire for each in loadings)
        scope += say(
            " No time of fire resistance was asked for",
            " Não foi pedido tempo de resistência ao fogo (TRRF)",
        )
        scope += say(" in some columns", " em alguns pilares") * some + say(
            ", so fire has no part in their verdicts.",
            ", e por isso o incêndio não entra no resultado.",
        )
    for i, line in enumerate(wrap(code_caution(say) + scope, 9, RIGHT - left)):
        page.text(left, 52 - 4.6 * i, line, 9)
    return page


def _summary(columns: list[list[Design]], pages: list[int], say: Language) -> Flow:
    flow, rows = Flow(say("Summary", "Resumo")), []
    for column, page in zip(columns, pages, strict=True):
        first, size = column[0], "—"
        if first.workings:
            size = literal(say(section_words(first.workings.loading.member)))
        steel = [
            told(say, each.phrase) if each and first.ok else "—"
            for each in (first.bars, first.stirrups)
        ]
        used = max((design.utilisation or 0 for design in column), default=0)
        usage = say.number(used, 2) if 0 < used < 100 else "—"
        rows.append([verdict(column, say), column_name(column), size, *steel, usage, str(page)])
    header = [
        say("Verdict", "Resultado"),
        say("Column", "Pilar"),
        say("Section (cm)", "Seção (cm)"),
        say("Bars", "Barras"),
        say("Stirrups", "Estribos"),
        say("Utilisation", "Utilização"),
        say("Page", "Página"),
    ]
    flow.table([header], rows, [25, 40, 21, 24, 39, 18, 13], left_aligned=5)
    flow.paragraph(
        say(
            "The utilisation is the first-order moment over the largest that the column carries "
            "at the same axial force, with the bars adopted. INCOMPLETE is no pass: a rule that "
            "applies was not checked, or data that the code requires was assumed. The column's "
            "sheet says which.",
            "A utilização é o momento de 1ª ordem dividido pelo maior que o pilar suporta sob a "
            "mesma força normal, com as barras adotadas. INCOMPLETO não é aprovação: uma regra "
            "aplicável não foi verificada, ou um dado que a norma exige foi suposto. A folha do "
            "pilar diz qual.",
        ),
        size=8,
    )
    flow.heading(say(TITLE))
    for kind, text in islice(account_of([*chain(*columns)]), _MOST_LINES):
        lead = "" if say(text).startswith(say(kind).lower()) else f"{say(kind)}: "
        flow.paragraph(lead + told(say, text), size=8, marker="•")
    return flow
