"""Which lengths a page prints."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...outputs.catalogue import CataloguePage

MOST_CHARTS, MOST_COLUMNS = 3, 11
USUAL_STOREYS = (280, 320, 400)


class LengthRange(NamedTuple):
    """In cm."""

    above: float
    up_to: float


def usual_lengths(stored: Sequence[float]) -> list[float]:
    """For the charts, where the spec names none."""
    if len(stored) <= MOST_CHARTS:
        return list(stored)
    return sorted({next((le for le in stored if le >= u), stored[-1]) for u in USUAL_STOREYS})


def chart_ranges(page: CataloguePage, wanted: Sequence[float]) -> list[LengthRange]:
    """A chart serves as long a column as it can. Room that this frees goes to longer ones."""
    stored = page.values["le"].tolist()

    def stretched(length: float) -> float:
        for longer in stored[stored.index(length) + 1 :]:
            if not _are_alike(page, length, longer):
                break
            length = longer
        return length

    ends = sorted(set(map(stretched, wanted)))
    rest = sorted({stretched(length) for length in stored if length > ends[-1]})
    if spare := min(len(wanted) - len(ends), len(rest)):
        ends += [rest[-1 - i * len(rest) // spare] for i in reversed(range(spare))]
    return [LengthRange(*pair) for pair in zip([0.0, *ends], ends, strict=False)]


def _are_alike(page: CataloguePage, one: float, other: float) -> bool:
    places = [page.readings_for(length, length)[-1] for length in (one, other)]
    return (one > page.creep_le) == (other > page.creep_le) and all(
        np.array_equal(*page.values[name][:, places].swapaxes(0, 1), equal_nan=True)
        for name in ("reading_Nd", "reading_M1d")
    )


def table_readings(page: CataloguePage) -> list[int]:
    """The places in `page.lengths` that get a column. The last one without creep always does."""
    count = len(page.lengths)
    if count <= MOST_COLUMNS:
        return list(range(count))
    spread = np.linspace(0, count - 1, MOST_COLUMNS - 1).round().astype(int)
    return np.union1d(spread, np.flatnonzero(page.lengths == page.creep_le)).tolist()
