"""Beams in service."""
