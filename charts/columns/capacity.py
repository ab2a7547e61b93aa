"""The design charts: ν–μ with the strain domains, and ν–μ₁ at one λ."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ...kernels.packed import Floats
from ..shared.subject import Subject
from ..typeset.frame import Frame
from ..typeset.furniture import Key, key
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen
from .curves import Chart, Curve, SectionCurves, fitted_frame, shared_frame
from .enlargement import draw_view, enlarged_view, ground, mark_source
from .family import CURVE, ONE_SIDED, ONE_SIDED_PEN, RuptureZone, draw_curves, flat, label_family
from .words import chart_page, column_chart_page, method_name, warn_of_range

if TYPE_CHECKING:
    import xarray as xr

_BORDER = Pen(0.5, dashes=(4, 1.2, 0.8, 1.2))


def note_if_blank(labeller: Labeller, frame: Frame, subject: Subject, curves: list[Floats]) -> None:
    if not curves:
        text = subject.say(
            "No curves: the grid has fewer than two points here.",
            "Sem curvas: a grade tem menos de dois pontos aqui.",
        )
        x, y = np.reshape(frame.box, (2, 2)).mean(axis=0)
        labeller.near(x, y, text, 10)


def coarse_grid_note(subject: Subject, section: SectionCurves) -> list[str]:
    if section.step <= 0.0251:
        return []
    step = subject.say.number(section.step)
    return [
        subject.say(
            f"WARNING: straight lines between points {step} apart in ν.",
            f"ATENÇÃO: retas entre pontos a cada {step} em ν.",
        )
    ]


def section_page(subject: Subject, drawn: Floats, data: "xr.Dataset") -> Page:
    say, section = subject.say, SectionCurves(subject, data, drawn)
    what = say("axial force and bending", "flexão composta normal")
    page = chart_page(subject, what, "λ = 0", coarse_grid_note(subject, section))
    frame = section.frame()
    frame.draw(page, say, "μ", say("ν (compression is positive)", "ν (compressão positiva)"))
    corner_nu, corner_mu = data["boundary_nu"].values[0], data["boundary_mu"].values[0]
    within = slice(section.rows[0], section.rows[-1] + 1)
    borders = flat([frame.trace(corner_mu[within, i], corner_nu[within, i]) for i in range(1, 6)])
    page.lines(borders, _BORDER)
    curves = section.envelopes()
    traced = draw_curves(page, frame, curves, drawn)
    last = section.rows[-1]
    page.dots(
        flat(
            [
                frame.trace([m, m], [n, n])
                for m, n in zip(corner_mu[last, 1:6], corner_nu[last, 1:6], strict=True)
            ]
        ),
        0.4,
    )
    labeller = Labeller(page, frame.box, flat(traced) + borders)
    label_family(labeller, subject, drawn, traced, at=0.72)
    label_family(labeller, subject, drawn, traced, at=0.2, size=7, required=False)
    _name_domains(labeller, frame, curves[-1], corner_nu[last])
    note_if_blank(labeller, frame, subject, flat(traced))
    labeller.finish()
    border = say("border of domains (D1 to D5)", "limite entre domínios (D1 a D5)")
    key(page, [constant_key(subject), Key(border, _BORDER)])
    return page


def _name_domains(labeller: Labeller, frame: Frame, outer: Curve, corners: Floats) -> None:
    """Name each domain just outside the outermost curve."""
    if len(outer.nu) < 2:
        return
    rising = slice(int(outer.nu.argmin()), int(outer.nu.argmax()) + 1)
    for name, (low, high) in zip(("1", "2", "3", "4", "4a", "5"), pairwise(corners), strict=True):
        nu = (low + high) / 2
        if high - low > 1e-3 and outer.nu.min() <= nu <= outer.nu.max():
            x, y = frame.place(np.interp(nu, outer.nu[rising], outer.mu[rising]), nu)
            side = 1 if nu > outer.nu[outer.mu.argmax()] else -1
            shifts = ((4, 4), (5, 6), (2, 8), (8, 2), (-1, 12), (-5, 14), (10, 0))
            any(labeller.near(x + dx, y + side * dy, f"D{name}", 8.5) for dx, dy in shifts)


def marked_curves(
    subject: Subject, section: SectionCurves, chart: Chart
) -> tuple[list[Curve], list[Key]]:
    """With the stretches on which a one-sided section may not be used, and their key."""
    curves = section.columns(chart)
    if not section.one_sided:
        return curves, []
    limits = section.axial_limits(chart, sense=1)
    curves = [
        curve._replace(state=np.where(curve.nu > limit, ONE_SIDED, curve.state))
        for curve, limit in zip(curves, limits, strict=True)
    ]
    text = subject.say("do not use: fails under a smaller M", "não usar: falha com M menor")
    return curves, [Key(text, ONE_SIDED_PEN)]


def column_page(
    subject: Subject, drawn: Floats, chart: Chart, data: "xr.Dataset", facing: Chart | None = None
) -> Page:
    say, section, method = subject.say, SectionCurves(subject, data, drawn), chart.method
    notes = coarse_grid_note(subject, section) if chart.moment_ratio is None else []
    page = column_chart_page(subject, method_name(say, method), chart, notes)
    warn_of_range(page, subject, [method], chart.slenderness)
    curves, entries = marked_curves(subject, section, chart)
    frame = (facing and shared_frame([curves, section.columns(facing)])) or fitted_frame(curves)
    # A code's formula does not tell rupture from instability.
    zone = RuptureZone.of(curves if method.kernel is not None else [])
    zone.tint(page, frame)
    frame.draw(page, say, "μ₁", "ν")
    traced = draw_curves(page, frame, curves, drawn)
    labeller = Labeller(page, frame.box, flat(traced))
    if view := enlarged_view(frame, curves, flat(traced)):
        mark_source(page, frame, view)
        labeller.reserve(ground(view))
    label_family(labeller, subject, drawn, traced, at=0.06)
    label_family(labeller, subject, drawn, traced, at=0.9, size=7, required=False)
    note_if_blank(labeller, frame, subject, flat(traced))
    labeller.finish()
    if view:
        draw_view(page, view, subject, curves, drawn, zone)
    states = zone.key(say) if method.kernel is not None else []
    key(page, [constant_key(subject), *states, *entries])
    return page


def constant_key(subject: Subject) -> Key:
    return Key(subject.steel_symbol + subject.say(" constant", " constante"), CURVE)
