"""Which pages the book of column charts has, and in what order."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ...grids.columns.spec import ColumnSpec
from ...sections.errors import InputError
from ..book import Book, Chapter, Numbered, Sheet
from ..index import pictorial_index
from ..materials_text import materials_summary
from ..subject import Subject, most_subjects, printed, printed_curves, spread_out, subjects
from ..typeset.flow import Flow
from ..typeset.language import Language
from . import errors
from .assumptions import assumptions
from .capacity import column_page, section_page
from .comparison import comparison_page
from .curves import senses
from .guide import how_to_use
from .stiffness import curvature_page, kappa_page
from .unsafe import unsafe_page
from .words import lambda_is, method_name, method_tag

if TYPE_CHECKING:
    import xarray as xr

_CURVES = ("mu", "boundary_nu", "boundary_mu", "mu_near_squash", "mu1", "limit_state", "nu_max")
_MAX_TABLES = 60


class ColumnBook(Book[ColumnSpec]):
    def __init__(self, spec: ColumnSpec, language: Language) -> None:
        super().__init__(spec, language)
        grid, options = spec.grid, spec.book
        self.slenderness = printed("slenderness", options.slenderness, grid.slenderness.values)
        self.slender = self.slenderness[self.slenderness > 0].tolist()
        self.curves = printed_curves(options.curves, spec.steel_axis)
        if missing := set(options.methods or ()) - set(grid.methods):
            raise InputError(f"book.methods: {missing.pop()} is not among the grid's methods")
        self.methods = [spec.method(name) for name in options.methods or grid.methods]
        self.simplified = [method for method in self.methods if not method.exact]
        needs = {
            "capacity": (True, ""),
            "comparison": (
                len(self.methods) > 1 and bool(self.slender),
                "two methods and a λ above 0",
            ),
            "kappa": ("kappa" in spec.variables, "the method nbr-secant"),
            "curvature": (grid.curvature_nu is not None, "grid.curvature_nu"),
            "unsafe": (
                "general" in grid.methods
                and bool(self.simplified)
                and spec.sizes["slenderness"] > 1,
                "the method general, another method, and two values of λ",
            ),
            "errors": (
                errors.REFERENCE in grid.methods
                and bool(self.slender)
                and most_subjects(spec) <= _MAX_TABLES,
                f"the method model-column, a λ above 0, and at most {_MAX_TABLES} sections",
            ),
        }
        usual = [kind for kind, (met, _) in needs.items() if met and kind != "errors"]
        self.pages = options.pages or usual
        for kind in self.pages:
            if not needs[kind][0]:
                raise InputError(f"book.pages: {kind!r} needs {needs[kind][1]}")

    def default_title(self) -> str:
        return self.say("Ábacos para pilares", "Design charts for columns")

    def summary(self) -> list[str]:
        say = self.say
        return [
            say(
                "Flexão composta normal e pilares esbeltos", "Uniaxial bending and slender columns"
            ),
            *materials_summary(self.spec),
            say("Métodos: ", "Methods: ") + ", ".join(method_name(say, m) for m in self.methods),
        ]

    def most_pages(self) -> int:
        return most_subjects(self.spec) * len(self._sheets(self._first_subject()))

    def _first_subject(self) -> Subject:
        return next(subjects(self.spec, self.say))

    def chapters(self) -> Iterator[Chapter]:
        pages, spec = self.pages, self.spec
        variables = _CURVES + ("kappa",) * ("kappa" in pages)
        variables += ("curve_theta", "curve_mu") * ("curvature" in pages)
        narrowed: dict[str, Any] = {}
        if "kappa" not in pages:
            narrowed[spec.steel_dim] = self.curves
        if "unsafe" not in pages:
            narrowed |= {"slenderness": self.slenderness, "method": [m.name for m in self.methods]}
        for subject in subjects(spec, self.say):
            selection = {**subject.selection, **narrowed, "layout": senses(subject)}
            if sheets := self._sheets(subject):
                yield Chapter(subject.trail, selection, variables, sheets, subject)

    def _sheets(self, subject: Subject) -> list[Sheet]:
        say, curves, tags = self.say, self.curves, subject.tags
        sheets: list[Sheet] = []

        def add(kind: str, title: str, short: str, draw: Any, **more: tuple[Any, ...]) -> None:
            sheets.append(Sheet(title, draw, {**tags, "page": (kind,), **more}, short))

        names = tuple(method.name for method in self.methods)
        if "capacity" in self.pages:
            if 0 in self.slenderness:
                draw = partial(section_page, subject, curves)
                add("capacity", "λ = 0", "λ = 0", draw, slenderness=(0.0,), method=names)
            for method in self.methods:
                suffix = f", {method_name(say, method)}" if len(names) > 1 else ""
                for value in self.slender:
                    draw = partial(column_page, subject, curves, method, value)
                    title = lambda_is(say, value) + suffix
                    short = say.number(value) + (f" {method_tag(say, method)}" if suffix else "")
                    add("capacity", title, short, draw, slenderness=(value,), method=(method.name,))
        if "comparison" in self.pages:
            few = spread_out(curves, 3)
            for value in self.slender:
                draw = partial(comparison_page, subject, few, self.methods, value)
                title = lambda_is(say, value) + say(", comparação", ", comparison")
                short = (
                    f"{say.number(value)} comp."
                    if "capacity" in self.pages
                    else lambda_is(say, value)
                )
                add("comparison", title, short, draw, slenderness=(value,))
        if "kappa" in self.pages:
            title = say("Rigidez secante κ", "Secant stiffness κ")
            add("kappa", title, "κ", partial(kappa_page, subject, curves))
        if "curvature" in self.pages:
            for nu in self.spec.values("curvature_nu").tolist():
                title = f"{say('Momento–curvatura', 'Moment–curvature')}, ν = {say.number(nu)}"
                draw = partial(curvature_page, subject, curves, nu)
                add("curvature", title, f"ν = {say.number(nu)}", draw, nu=(nu,))
        if "unsafe" in self.pages:
            for method in self.simplified:
                title = say("Excesso: ", "Excess: ") + method_name(say, method)
                draw = partial(unsafe_page, subject, spread_out(curves, 4), method)
                add("unsafe", title, f"% {method_tag(say, method)}", draw, method=(method.name,))
        return sheets

    def guide(self, cube: "xr.Dataset", numbered: Numbered) -> list[Flow]:
        subject = self._first_subject()
        return [
            how_to_use(self.spec, subject, cube, numbered, self.curves),
            assumptions(self.spec, self.say, self.methods, self.pages),
        ]

    def index(self, numbered: Numbered) -> list[Flow]:
        return pictorial_index(self.say, numbered)

    def appendix(self, cube: "xr.Dataset") -> list[Flow]:
        if "errors" not in self.pages:
            return []
        sections, ratios = list(subjects(self.spec, self.say)), spread_out(self.curves, 3)
        flows = [errors.delta_tables(cube, sections, ratios)]
        if np.isin(
            [m for code in errors.CODE_RANGES for m in code.methods], self.spec.grid.methods
        ).any():
            flows.append(errors.error_tables(cube, sections, ratios))
        return flows
