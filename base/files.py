"""Output files that appear whole or not at all."""

import errno
import os
import time
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import cause_of, refusal
from .folders import try_writing

PathLike = str | os.PathLike

_DRAFTS = ".abacos-" + "[0-9a-f]" * 12 + ".*"
_STALE_SECONDS = 3600


def writable(path: PathLike) -> Path:
    """Make the file's folder, and refuse at once a place where the file cannot go."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            raise refusal(
                "{target}: is a folder or a device; name a file to write",
                "{target}: é uma pasta ou um dispositivo; informe um arquivo",
                target=target,
            )
        target.parent.mkdir(parents=True, exist_ok=True)
        try_writing(target.parent)
    except OSError as error:
        raise refusal(
            "cannot write in the folder {folder}: {cause}; name another",
            "não é possível gravar na pasta {folder}: {cause}; informe outra",
            folder=target.parent,
            cause=cause_of(error),
        ) from None
    # Windows renames no file that another program holds open, even to its own name.
    with suppress(FileNotFoundError):
        _rename(target, target, target)
    _remove_stale_drafts(target.parent)
    return target


def _rename(source: Path, destination: Path, held: Path) -> None:
    try:
        os.replace(source, destination)
    except PermissionError:
        raise PermissionError(
            f"cannot replace {held}; close it in any program that has it open, and run again"
        ) from None


def _remove_stale_drafts(folder: Path) -> None:
    """Those of killed runs. A young one may belong to a run that is still going."""
    for draft in folder.glob(_DRAFTS):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _STALE_SECONDS:
                draft.unlink()


def refuse_overwrite(target: PathLike, source: object) -> None:
    """Refuse to write a result over the file that it is made from."""
    files = isinstance(source, str | os.PathLike) and all(map(os.path.isfile, (target, source)))
    if files and os.path.samefile(target, source):  # pyright: ignore[reportArgumentType]
        raise refusal(
            "{target}: this is the input file; name another for the output",
            "{target}: este é o arquivo de entrada; informe outro para a saída",
            target=target,
        )


def _flush(draft: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())


def publish(draft: Path, target: Path) -> None:
    """Put a finished file in place, on disk before it takes the name."""
    _flush(draft)
    _rename(draft, target, target)


def publish_together(drafts: Mapping[Path, Path], outdated: Iterable[Path]) -> None:
    """Put every target's draft in place and remove the outdated files, or else change nothing.

    All the old files leave before any new one arrives, so even a killed run leaves no mixture.
    """
    for draft in drafts.values():
        _flush(draft)
    old = {path: _draft_of(path) for path in (*drafts, *outdated) if path.exists()}
    moves = [(path, aside, path) for path, aside in old.items()]
    moves += [(draft, target, target) for target, draft in drafts.items()]
    made = []
    try:
        for source, destination, held in moves:
            _rename(source, destination, held)
            made.append((destination, source))
    except BaseException:
        for move in reversed(made):
            os.replace(*move)
        raise
    for aside in old.values():
        with suppress(OSError):
            aside.unlink()


def _draft_of(target: Path) -> Path:
    return target.with_name(f".abacos-{uuid.uuid4().hex[:12]}{target.suffix}")


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A path to write, which takes the target's place only if the block ends well."""
    draft = _draft_of(target)
    try:
        yield draft
        publish(draft, target)
    except OSError as error:
        # The user knows the file only by the target's name.
        if error.errno in (errno.ENOSPC, errno.EFBIG) and error.filename in (None, str(draft)):
            raise OSError(error.errno, error.strerror, str(target)) from None
        raise
    finally:
        draft.unlink(missing_ok=True)
