"""One real column, as a row of a schedule gives it."""

import math
from dataclasses import dataclass, fields, replace
from functools import lru_cache

from ..sections.catalogue import Layout, find_layout
from ..sections.errors import InputError
from ..sections.materials import DEFAULT_CODE, Code, Steel, find_code
from ..sections.reinforced import Section
from ..sections.shape import Shape

_SIGNED = ("Ma", "Mb", "Msg", "Ma_b", "Mb_b", "Msg_b")
_MAY_BE_ZERO = ("Nsg", "phi")


@dataclass(frozen=True, kw_only=True)
class Column:
    """Units are cm, MPa, kN and kN·m. Loads are design values, with compression positive.

    docs/design.md explains each field.
    """

    name: str = ""
    b: float | None = None
    h: float
    d_prime: float
    fck: float
    Nd: float
    le: float
    layout: str = "rect-2x2"
    steel: str = "CA-50"
    code: str = DEFAULT_CODE
    Ma: float = 0.0
    Mb: float = 0.0
    method: str | None = None
    deformation_law: str = "design"
    gamma_n: float | None = None
    Nsg: float | None = None
    Msg: float | None = None
    phi: float | None = None
    As_provided: float | None = None
    Ma_b: float | None = None
    Mb_b: float | None = None
    le_b: float | None = None
    Msg_b: float | None = None

    @property
    def is_biaxial(self) -> bool:
        return (self.Ma_b, self.Mb_b, self.le_b, self.Msg_b) != (None,) * 4


TEXT_FIELDS = ("name", "layout", "steel", "code", "method", "deformation_law")
NUMBER_FIELDS = tuple(field.name for field in fields(Column) if field.name not in TEXT_FIELDS)


@dataclass(frozen=True)
class Member:
    """A column's section with its units: lengths in cm, stresses in kN/cm²."""

    layout: str
    section: Section
    code: Code
    b: float
    h: float
    d_prime: float
    fck: float
    side_cover: float | None
    """d′/b, under biaxial bending."""

    @property
    def area(self) -> float:
        return self.section.shape.area * self.b * self.h

    @property
    def fcd(self) -> float:
        return self.fck / 10 / self.section.steel.factors.gamma_c

    @property
    def fyd(self) -> float:
        return self.section.steel.fyd / 10

    @property
    def force_unit(self) -> float:
        """Ac·fcd in kN."""
        return self.area * self.fcd

    @property
    def moment_unit(self) -> float:
        """Ac·h·fcd in kN·m."""
        return self.force_unit * self.h / 100

    @property
    def steel_unit(self) -> float:
        """The As in cm² for which ω = 1."""
        return self.force_unit / self.fyd

    def drawn(self, layout: Layout) -> Shape:
        """A layout in this member's true proportions, with the same d′ from every face."""
        side = None if layout.family.one_cover else self.d_prime / self.b
        return replace(layout.shape(self.d_prime / self.h, side), aspect=self.b / self.h)

    def section_of(self, layout: str) -> Section:
        """The same concrete with other bars."""
        layout = _equivalent(layout, self.side_cover)
        if layout == _equivalent(self.layout, self.side_cover):
            return self.section
        shape = _shape(layout, self.d_prime / self.h, self.side_cover)
        return _section(shape, self.code, self.fck, self.section.steel)


def _equivalent(layout: str, side_cover: float | None) -> str:
    """With bars on two faces alone, their number changes no capacity in the plane of h."""
    return "rect-2x2" if side_cover is None and find_layout(layout).on_two_faces else layout


@lru_cache(maxsize=4096)
def _shape(layout: str, d_ratio: float, side_cover: float | None) -> Shape:
    return find_layout(layout).shape(d_ratio, side_cover)


@lru_cache(maxsize=4096)
def _section(shape: Shape, code: Code, fck: float, steel: Steel) -> Section:
    return Section(shape, code.concrete(fck).law, steel)


@lru_cache(maxsize=256)
def _materials(code: str, steel: str) -> tuple[Code, Steel]:
    edition = find_code(code)
    if not edition.has_column_rules:
        raise InputError(f"code: columns are designed to NBR 6118, not to {edition.title}")
    return edition, edition.steel(steel)


def member_of(column: Column) -> Member:
    """Check the column's numbers and names, and build its section."""
    for name in NUMBER_FIELDS:
        value = getattr(column, name)
        if value is None:
            continue
        if isinstance(value, str | bool) or not math.isfinite(value) or abs(value) > 1e9:
            raise InputError(f"{name} = {value!r} is not a finite number of a sensible size")
        if name not in _SIGNED and (value < 0 or (value < 1e-6 and name not in _MAY_BE_ZERO)):
            hint = "; compression is positive, and ties are not designed" * (name == "Nd")
            raise InputError(f"{name} = {value:g} must be positive{hint}")
    code, steel = _materials(column.code, column.steel)
    layout = find_layout(column.layout)
    shape = _shape(_equivalent(layout.name, None), column.d_prime / column.h, None)
    b = column.b
    if layout.family.one_cover:
        b = column.h * shape.aspect
        if column.b is not None and abs(column.b - b) > 0.01 * b:
            raise InputError(f"b = {column.b:g}, but {layout.name} with this h has b = {b:.4g}")
    if b is None:
        raise InputError(f"b is needed for {layout.name}")
    if column.d_prime >= b / 2:
        raise InputError(f"d_prime = {column.d_prime:g} must be less than half of b = {b:g}")
    if (side_cover := column.d_prime / b if column.is_biaxial else None) is not None:
        shape = _shape(layout.name, column.d_prime / column.h, side_cover)
    section = _section(shape, code, float(column.fck), steel)
    return Member(layout.name, section, code, b, column.h, column.d_prime, column.fck, side_cover)
