"""All that the page knows of a cube, besides its numbers. Texts are [English, Portuguese]."""

from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from ...base.phrases import Language, Phrase
from ...design.rules.creep import CREEP_ABOVE
from ...design.rules.slenderness import GENERAL_ABOVE
from ...grids.biaxial.spec import MOST_SLENDER, BiaxialSpec
from ...grids.columns.spec import ColumnSpec
from ...outputs.coarseness import long_steps
from ...outputs.slices import Source, source_of
from ...sections.catalogue import find_layout
from ...sections.symmetry import UPRIGHT, symmetries
from ..assembly.book import book_of
from ..columns.words import general_name, method_name
from ..shared.materials_text import code_caution, factor_values
from ..shared.subject import Subject, printed_curves, subjects
from ..typeset.markup import plain
from .slabs import OUTER, QUANTUM

SiteSpec = ColumnSpec | BiaxialSpec
_LANGUAGES = (Language("en"), Language("pt"))


def _both(phrase: Callable[[Language], str]) -> list[str]:
    return [plain(phrase(say)) for say in _LANGUAGES]


def _pair(phrase: Phrase) -> list[str]:
    return [say(phrase) for say in _LANGUAGES]


def method_names(spec: SiteSpec) -> list[str | None]:
    return list(spec.grid.methods) if isinstance(spec, ColumnSpec) else [None]


def manifest(spec: SiteSpec, language: str) -> dict[str, Any]:
    source = _first_source(spec)
    steps = {**source.axes, "nu": spec.values("nu"), "omega": source.omega}
    drawn = printed_curves(None, spec.steel_axis, most=17)
    return {
        "title": [spec.title.strip() or _default_title(spec, say) for say in _LANGUAGES],
        "language": language,
        "version": version("abacos"),
        "basis": _both(
            lambda say: say.join([spec.code.title, *factor_values(say, spec.grid.factors)])
        ),
        "stress": "fcd" if spec.grid.convention == "fcd" else "σcd",
        "stressOverFck": spec.unit / spec.grid.factors.gamma_c,
        "quantum": QUANTUM,
        "axes": [
            {"name": dim, "values": values.tolist(), "outer": dim in OUTER}
            for dim, values in source.axes.items()
        ],
        "nu": spec.values("nu").tolist(),
        "drawn": spec.steel_axis.searchsorted(drawn).tolist(),
        "concretes": [
            {"name": name, "fck": spec.concrete(name).fck, "law": law}
            for law, group in enumerate(spec.twins()["concrete"])
            for name in (spec.grid.concretes[i] for i in group)
        ],
        "steels": [_steel(spec, name, steps) for name in spec.grid.steels],
        "methods": [_method(spec, name) for name in method_names(spec)],
        "layouts": _layouts(spec),
        "notices": _notices(spec),
    }


def _default_title(spec: SiteSpec, say: Language) -> str:
    return book_of(spec, say.code, within_limit=False).default_title()


def _first_source(spec: SiteSpec) -> Source:
    names = {dim: spec.values(dim).tolist()[0] for dim in ("layout", "concrete", "steel")}
    return source_of(spec, names, method_names(spec)[0])


def _steel(spec: SiteSpec, name: str, steps: dict[str, Any]) -> dict[str, Any]:
    omega = spec.steel_axis * (spec.omega_per_unit(name) / spec.unit)
    coarse = {dim: found.tolist() for dim, found in long_steps(steps | {"omega": omega}).items()}
    return {"name": name, "fyd": spec.steel(name).fyd, "omega": omega.tolist(), "coarse": coarse}


def _method(spec: SiteSpec, name: str | None) -> dict[str, Any]:
    if isinstance(spec, ColumnSpec) and name:
        method = spec.method(name)
        title = _both(lambda say: method_name(say, method))
        return {
            "name": name,
            "title": title,
            "mostSlender": method.max_slenderness,
            "tellsLimitState": method.kernel is not None,
        }
    assert isinstance(spec, BiaxialSpec)
    title = _both(
        lambda say: general_name(say, spec.stiff) if spec.length_dims else say("section", "seção")
    )
    return {"name": "general", "title": title, "mostSlender": MOST_SLENDER, "tellsLimitState": True}


def _layouts(spec: SiteSpec) -> list[dict[str, Any]]:
    """In the cube's order. Each is pictured at its d′/h nearest to 0.15."""
    pictured: dict[str, list[Subject]] = {}
    for pair in zip(*(subjects(spec, say) for say in _LANGUAGES), strict=True):
        held = pictured.setdefault(pair[0].layout, list(pair))
        if sum(abs(r - 0.15) for r in pair[0].ratios) < sum(abs(r - 0.15) for r in held[0].ratios):
            held[:] = pair
    return [_layout(spec, pair) for pair in pictured.values()]


def _layout(spec: SiteSpec, subjects: list[Subject]) -> dict[str, Any]:
    name, shape = subjects[0].layout, subjects[0].shape
    return {
        "name": name,
        "number": spec.values("layout").tolist().index(name),
        "title": [plain(subject.description) for subject in subjects],
        "rings": shape.rings,
        "bore": shape.bore if shape.is_round else None,
        "bars": [bar[:2] for bar in shape.bars],
        "aspect": shape.aspect,
        "hasOwnWidth": not (spec.is_own(name) or find_layout(name).family.one_cover),
        "hasOwnBars": subjects[0].own,
        "area": shape.area,
        "gyration": [shape.gyration, shape.gyration_b],
        "senses": len(
            source_of(spec, {"layout": name, "steel": spec.grid.steels[0]}, None).selection[
                "layout"
            ]
        ),
        "mirrors": sorted(UPRIGHT.intersection(symmetries(spec.sample_shape(name)))),
    }


def _notices(spec: SiteSpec) -> list[dict[str, Any]]:
    """What the code asks for beyond the charts, each from the λ at which it applies."""
    if not spec.code.has_column_rules:
        return []
    creep = Phrase(
        "Above λ = 90 creep is compulsory (15.8.4), and the chart leaves it out.",
        "Acima de λ = 90 é obrigatório considerar a fluência (15.8.4), que o ábaco não inclui.",
    )
    magnifier = Phrase(
        "Above λ = 140 the code requires γn1 (15.8.1), and the chart leaves it out.",
        "Acima de λ = 140 a norma exige γn1 (15.8.1), que o ábaco não inclui.",
    )
    return [
        {"above": CREEP_ABOVE, "text": _pair(creep)},
        {"above": GENERAL_ABOVE, "text": _pair(magnifier)},
        {"above": None, "text": _both(code_caution)},
    ]
