"""For a force and a length, the smallest sections that carry it."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...base.phrases import Language
from ...design.catalogue.sizes import Size
from ...kernels.packed import Floats
from ...outputs.catalogue import CataloguePage
from ..typeset.flow import Flow

ECONOMIC = 0.02
"""A steel ratio that is easy to build, and near the cheapest."""
_ROUND_FORCES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_MOST_ROWS = 24


class PrintedPage(NamedTuple):
    values: CataloguePage
    number: int

    def forces(self, length: float) -> Floats:
        """Each cage's least Nd_max up to this length, as printed."""
        places = self.values.readings_for(0, length)
        return np.floor(self.values.values["reading_Nd"][:, places].min(axis=1))


class Pick(NamedTuple):
    size: Size
    cage: int
    ratio: float


def forces_between(least: float, most: float) -> list[float]:
    powers = range(math.floor(math.log10(least)), math.floor(math.log10(most)) + 1)
    forces = [lead * 10.0**power for power in powers for lead in _ROUND_FORCES]
    return [force for force in forces if 0.8 * least <= force <= most][-_MOST_ROWS:]


def picks(pages: Mapping[Size, PrintedPage], force: float, length: float) -> list[Pick]:
    """Each section that carries the force with no moment, with its lightest cage. Least first."""
    found = []
    for size, page in pages.items():
        if len(enough := np.flatnonzero(page.forces(length) >= force)):
            cage = int(enough[0])
            found.append(Pick(size, cage, page.values.bars(cage).area / size.area))
    return sorted(found, key=lambda pick: (pick.size.area, pick.ratio))


def selector(
    say: Language, concrete: str, pages: Mapping[Size, PrintedPage], lengths: Sequence[float]
) -> Flow:
    flow = Flow(say("Choosing a section", "Escolha da seção") + f": {concrete}")
    flow.paragraph(
        say(
            "The smallest sections that carry a force with no moment, at any length up to that of "
            "the table. Take the next larger force, and confirm the cage on its page, as a moment "
            "needs more. * marks λ > 90, with the creep that the guide assumes.",
            "As menores seções que resistem a uma força sem momento, com qualquer comprimento até "
            "o da tabela. Tome a força seguinte e confirme o arranjo na página, pois um momento "
            "exige mais. * indica λ > 90, com a fluência suposta nas instruções.",
        )
    )
    columns: dict[str, Callable[[list[Pick]], list[Pick]]] = {
        say("Least area", "Menor área"): _rectangles,
        say("With up to 2% of steel", "Com até 2% de aço"): lambda some: [
            pick for pick in _rectangles(some) if pick.ratio <= ECONOMIC
        ],
        say("Thinnest", "Mais estreita"): lambda some: sorted(
            _rectangles(some), key=lambda pick: min(pick.size.b or 0, pick.size.h)
        ),
        say("Round", "Circular"): lambda some: [pick for pick in some if pick.size.b is None],
    }

    def cell(some: list[Pick], length: float) -> str:
        if not some:
            return "–"
        size, cage, _ = some[0]
        crept = "*" * (length > pages[size].values.creep_le)
        return f"{size.printed}{crept}, {say('no.', 'nº')} {cage + 1}, p. {pages[size].number}"

    for length in lengths:
        carried = [f for page in pages.values() for f in page.forces(length).tolist() if f >= 1]
        if not carried:
            continue
        rows = []
        for force in forces_between(min(carried), max(carried)):
            some = picks(pages, force, length)
            rows.append(
                [f"{force:g}", *(cell(chosen(some), length) for chosen in columns.values())]
            )
        flow.keep(4.2 * len(rows) + 22)
        flow.heading(f"ℓ_e ≤ {say.number(length)} cm")
        flow.table([["N_d (kN)", *columns]], rows, [1, 2.4, 2.4, 2.4, 2.2], left_aligned=5)
    return flow


def _rectangles(some: list[Pick]) -> list[Pick]:
    return [pick for pick in some if pick.size.b is not None]
