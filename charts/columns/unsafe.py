"""Where a method claims more than the general one, and by how much."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ...kernels.packed import Floats
from ...mechanics.columns.method import Method
from ..shared.subject import Subject
from ..typeset.contours import Contours
from ..typeset.frame import FULL_PAGE, Box, Frame
from ..typeset.furniture import Key, key
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen
from .words import chart_page, method_name, ratio_is

if TYPE_CHECKING:
    import xarray as xr

_LEVELS = (0.5, 2.0, 5.0, 10.0, 25.0, np.inf)
_GREYS = (0.94, 0.85, 0.74, 0.61, 0.45)
_BEYOND_ALL = 50.0
_LIMIT_PEN, _RANGE_PEN = Pen(1.1), Pen(0.9, dashes=(4, 2))


def excess_over_general(claimed: Floats, exact: Floats) -> Floats:
    """100·(μ₁/μ₁,general − 1), capped, and at the cap where only the general column has buckled."""
    with np.errstate(all="ignore"):
        excess = np.minimum(100 * (claimed / exact - 1), _BEYOND_ALL)
    return np.where(exact > 0, excess, np.where(claimed > 0, _BEYOND_ALL, np.nan))


def unsafe_page(
    subject: Subject,
    drawn: Floats,
    method: Method,
    exact: Method,
    moment_ratio: float | None,
    data: "xr.Dataset",
) -> Page:
    """Up to four panels of λ against ν, one for each steel ratio."""
    say, name = subject.say, method_name(subject.say, method)
    general = method_name(say, exact)
    notes = [
        say(
            f"Excess = the method's μ₁ / μ₁ of the {general} − 1. In grey areas the method "
            "is unsafe.",
            f"Excesso = μ₁ do método / μ₁ do {general} − 1. Nas áreas cinzas o método está "
            "contra a segurança.",
        )
    ]
    what = f"{name} × {general}"
    beside = "" if moment_ratio is None else ratio_is(say, moment_ratio)
    page = chart_page(subject, what, say("excess", "excesso"), notes, beside)
    data = data if moment_ratio is None else data.sel(moment_ratio=moment_ratio)
    for box, ratio in zip(_panels(len(drawn)), drawn, strict=False):
        page.text(
            box.left,
            box.top + 1.8,
            f"{subject.steel_symbol} = {subject.steel_value(ratio)}",
            9,
            bold=True,
        )
        _panel(page, subject, box, method, data.isel(layout=0).sel({subject.steel_dim: ratio}))
    bands = [
        Key(
            f"{say.number(low)}% {say('to', 'a')} {say.number(high)}%"
            if high < np.inf
            else f"> {low:g}%",
            None,
            grey,
        )
        for (low, high), grey in zip(pairwise(_LEVELS), _GREYS, strict=True)
    ]
    lines = [
        Key(say("largest exact ν", "ν máximo exato"), _LIMIT_PEN),
        Key(say("largest λ permitted", "λ máximo permitido"), _RANGE_PEN),
    ]
    key(page, bands + lines)
    return page


def _panels(count: int) -> list[Box]:
    left, bottom, right, top = FULL_PAGE
    if count == 1:
        return [FULL_PAGE]
    x, y = (left + right) / 2, (bottom + top) / 2
    return [
        Box(x0, y0, x1, y1)
        for y0, y1 in ((y + 9, top), (bottom, y - 9))
        for x0, x1 in ((left, x - 8), (x + 8, right))
    ]


def _below(rim: Floats, lines: list[Floats]) -> list[Floats]:
    """The parts of the lines that lie under the rim."""
    parts = []
    for line in lines:
        over = line[:, 1] > np.interp(line[:, 0], *rim.T)
        cuts = np.flatnonzero(np.diff(over)) + 1
        runs = zip(np.split(line, cuts), np.split(over, cuts), strict=True)
        parts += [part for part, hidden in runs if not hidden[0] and len(part) > 1]
    return parts


def _panel(page: Page, subject: Subject, box: Box, method: Method, data: "xr.Dataset") -> None:
    say, lambdas = subject.say, data["slenderness"].values
    nu, limits = data["nu"].values, data["nu_max"].sel({"method": [method.name, "general"]}).values
    kept = (nu > 0) & (nu <= limits.max())
    frame = Frame.covering((lambdas[0], lambdas[-1]), (0, max(limits.max(), 0.01)), box, finest=2.2)
    claimed, exact = (
        data["mu1"].sel({"method": m}).values[:, kept] for m in (method.name, "general")
    )
    excess = excess_over_general(claimed.astype(float), exact.astype(float))
    # Carry the last value past the end of each curve and then blank that area, for a clean edge.
    known = np.maximum.accumulate(np.isfinite(excess) * np.arange(kept.sum()), axis=1)
    excess = np.take_along_axis(excess, known, axis=1)
    contours = Contours(frame.place(lambdas[:, None], nu[kept]), excess)
    rim = frame.place(lambdas, limits.max(axis=0))
    beyond = np.vstack([rim, [(rim[-1, 0], box.top + 0.1), (rim[0, 0], box.top + 0.1)]])
    for (low, high), grey in zip(pairwise(_LEVELS), _GREYS, strict=True):
        page.area(contours.band(low, min(high, 2 * _BEYOND_ALL)), grey)
    page.area([beyond], 1.0)
    frame.draw(page, say, "λ", "ν")
    lines = [_below(rim, contours.lines(level)) for level in _LEVELS[:-1]]
    every = [line for parts in lines for line in parts]
    if not (excess > _LEVELS[0]).any():
        page.text(box.right, box.top + 1.8, say("no excess", "sem excesso"), 8, align=1)
    page.lines(every, Pen(0.45))
    edge = frame.trace(lambdas, limits[1])
    page.lines(edge, _LIMIT_PEN)
    page.lines(frame.trace([method.max_slenderness] * 2, [frame.y.low, frame.y.high]), _RANGE_PEN)
    labeller = Labeller(page, box, every + edge)
    for level, parts in zip(_LEVELS, lines, strict=False):
        if parts:
            labeller.on_curve(
                max(parts, key=len), f"{say.number(level)}%", size=6.5, required=False
            )
    labeller.finish()
