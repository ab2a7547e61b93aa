"""The versions of the cube's format: what each holds, and how an older one is brought up to date.

A released entry never changes. A cube takes the oldest version that can hold it, so that older
releases still read it.
"""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from ..grids.family import Spec

if TYPE_CHECKING:
    import xarray as xr

FORMAT_VERSION = 3
"""The newest."""

_FORMAT_1 = {
    "columns": """
        method concrete steel layout d_ratio slenderness omega nu boundary below_squash
        curvature_nu fraction rho_bar mu1 mu limit_state nu_max theta_u domain boundary_nu
        boundary_mu mu_near_squash fits kappa curve_theta curve_mu
    """,
    "biaxial": """
        concrete steel layout d_ratio d_ratio_b omega nu angle rho_bar mu nu_max fits
    """,
    "strain-regions": """
        concrete steel layout d_ratio omega locus point rho_bar nu mu strain theta fits
    """,
    "hinges": """
        model device formula fc fy span_ratio stirrups device_ratio nu x_ratio specimen
        device_specimen rotation depth strain yield_curvature ultimate_curvature ductility length
        valid device_rotation device_depth device_strain device_yield_curvature
        device_ultimate_curvature device_ductility device_length device_valid formula_length
        formula_valid measured predicted device_measured device_predicted
    """,
    "serviceability": """
        stage bar d_ratio compression n_rho fck height inertia_ratio moment_ratio diameter
        envelope_ratio stress tie_stress tie_ratio specimen neutral_axis inertia stress_factor
        secant_modulus modular_ratio fctm cracking_moment equivalent_inertia wk_by_strength
        wk_by_ratio wk_valid spacing spacing_valid largest_width largest_width_valid
        measured_failure_moment measured_inertia measured_spacing measured_width
        predicted_failure_moment predicted_inertia predicted_spacing predicted_width predicted_wk
        predicted_wk_valid
    """,
    "torsion": """
        concrete c1 b h angle side_ratio model curve fc aspect rho comparison trace specimen point
        stage TRd2 VRd2 TRd3 TRd4 strut_factor least_stirrups least_bars alpha beta elastic
        cracked valid twist torque secant tangent measured predicted psi test_torque test_twist
        trace_torque trace_twist
    """,
}
_ADDED_IN_2 = {
    "columns": "moment_ratio trace trace_nu trace_mu1 trace_state",
    "biaxial": "slenderness slenderness_b mu1 limit_state nu_buckling",
}
NAMES = {1: {kind: frozenset(names.split()) for kind, names in _FORMAT_1.items()}}
NAMES[2] = {kind: old.union(_ADDED_IN_2.get(kind, "").split()) for kind, old in NAMES[1].items()}
"""For each released version and each kind, every dimension and variable that a cube may have."""

MIGRATIONS: dict[int, Callable[["xr.Dataset"], "xr.Dataset"]] = {}
"""From a version to the next, where that one renames, reshapes or redefines a result.

A version that only adds dimensions or variables needs none.
"""


def held(version: int, kind: str, names: Iterable[str]) -> list[str]:
    """Those of today's dimensions or variables that a cube of this version has."""
    known = NAMES.get(version, {}).get(kind)
    return [name for name in names if known is None or name in known]


def version_for(spec: Spec) -> int:
    names = {*spec.coordinates, *spec.variables}
    fitting = (number for number in sorted(NAMES) if names <= NAMES[number].get(spec.kind, set()))
    return next(fitting, FORMAT_VERSION)


def migrated(cube: "xr.Dataset") -> "xr.Dataset":
    """The cube in today's terms, still lazy. `format_version` goes on saying what is on disk."""
    result = cube
    for version in range(cube.attrs["format_version"], FORMAT_VERSION):
        if version in MIGRATIONS:
            result = MIGRATIONS[version](result)
    if result is not cube:
        result.attrs = {**cube.attrs, **result.attrs}
        result.set_close(cube.close)
    return result
