"""The one place that sets Numba's options and decides where compiled code is kept."""

import hashlib
import logging
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite.binding
import numba
import numba.core.config
import platformdirs
from filelock import FileLock

from ..base.folders import try_writing
from .linking import INNER_COMPILER

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so reference counting is off. No fastmath: it deletes NaN checks.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "_nrt": False,
}
_INNER: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": INNER_COMPILER}


@cache
def source_hash() -> str:
    """A digest of every kernel source: Numba's own cache misses edits in a callee's file."""
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _cache_folder() -> Path | None:
    root = os.environ.get("ABACOS_CACHE_DIR") or platformdirs.user_cache_dir("abacos")
    folder = Path(root) / source_hash()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try_writing(folder)
    except OSError:
        return None
    return folder


def device(function: Function) -> Function:
    """Compile a function that only other kernels call."""
    return cast(Function, numba.njit(**_INNER)(function))


def inline(function: Function) -> Function:
    """Compile a small function into each of its callers."""
    return cast(Function, numba.njit(**_INNER, forceinline=True)(function))


def entry(function: Function) -> Function:
    """Compile a function that Python calls, cached on disk where a folder is writable.

    It is compiled at its first call, under a file lock, as Numba's cache can break when two
    processes write it at once.
    """
    dispatcher: Any = numba.njit(**_OPTIONS)(function)
    ready, first_call = False, threading.Lock()

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal ready
        if not ready:
            with first_call, _compile_lock(function):
                if not ready:
                    _load_or_compile(dispatcher, tuple(map(numba.typeof, arguments)))
                    ready = True
        return dispatcher(*arguments)

    return cast(Function, call)


def _load_or_compile(dispatcher: Any, types: tuple[Any, ...]) -> None:
    _enable_cache(dispatcher)
    try:
        dispatcher.compile(types)
    except Exception:
        # Unpickling a file that was emptied or cut short may raise anything.
        if (folder := _cache_folder()) is None:
            raise
        with FileLock(folder / "repair.lock"):
            for cached in folder.glob(f"*/*.{dispatcher.__name__}-*.nb[ci]"):
                cached.unlink(missing_ok=True)
            dispatcher.compile(types)


@contextmanager
def _compile_lock(function: Callable[..., Any]) -> Iterator[None]:
    """Held only until the cache has the function, so that a cluster's workers load it together."""
    folder, source = _cache_folder(), Path(function.__code__.co_filename)
    # All that makes Numba compile again although the sources read the same.
    build = (source, source.stat().st_mtime, sys.version, llvmlite.binding.get_host_cpu_name())
    name = f"{function.__name__}-{hashlib.sha256(repr(build).encode()).hexdigest()[:12]}"
    if folder is None or (folder / f"{name}.done").exists():
        yield
        return
    with FileLock(folder / f"{function.__name__}.lock"):
        logging.getLogger(__package__).info("compiling %s", function.__name__)
        yield
        (folder / f"{name}.done").touch()


def _enable_cache(dispatcher: Any) -> None:
    folder = _cache_folder()
    if folder is None:
        return
    # The setting is global, and the caller's own Numba code must not inherit it.
    config: Any = numba.core.config
    with numba.core.compiler_lock.global_compiler_lock:  # pyright: ignore
        previous, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            dispatcher.enable_caching()
        finally:
            config.CACHE_DIR = previous
