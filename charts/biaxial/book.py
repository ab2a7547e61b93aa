"""Which pages the book of rosettes has, and how it is used."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from ...base.errors import InputError
from ...base.phrases import Language
from ...grids.biaxial.spec import LENGTH_DIMS, BiaxialSpec
from ...mechanics.biaxial.slender import elastic_buckling_load
from ...sections.reinforced import Section
from ..assembly.book import Book, Chapter, ChartSheet, Division, Numbered
from ..columns.words import general_name
from ..shared.index import pictorial_index
from ..shared.materials_text import materials_summary
from ..shared.primer import primer
from ..shared.subject import Subject, most_subjects, printed, printed_curves, printed_subjects
from ..shared.worked import Worked, examples_flow
from ..typeset.flow import Flow
from .example import sample_chart, worked_examples
from .guide import assumptions, how_to_use
from .rosette import Rosette, rosette_page, sectors_of

if TYPE_CHECKING:
    import xarray as xr


class BiaxialBook(Book[BiaxialSpec]):
    def __init__(self, spec: BiaxialSpec, language: Language) -> None:
        super().__init__(spec, language)
        self.nu = printed("nu", spec.book.nu, spec.values("nu"))
        self.curves = printed_curves(spec.book.curves, spec.steel_axis)
        for dim in LENGTH_DIMS.keys() - set(spec.length_dims):
            if getattr(spec.book, dim) or spec.book.equal_lengths:
                raise InputError(f"book: this choice of pages needs grid.{dim}")
        self.serves_as = ("slender-biaxial" if spec.length_dims else "biaxial",)
        self.lengths = {
            dim: printed(dim, getattr(spec.book, dim), spec.values(dim)) for dim in spec.length_dims
        }

    def default_title(self) -> str:
        return self.say("Design charts for biaxial bending", "Ábacos para flexão oblíqua")

    def summary(self) -> list[str]:
        coupled = self.say(
            "Slender columns, by the {} in both planes together",
            "Pilares esbeltos, pelo {} nos dois planos juntos",
        ).format(general_name(self.say, self.spec.stiff))
        return [
            coupled
            if self.lengths
            else self.say(
                "μ_b–μ_h rosettes of reinforced concrete sections",
                "Rosetas μ_b–μ_h de seções de concreto armado",
            ),
            *materials_summary(self.spec),
        ]

    def most_pages(self) -> int:
        counts = [len(values) for values in self.lengths.values()]
        pairs = counts[-1] if self.spec.book.equal_lengths else math.prod(counts)
        return most_subjects(self.spec) * len(self.nu) * pairs

    def chapters(self) -> Iterator[Chapter]:
        variable = "mu1" if self.lengths else "mu"
        for subject in printed_subjects(self.spec, self.say):
            pairs = self._pairs(subject)
            sheets = [sheet for lengths in pairs for sheet in self._sheets(subject, lengths)]
            selection = {**subject.selection, self.spec.steel_dim: self.curves, "nu": self.nu}
            selection |= {dim: np.unique([each[dim] for each in pairs]) for dim in self.lengths}
            if sheets:
                yield Chapter(subject.trail, selection, (variable,), sheets, subject)

    def _pairs(self, subject: Subject) -> list[dict[str, float]]:
        """The slenderness of both planes, for each run of pages."""
        axes = (values.tolist() for values in self.lengths.values())
        pairs = [dict(zip(self.lengths, values, strict=True)) for values in product(*axes)]
        if not self.spec.book.equal_lengths:
            return pairs
        # One d′ all round gives b/h, unless the shape fixes it.
        shape = subject.shape
        aspect = subject.ratios[0] / subject.ratios[1] if subject.moving == 2 else shape.aspect
        ratio = aspect * shape.gyration_b / shape.gyration
        # Where the grid lacks the very λ, the next larger is on the safe side.
        enough = (p for p in pairs if p["slenderness"] >= 0.99 * ratio * p["slenderness_b"])
        return sorted(
            {p["slenderness_b"]: p for p in reversed([*enough])}.values(),
            key=lambda p: p["slenderness_b"],
        )

    def _sheets(self, subject: Subject, lengths: dict[str, float]) -> Iterator[ChartSheet]:
        say, count = self.say, len(sectors_of(subject.shape).starts)
        # Pages that are sure to have no curve are left out.
        nus = self.nu[self.nu < self._euler_load(subject, lengths)].tolist()
        for start in range(0, len(nus), count):
            shown = Rosette(tuple(nus[start : start + count]), lengths, self.spec.stiff)
            title = short = shown.loads(say)
            if lengths:
                title = f"{shown.slenderness(say)}, {title}"
                short = shown.slenderness(say) * (start == 0)
            if self.spec.book.equal_lengths and short:
                short = f"λ_b = {say.number(lengths['slenderness_b'])}"
            tags = {**subject.tags, "nu": shown.nus, "page": ("rosette",)}
            tags |= {dim: (value,) for dim, value in lengths.items()}
            yield ChartSheet(
                title, partial(rosette_page, subject, self.curves, shown), tags, short, shown
            )

    def _euler_load(self, subject: Subject, lengths: dict[str, float]) -> float:
        omega = self.curves[-1] * self.spec.omega_per_unit(subject.steel.name)
        section = Section(subject.shape, subject.concretes[0].law, subject.steel)
        over_h, over_b = (lengths.get(dim, 0.0) for dim in LENGTH_DIMS)
        return (
            elastic_buckling_load(section, omega, over_h, over_b, self.spec.stiff) / self.spec.unit
        )

    def index(self, numbered: Numbered) -> list[Flow]:
        return pictorial_index(self.say, numbered)

    def primer(self, own: Division, divisions: Sequence[Division]) -> Flow | None:
        if not self.spec.code.has_column_rules:
            return None
        return primer(self.say, divisions, sample_chart(own.cube, own.chapters, self.curves))

    def examples(self, cube: "xr.Dataset", numbered: Numbered) -> list[Worked]:
        return worked_examples(self.spec, cube, numbered, self.curves)

    def guide(self, cube: "xr.Dataset", numbered: Numbered) -> list[Flow]:
        return [
            how_to_use(self.spec, self.say),
            *examples_flow(self.say, self.examples(cube, numbered)),
            assumptions(self.spec, self.say),
        ]
