"""Which tests a mutant faces, in what order, and what comes of it."""

import sys
from collections import Counter
from contextlib import suppress
from importlib import import_module
from itertools import accumulate
from typing import NamedTuple

from . import planting, trials
from .children import allow, in_child, in_parallel, tracing
from .trials import PASSED, Trace

KILLED, HARMFUL, HARMLESS = "killed", "changes a result", "changes no result of the corpus"
NEAR = "moves a catalogue within its tolerance"
_IMPORT_SECONDS = 10


class Budget(NamedTuple):
    """The seconds of tests, as timed under the tracer, that a mutant may face."""

    quick: float
    """Before the corpus is asked."""
    slow: float
    """In all, if it changes a result of the corpus."""


class Judge:
    """It runs nothing in its own process, so no cache there can hide a line or a mutant."""

    def __init__(self, items, at_import, workers, budget):
        self.items, self.at_import, self.budget = items, at_import, budget
        paths = list(at_import)
        self.corpus = self._trace_corpus(paths, workers)
        self.traces = self._trace_tests(paths, workers)
        self.seconds = {name: trace.seconds for name, trace in self.traces.items()}
        self._import_once_for_all()
        self.functions = planting.live_functions(paths)
        self.dependants = {path: planting.dependants({path}) for path in paths}
        self.kills = Counter()

    def _trace_corpus(self, paths, workers):
        """The quickest pieces come first."""

        def trace(piece):
            return in_child(trials.traced, lambda: trials.results_of(piece), paths)

        found = list(in_parallel(trace, trials.pieces(), workers))
        if not all(isinstance(each, Trace) for each in found):
            raise RuntimeError("the corpus fails with no mutant, or starts a process")
        return dict(sorted(enumerate(found), key=lambda pair: pair[1].seconds))

    def _trace_tests(self, paths, workers):
        def trace(item):
            return in_child(trials.traced, lambda: trials.run_tests([item], {}), paths)

        found = in_parallel(trace, list(self.items.values()), workers)
        found = dict(zip(self.items, found, strict=True))
        if failed := [name for name, answer in found.items() if answer == name]:
            raise RuntimeError("these fail with no mutant:\n  " + "\n  ".join(failed))
        return {name: trace for name, trace in found.items() if isinstance(trace, Trace)}

    def _import_once_for_all(self):
        names = (
            name
            for trace in (*self.corpus.values(), *self.traces.values())
            for name in trace.modules
        )
        with tracing(self.at_import):
            for name in dict.fromkeys(names):
                # Some are only aliases, which their library sets when it is used.
                with suppress(ImportError):
                    sys.modules.get(name) or import_module(name)

    def check(self, path):
        """A run that fails for its own reasons would seem to kill every mutant."""
        code = compile(path.read_text("utf-8"), str(path), "exec")
        names = [name for name, trace in self.traces.items() if trace.reached[path]]
        names = self._within(names, self.budget.quick)
        pieces = [piece for piece, trace in self.corpus.items() if trace.reached[path]]
        for afresh in (False, True):
            if (failed := in_child(self._test, (path, lambda: code, afresh), names[:3])) != PASSED:
                raise RuntimeError(f"with no change to {path}, a test fails: {failed}")
        if not in_child(self._compare, (path, lambda: code, True), pieces[:2]):
            raise RuntimeError(f"with no change to {path}, the corpus varies")

    def verdict(self, mutant):
        """The verdict, and how many tests reach a survivor and how many of them it faced."""
        afresh = not self.at_import[mutant.path].isdisjoint(mutant.lines)
        plan = (mutant.path, mutant.code, afresh)
        names = self._candidates(mutant, afresh)
        quick = self._within(names, self.budget.quick)
        if self._kill(mutant, plan, quick):
            return KILLED, 0, 0
        # The slow tests matter only if there is a change of result for them to notice.
        pieces = [
            piece
            for piece, trace in self.corpus.items()
            if afresh or not trace.reached[mutant.path].isdisjoint(mutant.lines)
        ]
        if not pieces or in_child(self._compare, plan, pieces):
            return HARMLESS, len(names), len(quick)
        faced = self._within(names, self.budget.slow)
        if self._kill(mutant, plan, faced[len(quick) :]):
            return KILLED, 0, 0
        is_near = in_child(self._compare, plan, pieces, trials.only_searches_moved) is True
        return NEAR if is_near else HARMFUL, len(names), len(faced)

    def _candidates(self, mutant, afresh):
        """The tests that may notice it, with the most kills to expect in a second first."""
        reached = {name: trace.reached[mutant.path] for name, trace in self.traces.items()}
        seen, cost = Counter(), {}
        for name in sorted(reached, key=self.seconds.get):
            # A constant may be read by any test, even one that runs no line of its file.
            if afresh or not reached[name].isdisjoint(mutant.lines):
                # The cases of one test tend to notice the same things.
                seen[function := name.partition("[")[0]] += 1
                chance = 1 + 10 * self.kills[name, mutant.path]
                chance += 100 * self.kills[name, mutant.path, mutant.lines]
                chance *= 5 if mutant.path.stem in function else 1
                cost[name] = (not reached[name], self.seconds[name] * seen[function] / chance)
        return sorted(cost, key=cost.get)

    def _within(self, names, seconds):
        totals = accumulate(map(self.seconds.get, names), initial=0)
        return [name for name, spent in zip(names, totals, strict=False) if spent < seconds]

    def _kill(self, mutant, plan, names):
        answer = in_child(self._test, plan, names) if names else PASSED
        self.kills.update([(answer, mutant.path), (answer, mutant.path, mutant.lines)])
        return answer != PASSED

    def _plant(self, path, compiled, afresh):
        """Whether the module, and all that depends on it, must now be imported again."""
        code = compiled()
        if not afresh and planting.swap(self.functions[path], code):
            return False
        planting.forget(self.dependants[path])
        planting.import_instead(path, code)
        allow(_IMPORT_SECONDS)
        import_module(planting.name_of(path))
        return True

    def _test(self, plan, names):
        if not self._plant(*plan):
            return trials.run_tests([self.items[name] for name in names], self.seconds)

        # Most mutants fall to the first few tests, whose files are quicker to collect than all.
        for some in filter(None, (names[:3], names[3:])):
            self._collect_and_test(some)
        return PASSED

    def _collect_and_test(self, names):
        def run(items):
            # A case may be named after a value that has changed.
            return trials.run_tests([items[name] for name in names if name in items], self.seconds)

        allow(_IMPORT_SECONDS)
        trials.with_tests(dict.fromkeys(self.items[name].path for name in names), run)

    def _compare(self, plan, pieces, compare=trials.compare_corpus):
        self._plant(*plan)
        return compare({piece: self.corpus[piece] for piece in pieces})
