"""Sections bent in two planes."""
