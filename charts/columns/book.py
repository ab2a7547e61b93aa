"""Which pages the book of column charts has, and in what order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from ...base.errors import InputError
from ...base.phrases import Language
from ...grids.columns.spec import ColumnSpec
from ..assembly.book import Book, Chapter, ChartSheet, Division, Numbered
from ..shared.index import pictorial_index
from ..shared.materials_text import materials_summary
from ..shared.primer import primer
from ..shared.subject import (
    Subject,
    most_subjects,
    printed,
    printed_curves,
    printed_subjects,
    spread_out,
    subjects,
)
from ..shared.worked import Worked, examples_flow
from ..typeset.flow import Flow
from . import errors
from .assumptions import assumptions
from .capacity import column_page, section_page
from .comparison import comparison_page
from .curves import TRACES, Chart, senses
from .example import worked_examples
from .grouped import ON_A_PAGE, grouped_page, range_of
from .guide import how_to_use
from .reading import Shown, sample_chart
from .stiffness import curvature_page, kappa_page
from .unsafe import unsafe_page
from .words import lambda_is, method_name, method_tag, ratio_is

if TYPE_CHECKING:
    import xarray as xr

_CURVES = ("mu", "boundary_nu", "boundary_mu", "mu_near_squash", "mu1", "limit_state", "nu_max")
_MAX_TABLES = 60


class ColumnBook(Book[ColumnSpec]):
    def __init__(self, spec: ColumnSpec, language: Language) -> None:
        super().__init__(spec, language)
        grid, options = spec.grid, spec.book
        self.slenderness = printed("slenderness", options.slenderness, grid.slenderness.values)
        self.slender: list[float] = self.slenderness[self.slenderness > 0].tolist()
        self.ratios: list[float | None] = [None]
        if grid.moment_ratio:
            ratios = printed("moment_ratio", options.moment_ratio, grid.moment_ratio.values)
            self.ratios = ratios[::-1].tolist()
        elif options.moment_ratio:
            raise InputError("book.moment_ratio needs grid.moment_ratio")
        self.curves = printed_curves(options.curves, spec.steel_axis)
        if missing := set(options.methods or ()) - set(grid.methods):
            raise InputError(f"book.methods: {missing.pop()} is not among the grid's methods")
        self.methods = [spec.method(name) for name in options.methods or grid.methods]
        is_round = [spec.sample_shape(layout).is_round for layout in spec.layouts]
        self.serves_as = ("circles",) * any(is_round) + ("handbook",) * (not all(is_round))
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
                and not grid.moment_ratio
                and bool(self.slender)
                and most_subjects(spec) <= _MAX_TABLES,
                "the method model-column, a λ above 0, no moment_ratio, and at most "
                f"{_MAX_TABLES} sections",
            ),
        }
        usual = [kind for kind, (met, _) in needs.items() if met and kind != "errors"]
        self.pages = options.pages or usual
        for kind in self.pages:
            if not needs[kind][0]:
                raise InputError(f"book.pages: {kind!r} needs {needs[kind][1]}")

    def default_title(self) -> str:
        return self.say("Design charts for columns", "Ábacos para pilares")

    def summary(self) -> list[str]:
        say = self.say
        return [
            say(
                "Uniaxial bending and slender columns", "Flexão composta normal e pilares esbeltos"
            ),
            *materials_summary(self.spec),
            say("Methods: ", "Métodos: ") + ", ".join(method_name(say, m) for m in self.methods),
        ]

    def most_pages(self) -> int:
        return most_subjects(self.spec) * len(self._sheets(self._first_subject()))

    def _first_subject(self) -> Subject:
        return next(subjects(self.spec, self.say))

    def chapters(self) -> Iterator[Chapter]:
        pages, spec = self.pages, self.spec
        variables = _CURVES + ("kappa",) * ("kappa" in pages)
        variables += ("curve_theta", "curve_mu") * ("curvature" in pages)
        variables += TRACES if spec.grid.moment_ratio else ()
        narrowed: dict[str, Any] = {}
        if "kappa" not in pages:
            narrowed[spec.steel_dim] = self.curves
        if "unsafe" not in pages:
            narrowed |= {"slenderness": self.slenderness, "method": [m.name for m in self.methods]}
        for subject in printed_subjects(spec, self.say):
            selection = {**subject.selection, **narrowed, "layout": senses(subject)}
            if sheets := self._sheets(subject):
                yield Chapter(subject.trail, selection, variables, sheets, subject)

    def _sheets(self, subject: Subject) -> list[ChartSheet]:
        say, curves, tags = self.say, self.curves, subject.tags
        sheets: list[ChartSheet] = []

        def add(
            kind: str, title: str, short: str, draw: Any, shows: Any = None, **more: tuple[Any, ...]
        ) -> None:
            given = {tag: values for tag, values in more.items() if values != (None,)}
            ratios = given.get("moment_ratio", ())
            row = ratio_is(say, ratios[0]) if ratios else ""
            tagged = {**tags, "page": (kind,), **given}
            sheets.append(ChartSheet(title, draw, tagged, short, shows, row))

        def named(ratio: float | None) -> str:
            return "" if ratio is None else f", {ratio_is(say, ratio)}"

        names = tuple(method.name for method in self.methods)
        if "capacity" in self.pages:
            if 0 in self.slenderness:
                draw = partial(section_page, subject, curves)
                shows = Shown((Chart(self.methods[0], 0.0, self.ratios[0]),), curves)
                more = {"slenderness": (0.0,), "method": names, "moment_ratio": tuple(self.ratios)}
                add("capacity", "λ = 0", "λ = 0", draw, shows, **more)
            several = len(names) > 1
            for charts in self._pages_of_charts():
                method, value, ratio = charts[0]
                span = range_of(subject, charts)
                title = span + named(ratio) + f", {method_name(say, method)}" * several
                short = span.removeprefix("λ = ") + f" {method_tag(say, method)}" * several
                draw = partial(column_page, subject, curves, charts[0])
                if self.spec.book.small_charts:
                    draw = partial(grouped_page, subject, curves, charts)
                more = {"method": (method.name,), "moment_ratio": (ratio,)}
                more["slenderness"] = tuple(chart.slenderness for chart in charts)
                add("capacity", title, short, draw, Shown(charts, curves), **more)
        if "comparison" in self.pages:
            few = spread_out(curves, 3)
            for ratio, value in product(self.ratios, self.slender):
                charts = [Chart(method, value, ratio) for method in self.methods]
                draw = partial(comparison_page, subject, few, charts)
                title = lambda_is(say, value) + named(ratio) + say(", comparison", ", comparação")
                alone = "capacity" not in self.pages
                short = lambda_is(say, value) if alone else f"{say.number(value)} comp."
                more = {"slenderness": (value,), "moment_ratio": (ratio,)}
                add("comparison", title, short, draw, Shown((charts[0],), few), **more)
        if "kappa" in self.pages:
            title = say("Secant stiffness κ", "Rigidez secante κ")
            add("kappa", title, "κ", partial(kappa_page, subject, curves))
        if "curvature" in self.pages:
            for nu in self.spec.values("curvature_nu").tolist():
                title = f"{say('Moment–curvature', 'Momento–curvatura')}, ν = {say.number(nu)}"
                draw = partial(curvature_page, subject, curves, nu)
                add("curvature", title, f"ν = {say.number(nu)}", draw, nu=(nu,))
        if "unsafe" in self.pages:
            for method, ratio in product(self.simplified, self.ratios):
                title = say("Excess: ", "Excesso: ") + method_name(say, method) + named(ratio)
                draw = partial(
                    unsafe_page,
                    subject,
                    spread_out(curves, 4),
                    method,
                    self.spec.method("general"),
                    ratio,
                )
                short = f"% {method_tag(say, method)}"
                add("unsafe", title, short, draw, method=(method.name,), moment_ratio=(ratio,))
        return sheets

    def _pages_of_charts(self) -> Iterator[tuple[Chart, ...]]:
        options = self.spec.book
        count, most = ON_A_PAGE if options.small_charts else 1, options.unequal_up_to
        for method, ratio in product(self.methods, self.ratios):
            is_whole = most is None or ratio == self.ratios[0]
            charts = [Chart(method, s, ratio) for s in self.slender if is_whole or s <= (most or 0)]
            yield from (tuple(charts[i : i + count]) for i in range(0, len(charts), count))

    def placed(self, chapter: Chapter, first: int) -> Chapter:
        sheets = list(chapter.sheets)
        for verso in range(first % 2, len(sheets) - 1, 2):
            pair = sheets[verso : verso + 2]
            if all(getattr(sheet.draw, "func", None) is column_page for sheet in pair):
                sheets[verso : verso + 2] = [
                    replace(one, draw=partial(one.draw, facing=other.shows.charts[0]))  # pyright: ignore
                    for one, other in (pair, pair[::-1])
                ]
        return replace(chapter, sheets=sheets)

    def primer(self, own: Division, divisions: Sequence[Division]) -> Flow | None:
        if not self.spec.code.has_column_rules:
            return None
        return primer(self.say, divisions, sample_chart(own.cube, own.chapters))

    def examples(self, cube: "xr.Dataset", numbered: Numbered) -> list[Worked]:
        return worked_examples(self.spec, cube, numbered)

    def guide(self, cube: "xr.Dataset", numbered: Numbered) -> list[Flow]:
        return [
            how_to_use(self.spec, self._first_subject(), self.methods),
            *examples_flow(self.say, self.examples(cube, numbered)),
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
