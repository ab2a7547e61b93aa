"""The spec of a `collection`: parts that are each a spec of another kind."""

import re
from functools import cached_property
from typing import Any

from pydantic import Field, ValidationInfo, field_validator

from ...base.errors import InputError, choose
from ...base.text_files import parse_toml
from ..family import Coordinate, Spec
from ..loading import load_spec
from ..preset_files import preset_text, presets

MOST_PARTS = 30
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}")
_DEVICES = re.compile(r"(?i)con|prn|aux|nul|(com|lpt)\d")
_RIVALS = {"omega": "rho_bar", "rho_bar": "omega"}


class CollectionSpec(Spec):
    kind: str = "collection"
    parts: tuple[dict[str, Any], ...] = Field(default=())

    @field_validator("parts", mode="before")
    @classmethod
    def _spell_out(cls, given: Any, info: ValidationInfo) -> list[dict[str, Any]]:
        """Each part with its preset and its defaults written in."""
        if not isinstance(given, list | tuple) or not 0 < len(given) <= MOST_PARTS:
            raise InputError(f"give 1 to {MOST_PARTS} tables [[parts]]")
        language = getattr(info.data.get("book"), "language", "pt")
        parts, taken = [], set()
        for part in given:
            name = _name_of(part)
            if name.casefold() in taken:
                raise InputError(f"two parts are named {name}")
            taken.add(name.casefold())
            try:
                spec = load_spec(_own_keys(part, language))
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
            parts.append({"name": name, **spec.model_dump(mode="json", exclude_none=True)})
        return parts

    @cached_property
    def specs(self) -> dict[str, Spec]:
        return {
            part["name"]: load_spec({key: value for key, value in part.items() if key != "name"})
            for part in self.parts
        }

    def cubes(self) -> dict[str, Spec]:
        return self.specs

    def build_coordinates(self) -> dict[str, Coordinate]:
        raise InputError("a collection has a cube for each part; `build` writes them all")


def _name_of(part: Any) -> str:
    name = part.get("name") if isinstance(part, dict) else None
    if not isinstance(name, str) or not _NAME.fullmatch(name) or _DEVICES.fullmatch(name):
        raise InputError(
            "each part needs a name that can be a file's, of up to 40 plain letters, digits, - "
            f"and _; not {name!r:.50}"
        )
    return name


def _own_keys(part: dict[str, Any], language: str) -> dict[str, Any]:
    """A key of the part overrides the preset's, and so does a key inside one of its tables."""
    if "cluster" in part:
        raise InputError("[cluster] belongs to the collection, and not to a part")
    keys: dict[str, Any] = {}
    if "preset" in part:
        keys = parse_toml(preset_text(choose("preset", part["preset"], presets())), "")
    for key, value in part.items():
        if isinstance(value, dict) and isinstance(keys.get(key), dict):
            displaced = {_RIVALS.get(inner) for inner in value}
            value = {k: v for k, v in keys[key].items() if k not in displaced} | value
        if key not in ("name", "preset"):
            keys[key] = value
    if "parts" in keys:
        raise InputError("a part cannot itself be a collection")
    if isinstance(book := keys.get("book", {}), dict):
        keys["book"] = book | {"language": language}
    return keys
