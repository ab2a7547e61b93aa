"""The design of one column."""

import math
from dataclasses import dataclass, field
from typing import Any

from .bars import Bars
from .task import Task


@dataclass
class Design:
    """Units are cm², kN and kN·m. A figure that was not reached is None.

    docs/design.md explains each field.
    """

    name: str
    line: int | None = None
    error: str | None = None
    method: str | None = None
    slenderness: float | None = None
    gamma_n: float | None = None
    nu: float | None = None
    Md_tot: float | None = None
    omega: float | None = None
    As: float | None = None
    As_min: float | None = None
    bars: Bars | None = None
    utilisation: float | None = None
    notes: list[str] = field(default_factory=list)
    slenderness_b: float | None = None
    Md_tot_b: float | None = None
    _task: Task | None = field(default=None, repr=False)

    @property
    def ok(self) -> bool:
        return self.error is None

    def workings(self) -> Task | None:
        """The load cases behind the figures, for the report. They are no public interface."""
        return self._task

    def as_dict(self) -> dict[str, Any]:
        """Plain values, as `abacos design --json` prints them."""
        bars = self.bars
        numbers = ("slenderness", "gamma_n", "nu", "Md_tot", "omega", "As", "As_min")
        numbers += ("slenderness_b", "Md_tot_b")
        return {
            "name": self.name,
            "line": self.line,
            "ok": self.ok,
            "method": self.method,
            **{key: _finite(getattr(self, key)) for key in numbers},
            "bars": bars and str(bars),
            "bar_layout": bars and bars.layout,
            "bar_count": bars and bars.count,
            "bar_diameter": bars and bars.diameter,
            "As_bars": bars and bars.area,
            "utilisation": _finite(self.utilisation),
            "notes": "; ".join(self.notes),
            "error": self.error,
        }


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None
