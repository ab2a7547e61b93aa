"""The section that a chapter is about, in words, for the families of sections."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.phrases import Language, literal
from ...design.rules import bars
from ...grids.fields import Axis
from ...grids.section_grid import SectionSpec
from ...kernels.packed import Floats
from ...sections.catalogue import FLIPPED, find_layout
from ...sections.materials import Code, Concrete, Steel
from ...sections.shape import Shape
from .materials_text import classes_named, factor_values

MAX_CURVES = 41
_LARGEST_D_PRIME, _ANY_WIDTH = 7.0, 1e4
"""In cm. The cover of the harshest exposure gives a d′ of about 6."""


@dataclass(frozen=True)
class Subject:
    say: Language
    code: Code
    convention: str
    steel_dim: str
    concretes: tuple[Concrete, ...]
    """Classes that share one law."""
    steel: Steel
    layout: str
    ratios: tuple[float, ...]
    """d′/h, and d′/b under biaxial bending."""
    moving: int
    """How many of the ratios place the bars: none in the user's polygon."""
    shape: Shape

    @property
    def own(self) -> bool:
        return self.moving == 0

    @property
    def d_ratio(self) -> float:
        return self.ratios[0]

    @property
    def selection(self) -> dict[str, Any]:
        names = {
            "concrete": self.concretes[0].name,
            "steel": self.steel.name,
            "layout": self.layout,
        }
        return names | dict(zip(("d_ratio", "d_ratio_b"), self.ratios, strict=False))

    @property
    def trail(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.materials, f"{self.name}: {self.description}", self.cover)))

    @property
    def tags(self) -> dict[str, tuple[Any, ...]]:
        classes = tuple(concrete.name for concrete in self.concretes)
        return {**{dim: (v,) for dim, v in self.selection.items()}, "concrete": classes}

    @property
    def classes(self) -> str:
        return classes_named(self.say, [concrete.fck for concrete in self.concretes])

    @property
    def materials(self) -> str:
        return f"{self.classes} · {self.steel.name}"

    @property
    def name(self) -> str:
        return literal(self.layout)

    @property
    def description(self) -> str:
        say, flipped = self.say, self.layout.endswith(FLIPPED)
        if self.own:
            text = say("Section ", "Seção ") + literal(self.layout.removesuffix(FLIPPED))
        elif (layout := find_layout(self.layout)).on_two_faces and len(self.ratios) == 1:
            text = say("Rectangle, bars on the two faces b", "Retângulo, armadura nas duas faces b")
        else:
            family = layout.family
            numbers = [say.number(value) for value in layout.values]
            if flipped and family.flips_by_swapping:
                numbers, flipped = numbers[::-1], False
            values = dict(zip(family.letters, numbers, strict=True))
            text = say(family.description).format(**values)
            text = re.sub(r"\b1 (bar|par)(ra)?e?s\b", r"1 \1\2", text).replace(
                " 1 pairs", " 1 pair"
            )
        return text + (say(" (upside down)", " (seção invertida)") if flipped else "")

    @property
    def covers(self) -> list[str]:
        pairs = zip("hb", self.ratios[: self.moving], strict=False)
        return [f"d′/{side} = {self.say.padded(ratio, 2)}" for side, ratio in pairs]

    @property
    def cover(self) -> str:
        return self.say.join(self.covers)

    @property
    def stress(self) -> str:
        return "f_cd" if self.convention == "fcd" else "σ_cd"

    @property
    def steel_symbol(self) -> str:
        return "ω" if self.steel_dim == "omega" else "ρ\u0304"

    def steel_value(self, value: float) -> str:
        return self.say.padded(value, 1)

    @property
    def steel_decimals(self) -> int:
        """As many as a chart can be read to."""
        return 2 if self.steel_dim == "omega" else 4

    def steel_is(self, value: float) -> str:
        return f"{self.steel_symbol} = {self.say.number(value, self.steel_decimals)}"

    def definitions(self, moments: list[str]) -> list[str]:
        """The lines that say what the chart's symbols mean."""
        say, number, stress = self.say, self.say.number, self.stress
        steel = (
            f"ω = A_s·f_yd/(A_c·{stress})"
            if self.steel_dim == "omega"
            else f"{self.steel_symbol} = A_s/(A_c·f_ck), f_ck {say('in', 'em')} kN/cm²"
        )
        factors = self.steel.factors
        strengths = f"f_cd = f_ck/{number(factors.gamma_c)}"
        if self.convention != "fcd":
            strengths = f"σ_cd = {number(0.85)}·f_ck/{number(factors.gamma_c)}"
        return [
            say.join([f"ν = N_d/(A_c·{stress})", *moments]),
            steel + say(" (total A_s)", " (A_s total)"),
            say.join([strengths, f"f_yd = {number(self.steel.fyd, 1)} MPa"]),
            say.join(factor_values(say, factors)),
        ]

    @property
    def can_be_built(self) -> bool:
        """Whether the thinnest bars have room, in the largest section that has these ratios."""
        if self.own:
            return True
        h = _LARGEST_D_PRIME / self.d_ratio
        b = h * self.shape.aspect if find_layout(self.layout).family.one_cover else _ANY_WIDTH
        b = _LARGEST_D_PRIME / self.ratios[1] if self.moving == 2 else b
        places = np.array(self.shape.bars)[:, :2] * (b, h)
        apart = np.hypot(*(places[:, None] - places).T)[np.triu_indices(len(places), 1)]
        return bool(apart.min(initial=np.inf) >= bars.least_pitch(bars.DIAMETERS[0]))

    @property
    def area(self) -> str:
        number = self.say.number
        if self.shape.is_rectangle:
            return "A_c = b·h"
        return f"A_c = {number(self.shape.area, 4)}·{'h²' if self.shape.is_round else 'b·h'}"


def subjects(spec: SectionSpec, say: Language) -> Iterator[Subject]:
    """Each distinct section of the grid whose bars fit, in the order of the book."""
    groups = [
        tuple(spec.concrete(spec.grid.concretes[i]) for i in g) for g in spec.twins()["concrete"]
    ]
    about = (say, spec.code, spec.grid.convention, spec.steel_dim)
    shape_at = cache(spec.shape)
    steels = [spec.steel(name) for name in spec.grid.steels]
    layouts: list[str] = spec.values("layout").tolist()
    for concretes, steel, layout in product(groups, steels, layouts):
        own = spec.is_own(layout)
        # A cover that does not move the bars would only repeat the same pages.
        moving = 0 if own else 1 if find_layout(layout).family.one_cover else len(spec.cover_dims)
        axes = [
            spec.values(dim)[: None if i < moving else 1].tolist()
            for i, dim in enumerate(spec.cover_dims)
        ]
        for covers in product(*axes):
            if (shape := shape_at(layout, *covers)) is not None:
                yield Subject(*about, concretes, steel, layout, covers, moving, shape)


def printed_subjects(spec: SectionSpec, say: Language) -> Iterator[Subject]:
    only_real = getattr(spec.book, "real_bars", None)
    return (subject for subject in subjects(spec, say) if not only_real or subject.can_be_built)


def most_subjects(spec: SectionSpec) -> int:
    return len(spec.twins()["concrete"]) * math.prod(
        spec.sizes[dim] for dim in spec.section_dims[1:]
    )


def printed(key: str, asked: Axis | None, held: Floats) -> Floats:
    """The values of an axis that the book prints: those asked for, which the cube must hold."""
    if asked is None:
        return held
    if len(missing := np.setdiff1d(asked.values, held)):
        raise InputError(f"book.{key}: {missing[0]:g} is not among the grid's values")
    return asked.values


def printed_curves(asked: Axis | None, held: Floats, most: int = 21) -> Floats:
    """The steel ratios to draw. By default a long axis is thinned to round values."""
    values = printed("curves", asked, held)
    if asked is not None and len(values) > MAX_CURVES:
        raise InputError(f"book.curves: {len(values):,} curves; the limit is {MAX_CURVES}")
    if asked is not None or len(values) <= most:
        return values
    for step in np.outer(10.0 ** np.arange(-4, 1), [1, 2, 2.5, 5]).ravel():
        rounded = values[np.abs(values / step - np.round(values / step)) < 1e-6]
        if most // 3 <= len(rounded) <= most:
            return rounded
    return values[:: -(-len(values) // most)]


def spread_out(values: Floats, count: int) -> Floats:
    """A few steel ratios from across the range, 0 left out if there are more than enough."""
    if len(values) <= count:
        return values
    values = values[values > 0]
    return values[np.unique(np.round(np.linspace(0.1, 1, count) * (len(values) - 1)).astype(int))]
