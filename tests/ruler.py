"""Charts read back from a page's marks, by its printed numbers alone, against exact values."""

import re
from functools import partial
from itertools import cycle
from typing import NamedTuple

import numpy as np
from abacos import Exact
from abacos.charts.typeset.page import Strokes, Text
from pages import frames

CURVE_WIDTHS = (0.65, 0.8, 0.95, 1.3)


class View(NamedTuple):
    """One frame: its curves in the chart's own values, and its middle on the page."""

    curves: list
    middle: tuple


def number(text):
    match = re.fullmatch(r"(?:ω = )?(−?\d+[,.]\d+)", text)
    return match and float(match[1].replace(",", ".").replace("−", "-"))


def _scale(places, values, middle):
    """From mm to values. An axis that is numbered without signs counts from its middle."""
    places, values = np.array(places), np.array(values)
    if values.min() >= 0 and values.argmin() not in (0, len(values) - 1):
        values = values * np.sign(places - middle)
    return np.poly1d(np.polyfit(places, values, 1))


def views(page):
    numbers = [m for m in page.marks if isinstance(m, Text) and number(m.text) is not None]
    for frame in frames(page):
        left, bottom, right, top = frame.bounds
        below = [
            m
            for m in numbers
            if abs(m.y - bottom + 3.8 * m.size / 7) < 1e-6 and left - 1 < m.x < right + 1
        ]
        beside = [m for m in numbers if abs(m.x - left + 1.2) < 1e-6 and bottom - 2 < m.y < top]
        x = _scale([m.x for m in below], [number(m.text) for m in below], (left + right) / 2)
        y = _scale(
            [m.y + 0.9 for m in beside], [number(m.text) for m in beside], (bottom + top) / 2
        )
        # What is drawn between this frame's border and the next belongs to it.
        borders = [
            i for i, m in enumerate(page.marks) if isinstance(m, Strokes) and m.pen == (0.7, 0, ())
        ]
        start = next(i for i in borders if np.allclose(page.marks[i].lines[0][0], (left, bottom)))
        own = page.marks[start : next((i for i in borders if i > start), None)]
        lines = [
            line
            for m in own
            if isinstance(m, Strokes) and m.pen and m.pen.width in CURVE_WIDTHS and not m.pen.grey
            for line in m.lines
            if line[:, 1].min() > bottom - 0.01 and line[:, 1].max() < top + 0.01
        ]
        yield View(
            [np.column_stack([x(line[:, 0]), y(line[:, 1])]) for line in lines],
            frame.centroid.coords[0],
        )


def _with_middles(curve):
    return np.vstack([curve, (curve[1:] + curve[:-1]) / 2])


def _exact(sheet, spec, **more):
    names = {key: sheet.tags[key][0] for key in ("layout", "concrete", "steel")}
    law = spec.grid.deformation_law or "design"
    return Exact(
        **names, code=spec.grid.code, convention=spec.grid.convention, deformation_law=law, **more
    )


def _least_error(points, ratios, error_for):
    """Against the steel ratio that suits the curve best."""
    probes = points[:: max(len(points) // 3, 1)]
    best = np.argmin(np.max(error_for(probes[None], np.array(ratios)[:, None]), axis=1))
    return float(np.max(error_for(points, ratios[best])))


def column_error(sheet, page, spec):
    """The worst error in μ₁ of any curve of a ν–μ₁ page, at its points and between them."""
    exact = _exact(sheet, spec, method=sheet.tags["method"][0])
    chart = {key: sheet.tags[key][0] for key in ("d_ratio", "slenderness")}
    chart["moment_ratio"] = sheet.tags.get("moment_ratio", (1,))[0]

    def error_for(chart, points, omega):
        # No ruler tells ν to 0.0001, and where a curve runs level that is any μ₁ at all.
        at = [exact.mu1(**chart, omega=omega, nu=points[..., 1] + d).value for d in (-1e-4, 1e-4)]
        low, high = np.sort(np.nan_to_num(at), axis=0)
        return np.maximum(low - points[..., 0], points[..., 0] - high)

    # Small charts have a λ each. A second frame of a page with one λ is an enlargement.
    return max(
        _least_error(
            _with_middles(c), sheet.shows.drawn, partial(error_for, chart | {"slenderness": own})
        )
        for view, own in zip(views(page), cycle(sheet.tags["slenderness"]))
        for c in view.curves
    )


def rosette_curves(sheet, page, enlarged=False):
    """Each curve of a page of four sectors as (ν, points), with points as sizes of (μ_b, μ_h)."""
    whole, *centres = views(page)
    for view in [whole, *centres * enlarged]:
        for curve in view.curves:
            x, y = curve.mean(axis=0) if view is whole else np.subtract(view.middle, whole.middle)
            yield sheet.tags["nu"][int(np.degrees(np.arctan2(x, y)) % 360 // 90)], np.abs(curve)


def rosette_error(sheet, page, spec, ratios):
    exact = _exact(sheet, spec, d_ratio_b=sheet.tags["d_ratio_b"][0])
    keys = sheet.tags.keys() & {"d_ratio", "slenderness", "slenderness_b"}
    chart, worst = {key: sheet.tags[key][0] for key in keys}, 0.0
    for nu, curve in rosette_curves(sheet, page, enlarged=True):

        def error_for(points, omega, nu=nu):
            angle = np.degrees(np.arctan2(points[..., 0], points[..., 1])).round(9)
            found = exact.mu1(**chart, omega=omega, nu=nu, angle=angle).value
            return np.abs(np.nan_to_num(found) - np.hypot(points[..., 0], points[..., 1]))

        worst = max(worst, _least_error(_with_middles(curve), ratios, error_for))
    return worst
