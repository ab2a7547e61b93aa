"""All that a catalogue holds of one section in one concrete."""

from typing import Any

import numpy as np

from ...design.catalogue.ladder import caged, ladder_of
from ...design.catalogue.limits import limits_of
from ...design.catalogue.sizes import Materials, Size, bare_member, longest_without_creep
from ...kernels.packed import Floats


def page_values(
    size: Size, materials: Materials, strongest: Materials, diameters: Floats, lengths: Floats
) -> dict[str, Any]:
    """By the cube's names, with only the cages and the readings that there are."""
    turning = longest_without_creep(bare_member(size, materials))
    # The method changes there, and a shorter column may then carry less than a longer one.
    readings = np.union1d(lengths, [turning] if turning < lengths[-1] else [])
    found: dict[str, Any] = {"creep_le": turning, "reading_le": readings}
    cages = [caged(size, materials, r) for r in ladder_of(size, strongest, diameters.tolist())]
    if not cages:
        return found
    limits, stored = limits_of(cages, readings.tolist()), np.isin(readings, lengths)
    return found | {
        "M1d_max": limits.moment[:, stored],
        "Nd_max": limits.force[:, stored],
        "bar_layout": [each.rung.layout for each in cages],
        "bar_diameter": [each.rung.bar_diameter for each in cages],
        "As_bars": [each.cage.bars.area for each in cages],
        "d_prime": [each.cage.covers.h for each in cages],
        "stirrup_diameter": [each.rung.stirrup_diameter for each in cages],
        "ties": [each.cage.stirrups.ties for each in cages],
        "stirrup_spacing": [each.cage.stirrups.spacing for each in cages],
        "weight": [each.weight for each in cages],
        "lap": [each.lap(is_pulled=True) for each in cages],
        "lap_compressed": [each.lap(is_pulled=False) for each in cages],
        "fire_resistance": [[each.fire_resistance(le) for le in lengths] for each in cages],
        "Vd_max": min(each.concrete_shear for each in cages),
        "reading_Nd": limits.force,
        "reading_M1d": limits.safe_moment,
        "corner_sum": limits.corner_sum,
    }
