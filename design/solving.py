"""From the rows of a schedule to their steel and bars."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import chain
from typing import NamedTuple

from ..base.checked import bounded
from ..base.collector import collector_paused
from ..base.errors import refusal
from ..base.phrases import Phrase
from ..sections.drawn import OwnSections, UserSection, own_sections
from .advice import advise
from .grouping import by_column, fill_in_storeys, key_of, name_key, share_no_combination
from .loadings import sign_of
from .lots import LONG, in_lots, shared_out
from .model.column import Column, changed
from .outcome import Setup, begin, complete, solve
from .positions import gather_positions
from .recalling import RecalledCase, findings_of
from .result import Design
from .rules import bars

_WHICH_STOREY = Phrase(
    "this row has no storey, and there are columns of its name on several; fill in `storey`",
    "esta linha não tem pavimento, e há pilares com esse nome em vários; preencha `storey`",
)
_APART = Phrase(
    "the storeys of this name share no combination; check that none is another one misspelt",
    "os pavimentos deste pilar não têm combinação em comum; confira a grafia deles",
)
_ORPHAN = Phrase(
    "the loads of a row of this name that has no storey",
    "os esforços de uma linha deste pilar que está sem pavimento",
)
_ADVISED = 1000
"""Rows of failing columns that get advice in each lot. Each takes about twenty more designs."""
REPEATED = Phrase(
    "this name repeats with no `combination`, so its rows are separate columns with their own bars",
    "este nome se repete sem `combination`, e cada linha é um pilar à parte, com as suas barras",
)


def design_columns(
    columns: Iterable[Column],
    *,
    compression: str | None = None,
    sections: OwnSections | None = None,
    diameters: Iterable[float] | None = None,
) -> list[Design]:
    """Find the steel and bars of real columns, by NBR 6118.

    Args:
        columns: In cm, MPa, kN and kN·m. Those with a `combination` and the same `name` and
            `storey` are one column, and get the same bars. Those with a `position` are
            gathered into one for each combination.
        compression: `positive` or `negative`, the sign of Nd. Stating it admits tension.
        sections: Polygons for `layout` to name: a TOML file, or a mapping as in its `[sections]`.
        diameters: The bars that may be proposed, in mm. By default, 10 to 40.

    Returns:
        A `Design` for each. One that is wrong or impossible has an `error`, and raises nothing.

    >>> column = abacos.Column(b=50, h=20, d_prime=4, fck=30, Nd=1400, le=280)
    >>> (design,) = abacos.design_columns([column])
    >>> print(f"{design.As:.1f} cm², {design.bars}, {design.stirrups}")
    10.4 cm², 6 Ø16, Ø5 c/19 + 1 tie
    """
    gathered = gather_positions(list(columns))
    designs = design_rows(
        [each.row for each in gathered], compression, own_sections(sections), diameters
    )
    for design, each in zip(designs, gathered, strict=True):
        design.assumed += each.assumed
    return designs


@collector_paused()
def design_rows(
    rows: Iterable[Column | Design],
    compression: str | None,
    own: Mapping[str, UserSection],
    diameters: Iterable[float] | None = None,
    advised: bool = True,
) -> list[Design]:
    """A `Design` among the rows is one that could not be read. Its column then gets no bars."""
    sign_of(compression)
    given = list(rows)
    designs = [row if isinstance(row, Design) else _named(row) for row in given]
    unclear = fill_in_storeys(designs)
    storeyless, places = set(map(id, unclear)), {id(d): i for i, d in enumerate(designs)}
    grouped = [[places[id(design)] for design in column] for column in by_column(designs)]
    for column in grouped:
        _share_fire(given, column)
    setup = Setup(compression, own, _allowed(diameters))
    pending = [
        _Pending(design, row if isinstance(row, Column) else None, id(design) in storeyless)
        for design, row in zip(designs, given, strict=True)
    ]
    lots = list(in_lots([pending[i] for i in column] for column in grouped))
    del pending, places
    solved = _solved_here(lots, setup, _ADVISED * advised)
    solved = _solved_apart(lots, setup) if len(designs) > LONG else solved
    for place, design in zip(chain.from_iterable(grouped), solved, strict=True):
        designs[place] = design
    _annotate([[designs[i] for i in column] for column in grouped], unclear)
    return designs


def _allowed(diameters: Iterable[float] | None) -> tuple[float, ...]:
    if diameters is None:
        return bars.DIAMETERS
    given = sorted({bounded("diameters", each, 10, 50, " mm") for each in diameters})
    if not 0 < len(given) <= 20:
        raise refusal("give 1 to 20 diameters", "informe de 1 a 20 bitolas")
    return tuple(given)


def _share_fire(rows: list[Column | Design], places: list[int]) -> None:
    """A time that one combination gives holds for those of its column that leave it blank."""
    read = {i: row for i in places if isinstance(row := rows[i], Column)} if len(places) > 1 else {}
    if times := [row.fire for row in read.values() if isinstance(row.fire, int | float)]:
        for i, row in read.items():
            rows[i] = changed(row, fire=max(times)) if row.fire is None else row


class _Pending(NamedTuple):
    design: Design
    column: Column | None
    """None for a row that could not be read."""
    is_storeyless: bool


_Lot = list[list[_Pending]]


def _solved_here(lots: list[_Lot], setup: Setup, most_advised: int) -> Iterator[Design]:
    for lot in lots:
        for design, column, is_storeyless in chain.from_iterable(lot):
            if column:
                begin(design, column, setup)
            if is_storeyless:
                design.error = design.error or _WHICH_STOREY
        columns = [[row.design for row in column] for column in lot]
        solve(columns, setup)
        complete(columns)
        advise(
            [[(row.design, row.column) for row in column] for column in lot], setup, most_advised
        )
        yield from chain.from_iterable(columns)


def _solved_apart(lots: list[_Lot], setup: Setup) -> Iterator[Design]:
    for number, solved in enumerate(shared_out(partial(_stripped, setup=setup), lots)):
        rows = chain.from_iterable(lots[number])
        for row, (design, findings) in zip(rows, solved, strict=True):
            if row.column and findings:
                design.workings = RecalledCase(row.column, setup.case_of, findings)
            yield design
        # The blank designs of this lot have been replaced.
        lots[number] = []


@collector_paused()
def _stripped(lot: _Lot, setup: Setup) -> list[tuple[Design, tuple | None]]:
    """Each design without its workings, and what it takes to recall them."""
    stripped = []
    for design in _solved_here([lot], setup, _ADVISED // 10):
        stripped.append((design, design.workings and findings_of(design.workings)))
        design.workings = None
    return stripped


def _named(column: Column) -> Design:
    return Design(column.name, combination=column.combination, storey=column.storey)


def _annotate(columns: list[list[Design]], unclear: list[Design]) -> None:
    repeats = Counter(key_of(column[0]) for column in columns)
    orphaned = {name_key(design.name) for design in unclear}
    apart = share_no_combination(columns)
    for column in columns:
        name, storey = key_of(column[0])
        for design in column:
            if name and repeats[name, storey] > 1:
                design.notes.insert(0, REPEATED)
            if name in apart:
                design.notes.append(_APART)
            if name in orphaned and storey:
                design.unchecked.append(_ORPHAN)
