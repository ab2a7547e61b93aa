"""The rules of the repository: layers, packaging, and an independent reference."""

import ast
import shutil
import subprocess
import sys
import zipfile
from collections import defaultdict
from pathlib import Path

import pytest
from packaging.version import Version

ROOT = Path(__file__).parent.parent
LAYERS = ["cli", "charts", "outputs", "grids", "design", "mechanics", "sections", "kernels", "base"]
ROOT_FILES = ("__init__.py", "__init__.pyi", "py.typed")


def imports(path):
    """The dotted name of everything that a file imports."""
    package = ("abacos", *path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            yield from (".".join(filter(None, (*base, node.module, a.name))) for a in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_only_go_down(layer):
    for path in (ROOT / layer).rglob("*.py"):
        ours = {name.split(".")[1] for name in imports(path) if name.startswith("abacos.")}
        assert ours <= set(LAYERS[LAYERS.index(layer) :]), path


def test_the_references_use_nothing_of_the_product():
    for path in (ROOT / "tests").glob("reference*.py"):
        assert not [name for name in imports(path) if name.startswith(("abacos", "numba"))]


def test_the_wheel_holds_every_source_and_preset_and_nothing_else(tmp_path):
    present = [layer for layer in LAYERS if (ROOT / layer).exists()]
    for layer in present:
        shutil.copytree(
            ROOT / layer, tmp_path / layer, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "setup.py", "README.md", *ROOT_FILES):
        shutil.copy(ROOT / name, tmp_path)
    files = {p.relative_to(tmp_path).as_posix() for p in tmp_path.glob("*/**/*") if p.is_file()}
    script = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("dist/*.whl"))) as wheel:
        held = {name for name in wheel.namelist() if ".dist-info/" not in name}
        assert held == {f"abacos/{name}" for name in (*files, *ROOT_FILES)}
        assert Version(wheel.filename.split("-")[-4]) >= Version("0.2.0")


def names_from(path):
    return {".".join(name.split(".")[:3]) for name in imports(path) if name.startswith("abacos.")}


def test_typesetting_knows_no_book():
    for path in (ROOT / "charts" / "typeset").glob("*.py"):
        assert {name for name in names_from(path) if ".charts." in name} <= {
            "abacos.charts.typeset"
        }


def test_no_private_attribute_is_read_from_another_folder():
    of_libraries = {"_replace", "_asdict", "_make", "_fields", "_exit", "_worksheet_path"}
    of_libraries |= {"_number_formats", "_finalize_dynamic_globals"}
    for layer in LAYERS:
        trees = [ast.parse(path.read_text("utf-8")) for path in (ROOT / layer).rglob("*.py")]
        nodes = [node for tree in trees for node in ast.walk(tree)]
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        defined = {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
        defined |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        defined |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
        private = {node.attr for node in attributes if node.attr[0] == "_" != node.attr[1:2]}
        assert private <= defined | of_libraries, layer


def test_a_class_name_means_one_thing():
    files = defaultdict(list)
    for path in (path for layer in LAYERS for path in (ROOT / layer).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ClassDef):
                files[node.name].append(path.relative_to(ROOT).as_posix())
    assert {name: found for name, found in files.items() if len(found) > 1} == {}
