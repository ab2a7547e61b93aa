"""What a worker does: compute a task and compress it into the chunks that the cube stores."""

from functools import lru_cache

import msgpack
import numpy as np
from isal import isal_zlib

from ..grids.blocks import Blocks
from ..grids.loading import parse_spec
from ..kernels.shuffle import shuffle
from . import digests

Stored = tuple[str, list[list[int]], bytes | list, int]
"""A variable's name, the corners at which the chunk stands, its bytes or texts, and its digest."""


@lru_cache(maxsize=2)
def _blocks(spec_text: str) -> Blocks:
    return Blocks(parse_spec(spec_text))


def compress(values: np.ndarray) -> bytes:
    """HDF5's shuffle and deflate filters, which every NetCDF-4 reader has."""
    data = np.ascontiguousarray(values).reshape(-1)
    if data.itemsize > 1:
        words, data = data.view("<u4"), np.empty(data.nbytes, np.uint8)
        shuffle(words, data)
    return isal_zlib.compress(data.data, 1)


def run_task(spec_text: str, task: int) -> tuple[int, bytes]:
    """The task's number and its chunks, packed as they travel and as they are saved."""
    blocks, stored = _blocks(spec_text), []
    for name, corners, values in blocks.compute(task):
        variable = blocks.spec.variables[name]
        room = [blocks.spec.sizes[d] - at for d, at in zip(variable.dims, corners[0], strict=True)]
        unpadded = values.reshape(blocks.chunk_shape(variable))[tuple(map(slice, room))]
        data = unpadded.tolist() if variable.is_text else compress(values)
        stored.append((name, corners, data, digests.share(unpadded, corners)))
    return task, msgpack.packb(stored)  # pyright: ignore[reportReturnType]


def unpack(payload: bytes) -> list[Stored]:
    return msgpack.unpackb(payload)
