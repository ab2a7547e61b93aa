"""Answers computed on the spot, with no cube."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..grids.columns.spec import ColumnSpec
from ..grids.loading import load_spec
from ..grids.section_grid import SectionSpec
from ..kernels import column
from ..kernels.packed import Floats
from ..mechanics.biaxial.capacity import biaxial_capacity
from ..mechanics.columns.loaded import load
from ..mechanics.columns.methods import first_order
from ..mechanics.search import least_passing
from ..sections.materials import DEFAULT_CODE, STEELS, omega_per_rho_bar
from ..sections.reinforced import Section
from .questions import Found, Questions, Status

MAX_OMEGA = 4.0
"""Over fcd: more than 8% of any steel in any concrete."""
_AT_ONCE = 8192


class Exact(Questions):
    """The questions of `Lookup`, answered by the kernels. The names are those of a spec.

    `section` is a polygon, as in a spec's `[sections.NAME]`, in place of `layout`. With
    `d_ratio_b`, the questions are about biaxial bending.
    """

    def __init__(
        self,
        *,
        layout: str = "rect-2x2",
        concrete: str = "C30",
        steel: str = "CA-50",
        method: str = "model-column",
        code: str = DEFAULT_CODE,
        convention: str = "fcd",
        deformation_law: str = "design",
        section: Mapping[str, Any] | None = None,
        d_ratio_b: float | None = None,
    ) -> None:
        grid: dict[str, Any] = {
            "code": code,
            "convention": convention,
            "concretes": concrete,
            "steels": steel,
            "layouts": layout if section is None else "section",
            # Each question brings its own d′/h; any small one serves to check the names.
            "d_ratio": 1e-4,
            "skip_unfit": True,
        }
        self._side_cover = [] if d_ratio_b is None else [d_ratio_b]
        if self._side_cover:
            kind, grid = "biaxial", {**grid, "d_ratio_b": d_ratio_b}
        else:
            kind, grid = "columns", {**grid, "methods": method, "deformation_law": deformation_law}
        sections = {} if section is None else {"section": section}
        spec = load_spec({"kind": kind, "grid": grid, "sections": sections})
        assert isinstance(spec, SectionSpec)
        self._spec, self.convention = spec, spec.grid.convention
        self._method, self._symmetric = None, True
        if isinstance(spec, ColumnSpec):
            self._method, self._symmetric = spec.method(method), len(spec.senses) == 1
        self._omega_per_rho_bar = omega_per_rho_bar(STEELS[spec.grid.steels[0]]) / spec.unit
        self._default_d_ratio = None if section is None else 0.1

    def _capacity(self, points: Floats, sense: int) -> Found:
        def solve(section: Section, rows: Floats) -> Found:
            return self._mu1(section.flipped() if sense else section, *rows)

        return self._by_section(points, (points[3] >= 0) & (points[3] <= 10), solve)

    def _least_omega(self, points: Floats) -> Found:
        def solve(section: Section, rows: Floats) -> Found:
            slenderness, nu, mu1 = rows
            # At an end of the envelope, a capacity of 0 may come out just below it.
            senses = [(section, np.abs(mu1) - 1e-11)]
            if not self._symmetric:
                senses = [(section, mu1), (section.flipped(), -mu1)]

            def carries(cases: np.ndarray, omega: Floats) -> np.ndarray:
                passes = np.ones(len(cases), bool)
                for sense, moment in senses:
                    value, status = self._mu1(sense, slenderness[cases], nu[cases], omega)
                    passes &= (status == Status.OK) & (value >= moment[cases])
                return passes

            high = np.full(len(nu), MAX_OMEGA / self._spec.unit)
            omega = least_passing(carries, high, 1e-7, scan=40 if self._symmetric else 400)
            return omega, np.where(np.isnan(omega), Status.NO_OMEGA, Status.OK).astype(np.int8)

        return self._by_section(points, np.isfinite(points[3]), solve)

    def _mu1(self, section: Section, slenderness: Floats, nu: Floats, omega: Floats) -> Found:
        unit = self._spec.unit
        if self._method is None:
            mu = biaxial_capacity(section, omega * unit, nu * unit, slenderness[:, None])[:, 0]
            return mu / unit, np.where(np.isnan(mu), Status.BEYOND_SECTION, Status.OK).astype(
                np.int8
            )
        positions = load(section, omega * unit, nu * unit)
        (mu1,), (state,) = first_order(self._method, positions, np.ones(1), slenderness)
        failures = [state == column.BEYOND_SECTION, state == column.BUCKLED]
        status = np.select(failures, [Status.BEYOND_SECTION, Status.BUCKLED], Status.OK)
        return np.where(failures[1], 0.0, mu1 / unit), status.astype(np.int8)

    def _by_section(
        self, points: Floats, sound: np.ndarray, solve: Callable[[Section, Floats], Found]
    ) -> Found:
        """Answer the points of each d′/h together."""
        grid, (d_ratio, slenderness, nu, _) = self._spec.grid, points
        values, statuses = np.full(len(nu), np.nan), np.full(len(nu), Status.INVALID, np.int8)
        sound = sound & (d_ratio > 0) & (d_ratio < 0.5) & np.isfinite(nu)
        least = -1000 if self._method is None else 0
        order = np.flatnonzero(sound & (slenderness >= least) & (slenderness <= 1000))
        order = order[np.argsort(d_ratio[order], kind="stable")]
        cuts = np.union1d(
            np.flatnonzero(np.diff(d_ratio[order])) + 1, np.arange(0, len(order), _AT_ONCE)
        )
        for cases in filter(len, np.split(order, cuts.astype(int))):
            names = (grid.concretes[0], grid.steels[0], self._spec.layouts[0])
            section = self._spec.section(*names, float(d_ratio[cases[0]]), *self._side_cover)
            if section is None:
                statuses[cases] = Status.BARS_DO_NOT_FIT
            else:
                values[cases], statuses[cases] = solve(section, points[1:, cases])
        return values, statuses
