"""Which field, in which unit, each heading of a schedule names."""

import difflib
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from ...sections.errors import InputError, folded
from ..column import NUMBER_FIELDS, TEXT_FIELDS
from . import units

REQUIRED = ("name", "fck", "Nd", "le")
_OTHER_NAMES = {
    "name": ("nome", "pilar", "column"),
    "d_prime": ("d linha",),
    "le": ("ℓe",),
    "layout": ("arranjo", "seção"),
    "steel": ("aço",),
    "code": ("norma",),
    "method": ("método",),
    "gamma_n": ("γn", "gama n"),
    "phi": ("φ", "ϕ", "fi"),
    "As_provided": ("As existente",),
    "combination": ("combinação",),
    "storey": ("pavimento", "lance"),
    "support": ("vinculação",),
    "support_b": ("vinculação b",),
    "cover": ("cobrimento",),
    "exposure": ("agressividade", "CAA"),
}
_FIELDS = {
    folded(name): field
    for field in TEXT_FIELDS + NUMBER_FIELDS
    for name in (field, *_OTHER_NAMES.get(field, ()))
}
_LIKE_A_LOAD = re.compile(r"[mn]\d?[a-z]{0,3}\d?|momento?.*|d|l[a-z]{1,2}")
_FORCE_UNIT = re.compile(r"(?<![a-z])(kn|tf|kgf)", re.IGNORECASE)
_HARMLESS = ("n", "no", "nr", "num", "note", "nota")


class Heading(NamedTuple):
    field: str
    unit: str


def _key(text: str) -> str:
    return folded(re.sub(r"['′’´`ʹ]", "prime", text))


@lru_cache(maxsize=4096)
def heading(text: str) -> Heading | None:
    """The field that a heading names, with the unit after it, if any; None for another heading."""
    text = text.strip()
    if len(text) > 60:
        return None
    if field := _FIELDS.get(_key(text)):
        return Heading(field, "")
    # The longest name first, so that `le_b (m)` is not `le` in the unit `b (m)`.
    for cut in reversed(list(re.finditer(r"[\s_/,(\[]", text))):
        field, unit = _FIELDS.get(_key(text[: cut.start()])), text[cut.end() :]
        bracketed = cut[0] in "(["
        if field and (bracketed or units.factor(field, unit) is not None):
            return Heading(field, "" if field in TEXT_FIELDS else unit.strip(" )]"))
    return None


def header_score(cells: list[Any]) -> int:
    found = {named.field for cell in cells[:200] if (named := heading(str(cell)))}
    return len(found) if len(found) >= 3 else 0


def read_header(
    cells: list[Any], has_numbers: Callable[[int], bool]
) -> tuple[dict[int, Heading], list[str]]:
    """The heading of each column that is read, and the titles of those that are not."""
    columns: dict[int, Heading] = {}
    ignored = []
    for i, cell in enumerate(cells):
        text = "" if cell is None else str(cell).strip()
        if (named := heading(text)) is None:
            _refuse_near_miss(text, _may_be_a_load(text) and has_numbers(i))
            ignored += [text] if text else []
        elif any(other.field == named.field for other in columns.values()):
            raise InputError(f"{text!r} is a second column for {named.field}")
        elif units.factor(named.field, named.unit) is None:
            raise units.unknown_unit(named.field, named.unit)
        else:
            columns[i] = named
    if missing := [f for f in REQUIRED if all(named.field != f for named in columns.values())]:
        raise InputError(f"the header has no column {', '.join(missing)}")
    return columns, ignored


def _may_be_a_load(text: str) -> bool:
    """`Mtopo`, `Mx base`, or anything in kN or tf. Md,tot is a result, and harmless."""
    key = _key(text)
    return not key.startswith("mdtot") and (key.startswith("m") or bool(_FORCE_UNIT.search(text)))


def _refuse_near_miss(text: str, is_load: bool) -> None:
    """A misspelt moment must not quietly become the default of 0."""
    name = _key(re.split(r"[(\[]", text)[0])
    first_word = _FIELDS.get(_key(re.split(r"[\s_/]", text)[0]))
    nearest = difflib.get_close_matches(name, _FIELDS, n=1, cutoff=0.8)
    suspect = is_load or nearest or first_word in NUMBER_FIELDS or _LIKE_A_LOAD.fullmatch(name)
    if suspect and name not in _HARMLESS:
        hint = f"did you mean {_FIELDS[nearest[0]]!r}? " if nearest else ""
        known = ", ".join(TEXT_FIELDS + NUMBER_FIELDS)
        raise InputError(
            f"unknown column or unit {text[:60]!r}; {hint}rename or remove it (known: {known})"
        )
