"""A spec's grid cut into blocks, and the blocks gathered into tasks.

The cut depends on the spec alone, so results do not depend on the number of workers.
"""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from ..base.errors import InputError
from .family import Block, Spec, Variable

MAX_CELLS = 50_000_000_000
MAX_BLOCKS = 2_000_000
BLOCK_CELLS = 1_000_000
_BLOCKS_IN_TASK = 32
_AMPLE_TASKS = 10_000

Chunk = tuple[str, list[tuple[int, ...]], np.ndarray]
"""A variable's name, the corners at which the chunk stands in it, and its values."""


class Blocks:
    """The blocks of one spec. A block is one chunk of each variable, for each method."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        limits = spec.block_limits()
        self._most_cells = BLOCK_CELLS // spec.cell_cost()
        self.extent = {dim: min(size, limits.get(dim, size)) for dim, size in spec.sizes.items()}
        for variable in spec.variables.values():
            self._shrink(variable)
        self._twins = {
            dim: {group[0]: group for group in groups} for dim, groups in spec.twins().items()
        }
        self._starts = {
            dim: list(self._twins.get(dim) or range(0, size, self.extent[dim]))
            for dim, size in spec.sizes.items()
        }
        self.count = math.prod(map(len, self._starts.values()))
        cells = max(math.prod(self.extent[d] for d in v.dims) for v in spec.variables.values())
        self._in_task = min(
            max(self._most_cells // cells, 1), _BLOCKS_IN_TASK, -(-self.count // 16)
        )
        # A costly grid of very many blocks is for a large cluster, which needs long tasks.
        self._in_task = max(self._in_task, min(self.count // _AMPLE_TASKS, spec.cell_cost() // 4))
        self.tasks = -(-self.count // self._in_task)

    def _shrink(self, variable: Variable) -> None:
        # All methods and all λ share one curve, so they are the last to be cut.
        order = sorted(variable.dims, key=lambda dim: dim in ("method", "slenderness"))
        for dim in order:
            others = math.prod(self.extent[d] for d in variable.dims if d != dim)
            most = max(min(self.extent[dim], self._most_cells // others), 1)
            size = self.spec.sizes[dim]
            self.extent[dim] = -(-size // -(-size // most))

    def require_within_limits(self) -> None:
        largest = max(self.spec.variables.values(), key=self.spec.size_of)
        cells = self.spec.size_of(largest)
        sizes = " × ".join(f"{self.spec.sizes[dim]:,} {dim}" for dim in largest.dims)
        if cells > MAX_CELLS:
            raise InputError(f"the grid has {cells:,} cells ({sizes}); the limit is {MAX_CELLS:,}")
        if self.count > MAX_BLOCKS:
            raise InputError(
                f"the grid has {self.count:,} blocks ({sizes}); the limit is {MAX_BLOCKS:,}"
            )

    def chunk_shape(self, variable: Variable) -> tuple[int, ...]:
        """Readers want one method at a time, so each has chunks of its own."""
        return tuple(1 if dim == "method" else self.extent[dim] for dim in variable.dims)

    def block(self, index: int) -> Block:
        counts = [len(starts) for starts in self._starts.values()]
        picks = zip(self._starts.items(), np.unravel_index(index, counts), strict=True)
        return {
            dim: slice(starts[i], min(starts[i] + self.extent[dim], self.spec.sizes[dim]))
            for (dim, starts), i in picks
        }

    def compute(self, task: int) -> Iterator[Chunk]:
        """Every chunk of a task, padded to the full chunk shape."""
        for index in range(task * self._in_task, min((task + 1) * self._in_task, self.count)):
            block = self.block(index)
            # A variable that lacks a dimension belongs to the first block along it.
            wanted = {
                name: variable
                for name, variable in self.spec.variables.items()
                if all(cut.start == 0 for dim, cut in block.items() if dim not in variable.dims)
            }
            results = self.spec.compute(block, wanted) if wanted else {}
            for name, variable in wanted.items():
                yield from self._chunks(name, variable, block, results[name] if results else None)

    def _chunks(
        self, name: str, variable: Variable, block: Block, values: np.ndarray | None
    ) -> Iterator[Chunk]:
        shape = tuple(block[dim].stop - block[dim].start for dim in variable.dims)
        full = tuple(self.extent[dim] for dim in variable.dims)
        if values is not None and shape == full:
            padded = values.astype(variable.dtype, copy=False).reshape(shape)
        else:
            padded = np.full(full, variable.blank, variable.dtype)
            if values is not None:
                padded[tuple(map(slice, shape))] = values.reshape(shape)
        starts = [
            self._twins[dim][block[dim].start] if dim in self._twins else [block[dim].start]
            for dim in variable.dims
        ]
        if "method" not in variable.dims:
            yield name, list(product(*starts)), padded
            return
        axis = variable.dims.index("method")
        for i, one_method in enumerate(np.moveaxis(padded, axis, 0)[: shape[axis]]):
            starts[axis] = [block["method"].start + i]
            yield name, list(product(*starts)), one_method
