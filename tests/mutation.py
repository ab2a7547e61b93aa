"""Change each rule in turn, and report the changes that no test notices. It needs fork.

    python tests/mutation.py [SOURCE ...]

mutmut copies a project by its import path, which here differs from its folders, and a fresh
interpreter for each mutant would spend most of its time loading the kernels.
"""

import ast
import copy
import os
import signal
import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
GUARDED = {
    "sections/materials.py": ["test_materials.py"],
    "design/clauses.py": ["test_clauses.py"],
    "design/loads.py": ["test_load_cases.py", "test_walls_and_stirrups.py"],
    "design/plan.py": ["test_load_cases.py", "test_walls_and_stirrups.py"],
    "design/walls.py": ["test_load_cases.py", "test_walls_and_stirrups.py"],
    "design/stirrups.py": ["test_walls_and_stirrups.py"],
}
"""Each source, and the tests that must notice any change to it."""

_ROUND_OFF = "it only absorbs round-off"
HARMLESS = {
    "smaller_side < 19 → smaller_side <= 19": "both branches give 1 there",
    "2.0 → 2.2": "the gap for 19 mm aggregate, 2.28 cm, is larger than either",
    "1e-09 → 1.1e-09": _ROUND_OFF,
    "9 → 10": _ROUND_OFF,
    "6 → 7": _ROUND_OFF,
    "0.0 → 1.0": "any spacing this small refuses the stirrup",
}
"""Mutants that change no result, each with the reason."""

TIES = ("1e-09", "shear.struts", "_CLOSEST_OF_ALL", "across.slenderness > limit")

SWAPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Pow: ast.Mult,
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
SECONDS = 120


def variants(node):
    """What may stand in a node's place."""
    changed = copy.copy(node)
    if isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield ast.Constant(not node.value)
    elif isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        whole = isinstance(node.value, int) or node.value == 0
        yield ast.Constant(node.value + 1 if whole else round(node.value * 1.1, 12))
    elif isinstance(node, ast.BinOp | ast.BoolOp | ast.AugAssign) and type(node.op) in SWAPS:
        changed.op = SWAPS[type(node.op)]()
        yield changed
    elif isinstance(node, ast.Compare):
        for i, op in enumerate(node.ops):
            ops = [*node.ops[:i], SWAPS[type(op)](), *node.ops[i + 1 :]]
            yield ast.Compare(node.left, ops, node.comparators)
    elif isinstance(node, ast.UnaryOp):
        yield node.operand
    elif isinstance(node, ast.IfExp):
        yield from (node.body, node.orelse)
    elif isinstance(node, ast.If):
        changed.test = ast.Constant(False)
        yield changed
    elif isinstance(node, ast.Call) and not node.keywords:
        # Dropping a bound, or a sign.
        name = ast.unparse(node.func).removeprefix("np.")
        plain = not any(isinstance(argument, ast.Starred) for argument in node.args)
        bound = name in ("min", "max", "minimum", "maximum") and len(node.args) > 1
        if plain and (bound or name == "abs"):
            yield from node.args


def places(node):
    """Each (parent, field, index) that holds logic: no annotation, decorator or message."""
    for field, value in ast.iter_fields(node):
        only_checks = isinstance(node, ast.keyword) and node.arg == "strict"
        if only_checks or field in ("annotation", "returns", "decorator_list", "exc"):
            continue
        for index, child in enumerate(value) if isinstance(value, list) else [(None, value)]:
            if isinstance(child, ast.AST) and not isinstance(child, ast.JoinedStr):
                yield node, field, index
                yield from places(child)


def mutants(path):
    """Each mutant's line, description and code."""
    tree = ast.parse(path.read_text("utf-8"))
    for parent, field, index in list(places(tree)):
        holder, key = (vars(parent), field) if index is None else (getattr(parent, field), index)
        original = holder[key]
        for variant in variants(original):
            holder[key] = ast.copy_location(variant, original)
            before, after = (ast.unparse(node).split("\n")[0] for node in (original, variant))
            code = compile(ast.fix_missing_locations(tree), str(path), "exec")
            yield original.lineno, f"{before} → {after}", code
        holder[key] = original


def run(tests):
    paths = [str(ROOT / "tests" / name) for name in tests]
    return pytest.main(["-x", "-p", "no:cacheprovider", "--tb=no", "--no-header", *paths])


def forget_all_but_the_kernels():
    for name, module in list(sys.modules.items()):
        file = Path(getattr(module, "__file__", None) or "/")
        if ROOT in file.parents and name != "__main__" and "kernels" not in name:
            del sys.modules[name]


def start(path, code, tests):
    """A child process that runs the tests with `code` in place of the file's."""
    if child := os.fork():
        return child
    plain = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda loader, name: (
        code if Path(loader.path).resolve() == path else plain(loader, name)
    )
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    signal.alarm(SECONDS)
    os._exit(int(run(tests)))


def survivors(source):
    path, tests = ROOT / source, GUARDED[source]
    if run(tests):
        sys.exit(f"the tests of {source} fail with no mutant")
    forget_all_but_the_kernels()
    unchanged = compile(path.read_text("utf-8"), str(path), "exec")
    if os.waitpid(start(path, unchanged, tests), 0)[1]:
        sys.exit(f"the tests of {source} fail in a child with no mutant")
    waiting, running, found = list(mutants(path)), {}, []
    count = len(waiting)
    while waiting or running:
        while waiting and len(running) < os.cpu_count():
            line, change, code = waiting.pop()
            running[start(path, code, tests)] = (line, change)
        child, status = os.wait()
        if status == 0:
            found.append(running[child])
        del running[child]
    return count, sorted(found)


def why_harmless(change):
    before, after = change.split(" → ")
    if before.replace("=", "") == after.replace("=", "") and any(part in before for part in TIES):
        return "it differs only where two computed floats are exactly equal"
    return HARMLESS.get(change)


def main():
    harmful = 0
    for source in sys.argv[1:] or GUARDED:
        count, found = survivors(source)
        print(f"{source}: {count} mutants, {len(found)} survive", flush=True)
        for line, change in found:
            reason = why_harmless(change)
            harmful += reason is None
            print(f"  {line}: {change}: {reason or 'NOT NOTICED'}", flush=True)
    return int(harmful > 0)


if __name__ == "__main__":
    sys.exit(main())
