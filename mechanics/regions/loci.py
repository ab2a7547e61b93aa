"""The lines and regions of the (ε_g, θ) plane, cut to the failure boundary.

ε_g is the strain at the centroid, so the fibre at level y has strain e along ε_g = e − θ·y.
"""

import numpy as np
import shapely

from ...kernels.packed import STEEL_LIMIT, Floats
from ...sections.reinforced import Section

POINTS = 301
REGIONS = ("steel", "A", "B", "C", "D")
NET_THETAS = (-12, -10, -8, -6, -4, -3, -2, -1, 0, 1, 2, 3, 4, 6, 8, 10, 12)
NET_STRAINS = (-4, -3, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2)
_FAR = 100.0


def locus_names(layers: int) -> list[str]:
    """Layers count from the bottom. A region has a part for each sign of θ."""
    return [
        "failure",
        *(f"region {name} {sign}" for name in REGIONS for sign in "+-"),
        *(
            f"layer {n} {state}"
            for n in range(1, layers + 1)
            for state in ("tension", "compression")
        ),
        *(f"theta {value:g}" for value in NET_THETAS),
        *(f"strain {value:g}" for value in NET_STRAINS),
    ]


def _failure_side(section: Section) -> Floats:
    """The corners for θ ≥ 0, from pure tension through the pivots A, B and C (NBR 6118, 17.2.2)."""
    top, law = section.shape.top, section.concrete
    corner = (law.ultimate_strain + STEEL_LIMIT) / (top - section.shape.bar_parts[0][1])
    on_b = [(law.ultimate_strain - theta * top, theta) for theta in (corner, law.ultimate_strain)]
    return np.array([(-STEEL_LIMIT, 0), *on_b, (law.plateau_strain, 0)])


def _band(level: float, low: float, high: float, sign: int) -> shapely.Polygon:
    """Where the fibre at `level` has a strain from `low` to `high`, for one sign of θ."""
    theta = sign * _FAR
    return shapely.Polygon(
        [(low, 0), (high, 0), (high - theta * level, theta), (low - theta * level, theta)]
    )


def loci(section: Section) -> dict[str, shapely.Geometry]:
    """Each locus that this section has, under its name in `locus_names`."""
    other = _failure_side(section.flipped())[-2:0:-1] * (1, -1)
    inside = shapely.Polygon([*_failure_side(section), *other])
    found: dict[str, shapely.Geometry] = {"failure": inside}
    top, plateau = section.shape.top, section.concrete.plateau_strain
    for mark, sign, most, least in (("+", 1, top, top - 1), ("-", -1, top - 1, top)):
        whole, cracked = _band(least, 0, _FAR, sign), _band(least, -_FAR, 0, sign)
        parabola, flat = _band(most, 0, plateau, sign), _band(most, plateau, _FAR, sign)
        areas = (
            _band(most, -_FAR, 0, sign),
            whole & parabola,
            cracked & parabola,
            whole & flat,
            cracked & flat,
        )
        found |= {
            f"region {name} {mark}": inside & area
            for name, area in zip(REGIONS, areas, strict=True)
        }

    def fibre(level: float, strain: float) -> shapely.Geometry:
        return inside & shapely.LineString([(strain - t * level, t) for t in (-_FAR, _FAR)])

    edge = section.steel.yield_strain + section.steel.offset_strain
    for n, (_, level, *_) in enumerate(section.shape.bar_parts, 1):
        found |= {
            f"layer {n} tension": fibre(level, -edge),
            f"layer {n} compression": fibre(level, edge),
        }
    found |= {
        f"theta {t:g}": inside & shapely.LineString([(-_FAR, t), (_FAR, t)]) for t in NET_THETAS
    }
    return found | {f"strain {strain:g}": fibre(0, strain) for strain in NET_STRAINS}


def sampled(geometry: shapely.Geometry | None) -> Floats:
    """POINTS rows of (ε_g, θ) along a line or round an area, with its corners; NaN for nothing."""
    parts = [part for part in shapely.get_parts(geometry) if part.length > 1e-9]
    if not parts:
        return np.full((POINTS, 2), np.nan)
    corners = shapely.get_coordinates(max(parts, key=lambda part: (part.area, part.length)))
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(corners, axis=0).T))])
    places = np.sort(np.concatenate([along, np.linspace(0, along[-1], POINTS - len(along))]))
    return np.column_stack([np.interp(places, along, corners[:, i]) for i in (0, 1)])
