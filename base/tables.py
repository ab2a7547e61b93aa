"""Tables written as CSV or XLSX, in which text stays text."""

import csv
import errno
import io
import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain, product
from pathlib import Path
from traceback import walk_tb
from typing import Any

from .errors import refusal
from .files import replacing
from .phrases import Phrase

Cell = str | float | bool | None
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")


def require_table_name(target: Path, *others: str) -> None:
    suffixes = (".csv", ".xlsx", *others)
    if target.suffix.lower() not in suffixes:
        raise refusal(
            "{target}: the output's name must end in {endings}",
            "{target}: o nome da saída deve terminar em {endings}",
            target=target,
            endings=Phrase(" or ".join(suffixes), " ou ".join(suffixes)),
        )


def write_table(
    target: Path,
    header: Sequence[str],
    rows: Iterable[Sequence[Cell]],
    brazilian: bool,
    more: Mapping[str, Iterable[Sequence[Cell]]] | None = None,
) -> None:
    """By the target's suffix. A Brazilian CSV has semicolons and decimal commas. NaN is empty.

    A workbook also gets the sheets of `more`.
    """
    with replacing(target) as draft:
        if target.suffix.lower() == ".xlsx":
            write_sheets(draft, {"abacos": chain([header], rows), **(more or {})})
            return
        # Without the byte-order mark, Excel reads accents in the local code page.
        with draft.open("w", encoding="utf-8-sig" if brazilian else "utf-8", newline="") as file:
            writer = csv.writer(file, delimiter=";" if brazilian else ",")
            writer.writerows(
                [_csv_cell(c, brazilian) for c in row] for row in chain([header], rows)
            )


def _is_empty(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, float) and not math.isfinite(cell))


def _csv_cell(cell: Cell, brazilian: bool) -> str:
    if isinstance(cell, str):
        return _csv_text(cell)
    if _is_empty(cell):
        return ""
    if isinstance(cell, bool):
        return str(cell).lower()
    return f"{cell:.10g}".replace(".", "," if brazilian else ".")


@lru_cache(maxsize=4096)
def _csv_text(cell: str) -> str:
    text = _CONTROL.sub(" ", cell)
    # A spreadsheet runs a cell that starts so, unless an apostrophe comes first.
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def write_sheets(
    path: Path,
    sheets: Mapping[str, Iterable[Sequence[Cell]]],
    widths: Mapping[str, Iterable[float]] | None = None,
) -> None:
    """A sheet that has `widths` is for people: its headings are bold, and its texts wrap."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    bold, wrapped = Font(bold=True), Alignment(wrap_text=True, vertical="top")

    def stored(sheet: Any, cell: Cell, is_dressed: bool, is_heading: bool) -> Any:
        if _is_empty(cell) or not (is_dressed or isinstance(cell, str)):
            return None if _is_empty(cell) else cell
        made = WriteOnlyCell(sheet, _CONTROL.sub(" ", cell) if isinstance(cell, str) else cell)
        if isinstance(cell, str):
            made.data_type = "s"
        if is_dressed:
            made.alignment = wrapped
        if is_dressed and is_heading:
            made.font = bold
        return made

    workbook = Workbook(write_only=True)
    with _saved(workbook, path):
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            sheet.freeze_panes = "A2"
            own = list((widths or {}).get(name, ()))
            for place, width in enumerate(own, 1):
                sheet.column_dimensions[get_column_letter(place)].width = width
            for line, row in enumerate(rows):
                sheet.append([stored(sheet, cell, len(row) == len(own), line == 0) for cell in row])


def save_workbook(workbook: Any, path: Path) -> None:
    with _saved(workbook, path):
        pass


@contextmanager
def _saved(workbook: Any, path: Path) -> Iterator[None]:
    """What openpyxl leaves open after a full disk would print a traceback when it is collected."""
    try:
        yield
        workbook.save(zipped := io.BytesIO())
    except BaseException as error:
        parts = product(workbook.worksheets, ("_rows", "_writer"))
        streams: list[Any] = [getattr(sheet, name, None) for sheet, name in parts]
        for frame, _ in walk_tb(error.__traceback__):
            streams += [frame.f_locals.get(name) for name in ("writer", "archive")]
        for stream in streams:
            with suppress(Exception):
                stream.close()
        # Under lxml, the system's error comes as a name such as IO_ENOSPC.
        if code := getattr(errno, str(error).partition("IO_")[2], None):
            raise OSError(code, os.strerror(code), str(path)) from None
        raise
    path.write_bytes(zipped.getbuffer())
