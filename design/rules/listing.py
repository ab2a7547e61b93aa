"""Every rule, and each question put to all of them."""

import math
from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import Any

from ...base.phrases import Language, Phrase
from ..model.cage import Cage
from ..model.case import Case
from ..model.checks import Check
from ..model.loads import Loading
from .rule import Remark, Rule, Step

FILES = (
    "inputs",
    "sizes",
    "tension",
    "slenderness",
    "creep",
    "second_order",
    "minimum_moment",
    "walls",
    "steel_limits",
    "bars",
    "shear",
    "stirrups",
    "cover",
    "laps",
    "fire",
)
"""In the order of the report."""

_TOO_FAR = Phrase(
    "these stirrups may be at most {most:g} cm apart ({topic})",
    "estes estribos podem distar no máximo {most:g} cm ({topic})",
)

RULES: list[Rule] = [import_module(f".{name}", __package__).RULE for name in FILES]


def _applies(rule: Rule, loading: Loading) -> bool:
    return rule.applies is None or rule.applies(loading)


def _subject_to(rule: Rule, loadings: Sequence[Loading]) -> Sequence[Loading]:
    return loadings if rule.applies is None else [*filter(rule.applies, loadings)]


def checks_of(loading: Loading) -> list[Check]:
    """Raises InputError if the code does not permit the row."""
    return [
        check
        for rule in RULES
        if rule.checks and _applies(rule, loading)
        for check in rule.checks(loading)
    ]


def failures_of(case: Case) -> Iterator[Phrase]:
    for rule in RULES:
        if rule.failures and _applies(rule, case.loading):
            yield from rule.failures(case)


def most_spacing_of(loadings: Sequence[Loading], cage: Cage) -> float:
    spacing = math.inf
    for rule in RULES:
        if rule.spacing and (some := _subject_to(rule, loadings)):
            spacing = min(spacing, rule.spacing(some, cage))
    return spacing


def faults_of(loadings: Sequence[Loading], cage: Cage) -> Iterator[Phrase]:
    for rule in RULES:
        if rule.faults and (some := _subject_to(rule, loadings)):
            yield from rule.faults(some, cage)
    if loadings[0].member.spacing is None:
        return
    for rule in RULES:
        if (
            rule.spacing
            and (some := _subject_to(rule, loadings))
            and (most := rule.spacing(some, cage)) < cage.stirrups.spacing - 1e-9
        ):
            yield _TOO_FAR.filled(topic=rule.title, most=math.floor(10 * most) / 10)


def is_preferred(loadings: Sequence[Loading], cage: Cage) -> bool:
    return all(
        rule.prefers(some, cage)
        for rule in RULES
        if rule.prefers and (some := _subject_to(rule, loadings))
    )


def figures_of(case: Case) -> Iterator[tuple[str, Any]]:
    for rule in RULES:
        if rule.figures and _applies(rule, case.loading):
            yield from rule.figures(case).items()


def remarks_of(case: Case) -> Iterator[Remark]:
    for rule in RULES:
        if rule.remarks and _applies(rule, case.loading):
            yield from rule.remarks(case)


def steps_of(case: Case, say: Language, only: Sequence[Rule] = ()) -> Iterator[Step]:
    """Each rule's, under its title."""
    for rule in only or RULES:
        if rule.steps and _applies(rule, case.loading) and (steps := [*rule.steps(case, say)]):
            yield Step("", say(rule.title).upper(), "")
            yield from steps
