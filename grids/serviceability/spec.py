"""The spec of the `serviceability` family, and the dimensions of its cube."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from ...mechanics.serviceability.langendonck import BARS
from ...mechanics.serviceability.nbr import BOND, FCK_RANGE
from ...mechanics.serviceability.specimens import SERIES
from ..family import Block, Coordinate, Spec, Variable
from ..fields import AS_WRITTEN, Axis, CoverAxis, Table, listing, one_of, some_of, span, within
from .results import GROUPS

RatioAxis = Annotated[Axis, within(0.001, 0.5), AS_WRITTEN]
StressAxis = Annotated[Axis, within(0, 600), AS_WRITTEN]


class ServiceabilityGrid(Table):
    d_ratio: CoverAxis = listing(0.05, 0.10, 0.15, 0.20)
    compression: Annotated[Axis, within(0, 2), AS_WRITTEN] = listing(0, 0.25, 0.5, 1)
    n_rho: Annotated[Axis, within(0.001, 2), AS_WRITTEN] = span(0.002, 0.4, 0.002)
    fck: Annotated[Axis, within(*FCK_RANGE), AS_WRITTEN] = listing(20, 25, 30, 35, 40, 50, 70, 90)
    height: Annotated[Axis, within(1, 500), AS_WRITTEN] = span(8, 100, 1)
    inertia_ratio: Annotated[Axis, within(0, 1), AS_WRITTEN] = listing(0.05, span(0.1, 1, 0.1))
    moment_ratio: Annotated[Axis, within(0, 20), AS_WRITTEN] = span(0.5, 4, 0.02)
    steel: Annotated[str, one_of("steel", BOND)] = "CA-50"
    diameter: Annotated[Axis, within(3.4, 40), AS_WRITTEN] = listing(6.3, 8, 10, 12.5, 16, 20, 25)
    stress: StressAxis = span(0, 400, 5)
    envelope_ratio: RatioAxis = listing(0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.05, 0.1)
    bars: Annotated[tuple[str, ...], some_of("bar", BARS)] = ("peristahl", "deformed")
    tie_ratio: RatioAxis = span(0.01, 0.22, 0.001)
    tie_stress: StressAxis = span(100, 400, 50)
    tensile_strength: float = Field(default=3.0, ge=0.5, le=10, strict=True)


_AXES = {
    "d_ratio": ("d'/h, at both faces", "1"),
    "compression": ("As'/As", "1"),
    "n_rho": ("n*As/(b*d)", "1"),
    "fck": ("characteristic strength of the concrete", "MPa"),
    "height": ("h", "cm"),
    "inertia_ratio": ("I_II/Ic", "1"),
    "moment_ratio": ("Ma/Mr", "1"),
    "diameter": ("diameter of the bars", "mm"),
    "envelope_ratio": ("As/Acr", "1"),
    "stress": ("steel stress in stage II, for NBR 6118", "MPa"),
    "tie_stress": ("steel stress in stage II, for Langendonck", "MPa"),
    "tie_ratio": ("As/(2*b*(h - d))", "1"),
}


class ServiceabilitySpec(Spec):
    kind: str = "serviceability"
    grid: ServiceabilityGrid = Field(default={})  # pyright: ignore[reportAssignmentType]

    def build_coordinates(self) -> dict[str, Coordinate]:
        return {
            "stage": Coordinate(np.array(["I", "II"]), "uncracked or cracked"),
            "bar": Coordinate(np.array(self.grid.bars), "kind of bar, for Langendonck"),
            **{dim: Coordinate(getattr(self.grid, dim).values, *_AXES[dim]) for dim in _AXES},
            "specimen": Coordinate(np.array(SERIES), "series of beams in Langendonck (1963)"),
        }

    def build_variables(self) -> dict[str, Variable]:
        return {name: each for group in GROUPS for name, each in group.variables().items()}

    def block_limits(self) -> dict[str, int]:
        return {"bar": 1}

    def attributes(self) -> dict[str, Any]:
        return {
            "steel": self.grid.steel,
            "references": "NBR 6118:2023; T. van Langendonck, Estrutura, 1963, on tests at the "
            "Instituto Tecnológico da Aeronáutica",
        }

    def compute(self, block: Block, wanted: Collection[str]) -> Mapping[str, np.ndarray]:
        results = {}
        for group in GROUPS:
            if any(name in wanted for name in group.meanings):
                mesh = self.mesh(block, group.dims)
                shape = tuple(axis.size for axis in mesh)
                for name, values in group.compute(self.grid, *mesh).items():
                    results[name] = np.broadcast_to(values, shape).copy()
        return results
