"""Beams in simple bending, and the anchorage of their bars. Units are cm, MPa and kN·m."""

from .single import BeamDesign, anchorage_length, design_beam

__all__ = ["BeamDesign", "anchorage_length", "design_beam"]
