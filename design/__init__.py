"""Real columns with units: code checks, steel and bars."""

from .bars import Bars
from .column import Column
from .result import Design
from .schedules.schedule import design_schedule
from .schedules.writing import write_designs
from .solving import design_columns

__all__ = ["Bars", "Column", "Design", "design_columns", "design_schedule", "write_designs"]
