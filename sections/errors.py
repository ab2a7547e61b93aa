"""The error for bad input, and matching of names as people type them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from numbers import Real
from typing import Any


class InputError(ValueError):
    """The user's input is wrong or past a limit. The message names the place and the cause."""


class UnknownName(InputError):
    """A name is not among those on offer."""


def folded(name: str) -> str:
    """A name without its case, accents, spaces and punctuation: `CA-50A` becomes `ca50a`."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", name).casefold())


def unknown(what: str, name: str, choices: Iterable[str]) -> UnknownName:
    """The error for a name that is not among `choices`, with the nearest one."""
    by_key = {folded(choice): choice for choice in choices}
    nearest = difflib.get_close_matches(folded(name[:80]), by_key, n=1, cutoff=0.5)
    hint = f"did you mean {by_key[nearest[0]]!r}? " if nearest else ""
    listed = ", ".join(list(by_key.values())[:40])
    return UnknownName(f"unknown {what} {name[:80]!r}; {hint}(known: {listed})")


def choose(what: str, name: object, choices: Iterable[str]) -> str:
    """The choice that `name` spells, whatever its case and punctuation."""
    choices = list(choices)
    if isinstance(name, str):
        if name in choices:
            return name
        matches = [choice for choice in choices if folded(choice) == folded(name)]
        if len(matches) == 1:
            return matches[0]
    raise unknown(what, str(name), choices)


def choose_value(what: str, value: object, offered: list[Any]) -> Any:
    """The name or the number, among those on offer, that `value` stands for."""
    if isinstance(offered[0], str):
        return choose(what, value, offered)
    for choice in offered:
        if isinstance(value, Real) and abs(choice - float(value)) < 1e-9:
            return choice
    listed = ", ".join(f"{choice:g}" for choice in offered[:40]) + ", ..." * (len(offered) > 40)
    raise InputError(f"there is no {what} = {value}; the values are {listed}")
