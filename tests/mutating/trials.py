"""Running tests and the corpus, with a mutant or under the tracer. All this is for a child."""

import sys
import time
from importlib import import_module
from typing import NamedTuple

import pytest
from _pytest.runner import runtestprotocol
from alike import require_alike
from hypothesis import Phase, settings

from .children import allow, leave, leave_at_a_new_process, tracing

CORPUS = "mutation_corpus"
PASSED, STARTS_PROCESS = "passed", "starts a process"
_LONGEST_TEST = 1
"""`allow` makes it 6 s under the tracer. A slower test is left out."""
_OPTIONS = ["-qq", "-s", "--tb=no", "--assert=plain", "--no-summary", "-p", "no:cacheprovider"]


class Trace(NamedTuple):
    outcome: object
    seconds: float
    reached: dict
    modules: list
    """Those that it had to import."""


def with_tests(files, use):
    """Collect the files, and return what `use` makes of their tests by name."""
    answers, errors = [], []

    class Plugin:
        def pytest_collection(self):
            # That an example fails is enough: shrinking it would only take time.
            phases = [Phase.explicit, Phase.generate]
            settings.register_profile("unshrunk", settings(), phases=phases)
            settings.load_profile("unshrunk")

        def pytest_runtestloop(self, session):
            if not session.testsfailed:
                try:
                    answers.append(use({item.nodeid: item for item in session.items}))
                except RuntimeError as error:
                    # pytest would print it as a crash of its own.
                    errors.append(error)
            return True

        @pytest.hookimpl(tryfirst=True)
        def pytest_runtest_makereport(self, item, call):
            # Before pytest spends time on a traceback.
            if call.excinfo:
                expected = item.get_closest_marker("xfail")
                skipped = expected or call.excinfo.errisinstance(pytest.skip.Exception)
                leave("is skipped" if skipped else item.nodeid)

    pytest.main([*_OPTIONS, *map(str, files)], plugins=[Plugin()])
    if not answers:
        raise errors[0] if errors else RuntimeError("the tests cannot be collected or run")
    return answers[0]


def run_tests(items, seconds):
    """PASSED, unless the child leaves with the name of the first that fails."""
    for item, following in zip(items, [*items[1:], None], strict=False):
        allow(seconds.get(item.nodeid, _LONGEST_TEST))
        runtestprotocol(item, log=False, nextitem=following)
    return PASSED


def pieces():
    return range(len(import_module(CORPUS).pieces()))


def results_of(piece):
    """As text, since NaN differs from itself, and a class from its twin of another import."""
    return [*map(repr, import_module(CORPUS).pieces()[piece]())]


def compare_corpus(traces):
    for piece, expected in traces.items():
        allow(expected.seconds)
        if results_of(piece) != expected.outcome:
            return False
    return True


def only_searches_moved(traces):
    """A catalogue's values are found to 0.1%, so another first guess may change a last digit."""
    corpus = import_module(CORPUS)
    for piece, expected in traces.items():
        allow(expected.seconds)
        found = results_of(piece)
        if found == expected.outcome:
            continue
        if corpus.pieces()[piece] not in corpus.CATALOGUES:
            return False
        try:
            require_alike(" ".join(found), " ".join(expected.outcome))
        except AssertionError:
            return False
    return True


def traced(work, paths):
    leave_at_a_new_process(STARTS_PROCESS)
    reached, before, start = {path: set() for path in paths}, set(sys.modules), time.process_time()
    with tracing(reached):
        outcome = work()
    modules = [name for name in sys.modules if name not in before]
    return Trace(outcome, time.process_time() - start, reached, modules)
