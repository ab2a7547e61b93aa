"""The page of one section in one concrete: its cages, its table and its charts."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...base.phrases import Language
from ...design.catalogue.ladder import Rung, caged
from ...design.catalogue.sizes import Materials, Size, bare_member
from ...design.rules.sizes import gamma_n
from ...outputs.catalogue import CataloguePage
from ...sections.materials import CODES
from ..shared.cage_drawing import Placing, draw_cage
from ..typeset import furniture
from ..typeset.fonts import wrap
from ..typeset.frame import Box
from ..typeset.page import LEFT, RIGHT, Page
from .curves import draw_charts
from .lengths import chart_ranges
from .table import draw_table

if TYPE_CHECKING:
    import xarray as xr

_CAGES = Box(LEFT, 224.0, RIGHT, 275.0)
_NOTE_SIZE, _NOTE_LINE, _NOTES_BOTTOM = 6.6, 2.9, 15.0


class PageSubject(NamedTuple):
    size: Size
    materials: Materials
    lengths: Sequence[float]
    """Those that get charts, and a fire resistance."""


def section_page(say: Language, subject: PageSubject, data: "xr.Dataset") -> Page:
    page, values = Page(), CataloguePage(data.sel(section=subject.size.name))
    _heading(page, say, subject)
    if not values.count:
        words = say(
            "No cage of these bars fits this section with this cover.",
            "Nenhum arranjo destas barras cabe nesta seção com este cobrimento.",
        )
        furniture.warning(page, words)
        return page
    top = _cages(page, say, subject, values)
    top = draw_table(page, say, values, subject.lengths, top - 1)
    lines = wrap(" ".join(_notes(say, values)), _NOTE_SIZE, RIGHT - LEFT)
    for i, line in enumerate(reversed(lines)):
        page.text(LEFT, _NOTES_BOTTOM + _NOTE_LINE * i, line, _NOTE_SIZE)
    room = Box(LEFT, _NOTES_BOTTOM + _NOTE_LINE * len(lines) + 0.5, RIGHT, top - 1.5)
    draw_charts(page, say, subject.size, values, chart_ranges(values, subject.lengths), room)
    return page


def _heading(page: Page, say: Language, subject: PageSubject) -> None:
    size, materials, n = subject.size, subject.materials, say.number
    member = bare_member(size, materials)
    title = say("Column", "Pilar") + f" b = {size.b} cm, h = {size.h} cm"
    if size.b is None:
        title = say(f"Round column of {size.h} cm", f"Pilar circular de {size.h} cm")
    facts = [
        f"{say('cover', 'cobrimento')} {n(materials.cover)} cm",
        materials.steel,
        CODES[materials.code].title,
    ]
    if (factor := gamma_n(member.plates.thinnest, member.area)) > 1:
        facts.append(f"γ_n = {n(factor, 2)} " + say("already included", "já incluído"))
    furniture.heading(page, title, " · ".join(facts), (size.printed, member.concrete.name))


def _cages(page: Page, say: Language, subject: PageSubject, values: CataloguePage) -> float:
    """To one scale, with h along the page. Returns the height at which they end."""
    h, b = subject.size.h, subject.size.b or subject.size.h
    width, height = _CAGES.right - _CAGES.left, _CAGES.top - _CAGES.bottom

    def caption(columns: int) -> float:
        return 4.6 if columns <= 4 else 7.2

    def per_cm(columns: int) -> float:
        rows = math.ceil(values.count / columns)
        return min((width / columns - 3) / h, (height / rows - caption(columns)) / b, 0.8)

    columns = max(range(2, 8), key=lambda count: (round(per_cm(count), 3), count))
    scale, cell = per_cm(columns), width / columns
    pitch = scale * b + caption(columns)
    for cage in range(values.count):
        row, column = divmod(cage, columns)
        x, y = _CAGES.left + (column + 0.5) * cell, _CAGES.top - row * pitch - scale * b
        bars, stirrups = values.bars(cage), values.stirrups(cage)
        built = caged(
            subject.size, subject.materials, Rung(bars.layout, bars.diameter, stirrups.diameter)
        )
        draw_cage(page, built.member, built.cage, Placing(x - scale * h / 2, y, scale, lying=True))
        name, around = f"{cage + 1}:  {say(bars.phrase)}", say(stirrups.phrase)
        if columns <= 4:
            page.text(x - 4.5, y - 2.9, name, 6.5, 1, bold=True, room=cell / 2 - 5)
            page.text(x - 3, y - 2.9, around, 6, room=cell / 2 + 2.5)
        else:
            page.text(x, y - 2.9, name, 6.8, 0.5, bold=True)
            page.text(x, y - 5.5, around, 6, 0.5, room=cell - 1)
    return _CAGES.top - math.ceil(values.count / columns) * pitch


def _notes(say: Language, values: CataloguePage) -> list[str]:
    shear = math.floor(values.values["Vd_max"])
    notes = [
        say(
            "Design loads, before γ_n. Minimum moments and second order are included. Both ends "
            "held against sway. The table is for no moment: between two lengths take the smaller "
            "value. With any moment use the charts, and enter with the larger end moment.",
            "Esforços de cálculo, sem γ_n. Momentos mínimos e 2ª ordem já incluídos. Extremidades "
            "indeslocáveis. A tabela vale sem momento: entre dois comprimentos, tome o menor "
            "valor. Com qualquer momento, use os ábacos, entrando com o maior momento de "
            "extremidade.",
        ),
        say(
            f"The stirrups serve while V_h+V_b ≤ {shear} kN, with V = (M_A − M_B)/ℓ_e.",
            f"Os estribos valem para V_h+V_b ≤ {shear} kN, com V = (M_A − M_B)/ℓ_e.",
        ),
        say(
            "Fire (TRF): only with M/N ≤ 0.15 of the smaller side; – is outside the method.",
            "Incêndio (TRF): só com M/N ≤ 0,15 do menor lado; – indica fora do método.",
        ),
    ]
    if values.lengths[-1] > values.creep_le:
        notes.append(
            say(
                "Shaded: λ > 90, with the creep that the guide assumes.",
                "Sombreado: λ > 90, com a fluência suposta nas instruções.",
            )
        )
    return notes
