"""The three questions that programs ask of a column, whichever source answers them."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..base.errors import InputError
from ..kernels import chart_table as codes
from ..kernels.packed import Floats

Statuses = NDArray[np.int8]
Points = dict[str, Floats]
"""Flat arrays by the names of the cube's dimensions, and `mu1` where it is given."""


class Found(NamedTuple):
    values: Floats
    statuses: Statuses


_NEEDS = {
    "angle": "a biaxial cube, or Exact with d_ratio_b",
    "slenderness": "a cube with that axis; this one holds sections, and takes an angle alone",
    "slenderness_b": "a biaxial cube with that axis, or Exact with d_ratio_b",
    "moment_ratio": "a cube of columns with that axis, or Exact without d_ratio_b",
}


class ChartAsked(NamedTuple):
    """What a question may say of its chart; None where it says nothing."""

    d_ratio: Any = None
    slenderness: Any = None
    slenderness_b: Any = None
    moment_ratio: Any = None
    angle: Any = None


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

    Under biaxial bending μ₁ is the resultant √(μ_h² + μ_b²), in the direction `angle`.
    """

    convention: str
    _axes: dict[str, float | None]
    """What a question must say of its chart, each with its default if it has one."""
    _most_slender: float = np.inf
    _symmetric: bool = True
    _omega_per_rho_bar: float

    @abstractmethod
    def _capacity(self, points: Points, sense: int) -> Found:
        """μ₁ at each `omega`. Sense 1 is the other sense of bending."""

    @abstractmethod
    def _least_omega(self, points: Points) -> Found:
        """ω for each `mu1`."""

    def mu1(
        self,
        *,
        nu: ArrayLike,
        omega: ArrayLike | None = None,
        rho_bar: ArrayLike | None = None,
        slenderness: ArrayLike | None = None,
        angle: ArrayLike | None = None,
        d_ratio: ArrayLike | None = None,
        moment_ratio: ArrayLike | None = None,
        slenderness_b: ArrayLike | None = None,
    ) -> Answer:
        """The largest first-order moment. All arguments broadcast, and have no units.

        Args:
            nu: The relative axial force, compression positive.
            omega, rho_bar: The steel, as one of the two ratios.
            slenderness, slenderness_b: λ in the plane of h and, if biaxial, of b.
            moment_ratio: MB/MA, positive in single curvature; by default 1. μ₁ is then MA.
            angle: Of a biaxial load, in degrees from the plane of h.
            d_ratio: d′/h.

        Returns:
            μ₁ with its `Status`. It is 0 where the column buckles, and NaN where none is known.

        >>> answer = abacos.Exact().mu1(nu=0.6, omega=0.6, slenderness=80, d_ratio=0.1)
        >>> print(f"{answer.value:.4f}", abacos.Status(answer.status).name)
        0.1506 OK
        """
        chart = self._chart(ChartAsked(d_ratio, slenderness, slenderness_b, moment_ratio, angle))
        return self._ask(self._mu1, **chart, nu=nu, omega=self._steel(omega, rho_bar))

    def omega(
        self,
        *,
        nu: ArrayLike,
        mu1: ArrayLike,
        slenderness: ArrayLike | None = None,
        angle: ArrayLike | None = None,
        d_ratio: ArrayLike | None = None,
        moment_ratio: ArrayLike | None = None,
        slenderness_b: ArrayLike | None = None,
    ) -> Answer:
        """The least ω that carries a load. All arguments broadcast, and have no units.

        Args:
            nu, mu1: The relative axial force and first-order moment.
            slenderness, slenderness_b, moment_ratio, angle, d_ratio: As in `mu1`.

        Returns:
            ω with its `Status`; NaN where none is enough, or none is known.

        >>> answer = abacos.Exact().omega(nu=0.6, mu1=0.1506, slenderness=80, d_ratio=0.1)
        >>> print(f"{answer.value:.3f}")
        0.600
        """
        chart = self._chart(ChartAsked(d_ratio, slenderness, slenderness_b, moment_ratio, angle))
        return self._ask(self._least_omega, **chart, nu=nu, mu1=mu1)

    def rho_bar(
        self,
        *,
        nu: ArrayLike,
        mu1: ArrayLike,
        slenderness: ArrayLike | None = None,
        angle: ArrayLike | None = None,
        d_ratio: ArrayLike | None = None,
        moment_ratio: ArrayLike | None = None,
        slenderness_b: ArrayLike | None = None,
    ) -> Answer:
        """The answer of `omega`, as ρ̄.

        Args:
            nu, mu1, slenderness, slenderness_b, moment_ratio, angle, d_ratio: As in `omega`.

        Returns:
            ρ̄ = (As/Ac)/fck, with fck in kN/cm², and its `Status`.

        >>> answer = abacos.Exact().rho_bar(nu=0.6, mu1=0.1506, slenderness=80, d_ratio=0.1)
        >>> print(f"{answer.value:.4f}")
        0.0099
        """
        chart = self._chart(ChartAsked(d_ratio, slenderness, slenderness_b, moment_ratio, angle))
        value, status = self._ask(self._least_omega, **chart, nu=nu, mu1=mu1)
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
        moment_ratio: ArrayLike | None = None,
        slenderness_b: ArrayLike | None = None,
    ) -> Answer:
        """μ₁ over the capacity at the same ν. All arguments broadcast, and have no units.

        Args:
            nu, mu1: The relative axial force and first-order moment.
            omega, rho_bar: The steel, as one of the two ratios.
            slenderness, slenderness_b, moment_ratio, angle, d_ratio: As in `mu1`.

        Returns:
            The ratio with its `Status`: infinite where there is no capacity, NaN where unknown.

        >>> column = {"omega": 0.6, "slenderness": 80, "d_ratio": 0.1}
        >>> print(f"{abacos.Exact().utilisation(nu=0.6, mu1=0.1, **column).value:.2f}")
        0.66
        """
        chart = self._chart(ChartAsked(d_ratio, slenderness, slenderness_b, moment_ratio, angle))
        steel = self._steel(omega, rho_bar)
        return self._ask(self._utilisation, **chart, nu=nu, omega=steel, mu1=mu1)

    def _mu1(self, points: Points) -> Found:
        found = self._capacity(points, 0)
        if not self._symmetric:
            other = self._capacity(points, 1)
            needs_moment = (other.statuses != Status.OK) | (other.values < 0)
            found.statuses[(found.statuses == Status.OK) & needs_moment] = Status.ONE_SIDED
        return found

    def _utilisation(self, points: Points) -> Found:
        moment, backward = np.abs(points["mu1"]), points["mu1"] < 0
        value, status = self._capacity(points, 0)
        if not self._symmetric:
            other, other_status = self._capacity(points, 1)
            value, other = np.where(backward, [other, value], [value, other])
            status, other_status = np.where(
                backward, [other_status, status], [status, other_status]
            )
            carried = status == Status.OK
            too_small = (other_status != Status.OK) | (other < -moment) | (value < 0)
            status[carried & too_small] = Status.ONE_SIDED
            status[carried & (other_status == Status.AT_EDGE)] = Status.AT_EDGE
        with np.errstate(all="ignore"):
            ratio = np.where(moment > 0, moment / np.abs(value), 0.0)
        fails = np.isin(status, [Status.BUCKLED, Status.BEYOND_SECTION, Status.ONE_SIDED])
        return Found(np.select([status == Status.OK, fails], [ratio, np.inf], np.nan), status)

    def _steel(self, omega: Any, rho_bar: Any) -> Any:
        if (omega is None) == (rho_bar is None):
            raise InputError("give omega or rho_bar, one of the two")
        return omega if rho_bar is None else np.multiply(rho_bar, self._omega_per_rho_bar)

    def _given(self, asked: ChartAsked) -> dict[str, Any]:
        given = {name: value for name, value in asked._asdict().items() if value is not None}
        if strange := sorted(given.keys() - self._axes.keys()):
            raise InputError(f"{strange[0]} needs {_NEEDS[strange[0]]}")
        return given

    def _chart(self, asked: ChartAsked) -> dict[str, Any]:
        """The value of every axis that chooses a chart."""
        chart = self._axes | self._given(asked)
        if missing := [name for name, value in chart.items() if value is None]:
            raise InputError(f"give {' and '.join(missing)}")
        return chart

    def _ask(self, solve: Callable[[Points], Found], **inputs: Any) -> Answer:
        def on_arrays(*arrays: Any) -> tuple[Any, Any]:
            try:
                stacked = np.array(np.broadcast_arrays(*arrays), dtype=float)
            except (ValueError, TypeError) as error:
                raise InputError(f"the inputs must be numbers that broadcast: {error}") from None
            points = dict(zip(inputs, stacked.reshape(len(inputs), -1), strict=True))
            found = solve(points) if stacked.size else Found(np.empty(0), np.empty(0, np.int8))
            self._flag(points, found)
            shape = stacked.shape[1:]
            return found.values.reshape(shape)[()], found.statuses.reshape(shape)[()]

        if not any(hasattr(item, "dims") for item in inputs.values()):
            return Answer(*on_arrays(*inputs.values()))
        import xarray as xr

        options = {"output_core_dims": [[], []], "dask": "allowed", "keep_attrs": False}
        return Answer(*xr.apply_ufunc(on_arrays, *inputs.values(), **options))

    def _flag(self, points: Points, found: Found) -> None:
        """Mark the answers that the code does not permit, and those to meaningless questions."""
        answered = (found.statuses == Status.OK) | (found.statuses == Status.LEAST_IN_CUBE)
        for dim in points.keys() & {"slenderness", "slenderness_b"}:
            past = (points[dim] > self._most_slender) & (points["nu"] > 0)
            found.statuses[past & answered] = Status.PAST_RANGE
        invalid = ~np.logical_and.reduce([np.isfinite(values) for values in points.values()])
        if "angle" in points:
            # A resultant has no sign: the angle gives the direction.
            invalid |= points["mu1" if "mu1" in points else "omega"] < 0
        found.values[invalid], found.statuses[invalid] = np.nan, Status.INVALID
