"""The rectangular block of NBR 6118, and the steel that follows from it. Units are cm and kN."""

import math
from typing import Any, NamedTuple

import numpy as np

from ...sections.materials import Concrete, Steel, mean_tensile_strength

MOST_RATIO = 0.04
"""Of Ac, for the steel in tension and in compression together (17.3.5.2.4)."""
_TABLED_RATIOS = {30: 0.0015, 35: 0.00164, 40: 0.00179, 45: 0.00194, 50: 0.00208}
_TABLED_DEPTH = 0.8
"""The d/h of Table 17.3."""


class StressBlock(NamedTuple):
    """17.2.2: a uniform stress in kN/cm², over a share of the depth x."""

    stress: float
    share: float
    most_x_ratio: float
    """x/d, for ductility (14.6.4.3)."""
    ultimate_strain: float


def block_of(concrete: Concrete) -> StressBlock:
    above = max(concrete.fck - 50, 0)
    stress = concrete.law.peak * (1 - above / 200) * concrete.fcd / 10
    return StressBlock(
        stress, 0.8 - above / 400, 0.35 if above else 0.45, concrete.law.ultimate_strain
    )


def steel_stress(steel: Steel, strain: Any) -> Any:
    """8.3.6: in kN/cm², of a strain in ‰."""
    return np.minimum(steel.factors.Es * strain, steel.fyd) / 10


def kc(block: StressBlock, x_ratio: Any) -> Any:
    """b·d²/Md, in cm²/kN."""
    depth = block.share * x_ratio
    return 1 / (block.stress * depth * (1 - depth / 2))


def ks(block: StressBlock, steel: Steel, x_ratio: Any) -> Any:
    """As·d/Md, in cm²/kN."""
    stress = steel_stress(steel, block.ultimate_strain * (1 - x_ratio) / x_ratio)
    return 1 / (stress * (1 - block.share * x_ratio / 2))


def x_ratio_for(block: StressBlock, width: float, d: float, moment: float) -> float:
    """The inverse of `kc`, of a moment in kN·cm; infinite where the concrete cannot take it."""
    square = 1 - 2 * moment / (block.stress * width * d**2)
    return (1 - math.sqrt(square)) / block.share if square >= 0 else math.inf


def compression_stress(block: StressBlock, steel: Steel, d_ratio: Any) -> Any:
    """In kN/cm², of bars at d′/d, when x/d is at its limit."""
    return steel_stress(steel, block.ultimate_strain * (1 - d_ratio / block.most_x_ratio))


class BeamShape(NamedTuple):
    """A rectangle has bf = b."""

    b: float
    d: float
    bf: float
    hf: float


class BeamSteel(NamedTuple):
    tension: float
    x_ratio: float
    excess: float
    """The moment in kN·cm that is left for compression steel."""


def singly_reinforced(
    block: StressBlock, steel: Steel, shape: BeamShape, moment: float
) -> BeamSteel:
    """For as much of a moment in kN·cm as the concrete takes within the limit on x/d."""
    b, d, bf, hf = shape
    width, flange = bf, 0.0
    if block.share * d * min(x_ratio_for(block, bf, d, moment), block.most_x_ratio) > hf:
        width, flange = b, block.stress * (bf - b) * hf
    rest = moment - flange * (d - hf / 2)
    x_ratio = min(x_ratio_for(block, width, d, rest), block.most_x_ratio)
    taken = width * d**2 / kc(block, x_ratio) if x_ratio else 0.0
    # Within the limit on x/d, every steel has yielded.
    force = flange + block.stress * width * block.share * x_ratio * d
    excess = rest - taken if x_ratio == block.most_x_ratio else 0.0
    return BeamSteel(10 * force / steel.fyd, x_ratio, max(excess, 0.0))


def least_tension_steel(concrete: Concrete, steel: Steel, shape: BeamShape, h: float) -> float:
    """17.3.5.2.1: for Md,min = 0.8·W0·fctk,sup, and no less than Table 17.3 gives, in cm²."""
    b, _, bf, hf = shape
    parts = np.array([(b * h, h / 2, h), ((bf - b) * hf, h - hf / 2, hf)])
    areas, heights, depths = parts.T
    centroid = np.average(heights, weights=areas)
    modulus = (areas * (depths**2 / 12 + (heights - centroid) ** 2)).sum() / centroid
    moment = 0.8 * modulus * 1.3 * float(mean_tensile_strength(concrete.fck)) / 10
    found = singly_reinforced(block_of(concrete), steel, shape, float(moment))
    tabled = np.interp(concrete.fck, [*_TABLED_RATIOS], [*_TABLED_RATIOS.values()])
    needed = found.tension + 10 * found.excess / (steel.fyd * shape.d / 2)
    return float(max(needed, tabled * areas.sum()))


def least_ratio(concrete: Concrete, steel: Steel) -> float:
    """As,min/Ac of a rectangle whose d/h is at least 0.8."""
    return least_tension_steel(concrete, steel, BeamShape(1, _TABLED_DEPTH, 1, 1), 1)
