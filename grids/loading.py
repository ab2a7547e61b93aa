"""From a preset's name, a TOML file or a mapping to a checked spec."""

import os
from collections.abc import Mapping
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ..base.checked import first_error
from ..base.errors import InputError, choose
from ..base.text_files import parse_toml, read_toml
from .blocks import Blocks
from .family import Spec
from .preset_files import preset_text, presets

KINDS = {
    "columns": (".columns.spec", "ColumnSpec"),
    "biaxial": (".biaxial.spec", "BiaxialSpec"),
    "catalogue": (".catalogue.spec", "CatalogueSpec"),
    "beams": (".beams.spec", "BeamSpec"),
    "collection": (".collection.spec", "CollectionSpec"),
    "strain-regions": (".regions.spec", "RegionsSpec"),
    "hinges": (".hinges.spec", "HingeSpec"),
    "serviceability": (".serviceability.spec", "ServiceabilitySpec"),
    "torsion": (".torsion.spec", "TorsionSpec"),
}
"""Where each family's spec is defined. It is imported when first asked for."""

SpecSource = Spec | Mapping[str, Any] | str | os.PathLike[str]


def load_spec(source: SpecSource) -> Spec:
    """Read and check a spec.

    Args:
        source: A preset's name, a TOML file's path, a mapping of the same keys, or a `Spec`.

    Returns:
        A `Spec`, to pass to `build`, `compute` or `info`.

    Raises:
        InputError: Naming the key at fault, if it is wrong or its grid is past a limit.

    >>> abacos.info(abacos.load_spec({"grid": {"d_ratio": [0.1, 0.2]}})).axes["d_ratio"]
    [0.1, 0.2]
    """
    if isinstance(source, Spec):
        return source
    if isinstance(source, Mapping):
        return _validate(source)
    path = Path(source)
    if not os.path.isfile(path) and not path.suffix and len(path.parts) == 1:
        return parse_spec(preset_text(choose("preset or file", str(source), presets())))
    data = read_toml(path)
    try:
        return _validate(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


@lru_cache(maxsize=8)
def parse_spec(text: str) -> Spec:
    return _validate(parse_toml(text, ""))


def _validate(data: Mapping[str, Any]) -> Spec:
    kind = choose("kind", data.get("kind", "columns"), KINDS)
    module, name = KINDS[kind]
    family: type[Spec] = getattr(import_module(module, __package__), name)
    try:
        spec = family.model_validate({**data, "kind": kind})
    except ValidationError as errors:
        raise first_error(errors) from None
    for each in spec.cubes().values():
        Blocks(each).require_within_limits()
    spec.check()
    return spec
