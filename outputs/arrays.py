"""A cube's variables as plain arrays. Importing xarray would double the time of one lookup."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base.files import PathLike
from . import formats
from .hdf5 import h5netcdf, h5py_handles_netcdf
from .opening import dims_of, open_cube, values_of
from .probing import require_readable


class Arrays:
    """An `OpenedCube`, like a dataset, so that `spec_of` takes it."""

    def __init__(self, path: PathLike) -> None:
        require_readable(path)
        self._file = (h5py_handles_netcdf() and _as_written(path)) or open_cube(path)
        self.attrs, self.variables = dict(self._file.attrs), self._file.variables
        self._coordinates: dict[str, list[Any]] = {}

    def close(self) -> None:
        self._file.close()

    def coordinate(self, dim: str) -> list[Any]:
        if dim not in self._coordinates:
            self._coordinates[dim] = values_of(self.variables[dim])
        return self._coordinates[dim]

    def read(
        self, name: str, names: Mapping[str, str], ranges: Mapping[str, slice], order: Sequence[str]
    ) -> np.ndarray:
        """A part of a variable with its axes in `order`. One that it lacks has length 1."""
        dims = dims_of(self.variables[name])
        index = tuple(
            self.coordinate(dim).index(names[dim]) if dim in names else ranges.get(dim, slice(None))
            for dim in dims
        )
        kept = [dim for dim in dims if dim not in names]
        values = np.asarray(self.variables[name][index])
        values = values.transpose([kept.index(dim) for dim in order if dim in kept])
        return np.expand_dims(values, [i for i, dim in enumerate(order) if dim not in kept])


def _as_written(path: PathLike) -> Any:
    """The open file, unless it needs a migration, a decoding, or an error that explains it."""
    file: Any = None
    try:
        file = h5netcdf.File(os.path.abspath(path), "r")
        attributes: Any = file.attrs
        version, main = int(attributes["format_version"]), file.variables["mu"].attrs
        steps = range(version, formats.FORMAT_VERSION + 1)
        is_current = steps and not any(step in formats.MIGRATIONS for step in steps)
        is_plain = "scale_factor" not in main and np.isnan(main["_FillValue"])
        if is_current and is_plain and isinstance(file.attrs["spec"], str):
            return file
    except (OSError, KeyError, ValueError, TypeError, RuntimeError):
        pass
    if file is not None:
        file.close()
    return None
