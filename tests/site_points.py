"""Seeded questions over a whole cube, with `Lookup`'s answers on the safe side."""

import warnings

import numpy as np
from abacos import Lookup, Status, info


def questions(cube, count, seed=0):
    """Pairs of a state for the site and the (ω, status) that it must give."""
    axes, rng = info(cube).axes, np.random.default_rng(seed)
    named = [dim for dim, values in axes.items() if isinstance(values[0], str)]
    numeric = [dim for dim in axes if dim not in (*named, "omega", "rho_bar")]
    for start in range(0, count, 25):
        size = min(25, count - start)
        names = {dim: str(rng.choice(axes[dim])) for dim in named}
        points = {dim: _along(rng, axes[dim], size) for dim in numeric}
        points["nu"] = np.where(rng.random(size) < 0.7, rng.uniform(0, 0.9, size), points["nu"])
        if "angle" in points:
            points["angle"] = rng.uniform(-180, 360, size)
        fixed = {"d_ratio_b": float(points.pop("d_ratio_b")[0])} if "d_ratio_b" in points else {}
        fixed = {dim: np.clip(v, axes[dim][0], axes[dim][-1]).item() for dim, v in fixed.items()}
        points["mu1"] = rng.uniform(-0.15, 0.55, size) ** 3 * 2
        with (
            Lookup(cube, **names, **fixed, safe_side=True) as table,
            warnings.catch_warnings(action="ignore"),
        ):
            values, statuses = table.omega(**points)
        for i in range(size):
            state = names | fixed | {dim: float(each[i]) for dim, each in points.items()}
            yield state, (values[i], Status(statuses[i]).name.lower())


def _along(rng, axis, size):
    """On the axis's own values, between them, and a few outside."""
    span = axis[-1] - axis[0]
    anywhere = rng.uniform(axis[0] - 0.02 * span, axis[-1] + 0.02 * span, size)
    return np.where(rng.random(size) < 0.3, rng.choice(axis, size), anywhere)
