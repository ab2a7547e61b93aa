"""Which pages the book of rosettes has, and how it is used."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...grids.biaxial.spec import BiaxialSpec
from ..book import Book, Chapter, Numbered, Sheet
from ..index import pictorial_index
from ..materials_text import code_caution, materials_summary, section_assumptions
from ..subject import Subject, most_subjects, printed, printed_curves, subjects
from ..typeset.flow import Flow
from ..typeset.language import Language
from .rosette import rosette_page, sectors_of

if TYPE_CHECKING:
    import xarray as xr


class BiaxialBook(Book[BiaxialSpec]):
    def __init__(self, spec: BiaxialSpec, language: Language) -> None:
        super().__init__(spec, language)
        self.nu = printed("nu", spec.book.nu, spec.values("nu"))
        self.curves = printed_curves(spec.book.curves, spec.steel_axis)

    def default_title(self) -> str:
        return self.say("Ábacos para flexão oblíqua", "Design charts for biaxial bending")

    def summary(self) -> list[str]:
        return [
            self.say(
                "Rosetas μ_b–μ_h de seções de concreto armado",
                "μ_b–μ_h rosettes of reinforced concrete sections",
            ),
            *materials_summary(self.spec),
        ]

    def most_pages(self) -> int:
        return most_subjects(self.spec) * len(self.nu)

    def chapters(self) -> Iterator[Chapter]:
        for subject in subjects(self.spec, self.say):
            count, sheets = len(sectors_of(subject.shape).starts), []
            for start in range(0, len(self.nu), count):
                nus = self.nu[start : start + count].tolist()
                ends = dict.fromkeys(self.say.padded(nu, 1) for nu in (nus[0], nus[-1]))
                title = "ν = " + self.say(" a ", " to ").join(ends)
                tags = {**subject.tags, "nu": tuple(nus), "page": ("rosette",)}
                sheets.append(
                    Sheet(title, partial(rosette_page, subject, self.curves, nus), tags, title)
                )
            selection = {**subject.selection, self.spec.steel_dim: self.curves, "nu": self.nu}
            yield Chapter(subject.trail, selection, ("mu",), sheets, subject)

    def index(self, numbered: Numbered) -> list[Flow]:
        return pictorial_index(self.say, numbered)

    def guide(self, cube: "xr.Dataset", numbered: Numbered) -> list[Flow]:
        say = self.say
        usage = Flow(say("Como usar", "How to use this book"))
        usage.bullets(
            [
                say(
                    "Escolha a seção no índice, com d′/h e d′/b. Girar a seção troca h com b.",
                    "Find the section in the index, with d′/h and d′/b. Turning it swaps h and b.",
                ),
                say(
                    "Em cada direção, obtenha o momento total, com o momento mínimo e a 2ª "
                    "ordem. Verifique as duas extremidades, e o meio com os dois M_d,tot juntos "
                    "(15.8.3.3.5).",
                    "In each direction find the total moment, with the minimum moment and second "
                    "order. Check both ends, and the middle with both M_d,tot together "
                    "(15.8.3.3.5).",
                ),
                say(
                    "Calcule ν, μ_h e μ_b como a página os define. Leia a taxa de armadura nos "
                    "setores de ν vizinhos e interpole linearmente; nunca extrapole.",
                    "Compute ν, μ_h and μ_b as the page defines them. Read the steel ratio in the "
                    "neighbouring sectors of ν and interpolate linearly; never extrapolate.",
                ),
            ],
            numbered=True,
        )
        self._example(usage, cube, numbered)
        limits = Flow(say("Hipóteses e limites", "Assumptions and limits"))
        section_assumptions(limits, self.spec, say)
        limits.heading(say("Limites", "Limits"))
        limits.bullets(
            [
                say(
                    "As curvas são da seção, sem 2ª ordem, fluência nem momento mínimo. A "
                    "direção do ponto é a do carregamento, e não a da linha neutra.",
                    "The curves are the section's, with no second order, creep or minimum "
                    "moment. A point's direction is the load's, not the neutral axis's.",
                ),
                say(
                    "Falta a curva de uma taxa de armadura que não resiste a ν aplicado no "
                    "centroide.",
                    "A steel ratio has no curve where it cannot carry ν at the centroid.",
                ),
                code_caution(say),
            ]
        )
        return [usage, limits]

    def _example(self, flow: Flow, cube: "xr.Dataset", numbered: Numbered) -> None:
        """Loads that fall on one of the book's curves, worked forwards as a reader would."""
        chapter, first = numbered[len(numbered) // 20]
        subject: Subject = chapter.subject
        mu = chapter.read(cube)["mu"]
        point = mu.sel(angle=30, nu=0.6, method="nearest").isel(
            {subject.steel_dim: len(self.curves) // 2}
        )
        nu, angle, ratio = (float(point[dim]) for dim in ("nu", "angle", subject.steel_dim))
        found = (n for n, sheet in enumerate(chapter.sheets, first) if nu in sheet.tags["nu"])
        if not float(point) > 0 or (number := next(found, None)) is None:
            return
        say, n, concrete = self.say, self.say.number, subject.concretes[-1]
        h, b = 50.0, 50.0 * subject.shape.aspect
        force = subject.shape.area * b * h * self.spec.unit * concrete.fcd / 10
        mu_h, mu_b = (
            float(point) * np.cos(np.radians(angle)),
            float(point) * np.sin(np.radians(angle)),
        )
        steel = (
            ratio
            * self.spec.omega_per_unit(subject.steel.name)
            / self.spec.unit
            * force
            / (subject.steel.fyd / 10)
        )
        loads = [
            f"N_d = {n(nu * force, 0)} kN",
            f"M_hd = {n(mu_h * force * h / 100, 0)} kN·m",
            f"M_bd = {n(mu_b * force * b / 100, 0)} kN·m",
        ]
        flow.heading(say("Exemplo", "Example"))
        data = [
            f"b = {n(b, 0)} cm",
            f"h = {n(h)} cm",
            *subject.covers,
            concrete.name,
            subject.steel.name,
            *loads,
        ]
        flow.paragraph(f"{subject.description}: {say.join(data)}.")
        flow.bullets(
            [
                say.join(
                    [
                        f"A_c·{subject.stress} = {n(force, 0)} kN",
                        f"ν = {n(nu, 2)}",
                        f"μ_h = {n(mu_h, 3)}",
                        f"μ_b = {n(mu_b, 3)}",
                    ]
                )
                + ".",
                f"{say('Na página', 'On page')} {number}: {subject.steel_symbol} = {n(ratio)}, "
                f"{say('e portanto', 'and so')} A_s = {n(steel, 1)} cm².",
            ],
            numbered=True,
        )
