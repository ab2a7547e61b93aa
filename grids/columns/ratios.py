"""The variables of a block that has `moment_ratio`, as [method, ratio, slenderness, ω, ...]."""

import numpy as np

from ...kernels.packed import Floats
from ...mechanics.columns.axial_limit import axial_limit
from ...mechanics.columns.end_moments import Columns, grid_capacity, unequal_axial_limit
from ...mechanics.columns.method import Method
from ...mechanics.columns.tracing import trace
from ...mechanics.search import every
from .results import ColumnBlock


def capacities(block: ColumnBlock, ratios: Floats, nu: Floats) -> dict[str, np.ndarray]:
    axes = Columns(block.omega, nu * block.unit, block.slenderness, ratios)
    found = [grid_capacity(method, block.section, axes) for method in block.methods]
    return {
        "mu1": np.array([each.mu1 for each in found]) / block.unit,
        "limit_state": np.array([each.limit_state for each in found]),
    }


def curves(block: ColumnBlock, ratios: Floats, points: slice) -> dict[str, np.ndarray]:
    """Where each curve ends, and the points that draw it."""
    ratio, slenderness, omega = every(ratios, block.slenderness, block.omega)
    limits = np.array([_limits(block, method, ratios).ravel() for method in block.methods])
    traces = [
        trace(method, block.section, Columns(omega, ends, slenderness, ratio))
        for method, ends in zip(block.methods, limits, strict=True)
    ]
    return {
        "nu_max": limits / block.unit,
        "trace_nu": np.array([each.nu[:, points] for each in traces]) / block.unit,
        "trace_mu1": np.array([each.mu1[:, points] for each in traces]) / block.unit,
        "trace_state": np.array([each.limit_state[:, points] for each in traces]),
    }


def _limits(block: ColumnBlock, method: Method, ratios: Floats) -> Floats:
    columns = (method, block.section, block.omega, block.slenderness)
    constant = ratios == 1
    limits = np.empty((len(ratios), len(block.slenderness), len(block.omega)))
    if constant.any():
        limits[constant] = axial_limit(*columns)
    if not constant.all():
        limits[~constant] = unequal_axial_limit(*columns)
    return limits
