"""The cube on disk: writing, resuming, opening, lookup and export."""

from .coarseness import CoarseCubeWarning
from .computing import compute
from .exact import Exact
from .exporting import export
from .lookup import Lookup
from .opening import open_cube
from .questions import Answer, Status

__all__ = [
    "Answer",
    "CoarseCubeWarning",
    "Exact",
    "Lookup",
    "Status",
    "compute",
    "export",
    "open_cube",
]
