"""The crowded centre of a rosette's sector, drawn larger in the corner that it leaves empty."""

import numpy as np
import shapely

from ...kernels.packed import Floats
from ..columns.family import Traced, flat, label_family
from ..shared.subject import Subject
from ..typeset.frame import Box, Frame
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen, rectangle

_CROWDED = 2.5
"""The gap between curves, in mm, below which they are hard to tell apart."""
_MARGINS = Box(left=10.0, bottom=5.5, right=4.0, top=5.0)
_TITLE, _LEAST_SIDE, _LEAST_ZOOM = 8.0, 30.0, 2.0


def ground(view: Frame) -> Box:
    (left, bottom, right, top), margin = view.box, _MARGINS
    return Box(left - margin.left, bottom - margin.bottom, right + margin.right, top + margin.top)


def centre_view(frame: Frame, start: float, traced: Traced, moments: Floats) -> Frame | None:
    """Of a quarter turn from `start`. `moments` is [curve, μ_b or μ_h, angle], without signs."""
    drawn = [i for i, parts in enumerate(traced) if parts]
    if len(drawn) < 4:
        return None
    # Where the curves meet the two axes, and at their middles.
    spots = np.array([np.vstack(traced[i])[[0, len(np.vstack(traced[i])) // 2, -1]] for i in drawn])
    lines = np.array([shapely.linestrings(np.vstack(traced[i])) for i in drawn])
    gaps = shapely.distance(shapely.points(spots[:-1]), lines[1:, None]).min(axis=1)
    box = _empty_corner(frame.box, start, np.vstack(flat(traced)))
    if box is None or not (gaps[:3] < _CROWDED).any():
        return None
    per_mm = np.array([frame.x.high, frame.y.high]) * 2 / np.subtract(frame.box[2:], frame.box[:2])
    most = np.subtract(box[2:], box[:2]) * per_mm
    for last in reversed(drawn[2 : np.flatnonzero(gaps < _CROWDED).max() + 2]):
        extent = 1.03 * np.nanmax(moments[last], axis=1)
        view = Frame.covering((0, extent[0]), (0, extent[1]), box)
        zoom = most / (view.x.high, view.y.high)
        if zoom.max() > _LEAST_ZOOM and zoom.min() > 1:
            return view
    return None


def _empty_corner(box: Box, start: float, points: Floats) -> Box | None:
    """The largest frame in the sector's outer corner that, with its margins, touches no curve."""
    way = np.sign([np.sin(np.radians(start + 45)), np.cos(np.radians(start + 45))])
    middle, half = np.add(box[:2], box[2:]) / 2, np.subtract(box[2:], box[:2]) / 2
    outward, far = (points - middle) * way, half - (0.5, _TITLE)
    margins = np.add(_MARGINS[:2], _MARGINS[2:])
    xs = np.arange(2.0, half[0], 2.0)
    ys = np.where(outward[:, 0] > xs[:, None] - 1.5, outward[:, 1], 0).max(axis=1) + 1.5
    sides = far - np.column_stack([xs, ys]) - margins
    areas = sides.prod(axis=1) * (sides.min(axis=1) > _LEAST_SIDE)
    if not areas[best := int(areas.argmax())] > 0:
        return None
    low, high = np.sort([middle + way * (xs[best], ys[best]), middle + way * far], axis=0)
    return Box(*(low + _MARGINS[:2]).tolist(), *(high - _MARGINS[2:]).tolist())


def draw_centre(
    page: Page, view: Frame, subject: Subject, nu: float, moments: Floats, drawn: Floats, pen: Pen
) -> None:
    page.area([rectangle(*ground(view))], 1.0)
    view.draw(page, subject.say, "", "", size=6)
    title = subject.say("Centre of ", "Centro de ") + f"ν = {subject.say.padded(nu, 1)}"
    page.text(view.box.left, view.box.top + 1.6, title, 6.5, bold=True)
    traced = [view.trace(*curve) for curve in moments]
    traced = [[part for part in parts if np.ptp(part, axis=0).max() > 0.05] for parts in traced]
    page.lines(flat(traced), pen)
    labeller = Labeller(page, view.box, flat(traced))
    for at in (0.3, 0.85):
        label_family(labeller, subject, drawn, traced, at=at, size=6, required=False)
    labeller.finish()
