"""Beams in torsion."""
