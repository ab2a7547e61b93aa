"""The NetCDF file: its empty layout, and the single writer that fills it with ready chunks."""

import io
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from ..grids.blocks import Blocks
from . import digests
from .chunks import Stored
from .formats import version_for
from .hdf5 import h5netcdf, h5py, h5py_handles_netcdf, netCDF4


def _describe(target: Any, attributes: Mapping[str, Any]) -> None:
    """ASCII text is stored as characters, which more NetCDF readers know than strings."""
    for key, value in attributes.items():
        is_ascii = isinstance(value, str) and value.isascii()
        target.setncattr(key, np.bytes_(value) if is_ascii else value)


def _lay_out(file: "_QuietFile", blocks: Blocks) -> None:
    spec = blocks.spec
    by_h5py = h5py_handles_netcdf()
    empty: Any = (
        h5netcdf.legacyapi.Dataset(file, "w") if by_h5py else netCDF4.Dataset(file.name, "w")
    )
    with empty as cube:
        _describe(
            cube,
            {
                "Conventions": "CF-1.11",
                "title": spec.title.replace("\0", " ") or f"abacos {spec.kind}",
                "format_version": np.int32(version_for(spec)),
                "abacos_version": version("abacos"),
                "kind": spec.kind,
                **spec.attributes(),
                "spec": spec.toml,
            },
        )
        for dim, coordinate in spec.coordinates.items():
            cube.createDimension(dim, len(coordinate.values))
            named = coordinate.values.dtype.kind == "U"
            # zlib's checksum makes any reader refuse damaged numbers.
            axis = cube.createVariable(dim, str if named else "f8", (dim,), zlib=not named)
            axis[:] = coordinate.values.astype(object if named else float)
            _describe(axis, {"long_name": coordinate.long_name})
            _describe(axis, {} if named else {"units": coordinate.units})
        for name, variable in spec.variables.items():
            if variable.is_text:
                texts = cube.createVariable(
                    name, str, variable.dims, chunksizes=blocks.chunk_shape(variable)
                )
                _describe(texts, {"long_name": variable.long_name})
                continue
            stored = cube.createVariable(
                name,
                variable.dtype,
                variable.dims,
                fill_value=None if variable.flags else np.float32("nan"),
                chunksizes=blocks.chunk_shape(variable),
                zlib=True,
                complevel=1,
                shuffle=True,
            )
            flags = {
                "flag_values": np.arange(len(variable.flags), dtype=np.int8),
                "flag_meanings": " ".join(variable.flags),
            }
            _describe(stored, {"long_name": variable.long_name, **variable.attributes})
            _describe(stored, flags if variable.flags else {"units": variable.units})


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
        self._file = _QuietFile(str(path), "w+")
        try:
            _lay_out(self._file, blocks)
            self._raise_failure()
        except Exception:
            self._file.close()
            self._raise_failure()
            raise
        self._cube: Any = h5py.File(self._file, "r+")
        self._variables = {name: self._cube[name].id for name in blocks.spec.variables}
        self._sums = dict.fromkeys(self._variables, 0)

    def write(self, chunks: Iterable[Stored]) -> None:
        for name, corners, data, share in chunks:
            for corner in corners:
                if isinstance(data, bytes):
                    self._variables[name].write_direct_chunk(corner, data)
                else:
                    texts = np.array(data, object)
                    ends = np.add(corner, texts.shape)
                    self._cube[name][tuple(map(slice, corner, ends))] = texts
            self._sums[name] += share
        self._raise_failure()

    def __enter__(self) -> "CubeWriter":
        return self

    def __exit__(self, kind: type | None, *_: object) -> None:
        for name, total in self._sums.items() if kind is None else ():
            variable = self._cube[name]
            variable.attrs["digest"] = np.bytes_(digests.as_text(variable.chunks, total))
        self._cube.close()
        self._file.close()
        if kind is None:
            self._raise_failure()

    def _raise_failure(self) -> None:
        if (failure := self._file.failure) is not None:
            raise OSError(failure.errno, failure.strerror, str(self._file.name))
