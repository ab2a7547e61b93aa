"""Three columns, sized from a printed page by the guide's rules."""

import math
from collections.abc import Callable, Container, Iterator
from typing import NamedTuple

from ...base.phrases import Language
from ...design.catalogue.sizes import row_of
from ...design.model.column import Column
from ...outputs.catalogue import CataloguePage
from .curves import readings_of
from .lengths import LengthRange, chart_ranges, table_readings
from .page import PageSubject


class PageExample(NamedTuple):
    title: str
    steps: list[str]
    column: Column
    """With the bars that were read."""


def _two_figures(value: float) -> float:
    """Rounded down, as it is read off a chart."""
    if not value > 0:
        return 0.0
    unit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return round(math.floor(value / unit + 1e-9) * unit, 6)


def examples(
    say: Language, subject: PageSubject, values: CataloguePage, number: int
) -> Iterator[PageExample]:
    """Those for which this page has a cage. `number` is the page's."""
    reader = _Reader(say, subject, values, number)
    for example in (reader.interior(), reader.edge(), reader.corner()):
        if example:
            yield example


class _Reader(NamedTuple):
    say: Language
    subject: PageSubject
    values: CataloguePage
    number: int

    def interior(self) -> PageExample | None:
        say, values = self.say, self.values
        printed = table_readings(values)
        longer = min(2, len(printed) - 1)
        places = printed[max(longer - 1, 0) : longer + 1]
        lengths = [math.floor(values.lengths[at]) for at in places]
        length = sum(lengths) // len(lengths)
        table = values.values["reading_Nd"][: values.count, places].min(axis=1) // 1
        force = _two_figures(table[values.count // 2])
        if not force:
            return None
        cage = int((table >= force).argmax())
        columns = say(" and ", " e ").join(map(str, lengths))
        steps = [
            self._data(length, force, say("no moment", "sem momentos")),
            say(
                f"With no moment, use the table. Take the smaller value under ℓ_e = {columns}.",
                f"Sem momento, use a tabela. Tome o menor valor sob ℓ_e = {columns}.",
            ),
            self._trials(
                cage, lambda c: f"{table[c]:.0f} kN {'≥' if c == cage else '<'} {force:g} kN"
            ),
        ]
        return self._example(say("Interior column", "Pilar interno"), steps, cage, length, force)

    def edge(self) -> PageExample | None:
        say, n = self.say, self.say.number
        lengths, length, force, limits = self._on_chart(0.6)
        base = _two_figures(0.97 * limits[self.values.count // 2][1])
        if not base:
            return None
        top = -_two_figures(base / 2)
        cage = next(c for c, most in limits.items() if most[1] >= base)
        shear, most = 100 * (base - top) / length, math.floor(self.values.values["Vd_max"])
        if shear > most:
            top, shear = base, 0.0
        ends = say(
            f"in the plane of b, M_A = {n(base)} and M_B = {n(top)} kN·m",
            f"no plano de b, M_A = {n(base)} e M_B = {n(top)} kN·m",
        )
        steps = [
            self._data(length, force, ends),
            say(
                f"Enter the chart of M_b for ℓ_e ≤ {n(lengths.up_to)} with the larger end moment.",
                f"Entre no ábaco de M_b para ℓ_e ≤ {n(lengths.up_to)} com o maior dos momentos.",
            ),
            self._trials(
                cage,
                lambda c: f"{n(limits[c][1])} {'≥' if c == cage else '<'} {n(base)} kN·m",
                limits,
            ),
            f"V = ({n(base)} − ({n(top)}))/{n(length / 100, 2)} = {n(shear, 1)} kN ≤ {most} kN: "
            + say("the stirrups serve.", "os estribos servem."),
        ]
        title = say("Edge column, with unequal moments", "Pilar de borda, com momentos desiguais")
        return self._example(title, steps, cage, length, force, Ma_b=base, Mb_b=top)

    def corner(self) -> PageExample | None:
        say, n = self.say, self.say.number
        lengths, length, force, limits = self._on_chart(0.45)
        readings = readings_of(self.values, lengths)
        most = min((found.corner_sum for found in readings.values()), default=0)
        over_h, over_b = (_two_figures(0.48 * most * m) for m in limits[self.values.count // 2])
        if not (over_h and over_b):
            return None
        sums = {
            cage: math.ceil(100 * (over_h / each[0] + over_b / each[1])) / 100
            for cage, each in limits.items()
            if all(each)
        }
        cage = next(c for c, total in sums.items() if total <= most)

        def summed(c: int) -> str:
            terms = f"{n(over_h)}/{n(limits[c][0])} + {n(over_b)}/{n(limits[c][1])}"
            return f"{terms} = {n(sums[c], 2)} {'≤' if c == cage else '>'} {n(most)}"

        moments = say.join([f"M_h = {n(over_h)} kN·m", f"M_b = {n(over_b)} kN·m"])
        steps = [
            self._data(length, force, moments + say(", both constant", ", ambos constantes")),
            say(
                f"At this force, read a cage's moment in each plane, for ℓ_e ≤ {n(lengths.up_to)}.",
                f"Nesta força, leia o momento de um arranjo em cada plano, para ℓ_e ≤ "
                f"{n(lengths.up_to)}.",
            ),
            self._trials(cage, summed, sums),
        ]
        ends = {"Ma": over_h, "Mb": over_h, "Ma_b": over_b, "Mb_b": over_b}
        return self._example(
            say("Corner column", "Pilar de canto"), steps, cage, length, force, **ends
        )

    def _on_chart(self, share: float) -> tuple[LengthRange, float, float, dict[int, list[float]]]:
        """A chart, a length and a force on it, and each cage's two moments as they are read."""
        ranges = chart_ranges(self.values, self.subject.lengths)
        lengths = ranges[min(1, len(ranges) - 1)]
        length = max(math.floor(lengths.up_to) - 10, math.floor(lengths.above) + 1)
        readings, middle = readings_of(self.values, lengths), self.values.count // 2
        force = _two_figures(share * readings[middle].most_force) if middle in readings else 0.0
        limits = {middle: [0.0, 0.0]} | {
            cage: [_two_figures(curve.at(force)) for curve in found.curves]
            for cage, found in readings.items()
            if force
        }
        return lengths, length, force, dict(sorted(limits.items()))

    def _data(self, length: float, force: float, moments: str) -> str:
        say, subject = self.say, self.subject
        facts = [subject.size.printed, f"C{subject.materials.fck:g}", f"ℓ_e = {length:g} cm"]
        facts += [f"N_d = {say.number(force)} kN", moments]
        return f"{say.join(facts)}. {say('Open page', 'Abra a página')} {self.number}."

    def _trials(
        self, cage: int, figures: Callable[[int], str], among: Container[int] | None = None
    ) -> str:
        say, name = self.say, self.say("No.", "Nº")
        taken = f"{name} {cage + 1}: {figures(cage)}, {say('it serves', 'serve')}."
        if cage == 0 or (among is not None and cage - 1 not in among):
            return taken
        return (
            f"{name} {cage}: {figures(cage - 1)}, {say('it does not serve', 'não serve')}. {taken}"
        )

    def _example(
        self, title: str, steps: list[str], cage: int, length: float, force: float, **ends: float
    ) -> PageExample:
        say, values = self.say, self.values
        bars, stirrups = values.bars(cage), values.stirrups(cage)
        adopted = [
            say(bars.phrase),
            say("stirrups ", "estribos ") + say(stirrups.phrase),
            say("laps of ", "traspasses de ") + f"{values.values['lap'][cage]:g} cm",
        ]
        column = row_of(
            self.subject.size,
            self.subject.materials,
            Nd=force,
            le=length,
            layout=bars.layout,
            bar_diameter=bars.diameter,
            stirrup_diameter=stirrups.diameter,
            stirrup_spacing=stirrups.spacing,
            **ends,
        )
        return PageExample(title, [*steps, f"{say('Adopt', 'Adote')} {say.join(adopted)}."], column)
