"""The working tree and a commit, each installed in a folder of its own with these libraries."""

import os
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

ROOT = Path(__file__).parent.parent


class Version:
    def __init__(self, folder: Path, commit: str | None = None) -> None:
        """With no commit, it is the tracked files as they stand."""
        self.folder, source = folder, folder / "source"
        git = ["git", "-C", ROOT]
        commit = commit or subprocess.check_output([*git, "stash", "create"], text=True).strip()
        commit = subprocess.check_output([*git, "rev-parse", commit or "HEAD"], text=True).strip()
        subprocess.run(["git", "clone", "--quiet", "--shared", ROOT, source], check=True)
        subprocess.run(["git", "-C", source, "checkout", "--quiet", commit], check=True)
        install = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder / "site"]
        subprocess.run([*install, source], check=True, capture_output=True)

    def run(self, *arguments: object, cache: str = "cache", check: bool = True) -> str:
        """Python with these arguments, in this version's folder."""
        paths = {"ABACOS_CACHE_DIR": self.folder / cache, "PYTHONPATH": self.folder / "site"}
        environment = os.environ | {name: str(path) for name, path in paths.items()}
        command = [sys.executable, *map(str, arguments)]
        options = {"cwd": self.folder, "env": environment, "capture_output": True, "text": True}
        return subprocess.run(command, check=check, **options).stdout

    def abacos(self, command: str, cache: str = "cache", check: bool = True) -> Callable[[], str]:
        return partial(self.run, "-m", "abacos.cli", *command.split(), cache=cache, check=check)


def beside(commit: str, folder: Path) -> list[Version]:
    """The working tree, and then the commit."""
    return [Version(folder / "ours"), Version(folder / "theirs", commit)]


def row(name: str, times: list[float], unit: str, peer: float | None = None) -> None:
    scale = {"s": 1, "ms": 1e3, "µs": 1e6}[unit]
    ours, theirs = times
    figures = f"{ours * scale:7.2f} {unit:2}  the commit {theirs * scale:7.2f} {unit:2}"
    against = f"  {peer / ours:,.0f}× OpenSeesPy, the commit {peer / theirs:,.0f}×" if peer else ""
    print(f"{name:34}{figures}  {theirs / ours:.2f}× as fast{against}", flush=True)
