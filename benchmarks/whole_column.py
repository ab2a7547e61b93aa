"""The coupled general method beside a 3D column of fibre elements in OpenSeesPy.

The exit status is 1 if a capacity differs by more than 1%. `exact_column.py` times the two.
"""

import math
import sys
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops
from abacos import Exact

BOUND = 0.01
D_RATIO, D_RATIO_B = 0.1, 0.2
STEPS = 60
"""Of displacement, up to the one at which mid-height has a curvature θ of about 6."""


class Column(NamedTuple):
    omega: float
    nu: float
    slenderness: float
    slenderness_b: float
    angle: float


COLUMNS = [
    Column(0.6, 0.5, 60, 120, 10),
    Column(0.4, 0.3, 50, 140, 45),
    Column(1.0, 0.6, 100, 100, 45),
    Column(0.8, 0.4, 45, 90, 20),
    Column(0.5, 0.2, 75, 150, 70),
]


def build(column: Column, elements: int, fibres: int) -> tuple[float, float]:
    """A pinned column along x with h = Ac = fcd = 1, under its force. Returns its length and b."""
    length, b = column.slenderness / math.sqrt(12), column.slenderness / column.slenderness_b
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    # Tension is positive in OpenSees. The tiny shift starts Newton on the parabola.
    left, yielding = np.linspace(0, 1, 41), 500 / 1.15 / 210e3
    strain = [-1.0, *(0.002 * (left - 1) + 1e-12).tolist(), 1.0]
    stress = [-0.85, *(0.85 * (left**2 - 1)).tolist(), 0.0]
    ops.uniaxialMaterial("ElasticMultiLinear", 1, 0.0, "-strain", *strain, "-stress", *stress)
    strain, stress = [-1.0, -yielding, yielding, 1.0], [-1.0, -1.0, 1.0, 1.0]
    ops.uniaxialMaterial("ElasticMultiLinear", 2, 0.0, "-strain", *strain, "-stress", *stress)
    ops.section("Fiber", 1, "-GJ", 1e3)
    centres = (np.arange(fibres) + 0.5) / fibres - 0.5
    for y in centres.tolist():
        for z in centres.tolist():
            ops.fiber(y, z * b, 1 / fibres**2, 1)
    for y in (D_RATIO - 0.5, 0.5 - D_RATIO):
        for z in (D_RATIO_B - 0.5, 0.5 - D_RATIO_B):
            ops.fiber(y, z * b, column.omega / 4, 2)
    for node in range(elements + 1):
        ops.node(node, length * node / elements, 0.0, 0.0)
    ops.fix(0, 1, 1, 1, 1, 0, 0)
    ops.fix(elements, 0, 1, 1, 0, 0, 0)
    ops.geomTransf("PDelta", 1, 0.0, 0.0, 1.0)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    for node in range(elements):
        ops.element("forceBeamColumn", node + 1, node, node + 1, 1, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(elements, -column.nu, 0.0, 0.0, 0.0, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-7, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("OpenSees found no equilibrium under the axial force")
    return length, b


def opensees_capacity(column: Column, elements: int = 16, fibres: int = 16) -> float:
    """Push the deflection in the plane of b past the peak of the moments."""
    length, b = build(column, elements, fibres)
    about_z, about_y = (
        math.cos(math.radians(column.angle)),
        b * math.sin(math.radians(column.angle)),
    )
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(0, 0.0, 0.0, 0.0, 0.0, -about_y, about_z)
    ops.load(elements, 0.0, 0.0, 0.0, 0.0, about_y, -about_z)
    ops.integrator("DisplacementControl", elements // 2, 3, 6 / STEPS * length**2 / b / 1e4)
    peak = 0.0
    while not ops.analyze(1):
        if ops.getTime() < peak:
            return peak
        peak = ops.getTime()
    raise RuntimeError(f"OpenSees did not converge past μ₁ = {peak:.6f}")


def agreement() -> bool:
    exact, agree = Exact(d_ratio_b=D_RATIO_B), True
    print("    ω     ν    λ   λb  angle    abacos  OpenSeesPy  difference")
    for column in COLUMNS:
        ours = exact.mu1(d_ratio=D_RATIO, **column._asdict()).value
        theirs = opensees_capacity(column, elements=32, fibres=24)
        agree &= abs(ours / theirs - 1) <= BOUND
        inputs = "{:5.2f} {:5.2f} {:4.0f} {:4.0f} {:6.0f}".format(*column)
        print(f"{inputs} {ours:9.5f} {theirs:11.5f} {ours / theirs - 1:+11.2%}")
    return agree


if __name__ == "__main__":
    sys.exit(0 if agreement() else 1)
