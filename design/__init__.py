"""Real columns with units: code checks, steel and bars."""

from .analysis import Analysis, Profile, analyse_column
from .bars import Bars
from .column import Column
from .result import Design
from .schedules.schedule import design_schedule
from .schedules.template import write_template
from .schedules.writing import write_designs
from .solving import design_columns
from .stirrups import Stirrups

__all__ = [
    "Analysis",
    "Bars",
    "Column",
    "Design",
    "Profile",
    "Stirrups",
    "analyse_column",
    "design_columns",
    "design_schedule",
    "write_designs",
    "write_template",
]
