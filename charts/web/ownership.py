"""Which files of a folder an earlier site wrote. No other is ever replaced or removed."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from pathlib import Path

from ...base.errors import InputError

RECORD = "abacos/written.json"
_MARK = b'<meta name="generator" content="abacos">'
_BEFORE_RECORDS = {
    "cube.js": b"const CUBE = ",
    "slab-*.js": b"receiveSlab(",
    "site.css": b":root {\n  --ink:",
    "curves.js": b"// The curves of one chart",
    "drawing.js": b"// SVG: the chart",
    "interpolation.js": b"// The twin of kernels/",
    "lookup.js": b"// Answers as `Lookup",
    "page.js": b"// The form, the address",
    "question.js": b"// From what the reader typed",
    "result.js": b"// An answer in words",
    "slabs.js": b"// Loads and unpacks",
    "words.js": b"// The page's words",
}
"""How each file of a site starts that an older release wrote, which kept no record."""


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:16]


def record_of(drafts: Mapping[str, Path]) -> str:
    return json.dumps({"abacos": {name: _digest(draft) for name, draft in drafts.items()}})


def written_in(folder: Path) -> set[Path]:
    """A file that has been edited since is no longer the program's."""
    try:
        digests = dict(json.loads((folder / RECORD).read_bytes())["abacos"])
    except (OSError, ValueError, KeyError, TypeError):
        return _of_older_site(folder)
    paths = {folder / name: digest for name, digest in digests.items() if _is_inside(name)}
    intact = {path for path, digest in paths.items() if path.is_file() and _digest(path) == digest}
    return intact | {folder / RECORD}


def _is_inside(name: str) -> bool:
    return not (Path(name).anchor or ".." in Path(name).parts)


def _of_older_site(folder: Path) -> set[Path]:
    index = folder / "index.html"
    if not (index.is_file() and _MARK in index.read_bytes()):
        return set()
    return {index} | {
        path
        for pattern, start in _BEFORE_RECORDS.items()
        for path in (folder / "abacos").glob(pattern)
        if path.is_file() and path.read_bytes().startswith(start)
    }


def require_free(targets: Iterable[Path], ours: set[Path]) -> None:
    for target in targets:
        if target not in ours and (target.exists() or target.is_symlink()):
            raise InputError(
                f"{target}: this file is not of an abacos site, or has been edited; move it, or "
                "name another folder"
            )
