"""Beams tested in pure torsion, as Cavalcanti (2005) reports them.

Sixteen are by Fang and Shiau (2004), from her Tabelas 4.1 and 4.3: 35 × 50 cm, with 2 cm of cover.
One is by Silva Filho (2005), from her section 4.3, which gives its results but not its steel.
"""

from math import nan
from typing import NamedTuple

WIDTH, DEPTH, COVER = 35.0, 50.0, 2.0
EIGHTH_INCH = 0.3175
"""The diameter in cm of a bar, over its US number."""


class Specimen(NamedTuple):
    """MPa, US bar numbers, ratios in %, kN·m, and twists in mrad/m. NaN was not reported."""

    fc: float
    stirrup: float
    fy_t: float
    bar: float
    fy_l: float
    rho_t: float
    rho_l: float
    Tcr: float
    Ty: float
    Tu: float
    twist_cr: float
    twist_y: float
    twist_u: float


SPECIMENS = {
    "H-06-06": Specimen(78.5, 3, 440, 5, 440, 0.6, 0.6, 70.6, 79.7, 92.0, 1.2, 11.6, 26.1),
    "H-06-12": Specimen(78.5, 3, 440, 4, 410, 0.6, 1.2, 75.0, 83.5, 115.1, 1.5, 12.8, 25.4),
    "H-12-12": Specimen(78.5, 3, 440, 4, 410, 1.2, 1.2, 77.1, 116.8, 155.3, 1.3, 17.5, 37.8),
    "H-12-16": Specimen(78.5, 3, 440, 6, 520, 1.2, 1.6, 79.3, 157.0, 196.0, 1.6, 21.0, 39.3),
    "H-20-20": Specimen(78.5, 4, 440, 6, 560, 2.0, 2.0, 76.0, nan, 239.0, 1.6, nan, 46.5),
    "H-07-10": Specimen(68.4, 3, 420, 6, 500, 0.7, 1.0, 70.5, 91.1, 126.7, 1.6, 13.2, 33.2),
    "H-14-10": Specimen(68.4, 4, 360, 6, 500, 1.4, 1.0, 61.8, 100.0, 135.2, 1.5, 21.0, 38.1),
    "H-07-16": Specimen(68.4, 3, 420, 6, 500, 0.7, 1.6, 65.3, 90.3, 144.5, 1.5, 14.3, 37.5),
    "N-06-06": Specimen(35.5, 3, 440, 5, 440, 0.6, 0.6, 43.2, 71.5, 79.7, 1.4, 35.1, 56.6),
    "N-06-12": Specimen(35.5, 3, 440, 4, 410, 0.6, 1.2, 51.8, 80.9, 95.2, 2.0, 23.2, 40.3),
    "N-12-12": Specimen(35.5, 3, 440, 4, 410, 1.2, 1.2, 49.3, 113.0, 116.8, 1.6, 40.0, 47.4),
    "N-12-16": Specimen(35.5, 3, 440, 6, 520, 1.2, 1.6, 57.1, 125.0, 138.0, 2.1, 30.6, 40.2),
    "N-20-20": Specimen(35.5, 4, 440, 6, 560, 2.0, 2.0, 55.0, nan, 158.0, 2.2, nan, 43.2),
    "N-07-10": Specimen(33.5, 3, 420, 6, 500, 0.7, 1.0, 41.6, 93.8, 111.7, 1.9, 30.0, 54.4),
    "N-14-10": Specimen(33.5, 4, 360, 6, 500, 1.4, 1.0, 41.8, 108.0, 125.0, 2.1, 38.2, 58.8),
    "N-07-16": Specimen(33.5, 3, 420, 6, 500, 0.7, 1.6, 40.0, 94.9, 117.3, 1.9, 31.5, 53.2),
    "VR 20×40": Specimen(nan, nan, nan, nan, nan, nan, nan, 14.7, 19.07, 21.57, 2.44, 26.53, 40.0),
}
