"""Sections and slender columns bent in one plane."""
