"""From a cube, or a collection's cubes, to a folder that a browser opens."""

import hashlib
import html
import json
import math
from collections.abc import Iterator
from contextlib import closing
from importlib.metadata import version
from importlib.resources import files
from itertools import chain, product
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from ...base.errors import InputError, choose
from ...base.files import PathLike, publish_together, writable
from ...grids.biaxial.spec import BiaxialSpec
from ...grids.catalogue.spec import CatalogueSpec
from ...grids.columns.spec import ColumnSpec
from ...grids.runner import Progress
from ...outputs.arrays import Arrays
from ...outputs.catalogue import verified
from ...outputs.journal import open_journal
from ...outputs.opening import open_cube, reading, spec_of
from ...outputs.slices import source_of
from ..assembly.book import book_of
from .catalogue import catalogue_manifest, catalogue_pages
from .manifest import SiteSpec, manifest, method_names
from .ownership import RECORD, record_of, require_free, written_in
from .slabs import OUTER, slab
from .texts import LANGUAGES

MAX_SLABS = 50_000
_WITH_CHARTS = (ColumnSpec, BiaxialSpec, CatalogueSpec)
_SHARED_WITH_CATALOGUE = ("site.css", "words.js", "elements.js", "drawing.js")

Files = Iterator[tuple[str, str]]
"""Each file's name within a site, and its text."""


class _Charted(NamedTuple):
    path: Path
    spec: SiteSpec | CatalogueSpec

    @property
    def titles(self) -> list[str]:
        books = (book_of(self.spec, say.code, within_limit=False) for say in LANGUAGES)
        return [self.spec.title.strip() or book.default_title() for book in books]

    @property
    def slabs(self) -> int:
        spec = self.spec
        if isinstance(spec, CatalogueSpec):
            return spec.sizes["section"] * spec.sizes["concrete"]
        sizes = [spec.sizes.get(dim, 1) for dim in ("steel", "layout", "method", *OUTER)]
        return len(spec.twins()["concrete"]) * math.prod(sizes)


def site(
    cube: PathLike,
    output: PathLike,
    *,
    language: str | None = None,
    progress: Progress | None = None,
) -> Path:
    """Write a cube's charts as a static web site, which needs no server.

    Args:
        cube: The path of a `columns`, `biaxial` or `catalogue` cube, or a collection's folder.
        output: The folder. An earlier site in it is replaced, and other files are left alone.
        language: The one that the page opens in, `pt` or `en`; by default the spec's.
        progress: As in `compute`.

    Returns:
        The path of `index.html`.

    >>> cube = abacos.compute({"grid": {"slenderness": [0, 60]}}, "cube.nc", workers=1)
    >>> abacos.site(cube, "charts").name
    'index.html'
    """
    parts = _charted(Path(cube))
    if (count := sum(part.slabs for part in parts)) > MAX_SLABS:
        raise InputError(f"the site would have {count:,} files; the limit is {MAX_SLABS:,}")
    spoken = choose("language", language or parts[0].spec.book.language, ("pt", "en"))
    index = writable(Path(output, "index.html"))
    folder, ours = index.parent, written_in(index.parent)
    require_free([index, folder / RECORD], ours)
    texts = _of_several(parts, spoken) if len(parts) > 1 else _of_one(parts[0], spoken)
    with open_journal(index, parts[0].spec) as journal:
        drafts: dict[str, Path] = {}
        done = 0
        for name, text in chain(texts, [(RECORD, "")]):
            require_free([folder / name], ours)
            draft = journal.new_draft()
            draft.write_bytes((text or record_of(drafts)).encode())
            drafts[name] = draft
            if progress and "abacos/slab-" in name:
                progress("Packing", done := done + 1, count)
        targets = {folder / name: draft for name, draft in drafts.items()}
        for target in {target.parent: target for target in targets}.values():
            writable(target)
        publish_together(targets, ours - targets.keys())
    return index


def _charted(source: Path) -> list[_Charted]:
    """Of a folder, the cubes that have charts."""
    found = []
    for path in sorted(source.glob("*.nc")) if source.is_dir() else [source]:
        with closing(Arrays(path)) as arrays, reading(path):
            spec = spec_of(arrays, path)
        if isinstance(spec, _WITH_CHARTS):
            found.append(_Charted(path, spec))
        elif path == source:
            raise InputError(
                f"{path}: a site needs a cube of columns, biaxial or catalogue, not {spec.kind}"
            )
    if not found:
        raise InputError(f"{source}: this folder has no cube of columns, biaxial or catalogue")
    return found


def _of_several(parts: list[_Charted], language: str) -> Files:
    """Each in a folder of its own, under a page that lists them."""
    items = []
    for part in parts:
        name = part.path.stem
        title = html.escape(part.titles[language == "pt"])
        items.append(f'<li><a href="./{quote(name)}/index.html">{title}</a></li>')
        yield from ((f"{name}/{file}", text) for file, text in _of_one(part, language, home=True))
    page = _asset("parts.html").replace("{lang}", language)
    yield "index.html", page.replace("{parts}", "\n".join(items))
    yield "abacos/site.css", _asset("static/site.css")


def _of_one(part: _Charted, language: str, home: bool = False) -> Files:
    path, spec = part
    # A browser that cached an earlier site must not mix its numbers with this one's.
    edition = hashlib.sha256(f"{version('abacos')} {spec.toml}".encode()).hexdigest()[:8]
    about = {"title": part.titles, "language": language, "version": version("abacos")}
    constants: dict[str, Any] = {"SITE": about | {"edition": edition}}
    if isinstance(spec, CatalogueSpec):
        with open_cube(path) as opened, reading(path):
            cube = verified(opened, path)
        constants["CATALOGUE"], slabs = catalogue_manifest(spec, cube), catalogue_pages(spec, cube)
        assets = [f"static/{name}" for name in _SHARED_WITH_CATALOGUE]
        assets += ["catalogue_page/catalogue.js", "catalogue_page/index.html"]
    else:
        constants["CUBE"], slabs = manifest(spec), _slabs(path, spec)
        assets = [
            f"static/{each.name}" for each in files(__package__ or "").joinpath("static").iterdir()
        ]
    for asset in assets:
        name, text = Path(asset).name, _asset(asset)
        if name == "index.html":
            yield (
                name,
                text.replace(
                    "<header>", '<header><a href="../index.html">←</a>' if home else "<header>"
                ),
            )
        else:
            yield f"abacos/{name}", text
    lines = (f"const {name} = {json.dumps(v, allow_nan=False)};\n" for name, v in constants.items())
    yield "abacos/cube.js", "".join(lines)
    for indices, packed in slabs:
        key = f"{edition}-{indices}"
        yield f"abacos/slab-{key}.js", f'receiveSlab("{key}", {json.dumps(packed)});\n'


def _asset(name: str) -> str:
    return files(__package__ or "").joinpath(name).read_text("utf-8")


def _slabs(path: Path, spec: SiteSpec) -> Iterator[tuple[str, str]]:
    """Each under a key of indices, so that no name from a spec becomes a file's."""
    laws = [spec.grid.concretes[group[0]] for group in spec.twins()["concrete"]]
    choices = (laws, spec.grid.steels, spec.values("layout").tolist(), method_names(spec))
    outer = [dim for dim in OUTER if dim in spec.sizes]
    with closing(Arrays(path)) as cube, reading(path):
        for chosen in product(*map(enumerate, choices)):
            numbers, (concrete, steel, layout, method) = zip(*chosen, strict=True)
            names = {"concrete": concrete, "steel": steel, "layout": layout}
            source = source_of(spec, names, method)
            for place in product(*(range(spec.sizes[dim]) for dim in outer)):
                key = "-".join(map(str, (*numbers, *place)))
                yield key, slab(cube, path, source, dict(zip(outer, place, strict=True)))
