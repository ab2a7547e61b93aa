"""One biaxial capacity point on one core, beside structuralcodes.

The peer is given the neutral axis's angle. The kernel is given the load's, and searches for the
other, with no help from symmetry.
"""

from functools import partial

import numpy as np
from measure import best_of, cores

# isort: split
from abacos.mechanics.biaxial.capacity import biaxial_capacity
from peer_biaxial import PeerSection
from test_biaxial import build, capacity, polar

NU, ANGLES = np.linspace(0, 1.2, 61), np.linspace(1, 359, 120)
SAMPLE = [(nu, direction) for nu in (0, 0.2, 0.4) for direction in (20, 130, 250)]


def compare(name: str) -> None:
    section, _ = build(name, 0.6)
    ours = partial(biaxial_capacity, section, np.full(len(NU), 0.6), NU, ANGLES[None])
    for integrator in ("marin", "fiber"):
        peer = build(name, 0.6, peer=partial(PeerSection, integrator=integrator))[1]
        theirs = partial(failures, peer)
        time, other = best_of(5, ours, theirs)
        time, other = time / np.isfinite(ours()).sum(), other / len(SAMPLE)
        points = zip(SAMPLE, theirs(), strict=True)
        apart = max(abs(capacity(section, 0.6, nu, angle) - mu) for (nu, _), (mu, angle) in points)
        print(
            f"{name:10} {time * 1e6:.2f} µs a point; structuralcodes ({integrator}) "
            f"{other * 1e3:.1f} ms, {other / time:,.0f}×; they differ by {apart:.0e}"
        )


def failures(peer: PeerSection) -> list[tuple[float, float]]:
    return [polar(*peer.failure(nu, direction)) for nu, direction in SAMPLE]


if __name__ == "__main__":
    with cores(1):
        for drawing in ("rectangle", "box", "ell"):
            compare(drawing)
