"""The cells of a CSV or XLSX file, with their line numbers."""

import csv
import io
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from ...grids.text_files import decode, read_bytes
from ...sections.errors import InputError
from .workbook import Row, read_workbook

MAX_BYTES = 50_000_000
MAX_ROWS = 200_000
HEADER_WITHIN = 100
_MOST_READ = MAX_ROWS + HEADER_WITHIN + 2

Score = Callable[[list[Any]], int]
"""How much a row looks like the header; 0 for not at all."""


class TextCells(list[Any]):
    """A row of a CSV file, in which a stray or missing delimiter shifts the cells."""

    def __init__(self, cells: list[str], delimiter: str) -> None:
        super().__init__(cells)
        self.delimiter = delimiter


def read_rows(path: Path, score: Score, sheet: str | None) -> list[Row]:
    """The header and the non-empty rows below it."""
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: an old or password-protected Excel file; save it as XLSX or CSV")
    rows = (
        read_workbook(
            data,
            path,
            sheet,
            lambda found: _header(list(islice(found, HEADER_WITHIN)), score)[1],
            _MOST_READ,
        )
        if data.startswith(b"PK\x03\x04")
        else _csv(data, path, score)
    )
    start = _header(rows, score)[1]
    if start is None:
        raise InputError(
            f"{path}: no header in the first {HEADER_WITHIN} rows; one must name the columns "
            "name, b, h, d_prime, fck, Nd and le"
        )
    if len(rows) - start - 1 > MAX_ROWS:
        raise InputError(f"{path}: more than the limit of {MAX_ROWS:,} rows")
    return rows[start:]


def _header(rows: list[Row], score: Score) -> tuple[int, int | None]:
    """The best score among the first rows, and where it first occurs."""
    scores = [score(cells) for _, cells in rows[:HEADER_WITHIN]]
    best = max(scores, default=0)
    return best, scores.index(best) if best else None


def _csv(data: bytes, path: Path, score: Score) -> list[Row]:
    text = decode(data, path)

    def rows(delimiter: str, strict: bool) -> Iterator[Row]:
        reader = csv.reader(
            io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=False
        )
        line = 1
        try:
            for cells in reader:
                if strict and any(cell.count("\n") and cell.count(delimiter) > 4 for cell in cells):
                    raise csv.Error("a quotation mark is not closed")
                if any(cell.strip() for cell in cells):
                    yield line, TextCells(cells, delimiter)
                line = reader.line_num + 1
        except csv.Error as error:
            if strict:
                raise InputError(f"{path}, line {line}: {error}") from None

    delimiter = max(
        ",;\t|", key=lambda d: _header(list(islice(rows(d, False), HEADER_WITHIN)), score)[0]
    )
    return list(islice(rows(delimiter, True), _MOST_READ))
