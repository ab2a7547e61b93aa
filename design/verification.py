"""A designed row under the steel that it was given, check by check. Units are cm, kN and kN·m."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..base.phrases import Phrase
from ..kernels.packed import Floats
from ..mechanics.biaxial.capacity import biaxial_capacity
from ..mechanics.biaxial.utilisation import Reinforced, of_moment, ratio
from ..mechanics.columns.loaded import moment_capacity, squash_load
from ..sections.reinforced import Section
from .model.case import Case
from .model.checks import Check, Ellipse, Tension, WholeColumn, seen_from
from .model.strips import InStrip
from .result import Design
from .rules.second_order import WHOLE
from .rules.steel_limits import most_for

_TURN = np.radians(np.linspace(0, 360, 241))


class Verified(NamedTuple):
    """One check, at its critical section."""

    name: Phrase
    force: float
    moments: tuple[float, float]
    """Md,tot in the planes of h and of b."""
    resistance: float
    """MRd at that force, in the direction of those moments."""
    utilisation: float
    """Of the check itself, which for a slender column is on the first-order moments."""
    of_strip: bool = False

    @property
    def total(self) -> float:
        return float(np.hypot(*self.moments))

    @property
    def ratio(self) -> float:
        return self.total / self.resistance if self.resistance > 0 else np.inf


@dataclass(frozen=True)
class Verification:
    case: Case
    area: float
    """Of the bars adopted or provided; failing both, the steel required."""

    @property
    def section(self) -> Section:
        return self.case.section

    @property
    def omega(self) -> float:
        return self.area / self.case.loading.member.steel_unit

    @property
    def _units(self) -> Floats:
        return np.array([side.moment_unit for side in self.case.loading.member.sides])

    def _steel(self, count: int = 1) -> Reinforced:
        return Reinforced(self.section, np.full(count, self.omega))

    @cached_property
    def checks(self) -> list[Verified]:
        """The worst of each name."""
        found = [self._verified(check) for check in self.case.checks]
        names = dict.fromkeys(each.name for each in found)
        groups = ([each for each in found if each.name == name] for name in names)
        return [group[_worst([each.utilisation for each in group])] for group in groups]

    def _verified(self, check: Check) -> Verified:
        member, (name, criterion, _), values = self.case.loading.member, check, _as_arrays(check)
        utilisation = float(criterion.utilisation(self._steel(), values)[0])
        force = check.values.nu * member.force_unit
        if isinstance(criterion, Tension):
            return Verified(name, force, (0.0, 0.0), np.nan, utilisation)
        if isinstance(criterion, InStrip):
            count = check.values.strips
            unit = self._units[int(not criterion.along_b)] / count
            moment = unit * float(criterion.total(self._steel(), values)[0])
            resistance = unit * float(criterion.capacity(self._steel(), values)[0])
            moments = (moment, 0.0) if criterion.along_b else (0.0, moment)
            return Verified(name, force / count, moments, resistance, utilisation, True)
        points = self.points(check)
        usage = self._usage(check.values.nu, points)
        worst = _worst(usage)
        h, b = (points[:, worst] * self._units).tolist()
        resistance = np.hypot(h, b) / usage[worst] if usage[worst] else np.nan
        return Verified(name, force, (h, b), float(resistance), utilisation)

    def points(self, check: Check) -> Floats:
        """The total μ that a check holds against the section, as [plane, point]."""
        if not isinstance(check.criterion, Ellipse):
            return check.criterion.moments(self._steel(), _as_arrays(check))[..., 0]
        up, right, down, left = check.criterion.semi_axes(self._steel(), _as_arrays(check))[:, 0]
        cos, sin = np.cos(_TURN).round(12), np.sin(_TURN).round(12)
        return np.array([cos * np.where(cos > 0, up, down), sin * np.where(sin > 0, right, left)])

    def _usage(self, nu: float, points: Floats) -> Floats:
        count = points.shape[1]
        if not self.case.loading.member.one_plane:
            return of_moment(self._steel(count), np.full(count, nu), *points)
        section = seen_from(self.section, 0, 1 if points[0, 0] >= 0 else -1)
        return ratio(
            np.abs(points[0]), moment_capacity(section, np.array([self.omega]), np.array([nu]))
        )

    def ellipse(self) -> Floats | None:
        """As [plane, point]."""
        found = [check for check in self.case.checks if isinstance(check.criterion, Ellipse)]
        points = [self.points(check) * self._units[:, None] for check in found]
        return max(points, key=lambda each: np.nan_to_num(np.abs(each)).max(), default=None)

    def resisting_curve(self, force: float, angles: Floats = _TURN) -> Floats:
        """As [plane, point], at angles in the plane of (μ_h, μ_b)."""
        nu = np.array([force / self.case.loading.member.force_unit])
        (mu,) = biaxial_capacity(self.section, np.array([self.omega]), nu, np.degrees(angles)[None])
        return mu * np.array([np.cos(angles), np.sin(angles)]) * self._units[:, None]

    def on_curve(self, force: float, other: Verified) -> Floats:
        """A load under another force, as the point that uses as much of this force's curve."""
        mu_h, mu_b = other.moments / self._units
        return other.ratio * self.resisting_curve(force, np.array([np.arctan2(mu_b, mu_h)]))[:, 0]

    def interaction_curve(self) -> tuple[Floats, Floats]:
        """M and N around the resisting curve of the plane of h."""
        member, omega = self.case.loading.member, np.full(120, self.omega)
        nu = np.linspace(-self.omega, squash_load(self.section, omega[:1])[0], 120)
        up, down = (moment_capacity(seen_from(self.section, 0, s), omega, nu) for s in (1, -1))
        return np.append(up, -down[::-1]) * self._units[0], np.append(
            nu, nu[::-1]
        ) * member.force_unit

    def along_height(self) -> Floats | None:
        """The general method's total moments under the real loads, as [plane, height]."""
        whole = [
            c
            for c in self.case.checks
            if isinstance(c.criterion, WholeColumn) and c.name == WHOLE and not c.criterion.is_guard
        ]
        if not whole:
            return None
        worst = whole[_worst([self._verified(check).utilisation for check in whole])]
        return self.points(worst) * self._units[:, None]


def _worst(usage: Floats | list[float]) -> int:
    """The first of those that symmetry makes equal, so that rounding turns no printed sign."""
    known = np.where(np.isnan(usage), np.inf, usage)
    return int(np.argmax(known >= known.max() * (1 - 1e-7)))


def _as_arrays(check: Check) -> Any:
    return type(check.values)(*np.array(check.values, float)[:, None])


def verification_of(design: Design) -> Verification | None:
    """None where there is no steel to verify."""
    if design.workings is None:
        return None
    member, area = design.workings.loading.member, design.workings.area
    return Verification(design.workings, area) if area and area <= most_for(member) else None
