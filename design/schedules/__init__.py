"""Schedules of columns: the only part of the design that touches files."""
