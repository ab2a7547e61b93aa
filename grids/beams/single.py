"""One beam, and one bar's anchorage."""

from dataclasses import dataclass

from ...base.checked import bounded
from ...base.errors import InputError, choose
from ...design.rules.laps import BONDS, anchorage
from ...mechanics.beams import block as formulas
from ...mechanics.beams.block import BeamShape
from ...sections.materials import CODES, DEFAULT_CODE

CODE = CODES[DEFAULT_CODE]
_BONDS = {**BONDS, "boa": BONDS["good"], "má": BONDS["poor"]}
_DEEPEST = 1.25
"""h/d, past which no beam is built."""


@dataclass(frozen=True)
class BeamDesign:
    """Areas are in cm²."""

    As: float
    """In tension. It includes the minimum, where h is given."""
    As_compression: float
    As_min: float | None
    x_over_d: float
    """That strength needs."""
    assumed: tuple[str, ...]
    unchecked: tuple[str, ...]


def design_beam(
    *,
    b: float,
    d: float,
    fck: float,
    Md: float,
    d_prime: float | None = None,
    h: float | None = None,
    bf: float | None = None,
    hf: float | None = None,
    steel: str = "CA-50",
) -> BeamDesign:
    """Find the bending steel of a rectangular or T beam, by the block of NBR 6118.

    Args:
        b, d: The web's width and the effective depth, in cm.
        fck: In MPa.
        Md: The size of the design moment, in kN·m.
        d_prime: From the compressed face to its bars, in cm. By default h − d.
        h: The height in cm, for the least and the most steel.
        bf, hf: The effective width and the thickness of a flange that is compressed, in cm.
        steel: CA-25, CA-50 or CA-60.

    Returns:
        A `BeamDesign`, which says what it assumed and did not check.

    Raises:
        InputError: For bad input, and for a moment that needs over 4% of steel.

    >>> print(f"{abacos.design_beam(b=20, d=47, fck=20, Md=140).As:.1f}")
    8.1
    """
    shape = _shape(b, d, bf, hf)
    height = None if h is None else bounded("h", h, shape.d + 1, 2 * shape.d, " cm")
    if isinstance(Md, int | float) and Md < 0:
        raise InputError("give Md without its sign, and no flange where the moment stretches it")
    moment = 100 * bounded("Md", Md, 0, 1e7, " kN·m")
    concrete, bars = CODE.concrete(bounded("fck", fck, 20, 90, " MPa")), CODE.steel(steel)
    block, assumed = formulas.block_of(concrete), []
    cover = None if d_prime is None else bounded("d_prime", d_prime, 1, shape.d / 2, " cm")
    tension, x_ratio, excess = formulas.singly_reinforced(block, bars, shape, moment)
    compression = 0.0
    if excess:
        if cover is None and height is None:
            raise InputError(f"x/d would pass {x_ratio:g}; give d_prime for compression steel")
        if cover is None:
            cover = (height or 0) - shape.d
            assumed.append(f"d_prime = h − d = {cover:g} cm")
        stress = float(formulas.compression_stress(block, bars, cover / shape.d))
        if stress <= 0:
            raise InputError(f"bars at d_prime = {cover:g} cm are below the neutral axis")
        force = excess / (shape.d - cover)
        tension, compression = tension + 10 * force / bars.fyd, force / stress
    least = height and formulas.least_tension_steel(concrete, bars, shape, height)
    tension = max(tension, least or 0)
    gross = shape.b * (height or _DEEPEST * shape.d) + (shape.bf - shape.b) * shape.hf
    if (total := tension + compression) > formulas.MOST_RATIO * gross:
        raise InputError(
            f"Md = {moment / 100:g} kN·m needs {total:.1f} cm², which is over 4% of the section "
            "(17.3.5.2.4); enlarge it, and check that Md is in kN·m"
        )
    unchecked = ["shear, deflection, cracking, skin steel, and whether the bars fit at this d"]
    unchecked += ["the least and the most steel, for lack of h"] * (height is None)
    return BeamDesign(tension, compression, least, x_ratio, tuple(assumed), tuple(unchecked))


def _shape(b: float, d: float, bf: float | None, hf: float | None) -> BeamShape:
    width, depth = bounded("b", b, 5, 5000, " cm"), bounded("d", d, 3, 1000, " cm")
    if (bf is None) != (hf is None):
        raise InputError("a T needs both bf and hf")
    if bf is None:
        return BeamShape(width, depth, width, depth)
    return BeamShape(
        width, depth, bounded("bf", bf, width, 5000, " cm"), bounded("hf", hf, 2, depth, " cm")
    )


def anchorage_length(
    *, diameter: float, fck: float, bond: str = "good", steel: str = "CA-50"
) -> float:
    """The basic anchorage length of a straight bar (NBR 6118, 9.4.2.4).

    Args:
        diameter: In mm.
        fck: In MPa.
        bond: `good` or `poor` (9.3.1).
        steel: CA-25, CA-50 or CA-60.

    Returns:
        lb in cm, not rounded.

    >>> round(abacos.anchorage_length(diameter=16, fck=25))
    60
    """
    size, strength = (
        bounded("diameter", diameter, 3.4, 40, " mm"),
        bounded("fck", fck, 20, 90, " MPa"),
    )
    return anchorage(size, strength, CODE.steel(steel), CODE, _BONDS[choose("bond", bond, _BONDS)])
