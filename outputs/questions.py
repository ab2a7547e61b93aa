"""The three questions that programs ask of a column, whichever source answers them."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..kernels import interpolation as codes
from ..kernels.packed import Floats
from ..mechanics.columns.methods import Method
from ..sections.errors import InputError

Statuses = NDArray[np.int8]
Found = tuple[Floats, Statuses]


class Status(IntEnum):
    """What to know of one answer. Only OK needs no further thought."""

    OK = codes.OK
    PAST_RANGE = codes.PAST_RANGE
    """The value is given, but the code does not permit the method at this λ."""
    ONE_SIDED = codes.ONE_SIDED
    """The section differs top to bottom, and fails here under too small a moment."""
    LEAST_IN_CUBE = codes.LEAST_IN_CUBE
    """The cube's lowest ω is enough, and a lower one may be."""
    BUCKLED = codes.BUCKLED
    """The column buckles under ν alone."""
    BEYOND_SECTION = codes.BEYOND_SECTION
    """The section cannot carry ν."""
    NO_OMEGA = codes.NO_OMEGA
    """No ω in range is enough."""
    OUTSIDE_CUBE = codes.OUTSIDE_CUBE
    """The point is outside the cube's axes."""
    AT_EDGE = codes.AT_EDGE
    """The edge of the capacity is too near for the cube to tell; ask `Exact`."""
    BARS_DO_NOT_FIT = codes.BARS_DO_NOT_FIT
    """At this d′/h, or a neighbouring one of the cube, the bars lie outside the concrete."""
    INVALID = codes.INVALID
    """An input is NaN, infinite or meaningless."""


class Answer(NamedTuple):
    """Values and their `Status` codes, shaped as the inputs broadcast; DataArrays if any is one."""

    value: Any
    status: Any


class Questions(ABC):
    """ν, μ₁ and ω are in `convention`. A negative μ₁ bends the section the other way.

    Under biaxial bending μ₁ is the resultant √(μ_h² + μ_b²), and `angle` replaces `slenderness`.
    """

    convention: str
    _method: Method | None
    """None under biaxial bending."""
    _symmetric: bool
    _omega_per_rho_bar: float
    _default_d_ratio: float | None = None
    _default_slenderness: float | None = None

    @abstractmethod
    def _capacity(self, points: Floats, sense: int) -> Found:
        """The rows of `points` are d′/h, λ, ν and ω. Sense 1 is the other sense of bending."""

    @abstractmethod
    def _least_omega(self, points: Floats) -> Found:
        """The rows of `points` are d′/h, λ, ν and μ₁."""

    def mu1(
        self,
        *,
        nu: ArrayLike,
        omega: ArrayLike | None = None,
        rho_bar: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        angle: ArrayLike | None = None,
        d_ratio: ArrayLike | None = None,
    ) -> Answer:
        """The largest first-order moment: 0 where the column buckles, NaN where none is known."""

        def solve(points: Floats) -> Found:
            value, status = self._capacity(points, 0)
            if not self._symmetric:
                other, other_status = self._capacity(points, 1)
                status[(status == Status.OK) & ((other_status != Status.OK) | (other < 0))] = (
                    Status.ONE_SIDED
                )
            return value, status

        return self._ask(
            solve, d_ratio, self._second(slenderness, angle), nu, self._steel(omega, rho_bar)
        )

    def omega(
        self,
        *,
        nu: ArrayLike,
        mu1: ArrayLike,
        slenderness: ArrayLike | None = None,
        angle: ArrayLike | None = None,
        d_ratio: ArrayLike | None = None,
    ) -> Answer:
        """The least ω that carries (ν, μ₁), or NaN."""
        return self._ask(self._least_omega, d_ratio, self._second(slenderness, angle), nu, mu1)

    def rho_bar(
        self,
        *,
        nu: ArrayLike,
        mu1: ArrayLike,
        slenderness: ArrayLike | None = None,
        angle: ArrayLike | None = None,
        d_ratio: ArrayLike | None = None,
    ) -> Answer:
        """The answer of `omega`, as ρ̄."""
        value, status = self.omega(
            nu=nu, mu1=mu1, slenderness=slenderness, angle=angle, d_ratio=d_ratio
        )
        return Answer(value / self._omega_per_rho_bar, status)

    def utilisation(
        self,
        *,
        nu: ArrayLike,
        mu1: ArrayLike,
        omega: ArrayLike | None = None,
        rho_bar: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        angle: ArrayLike | None = None,
        d_ratio: ArrayLike | None = None,
    ) -> Answer:
        """μ₁ over the capacity at the same ν: infinite where there is none, NaN where unknown."""
        return self._ask(
            self._utilisation,
            d_ratio,
            self._second(slenderness, angle),
            nu,
            self._steel(omega, rho_bar),
            mu1,
        )

    def _utilisation(self, points: Floats) -> Found:
        moment, backward = np.abs(points[4]), points[4] < 0
        value, status = self._capacity(points[:4], 0)
        if not self._symmetric:
            other, other_status = self._capacity(points[:4], 1)
            value, other = np.where(backward, [other, value], [value, other])
            status, other_status = np.where(
                backward, [other_status, status], [status, other_status]
            )
            carried = status == Status.OK
            status[carried & ((other_status != Status.OK) | (other < -moment) | (value < 0))] = (
                Status.ONE_SIDED
            )
            status[carried & (other_status == Status.AT_EDGE)] = Status.AT_EDGE
        with np.errstate(all="ignore"):
            ratio = np.where(moment > 0, moment / np.abs(value), 0.0)
        fails = np.isin(status, [Status.BUCKLED, Status.BEYOND_SECTION, Status.ONE_SIDED])
        return np.select([status == Status.OK, fails], [ratio, np.inf], np.nan), status

    def _steel(self, omega: Any, rho_bar: Any) -> Any:
        if (omega is None) == (rho_bar is None):
            raise InputError("give omega or rho_bar, one of the two")
        return omega if rho_bar is None else np.multiply(rho_bar, self._omega_per_rho_bar)

    def _second(self, slenderness: Any, angle: Any) -> Any:
        """The second row of the points: λ, or the angle of a biaxial load."""
        if self._method is None:
            if angle is None or slenderness is not None:
                raise InputError("biaxial bending takes an angle, and no slenderness")
            return angle
        if angle is not None:
            raise InputError("an angle needs a biaxial cube, or Exact with d_ratio_b")
        if slenderness is None and self._default_slenderness is None:
            raise InputError("give slenderness")
        return self._default_slenderness if slenderness is None else slenderness

    def _ask(self, solve: Callable[[Floats], Found], d_ratio: Any, *rest: Any) -> Answer:
        d_ratio = self._default_d_ratio if d_ratio is None else d_ratio
        if d_ratio is None:
            raise InputError("give d_ratio")

        def on_arrays(*inputs: Any) -> tuple[Any, Any]:
            try:
                stacked = np.array(np.broadcast_arrays(*inputs), dtype=float)
            except (ValueError, TypeError) as error:
                raise InputError(f"the inputs must be numbers that broadcast: {error}") from None
            points = stacked.reshape(len(inputs), -1)
            value, status = solve(points) if points.size else (points[0], points[0].astype(np.int8))
            invalid = ~np.isfinite(points).all(axis=0)
            if self._method is None:
                invalid |= points[-1] < 0
            else:
                past = (points[1] > self._method.max_slenderness) & (points[2] > 0)
                given = (status == Status.OK) | (status == Status.LEAST_IN_CUBE)
                status[past & given] = Status.PAST_RANGE
            value[invalid], status[invalid] = np.nan, Status.INVALID
            return value.reshape(stacked.shape[1:])[()], status.reshape(stacked.shape[1:])[()]

        inputs = (d_ratio, *rest)
        if not any(hasattr(item, "dims") for item in inputs):
            return Answer(*on_arrays(*inputs))
        import xarray as xr

        options = {"output_core_dims": [[], []], "dask": "allowed", "keep_attrs": False}
        return Answer(*xr.apply_ufunc(on_arrays, *inputs, **options))
