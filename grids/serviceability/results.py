"""The variables of the cube, in groups that share their dimensions and one calculation."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...mechanics.serviceability import elastic, langendonck, nbr, specimens
from ...sections.materials import STEEL_MODULUS, STEELS, mean_tensile_strength
from ..family import Variable
from .grid import ServiceabilityGrid

Array = np.ndarray
Results = Mapping[str, ArrayLike]
_FLAG = "flag"


class Group(NamedTuple):
    """`compute` takes the grid and the values along `dims`, shaped to broadcast."""

    dims: tuple[str, ...]
    compute: Callable[..., Results]
    meanings: Mapping[str, tuple[str, str]]
    """Each variable's long name and units."""

    def variables(self) -> dict[str, Variable]:
        return {
            name: Variable(self.dims, meaning, flags=("out_of_range", "valid"))
            if units == _FLAG
            else Variable(self.dims, meaning, units)
            for name, (meaning, units) in self.meanings.items()
        }


def _sections(_: object, stage: Array, d_ratio: Array, compression: Array, n_rho: Array) -> Results:
    section = elastic.Rectangle(n_rho, compression, d_ratio / (1 - d_ratio), 1 / (1 - d_ratio))
    axis, inertia, steel_stress = (
        np.where(stage == "I", *pair)
        for pair in zip(elastic.uncracked(section), elastic.cracked(section), strict=True)
    )
    inertia = inertia / elastic.gross_inertia(section)
    return {"neutral_axis": axis, "inertia": inertia, "stress_factor": steel_stress}


def _concretes(_: object, fck: Array) -> Results:
    modulus = nbr.secant_modulus(fck)
    return {
        "secant_modulus": modulus,
        "modular_ratio": STEEL_MODULUS / modulus,
        "fctm": mean_tensile_strength(fck),
    }


def _cracking(_: object, fck: Array, height: Array) -> Results:
    return {"cracking_moment": nbr.cracking_moment(100, height, mean_tensile_strength(fck))}


def _branson(_: object, inertia_ratio: Array, moment_ratio: Array) -> Results:
    return {"equivalent_inertia": nbr.branson_inertia(inertia_ratio, moment_ratio)}


def _by_strength(grid: ServiceabilityGrid, diameter: Array, fck: Array, stress: Array) -> Results:
    fctm = mean_tensile_strength(fck)
    return {"wk_by_strength": nbr.width_by_strength(stress, diameter, nbr.BOND[grid.steel], fctm)}


def _by_ratio(grid: ServiceabilityGrid, diameter: Array, ratio: Array, stress: Array) -> Results:
    return {"wk_by_ratio": nbr.width_by_ratio(stress, diameter, nbr.BOND[grid.steel], ratio)}


def _elastic_steel(grid: ServiceabilityGrid, stress: Array) -> Results:
    return {"wk_valid": stress <= STEELS[grid.steel].fyk}


def _bar(names: Array) -> langendonck.Bar:
    """A block holds one kind of bar."""
    return langendonck.BARS[names.item()]


def _spacing(_: object, bar: Array, diameter: Array, omega: Array) -> Results:
    return {
        "spacing": langendonck.mean_spacing(diameter, omega, _bar(bar).eta),
        "spacing_valid": langendonck.in_tie_range(omega),
    }


def _width(
    grid: ServiceabilityGrid, bar: Array, diameter: Array, stress: Array, omega: Array
) -> Results:
    mean = langendonck.stabilised_width(_bar(bar), stress, diameter, omega)
    stabilised = stress >= langendonck.stabilising_stress(omega, grid.tensile_strength)
    valid = langendonck.in_tie_range(omega) & stabilised & (stress <= _bar(bar).fyk)
    return {"largest_width": langendonck.LARGEST_OVER_MEAN * mean, "largest_width_valid": valid}


_MEASURED = {
    "failure_moment": ("moment at failure", "kN m"),
    "inertia": ("cracked inertia", "cm4"),
    "spacing": ("mean crack spacing", "cm"),
    "width": ("mean crack width", "mm"),
}


def _laboratory(_: object, names: Array) -> Results:
    results = {
        **{f"measured_{name}": specimens.column(name) for name in _MEASURED},
        **{f"predicted_{name}": values for name, values in specimens.predictions().items()},
        "predicted_wk_valid": specimens.column("fc") >= nbr.FCK_RANGE[0],
    }
    rows = [specimens.SERIES.index(name) for name in names]
    return {name: np.take(values, rows) for name, values in results.items()}


GROUPS = (
    Group(
        ("stage", "d_ratio", "compression", "n_rho"),
        _sections,
        {
            "neutral_axis": ("x/d", "1"),
            "inertia": ("I/Ic, with Ic = b*h^3/12", "1"),
            "stress_factor": ("sigma_s*As*d/M", "1"),
        },
    ),
    Group(
        ("fck",),
        _concretes,
        {
            "secant_modulus": ("Ecs", "MPa"),
            "modular_ratio": ("Es/Ecs", "1"),
            "fctm": ("mean tensile strength", "MPa"),
        },
    ),
    Group(("fck", "height"), _cracking, {"cracking_moment": ("Mr/b, with fctm", "kN m/m")}),
    Group(("inertia_ratio", "moment_ratio"), _branson, {"equivalent_inertia": ("Ieq/Ic", "1")}),
    Group(
        ("diameter", "fck", "stress"),
        _by_strength,
        {"wk_by_strength": ("first expression of wk; the smaller of the two governs", "mm")},
    ),
    Group(
        ("diameter", "envelope_ratio", "stress"),
        _by_ratio,
        {"wk_by_ratio": ("second expression of wk; the smaller of the two governs", "mm")},
    ),
    Group(("stress",), _elastic_steel, {"wk_valid": ("the steel is elastic", _FLAG)}),
    Group(
        ("bar", "diameter", "tie_ratio"),
        _spacing,
        {
            "spacing": ("mean spacing of stabilised cracks, Langendonck", "cm"),
            "spacing_valid": ("the tie ratio is in range", _FLAG),
        },
    ),
    Group(
        ("bar", "diameter", "tie_stress", "tie_ratio"),
        _width,
        {
            "largest_width": ("1.5 times the mean width of stabilised cracks, Langendonck", "mm"),
            "largest_width_valid": ("tie ratio in range, cracks stabilised, steel elastic", _FLAG),
        },
    ),
    Group(
        ("specimen",),
        _laboratory,
        {
            **{
                f"{source}_{name}": (f"{source} {meaning}", units)
                for source in ("measured", "predicted")
                for name, (meaning, units) in _MEASURED.items()
            },
            "predicted_wk": ("characteristic crack width by NBR 6118", "mm"),
            "predicted_wk_valid": ("the concrete is within the code's range", _FLAG),
        },
    ),
)
