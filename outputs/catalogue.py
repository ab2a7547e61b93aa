"""A page of a catalogue, and the rules by which cages are read off it.

The book's examples, its charts, `lookup` and the site all read a page through this file.
Units are cm, kN and kN·m, before γn.
"""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..base.checked import bounded
from ..base.errors import InputError
from ..base.files import PathLike
from ..base.phrases import Phrase
from ..design.catalogue.sizes import Size, size_named
from ..design.model.cage import Bars, Stirrups, bar_area
from ..design.rules.creep import all_assumed
from ..design.rules.inputs import PINNED
from ..grids.catalogue.spec import CatalogueSpec
from ..kernels.packed import Floats
from . import digests
from .opening import choose_name, open_cube, reading, spec_of
from .plausible import damaged

if TYPE_CHECKING:
    import xarray as xr

_SHEAR = Phrase(
    "shear from unequal end moments, if that of both planes adds to over {most:.0f} kN",
    "a força cortante de momentos desiguais, se a dos dois planos somar mais de {most:.0f} kN",
)


class SafeCurve(NamedTuple):
    """The moment that a cage takes at each force, in straight pieces. It ends at Nd_max."""

    force: Floats
    moment: Floats

    def at(self, force: float) -> float:
        return float(np.interp(force, self.force, self.moment, right=math.nan))


class CageReading(NamedTuple):
    """What one cage takes, over a range of lengths."""

    curves: tuple[SafeCurve, SafeCurve]
    """In the plane of h and in that of b."""
    corner_sum: float
    takes_resultant: bool
    """Whether the column is alike all round, which creep in two planes would undo."""

    @property
    def most_force(self) -> float:
        return float(self.curves[0].force[-1])

    def shares(self, force: float, moments: tuple[float, float]) -> list[float]:
        """Each moment over what the cage takes in that plane alone."""
        limits = [curve.at(force) for curve in self.curves]
        pairs = zip(moments, limits, strict=True)
        return [0.0 if not m else abs(m) / most if most > 0 else math.inf for m, most in pairs]

    def carries(self, force: float, moments: tuple[float, float]) -> bool:
        moments = (math.hypot(*moments), 0.0) if self.takes_resultant else moments
        limit = self.corner_sum if all(moments) else 1.0
        return force <= self.most_force and sum(self.shares(force, moments)) <= limit


class CataloguePage:
    """One section in one concrete. Cages are numbered from 0 here, and from 1 in print."""

    def __init__(self, data: "xr.Dataset") -> None:
        self.values: Mapping[str, Any] = {str(name): data[name].values for name in data.variables}
        self.size = size_named(str(self.values["section"]))
        self.count = int(np.isfinite(self.values["As_bars"]).sum())
        lengths = self.values["reading_le"].astype(float)
        self.lengths = lengths[np.isfinite(lengths)]
        self.creep_le = float(self.values["creep_le"])

    def bars(self, cage: int) -> Bars:
        diameter = self._decimal("bar_diameter", cage)
        count = round(self.values["As_bars"][cage] / bar_area(diameter))
        return Bars(str(self.values["bar_layout"][cage]), count, diameter)

    def stirrups(self, cage: int) -> Stirrups:
        sizes = (self._decimal(name, cage) for name in ("stirrup_diameter", "stirrup_spacing"))
        return Stirrups(next(sizes), next(sizes), int(self.values["ties"][cage]))

    def _decimal(self, name: str, cage: int) -> float:
        return round(float(self.values[name][cage]), 4)

    def readings_for(self, above: float, up_to: float) -> list[int]:
        """The stored lengths whose worst holds for every length in a range."""
        lengths = self.lengths
        if up_to > lengths[-1] * (1 + 1e-7):
            return []
        last = int(np.searchsorted(lengths, up_to * (1 - 1e-7)))
        # A column carries less the longer it is, except where the method changes.
        turning = np.flatnonzero(lengths[:last] == self.creep_le)
        return [*(turning.tolist() if above <= self.creep_le * (1 + 1e-6) else []), last]

    def reading(self, cage: int, above: float, up_to: float) -> CageReading | None:
        """None where the cage takes no load, or the lengths are past the page's."""
        places = self.readings_for(above, up_to)
        most = self.values["reading_Nd"][cage, places].astype(float)
        if not places or np.isnan(most).any():
            return None
        nodes = np.outer(most, self.values["force_ratio"])
        forces = np.unique(nodes[nodes <= most.min()])
        curves = [
            np.min([np.interp(forces, *each) for each in zip(nodes, plane, strict=True)], axis=0)
            for plane in self.values["reading_M1d"][cage, places].swapaxes(0, 1)
        ]
        corner = round(float(self.values["corner_sum"][cage, places].min()), 4)
        planes = SafeCurve(forces, curves[0]), SafeCurve(forces, curves[1])
        return CageReading(planes, corner, self.size.b is None and up_to <= self.creep_le)

    def lightest(self, le: float, force: float, moments: tuple[float, float]) -> int | None:
        for cage in range(self.count):
            if (found := self.reading(cage, le, le)) and found.carries(force, moments):
                return cage
        return None


@dataclass(frozen=True)
class CatalogueCage:
    """A cage of a catalogue. Units are cm, cm² and kN."""

    number: int
    """As printed on its page."""
    bars: Bars
    stirrups: Stirrups
    As: float
    d_prime: float
    lap: float
    """For bars that may be in tension."""
    Nd_max: float
    assumed: tuple[str, ...]
    unchecked: tuple[str, ...]


def lightest_cage(
    cube: PathLike,
    *,
    le: float,
    Nd: float,
    M1d: float | None = None,
    M1d_b: float | None = None,
    section: str | None = None,
    concrete: str | None = None,
) -> CatalogueCage | None:
    """Read a catalogue's cube as its guide reads a page.

    Args:
        cube: The path of a cube of kind `catalogue`.
        le: The effective length in both planes, in cm, up to the cube's longest.
        Nd: The design compression in kN, before γn.
        M1d, M1d_b: The larger end moment in the plane of h and in that of b, in kN·m.
        section, concrete: Names in the cube. Each may be left out where it has only one.

    Returns:
        The lightest cage that carries the loads; None if none of the section's does.

    >>> cube = abacos.compute({"kind": "catalogue"}, "cube.nc", workers=1)
    >>> print(abacos.lightest_cage(cube, section="20x50", le=300, Nd=1200, M1d=60).bars)
    8 Ø10
    """
    force, length = bounded("Nd", Nd, 1e-3, 1e9, " kN"), bounded("le", le, 20, 1e9, " cm")
    moments = bounded("M1d", M1d or 0, -1e9, 1e9), bounded("M1d_b", M1d_b or 0, -1e9, 1e9)
    missing = [f"{name} = 0" for name, given in (("M1d", M1d), ("M1d_b", M1d_b)) if given is None]
    page = _read_page(os.fspath(cube), section, concrete)
    if not page.readings_for(length, length):
        raise InputError(f"le = {length:g} is above the cube's longest, {page.lengths[-1]:g} cm")
    if (cage := page.lightest(length, force, moments)) is None:
        return None
    found, values = page.reading(cage, length, length), page.values
    assert found is not None
    return CatalogueCage(
        number=cage + 1,
        bars=page.bars(cage),
        stirrups=page.stirrups(cage),
        As=page.bars(cage).area,
        d_prime=round(float(values["d_prime"][cage]), 4),
        lap=float(values["lap"][cage]),
        Nd_max=found.most_force,
        assumed=(*missing, PINNED, *[all_assumed()] * (length > page.creep_le)),
        unchecked=(shear_unchecked(page),) * any(moments),
    )


def shear_unchecked(page: CataloguePage) -> Phrase:
    return _SHEAR.filled(most=float(math.floor(page.values["Vd_max"])))


def _read_page(path: str, section: str | None, concrete: str | None) -> CataloguePage:
    with open_cube(path) as cube, reading(path):
        spec = spec_of(cube, path)
        if not isinstance(spec, CatalogueSpec):
            raise InputError(f"{path}: a section, a length and loads need a catalogue's cube")
        asked = {"section": section, "concrete": concrete}
        if section and (size := size_named(section)).b and size.name not in spec.grid.sections:
            turned = Size(size.h, size.b).name
            if turned in spec.grid.sections:
                raise InputError(f"the cube has {turned}; ask for it, with the two moments swapped")
        names = {dim: choose_name(spec, dim, name) for dim, name in asked.items()}
        return CataloguePage(verified(cube, path).sel(names))


def verified(cube: "xr.Dataset", path: PathLike) -> "xr.Dataset":
    """In memory. A catalogue is small enough to be checked whole before it is read."""
    loaded = cube.drop_vars("M1d_max").load()
    for variable in loaded.data_vars.values():
        if "digest" in variable.attrs and not digests.matches(variable):
            raise damaged(path, f"{variable.name} does not match its digest")
    return loaded
