"""Cube to page to book. Nothing here computes a capacity."""

from .describing import Info, info
from .rendering import build, render
from .reports.report import write_report

__all__ = ["Info", "build", "info", "render", "write_report"]
