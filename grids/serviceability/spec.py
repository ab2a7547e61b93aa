"""The spec of the `serviceability` family, and the dimensions of its cube."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from pydantic import Field

from ...mechanics.serviceability.specimens import SERIES
from ..family import Block, Coordinate, Spec, Variable
from .grid import ServiceabilityGrid
from .results import GROUPS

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
