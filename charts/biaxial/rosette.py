"""A rosette: one sector of the (μ_b, μ_h) plane for each ν."""

from collections.abc import Mapping
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...base.phrases import Language
from ...grids.biaxial.spec import slender_angles
from ...kernels.packed import Floats
from ...sections.shape import Shape
from ...sections.symmetry import MIRROR_B, MIRROR_H, UPRIGHT, Symmetry, images, symmetries
from ..columns.family import HEAVY_CURVE, are_heavy, flat, label_family
from ..columns.words import general_name
from ..shared.slender_words import slenderness_warnings, warn
from ..shared.subject import Subject
from ..typeset import furniture
from ..typeset.frame import Frame
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen, Text
from ..typeset.sketch import Sketch
from .centre import centre_view, draw_centre, ground

if TYPE_CHECKING:
    import xarray as xr

_CURVE = Pen(0.8)


class Sectors(NamedTuple):
    """Ranges of the load's angle that each show the whole section, and the axes that mirror."""

    starts: tuple[float, ...]
    mirrored: tuple[bool, bool]

    @property
    def width(self) -> float:
        return 360 / len(self.starts)


def sectors_of(shape: Shape) -> Sectors:
    mirrored = (MIRROR_B in symmetries(shape), MIRROR_H in symmetries(shape))
    starts = {(True, True): (0, 90, 180, 270), (True, False): (0, 180), (False, True): (-90, 90)}
    return Sectors(starts.get(mirrored, (0,)), mirrored)


def _arc(
    group: list[Symmetry], held: Floats, start: float, width: float
) -> tuple[Floats, np.ndarray]:
    """The angles in a sector that the cube gives, by symmetry too, each with its index there."""
    turned = (images(group, held) - start) % 360
    turned, index = np.append(turned, turned + 360), np.tile(np.arange(len(held)), 2 * len(turned))
    angles, first = np.unique(np.round(turned, 6), return_index=True)
    kept = angles <= width
    angles, index = angles[kept] + start, index[first[kept]]
    # A gap wider than any step of the cube is a part of the turn that it does not hold.
    gaps = np.flatnonzero(np.diff(angles) > np.diff(held).max(initial=0) + 1e-6) + 1
    return np.insert(angles, gaps, np.nan), np.insert(index, gaps, 0)


class Rosette(NamedTuple):
    """What one page shows."""

    nus: tuple[float, ...]
    lengths: Mapping[str, float]
    """The slenderness of each plane that the cube has one for; none for a section's page."""
    stiff: bool = False

    def capacities(self, data: "xr.Dataset") -> "xr.DataArray":
        """As [steel, ν, angle]."""
        return data["mu1"].sel(self.lengths) if self.lengths else data["mu"]

    def slenderness(self, say: Language) -> str:
        values = (self.lengths.get(dim, 0) for dim in ("slenderness", "slenderness_b"))
        return say.join(
            [f"{name} = {say.number(v)}" for name, v in zip(("λ_h", "λ_b"), values, strict=True)]
        )

    def loads(self, say: Language) -> str:
        ends = dict.fromkeys(say.padded(nu, 1) for nu in (self.nus[0], self.nus[-1]))
        return "ν = " + say(" to ", " a ").join(ends)


def rosette_page(subject: Subject, drawn: Floats, shown: Rosette, data: "xr.Dataset") -> Page:
    say, sectors, page, nus = subject.say, sectors_of(subject.shape), Page(), shown.nus
    held, capacities = data["angle"].values, shown.capacities(data)
    group = [each for each in symmetries(subject.shape) if each in UPRIGHT or not shown.lengths]
    _surround(page, subject, shown, sectors, _is_coarse(held, shown))
    # One scale for all of a section's pages; a slender column's shrink too much for that.
    scaled = capacities.sel(nu=list(nus)) if shown.lengths else capacities
    radians, widest = np.radians(images(group, held)), np.nan_to_num(scaled.values).max(axis=(0, 1))
    x, y = (1.03 * max(np.abs(widest * f(radians)).max(), 0.01) for f in (np.sin, np.cos))
    frame = Frame.covering((-x, x), (-y, y))
    names = ("μ_1b", "μ_1h") if shown.lengths else ("μ_b", "μ_h")
    frame.draw(
        page, say, f"{names[0]} (horizontal)", f"{names[1]} (vertical)", unsigned=sectors.mirrored
    )

    families, titles, centres = [], [], []
    for start, nu in zip(sectors.starts, nus, strict=False):
        angles, index = _arc(group, held, start, sectors.width)
        moments, turn = capacities.sel(nu=nu).values[:, index], np.radians(angles)
        traced = [frame.trace(mu * np.sin(turn), mu * np.cos(turn)) for mu in moments]
        families.append(
            [[part for part in parts if np.ptp(part, axis=0).max() > 0.05] for parts in traced]
        )
        sizes = np.abs(moments[:, None] * [np.sin(turn), np.cos(turn)])
        if sectors.width == 90 and (view := centre_view(frame, start, families[-1], sizes)):
            centres.append((view, nu, sizes))
        empty = say(": no ratio stands", ": nenhuma taxa resiste") * (not any(families[-1]))
        titles.append(_title(frame, start, f"ν = {say.padded(nu, 1)}{empty}"))
    curves = [part for traced in families for part in flat(traced)]
    heavy = are_heavy(drawn) & (len(drawn) > 6)
    for pen, is_drawn in ((_CURVE, ~heavy), (HEAVY_CURVE, heavy)):
        page.lines(
            [part for traced in families for part in flat([*compress(traced, is_drawn)])], pen
        )
    labeller = Labeller(page, frame.box, curves)
    for title in titles:
        labeller.fix(title)
    for view, *_ in centres:
        labeller.reserve(ground(view))
    for traced in families:
        label_family(labeller, subject, drawn, traced, at=45 / sectors.width, size=6.5)
    labeller.finish()
    for view, nu, sizes in centres:
        draw_centre(page, view, subject, nu, sizes, drawn, _CURVE)
    return page


def _is_coarse(held: Floats, shown: Rosette) -> bool:
    """Whether straight lines would cut across the sharp turn of a slender curve at an axis."""
    fine = slender_angles(720) - 360
    return bool(shown.lengths and np.diff(np.searchsorted(fine, held)).max(initial=0) > 2)


def _title(frame: Frame, start: float, text: str) -> Text:
    """In the corner of the frame that lies in the sector's first quadrant."""
    box, middle = frame.box, np.radians(start + 45)
    right, up = np.sin(middle) > 0, np.cos(middle) > 0
    x, y = box.right - 3 if right else box.left + 3, box.top - 6 if up else box.bottom + 3
    return Text(x, y, text, 11, float(right), bold=True)


def _surround(page: Page, subject: Subject, shown: Rosette, sectors: Sectors, coarse: bool) -> None:
    say, stress = subject.say, subject.stress
    what, tags = say("biaxial bending", "flexão oblíqua"), subject.covers
    if shown.lengths:
        what = general_name(say, shown.stiff)
        tags = [shown.slenderness(say), subject.cover]
        warnings = slenderness_warnings(subject, max(shown.lengths.values()))
        steps = say(
            "few angles: unsafe near the axes",
            "poucos ângulos: perto dos eixos, contra a segurança",
        )
        warn(page, say, warnings + [steps] * coarse)
    subtitle = " · ".join(
        [subject.name, subject.materials, subject.code.title, shown.loads(say), what]
    )
    furniture.heading(page, subject.description, subtitle, tags, equal=True)
    sketch = Sketch(page, subject.shape, 37, 32, 20)
    sketch.dimensions(with_cover=not subject.own)
    sketch.bending_axis("M_h")
    sketch.upright_axis("M_b")
    lines = subject.definitions([subject.area])
    first = "1" * bool(shown.lengths)
    moments = [f"μ_{first}{side} = M_{first}{side}d/(A_c·{side}·{stress})" for side in "hb"]
    lines.insert(1, say.join(moments))
    signs = say(
        "M_h > 0 compresses the top of the sketch, and M_b > 0 its right side. ",
        "M_h > 0 comprime o topo do desenho, e M_b > 0 o lado direito. ",
    )
    order = say(
        "Total moments, with second order already added (λ = 0).",
        "Momentos totais, já com a 2ª ordem (λ = 0).",
    )
    if shown.lengths:
        order = say(
            "Constant first-order moments. No creep and no M_1d,min.",
            "Momentos de 1ª ordem, constantes. Sem fluência nem M_1d,mín.",
        )
    lines.append(signs + order)
    if any(sectors.mirrored):
        lines.append(
            say(
                "Each sector is for one ν. On an axis with no signs, use the absolute value.",
                "Cada setor vale para um ν. Nos eixos numerados sem sinal, use o valor absoluto.",
            )
        )
    furniture.notes(page, lines, 62, 160)
    furniture.key(
        page, [furniture.Key(subject.steel_symbol + say(" constant", " constante"), _CURVE)], 166
    )
