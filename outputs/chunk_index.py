"""HDF5 keeps no checksum of its index of chunks, and a wrong entry reads as other values."""

import math
from typing import Any

import numpy as np

from ..base.files import PathLike
from .hdf5 import h5py


def with_broken_index(path: PathLike) -> str | None:
    """The name of the first such variable. It reads no values."""
    with h5py.File(path) as file:
        return next((name for name, variable in _own(file) if not _is_whole(variable)), None)


def _own(file: Any) -> list[tuple[str, Any]]:
    """The chunked variables of a cube, but for another tool's, which it need not have filled."""
    if "spec" not in file.attrs:
        return []
    arrays = [(name, each) for name, each in file.items() if isinstance(each, h5py.Dataset)]
    if any("digest" in each.attrs for _, each in arrays):
        arrays = [(name, each) for name, each in arrays if "digest" in each.attrs or _is_axis(each)]
    return [(name, each) for name, each in arrays if each.chunks and each.size]


def _is_axis(variable: Any) -> bool:
    """By its attribute: `is_scale` fails where netCDF4 has loaded the same HDF5 first."""
    return "CLASS" in variable.attrs and "long_name" in variable.attrs


def _is_whole(variable: Any) -> bool:
    entries = []
    variable.id.chunk_iter(entries.append)
    counts = [-(-size // step) for size, step in zip(variable.shape, variable.chunks, strict=True)]
    corners = [entry.chunk_offset for entry in entries]
    places = {entry.byte_offset for entry in entries if not entry.filter_mask}
    return (
        len(set(corners)) == len(places) == math.prod(counts) == len(entries)
        and None not in corners
        and bool((np.array(corners) < variable.shape).all())
        and all(_is_found(variable, corner) for corner in corners)
    )


def _is_found(variable: Any, corner: tuple[int, ...]) -> bool:
    """A listed chunk that the search of the index misses would read as NaN."""
    try:
        # With no room for the chunk, h5py stops after the search.
        variable.id.read_direct_chunk(corner, out=bytearray())
    except ValueError:
        return True
    except (RuntimeError, OSError):
        return False
    return False
