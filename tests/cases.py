"""Seeded random cases, each built twice: for the product and for the reference."""

import numpy as np
import reference
from abacos.sections.catalogue import find_layout
from abacos.sections.materials import CODES
from abacos.sections.reinforced import Section


def section(layout="rect-2x2", d=0.1, concrete="C30", steel="CA-50", code="nbr6118:2026"):
    edition = CODES[code]
    return Section(
        find_layout(layout).shape(d),
        edition.concrete(edition.classes[concrete]).law,
        edition.steel(steel),
    )


def _mirror(half):
    return half + [(-x, y) for x, y in reversed(half)]


def geometries(layout, d):
    """The catalogue's sections redrawn from their description, 2 wide and 1 deep."""
    family, *terms = layout.removesuffix(":flipped").split("-")
    if family == "rect":
        return [reference.rect(*map(int, terms[0].split("x")), d)]
    if family in ("circle", "ring"):
        inner = float(terms[0]) if family == "ring" else 0.0
        return [reference.circle(int(terms[-1]), d, inner, turned) for turned in (False, True)]
    outline, holes, levels = _DRAWINGS[layout.removesuffix(":flipped")](d)
    sign = -1 if layout.endswith(":flipped") else 1
    outline, *holes = ([(x, sign * y) for x, y in ring] for ring in (outline, *holes))
    return [reference.polygon(outline, holes, [(0, sign * y, n) for y, n in levels])]


_BOX = _mirror([(1, 0), (1, 1)])
_CORNER = (2 - 2**0.5) / 2
_POINT = 2 / 3**0.5
_DRAWINGS = {
    "unequal-2-4": lambda d: (_BOX, [], [(1 - d, 2), (d, 4)]),
    "unequal-1-9": lambda d: (_BOX, [], [(1 - d, 1), (d, 9)]),
    "box-0.3-4x4": lambda d: (
        _BOX,
        [_mirror([(0.4, 0.3), (0.4, 0.7)])],
        zip(np.linspace(d, 1 - d, 4), (4, 2, 2, 4), strict=True),
    ),
    "i-0.2-0.3-4": lambda d: (
        _mirror([(1, 0), (1, 0.2), (0.3, 0.2), (0.3, 0.8), (1, 0.8), (1, 1)]),
        [],
        [(d, 4), (1 - d, 4)],
    ),
    "t-0.3-0.3-4-2": lambda d: (
        _mirror([(0.3, 0), (0.3, 0.7), (1, 0.7), (1, 1)]),
        [],
        [(d, 2), (1 - d, 4)],
    ),
    "u-0.3-0.2-5-2": lambda d: (
        _mirror([(1, 0), (1, 1), (0.6, 1), (0.6, 0.3)]),
        [],
        [(d, 5), (1 - d, 4)],
    ),
    "cross-0.4-2": lambda d: (
        _mirror([(0.4, 0), (0.4, 0.3), (1, 0.3), (1, 0.7), (0.4, 0.7), (0.4, 1)]),
        [],
        [(d, 2), (0.3 + d, 2), (0.7 - d, 2), (1 - d, 2)],
    ),
    "hexagon-6": lambda d: (
        _mirror([(0.5, 0), (1, 0.5), (0.5, 1)]),
        [],
        [(d, 2), (0.5, 2), (1 - d, 2)],
    ),
    "hexagon-pointed-6": lambda d: (
        _mirror([(1e-12, 0), (1, 0.25), (1, 0.75), (1e-12, 1)]),
        [],
        [(0.5 + k * (0.5 - _POINT * d), n) for k, n in ((-1, 1), (-0.5, 2), (0.5, 2), (1, 1))],
    ),
    "octagon-8": lambda d: (
        _mirror([(1 - 2 * _CORNER, 0), (1, _CORNER), (1, 1 - _CORNER), (1 - 2 * _CORNER, 1)]),
        [],
        [(0.5 + k * (0.5 - d), 2) for k in (-1, 1 - 2**0.5, 2**0.5 - 1, 1)],
    ),
}
RECTANGLES = ["rect-2x2", "rect-9x9", "rect-2x9", "rect-3x4", "rect-2x20"]
OTHER_SHAPES = [
    "circle-6",
    "circle-7",
    "ring-0.6-12",
    *_DRAWINGS,
    "unequal-1-9:flipped",
    "t-0.3-0.3-4-2:flipped",
    "u-0.3-0.2-5-2:flipped",
]


def draw(seed, layout, code, concrete=None):
    """The section, its reference in each position of the bars, ω, and four values of ν."""
    rng = np.random.default_rng(seed)
    edition = CODES[code]
    concrete = concrete or f"C{rng.choice(edition.strengths)}"
    steel = edition.steels[rng.integers(len(edition.steels))].name
    d = rng.uniform(0.02, 0.3 if layout.startswith("rect") else 0.19)
    omega = 0.0 if seed % 7 == 0 else rng.uniform(0, 2) * rng.choice([0.1, 1, 1])
    laws = reference.concrete(int(concrete[1:]), code), reference.steel(steel)
    peers = [reference.Section(geometry, *laws, omega) for geometry in geometries(layout, d)]
    squash = peers[0].squash()
    nu = [
        -omega * rng.uniform(),
        squash * 10 ** rng.uniform(-4, -1),
        squash * rng.uniform(0.1, 0.9),
        squash * (1 - 10 ** rng.uniform(-5, -1)),
    ]
    return section(layout, d, concrete, steel, code), peers, omega, np.array(nu)
