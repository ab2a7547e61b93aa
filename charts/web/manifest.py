"""All that the page knows of a cube, besides its numbers. Texts are [English, Portuguese]."""

from typing import Any

from ...base.phrases import Phrase
from ...design.rules.creep import CREEP_ABOVE, euler_load
from ...design.rules.slenderness import ALPHA_B_EXCESS, GENERAL_ABOVE
from ...grids.biaxial.spec import MOST_SLENDER, BiaxialSpec
from ...grids.columns.spec import ColumnSpec
from ...kernels.bounds import FARTHEST, NEAREST
from ...kernels.nodes import HIDDEN, UNSEEN
from ...outputs.coarseness import OMEGA_DOUBT, blind_step
from ...outputs.slices import Source, source_of
from ...sections.catalogue import Layout, find_layout
from ...sections.symmetry import UPRIGHT, symmetries
from ..columns.words import general_name, method_name
from ..shared.materials_text import code_caution, factor_values
from ..shared.subject import Subject, printed_curves, subjects
from ..typeset.markup import plain
from .rules import rules_of, thinnest_shares, turned_layout
from .slabs import OUTER, QUANTUM
from .texts import LANGUAGES, both

SiteSpec = ColumnSpec | BiaxialSpec


def method_names(spec: SiteSpec) -> list[str | None]:
    return list(spec.grid.methods) if isinstance(spec, ColumnSpec) else [None]


def manifest(spec: SiteSpec) -> dict[str, Any]:
    source = _first_source(spec)
    drawn = printed_curves(None, spec.steel_axis, most=17)
    return {
        "rules": rules_of(spec.code) if spec.code.has_column_rules else None,
        "bound": {"farthest": FARTHEST, "nearest": NEAREST, "hidden": HIDDEN, "unseen": UNSEEN},
        "doubt": OMEGA_DOUBT,
        "blindStep": blind_step(spec.values("nu")),
        "unit": spec.unit,
        "basis": both(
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
            _concrete(spec, name) | {"law": law}
            for law, group in enumerate(spec.twins()["concrete"])
            for name in (spec.grid.concretes[i] for i in group)
        ],
        "steels": [_steel(spec, name) for name in spec.grid.steels],
        "methods": [_method(spec, name) for name in method_names(spec)],
        "layouts": _layouts(spec),
        "notices": _notices(spec),
    }


def _first_source(spec: SiteSpec) -> Source:
    names = {dim: spec.values(dim).tolist()[0] for dim in ("layout", "concrete", "steel")}
    return source_of(spec, names, method_names(spec)[0])


def _concrete(spec: SiteSpec, name: str) -> dict[str, Any]:
    fck = spec.concrete(name).fck
    return {"name": name, "fck": fck, "eulerModulus": euler_load(fck, 1, 1)}


def _steel(spec: SiteSpec, name: str) -> dict[str, Any]:
    omega = spec.steel_axis * (spec.omega_per_unit(name) / spec.unit)
    return {"name": name, "fyd": spec.steel(name).fyd, "omega": omega.tolist()}


def _method(spec: SiteSpec, name: str | None) -> dict[str, Any]:
    if isinstance(spec, ColumnSpec) and name:
        method = spec.method(name)
        title = both(lambda say: method_name(say, method))
        return {
            "name": name,
            "title": title,
            "mostSlender": method.max_slenderness,
            "tellsLimitState": method.kernel is not None,
            "alphaExcess": ALPHA_B_EXCESS if method.exact else 1,
        }
    assert isinstance(spec, BiaxialSpec)
    title = both(
        lambda say: general_name(say, spec.stiff) if spec.length_dims else say("section", "seção")
    )
    return {
        "name": "general",
        "title": title,
        "mostSlender": MOST_SLENDER,
        "tellsLimitState": True,
        "alphaExcess": 1,
    }


def _layouts(spec: SiteSpec) -> list[dict[str, Any]]:
    """In the cube's order. Each is pictured at its d′/h nearest to 0.15."""
    pictured: dict[str, list[Subject]] = {}
    for pair in zip(*(subjects(spec, say) for say in LANGUAGES), strict=True):
        held = pictured.setdefault(pair[0].layout, list(pair))
        if sum(abs(r - 0.15) for r in pair[0].ratios) < sum(abs(r - 0.15) for r in held[0].ratios):
            held[:] = pair
    return [_layout(spec, pair) for pair in pictured.values()]


def _layout(spec: SiteSpec, subjects: list[Subject]) -> dict[str, Any]:
    name, shape = subjects[0].layout, subjects[0].shape
    named = None if spec.is_own(name) else find_layout(name)
    has_own_width = named is not None and not named.family.one_cover
    return {
        "name": name,
        "number": spec.values("layout").tolist().index(name),
        "title": [plain(subject.description) for subject in subjects],
        "short": [_short_title(subject, named) for subject in subjects],
        "turned": turned_layout(spec, name),
        "standsForMore": named is not None and named.on_two_faces,
        "thinnest": thinnest_shares(shape, has_own_width),
        "rings": shape.rings,
        "bore": shape.bore if shape.is_round else None,
        "bars": [bar[:2] for bar in shape.bars],
        "aspect": shape.aspect,
        "hasOwnWidth": has_own_width,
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


def _short_title(subject: Subject, named: Layout | None) -> str:
    """The shape's own word, with the numbers that tell its layouts apart."""
    if named is None:
        return subject.layout
    numbers = [subject.say.number(ratio) for ratio in named.ratios]
    numbers.append("×".join(map(str, named.counts.values())))
    shape = plain(subject.description).split(",")[0]
    return f"{shape} {' · '.join(filter(None, numbers))}{' ↕' * named.flipped}"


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
        {"above": CREEP_ABOVE, "text": both(creep)},
        {"above": GENERAL_ABOVE, "text": both(magnifier)},
        {"above": None, "text": both(code_caution)},
    ]
