"""A slice of a cube as a table."""

from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..base.errors import InputError, choose, choose_value
from ..base.files import PathLike, refuse_overwrite, writable
from ..base.tables import Cell, require_table_name, write_table
from ..grids.biaxial.spec import BiaxialSpec
from ..grids.columns.spec import ColumnSpec
from ..grids.family import Spec
from ..mechanics.columns.methods import METHODS
from ..sections.materials import USUAL_FACTORS
from .opening import choose_name, open_cube, reading, spec_of
from .plausible import damaged, require_possible

if TYPE_CHECKING:
    import xarray as xr

MAX_VALUES = 5_000_000
MAX_ROWS, MAX_COLUMNS = 1_000_000, 16_000
_USUAL = USUAL_FACTORS._asdict()


def export(
    cube: PathLike,
    output: PathLike,
    *,
    variable: str | None = None,
    only: Mapping[str, Any] | None = None,
    brazilian: bool = False,
) -> Path:
    """Write one variable of a cube as a table, in the cube's own units.

    There is a column for each ω or ρ̄ (failing those, for the last dimension) and a row for each
    combination of the rest.

    Args:
        cube: The cube's path.
        output: A `.csv` or `.xlsx` file.
        variable: By default the main one, such as `mu1`.
        only: Maps dimensions to one or more of their values.
        brazilian: Whether a CSV has semicolons and decimal commas.

    Returns:
        The table's path.

    >>> cube = abacos.compute({"grid": {"nu": [0.3, 0.6]}}, "cube.nc", workers=1)
    >>> table = abacos.export(cube, "table.csv", only={"slenderness": 60})
    >>> len(table.read_text().splitlines())
    3
    """
    require_table_name(Path(output))
    refuse_overwrite(output, cube)
    with open_cube(cube) as data, reading(cube):
        spec = spec_of(data, cube)
        stored = [name for name in spec.variables if name in data]
        name = choose("variable", variable or stored[0], stored)
        dims = spec.variables[name].dims
        selection = dict(_selected(spec, dims, *item) for item in (only or {}).items())
        part = data[name].sel(selection)
        across = next((dim for dim in dims if dim in ("omega", "rho_bar")), dims[-1])
        rows, columns = part.size // part.sizes[across], part.sizes[across]
        if part.size > MAX_VALUES or rows > MAX_ROWS or columns > MAX_COLUMNS:
            wide = ", ".join(str(dim) for dim, size in part.sizes.items() if size > 1)
            raise InputError(
                f"the slice has {part.size:,} values in {rows:,} rows; the limits are "
                f"{MAX_VALUES:,} values, {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns. "
                f"Narrow it by {wide}"
            )
        notes = _notes(data.attrs)
        _require_sound(cube, spec, data, part.load(), selection)
        about, part = spec.variables[name], part.transpose(..., across)
        notes |= {"units": about.units, **about.attributes} if about.beside else {}
        beside = {other: _by_row(data[other], part, selection) for other in about.beside}
        lines = _lines(part, notes, about.flags, beside)
        target = writable(output)
        write_table(target, [str(cell) for cell in next(lines)], lines, brazilian)
    return target


def _require_sound(
    path: PathLike, spec: Spec, cube: "xr.Dataset", part: "xr.DataArray", chosen: dict[str, Any]
) -> None:
    name, found = str(part.name), {str(part.name): part.values}
    flags = spec.variables[name].flags
    if flags and not ((part.values >= 0) & (part.values < len(flags))).all():
        raise damaged(path, f"{name} holds an unknown flag")
    if not isinstance(spec, ColumnSpec | BiaxialSpec):
        return
    if name == "mu1":
        capacity = cube["mu"].sel(
            {d: values for d, values in chosen.items() if d in cube["mu"].dims}
        )
        found["mu"] = capacity.variable.set_dims(part.dims).transpose(*part.dims).values
    per_unit = max(spec.omega_per_unit(steel) for steel in spec.values("steel").tolist())
    require_possible(path, found, float(spec.steel_axis.max() * per_unit / spec.unit))


def _notes(attributes: Mapping[str, Any]) -> dict[str, Cell]:
    """What the numbers rest on. The tables of older cubes keep their columns."""
    keys = ["code", "convention"] + ["deformation_law"] * int(attributes["format_version"] > 1)
    notes: dict[str, Cell] = {key: attributes[key] for key in keys if key in attributes}
    notes |= {key: attributes[key] for key in ("cover", "assumed") if key in attributes}
    factors = {key: float(attributes.get(key, usual)) for key, usual in _USUAL.items()}
    return notes if factors == _USUAL else notes | factors


def _selected(spec: Spec, dims: tuple[str, ...], key: str, given: Any) -> tuple[str, list[Any]]:
    dim = choose("dimension of this variable", key, dims)
    offered = spec.values(dim).tolist()
    listed = given if isinstance(given, list | tuple | np.ndarray) else [given]
    if isinstance(offered[0], str):
        return dim, [choose_name(spec, dim, value) for value in listed]
    return dim, [choose_value(dim, value, offered) for value in listed]


def _by_row(other: "xr.DataArray", part: "xr.DataArray", chosen: dict[str, Any]) -> list[Cell]:
    own = other.sel({dim: values for dim, values in chosen.items() if dim in other.dims})
    sizes = {dim: part.sizes[dim] for dim in part.dims[:-1]}
    return [*map(_cell, own.variable.set_dims(sizes).transpose(*sizes).values.ravel().tolist())]


def _cell(value: float | str) -> Cell:
    """Seven digits are all that a float32 holds."""
    return value if isinstance(value, str) else float(f"{value:.7g}")


def _lines(
    part: "xr.DataArray",
    notes: dict[str, Cell],
    flags: tuple[str, ...],
    beside: dict[str, list[Cell]],
) -> Iterator[list[Cell]]:
    """The header, then the rows."""
    *down, across = map(str, part.dims)
    lengths = [dim for dim in down if dim in ("slenderness", "slenderness_b")]
    ranged = ["within_range"] if lengths else []
    heads = [f"{part.name} at {across} {value}" for value in part[across].values.tolist()]
    yield [*notes, *down, *ranged, *beside, *heads]
    places = product(*(part[dim].values.tolist() for dim in down))
    for row, (place, values) in enumerate(
        zip(places, part.values.reshape(-1, len(heads)), strict=True)
    ):
        at = dict(zip(down, place, strict=True))
        most = METHODS[at.get("method", "general")].max_slenderness
        within = [all(at[dim] <= most for dim in lengths) for _ in ranged]
        cells = [flags[v] if flags else _cell(v) for v in values.tolist()]
        yield [*notes.values(), *place, *within, *(each[row] for each in beside.values()), *cells]
