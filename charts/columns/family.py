"""A family of ν–μ₁ curves on a frame: their pens, their labels, and where rupture governs."""

from typing import NamedTuple

import contourpy
import numpy as np

from ...base.phrases import Language
from ...kernels.column import RUPTURE
from ...kernels.packed import Floats
from ..shared.subject import Subject
from ..typeset.frame import Frame
from ..typeset.furniture import Key
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen
from .curves import Curve

ONE_SIDED = -1
"""The state of a stretch on which the section fails under a smaller moment."""
CURVE, HEAVY_CURVE = Pen(0.65), Pen(1.3)
ONE_SIDED_PEN = Pen(0.8, dashes=(0.8, 1.4))
_TINT, _TINT_BORDER = 0.86, Pen(0.45, 0.35)
_ALONG = np.linspace(0, 1, 81)
_SMOOTHINGS = 10

Traced = list[list[Floats]]
"""For each curve, its parts on the page."""


def flat(traced: Traced) -> list[Floats]:
    return [part for parts in traced for part in parts]


def are_heavy(values: Floats) -> np.ndarray:
    """Every fifth of a long family, counted from 0; and all of a short one."""
    if len(values) < 7:
        return np.ones(len(values), bool)
    steps = values / np.median(np.diff(values))
    is_even = np.allclose(steps, steps.round(), atol=1e-6)
    return (steps.round() if is_even else np.arange(len(values))) % 5 == 0


def draw_curves(page: Page, frame: Frame, curves: list[Curve], values: Floats) -> Traced:
    traced = [frame.trace(curve.mu, curve.nu) for curve in curves]
    strokes: dict[Pen, list[Floats]] = {CURVE: [], HEAVY_CURVE: [], ONE_SIDED_PEN: []}
    for (mu, nu, state), parts, heavy in zip(curves, traced, are_heavy(values), strict=True):
        if (barred := state == ONE_SIDED).any():
            with_start = barred | np.append(barred[1:], False)
            strokes[ONE_SIDED_PEN] += frame.trace(np.where(with_start, mu, np.nan), nu)
            parts = frame.trace(np.where(barred, np.nan, mu), nu)
        strokes[HEAVY_CURVE if heavy else CURVE] += parts
    for pen, lines in strokes.items():
        page.lines(lines, pen)
    return traced


class RuptureZone(NamedTuple):
    """The rings, as (μ₁, ν), of the area in which the section breaks before the column buckles."""

    rings: list[Floats]

    @classmethod
    def of(cls, curves: list[Curve]) -> "RuptureZone":
        rows = [_sampled(curve) for curve in curves if np.isfinite(curve.mu).sum() > 1]
        if len(rows) == 1:
            rows = [rows[0] * [[0.97], [1], [1]], rows[0]]
        if not rows:
            return cls([])
        mu, nu, depth = np.stack(rows, axis=1)
        across, along = np.meshgrid(*map(np.arange, depth.shape), indexing="ij")
        pairs = zip(_rings(mu, nu, depth), _rings(across, along, depth), strict=True)
        last = np.subtract(depth.shape, 1)
        return cls(
            [_smoothed(ring, ((at < 1e-9) | (at > last - 1e-9)).any(axis=1)) for ring, at in pairs]
        )

    def tint(self, page: Page, frame: Frame) -> None:
        """Before the graph paper is ruled."""
        page.area(
            [part for ring in self.rings for part in frame.enclose(ring)], _TINT, _TINT_BORDER
        )

    def key(self, say: Language) -> list[Key]:
        return [
            Key(
                say("ULS by rupture of the section", "ELU por ruptura da seção"),
                _TINT_BORDER,
                _TINT,
            ),
            Key(say("ULS by instability", "ELU por instabilidade"), _TINT_BORDER, 1.0),
        ]


def _rings(x: np.ndarray, y: np.ndarray, depth: Floats) -> list[Floats]:
    tracer = contourpy.contour_generator(x, y, depth, fill_type="ChunkCombinedOffset")
    (points,), (offsets,) = tracer.filled(0, np.inf)  # pyright: ignore
    return [] if points is None else np.split(points, offsets[1:-1])  # pyright: ignore


def _smoothed(ring: Floats, is_fixed: np.ndarray) -> Floats:
    """A border is known only to a step of ν, and would zigzag. The family's own edge stays put."""
    points, free = ring[:-1], ~is_fixed[:-1, None]
    for _ in range(_SMOOTHINGS):
        around = np.roll(points, 1, axis=0) + np.roll(points, -1, axis=0)
        points = np.where(free, points / 2 + around / 4, points)
    return np.vstack([points, points[:1]])


def _sampled(curve: Curve) -> Floats:
    """μ₁ and ν at even steps along a curve, and how deep each lies in a stretch of rupture."""
    mu, nu, state = (values[np.isfinite(curve.mu)] for values in curve)
    steps = np.hypot(np.diff(mu) / max(mu.max(), 1e-9), np.diff(nu) / max(nu.max(), 1e-9))
    along = np.concatenate([[0], np.cumsum(steps)]) / max(steps.sum(), 1e-9)
    breaks = state == RUPTURE
    # Near ν = 0 every column fails by rupture, which is no change worth a border.
    breaks[nu < 0.012] = breaks[np.argmax(nu >= 0.012)]
    changes = np.flatnonzero(np.diff(breaks))
    borders = (along[changes] + along[changes + 1]) / 2
    distance = np.abs(_ALONG[:, None] - borders).min(axis=1, initial=0.1)
    inside = (np.searchsorted(borders, _ALONG) % 2 == 0) == breaks[0]
    depth = np.where(inside, distance, -distance)
    return np.array([np.interp(_ALONG, along, mu), np.interp(_ALONG, along, nu), depth])


def label_family(
    labeller: Labeller,
    subject: Subject,
    values: Floats,
    traced: Traced,
    at: float,
    size: float = 7.5,
    required: bool = True,
) -> None:
    """Label each curve with its steel ratio, the outermost with the symbol too."""
    for i in reversed(range(len(values))):
        if traced[i]:
            name = f"{subject.steel_symbol} = " if i == len(values) - 1 else ""
            text = name + subject.steel_value(values[i])
            labeller.on_curve(max(traced[i], key=len), text, at, size, required)
