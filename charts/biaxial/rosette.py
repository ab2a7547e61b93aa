"""A rosette: one sector of the (μ_b, μ_h) plane for each ν."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...kernels.packed import Floats
from ...sections.shape import Shape
from ...sections.symmetry import MIRROR_B, MIRROR_H, images, symmetries
from ..columns.capacity import flat, label_family, note_if_blank
from ..subject import Subject
from ..typeset import furniture
from ..typeset.frame import Frame
from ..typeset.labels import Labeller
from ..typeset.page import Page, Pen, Text
from ..typeset.sketch import Sketch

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


def _arc(shape: Shape, held: Floats, start: float, width: float) -> tuple[Floats, np.ndarray]:
    """The angles in a sector that the cube gives, by symmetry too, each with its index there."""
    turned = (images(symmetries(shape), held) - start) % 360
    turned, index = np.append(turned, turned + 360), np.tile(np.arange(len(held)), 2 * len(turned))
    angles, first = np.unique(np.round(turned, 6), return_index=True)
    kept = angles <= width
    angles, index = angles[kept] + start, index[first[kept]]
    # A gap wider than any step of the cube is a part of the turn that it does not hold.
    gaps = np.flatnonzero(np.diff(angles) > np.diff(held).max(initial=0) + 1e-6) + 1
    return np.insert(angles, gaps, np.nan), np.insert(index, gaps, 0)


def rosette_page(subject: Subject, drawn: Floats, nus: list[float], data: "xr.Dataset") -> Page:
    say, sectors, page = subject.say, sectors_of(subject.shape), Page()
    _surround(page, subject, nus, sectors)
    held, everything = data["angle"].values, data["mu"].values
    radians = np.radians(images(symmetries(subject.shape), held))
    widest = np.nan_to_num(everything).max(axis=(0, 1))
    # One scale for all of a section's pages.
    x, y = (1.03 * max(np.abs(widest * f(radians)).max(), 0.01) for f in (np.sin, np.cos))
    frame = Frame.covering((-x, x), (-y, y))
    frame.draw(page, say, "μ_b", "μ_h", unsigned=sectors.mirrored)

    families, titles = [], []
    for start, nu in zip(sectors.starts, nus, strict=False):
        angles, index = _arc(subject.shape, held, start, sectors.width)
        moments, turn = data["mu"].sel(nu=nu).values[:, index], np.radians(angles)
        traced = [frame.trace(mu * np.sin(turn), mu * np.cos(turn)) for mu in moments]
        families.append(
            [[part for part in parts if np.ptp(part, axis=0).max() > 0.05] for parts in traced]
        )
        titles.append(_title(frame, start, f"ν = {say.padded(nu, 1)}"))
    curves = [part for traced in families for part in flat(traced)]
    page.lines(curves, _CURVE)
    labeller = Labeller(page, frame.box, curves)
    for title in titles:
        labeller.fix(title)
    for traced in families:
        label_family(labeller, subject, drawn, traced, at=45 / sectors.width, size=6.5)
    note_if_blank(labeller, frame, subject, curves)
    labeller.finish()
    return page


def _title(frame: Frame, start: float, text: str) -> Text:
    """In the corner of the frame that lies in the sector's first quadrant."""
    box, middle = frame.box, np.radians(start + 45)
    right, up = np.sin(middle) > 0, np.cos(middle) > 0
    x, y = box.right - 3 if right else box.left + 3, box.top - 6 if up else box.bottom + 3
    return Text(x, y, text, 11, float(right), bold=True)


def _surround(page: Page, subject: Subject, nus: list[float], sectors: Sectors) -> None:
    say, stress = subject.say, subject.stress
    ends = dict.fromkeys(say.padded(nu, 1) for nu in (nus[0], nus[-1]))
    what = [f"ν = {say(' a ', ' to ').join(ends)}", say("flexão oblíqua", "biaxial bending")]
    subtitle = " · ".join([subject.name, subject.materials, subject.code.title, *what])
    furniture.heading(page, subject.description, subtitle, subject.covers, equal=True)
    sketch = Sketch(page, subject.shape, 37, 32, 20)
    sketch.dimensions(with_cover=not subject.own)
    sketch.bending_axis("M_h")
    sketch.upright_axis("M_b")
    lines = subject.definitions([subject.area])
    lines.insert(1, say.join([f"μ_h = M_hd/(A_c·h·{stress})", f"μ_b = M_bd/(A_c·b·{stress})"]))
    lines.append(
        say(
            "M_h > 0 comprime o topo do desenho, e M_b > 0 o lado direito. Momentos totais, "
            "já com a 2ª ordem (λ = 0).",
            "M_h > 0 compresses the top of the sketch, and M_b > 0 its right side. Total moments, "
            "with second order already added (λ = 0).",
        )
    )
    if any(sectors.mirrored):
        lines.append(
            say(
                "Cada setor vale para um ν. Em eixo sem sinal, use o valor absoluto.",
                "Each sector is for one ν. On an axis with no signs, use the absolute value.",
            )
        )
    furniture.notes(page, lines, 62, 160)
    furniture.key(
        page, [furniture.Key(subject.steel_symbol + say(" constante", " constant"), _CURVE)], 166
    )
