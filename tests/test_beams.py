"""Beams against published tables and examples, against the kernels, and as printed."""

import abacos
import numpy as np
import pytest
import xarray as xr
from abacos import InputError, anchorage_length, design_beam
from abacos.charts.assembly.book import book_of
from abacos.charts.beams.figures import printed
from abacos.mechanics.columns.loaded import moment_capacity
from abacos.sections.drawn import own_sections
from abacos.sections.materials import CODES, DEFAULT_CODE
from abacos.sections.reinforced import Section
from pages import chart_pages, faults, words
from pytest import approx

CODE = CODES[DEFAULT_CODE]
X_RATIOS = [0.1, 0.2, 0.3, 0.4]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return abacos.compute("beams", tmp_path_factory.mktemp("beams") / "cube.nc", workers=1)


@pytest.fixture(scope="module")
def cube(path):
    return xr.load_dataset(path, engine="netcdf4")


def test_the_published_kc_and_ks(cube):
    at = cube.sel(x_ratio=X_RATIOS)
    assert at["kc"].sel(concrete="C20").values == approx([10.7, 5.6, 3.9, 3.1], abs=0.05)
    # The tables round twice: 7.149 is 7.15, and so 7.2.
    assert at["kc"].sel(concrete="C30").values.round(2) == approx([7.2, 3.7, 2.6, 2], abs=0.0501)
    assert at["ks"].sel(concrete="C30").values == approx([0.024, 0.025, 0.026, 0.027], abs=5e-4)
    per_strength = at["kc"].sel(concrete=["C40", "C45", "C50"], x_ratio=0.2).values * [40, 45, 50]
    assert per_strength[1:] / per_strength[0] == approx([1.040, 1.077], abs=5e-4)


def test_the_block_and_its_limit_above_c50(cube):
    at = cube.sel(concrete="C70")
    assert float(at["block_share"]) == approx(0.75)
    assert float(at["block_stress"]) == approx(0.765 * (4 / 7) ** (1 / 3) * 5)
    assert at["kc"].dropna("x_ratio")["x_ratio"].max() == 0.35


def test_the_least_steel(cube):
    tabled = [0.150, 0.150, 0.150, 0.164, 0.179, 0.194, 0.208]
    assert cube["rho_min"].values[:7] == approx(tabled, abs=1e-6)
    assert float(cube["rho_min"].sel(concrete="C90")) == approx(0.256, abs=0.002)
    found = design_beam(b=20, d=45, h=50, fck=40, Md=5)
    assert found.As == found.As_min == approx(1.79)
    assert design_beam(b=20, d=40, h=50, fck=40, Md=5, steel="CA-25").As_min == approx(
        3.57, abs=0.01
    )
    assert "lack of h" in design_beam(b=20, d=45, fck=40, Md=5).unchecked[-1]


@pytest.mark.parametrize(
    ("beam", "tension", "compression"),
    [
        ({"Md": 140, "b": 20, "d": 47, "fck": 20}, 8.10, 0),
        ({"Md": 210, "b": 22, "d": 55, "fck": 25}, 9.95, 0),
        ({"Md": 219.8, "b": 20, "d": 45, "d_prime": 3, "fck": 25}, 13.41, 2.10),
        ({"Md": 210, "b": 20, "bf": 100, "hf": 8, "d": 45, "fck": 20}, 11.23, 0),
        ({"Md": 112, "b": 18, "bf": 45, "hf": 7, "d": 25, "fck": 25}, 12.20, 0),
    ],
)
def test_the_examples_of_bastos(beam, tension, compression):
    """From P. S. Bastos's lecture notes (UNESP), second-hand."""
    found = design_beam(**beam)
    assert (found.As, found.As_compression) == approx((tension, compression), rel=0.004)


def test_compression_bars_that_do_not_yield():
    found = design_beam(b=20, d=25, h=30, fck=25, Md=70)
    excess = 7000 - 20 * 25**2 * 0.85 * 2.5 / 1.4 * 0.36 * 0.82
    assert found.As_compression == approx(excess / 20 / (21 * 3.5 * (1 - 0.2 / 0.45)))
    assert (found.x_over_d, found.assumed) == (0.45, ("d_prime = h − d = 5 cm",))


@pytest.mark.parametrize(
    ("fck", "diameter", "bond", "length"),
    [(20, 10, "good", 44), (25, 10, "good", 38), (25, 10, "poor", 54), (25, 16, "good", 60),
     (25, 16, "poor", 86), (30, 16, "good", 53), (25, 32, "good", 121)],
)  # fmt: skip
def test_the_published_anchorage_lengths(cube, fck, diameter, bond, length):
    assert round(anchorage_length(diameter=diameter, fck=fck, bond=bond)) == length
    stored = cube["anchorage"].sel(concrete=f"C{fck}", diameter=diameter, bond=bond)
    assert round(float(stored)) == length


def test_bars_in_a_web(cube):
    assert float(cube["web_width"].sel(diameter=20, bars=3)) == approx(7.26 + 6 + 2 * 2.28)
    assert float(cube["lap"].sel(concrete="C25", diameter=16, bond="good")) == 125


@pytest.mark.parametrize(
    ("strengths", "low", "high"), [((20, 35, 50), -0.0135, -0.0025), ((55, 70, 90), -0.0175, 0.005)]
)
def test_the_kernels_resist_nearly_what_the_block_does(cube, strengths, low, high):
    outline = [[0, 0], [20, 0], [20, 50], [0, 50]]
    shape = own_sections({"a": {"outline": outline, "bars": [[5, 5], [15, 5]]}})["a"].shape
    excess = []
    for fck in strengths:
        at, concrete = cube.sel(concrete=f"C{fck}").dropna("x_ratio"), CODE.concrete(fck)
        moment = 20 * 45**2 / at["kc"].values.astype(float)
        unit = 1000 * concrete.fcd / 10
        omega = at["ks"].values * moment / 45 * 50 / 1.15 / unit
        section = Section(shape, concrete.law, CODE.steel("CA-50"))
        excess += [*moment_capacity(section, omega, 0 * omega) * unit * 50 / moment - 1]
    assert low < min(excess) < max(excess) < high


def test_a_t_that_is_read_from_the_tables_has_enough_steel(cube):
    rng, tables = np.random.default_rng(0), cube.sel(concrete="C30")
    kc, ks, kcf, ksf = (printed(tables[n]) for n in ("kc", "ks", "kc_flange", "ks_flange"))
    for b, d, bf, hf, share in rng.uniform((12, 30, 40, 5, 0.1), (30, 70, 120, 12, 1), (60, 5)):
        line = {"flange_ratio": min(int(100 * hf / d), 36) / 100}
        overhangs = (bf - b) * d**2 / float(kcf.sel(line))
        moment, area, width = share * (overhangs + b * d**2 / 1.87), 0, bf
        rest = moment
        if bf * d**2 / moment < kcf.sel(line):
            rest, area, width = moment - overhangs, float(ksf.sel(line)) * overhangs / d, b
        area += float(ks[int((kc <= width * d**2 / rest).values.argmax())]) * rest / d
        exact = design_beam(b=b, d=d, bf=bf, hf=hf, fck=30, Md=moment / 100).As
        assert exact <= area < 1.03 * exact


@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_pages_and_their_examples(path, cube, language):
    book = book_of(abacos.load_spec("beams"), language)
    pages = [page for _, page in chart_pages(path, language)] + book.guide(cube, [])[0].pages
    assert [fault for page in pages for fault in faults(page)] == []
    assert {"10.73", "0.0240"} <= {word.replace(",", ".") for word in words(pages[0])}
    examples = book.examples(cube, [])
    assert len(examples) == 3
    for example in examples:
        found = design_beam(**example.beam)
        assert found.As <= example.adopted[0] < 1.2 * found.As
        assert found.As_compression <= example.adopted[1]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"Md": -50}, "without its sign"),
        ({"Md": 300}, "give d_prime"),
        ({"Md": 14000, "d_prime": 4}, "over 4%"),
        ({"bf": 80}, "both bf and hf"),
        ({"bf": 10, "hf": 8}, "bf must be"),
        ({"b": 0.2}, "b must be"),
        ({"h": 40}, "h must be"),
        ({"fck": 2.5}, "fck must be"),
        ({"Md": 300, "d_prime": 21}, "below the neutral axis"),
    ],
)
def test_bad_input_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        design_beam(**{"b": 20, "d": 45, "fck": 25, "Md": 100} | changes)
