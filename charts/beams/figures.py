"""The beam tables' figures as they are printed, each rounded to the safe side."""

import math
from typing import TYPE_CHECKING

import numpy as np

from ...base.phrases import Language

if TYPE_CHECKING:
    import xarray as xr

_DECIMALS = {
    "kc": 2,
    "kc_flange": 2,
    "ks": 4,
    "ks_couple": 4,
    "ks_compression": 4,
    "ks_flange": 4,
    "rho_min": 3,
    "block_share": 4,
    "block_stress": 3,
    "area": 2,
    "web_width": 1,
    "anchorage": 0,
    "lap": 0,
    "lap_compressed": 0,
}
_ROUNDED_DOWN = ("area", "block_stress")


def printed(values: "xr.DataArray") -> "xr.DataArray":
    unit, sign = 10.0 ** _DECIMALS[str(values.name)], -1 if values.name in _ROUNDED_DOWN else 1
    # A float32 is a hair off a round figure.
    rounded = sign * np.ceil(sign * values.values.astype(float) * unit - 1e-3) / unit
    return values.copy(data=rounded)


def cells(say: Language, values: "xr.DataArray") -> list[str]:
    decimals = _DECIMALS[str(values.name)]
    figures = np.ravel(printed(values).values).tolist()
    return [say.number(value, decimals) if math.isfinite(value) else "–" for value in figures]
