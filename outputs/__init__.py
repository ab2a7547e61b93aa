"""The cube on disk: writing, resuming, opening, lookup and export."""

from .computing import compute
from .exact import Exact
from .exporting import export
from .lookup import CoarseCubeWarning, Lookup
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
