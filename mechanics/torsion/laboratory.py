"""The models applied to the tested beams, with measured strengths and no partial factors."""

import numpy as np

from ...sections.materials import initial_modulus
from . import curve, design, stiffness
from .curve import EXPONENTS, Landmarks
from .design import Values
from .specimens import COVER, DEPTH, EIGHTH_INCH, SPECIMENS, WIDTH, Specimen
from .stiffness import Beam

COMPARISONS = (
    "nbr-strength",
    "cracking-torque",
    "ultimate-torque",
    "ultimate-twist",
    "saint-venant",
    "lampert",
    "hsu",
    "tavio-teng-yield",
    "cavalcanti-yield",
)
POINTS = ("cracking", "yield", "ultimate")
TRACES = ("predicted", "tavio-teng", "cavalcanti")


def _beam(test: Specimen) -> Beam:
    stirrup, bar = test.stirrup * EIGHTH_INCH, test.bar * EIGHTH_INCH
    covers = COVER + stirrup + bar / 2, COVER + stirrup / 2
    with np.errstate(invalid="ignore"):
        modulus = np.vectorize(initial_modulus)(test.fc)
    steel = test.rho_l / 100, test.rho_t / 100, test.fy_l, test.fy_t
    return Beam(WIDTH, DEPTH, *covers, test.fc, modulus, *steel)


def _code_strength(beam: Beam) -> Values:
    """The least of TRd2, TRd3 and TRd4, at the best angle that the code allows."""
    tube = design.equivalent_tube(beam.b, beam.h, beam.c1)
    angle = np.linspace(*design.ANGLES, 1501).reshape(-1, *[1] * beam.fc.ndim)
    leg = 100 * beam.rho_t * beam.area / beam.hoop.perimeter
    limits = (
        design.strut_torque(tube, design.strut_stress(beam.fc, beam.fc), angle),
        design.stirrup_torque(tube, beam.fy_t, angle) * leg,
        design.bar_torque(tube, beam.fy_l, angle) * beam.rho_l * beam.area,
    )
    return np.min(limits, axis=0).max(axis=0)


def _pick(name: Values, names: tuple[str, ...], values: list[Values]) -> Values:
    return np.select([name == each for each in names], values, np.nan)


def results(
    specimen: Values, comparison: Values, point: Values, trace: Values, stage: Values
) -> dict[str, Values]:
    """The cube's laboratory variables, for arrays of names and stages that broadcast."""
    columns = np.array([SPECIMENS[name] for name in specimen.ravel()]).T
    test = Specimen(*(column.reshape(specimen.shape) for column in columns))
    beam = _beam(test)
    first, yielding, last = test.twist_cr / 1000, test.twist_y / 1000, test.twist_u / 1000
    seen, foreseen = Landmarks(test.Tcr, test.Tu, first, first, last), stiffness.landmarks(beam)
    pairs = [
        (test.Tu, _code_strength(beam)),
        (test.Tcr, foreseen.Tcr),
        (test.Tu, foreseen.Tu),
        (last, foreseen.twist_u),
        (test.Tcr / first, stiffness.saint_venant(beam)),
        (test.Ty / yielding, stiffness.lampert(beam)),
        ((test.Tu - test.Tcr) / (last - first), stiffness.hsu(beam)),
        # ψ stays 1 here: fitted, it would hand the measured Ty back.
        *((test.Ty, curve.torque(seen, yielding, power)) for power in EXPONENTS.values()),
    ]
    psi = curve.fitted_psi(seen, test.Ty, yielding)
    marks = Landmarks(
        *(np.where(trace == "predicted", *both) for both in zip(foreseen, seen, strict=True))
    )
    hers, twist = trace == "cavalcanti", curve.twist_at_stage(marks, stage)
    power = np.where(hers, EXPONENTS["cavalcanti"], EXPONENTS["tavio-teng"])
    return {
        "measured": _pick(comparison, COMPARISONS, [pair[0] for pair in pairs]),
        "predicted": _pick(comparison, COMPARISONS, [pair[1] for pair in pairs]),
        "psi": psi,
        "test_torque": _pick(point, POINTS, [test.Tcr, test.Ty, test.Tu]),
        "test_twist": _pick(point, POINTS, [first, yielding, last]),
        "trace_twist": twist,
        "trace_torque": curve.torque(marks, twist, power, np.where(hers, psi, 1)),
    }
