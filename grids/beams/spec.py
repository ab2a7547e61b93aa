"""The spec of the `beams` family, and the layout of its cube."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from ...base.checked import Number, Table
from ...base.errors import InputError
from ...design.model.cage import bar_area
from ...design.rules import bars, laps
from ...design.rules.cover import d_prime
from ...mechanics.beams import block as formulas
from ...sections.materials import Concrete, Steel
from ..family import Block, Coordinate, Spec, Variable
from ..fields import AS_WRITTEN, Axis, listing, one_of, some_of, span, within
from .single import CODE

_STEELS = tuple(steel.name for steel in CODE.steels)
MOST_DIAMETERS = 12


class BeamGrid(Table):
    concretes: Annotated[tuple[str, ...], some_of("concrete", CODE.classes)] = tuple(CODE.classes)
    steel: Annotated[str, one_of("steel", _STEELS)] = "CA-50"
    diameters: Annotated[Axis, within(4, laps.LARGEST_LAPPED), AS_WRITTEN] = listing(
        6.3, 8, 10, 12.5, 16, 20, 25, 32
    )
    cover: Annotated[Number, Field(ge=1.5, le=8)] = 3.0
    stirrup: Annotated[Number, Field(ge=4, le=16)] = 6.3


class BeamSpec(Spec):
    kind: str = "beams"
    grid: BeamGrid = Field(default={})  # pyright: ignore[reportAssignmentType]

    def check(self) -> None:
        if len(self.grid.diameters.values) > MOST_DIAMETERS:
            raise InputError(f"grid.diameters: give at most {MOST_DIAMETERS}")
        if not self.sizes["diameter"]:
            raise InputError(f"grid.diameters: {self.grid.steel} is made in none of these")

    @property
    def steel(self) -> Steel:
        return CODE.steel(self.grid.steel)

    def build_coordinates(self) -> dict[str, Coordinate]:
        grid = self.grid
        made = [size for size in grid.diameters.values.tolist() if bars.is_made(self.steel, size)]
        return {
            "concrete": Coordinate(np.array(grid.concretes), "concrete class"),
            "x_ratio": Coordinate(Axis(span(0.01, 0.45, 0.01)).values, "x/d"),
            "d_ratio": Coordinate(Axis(span(0.04, 0.26, 0.02)).values, "d'/d of compressed bars"),
            "flange_ratio": Coordinate(Axis(span(0.04, 0.36, 0.01)).values, "hf/d"),
            "diameter": Coordinate(np.array(made), "diameter of the bars", "mm"),
            "bars": Coordinate(np.arange(1.0, 11), "number of bars"),
            "bond": Coordinate(np.array(list(laps.BONDS)), "bond (9.3.1)"),
        }

    def build_variables(self) -> dict[str, Variable]:
        bent, doubly, flanged = (
            ("concrete", dim) for dim in ("x_ratio", "d_ratio", "flange_ratio")
        )
        anchored, layer, per = ("concrete", "diameter", "bond"), ("diameter", "bars"), "cm2 kN-1"
        return {
            "kc": Variable(bent, "b d^2/Md; NaN past the limit on x/d", per),
            "ks": Variable(bent, "As d/Md", per),
            "ks_couple": Variable(("d_ratio",), "As d/M2, for the moment past the limit", per),
            "ks_compression": Variable(doubly, "A's d/M2", per),
            "kc_flange": Variable(flanged, "(bf - bw) d^2/Mf, of the overhangs", per),
            "ks_flange": Variable(("flange_ratio",), "As d/Mf", per),
            "block_share": Variable(("concrete",), "depth of the block over x"),
            "block_stress": Variable(("concrete",), "stress of the block", "kN cm-2"),
            "rho_min": Variable(("concrete",), "least As/Ac of a rectangle, d/h >= 0.8", "percent"),
            "area": Variable(layer, "area of the bars", "cm2"),
            "web_width": Variable(layer, "least width that holds them in one layer", "cm"),
            "anchorage": Variable(anchored, "lb", "cm"),
            "lap": Variable(anchored, "lap in tension, with over half of the bars lapped", "cm"),
            "lap_compressed": Variable(anchored, "lap in compression", "cm"),
        }

    def attributes(self) -> dict[str, Any]:
        return {"code": CODE.name, "steel": self.grid.steel}

    def compute(self, block: Block, wanted: Collection[str]) -> Mapping[str, np.ndarray]:
        concretes = [CODE.concrete(CODE.classes[name]) for name in self.values("concrete", block)]
        each = [self._of_concrete(concrete) for concrete in concretes]
        diameters, counts = self.values("diameter").tolist(), self.values("bars")
        fyd, grid = self.steel.fyd / 10, self.grid
        edges = [2 * d_prime(grid.cover, grid.stirrup, diameter) for diameter in diameters]
        pitches = np.outer([*map(bars.least_pitch, diameters)], counts - 1)
        return {name: np.array([found[name] for found in each]) for name in each[0]} | {
            "ks_couple": 1 / (fyd * (1 - self.values("d_ratio"))),
            "ks_flange": 1 / (fyd * (1 - self.values("flange_ratio") / 2)),
            "area": np.outer([*map(bar_area, diameters)], counts),
            "web_width": pitches + np.array(edges)[:, None],
        }

    def _of_concrete(self, concrete: Concrete) -> dict[str, Any]:
        block, steel = formulas.block_of(concrete), self.steel
        x_ratio, d_ratio = self.values("x_ratio"), self.values("d_ratio")
        x_ratio = np.where(x_ratio <= block.most_x_ratio, x_ratio, np.nan)
        x_flange = self.values("flange_ratio") / block.share
        x_flange[x_flange > block.most_x_ratio + 1e-9] = np.nan
        lengths = [
            [
                laps.anchorage(diameter, concrete.fck, steel, CODE, bond)
                for bond in laps.BONDS.values()
            ]
            for diameter in self.values("diameter").tolist()
        ]
        lap = np.vectorize(laps.lap_length)
        stress = formulas.compression_stress(block, steel, d_ratio)
        return {
            "kc": formulas.kc(block, x_ratio),
            "ks": formulas.ks(block, steel, x_ratio),
            "ks_compression": 1 / (stress * (1 - d_ratio)),
            "kc_flange": formulas.kc(block, x_flange),
            "block_share": block.share,
            "block_stress": block.stress,
            "rho_min": 100 * formulas.least_ratio(concrete, steel),
            "anchorage": lengths,
            "lap": lap(lengths, True),
            "lap_compressed": lap(lengths, False),
        }
