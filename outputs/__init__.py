"""The cube on disk: writing, resuming, opening, lookup and export."""

from .catalogue import CatalogueCage, lightest_cage
from .coarseness import CoarseCubeWarning
from .computing import compute
from .exact import Exact
from .exporting import export
from .lookup import Lookup
from .opening import open_cube
from .questions import Answer, Status

__all__ = [
    "Answer",
    "CatalogueCage",
    "CoarseCubeWarning",
    "Exact",
    "Lookup",
    "Status",
    "compute",
    "export",
    "lightest_cage",
    "open_cube",
]
