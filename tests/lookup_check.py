"""The default and the safe answers of `Lookup` against the exact ones, between a cube's values.

    python tests/lookup_check.py CUBE [COUNT]

Each load is the exact capacity of a random column, so the exact ω is at most that column's own.
"""

import sys
import warnings
from typing import NamedTuple

import numpy as np
from abacos import Exact, Lookup, Status, info, open_cube

_TOGETHER = 25
"""Points that share their names and covers, for which `Exact` builds one section."""


class Errors(NamedTuple):
    """Each answer less the exact one; NaN where there is no answer."""

    omega: np.ndarray
    safe_omega: np.ndarray
    mu1: np.ndarray
    safe_mu1: np.ndarray


def errors(path, count, seed=0):
    axes, rng, found = info(path).axes, np.random.default_rng(seed), []
    with open_cube(path) as cube:
        law, ends = cube.attrs.get("deformation_law", "design"), cube["nu"].values[[0, -1]]
    tables = {}
    while sum(len(each[0]) for each in found) < count:
        names = {d: str(rng.choice(v)) for d, v in axes.items() if isinstance(v[0], str)}
        names["concrete"] = axes["concrete"][0]
        spans = {d: (v[0], v[-1]) for d, v in axes.items() if d not in names}
        points = {d: rng.uniform(*span, _TOGETHER) for d, span in spans.items()}
        points["d_ratio"][:] = points["d_ratio"][0]
        points["nu"] = rng.uniform(max(ends[0], 0), np.minimum(0.85 + points["omega"], ends[1]))
        fixed = {"d_ratio_b": points.pop("d_ratio_b")[0]} if "d_ratio_b" in points else {}
        exact = Exact(**names, **fixed, deformation_law=law)
        mu1, status = exact.mu1(**points)
        points, mu1 = (
            {d: v[status == Status.OK] for d, v in points.items()},
            mu1[status == Status.OK],
        )
        if not len(mu1):
            continue
        key = tuple(names.values())
        if key not in tables or fixed:
            tables[key] = [Lookup(path, **names, **fixed, safe_side=safe) for safe in (False, True)]
        omega = points.pop("omega")
        with warnings.catch_warnings(action="ignore"):
            needed = [table.omega(**points, mu1=mu1).value - omega for table in tables[key]]
            carried = [table.mu1(**points, omega=omega).value - mu1 for table in tables[key]]
        if len(low := np.flatnonzero(np.fmin(*needed) < -0.001)):
            # Where more steel adds nothing, less than the column's own may do.
            least = exact.omega(**{d: v[low] for d, v in points.items()}, mu1=mu1[low]).value
            for each in needed:
                each[low] += np.fmax(omega[low] - least, 0)
        found.append(needed + carried)
    return Errors(*np.concatenate(found, axis=1)[:, :count])


def main(path, count=5000):
    found = errors(path, count)
    answered = np.isfinite(found.omega)
    print(f"{count} points, of which the default answers {answered.mean():.1%}")
    print(f"default ω: low by over 0.005 at {(found.omega[answered] < -0.005).mean():.2%}")
    print(f"safe ω answers {np.isfinite(found.safe_omega[answered]).mean():.1%} of those")
    print(f"safe μ₁ answers {np.isfinite(found.safe_mu1[found.mu1 == found.mu1]).mean():.1%}")
    for name, values in found._asdict().items():
        figures = np.nanpercentile(values, [0, 50, 95, 100])
        print("{}: least {:+.4f}, median {:+.4f}, 95% {:+.4f}, most {:+.4f}".format(name, *figures))


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
