"""A column schedule, read as people save it, and designed."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ...outputs.files import PathLike
from ...sections.errors import InputError
from ..column import TEXT_FIELDS, Column
from ..own_sections import OwnSections, own_sections
from ..result import Design
from ..solving import design_rows
from . import numerals, units
from .headers import REQUIRED, Heading, header_score, heading, read_header
from .sheets import TextCells, read_rows
from .workbook import Formula, Row

_TOTALS = ("total", "totais", "soma", "sum")
_BLANK = ("", "-", "–", "—")


def design_schedule(
    path: PathLike,
    *,
    sheet: str | None = None,
    warn: Callable[[str], None] | None = None,
    compression: str | None = None,
    sections: OwnSections | None = None,
) -> list[Design]:
    """Design every row of a schedule.

    Args:
        path: A CSV or XLSX file, in cm, MPa, kN and kN·m unless it states other units.
        sheet: The sheet to read, where a workbook has several schedules.
        warn: Is told of columns that are ignored.
        compression, sections: As in `design_columns`.

    Returns:
        A `Design` for each row. A bad or impossible row has an `error`.

    Raises:
        InputError: If the file itself cannot be used.

    >>> with open("columns.csv", "w") as file:
    ...     print("name,b,h,d_prime,fck,Nd,le", "P1,50,20,4,30,1400,280", sep="\\n", file=file)
    >>> [(design.name, design.ok) for design in abacos.design_schedule("columns.csv")]
    [('P1', True)]
    """
    (line, titles), *rows = read_rows(Path(path), header_score, sheet)

    def has_numbers(i: int) -> bool:
        return any(numerals.readings(_text(cells[i])) for _, cells in rows if i < len(cells))

    try:
        columns, ignored = read_header(titles, has_numbers)
        if rows and (stated := _units_row(columns, rows[0][1])):
            columns, rows = stated, rows[1:]
    except InputError as error:
        raise InputError(f"{path}, line {line}: {error}") from None
    rows = [row for row in rows if row[1] != titles and not _is_aside(row)]
    if not rows:
        raise InputError(f"{path}: there are no rows below the header")
    if ignored and warn:
        warn(f"{path}: ignoring the column(s) {', '.join(map(repr, ignored))}")

    numeric = [i for i, named in columns.items() if named.field not in TEXT_FIELDS]
    sound = [cells for _, cells in rows if _misfit(cells, titles, max(columns)) is None]
    mark = numerals.decimal_mark(
        c[i] for c in sound for i in numeric if i < len(c) and isinstance(c[i], str)
    )
    # Semicolons go with decimal commas, so there a point may be a slip, and proves nothing.
    if mark == "." and isinstance(titles, TextCells) and titles.delimiter == ";":
        mark = None
    name_at = next(i for i, named in columns.items() if named.field == "name")
    read: list[Column | Design] = []
    for _, cells in rows:
        try:
            if misfit := _misfit(cells, titles, max(columns)):
                raise InputError(misfit)
            read.append(
                read_column({h: cells[i] for i, h in columns.items() if i < len(cells)}, mark)
            )
        except InputError as error:
            read.append(
                Design(_text(cells[name_at]) if name_at < len(cells) else "", error=str(error))
            )
    designs = design_rows(read, compression, own_sections(sections))
    for design, (line, _) in zip(designs, rows, strict=True):
        design.line = line
    return designs


def _is_aside(row: Row) -> bool:
    """Whether a row is blank, a remark or a sum, and no column."""
    first, *rest = map(_text, row[1])
    if all(text in _BLANK for text in (first, *rest)):
        return True
    remark = first.startswith("#") and not any(map(numerals.readings, rest))
    return remark or re.split(r"[\s:]", first.lower())[0] in _TOTALS


def _misfit(cells: list[Any], titles: list[Any], last_read: int) -> str | None:
    """Why a row's cells cannot be matched with the header's, if they cannot."""
    if not isinstance(cells, TextCells):
        return None
    if len(cells) > len(titles) and any(map(_text, cells[len(titles) :])):
        hint = "is a decimal comma not quoted?"
    elif len(cells) <= last_read:
        hint = "is it cut short?"
    else:
        return None
    return f"the row has {len(cells)} cells and the header {len(titles)}; {hint}"


def _units_row(columns: dict[int, Heading], cells: list[Any]) -> dict[int, Heading] | None:
    """The headings with their units, if this row holds units and no numbers."""
    texts = {
        i: _text(cells[i]) for i, h in columns.items() if i < len(cells) and h.field in units.UNITS
    }
    texts = {i: text for i, text in texts.items() if text not in _BLANK}
    if not any(units.factor(columns[i].field, text) for i, text in texts.items()) or any(
        numerals.readings(text) for text in texts.values()
    ):
        return None
    for i, text in texts.items():
        field, own = columns[i]
        if units.factor(field, text) is None:
            raise units.unknown_unit(field, text)
        if own and units.factor(field, own) != units.factor(field, text):
            raise InputError(f"{field} has two units, {own} and {text}")
    return {i: named._replace(unit=texts.get(i, named.unit)) for i, named in columns.items()}


def _text(cell: Any) -> str:
    return "" if cell is None else str(cell).strip()


def read_column(cells: Mapping[Heading, Any], mark: str | None) -> Column:
    """A Column from one row's cells, with their units converted. `mark` is the decimal mark."""
    values: dict[str, Any] = {}
    stated: dict[str, str] = {}
    for (field, unit), cell in cells.items():
        text = _text(cell)
        if text in _BLANK:
            continue
        if field in TEXT_FIELDS:
            values[field] = text
            continue
        if isinstance(cell, Formula):
            raise InputError(
                f"{field} is a formula with no stored result; save the file from Excel"
            )
        if type(cell) in (int, float):
            number = float(cell)
        else:
            text = re.sub(r"^[Cc]\s?-?(?=\d)", "", text) if field == "fck" else text
            number = numerals.value(field, text, mark)
            if field == "Nd" and 0 < number * (units.factor(field, unit) or 1) < 10:
                # No column carries 1.4 kN: the file's other numbers must not settle 1.400 so.
                number = numerals.value(field, text, None)
            unit = numerals.split_unit(text)[1] or unit
        if (factor := units.factor(field, unit)) is None:
            raise InputError(f"{field} = {text[:40]!r}: {units.unknown_unit(field, unit)}")
        values[field] = round(number * factor, 9)
        stated |= {field: unit} if unit else {}
    if missing := [field for field in REQUIRED if field not in values]:
        raise InputError(f"no value for {', '.join(missing)}")
    units.require_likely_units(values, stated)
    units.require_one_system(values, stated)
    return Column(**values)


def design_typed(
    flags: Mapping[str, str], compression: str | None, sections: OwnSections | None
) -> Design:
    """Design one column from texts typed by hand, keyed by their headings."""
    cells = {
        named: text for key, text in {"name": "P1", **flags}.items() if (named := heading(key))
    }
    mark = numerals.decimal_mark(text for h, text in cells.items() if h.field not in TEXT_FIELDS)
    return design_rows([read_column(cells, mark)], compression, own_sections(sections))[0]
