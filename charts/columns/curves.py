"""The cube's values of one section, joined into curves that reach the axis."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...kernels.column import RUPTURE
from ...kernels.packed import Floats
from ...mechanics.columns.method import Method
from ...sections.catalogue import other_sense
from ..shared.subject import Subject
from ..typeset.frame import FULL_PAGE, Box, Frame

if TYPE_CHECKING:
    import xarray as xr

TRACES = ("trace_mu1", "trace_nu", "trace_state")
_LEAST_FILLED = 0.7


class Curve(NamedTuple):
    """Points in order along the curve, each with its limit state."""

    mu: Floats
    nu: Floats
    state: np.ndarray


class Chart(NamedTuple):
    """Which of a section's ν–μ₁ charts."""

    method: Method
    slenderness: float
    moment_ratio: float | None = None
    """None in a cube that has no such axis, where the moment is constant."""


def fitted_frame(curves: list[Curve], box: Box = FULL_PAGE) -> Frame:
    """Scales on which these curves, all in compression, fill the box."""
    drawn = [curve for curve in curves if np.isfinite(curve.mu).any()]
    widest = max((float(np.nanmax(curve.mu)) for curve in drawn), default=0.1)
    low = min((float(np.nanmin(curve.nu)) for curve in drawn), default=0.0)
    high = max((float(np.nanmax(curve.nu)) for curve in drawn), default=1.0)
    return Frame.covering((0, max(1.02 * widest, 0.01)), (max(low, 0.0), max(high, 0.01)), box)


def shared_frame(charts: list[list[Curve]], box: Box = FULL_PAGE) -> Frame | None:
    """One for charts that are seen together, unless that would shrink any too much."""
    frame = fitted_frame([curve for curves in charts for curve in curves], box)
    own = [fitted_frame(curves, box) for curves in charts]
    filled = min(min(each.x.high / frame.x.high, each.y.high / frame.y.high) for each in own)
    return frame if filled >= _LEAST_FILLED else None


def senses(subject: Subject) -> list[str]:
    """The subject's layout, and then its other sense if that differs."""
    name = subject.layout
    return [name] if subject.shape.is_symmetric else [name, other_sense(name)]


class SectionCurves:
    """`data` has the subject's `senses` along `layout`, and no concrete, steel or d_ratio."""

    def __init__(self, subject: Subject, data: "xr.Dataset", drawn: Floats) -> None:
        self.data, self.nu = data, data["nu"].values
        self.steel = drawn
        self.rows = np.searchsorted(data[subject.steel_dim].values, drawn)
        self.one_sided = not subject.shape.is_symmetric
        self.step = float(np.diff(self.nu).max()) if len(self.nu) > 1 else 0.0

    def _covered(self, nu: Floats) -> np.ndarray:
        """Whether a line to this ν would be no longer than one between two of the grid's."""
        return (nu >= self.nu[0] - self.step - 1e-6) & (nu <= self.nu[-1] + self.step + 1e-6)

    def _side(self, sense: int, row: int) -> tuple[Floats, Floats]:
        corners = self.data["boundary_nu"].values[sense, row].astype(float)
        corners = np.append(corners, corners[-1] - self.data["below_squash"].values)
        moments = [self.data[name].values[sense, row] for name in ("boundary_mu", "mu_near_squash")]
        kept = self._covered(corners)
        nu = np.concatenate([self.nu, corners[kept]])
        mu = self.data["mu"].values[sense, row]
        mu = np.concatenate([mu, np.concatenate(moments)[kept]])
        order = np.argsort(nu, kind="stable")
        order = order[np.isfinite(mu[order])]
        return mu[order], nu[order]

    def envelopes(self) -> list[Curve]:
        """ν–μ for each steel ratio, with the domains' exact corners."""
        curves = []
        for row in self.rows:
            mu, nu = self._side(0, row)
            if self.one_sided and len(nu):
                # The other sense closes the diagram; only its ends come over to μ > 0.
                back, at = self._side(1, row)
                low, high = at < at.mean(), at >= at.mean()
                ends = self._covered(self.data["boundary_nu"].values[0, row, [0, -1]])
                low, high = low & ends[0], high & ends[1]
                mu = np.concatenate([-back[low][::-1], mu, -back[high][::-1]])
                nu = np.concatenate([at[low][::-1], nu, at[high][::-1]])
            curves.append(Curve(mu, nu, np.full(len(nu), RUPTURE)))
        return curves

    def _rows(self, name: str, chart: Chart, sense: int = 0) -> np.ndarray:
        """A variable's values along the drawn curves of a chart."""
        at = {**chart._asdict(), "method": chart.method.name}
        variable = self.data.variables[name]
        places = {
            dim: self.data.variables[dim].values.tolist().index(at[dim])
            for dim in at
            if dim in variable.dims
        }
        return variable.isel({**places, "layout": sense}).values[self.rows]

    def axial_limits(self, chart: Chart, sense: int = 0) -> Floats:
        return self._rows("nu_max", chart, sense).astype(float)

    def columns(self, chart: Chart) -> list[Curve]:
        """ν–μ₁ under compression for each steel ratio."""
        if chart.moment_ratio is not None:
            traces = (self._rows(name, chart) for name in TRACES)
            return [Curve(*rows) for rows in zip(*traces, strict=True)]
        moments, states = self._rows("mu1", chart), self._rows("limit_state", chart)
        curves = []
        for row, limit in enumerate(self.axial_limits(chart)):
            kept = (self.nu >= 0) & (self.nu < limit) & (moments[row] >= 0)
            mu, nu, state = moments[row, kept], self.nu[kept], states[row, kept]
            if len(nu) and self._covered(limit):
                mu, nu, state = np.append(mu, 0), np.append(nu, limit), np.append(state, state[-1])
            curves.append(Curve(mu, nu, state))
        return curves

    def frame(self, with_tension: bool = True) -> Frame:
        """The frame of the section's own curves."""
        curves = [curve for curve in self.envelopes() if len(curve.nu)]
        widest = max((curve.mu.max() for curve in curves), default=0.1)
        low = min((curve.nu.min() for curve in curves), default=self.nu[0])
        high = max((curve.nu.max() for curve in curves), default=self.nu[-1])
        if not with_tension:
            low, high = max(low, 0.0), max(high, 0.01)
        return Frame.covering((0, max(1.02 * widest, 0.01)), (low, high))
