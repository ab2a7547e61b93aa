"""Change each rule in turn, and report the changes that no test notices. It needs Linux.

    python tests/mutation.py [SOURCE ...] [--tests FILE ...] [--workers N] [--thorough]
        [--again LOG]

A mutant faces only the tests that reach its statement, likeliest killer first. If the quick ones
let it pass, the results of `mutation_corpus.py` are compared with and without it, and it faces the
slow ones only if they differ. The exit status is 1 if a survivor changes a result, and 2 if the
run cannot be made.

mutmut copies a project by its import path, which here differs from its folders, and a fresh
interpreter for each mutant would spend most of its time loading the kernels.
"""

import argparse
import gc
import math
import os
import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, chdir
from importlib import import_module
from itertools import groupby
from pathlib import Path

from mutating import planting, trials
from mutating.children import in_parallel, tracing
from mutating.judging import HARMFUL, HARMLESS, KILLED, NEAR, Budget, Judge
from mutating.mutants import mutants

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ["design/**/*.py", "sections/materials.py", "base/units.py", "charts/reports/**/*.py"]
TESTS = [
    "test_catalogue*.py",
    "test_clauses.py",
    "test_design*.py",
    "test_exports.py",
    "test_load_cases.py",
    "test_materials.py",
    "test_real_columns.py",
    "test_report*.py",
    "test_*schedule*.py",
    "test_walls_and_stirrups.py",
]
"""Those that must notice any change to the sources. A test that starts a process is left out."""

BUDGET = Budget(quick=1, slow=25)
"""Of a first run. One with --again gives the few that are left all the tests that reach them."""
_NEIGHBOURS = 16
"""Mutants that go to one worker together, as the test that kills one tends to kill the next."""


def matching(folder, patterns):
    return sorted({path for pattern in patterns for path in folder.glob(pattern)})


def sources(given):
    paths = [path.resolve() for path in given] or matching(ROOT, SOURCES)
    found = (sorted(path.rglob("*.py")) if path.is_dir() else [path] for path in paths)
    return list(dict.fromkeys(path for some in found for path in some))


def warm_up(paths):
    """Load the kernels and libraries, and forget all that may have cached a source's result."""
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for piece in trials.pieces():
            trials.results_of(piece)
    for path in paths:
        if planting.resolved(import_module(planting.name_of(path)).__file__) != path:
            raise RuntimeError(f"{path} is not the file that `import abacos` finds")
    planting.forget(planting.dependants(set(paths)))
    gc.collect()


def named(mutant):
    return f"{mutant.path.relative_to(ROOT)}:{mutant.line}: {mutant.change}"


def report(judge, paths, workers, log):
    """Print each survivor, and count the verdicts."""
    every = [mutant for path in paths for mutant in mutants(path)]
    if log is not None:
        every = [mutant for mutant in every if f"{named(mutant)}: {HARMFUL}" in log]
    # So that no child copies the memory only to look for garbage in it.
    gc.freeze()
    list(in_parallel(judge.check, list({mutant.path for mutant in every}), workers))
    judged = zip(every, in_parallel(judge.verdict, every, workers, _NEIGHBOURS), strict=True)
    counts = Counter()
    for path, group in groupby(judged, lambda pair: pair[0].path):
        name, some = path.relative_to(ROOT), sorted(group, key=lambda pair: pair[0].line)
        counts.update(verdict for _, (verdict, _, _) in some)
        survivors = [(mutant, *found) for mutant, found in some if found[0] != KILLED]
        print(f"{name}: {len(some)} mutants, {len(survivors)} survive", flush=True)
        for mutant, verdict, reach, faced in survivors:
            tests = f"passes {faced} of {reach} tests" if reach else "no test reaches it"
            print(f"  {named(mutant)}: {verdict} ({tests})", flush=True)
    return counts


def run(paths, tests, workers, budget, log):
    start = time.monotonic()
    warm_up(paths)
    at_import = {path: set() for path in paths}

    def judge_all(items):
        stop_tracing()
        judge = Judge(items, at_import, workers, budget)
        used = f"{len(judge.traces)} of {len(items)} tests are used"
        print(f"{used}, traced in {time.monotonic() - start:.0f} s", flush=True)
        return report(judge, paths, workers, log)

    with ExitStack() as importing:
        stop_tracing = importing.close
        importing.enter_context(tracing(at_import))
        for name in (*map(planting.name_of, paths), trials.CORPUS):
            import_module(name)
        counts = trials.with_tests(tests, judge_all)
    print(f"{counts.total()} mutants in {time.monotonic() - start:.0f} s")
    for verdict in (KILLED, HARMLESS, NEAR, HARMFUL):
        print(f"  {verdict}: {counts[verdict]}")
    return int(counts[HARMFUL] > 0)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sources", nargs="*", type=Path, help="files or folders")
    parser.add_argument("--tests", nargs="+", type=Path, default=matching(ROOT / "tests", TESTS))
    parser.add_argument("--workers", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--thorough", action="store_true", help="survivors face the slow tests too")
    parser.add_argument("--again", type=Path, help="only the harmful survivors of this output")
    given = parser.parse_args()
    log = given.again and given.again.read_text("utf-8")
    paths, tests = sources(given.sources), [path.resolve() for path in given.tests]
    if strays := [p for p in (*paths, *tests) if not p.exists() or ROOT not in p.parents]:
        parser.error(f"not in the project: {strays[0]}")
    # Each child starts pytest again, and needs none of its plugins.
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    try:
        budget = BUDGET._replace(slow=math.inf) if given.again else BUDGET
        budget = Budget(math.inf, math.inf) if given.thorough else budget
        return run(paths, tests, given.workers, budget, log)
    except RuntimeError as error:
        parser.exit(2, f"{error}\n")


if __name__ == "__main__":
    sys.exit(main())
