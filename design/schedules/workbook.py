"""The cells of an XLSX workbook, as its author sees them."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from ...sections.errors import InputError, choose

MAX_UNPACKED_BYTES = 300_000_000
MAX_COLUMNS = 200
_LAST_LINE = 1_048_576

Row = tuple[int, list[Any]]
"""A line's number and its cells."""
FindHeader = Callable[[Iterator[Row]], int | None]


class Formula(str):
    """A cell that holds a formula which no spreadsheet has computed."""


def read_workbook(
    data: bytes, path: Path, sheet: str | None, find_header: FindHeader, most: int
) -> list[Row]:
    """Up to `most` non-empty rows of the named sheet, or of the only one with a header."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(f"it unpacks to over the limit of {MAX_UNPACKED_BYTES:,} bytes")
            pages = _pages(data, results=False)
            headers = {name: find_header(_rows(page)) for name, page in pages.items()}
            found = [name for name, header in headers.items() if header is not None]
            if sheet is None and len(found) > 1:
                raise InputError(f"choose one with --sheet: {', '.join(found)} all hold schedules")
            if sheet is None and not found:
                return []
            name = found[0] if sheet is None else choose("sheet", sheet, pages)
            written = list(islice(_rows(pages[name]), most))
            if any(_is_formula(cell) for _, cells in written for cell in cells):
                _fill_in(written, _pages(data, results=True)[name])
            # openpyxl's streaming reader does not report merged cells.
            source = archive.read(pages[name]._worksheet_path)
            _spread_merged(written[(headers[name] or 0) + 1 :], source)
            return written
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except Exception as error:
        # openpyxl raises whatever its zip and XML readers do.
        raise InputError(f"{path}: not a readable XLSX file ({error})") from None


def _pages(data: bytes, results: bool) -> dict[str, Any]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
    return {page.title: page for page in book.worksheets}


def _rows(page: Any) -> Iterator[Row]:
    page.reset_dimensions()  # Some writers state too small a size.
    for line, cells in enumerate(islice(page.iter_rows(values_only=True), _LAST_LINE), 1):
        if any(cell is not None and str(cell).strip() for cell in cells):
            yield line, list(cells[:MAX_COLUMNS])


def _spread_merged(rows: list[Row], source: bytes) -> None:
    """A merged cell's value holds for every row and column that it spans, and is no default."""
    from openpyxl.utils import range_boundaries

    lines = [line for line, _ in rows]
    for span in re.findall(rb"mergeCell [^>]*?ref=.([A-Z]+\d+:[A-Z]+\d+)", source):
        left, top, right, bottom = (bound or 0 for bound in range_boundaries(span.decode()))
        covered = rows[bisect_left(lines, top) : bisect_right(lines, bottom)]
        if not covered or covered[0][0] != top or left > len(covered[0][1]):
            continue
        value, right = covered[0][1][left - 1], min(right, MAX_COLUMNS)
        for _, cells in covered:
            cells += [None] * (right - len(cells))
            cells[left - 1 : right] = [value] * (right - left + 1)


def _is_formula(cell: Any) -> bool:
    return (isinstance(cell, str) and cell.startswith("=")) or type(cell).__name__.endswith(
        "Formula"
    )


def _fill_in(written: list[Row], computed: Any) -> None:
    """Put each formula's stored result in its place."""
    computed.reset_dimensions()
    by_line = dict(written)
    for line, results in enumerate(computed.iter_rows(max_row=written[-1][0]), 1):
        cells = by_line.get(line, [])
        for i, (cell, result) in enumerate(zip(cells, results, strict=False)):
            if _is_formula(cell):
                # A formula that gave "" is stored as a string with no value.
                never_run = result.value is None and result.data_type == "n"
                cells[i] = Formula(cell) if never_run else result.value
