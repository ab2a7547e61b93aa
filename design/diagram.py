"""The curves on which a calculation sheet shows its column. All is over fcd."""

from typing import NamedTuple

import numpy as np

from ..kernels.packed import Floats
from ..mechanics.biaxial.capacity import biaxial_capacity
from ..mechanics.columns.axial_limit import axial_limit
from ..mechanics.columns.first_order import first_order
from ..mechanics.columns.loaded import load, squash_load
from .biaxial import BiaxialBatch
from .task import Task
from .uniaxial import UniaxialBatch


class Diagram(NamedTuple):
    """The check that governs: the ends, at λ = 0, or the middle."""

    slenderness: float
    point: tuple[float, float]
    """(μ₁, ν)"""
    curves: dict[float, tuple[Floats, Floats]]
    """(μ₁, ν) for the column's own ω and a few round ones."""
    kappa: float | None
    """At mid-height, where the method has one that depends on the steel."""


def diagram(task: Task, omega: float) -> Diagram:
    batch = UniaxialBatch(task.member.section, [task])
    own, checks, kappa = np.array([omega]), [], None
    for section, (end,), (middle,) in zip(batch.senses, batch.ends, batch.middles, strict=True):
        both = ((0.0, task.nu, end), (batch.slenderness[0], batch.middle_nu[0], middle))
        for slenderness, nu, mu1 in both[: 1 + (middle > 0)]:
            positions = load(section, own, np.array([nu]))
            capacity = first_order(batch.method, positions, np.array([slenderness])).mu1[0, 0]
            checks.append((capacity / mu1 if capacity > 0 else 0, slenderness, nu, mu1, section))
    _, slenderness, nu, mu1, section = min(checks, key=lambda check: check[0])
    if batch.method.uses_secant:
        kappa = min(p.secant.kappa[0] for p in load(section, own, batch.middle_nu))

    step = 0.2 if omega < 0.9 else 0.5
    others = [
        w for w in np.round(step * np.arange(omega // step + 3), 1) if abs(w - omega) > step / 4
    ]
    omegas, lambdas = np.array([omega, *others]), np.array([slenderness])
    ends = np.minimum(
        axial_limit(batch.method, section, omegas, lambdas)[0], squash_load(section, omegas)
    )
    loads = np.outer(ends, np.linspace(0, 1, 120))
    positions = load(section, np.repeat(omegas, 120), loads.ravel())
    moments = first_order(batch.method, positions, lambdas).mu1.reshape(loads.shape)
    curves = dict(zip(omegas.tolist(), zip(moments, loads, strict=True), strict=True))
    return Diagram(float(slenderness), (float(mu1), float(nu)), curves, kappa)


class Envelope(NamedTuple):
    """Moments (M_b, M_h) in kN·m, as rows."""

    curves: dict[float, Floats]
    """The capacity under each axial force in kN: the ends', and the middle's if it differs."""
    ends: Floats
    middles: Floats


def envelope(task: Task, omega: float) -> Envelope:
    batch, own = BiaxialBatch(task.member.section, [task]), np.array([omega])
    units = np.array([direction.unit[0] for direction in batch.directions])
    ends, middles = (
        (points[..., 0].T * units)[:, ::-1] for points in batch.points(np.zeros(1, int), own)
    )
    angles, curves = np.linspace(0, 360, 241), {}
    directions = np.column_stack([np.sin(np.radians(angles)), np.cos(np.radians(angles))])
    for factor in {1.0, float(batch.factor[0])}:
        (mu,) = biaxial_capacity(task.member.section, own, factor * batch.nu, angles[None])
        curves[factor * task.force] = mu[:, None] * directions * units[::-1]
    return Envelope(curves, ends, middles)
