"""Planes of strain, their regions, and the inverse problem."""
