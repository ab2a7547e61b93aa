"""A slow reference for the general method: fibres, a full matrix, and no code of the kernels.

The conventions are those of reference.py. The unknowns are the strain planes at evenly spaced
sections, deflections come from the beam's Green function, and stability is read from the least
eigenvalue of the whole Hessian.
"""

from typing import NamedTuple

import numpy as np
import shapely
from reference import BAR_LIMIT, GAMMA_F3
from scipy.interpolate import CubicSpline
from scipy.linalg import LinAlgError, block_diag, cho_factor, cho_solve


class Plane(NamedTuple):
    slenderness: float = 0.0
    moments: tuple = (0.0, 0.0, 0.0)  # at the base, mid-height and top
    cantilever: bool = False


def _cells(shape, count):
    edges = np.linspace(0, 1, count + 1)
    x, y = (a.ravel() for a in np.meshgrid(edges[:-1], edges[:-1]))
    cells = shapely.intersection(shapely.box(x, y, x + 1 / count, y + 1 / count), shape)
    cells = cells[shapely.area(cells) > 1e-12]
    # Each cell is two by two Gauss points about its own centroid.
    offsets = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)]) / (count * 12**0.5)
    fullness = np.sqrt(shapely.area(cells))[:, None, None] * count
    points = shapely.get_coordinates(shapely.centroid(cells))[:, None] + offsets * fullness
    return points.reshape(-1, 2), np.repeat(shapely.area(cells) / shape.area / 4, 4)


class Member:
    """`shape` fills the unit box, and `bars` are rows of (x, y) in it.

    `resistance(μ_h, μ_b)` is the capacity in a direction. Without it the laws are the design ones,
    and strains tell rupture. With it, deflections follow the 1.10·fcd curve.
    """

    def __init__(self, shape, bars, concrete, steel, omega, nu, resistance=None, cells=14):
        def arms(points):
            x, y = (np.asarray(points, float) - shape.centroid.coords[0]).T
            return np.column_stack([np.ones(len(x)), y, x])

        points, self.shares = _cells(shape, cells)
        self.fibres, self.bars, self.outline = arms(points), arms(bars), arms(shape.exterior.coords)
        self.gyration2 = self.shares @ self.fibres[:, 1:] ** 2
        self.steel, self.omega, self.resistance = steel, omega, resistance
        self.design, self.divisor = concrete, GAMMA_F3 if resistance else 1.0
        self.concrete = concrete._replace(peak=1.1) if resistance else concrete
        self.nu, self.spacing = nu / self.divisor, 0.5 / cells

    def _sections(self, planes):
        forces, tangents = 0.0, 0.0
        bar_shares = np.full(len(self.bars), self.omega / len(self.bars))
        # The concrete's modulus is its mean over a fibre, as it jumps at the neutral axis.
        spread = self.spacing * np.hypot(planes[:, 1], planes[:, 2])[:, None] + 1e-7
        for arms, shares, law, step in (
            (self.fibres, self.shares, self.concrete, spread),
            (self.bars, bar_shares, self.steel, 1e-9),
        ):
            strain = planes @ arms.T
            modulus = (law.stress(strain + step) - law.stress(strain - step)) / (2 * step)
            forces = forces + (law.stress(strain) * shares) @ arms
            products = (arms[:, :, None] * arms[:, None]).reshape(-1, 9)
            tangents = tangents + ((modulus * shares) @ products).reshape(-1, 3, 3)
        return forces, tangents

    def _ruptured(self, planes, moments):
        if self.resistance:
            return self.resistance(moments * self.divisor)
        c, at_edge = self.design, planes @ self.outline.T
        most, least = at_edge.max(axis=1), at_edge.min(axis=1)
        at_c = most - (most - least) * (1 - c.eps_c2 / c.eps_cu)
        stretched = (planes @ self.bars.T).min() < -BAR_LIMIT
        return stretched or most.max() > c.eps_cu or at_c.max() > c.eps_c2

    def _setup(self, planes, count):
        x = np.linspace(0, 1, count + 1)
        weights = np.where((x == 0) | (x == 1), 0.5, 1.0) / count
        low, high = np.minimum.outer(x, x), np.maximum.outer(x, x)
        sway, first = np.zeros((count + 1, 3, count + 1, 3)), np.zeros((count + 1, 3))
        for i, plane in enumerate(planes, 1):
            length2 = plane.slenderness**2 * self.gyration2[i - 1] / (4 if plane.cantilever else 1)
            green = 1 - high if plane.cantilever else low * (1 - high)
            sway[:, i, :, i] = self.nu * length2 / 1000 * green * weights
            first[:, i] = np.polyval(np.polyfit([0, 0.5, 1], plane.moments, 2), x) / self.divisor
        return np.repeat(weights, 3), sway.reshape(3 * count + 3, -1), first

    def _equilibrium(self, state, loads, weights, sway):
        """A stable state near the given one, with its moments; None if there is none."""
        for iteration in range(60):
            forces, tangents = self._sections(state)
            demand = loads + (sway @ state.ravel()).reshape(-1, 3)
            try:
                hessian = cho_factor(weights[:, None] * (block_diag(*tangents) - sway))
            except LinAlgError:
                return None
            if np.abs(demand - forces).max() < 1e-7:
                return state, demand[:, 1:]
            step = cho_solve(hessian, weights * (demand - forces).ravel()).reshape(-1, 3)
            state = state + step * min(1 if iteration < 20 else 0.5, 2 / np.abs(step).max())
        return None

    def load(self, planes, most=np.inf, count=64):
        """The factor reached, up to `most`, and the total moments along the height under it."""
        weights, sway, first = self._setup(planes, count)
        found = np.zeros((count + 1, 3)) + np.array([1e-3, 0, 0]), None
        for share in np.linspace(0.1, 1, 10):
            loads = np.zeros_like(first) + np.array([share * self.nu, 0, 0])
            found = self._equilibrium(found[0], loads, weights, sway * share)
            if found is None:
                return 0.0, None
        factor, size = 0.0, np.abs(first).max()
        step = 0.02 / size
        while step > 1e-5 / size and factor < most:
            trial = min(factor + step, most)
            tried = self._equilibrium(found[0], loads + trial * first, weights, sway)
            if tried is None or self._ruptured(*tried):
                step /= 2
            else:
                factor, found = trial, tried
        return factor, found[1] * self.divisor


def outside(section, nu, directions=72):
    """For a reference_biaxial section: a test of whether any moment lies past its curve at ν."""
    points = np.array(
        [section.failure(nu, d)[:2] for d in np.arange(directions) * 360 / directions]
    )
    angles = np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
    kept = np.append(True, np.diff(angles) > 1e-9)
    angles, radii = angles[kept], np.hypot(*points.T)[kept]
    rough = CubicSpline([*angles, angles[0] + 2 * np.pi], [*radii, radii[0]], bc_type="periodic")
    guide = CubicSpline(
        [*angles, angles[0] + 2 * np.pi], [*(np.flatnonzero(kept) * 360 / directions), 360]
    )

    def test(moments):
        angle = np.arctan2(moments[:, 1], moments[:, 0])
        usage = np.hypot(*moments.T) / rough(angle)
        worst = usage.argmax()
        if abs(usage[worst] - 1) > 0.02:
            return usage[worst] > 1
        # Near the curve, turn the neutral axis until the failure moment points the same way.
        target = complex(*moments[worst])
        turn = float(guide((angle[worst] - angles[0]) % (2 * np.pi) + angles[0]))
        a, b = turn - 0.5, turn + 0.5
        at_a = complex(*section.failure(nu, a)[:2]) / target
        for _ in range(12):
            at_b = complex(*section.failure(nu, b)[:2]) / target
            if abs(at_b.imag) < 1e-6 or at_b.imag == at_a.imag:
                break
            a, b, at_a = b, b + np.clip(at_b.imag * (b - a) / (at_a.imag - at_b.imag), -5, 5), at_b
        return at_b.real < 1

    return test
