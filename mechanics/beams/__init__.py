"""Beams in simple bending, by the rectangular block."""
