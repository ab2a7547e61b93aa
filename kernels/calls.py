"""Array-in, array-out wrappers that lay cases out for the compiled entries."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import column, sweeps, unequal_ends
from .curve import NODE_ROWS
from .lanes import WIDTH
from .packed import Floats, Packed


class ConvergenceError(ArithmeticError):
    """A solver found no equilibrium. The message names the case; no number is given for it."""


def case_table(*rows: ArrayLike) -> tuple[Floats, tuple[int, ...], int]:
    """Broadcast the rows into a table padded with its last case. Also their shape and size."""
    joint = np.broadcast(*rows)
    size = joint.size
    table = np.empty((len(rows), -(-size // WIDTH) * WIDTH))
    for line, row in zip(table, rows, strict=True):
        line[:size].reshape(joint.shape)[...] = row
    table[:, size:] = table[:, size - 1 : size]
    return table, joint.shape, size


def require_converged(failed: int, cases: Floats) -> None:
    """`failed` is a column of a table of cases that starts with ω and ν, or −1."""
    if failed >= 0:
        omega, nu = cases[:2, failed]
        raise ConvergenceError(f"no convergence at omega={omega:.10g}, nu={nu:.10g} (over fcd)")


def run(entry: Callable[..., int], section: tuple, outputs: int, *rows: ArrayLike) -> Floats:
    """Call an entry whose cases start with ω and ν; the result has one more, leading, axis."""
    cases, shape, size = case_table(*rows)
    results = np.empty((outputs, cases.shape[1]))
    require_converged(entry(section, cases, results), cases)
    return results[:, :size].reshape(outputs, *shape)


class Failure(NamedTuple):
    """The rows of `sweeps.failure`."""

    mu: Floats
    theta: Floats
    strain: Floats
    least_theta: Floats
    least_mu: Floats
    squash: Floats


class ForceRows(NamedTuple):
    """The rows of `sweeps.forces`."""

    nu: Floats
    mu: Floats
    slope: Floats
    axial: Floats
    coupling: Floats


class Bent(NamedTuple):
    """The rows of `sweeps.bend`."""

    mu: Floats
    theta: Floats
    strain: Floats
    slope: Floats


def failure(section: Packed, omega: ArrayLike, nu: ArrayLike) -> Failure:
    """The failure plane at each ν."""
    return Failure(*run(sweeps.failure, section, 6, omega, nu))


def forces(section: Packed, omega: ArrayLike, strain: ArrayLike, theta: ArrayLike) -> ForceRows:
    """The forces of each plane of strain, for θ ≥ 0."""
    return ForceRows(*run(sweeps.forces, section, 5, omega, strain, theta))


def tangent_load(section: Packed, omega: ArrayLike, line: ArrayLike) -> Floats:
    """The ν at which the straight section's dμ/dθ falls to ν·line."""
    return run(sweeps.tangent_load, section, 1, omega, line)[0]


def bend(
    section: Packed, omega: ArrayLike, nu: ArrayLike, theta: ArrayLike, mu: ArrayLike = np.inf
) -> Bent:
    """The state at constant ν where the curvature reaches θ, or sooner the moment μ."""
    return Bent(*run(sweeps.bend, section, 4, omega, nu, mu, theta))


def _most_nodes(section: Packed) -> int:
    """Each layer can yield and unload in both senses, and each kink takes a few steps."""
    return 1000 + 48 * len(section.parts)


class Curves(NamedTuple):
    """The rows of the cases of `column.columns`, each a moment–curvature curve to walk."""

    omega: ArrayLike
    nu: ArrayLike
    first_theta: ArrayLike
    last_theta: ArrayLike
    last_mu: ArrayLike
    length_factor: ArrayLike


def columns(
    section: Packed,
    method: int,
    curves: Curves,
    places: NDArray[np.int64],
    lengths: Floats,
    results: column.Capacity,
) -> None:
    """Fill `results` at [length, places[case]], for ascending le/h above 0."""
    cases, _, _ = case_table(*curves)
    room = column.CurveRoom(
        nodes=np.empty((NODE_ROWS * _most_nodes(section), WIDTH)),
        best=np.empty((len(lengths), WIDTH)),
        at_end=np.empty((len(lengths), WIDTH)),
    )
    sizes = column.SortedLengths(np.array(lengths), lengths * lengths)
    require_converged(column.columns(section, method, cases, places, sizes, room, results), cases)


def end_capacities(
    section: Packed, curves: Curves, lengths: Floats, ratios: Floats
) -> column.Capacity:
    """Under unequal end moments. `lengths`, `ratios` and the results are [column, curve]."""
    cases, _, size = case_table(curves.omega, curves.nu, curves.last_theta, curves.last_mu)
    padded = np.minimum(np.arange(cases.shape[1]), size - 1)
    given = (np.ascontiguousarray(table[:, padded], float) for table in (lengths, ratios))
    ends = unequal_ends.Ends(*given, *np.empty((2, len(lengths), len(padded))))
    room = np.zeros((3, NODE_ROWS * _most_nodes(section), WIDTH))
    unequal_ends.unequal_ends(section, cases, ends, room)
    return column.Capacity(ends.mu1[:, :size], ends.limit_state[:, :size].astype(np.int8))
