"""The methods that turn a section's capacity into a slender column's. All is over fcd."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...kernels import calls
from ...kernels.column import BEYOND_SECTION, BUCKLED, GENERAL, MODEL_COLUMN, NOTHING, RUPTURE
from ...kernels.packed import Floats
from ...sections.errors import InputError, choose
from ...sections.materials import GAMMA_F3
from ...sections.reinforced import Section, stiffened
from ...sections.shape import Shape
from . import shortcuts
from .loaded import Flags, Loaded, load

DEFORMATION_LAWS = ("design", "1.10fcd")


class Capacity(NamedTuple):
    """μ₁ and the limit state, as [slenderness, case]."""

    mu1: Floats
    limit_state: Flags


@dataclass(frozen=True)
class Method:
    """A way to find μ₁: by a kernel that walks the moment–curvature curve, or by a formula."""

    name: str
    max_slenderness: float
    kernel: int | None = None
    formula: Callable[[Loaded, Floats], Floats] | None = None
    symmetric_only: bool = False
    rectangles_only: bool = False
    stiff: bool = False
    """Whether a kernel method follows the 1.10·fcd curve of NBR 6118, 15.3.1."""

    @property
    def sine_factor(self) -> float:
        """The divisor in e₂ = le²/(factor·r) while the column is nearly straight."""
        return math.pi**2 if self.kernel == GENERAL else 10.0

    def require_fit(self, layout: str, shape: Shape) -> None:
        if self.rectangles_only and not shape.is_rectangle:
            raise InputError(f"{self.name} applies only to solid rectangles, not to {layout}")
        if self.symmetric_only and not shape.is_symmetric:
            raise InputError(
                f"{self.name} applies only to sections that are the same top and bottom, "
                f"not to {layout}; use model-column, nbr-secant or general"
            )


def _shortcut(name: str, max_slenderness: float, formula: Callable[..., Floats]) -> Method:
    return Method(name, max_slenderness, formula=formula, symmetric_only=True)


METHODS = {
    method.name: method
    for method in (
        Method("model-column", 140, kernel=MODEL_COLUMN),
        Method("general", 200, kernel=GENERAL),
        _shortcut("nbr-curvature", 90, shortcuts.nbr_curvature),
        replace(_shortcut("nbr-kappa", 90, shortcuts.nbr_kappa), rectangles_only=True),
        Method("nbr-secant", 140, formula=shortcuts.nbr_secant),
        _shortcut("nb1-78", 80, shortcuts.nb1_78),
        _shortcut("aci318-77-min", 100, partial(shortcuts.aci318_77, load_factor=1.7, fck=3.0)),
        _shortcut("aci318-77-max", 100, partial(shortcuts.aci318_77, load_factor=1.4, fck=1.5)),
        _shortcut("din1045-78", 70, shortcuts.din1045_78),
    )
}


def find_method(name: object, deformation_law: str = "design") -> Method:
    method = METHODS[choose("method", name, METHODS)]
    stiff = choose("deformation law", deformation_law, DEFORMATION_LAWS) != "design"
    return replace(method, stiff=True) if stiff and method.kernel is not None else method


def first_order(
    method: Method, positions: list[Loaded], slenderness: Floats, factor: Floats | float = 1.0
) -> Capacity:
    """μ₁ of the weakest position at λ = slenderness[j]·factor[case]; `slenderness` ascends."""
    lengths = slenderness * positions[0].section.shape.gyration
    factors = np.full(positions[0].nu.shape, factor)
    mu1, limit_state = _one_position(method, positions[0], lengths, factors)
    for loaded in positions[1:]:
        other = _one_position(method, loaded, lengths, factors)
        np.copyto(limit_state, other.limit_state, where=other.mu1 < mu1)
        np.minimum(mu1, other.mu1, out=mu1)
    return Capacity(mu1, limit_state)


def first_order_at(
    method: Method, section: Section, omega: Floats, nu: Floats, slenderness: Floats | float
) -> Floats:
    """μ₁ of flat arrays of cases, each with its own λ."""
    return first_order(method, load(section, omega, nu), np.ones(1), slenderness).mu1[0]


def _one_position(method: Method, loaded: Loaded, lengths: Floats, factors: Floats) -> Capacity:
    mu, nu = loaded.mu, loaded.nu
    carried = ~np.isnan(mu)
    bends = carried & (nu > 0) & (factors > 0)
    shape = (len(lengths), len(mu))
    result = Capacity(np.empty(shape), np.empty(shape, np.int8))
    result.mu1[:] = mu
    result.limit_state[:] = np.where(carried, RUPTURE, BEYOND_SECTION)
    stocky = int(np.searchsorted(lengths, 0, side="right"))
    slender = Capacity(result.mu1[stocky:], result.limit_state[stocky:])
    if stocky == len(lengths) or not bends.any():
        return result
    # A section that differs top to bottom may have no positive moment left near the squash load.
    floor = np.minimum(mu, 0.0)
    if method.formula is not None:
        with np.errstate(all="ignore"):
            raw = method.formula(loaded, lengths[stocky:, None] * factors)
        stands = raw > 0
        np.copyto(slender.mu1, np.where(stands, np.minimum(raw, mu), floor), where=bends)
        np.copyto(slender.limit_state, BUCKLED, where=bends & ~stands)
        return result
    stop = loaded.secant.theta if method.stiff else loaded.failure.theta
    walks = bends & (mu > NOTHING) & (stop > 0)
    lost = np.flatnonzero(bends & ~walks)
    slender.mu1[:, lost], slender.limit_state[:, lost] = floor[lost], BUCKLED
    _walk(method, loaded, np.flatnonzero(walks), stop, (lengths[stocky:], factors), slender)
    return result


def _walk(
    method: Method,
    loaded: Loaded,
    places: np.ndarray,
    stop: Floats,
    lengths: tuple[Floats, Floats],
    result: Capacity,
) -> None:
    """Run a kernel method on the cases at `places`, along their curves as far as θ = stop."""
    assert method.kernel is not None
    packed, divisor, start = loaded.packed, 1.0, loaded.failure.least_theta[places]
    if method.stiff:
        packed, divisor, start = stiffened(packed), GAMMA_F3, 0.0
    nu, mu = loaded.nu[places] / divisor, loaded.mu[places] / divisor
    rows = (loaded.omega[places], nu, start, stop[places], mu, lengths[1][places])
    calls.columns(packed, method.kernel, rows, places, lengths[0], (result.mu1, result.limit_state))
    if method.stiff:
        result.mu1[:, places] = np.minimum(result.mu1[:, places] * divisor, loaded.mu[places])
