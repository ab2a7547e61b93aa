"""The NetCDF file: its empty layout, and the single writer that fills it with ready chunks."""

import io
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import h5py
import netCDF4
import numpy as np

from ..grids.blocks import Blocks
from .chunks import Stored
from .formats import version_for


def _lay_out(path: Path, blocks: Blocks) -> None:
    spec = blocks.spec
    with netCDF4.Dataset(path, "w", format="NETCDF4") as cube:
        cube.setncatts(
            {
                "Conventions": "CF-1.11",
                "title": spec.title.replace("\0", " ") or f"abacos {spec.kind}",
                "format_version": np.int32(version_for(spec)),
                "abacos_version": version("abacos"),
                "kind": spec.kind,
                **spec.attributes(),
                "spec": spec.toml,
            }
        )
        for dim, coordinate in spec.coordinates.items():
            cube.createDimension(dim, len(coordinate.values))
            named = coordinate.values.dtype.kind == "U"
            axis: Any = cube.createVariable(dim, str if named else "f8", (dim,))
            axis[:] = coordinate.values.astype(object if named else float)
            axis.long_name = coordinate.long_name
            if not named:
                axis.units = coordinate.units
        for name, variable in spec.variables.items():
            stored: Any = cube.createVariable(
                name,
                variable.dtype,
                variable.dims,
                compression="zlib",
                complevel=1,
                shuffle=True,
                chunksizes=blocks.chunk_shape(variable),
                fill_value=None if variable.flags else np.float32("nan"),
            )
            stored.setncatts({"long_name": variable.long_name, **variable.attributes})
            if variable.flags:
                stored.flag_values = np.arange(len(variable.flags), dtype=np.int8)
                stored.flag_meanings = " ".join(variable.flags)
            else:
                stored.units = variable.units


class _QuietFile(io.FileIO):
    """Keeps a failed write to itself: HDF5 can crash while closing a file after one."""

    failure: OSError | None = None

    def write(self, data: Any) -> int:
        rest = memoryview(data).cast("B")
        size = len(rest)
        try:
            while rest and self.failure is None:
                rest = rest[super().write(rest) :]
        except OSError as error:
            self.failure = error
        return size

    def truncate(self, size: int | None = None) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self.failure = self.failure or error
            return 0


class CubeWriter:
    """Writes chunks that workers have already compressed, so it does little but copy."""

    def __init__(self, path: Path, blocks: Blocks) -> None:
        try:
            _lay_out(path, blocks)
        except RuntimeError as error:
            raise OSError(f"cannot write {path}; is the disk full? ({error})") from None
        self._file = _QuietFile(path, "r+")
        self._cube: Any = h5py.File(self._file, "r+")
        self._variables = {name: self._cube[name].id for name in blocks.spec.variables}

    def write(self, chunks: Iterable[Stored]) -> None:
        for name, corners, data in chunks:
            for corner in corners:
                self._variables[name].write_direct_chunk(corner, data)
        self._raise_failure()

    def __enter__(self) -> "CubeWriter":
        return self

    def __exit__(self, kind: type | None, *_: object) -> None:
        self._cube.close()
        self._file.close()
        if kind is None:
            self._raise_failure()

    def _raise_failure(self) -> None:
        if (failure := self._file.failure) is not None:
            raise OSError(failure.errno, failure.strerror, str(self._file.name))
