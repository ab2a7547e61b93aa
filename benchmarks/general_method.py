"""The `general` method beside a pinned column of fibre elements in OpenSeesPy.

The column takes its axial force, then equal end moments, up to their peak or to the failure
strains at mid-height. The exit status is 1 if any μ₁ differs by more than 1%.
"""

import math
import sys
from typing import NamedTuple

import measure  # noqa: F401  (puts the tests' modules on the path)
import numpy as np
import openseespy.opensees as ops
from peers import Case, opensees_axial_force, opensees_section

# isort: split
import cases
import reference
from abacos.mechanics.columns.first_order import first_order_at
from abacos.mechanics.columns.methods import find_method

BOUND = 0.01
D_RATIO = 0.1
ELEMENTS, FIBRES, CHORDS = 64, 80, 80
THETA_STEP = 0.01  # roughly, at mid-height; small, as a peak at the steel's yield is a corner


class Column(NamedTuple):
    layout: str
    fck: int
    omega: float
    nu: float
    slenderness: float


class Limit(NamedTuple):
    mu1: float
    state: str


COLUMNS = [
    Column("rect-2x2", 30, 0.5, 0.6, 30),
    Column("rect-2x2", 30, 0.5, 0.4, 90),
    Column("rect-2x2", 30, 1.0, 0.2, 200),
    Column("rect-9x9", 30, 1.0, 1.3, 35),
    Column("rect-9x9", 30, 0.8, 0.3, 140),
    Column("circle-6", 30, 0.8, 0.5, 40),
    Column("circle-6", 30, 0.6, 0.3, 120),
    Column("rect-2x2", 70, 0.6, 0.5, 40),
    Column("rect-9x9", 70, 0.6, 0.25, 110),
]


def build(case: Case, length: float) -> None:
    """The column along x under its axial force, with unit end moments ready to grow."""
    opensees_section(case, FIBRES, elastic=True, chords=CHORDS)
    for node in range(ELEMENTS + 1):
        ops.node(node, length * node / ELEMENTS, 0.0)
    ops.fix(0, 1, 1, 0)
    ops.fix(ELEMENTS, 0, 1, 0)
    # Small rotations and no loss of length, as in the method's own equation.
    ops.geomTransf("PDelta", 1)
    # Lobatto's points include the ends, so one section lies at mid-height.
    ops.beamIntegration("Lobatto", 1, 1, 3)
    for node in range(ELEMENTS):
        ops.element("forceBeamColumn", node + 1, node, node + 1, 1, 1)
    opensees_axial_force(ELEMENTS, case.nu, tolerance=1e-8)
    # The load factor is then μ₁. These moments compress the top.
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(0, 0.0, 0.0, -1.0)
    ops.load(ELEMENTS, 0.0, 0.0, 1.0)


def strain_ratio(case: Case) -> float:
    """The strain at mid-height over its limit, at the nearest of pivots A, B and C."""
    stretch, curvature = ops.eleResponse(ELEMENTS // 2, "section", 3, "deformation")
    centre, theta = -1000 * stretch, 1000 * curvature
    return max(
        -(centre + theta * min(case.bar_levels)) / reference.BAR_LIMIT,
        (centre + theta / 2) / case.eps_cu,
        (centre + theta * (case.eps_c2 / case.eps_cu - 0.5)) / case.eps_c2,
    )


def opensees_limit(case: Case, length: float) -> Limit:
    """Push the deflection at mid-height, which keeps growing past the peak of the moment."""
    build(case, length)
    ops.integrator("DisplacementControl", ELEMENTS // 2, 2, -THETA_STEP * length**2 / 1e4)
    peak, last_ratio = 0.0, strain_ratio(case)
    while True:
        if ops.analyze(1):
            raise RuntimeError(f"OpenSees did not converge past μ₁ = {peak:.6f}")
        mu1, ratio = ops.getTime(), strain_ratio(case)
        if mu1 < peak:
            return Limit(peak, "instability")
        if ratio >= 1:
            return Limit(float(np.interp(1, [last_ratio, ratio], [peak, mu1])), "rupture")
        peak, last_ratio = mu1, ratio


def peer(column: Column) -> Limit:
    """The lower limit of the positions of the bars, from the tests' own geometry and laws."""
    shape = "circle" if column.layout.startswith("circle") else "rect"
    laws = (*reference.concrete(column.fck), reference.steel("CA-50").eps_yd)
    # No θu is given: the column finds its own failure.
    loads = (column.omega, column.nu, math.nan)
    return min(
        opensees_limit(
            Case(shape, geometry.bar_y.tolist(), geometry.bar_share.tolist(), *laws, *loads),
            column.slenderness * math.sqrt(geometry.gyration2),
        )
        for geometry in cases.geometries(column.layout, D_RATIO)
    )


def ours(column: Column) -> float:
    section = cases.section(column.layout, D_RATIO, f"C{column.fck}")
    omega, nu = np.array([column.omega]), np.array([column.nu])
    return float(first_order_at(find_method("general"), section, omega, nu, column.slenderness)[0])


def main() -> int:
    print("layout    fck     ω     ν    λ    abacos  OpenSeesPy  difference  limit")
    agree = True
    for column in COLUMNS:
        mu1, limit = ours(column), peer(column)
        difference = mu1 / limit.mu1 - 1
        agree &= abs(difference) <= BOUND
        inputs = "{:9} C{} {:5.2f} {:5.2f} {:4.0f}".format(*column)
        print(f"{inputs} {mu1:9.6f} {limit.mu1:11.6f} {difference:+11.3%}  {limit.state}")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
