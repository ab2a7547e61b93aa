"""Tables for beams in simple bending."""
