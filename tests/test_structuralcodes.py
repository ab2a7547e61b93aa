"""Section capacity against fib's structuralcodes, where the two make the same assumptions."""

import cases
import numpy as np
import pytest
import reference
from abacos.mechanics.columns.loaded import load, moment_capacity
from shapely import Point, Polygon, affinity, box
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

D, OMEGA = 0.1, 0.6
# Domain 5 is left out: the peer has no pivot C.
NU = np.array([-0.5, -0.2, 0.0, 0.3, 0.5])
# The peer's tolerances are absolute and meant for N and mm, so it gets a section of real size.
H, FYD = 400.0, 500 / 1.15

_RECTANGLE = box(-1, 0, 1, 1)
_TEE = box(-0.3, 0, 0.3, 0.7) | box(-1, 0.7, 1, 1)
_HEXAGON = Polygon([(-0.5, 0), (0.5, 0), (1, 0.5), (0.5, 1), (-0.5, 1), (-1, 0.5)])
# Outlines 1 deep, and rows of bars as (level, count).
POLYGONS = {
    "rect-3x4": (_RECTANGLE, [*zip(np.linspace(D, 1 - D, 4), (3, 2, 2, 3), strict=True)]),
    "box-0.3-4x4": (
        _RECTANGLE - box(-0.4, 0.3, 0.4, 0.7),
        [*zip(np.linspace(D, 1 - D, 4), (4, 2, 2, 4), strict=True)],
    ),
    "t-0.3-0.3-4-2": (_TEE, [(D, 2), (1 - D, 4)]),
    "t-0.3-0.3-4-2:flipped": (affinity.scale(_TEE, 1, -1), [(D, 4), (1 - D, 2)]),
    "unequal-2-4": (_RECTANGLE, [(D, 4), (1 - D, 2)]),
    "hexagon-6": (_HEXAGON, [(D, 2), (0.5, 2), (1 - D, 2)]),
}
# With n = 2, Marin's integration of a polygon is exact and only the peer's bisection is left.
EXACT = {"integrator": "marin"}, 1e-11
# Otherwise it would take the law as ten chords, so fibres are used. Their error goes with their
# area, at most 1e-4 of Ac here.
FIBRES = {"integrator": "fiber", "mesh_size": 1e-4}, 1e-5


def peer_capacity(outline, rows, fck, options):
    law, fcd = reference.concrete(fck), fck / 1.4
    parabola = ParabolaRectangle(law.peak * fcd, -law.eps_c2 / 1e3, -law.eps_cu / 1e3, law.n)
    steel = GenericMaterial(7850, ElasticPlastic(210_000, FYD, eps_su=0.010))
    # The peer takes moments about the origin.
    centroid = outline.centroid.y
    outline = affinity.affine_transform(outline, [H, 0, 0, H, 0, -H * centroid])
    geometry = SurfaceGeometry(outline, GenericMaterial(2400, parabola), concrete=True)
    force = outline.area * fcd
    bar_area = OMEGA * force / FYD / sum(count for _, count in rows)
    for y, count in rows:
        diameter = np.sqrt(4 * count * bar_area / np.pi)
        geometry = add_reinforcement(geometry, (0, H * (y - centroid)), diameter, steel)
    calculator = BeamSection(geometry, **options).section_calculator
    # Its tension is positive, and a moment that compresses the top is negative.
    results = [calculator.calculate_bending_strength(n=-nu * force, tol=1e-6) for nu in NU]
    return np.array([-result.m_y for result in results]) / (force * H)


def capacity(layout, fck):
    section, omega = cases.section(layout, D, f"C{fck}"), np.full_like(NU, OMEGA)
    for loaded in load(section, omega, NU):
        assert set(loaded.domain) <= {1, 2, 3, 4}
    return moment_capacity(section, omega, NU)


@pytest.mark.parametrize("fck", [30, 70])
@pytest.mark.parametrize("layout", POLYGONS)
def test_polygon(layout, fck):
    options, tolerance = EXACT if fck <= 50 else FIBRES
    expected = peer_capacity(*POLYGONS[layout], fck, options)
    np.testing.assert_allclose(capacity(layout, fck), expected, rtol=0, atol=tolerance)


@pytest.mark.parametrize("fck", [30, 70])
def test_circle_is_the_weaker_position_of_its_cage(fck):
    # 1024 sides miss 6e-6 of the area, about 1e-6 in μ.
    outline = Point(0, 0).buffer(0.5, quad_segs=256)
    options, tolerance = FIBRES
    cages = [(0.5 - D) * np.cos(2 * np.pi * (np.arange(6) + turn) / 6) for turn in (0, 0.5)]
    both = [peer_capacity(outline, [(y, 1) for y in cage], fck, options) for cage in cages]
    assert set(np.argmin(both, axis=0)) == {0, 1}
    expected = np.min(both, axis=0)
    np.testing.assert_allclose(capacity("circle-6", fck), expected, rtol=0, atol=tolerance)
