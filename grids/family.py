"""What every chart family's spec provides, so that one pipeline serves them all."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Any, ClassVar

import numpy as np
import tomli_w
from pydantic import Field

from ..base.checked import Table
from .fields import one_of
from .jobqueue import ClusterOptions

TEXT = "<U32"
Switch = Annotated[bool, Field(strict=True)] | None
"""Off unless given. It is then left out of the stored spec, which older releases can still read."""
Block = Mapping[str, slice]
"""A part of the grid: a slice of every dimension."""


@dataclass(frozen=True)
class Coordinate:
    """A dimension of the cube. Its values are floats or names."""

    values: np.ndarray
    long_name: str
    units: str = "1"


@dataclass(frozen=True)
class Variable:
    """A result in the cube: float32, a byte that indexes `flags`, or a short text."""

    dims: tuple[str, ...]
    long_name: str
    units: str = "1"
    flags: tuple[str, ...] = ()
    attributes: Mapping[str, Any] = field(default_factory=dict)
    is_text: bool = False
    beside: tuple[str, ...] = ()
    """Other variables, without which a row of this one's table could not be used."""

    @property
    def dtype(self) -> np.dtype:
        return np.dtype(TEXT if self.is_text else "i1" if self.flags else "<f4")

    @property
    def blank(self) -> Any:
        """What stands where there is no result."""
        return "" if self.is_text else 0 if self.flags else np.nan


class BookOptions(Table):
    """The keys of `[book]` that every family has."""

    language: Annotated[str, one_of("language", ("pt", "en"))] = "pt"
    volume_pages: int = Field(default=2000, ge=1, le=5000, strict=True)
    two_sided: Switch = None


class Spec(Table):
    """A checked spec. Get one from `load_spec`; its attributes are private."""

    holds_interpreter: ClassVar[bool] = False
    """Whether much of its time is in Python, so that threads would wait for each other."""

    title: str = Field(default="", max_length=200)
    kind: str
    book: BookOptions = Field(default={})  # pyright: ignore[reportAssignmentType]
    cluster: ClusterOptions | None = None

    def cubes(self) -> Mapping[str, "Spec"]:
        """The spec of each cube that a build writes, by the name of its file."""
        return {"cube": self}

    def build_coordinates(self) -> dict[str, Coordinate]:
        """Every dimension, from the slowest to vary to the fastest."""
        raise NotImplementedError

    def build_variables(self) -> dict[str, Variable]:
        """Every result. The first is the main one, and counts the cells."""
        raise NotImplementedError

    def compute(self, block: Block, wanted: Collection[str]) -> Mapping[str, np.ndarray]:
        """At least the `wanted` variables over a block. Axes of length 1 may be left out."""
        raise NotImplementedError

    def block_limits(self) -> dict[str, int]:
        """The most values of a dimension that one block may hold, where there is a limit."""
        return {}

    def cell_cost(self) -> int:
        """Roughly how many of the cheapest cells take as long as one of this spec's."""
        return 1

    def twins(self) -> dict[str, list[list[int]]]:
        """Indices along a dimension that give equal results. Its block limit must be 1."""
        return {}

    def stand_in(self, dim: str, name: str) -> str:
        """The name along a dimension whose results serve for one that the cube lacks."""
        return name

    def attributes(self) -> dict[str, Any]:
        """The family's global attributes."""
        return {}

    def check(self) -> None:
        """Checks that are too slow to run before the grid's size is known to be sound."""

    @cached_property
    def coordinates(self) -> dict[str, Coordinate]:
        return self.build_coordinates()

    @cached_property
    def variables(self) -> dict[str, Variable]:
        return self.build_variables()

    @cached_property
    def sizes(self) -> dict[str, int]:
        return {dim: len(coordinate.values) for dim, coordinate in self.coordinates.items()}

    @property
    def cells(self) -> int:
        return self.size_of(next(iter(self.variables.values())))

    def size_of(self, variable: Variable) -> int:
        return math.prod(self.sizes[dim] for dim in variable.dims)

    def values(self, dim: str, block: Block | None = None) -> np.ndarray:
        return self.coordinates[dim].values[block[dim] if block else slice(None)]

    def mesh(self, block: Block, dims: tuple[str, ...]) -> tuple[np.ndarray, ...]:
        """The block's values along `dims`, shaped to broadcast against each other."""
        return np.ix_(*(self.values(dim, block) for dim in dims))

    @cached_property
    def toml(self) -> str:
        """The whole spec with its defaults spelt out. Loading it gives this spec again."""
        return tomli_w.dumps(self.model_dump(mode="json", exclude_none=True))
