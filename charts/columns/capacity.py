"""The design charts: ν–μ with the strain domains, and ν–μ₁ at one λ."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ...kernels.column import INSTABILITY, RUPTURE
from ...kernels.packed import Floats
from ..subject import Subject
from ..typeset.frame import Frame
from ..typeset.furniture import Key, key
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen
from .curves import Chart, Curve, SectionCurves
from .words import chart_page, column_chart_page, method_name, warn_of_range

if TYPE_CHECKING:
    import xarray as xr

_ONE_SIDED = -1
PENS = {
    RUPTURE: Pen(0.95),
    INSTABILITY: Pen(0.95, dashes=(6.5, 1.6)),
    _ONE_SIDED: Pen(0.8, dashes=(0.8, 1.4)),
}
_BORDER = Pen(0.5, dashes=(4, 1.2, 0.8, 1.2))


def draw_curves(page: Page, frame: Frame, curves: list[Curve]) -> list[list[Floats]]:
    """Draw each curve in the pens of its limit states, and return its parts on the page."""
    strokes: dict[int, list[Floats]] = {state: [] for state in PENS}
    changes = []
    for mu, nu, state in curves:
        cuts = np.flatnonzero(np.diff(state)) + 1
        for start, stop in pairwise([0, *cuts, len(nu)] if len(nu) else []):
            run = slice(max(start - 1, 0), stop)
            strokes.get(state[start], strokes[RUPTURE]).extend(frame.trace(mu[run], nu[run]))
            # Near ν = 0 every column fails by rupture, which is no change worth a mark.
            if start > 1 and nu[start - 1] > 0.012 and state[start] != _ONE_SIDED:
                changes.append(frame.place(mu[start - 1], nu[start - 1]))
    for state, lines in strokes.items():
        page.lines(lines, PENS[state])
    page.dots(changes, 0.6, fill=1.0)
    return [frame.trace(curve.mu, curve.nu) for curve in curves]


def label_family(
    labeller: Labeller,
    subject: Subject,
    values: Floats,
    traced: list[list[Floats]],
    at: float,
    size: float = 7.5,
) -> None:
    """Label each curve with its steel ratio, the outermost with the symbol too."""
    for i in reversed(range(len(values))):
        if traced[i]:
            name = f"{subject.steel_symbol} = " if i == len(values) - 1 else ""
            labeller.on_curve(
                max(traced[i], key=len), name + subject.steel_value(values[i]), at, size
            )


def note_if_blank(labeller: Labeller, frame: Frame, subject: Subject, curves: list[Floats]) -> None:
    if not curves:
        text = subject.say(
            "Sem curvas: a grade tem menos de dois pontos aqui.",
            "No curves: the grid has fewer than two points here.",
        )
        x, y = np.reshape(frame.box, (2, 2)).mean(axis=0)
        labeller.near(x, y, text, 10)


def flat(traced: list[list[Floats]]) -> list[Floats]:
    return [part for parts in traced for part in parts]


def coarse_grid_note(subject: Subject, section: SectionCurves) -> list[str]:
    if section.step <= 0.0251:
        return []
    step = subject.say.number(section.step)
    return [
        subject.say(
            f"ATENÇÃO: retas entre pontos a cada {step} em ν.",
            f"WARNING: straight lines between points {step} apart in ν.",
        )
    ]


def section_page(subject: Subject, drawn: Floats, data: "xr.Dataset") -> Page:
    say, section = subject.say, SectionCurves(subject, data, drawn)
    what = say("flexão composta normal", "axial force and bending")
    page = chart_page(subject, what, "λ = 0", coarse_grid_note(subject, section))
    frame = section.frame()
    frame.draw(page, say, "μ", say("ν (compressão positiva)", "ν (compression is positive)"))
    corner_nu, corner_mu = data["boundary_nu"].values[0], data["boundary_mu"].values[0]
    within = slice(section.rows[0], section.rows[-1] + 1)
    borders = flat([frame.trace(corner_mu[within, i], corner_nu[within, i]) for i in range(1, 6)])
    page.lines(borders, _BORDER)
    curves = section.envelopes()
    traced = draw_curves(page, frame, curves)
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
    label_family(labeller, subject, drawn, traced, at=0.66)
    _name_domains(labeller, frame, curves[-1], corner_nu[last])
    note_if_blank(labeller, frame, subject, flat(traced))
    labeller.finish()
    border = say("limite entre domínios (D1 a D5)", "border of domains (D1 to D5)")
    key(page, [Key(say("ruptura", "rupture"), PENS[RUPTURE]), Key(border, _BORDER)])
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


def column_page(subject: Subject, drawn: Floats, chart: Chart, data: "xr.Dataset") -> Page:
    say, section, method = subject.say, SectionCurves(subject, data, drawn), chart.method
    notes = coarse_grid_note(subject, section) if chart.moment_ratio is None else []
    page = column_chart_page(subject, method_name(say, method), chart, notes)
    warn_of_range(page, subject, [method], chart.slenderness)
    frame = section.frame(reach=section.axial_limits(chart).max())
    frame.draw(page, say, "μ₁", "ν")
    curves = section.columns(chart)
    entries = (
        limit_state_key(subject)
        if method.kernel is not None
        else [Key(method_name(say, method), PENS[RUPTURE])]
    )
    if section.one_sided:
        limits = section.axial_limits(chart, sense=1)
        curves = [
            curve._replace(state=np.where(curve.nu > limit, _ONE_SIDED, curve.state))
            for curve, limit in zip(curves, limits, strict=True)
        ]
        text = say("não usar: falha sob M menor", "do not use: fails under a smaller M")
        entries.append(Key(text, PENS[_ONE_SIDED]))
    traced = draw_curves(page, frame, curves)
    labeller = Labeller(page, frame.box, flat(traced))
    label_family(labeller, subject, drawn, traced, at=0.42)
    note_if_blank(labeller, frame, subject, flat(traced))
    labeller.finish()
    key(page, entries)
    return page


def limit_state_key(subject: Subject, prefix: str = "") -> list[Key]:
    say = subject.say
    return [
        Key(prefix + say("ruptura", "rupture"), PENS[RUPTURE]),
        Key(prefix + say("instabilidade", "instability"), PENS[INSTABILITY]),
        Key(say("mudança de estado-limite", "change of limit state")),
    ]
