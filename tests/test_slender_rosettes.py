"""Capacities that are found from their neighbours, against those that are loaded from zero."""

import numpy as np
import pytest
from abacos.grids.biaxial.spec import slender_angles
from abacos.kernels.column import BEYOND_SECTION, BUCKLED, INSTABILITY, RUPTURE
from abacos.mechanics.biaxial import slender_rosettes as module
from abacos.mechanics.biaxial.slender import Slenderness, slender_capacity
from abacos.mechanics.biaxial.slender_rosettes import slender_rosettes
from abacos.mechanics.columns.loaded import squash_load
from columns import members, section
from reference_column import Plane

ANGLES = slender_angles(90)


def population(count=60):
    rng = np.random.default_rng(0)
    omega = rng.uniform(0, 1.4, count)
    nu = rng.uniform(0.01, 0.7, count) * (0.7 + omega)
    over_h, over_b = rng.uniform(10, 160, (2, count))
    omega[0], over_h[1], over_b[2], over_h[3], over_b[3], nu[4], nu[5] = 0, 0, 0, 0, 0, -0.1, 3
    return omega, nu, Slenderness(over_h, over_b)


def from_zero(ours, omega, nu, lengths, stiff):
    omega, nu, *lengths = np.repeat([omega, nu, *lengths], len(ANGLES), axis=1)
    angle = np.resize(ANGLES, len(nu))
    found = slender_capacity(ours, omega, nu, Slenderness(*lengths), angle, stiff)
    return [each.reshape(-1, len(ANGLES)) for each in found]


@pytest.mark.parametrize("stiff", [False, True])
@pytest.mark.parametrize(
    ("layout", "fck"), [("rect-2x2", 30), ("rect-3x6", 70), ("box-0.3-4x4", 30), ("hexagon-6", 90)]
)
def test_both_ways_agree_and_few_are_left_to_the_search(layout, fck, stiff, monkeypatch):
    ours, columns, searched = section(layout, 0.1, 0.12, fck), population(), []

    def counted(*arguments):
        searched.append(len(arguments[1]))
        return slender_capacity(*arguments)

    monkeypatch.setattr(module, "slender_capacity", counted)
    found = slender_rosettes(ours, *columns, ANGLES, stiff)
    mu1, states = from_zero(ours, *columns, stiff)
    assert found.mu1 == pytest.approx(mu1, abs=2e-4, nan_ok=True)
    assert set(states.flat) == {BEYOND_SECTION, RUPTURE, INSTABILITY, BUCKLED}
    # Where both limit states come within the tolerance of each other, either may be named.
    assert (found.limit_state == states).mean() > 0.98
    assert sum(searched) < 0.11 * mu1.size


@pytest.mark.parametrize("steel", ["CA-25", "CA-50"])
def test_at_the_tips_of_the_envelope(steel):
    ours, omega = section(steel=steel), np.repeat([0.0, 0.3], 6)
    nu = squash_load(ours, omega) * np.tile([1, 1 - 1e-9, 1 - 1e-5, 0.995, 1e-3, 1e-7], 2)
    lengths = Slenderness(np.full(12, 20.0), np.full(12, 25.0))
    found = slender_rosettes(ours, omega, nu, lengths, ANGLES, True)
    assert found.mu1 == pytest.approx(from_zero(ours, omega, nu, lengths, True)[0], abs=1e-4)


def test_a_value_beyond_the_sections_own_is_searched_for(monkeypatch):
    def too_high(section, deforming, factor, mesh, job, *room):
        job.load[:] = 2

    monkeypatch.setattr(module.rosette, "rosettes", too_high)
    assert np.nanmax(slender_rosettes(section(), *population(10), ANGLES, True).mu1) < 1


def test_a_column_does_not_depend_on_those_beside_it():
    omega, nu, lengths = population()
    together = slender_rosettes(section(), omega, nu, lengths, ANGLES, True)
    some = Slenderness(lengths.h[::-7], lengths.b[::-7])
    apart = slender_rosettes(section(), omega[::-7], nu[::-7], some, ANGLES, True)
    assert apart.mu1 == pytest.approx(together.mu1[::-7], abs=1e-6, nan_ok=True)


def test_what_is_not_settled_is_searched_for(monkeypatch):
    monkeypatch.setattr(module.rosette, "rosettes", lambda *arguments: None)
    found = slender_rosettes(section(), *population(10), ANGLES, True)
    mu1, states = from_zero(section(), *population(10), True)
    assert found.mu1 == pytest.approx(mu1, abs=1e-6, nan_ok=True)
    assert (found.limit_state == states).all()


@pytest.mark.parametrize(
    ("omega", "nu", "lengths", "angle"),
    [
        (0.6, 0.5, (30, 40), 60),
        (0.4, 0.3, (50, 140), 9),
        # The other plane's moment is slight, but it decides when the column buckles sideways.
        (0.6032, 0.472, (77.4, 142.4), 0.005),
    ],
)
def test_against_the_reference(omega, nu, lengths, angle):
    (member,) = members("rect-2x2", 0.1, 0.2, 30, omega, nu, stiff=False, cells=20)
    shares = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    planes = [Plane(length, (share,) * 3) for length, share in zip(lengths, shares, strict=True)]
    column = np.array([omega]), np.array([nu]), Slenderness(*np.array(lengths, float)[:, None])
    (found,) = slender_rosettes(section(), *column, ANGLES, False).mu1[0, angle == ANGLES]
    assert found == pytest.approx(member.load(planes, count=128)[0], abs=5e-4)
