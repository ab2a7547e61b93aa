"""The strain plane: its regions, their images, and the inverse problem."""

import json

import numpy as np
import pytest
import reference
import shapely
from abacos.charts import build
from abacos.grids.regions import OutsideEnvelope, StrainedSection
from abacos.mechanics.regions.loci import loci
from cases import OTHER_SHAPES, RECTANGLES, geometries
from hypothesis import assume, given, settings, strategies as st
from pages import chart_pages, faults, words

MATERIALS = [
    {"concrete": "C30", "steel": "CA-50"},
    {"concrete": "C75", "steel": "CA-60"},
    {"concrete": "C20", "steel": "CA-25", "convention": "sigma_cd"},
    {"concrete": "C20", "steel": "CA-50B", "code": "nb1:1978"},
]


@settings(max_examples=400)
@given(
    st.sampled_from(RECTANGLES + OTHER_SHAPES),
    st.sampled_from(MATERIALS),
    st.floats(0, 2),
    st.floats(-10, 3.5),
    st.floats(-10, 3.5),
)
def test_plane_to_forces_and_back(layout, materials, omega, top, bottom):
    section = StrainedSection(omega=omega, layout=layout, **materials)
    shape, theta = section._section.shape, top - bottom
    strain = top - theta * shape.top
    assume(loci(section._section)["failure"].covers(shapely.Point(strain, theta)))
    nu, mu = section.forces(strain=strain, theta=theta)
    plane = section.plane(nu=nu, mu=mu)
    assert section.forces(strain=plane.strain, theta=plane.theta) == pytest.approx(
        (nu, mu), abs=1e-9
    )
    if plane.unique:
        assert (plane.strain, plane.theta) == pytest.approx((strain, theta), abs=1e-8)
    # With some depth of concrete on its parabola, no two planes give the same forces.
    assert plane.unique or max(top, bottom) < 0.3 or min(top, bottom) > 1.7


def test_the_stresses_balance_the_load():
    plane = StrainedSection(omega=1, layout="unequal-1-3").plane(nu=0.4, mu=-0.2)
    laws = reference.concrete(30), reference.steel("CA-50")
    flipped = reference.polygon(
        [(0, 0), (1, 0), (1, 1), (0, 1)], [], [(0.5, 0.1, 1), (0.5, 0.9, 3)]
    )
    assert reference.Section(flipped, *laws, 1).forces(plane.strain, -plane.theta) == pytest.approx(
        (0.4, 0.2)
    )
    assert (plane.region, plane.unique, plane.bottom > 0 > plane.top) == ("B", True, True)
    assert plane.top - plane.theta * plane.neutral_axis == pytest.approx(0)
    assert [layer.depth for layer in plane.layers] == pytest.approx([0.9, 0.1])
    assert [layer.stress for layer in plane.layers] == pytest.approx(
        [210 * layer.strain for layer in plane.layers]
    )
    assert plane.concrete_stress == pytest.approx(
        0.85 * 30 / 1.4 * (1 - (1 - plane.bottom / 2) ** 2)
    )


@pytest.mark.parametrize(
    ("top", "bottom", "unique"),
    [(-1, -1.5, True), (-1, -6, False), (-5, -6, False), (-7, -0.5, False)],
)
def test_steel_alone_has_one_answer_only_with_two_elastic_layers(top, bottom, unique):
    section = StrainedSection(omega=1, layout="unequal-1-3")
    nu, mu = section.forces(strain=(top + bottom) / 2, theta=top - bottom)
    plane = section.plane(nu=nu, mu=mu)
    assert (plane.region, plane.unique) == ("steel", unique)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ({"nu": 2, "mu": 0}, "nu must be from -1 to 1.82"),
        ({"nu": 1.7, "mu": 0}, "mu must be from -0.2.* to -0.1"),
    ],
)
def test_a_load_outside_the_envelope(load, message):
    with pytest.raises(OutsideEnvelope, match=message):
        StrainedSection(omega=1, layout="unequal-1-3").plane(**load)


@pytest.mark.parametrize("layout", ["rect-2x2", "unequal-2-4", "t-0.3-0.3-4-2"])
def test_the_regions_tile_the_plane_and_the_boundary_maps_to_the_envelope(layout, cube_of):
    cube = cube_of(kind="strain-regions", layouts=layout).squeeze()
    rings = {
        name: np.column_stack([cube[v].sel(locus=name) for v in ("strain", "theta")])
        for name in cube["locus"].values
    }
    areas = [
        shapely.Polygon(ring).area for name, ring in rings.items() if name.startswith("region")
    ]
    assert sum(areas) == pytest.approx(shapely.Polygon(rings["failure"]).area, rel=1e-5)
    peer = reference.Section(
        geometries(layout, 0.1)[0], reference.concrete(30), reference.steel("CA-50"), 1
    )
    edge = cube.sel(locus="failure").where(cube["theta"].sel(locus="failure") > 2, drop=True)
    for nu, mu in zip(edge["nu"].values[::9], edge["mu"].values[::9], strict=True):
        assert mu == pytest.approx(peer.capacity(max(float(nu), -1))[0], abs=1e-5)
    strain, theta = rings["layer 1 tension"].T
    assert strain + theta * (geometries(layout, 0.1)[0].top - 0.9) == pytest.approx(
        -500 / 1.15 / 210, abs=1e-5
    )


def test_the_book(tmp_path):
    cube, _ = build("strain-regions", tmp_path, workers=1)
    for sheet, page in chart_pages(cube):
        assert faults(page) == [], sheet.title
        assert sheet.tags["page"] == ("net",) or set("ABCD") <= set(words(page))


def test_the_command(abacos):
    plane = json.loads(abacos("strains", "--nu", 0.5, "--mu", 0.2, "--omega", 0.5, "--json").stdout)
    assert StrainedSection(omega=0.5).forces(
        strain=plane["strain"], theta=plane["theta"]
    ) == pytest.approx((0.5, 0.2))
    assert "not unique" in abacos("strains", "--nu", -0.5, "--mu", 0, "--omega", 0.5).stderr
    outside = abacos("strains", "--nu", 0.5, "--mu", 0.9, "--omega", 0.5)
    assert (outside.returncode, "outside the envelope" in outside.stderr) == (2, True)
