"""Materials, the catalogue, and the user's own polygons."""

import numpy as np
import pytest
import shapely
import xarray as xr
from abacos.grids import InputError, load_spec
from abacos.sections.catalogue import CATALOGUE, find_layout
from abacos.sections.materials import CODES

TEE = {
    "outline": [[35, 0], [65, 0], [65, 35], [100, 35], [100, 50], [0, 50], [0, 35], [35, 35]],
    "bars": [[40, 5], [60, 5], [5, 45], [35, 45], [65, 45], [95, 45]],
}
SQUARE = [[0, 0], [40, 0], [40, 40], [0, 40]]
AXES = {"omega": [0.2, 1], "slenderness": [0, 60], "nu": {"start": -1, "stop": 2, "step": 0.05}}


def test_classes_share_a_law_up_to_c40_or_in_2014_c50():
    for code, last in (("nbr6118:2014", 50), ("nbr6118:2023", 40), ("nbr6118:2026", 40)):
        law = CODES[code].concrete
        assert law(20).law == law(last).law != law(last + 5).law
    assert CODES["nbr6118:2026"].concrete(90).law == pytest.approx(
        (0.6487, 2.6, 2.6, 1.4), abs=1e-4
    )


@pytest.mark.parametrize("family", CATALOGUE, ids=lambda family: family.example)
def test_every_catalogue_section_is_sound(family):
    shape = find_layout(family.example).shape(0.08)
    assert find_layout(family.example).name == family.example
    assert sum(share for _, _, share in shape.bars) == pytest.approx(1)
    assert len({(round(x, 9), round(y, 9)) for x, y, _ in shape.bars}) == len(shape.bars)
    if not shape.is_round:
        concrete = shapely.Polygon(shape.rings[0], shape.rings[1:])
        assert concrete.is_valid
        assert concrete.centroid.coords[0] == pytest.approx((0, 0), abs=1e-12)
        assert all(concrete.contains(shapely.Point(x, y)) for x, y, _ in shape.bars)


def test_a_polygon_equals_its_catalogue_twin_wherever_and_however_it_is_drawn(cube_of):
    moved = {key: [[x - 1234.5, y + 77] for x, y in points[::-1]] for key, points in TEE.items()}
    closed = {**TEE, "outline": TEE["outline"] + TEE["outline"][:1]}
    cube = cube_of({"a": closed, "b": moved}, layouts=["a", "b", "t-0.3-0.3-4-2"], **AXES)
    assert cube["layout"].values.tolist()[:2] == ["a", "a:flipped"]
    twin = cube.isel(layout=[4, 5]).drop_vars("layout")
    for own in ([0, 1], [2, 3]):
        ours = cube.isel(layout=own).drop_vars("layout")
        for name in ("mu", "mu1", "nu_max"):
            xr.testing.assert_allclose(ours[name], twin[name], rtol=0, atol=3e-6)


def test_diameters_share_the_steel_by_area(cube_of):
    bars = [[20, 36, 10], [20, 4, 20]]
    cube = cube_of({"a": {"outline": SQUARE, "bars": bars}}, layouts=["a", "unequal-1-4"], **AXES)
    mu = cube["mu"].squeeze().values
    np.testing.assert_allclose(mu[:2], mu[2:], atol=1e-6)


def test_unequal_steel_ends_off_the_axis(cube_of):
    ends = cube_of(layouts="unequal-1-3", steels="CA-25", omega=1, nu=0).squeeze()
    assert ends["boundary_mu"].sel(boundary="squash").values == pytest.approx([-0.2, 0.2], abs=1e-6)
    assert ends["boundary_mu"].sel(boundary="tension").values == pytest.approx(
        [0.2, -0.2], abs=1e-6
    )


def test_pairs_whose_bars_do_not_fit_may_be_skipped(cube_of):
    cube = cube_of(layouts="ring-0.7-8", d_ratio=[0.1, 0.2], skip_unfit=True, **AXES).squeeze()
    assert cube["fits"].values.tolist() == [1, 0]
    assert cube["mu1"].isnull().all(["slenderness", "omega", "nu"]).values.tolist() == [False, True]


@pytest.mark.parametrize(
    ("own", "message"),
    [
        (
            {"outline": [[0, 0], [40, 40], [40, 0], [0, 40]]},
            r"sections.a: .*Self-intersection\[20 20",
        ),
        ({"outline": [[0, 0], [40, 0]]}, "at least three corners"),
        ({"outline": [[0, 0], [20, 0], [40, 0]]}, "must not cross"),
        ({"holes": [[[30, 30], [50, 30], [50, 50]]]}, "holes must lie inside"),
        ({"holes": [[[10, 1], [30, 1], [20, 9]]]}, r"bar 1, at \(20, 4\), is outside the concrete"),
        ({"bars": [[20, 4], [20, 44]]}, "bar 2.*outside the concrete"),
        ({"bars": []}, "one or more bars"),
        ({"bars": [[4, 4], [36, 36]]}, "a is not symmetric .* biaxial"),
        ({"outline": [[0, 0], [40, 0], [40, 20], [30, 40], [0, 40]]}, "not symmetric"),
    ],
)
def test_a_bad_polygon_is_refused(own, message):
    with pytest.raises(InputError, match=message):
        load_spec({"sections": {"a": {"outline": SQUARE, "bars": [[20, 4], [20, 36]], **own}}})


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"layouts": "l-0.4-2"}, "l-0.4-2 is not symmetric .* biaxial"),
        ({"layouts": "circle-8", "methods": "nbr-kappa"}, "nbr-kappa applies only .* circle-8"),
        ({"layouts": "box-0.2-2x2", "methods": "nbr-kappa"}, "only to solid rectangles"),
        ({"layouts": "unequal-2-4", "methods": "nbr-curvature"}, "nbr-curvature .* unequal-2-4"),
        (
            {"layouts": "ring-0.8-8", "d_ratio": [0.05, 0.1]},
            "ring-0.8-8: d'/h = 0.1 leaves no room",
        ),
        ({"layouts": "hexagon-8"}, "multiple of 6"),
        ({"layouts": "box-0.5-2x2"}, "below 0.5"),
    ],
)
def test_what_does_not_apply_is_refused_by_name(grid, message):
    with pytest.raises(InputError, match=message):
        load_spec({"grid": grid})
