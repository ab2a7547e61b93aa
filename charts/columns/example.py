"""A worked example, read from the cube at one of the book's own pages."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ...grids.columns.spec import ColumnSpec
from ...kernels.packed import Floats
from ..book import Chapter, Numbered, Sheet
from ..subject import Subject
from ..typeset.flow import Flow
from ..typeset.frame import Box
from ..typeset.labels import Labeller
from ..typeset.page import Pen
from .capacity import draw_curves, flat, label_family
from .curves import Curve, SectionCurves
from .words import method_name

if TYPE_CHECKING:
    import xarray as xr

_DEPTH = 40.0
"""cm"""


def _typical_page(numbered: Numbered) -> tuple[Chapter, Sheet, int] | None:
    def oddness(choice: tuple[Chapter, Sheet, int]) -> tuple[float, ...]:
        subject, slenderness = choice[0].subject, choice[1].tags["slenderness"][0]
        return not subject.shape.is_symmetric, abs(subject.d_ratio - 0.1), abs(slenderness - 65)

    choices = (
        (chapter, sheet, number)
        for chapter, first in numbered
        for number, sheet in enumerate(chapter.sheets, first)
        if "slenderness" in sheet.tags
    )
    return min(choices, key=oddness, default=None)


def _round_down(value: float) -> float:
    """To two significant figures."""
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return step * math.floor(value / step)


def _moments_at(curves: list[Curve], nu: float) -> Floats:
    return np.array([np.interp(nu, c.nu, c.mu, 0, 0) if len(c.nu) else 0.0 for c in curves])


def worked_example(
    flow: Flow, spec: ColumnSpec, cube: "xr.Dataset", numbered: Numbered, drawn: Floats
) -> None:
    """Add the example, unless the book has no point under compression to show it on."""
    if (choice := _typical_page(numbered)) is None:
        return
    chapter, sheet, number = choice
    subject: Subject = chapter.subject
    slenderness = sheet.tags["slenderness"][0]
    data = chapter.read(cube)
    method = spec.method(sheet.tags.get("method", (spec.book.methods or spec.grid.methods))[0])
    section = SectionCurves(subject, data, drawn)
    curves = section.columns(method.name, slenderness)
    middle = min(len(drawn) * 2 // 5 + 1, len(drawn) - 1)
    usable = curves[middle].nu[(curves[middle].nu > 0) & (curves[middle].mu > 0)]
    if not len(usable):
        return

    concrete = subject.concretes[len(subject.concretes) // 2]
    stress, fyd = spec.unit * concrete.fcd / 10, subject.steel.fyd / 10
    shape = subject.shape
    width = _DEPTH * shape.aspect
    area = shape.area * width * _DEPTH
    force = _round_down(usable[len(usable) * 2 // 5] * area * stress)
    nu = force / (area * stress)
    moments = _moments_at(curves, nu)
    if not moments[middle] > 0:
        return
    between = 0.7 * moments[middle] + 0.3 * (moments[max(middle - 1, 0)] or moments[middle])
    moment = _round_down(between * area * _DEPTH * stress / 100)
    mu1 = 100 * moment / (area * _DEPTH * stress)
    enough = int(np.argmax(moments >= mu1))
    pair = slice(max(enough - 1, 0), enough + 1)
    # Between a curve that has ended and the next, only the next is known to be enough.
    ratio = np.interp(mu1, moments[pair], drawn[pair]) if moments[pair][0] > 0 else drawn[enough]
    ratio = float(np.round(ratio, 2 if spec.steel_dim == "omega" else 4))
    steel = ratio * spec.omega_per_unit(subject.steel.name) * area * concrete.fcd / 10 / fyd

    say, n = subject.say, subject.say.number
    sizes = (
        [f"h = {n(_DEPTH)} cm"]
        if shape.is_round
        else [f"b = {n(width, 0)} cm", f"h = {n(_DEPTH)} cm"]
    )
    sizes += [] if subject.own else [f"d′ = {n(subject.d_ratio * _DEPTH)} cm"]
    length = f"ℓ_e = {n(slenderness * shape.gyration * _DEPTH / 100, 2)} m"
    loads = [f"N_d = {n(force)} kN", f"M_1d = {n(moment)} kN·m"]
    flow.heading(say("Exemplo", "Example"))
    flow.paragraph(
        f"{subject.description}: "
        + say.join([*sizes, concrete.name, subject.steel.name, length, *loads])
        + "."
    )
    base = f"{n(area, 0)} × {n(stress, 3)}"
    flow.bullets(
        [
            say.join(
                [
                    f"A_c = {n(area, 0)} cm²",
                    f"{subject.stress} = {n(stress, 3)} kN/cm²",
                    f"f_yd = {n(fyd, 2)} kN/cm²",
                    f"λ = {n(slenderness)}",
                ]
            )
            + ".",
            say.join(
                [
                    f"ν = {n(force)}/({base}) = {n(nu, 3)}",
                    f"μ₁ = {n(100 * moment)}/({base} × {n(_DEPTH)}) = {n(mu1, 3)}",
                ]
            )
            + ".",
            f"{say('Na página', 'On page')} {number} ({method_name(say, method)}): "
            f"{subject.steel_symbol} = {n(ratio)}, {say('e portanto', 'and so')} A_s = "
            f"{n(steel, 1)} cm².",
        ],
        numbered=True,
    )
    shown = SectionCurves(subject, data, np.union1d(drawn[pair], drawn[[0, -1]]))
    _figure(flow, subject, shown, shown.columns(method.name, slenderness), (mu1, nu))


def _figure(
    flow: Flow,
    subject: Subject,
    section: SectionCurves,
    curves: list[Curve],
    point: tuple[float, float],
) -> None:
    strip = flow.reserve(76)
    page, box = flow.page, Box(55, strip.bottom + 11, 165, strip.top - 3)
    frame = section.frame(max(curve.nu.max(initial=0) for curve in curves), box, finest=2)
    frame.draw(page, subject.say, "μ₁", "ν")
    traced = draw_curves(page, frame, curves)
    x, y = frame.place(*point)
    guide = np.array([(box.left, y), (x, y), (x, box.bottom)])
    page.lines([guide], Pen(1.3, 0.3))
    page.dots([(x, y)], 1.0)
    labeller = Labeller(page, box, [*flat(traced), guide])
    label_family(labeller, subject, section.steel, traced, at=0.15)
    labeller.finish()
