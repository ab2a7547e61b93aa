"""The user's own polygons with their bars, for a schedule's `layout` to name."""

import os
from collections.abc import Mapping
from typing import Any

from ..grids.fields import UserSection
from ..grids.loading import load_spec, read_toml
from ..grids.section_grid import SectionSpec
from ..sections.errors import InputError

OwnSections = Mapping[str, Any] | str | os.PathLike[str]


def own_sections(source: OwnSections | None) -> dict[str, UserSection]:
    """From a TOML file with `[sections.NAME]` tables, as any spec is, or a mapping of those."""
    if source is None:
        return {}
    given = source if isinstance(source, Mapping) else read_toml(source).get("sections")
    place = "" if isinstance(source, Mapping) else f"{source}: "
    if not given:
        raise InputError(f"{place}there is no [sections.NAME]")
    try:
        spec = load_spec({"kind": "biaxial", "sections": given})
    except InputError as error:
        raise InputError(f"{place}{error}") from None
    assert isinstance(spec, SectionSpec)
    return spec.sections
