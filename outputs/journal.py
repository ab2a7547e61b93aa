"""Finished tasks, saved beside a cube or a book so that a run can resume.

A killed writer can leave the NetCDF draft corrupt, so the draft is never trusted: a resumed run
copies the saved tasks into a new one.
"""

import hashlib
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path

import tomli_w
from filelock import FileLock, Timeout
from isal import isal_zlib

from ..grids.family import Spec
from ..grids.identity import product_identity
from ..kernels.compiler import source_hash


class Journal:
    """The saved tasks of one spec under one copy of the product."""

    def __init__(self, folder: Path, spec: Spec, details: str = "") -> None:
        # A run may resume on another cluster, or on none.
        text = tomli_w.dumps(spec.model_dump(mode="json", exclude_none=True, exclude={"cluster"}))
        # The version is printed on a book's cover.
        product = f"{version('abacos')} {product_identity()} {source_hash()}"
        self._key = hashlib.sha256(f"{product} {text} {details}".encode()).hexdigest()[:24]
        folder = folder.absolute()
        self._blocks = folder / self._key
        self._blocks.mkdir(exist_ok=True)
        self._folder = folder

    def new_draft(self) -> Path:
        """A path for a file that goes when the run ends, unless it is published."""
        return self._folder / f"{uuid.uuid4().hex}.draft"

    def _seal(self, task: int, payload: bytes | memoryview) -> bytes:
        """Ties the bytes to this spec and task, so that a renamed file fails as a damaged one."""
        return (
            f"{self._key} {task:012} {len(payload):012} {isal_zlib.crc32(payload):08x}\n".encode()
        )

    def save(self, task: int, payload: bytes) -> None:
        path = self._blocks / f"{task}.block"
        try:
            with path.open("wb") as file:
                file.write(self._seal(task, payload))
                file.write(payload)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from None

    def load(self, task: int) -> bytes | None:
        """A saved task, unless it is missing, cut short or damaged."""
        with suppress(OSError), (self._blocks / f"{task}.block").open("rb") as file:
            seal, payload = file.readline(100), file.read()
            if seal == self._seal(task, payload):
                return payload
        return None

    def saved(self) -> Iterator[tuple[int, bytes]]:
        """Each task that is whole. The others are left to be computed again."""
        for path in self._blocks.glob("*.block"):
            if path.stem.isdecimal() and (payload := self.load(int(path.stem))) is not None:
                yield int(path.stem), payload


@contextmanager
def open_journal(target: Path, spec: Spec, details: str = "") -> Iterator[Journal]:
    """Hold the target against other runs. The saved tasks go only when the block ends well.

    `details` is whatever else, beside the spec, the tasks depend on.
    """
    folder = target.with_name(f"{target.name}.partial")
    folder.mkdir(exist_ok=True)
    lock = FileLock(folder / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise BlockingIOError(f"another run is writing {target}; wait for it to end") from None
    try:
        _remove_drafts(folder)
        yield Journal(folder, spec, details)
        _remove_saved(folder)
    finally:
        _remove_drafts(folder)
        lock.release()
        with suppress(OSError):
            for emptied in filter(Path.is_dir, list(folder.iterdir())):
                emptied.rmdir()
            (folder / "lock").unlink(missing_ok=True)
            folder.rmdir()


def _remove_drafts(folder: Path) -> None:
    for draft in folder.glob("*.draft"):
        draft.unlink(missing_ok=True)


def _remove_saved(folder: Path) -> None:
    """Of every spec, as the file that they were for has now been replaced."""
    for blocks in folder.glob("[0-9a-f]" * 24):
        shutil.rmtree(blocks, ignore_errors=True)
