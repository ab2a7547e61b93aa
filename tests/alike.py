"""Texts whose figures agree as closely as a solver can promise."""

import re

from pytest import approx

NUMBER = re.compile(r"(\d+(?:[.,]\d+)?)")


def require_alike(found, recorded):
    """Another processor may round a last decimal the other way, or stop a solver a step apart."""
    ours, theirs = NUMBER.split(found), NUMBER.split(recorded)
    assert ours[::2] == theirs[::2]
    for one, other in zip(ours[1::2], theirs[1::2], strict=True):
        one, other = one.replace(",", "."), other.replace(",", ".")
        assert len(one.partition(".")[2]) == len(other.partition(".")[2])
        last_digit = 1.01 * 10.0 ** -len(other.partition(".")[2]) if "." in other else 0
        assert float(one) == approx(float(other), abs=last_digit, rel=1e-3)
