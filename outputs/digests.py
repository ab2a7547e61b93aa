"""A digest of each variable's values, which workers can compute in any order.

It is the sum, modulo 2⁶⁴, over the variable's blocks, of a hash of the block's corner and of the
CRC-32 of its values. The attribute `digest` gives the blocks' shape and that sum.
"""

import hashlib
from collections.abc import Iterable, Sequence
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from isal import isal_zlib

from ..grids.family import TEXT

if TYPE_CHECKING:
    import xarray as xr

MODULUS = 1 << 64


def share(values: np.ndarray, corners: Iterable[Sequence[int]]) -> int:
    """What equal blocks at these corners add to the sum."""
    values = values.astype(TEXT) if values.dtype.kind in "OU" else values
    check = isal_zlib.crc32(np.ascontiguousarray(values).reshape(-1).view(np.uint8).data)
    texts = (",".join(map(str, (*corner, check))).encode() for corner in corners)
    return sum(int.from_bytes(hashlib.sha256(text).digest()[:8]) for text in texts) % MODULUS


def as_text(shape: Sequence[int], total: int) -> str:
    return f"{'x'.join(map(str, shape))} {total % MODULUS:016x}"


def matches(variable: "xr.DataArray") -> bool:
    """Whether the values still give the stored digest."""
    stored = variable.attrs["digest"]
    shape, total = [int(size) for size in stored.split()[0].split("x")], 0
    starts = (range(0, size, step) for size, step in zip(variable.shape, shape, strict=True))
    for corner in product(*starts):
        block = tuple(slice(at, at + step) for at, step in zip(corner, shape, strict=True))
        total += share(variable.variable[block].values, [corner])
    return as_text(shape, total) == stored
