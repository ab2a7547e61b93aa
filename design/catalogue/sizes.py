"""A catalogue's sections by name, and the row of a schedule that stands for one."""

import math
import re
from typing import Any, NamedTuple

from ...base.errors import InputError
from ..members import member_of
from ..model.column import Column, changed
from ..model.member import Member
from ..rules.creep import CREEP_ABOVE
from ..rules.methods import APPROXIMATE_UP_TO
from ..rules.sizes import gamma_n
from ..rules.walls import is_wall

LARGEST_SIDE = 500
_RECTANGLE = re.compile(r"([0-9]{1,9})[x×]([0-9]{1,9})")
_CIRCLE = re.compile(r"[dø⌀φ∅]([0-9]{1,9})")


class Size(NamedTuple):
    """In cm. A circle has no b."""

    b: int | None
    h: int

    @property
    def name(self) -> str:
        return f"d{self.h}" if self.b is None else f"{self.b}x{self.h}"

    @property
    def area(self) -> float:
        return math.pi * self.h**2 / 4 if self.b is None else self.b * self.h

    @property
    def printed(self) -> str:
        return f"Ø{self.h}" if self.b is None else f"{self.b} × {self.h}"


def size_named(name: str) -> Size:
    typed = "".join(str(name).split()).lower()
    if found := _RECTANGLE.fullmatch(typed):
        return Size(int(found[1]), int(found[2]))
    if found := _CIRCLE.fullmatch(typed):
        return Size(None, int(found[1]))
    raise InputError(
        f"{name!r:.40} is not a section; write b x h in whole cm, as 20x50, or d40 for a circle"
    )


class Materials(NamedTuple):
    """What all the cages of a page share, as a schedule gives it."""

    fck: float
    cover: float
    steel: str
    code: str


def row_of(size: Size, materials: Materials, **others: Any) -> Column:
    """Until `others` say more, it has next to no load and no length."""
    layout = "circle-6" if size.b is None else None
    row = Column(b=size.b, h=size.h, Nd=1e-3, le=1.0, layout=layout, **materials._asdict())
    return changed(row, **others)


def bare_member(size: Size, materials: Materials) -> Member:
    """Raises InputError for a section that the code, or a catalogue, does not admit."""
    if max(size.h, size.b or 0) > LARGEST_SIDE:
        raise InputError(f"a side may be at most {LARGEST_SIDE} cm")
    member = member_of(row_of(size, materials), {})
    gamma_n(member.plates.thinnest, member.area)
    if is_wall(member):
        raise InputError("it is a wall-column (15.9), which no catalogue covers; use `design`")
    return member


def longest_without_creep(member: Member) -> float:
    """In cm, a hair short of it. Above it a rectangle's method changes too."""
    radius = min(side.least_radius for side in member.sides)
    return min(CREEP_ABOVE, APPROXIMATE_UP_TO) * radius * (1 - 1e-9)
