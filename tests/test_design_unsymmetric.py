"""What only a section that differs top to bottom asks of `design`."""

from types import SimpleNamespace

import numpy as np
from abacos import Column
from abacos.design.search.steel import _first_crossing
from abacos.sections.catalogue import FLIPPED
from catalogue_check import designed
from pytest import approx


def test_the_minimum_moments_need_the_same_steel_whichever_way_up_it_is():
    given = {"b": 50, "h": 60, "d_prime": 4, "fck": 30, "Nd": 4500, "le": 1400, "le_b": 300}
    given |= {"method": "nbr-secant", "bar_diameter": 20}
    layouts = ["unequal-2-4", "unequal-2-4" + FLIPPED]
    up, down = (designed([Column(**given, layout=layout)])[0] for layout in layouts)
    assert up.As > 1.2 * up.As_min
    assert up.As == approx(down.As, rel=1e-3)


def test_the_least_steel_is_found_where_more_of_it_fails_again():
    tried = []

    def usage(_, omega):
        tried.append(omega)
        return np.where((omega > 0.21) & (omega < 0.3) | (omega > 0.8), 0.01, 1.01)

    member = SimpleNamespace(sides=[SimpleNamespace(is_mirrored=False)])
    batch = SimpleNamespace(trials=[SimpleNamespace(member=member)], usage=usage)
    _, passing = _first_crossing(batch, np.zeros(1), np.ones(1), 1e-4)
    assert passing == approx([0.21], abs=2e-4)
    _, scan, *refined = tried
    assert np.concatenate(refined).min() > scan[scan < 0.21].max()
