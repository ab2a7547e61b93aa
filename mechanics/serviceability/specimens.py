"""Fourteen beams tested at the Instituto Tecnológico da Aeronáutica, in five series.

Telemaco van Langendonck, "Peças de concreto armado com aço Peristahl", Estrutura, 1963. The
table is in his units, and holds the means of each series; `column` gives it in ours.
"""

import numpy as np

from ...kernels.packed import Floats
from ...sections.materials import mean_tensile_strength
from . import elastic, langendonck, nbr

SERIES = ("C", "B", "A", "D", "E")
BAR_KINDS = ("plain", "peristahl", "peristahl", "peristahl", "peristahl")

_KGF = 0.0980665
"""MPa in one kgf/cm²."""

_TABLE = {
    # Chapter II and Quadro 5.2: cm, cm², kgf/cm² and tf·m.
    "b": (1, (15, 15, 20, 20, 20)),
    "h": (1, (24, 24, 50, 50, 50)),
    "d": (1, (20.5, 20.5, 43.6, 45.6, 45.5)),
    "steel_area": (1, (5.91, 2.28, 7.32, 7.60, 9.52)),
    "fy": (_KGF, (2990, 5440, 5350, 5600, 5340)),
    "fc": (_KGF, (124, 137, 158, 272, 290)),
    "failure_moment": (100 * _KGF, (2.93, 2.58, 17.7, 21.2, 25.3)),
    # Chapter VII and Quadro 7.1: tf/cm², tf·cm, mm, cm and mm.
    "steel_modulus": (1000 * _KGF, (2100, 2050, 2050, 2050, 2050)),
    "service_moment": (_KGF, (170, 150, 1050, 1260, 1500)),
    "diameter": (1, (15.9, 12.0, 21.6, 22.0, 24.6)),
    "spacing": (1, (10, 10, 13.5, 11, 9.5)),
    "width": (1, (0.050, 0.112, 0.198, 0.183, 0.199)),
    # Quadro 8.1: tf/cm² in the third loading, and the mean of the measured inertias in dm⁴.
    "concrete_modulus": (1000 * _KGF, (153, 153, 153, 233, 233)),
    "inertia": (1e4, (1.41, 0.785, 11.8, 10.65, 9.85)),
}


def column(name: str) -> Floats:
    """One quantity for every series, in cm, MPa and kN·m; diameters and widths in mm."""
    unit, values = _TABLE[name]
    return unit * np.array(values, float)


def _cracked(modular_ratio: elastic.Values) -> elastic.Response:
    """The source's text gives no compression steel, so none is counted."""
    b, h, d, area = map(column, ("b", "h", "d", "steel_area"))
    return elastic.cracked(elastic.Rectangle(modular_ratio * area / (b * d), 0.0, 0.0, h / d))


def cracked_inertia(modular_ratio: elastic.Values) -> Floats:
    """I_II in cm⁴."""
    return _cracked(modular_ratio).inertia * column("b") * column("d") ** 3


def service_stress() -> Floats:
    """The steel's stage II stress under the service moment, with n = 15."""
    factor = _cracked(nbr.CRACK_MODULAR_RATIO).steel_stress
    return 1000 * factor * column("service_moment") / (column("steel_area") * column("d"))


def tie_ratios() -> elastic.Values:
    return langendonck.tie_ratio(*map(column, ("steel_area", "b", "h", "d")))


def predictions() -> dict[str, elastic.Values]:
    """What each model gives for every series, from the measured materials."""
    b, h, d, area, diameter = map(column, ("b", "h", "d", "steel_area", "diameter"))
    bars = [langendonck.BARS[kind] for kind in BAR_KINDS]
    stress, omega = service_stress(), tie_ratios()
    widths = [
        langendonck.stabilised_width(bar, *case)
        for bar, case in zip(bars, np.array([stress, diameter, omega]).T, strict=True)
    ]
    # The code has no η₁ for Peristahl, which stood in for today's CA-50.
    eta1 = np.array([nbr.BOND["CA-25" if kind == "plain" else "CA-50"] for kind in BAR_KINDS])
    envelope = b * (h - d + nbr.ENVELOPE_REACH * diameter / 10)
    fctm = mean_tensile_strength(column("fc"))
    return {
        "failure_moment": langendonck.failure_moment(area, column("fy"), column("fc"), b, d),
        "inertia": cracked_inertia(column("steel_modulus") / column("concrete_modulus")),
        "spacing": langendonck.mean_spacing(diameter, omega, np.array([bar.eta for bar in bars])),
        "width": np.array(widths),
        "wk": nbr.characteristic_width(stress, diameter, eta1, fctm, area / envelope),
    }
