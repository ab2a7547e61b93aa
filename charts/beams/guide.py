"""How the beam tables are used, with examples that are read on them."""

from typing import TYPE_CHECKING, Any, NamedTuple

from ...base.phrases import Language
from ...design.rules.bars import DIAMETERS
from ...grids.beams.spec import BeamGrid
from ..shared.materials_text import code_caution
from ..typeset.flow import Flow
from .figures import printed

if TYPE_CHECKING:
    import xarray as xr


class BeamExample(NamedTuple):
    title: str
    steps: list[str]
    beam: dict[str, Any]
    """The arguments of `design_beam`."""
    adopted: tuple[float, float]
    """The areas of the bars in tension and in compression."""


def usage(say: Language, examples: list[BeamExample]) -> Flow:
    flow = Flow(say("How to use the beam tables", "Como usar as tabelas de vigas"))
    steps = [
        say(
            "Work in cm and kN·cm: multiply a moment in kN·m by 100. M_d is the design moment, and "
            "d runs from the compressed face to the centroid of the bars in tension.",
            "Trabalhe em cm e kN·cm: multiplique por 100 o momento em kN·m. M_d é o momento de "
            "cálculo, e d vai da face comprimida ao centroide das barras tracionadas.",
        ),
        say(
            "For a T whose flange is compressed, start at the table of T sections, with the "
            "effective width b_f (14.6.2.2). A flange in tension does not count for strength.",
            "Na seção T de mesa comprimida, comece pela tabela de seções T, com a largura "
            "colaborante b_f (14.6.2.2). A mesa tracionada não conta na resistência.",
        ),
        say(
            "Find k_c = b·d²/M_d, read k_s, and A_s = k_s·M_d/d. If k_c is below the last line, "
            "x/d would pass its limit (14.6.4.3): enlarge the beam, or add compression steel.",
            "Calcule k_c = b·d²/M_d, leia k_s, e A_s = k_s·M_d/d. Se k_c ficar abaixo da última "
            "linha, x/d passaria do limite (14.6.4.3): aumente a viga, ou use armadura de "
            "compressão.",
        ),
        say(
            "Check the least and the most steel, choose bars that fit the web, and confirm d. "
            "Stirrups must hold bars in compression, as in a column.",
            "Confira as armaduras mínima e máxima, escolha barras que caibam na alma e confirme "
            "d. Os estribos devem travar as barras comprimidas, como em um pilar.",
        ),
    ]
    flow.bullets(steps, numbered=True)
    for number, example in enumerate(examples, 1):
        flow.keep(45)
        flow.heading(f"{say('Example', 'Exemplo')} {number}: {example.title}")
        flow.bullets(example.steps, numbered=True)
    flow.heading(say("Assumptions and limits", "Hipóteses e limites"))
    limits = [
        say(
            "The tables use the rectangular block, with γ_c = 1.4 and γ_s = 1.15. They include "
            "η_c, so above C40 their k_c is larger than in older tables. Figures are rounded to "
            "the safe side.",
            "As tabelas usam o bloco retangular, com γ_c = 1,4 e γ_s = 1,15. Incluem η_c, e por "
            "isso acima do C40 o k_c é maior que nas tabelas antigas. Os valores estão "
            "arredondados a favor da segurança.",
        ),
        say(
            "With the same steel, the parabola and rectangle of the column charts resist from 0.3% "
            "to 1.3% less than the block up to C50, and from 1.7% less to 0.4% more above it.",
            "Com a mesma armadura, o diagrama parábola-retângulo dos ábacos de pilares resiste de "
            "0,3% a 1,3% menos que o bloco até o C50, e de 1,7% menos a 0,4% mais acima dele.",
        ),
        say(
            "They do not cover shear, deflection, cracking, skin steel, the least steel of a T "
            "whose flange is in tension, or the lower limit on x/d after redistribution.",
            "Não cobrem força cortante, flechas, fissuração, armadura de pele, a armadura mínima "
            "da seção T de mesa tracionada, nem o limite menor de x/d após redistribuição.",
        ),
        code_caution(say),
    ]
    flow.bullets(limits)
    return flow


class _Tables(NamedTuple):
    """One class, as printed. Moments are in kN·cm."""

    say: Language
    data: "xr.Dataset"
    ks: "xr.DataArray"

    def rectangle(self, b: float, d: float, moment: float) -> tuple[float, str]:
        n, kc = self.say.number, printed(self.data["kc"])
        at = {"x_ratio": int((kc <= b * d**2 / moment).values.argmax())}
        area = float(self.ks[at]) * moment / d
        line = f"x/d = {n(float(kc['x_ratio'][at]), 2)}, k_c = {n(float(kc[at]), 2)}"
        return area, (
            f"k_c = {n(b)} × {n(d)}²/{n(moment, 0)} = {n(b * d**2 / moment, 2)}. "
            f"{self.say('Line', 'Linha')} {line}: k_s = {n(float(self.ks[at]), 4)}; "
            f"A_s = {n(area, 2)} cm²."
        )

    def bars(self, area: float, width: float) -> tuple[float, str] | None:
        """The lightest that fit in one layer."""
        areas, widths = printed(self.data["area"]), printed(self.data["web_width"])
        is_usual = areas["diameter"] >= DIAMETERS[0]
        serving = areas.where((areas >= area) & (widths <= width) & (areas["bars"] > 1) & is_usual)
        if serving.isnull().all():
            return None
        at, n = serving.argmin(...), self.say.number
        best = serving[at]  # pyright: ignore[reportArgumentType]
        need = f"{self.say('width of', 'largura de')} {n(float(widths[at]), 1)} cm"  # pyright: ignore
        words = f"{float(best['bars']):g} Ø{n(float(best['diameter']))}"
        return float(best), f"{words} ({n(float(best), 2)} cm²; {need})"


def examples(say: Language, grid: BeamGrid, data: "xr.Dataset") -> list[BeamExample]:
    """`data` has the classes of one page. Those are left out for which no bars fit."""
    names = data["concrete"].values.tolist()
    name = min(names, key=lambda each: abs(int(each[1:]) - 25))
    tables = _Tables(say, data.sel(concrete=name), printed(data["ks"].max("concrete")))
    least, n = float(printed(tables.data["rho_min"])) / 100, say.number
    kc = printed(tables.data["kc"]).dropna("x_ratio")
    found = []

    def add(title: str, beam: dict[str, float], steps: list[str], areas: list[float]) -> None:
        gross = beam["b"] * beam["h"] + (beam.get("bf", 0) - beam["b"]) * beam.get("hf", 0)
        bars = [tables.bars(max(areas[0], least * gross), beam["b"])]
        bars += [tables.bars(area, beam["b"]) for area in areas[1:]]
        if not all(bars):
            return
        adopted = [each for each in bars if each]
        symbols = {"b": "b_w", "bf": "b_f", "hf": "h_f", "d_prime": "d′"}
        sizes = [f"{symbols.get(k, k)} = {n(v)} cm" for k, v in beam.items() if k != "Md"]
        data_line = say.join([*sizes, name, grid.steel, f"M_d = {n(beam['Md'])} kN·m"]) + "."
        last = f"{say('A_s,min', 'A_s,mín')} = {n(least * gross, 2)} cm². {say('Adopt', 'Adote')} "
        last += say(", and in compression ", ", e na compressão ").join(t for _, t in adopted)
        arguments = {**beam, "fck": int(name[1:]), "steel": grid.steel}
        steel = (adopted[0][0], adopted[1][0] if len(adopted) > 1 else 0.0)
        found.append(BeamExample(title, [data_line, *steps, last + "."], arguments, steel))

    moment = 1000.0 * round(20 * 45**2 / float(kc[len(kc) // 2]) / 1000)
    area, step = tables.rectangle(20, 45, moment)
    beam = {"b": 20, "h": 50, "d": 45, "Md": moment / 100}
    add(say("a rectangle", "seção retangular"), beam, [step], [area])

    first = 25 * 35**2 / float(kc[-1])
    moment = 1000.0 * round(1.2 * first / 1000)
    at = tables.data.sel(d_ratio=0.16)
    couple, pressed = (float(printed(at[key])) for key in ("ks_couple", "ks_compression"))
    ks, second = float(tables.ks[len(kc) - 1]), moment - first
    areas = [(ks * first + couple * second) / 35, pressed * second / 35]
    steps = [
        f"k_c = {n(25 * 35**2 / moment, 2)} < {n(float(kc[-1]), 2)}. M₁ = {n(first, 0)}; "
        f"M₂ = {n(second, 0)} kN·cm.",
        f"d′/d = {n(5 / 35, 3)} → {n(0.16)}: A_s = ({n(ks, 4)}·M₁ + {n(couple, 4)}·M₂)/35 = "
        f"{n(areas[0], 2)} cm²; A′_s = {n(pressed, 4)}·M₂/35 = {n(areas[1], 2)} cm².",
    ]
    beam = {"b": 25, "h": 40, "d": 35, "d_prime": 5, "Md": moment / 100}
    add(say("compression steel", "armadura dupla"), beam, steps, areas)

    at = tables.data.sel(flange_ratio=0.12)
    kcf, ksf = (float(printed(at[key])) for key in ("kc_flange", "ks_flange"))
    moment, flange = 1000.0 * round(1.15 * 60 * 40**2 / kcf / 1000), 35 * 40**2 / kcf
    web, step = tables.rectangle(25, 40, moment - flange)
    area = web + ksf * flange / 40
    steps = [
        f"h_f/d = {n(0.125)} → {n(0.12)}: k_cf = {n(kcf, 2)} > b_f·d²/M_d = "
        f"{n(60 * 40**2 / moment, 2)}. M_f = 35 × 40²/{n(kcf, 2)} = {n(flange, 0)} kN·cm; "
        f"A_sf = {n(ksf, 4)}·M_f/40 = {n(area - web, 2)} cm².",
        f"{say('The web', 'Alma')}: {step} {say('In all', 'Total')}: {n(area, 2)} cm².",
    ]
    beam = {"b": 25, "h": 45, "d": 40, "bf": 60, "hf": 5, "Md": moment / 100}
    add(say("a T section", "seção T"), beam, steps, [area])
    return found
