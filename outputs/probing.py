"""A first reading of a cube's structure, in another process.

HDF5 can loop for ever or crash on a damaged header, where Python could not stop it.
"""

import os
import select
import signal
import subprocess
import sys
import warnings
from functools import lru_cache
from typing import Any

from ..base.errors import InputError
from ..base.files import PathLike
from .chunk_index import with_broken_index
from .hdf5 import h5py
from .plausible import damaged

_PROCESSOR_SECONDS = 3
"""The structure of a sound cube takes a small part of a second."""
_WAITING_SECONDS = 30
_SOUND = b"sound"


def require_readable(path: PathLike) -> None:
    """It leaves a file that is missing, or is not HDF5, to its reader's own error."""
    if not (os.path.isfile(path) and h5py.is_hdf5(path)):
        return
    found = os.stat(path)
    identity = (found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns)
    if not _is_readable(os.path.abspath(path), identity):
        raise InputError(f"{path}: not an abacos cube: not NetCDF, or damaged")
    if fault := _fault_of_index(os.path.abspath(path), identity):
        raise damaged(path, fault)


@lru_cache(maxsize=256)
def _fault_of_index(path: str, _identity: tuple[int, ...]) -> str | None:
    """Outside the other process, as its time grows with the size of a sound cube."""
    try:
        name = with_broken_index(path)
    except (BlockingIOError, PermissionError):
        return None  # The reader will say so.
    except (OSError, RuntimeError) as error:
        return str(error)
    return name and f"the index of {name} is broken"


@lru_cache(maxsize=256)
def _is_readable(path: str, _identity: tuple[int, ...]) -> bool:
    return _by_fork(path) if sys.platform == "linux" else _by_interpreter(path)


def _by_fork(path: str) -> bool:
    """The limit is on the processor's time, so that a slow disk is not taken for damage."""
    source, sink = os.pipe()
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        child = os.fork()
    if not child:
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_PROF, _PROCESSOR_SECONDS)
            os.write(sink, _SOUND * _walks(path))
        finally:
            os._exit(0)
    os.close(sink)
    try:
        waiting = select.poll()
        waiting.register(source)
        # A child that merely waits, on a disk or on another thread's lock, tells nothing.
        return not waiting.poll(1000 * _WAITING_SECONDS) or os.read(source, 8) == _SOUND
    finally:
        os.close(source)
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def _by_interpreter(path: str) -> bool:
    script = f"import sys; from {__name__} import _walks; sys.exit(not _walks(sys.argv[1]))"
    try:
        command = [sys.executable, "-c", script, path]
        return not subprocess.run(command, capture_output=True, timeout=_WAITING_SECONDS).returncode
    except subprocess.TimeoutExpired:
        return False


def _walks(path: str) -> bool:
    """Reads every attribute, name and index of chunks, but no large array."""
    try:
        with h5py.File(path, "r") as file:
            members: list[Any] = [file, *(file[name] for name in file)]
            for member in members:
                dict(member.attrs)
                if not isinstance(member, h5py.Dataset):
                    continue
                if member.chunks:
                    member.id.get_num_chunks()
                if h5py.check_string_dtype(member.dtype):
                    member.asstr()[()]
                for references in member.attrs.get("DIMENSION_LIST", ()):
                    for reference in references:
                        file[reference]
    except (BlockingIOError, PermissionError):
        return True  # The reader will say so.
    except Exception:
        return False
    return True
