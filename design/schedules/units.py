"""The units that a schedule may state, and sizes that look as if it left one out."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

from ...sections.errors import InputError

_G = 9.80665
_LENGTH = {"cm": 1.0, "m": 100.0, "mm": 0.1}
_FORCE = {"kN": 1.0, "N": 1e-3, "MN": 1e3, "tf": _G, "kgf": _G / 1000}
_MOMENT = {f"{f}·{d}": _FORCE[f] * _LENGTH[d] / 100 for f in _FORCE for d in ("m", "cm", "mm")}
_STRESS = {"MPa": 1.0, "N/mm²": 1.0, "kN/cm²": 10.0, "kgf/cm²": _G / 100, "kPa": 1e-3, "GPa": 1e3}
_AREA = {"cm²": 1.0, "mm²": 0.01, "m²": 1e4}
UNITS = {
    **dict.fromkeys(("b", "h", "d_prime", "d_prime_b", "cover", "le", "le_b"), _LENGTH),
    **dict.fromkeys(("Nd", "Nsg"), _FORCE),
    **dict.fromkeys(("Ma", "Mb", "Msg", "Ma_b", "Mb_b", "Msg_b", "Mc", "Mc_b"), _MOMENT),
    "fck": _STRESS,
    "Es": {"GPa": 1.0, "MPa": 1e-3, "kN/cm²": 0.01},
    "As_provided": _AREA,
}
"""For each field, what its units are multiplied by. The first is ours."""


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·⋅.*×x^_()\[\]-]", "", unicodedata.normalize("NFKC", unit).lower())


@lru_cache(maxsize=1024)
def factor(field: str, unit: str) -> float | None:
    """What a value in `unit` is multiplied by; None if that is no unit of the field."""
    if not _spelling(unit):
        return 1.0
    known = UNITS.get(field, {})
    return next((known[name] for name in known if _spelling(name) == _spelling(unit)), None)


def unknown_unit(field: str, unit: str) -> InputError:
    known = ", ".join(UNITS.get(field, ())) or "no unit"
    return InputError(f"{field} cannot be in {unit.strip()[:30]!r}; it takes {known}")


_USUAL = {"b": (3, 400), "h": (3, 400), "d_prime": (1, 14.99), "le": (30, 1999), "le_b": (30, 1999)}
"""In cm. Outside these, a value with no unit is more likely in metres or millimetres."""


def require_likely_units(values: Mapping[str, Any], stated: Collection[str]) -> None:
    """Refuse a length with no stated unit that does not look like centimetres."""
    sides = [name for name in ("b", "h") if name in values]
    all_large = min(values[name] for name in sides) >= 140 if sides else False
    for name, (low, high) in _USUAL.items():
        value = values.get(name, 0)
        if (
            name not in stated
            and value > 0
            and (not low <= value <= high or (all_large and name in sides))
        ):
            unit = "m" if value < low else "mm"
            raise InputError(
                f"{name} = {value:g} looks like {unit}, and lengths are in cm; state its unit, "
                f"in the header as '{name} ({unit})' or '{name} (cm)', or after the value"
            )


def require_one_system(values: Mapping[str, Any], stated: Mapping[str, str]) -> None:
    """Beside a force in tf or kgf, a load with no unit is more likely in those than in kN."""
    loads = [
        name for name, known in UNITS.items() if known in (_FORCE, _MOMENT) and values.get(name)
    ]
    other = next((stated[name] for name in loads if "f" in stated.get(name, "").lower()), None)
    if other and (bare := [name for name in loads if name not in stated]):
        raise InputError(f"one load is in {other}, so state the unit of {', '.join(bare)} too")
