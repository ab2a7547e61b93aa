"""What the site of a catalogue knows: each page's cages, drawn, with their curves."""

import json
from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from ...base.phrases import Language, Phrase
from ...design.catalogue.ladder import Rung, caged
from ...design.catalogue.sizes import Materials, bare_member, size_named
from ...design.model.loops import bar_places, outline_of, stirrup_lines
from ...design.quantities import ties_of
from ...grids.catalogue.spec import CatalogueSpec
from ...outputs.catalogue import CageReading, CataloguePage, shear_unchecked
from ..assembly.book import book_of
from ..shared.cage_drawing import tie_with_hooks
from ..shared.materials_text import code_caution
from .texts import CREEP_ASSUMED, both

if TYPE_CHECKING:
    import xarray as xr

_UNCHECKED = Phrase("Not checked: {text}.", "Não verificado: {text}.")
_HELD = Phrase(
    "Assumed: both ends are held against sway, with no load between them.",
    "Suposto: extremidades indeslocáveis, sem carga entre elas.",
)
_LOADS = Phrase(
    "Give design loads before γn, and in each plane the larger end moment. A blank moment is 0. "
    "γn, the minimum moments and second order are included, in both planes together.",
    "Informe os esforços de cálculo sem γn e, em cada plano, o maior momento de extremidade. "
    "Momento em branco é 0. γn, os momentos mínimos e a 2ª ordem já estão incluídos, nos dois "
    "planos juntos.",
)
_CURVES = Phrase(
    "Each curve is a cage under a moment in that plane alone, so two moments need more. M1d acts "
    "along h, which is level in the drawing. The lap is that of bars in tension.",
    "Cada curva é de um arranjo sob momento só naquele plano, e por isso dois momentos pedem mais. "
    "M1d atua na direção de h, que é a horizontal do desenho. O traspasse é o de barras "
    "tracionadas.",
)


def catalogue_manifest(spec: CatalogueSpec, cube: "xr.Dataset") -> dict[str, Any]:
    grid = spec.grid
    section = "20x50" if "20x50" in grid.sections else grid.sections[0]
    concrete = "C30" if "C30" in grid.concretes else grid.concretes[0]
    first = cube["Nd_max"].sel(section=section, concrete=concrete).isel(le=0)
    example = {"le": f"{float(first['le']):g}", "Nd": f"{np.nan_to_num(first.median()):.0f}"}
    return {
        "sections": [
            {"name": name, "title": size_named(name).printed, "number": number}
            for number, name in enumerate(grid.sections)
        ],
        "concretes": [{"name": name, "number": n} for n, name in enumerate(grid.concretes)],
        "assumptions": [
            both(lambda say: book_of(spec, say.code).summary()[-1]),
            *map(both, (_LOADS, _CURVES, code_caution)),
        ],
        "example": {"section": section, "concrete": concrete, **example},
    }


def catalogue_pages(spec: CatalogueSpec, cube: "xr.Dataset") -> Iterator[tuple[str, str]]:
    """Each as JSON, under its key of indices."""
    for (i, section), (j, concrete) in product(
        *map(enumerate, (spec.grid.sections, spec.grid.concretes))
    ):
        page = CataloguePage(cube.sel(section=section, concrete=concrete))
        materials = spec.materials(concrete)
        about = {
            "title": f"{page.size.printed} · {concrete}",
            "outline": _lying(outline_of(bare_member(page.size, materials)).exterior.coords),
            "shear": both(_UNCHECKED.filled(text=shear_unchecked(page)))
            if page.count
            else ["", ""],
            "cages": [_cage(page, materials, cage) for cage in range(page.count)],
            "lengths": [_length(page, length) for length in page.lengths.tolist()],
        }
        yield f"{i}-{j}", json.dumps(about, allow_nan=False, separators=(",", ":"))


def _lying(points: Any) -> list:
    return np.flip(np.round(points, 2), axis=-1).tolist()


def _cage(page: CataloguePage, materials: Materials, number: int) -> dict[str, Any]:
    bars, stirrups = page.bars(number), page.stirrups(number)
    built = caged(page.size, materials, Rung(bars.layout, bars.diameter, stirrups.diameter))
    member, cage, reach = built.member, built.cage, (bars.diameter + stirrups.diameter) / 20
    lines = [line.coords for line in stirrup_lines(member, cage)]
    ties = [tie_with_hooks(line, reach) for line in ties_of(member, cage)]

    def title(say: Language) -> str:
        lap = f"{say('laps of', 'traspasses de')} {page.values['lap'][number]:g} cm"
        steel = say.join([say(bars.phrase), say(stirrups.phrase), lap])
        return f"{say('No.', 'Nº')} {number + 1}: {steel}"

    return {
        "title": both(title),
        "area": bars.area,
        "layout": bars.layout,
        "diameter": bars.diameter,
        "lines": [_lying(line) for line in (*lines, *ties)],
        "bars": _lying(bar_places(member, cage.layout, cage.covers)),
    }


def _length(page: CataloguePage, length: float) -> dict[str, Any]:
    readings = [page.reading(cage, length, length) for cage in range(page.count)]
    crept = [CREEP_ASSUMED] * (length > page.creep_le)
    return {
        "upTo": length,
        "takesResultant": any(found and found.takes_resultant for found in readings),
        "assumed": [both(text) for text in (*crept, _HELD)],
        "cages": [found and _curves(found) for found in readings],
    }


def _curves(found: CageReading) -> dict[str, Any]:
    def down(values: Any) -> list[float]:
        return (np.floor(1000 * values) / 1000).tolist()

    return {
        "forces": down(found.curves[0].force),
        "moments": [down(curve.moment) for curve in found.curves],
        "cornerSum": found.corner_sum,
    }
