"""Opening a cube, with clear errors for a file that is none."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from ..base.errors import InputError, choose
from ..base.files import PathLike
from ..grids.family import Spec
from ..grids.loading import parse_spec
from ..sections.catalogue import FLIPPED
from .formats import FORMAT_VERSION, held, migrated
from .hdf5 import h5py, h5py_handles_netcdf
from .plausible import damaged
from .probing import require_readable

if TYPE_CHECKING:
    import xarray as xr


class OpenedCube(Protocol):
    """What an xarray dataset shares with a file that is read without xarray."""

    @property
    def attrs(self) -> Mapping[Any, Any]: ...

    @property
    def variables(self) -> Mapping[Any, Any]: ...


def is_netcdf(path: PathLike) -> bool:
    try:
        with open(path, "rb") as file:
            return file.read(4).startswith((b"\x89HDF", b"CDF"))
    except OSError:
        return False


def open_cube(path: PathLike) -> "xr.Dataset":
    """Open a cube of this or any earlier format.

    Args:
        path: The NetCDF file.

    Returns:
        A lazy `xarray.Dataset`. Each variable states its units.

    Raises:
        InputError: For any other file, and for a format newer than this release reads.

    >>> path = abacos.compute({"grid": {"omega": 0.6, "nu": 0.6}}, "cube.nc", workers=1)
    >>> with abacos.open_cube(path) as cube:
    ...     print(f"{cube['mu'].item():.4f}")
    0.2882
    """
    import xarray as xr  # Slow to import, and `compute` does without it.

    if not os.path.isfile(path):
        raise InputError(f"{path}: no such cube file")
    require_readable(path)
    try:
        # An absolute path, so that netCDF never takes a name for a URL.
        engine = "h5netcdf" if h5py.is_hdf5(path) and h5py_handles_netcdf() else "netcdf4"
        options = {"phony_dims": "sort"} if engine == "h5netcdf" else {}
        cube = xr.open_dataset(os.path.abspath(path), engine=engine, cache=False, **options)  # pyright: ignore
    except (OSError, ValueError, RuntimeError, AttributeError, KeyError):
        raise InputError(f"{path}: not an abacos cube: not NetCDF, or damaged") from None
    found = cube.attrs.get("format_version")
    if not isinstance(found, int | np.integer) or not isinstance(cube.attrs.get("spec"), str):
        cube.close()
        raise InputError(f"{path}: not an abacos cube: it has no format_version and spec")
    if found > FORMAT_VERSION:
        cube.close()
        raise InputError(
            f"{path}: the cube has format version {found}, and this release reads up to "
            f"{FORMAT_VERSION}; upgrade abacos"
        )
    return migrated(cube)


def spec_of(cube: OpenedCube, path: PathLike) -> Spec:
    """The spec stored in a cube, which must still hold all that its own format gives it."""
    try:
        spec = parse_spec(cube.attrs["spec"])
    except InputError as error:
        raise InputError(f"{path}: the spec in the cube cannot be read: {error}") from None
    version = cube.attrs["format_version"]
    for name in held(version, spec.kind, spec.variables):
        if dims_of(cube.variables.get(name)) != spec.variables[name].dims:
            raise InputError(f"{path}: the cube has been altered: {name} is missing or reshaped")
    for dim in held(version, spec.kind, spec.coordinates):
        with reading(path):
            values = values_of(cube.variables[dim]) if dim in cube.variables else []
        if values != spec.values(dim).tolist():
            raise InputError(f"{path}: the cube has been altered: {dim} differs from its spec")
    return spec


def dims_of(variable: object) -> tuple[str, ...]:
    """Of a variable of xarray or of h5netcdf; none of a missing one."""
    return getattr(variable, "dimensions", None) or getattr(variable, "dims", ())


def values_of(coordinate: Any) -> list[Any]:
    """Likewise, with names as text."""
    values = np.asarray(coordinate[:]).tolist()
    return [value.decode() if isinstance(value, bytes) else value for value in values]


def choose_name(spec: Spec, dim: str, name: str | None) -> str:
    """One of a dimension's names. It may be left out where all of them give the same results."""
    offered = spec.values(dim).tolist()
    if name is not None:
        return choose(f"{dim} in this cube", spec.stand_in(dim, name), offered)
    distinct = spec.twins().get(dim) or [name for name in offered if not name.endswith(FLIPPED)]
    if len(distinct) > 1:
        raise InputError(f"give a {dim}; the cube has {', '.join(offered)}")
    return offered[0]


@contextmanager
def reading(path: PathLike) -> Iterator[None]:
    """Report a chunk that cannot be read as the damaged file that it is."""
    try:
        yield
    except (OSError, RuntimeError) as error:
        if not re.match(
            "NetCDF|Can't |Error iterating|Unable to |Unspecified error in H5", str(error)
        ):
            raise
        raise damaged(path, error) from None
