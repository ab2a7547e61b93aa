"""The pages of tables. Units are cm and kN."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...base.phrases import Language
from ...grids.beams.spec import BeamGrid
from ..typeset.flow import Flow
from ..typeset.page import Page
from .figures import cells

if TYPE_CHECKING:
    import xarray as xr


def _page(title: str, note: str) -> Flow:
    flow = Flow(title)
    flow.paragraph(note, size=8.5)
    return flow


def _only(flow: Flow) -> Page:
    (page,) = flow.pages
    return page


def _classes(data: "xr.Dataset") -> list[str]:
    return data["concrete"].values.tolist()


def _rows(say: Language, dim: str, columns: Sequence["xr.DataArray"]) -> list[list[str]]:
    """One for each value of `dim` that has any figure by concrete."""
    rows = []
    for place, value in enumerate(columns[0][dim].values.tolist()):
        parts = [cells(say, column.isel({dim: place})) for column in columns]
        if set(parts[0]) != {"–"}:
            rows.append([say.number(value, 2), *(cell for part in parts for cell in part)])
    return rows


def bending_page(grid: BeamGrid, say: Language, title: str, data: "xr.Dataset") -> Page:
    flow = _page(
        title,
        say(
            "k_c = b·d²/M_d and A_s = k_s·M_d/d, in cm and kN·cm. Go down your class to the first "
            "k_c that is no larger than yours. Past the last line, add compression steel.",
            "k_c = b·d²/M_d e A_s = k_s·M_d/d, em cm e kN·cm. Desça pela sua classe até o primeiro "
            "k_c que não supere o seu. Além da última linha, use armadura de compressão.",
        ),
    )
    names = _classes(data)
    # Above C50 each class has a block of its own, and the weakest has the largest ks.
    rows = _rows(say, "x_ratio", [data["kc"], data["ks"].max("concrete").rename("ks")])
    flow.table([["", *["k_c"] * len(names), "k_s"], ["x/d", *names, grid.steel]], rows, ruled=5)
    return _only(flow)


def compression_page(grid: BeamGrid, say: Language, title: str, data: "xr.Dataset") -> Page:
    flow = _page(
        title,
        say(
            "With k_c and k_s of the last line of the bending table, M₁ = b·d²/k_c and M₂ = M_d − "
            "M₁. Then A_s = (k_s·M₁ + k_s2·M₂)/d and A′_s = k′_s·M₂/d. Take the next larger d′/d.",
            "Com k_c e k_s da última linha da tabela de flexão, M₁ = b·d²/k_c e M₂ = M_d − M₁. "
            "Então A_s = (k_s·M₁ + k_s2·M₂)/d e A′_s = k′_s·M₂/d. Tome o d′/d seguinte.",
        ),
    )
    names = _classes(data)
    rows = _rows(say, "d_ratio", [data["ks_compression"], data["ks_couple"]])
    flow.table([["", *["k′_s"] * len(names), "k_s2"], ["d′/d", *names, grid.steel]], rows, ruled=4)
    flow.heading(say("Least and most steel (17.3.5.2)", "Armaduras mínima e máxima (17.3.5.2)"))
    flow.paragraph(
        say(
            "A_s ≥ ρ_min·A_c, for a rectangle with d/h ≥ 0.8; below that, multiply by 0.8·h/d. "
            "For a T whose flange is compressed, count the flange in A_c. A_s + A′_s may not pass "
            "4% of A_c.",
            "A_s ≥ ρ_mín·A_c, no retângulo com d/h ≥ 0,8; abaixo disso, multiplique por 0,8·h/d. "
            "Na seção T de mesa comprimida, inclua a mesa em A_c. A_s + A′_s não pode passar de "
            "4% de A_c.",
        ),
        size=8.5,
    )
    flow.table([["", *names]], [[say("ρ_min (%)", "ρ_mín (%)"), *cells(say, data["rho_min"])]])
    flow.heading(say("The block (17.2.2)", "O bloco retangular (17.2.2)"))
    rows = [
        [say("λ = depth/x", "λ = altura/x"), *cells(say, data["block_share"])],
        ["σ (kN/cm²)", *cells(say, data["block_stress"])],
    ]
    flow.table([["", *names]], rows)
    return _only(flow)


def flange_page(grid: BeamGrid, say: Language, title: str, data: "xr.Dataset") -> Page:
    flow = _page(
        title,
        say(
            "Take the line of the next smaller h_f/d. If b_f·d²/M_d is at least its k_cf, or the "
            "table has no figure, the beam is a rectangle of width b_f. If not, the overhangs take "
            "M_f = (b_f − b_w)·d²/k_cf with A_sf = k_sf·M_f/d, and the web takes M_d − M_f as a "
            "rectangle of width b_w. Add both areas. Below the first line, ignore the flange.",
            "Tome a linha do h_f/d imediatamente menor. Se b_f·d²/M_d for ao menos o k_cf dela, ou "
            "se a tabela não tiver valor, a viga é um retângulo de largura b_f. Se não, as abas "
            "resistem a M_f = (b_f − b_w)·d²/k_cf com A_sf = k_sf·M_f/d, e a alma a M_d − M_f, "
            "como retângulo de largura b_w. Some as duas áreas. Abaixo da primeira linha, "
            "despreze a mesa.",
        ),
    )
    names = _classes(data)
    rows = _rows(say, "flange_ratio", [data["kc_flange"], data["ks_flange"]])
    flow.table([["", *["k_cf"] * len(names), "k_sf"], ["h_f/d", *names, grid.steel]], rows, ruled=5)
    return _only(flow)


def _bars(say: Language, data: "xr.Dataset") -> list[str]:
    return [f"Ø{say.number(diameter)}" for diameter in data["diameter"].values.tolist()]


def bars_page(grid: BeamGrid, say: Language, title: str, data: "xr.Dataset") -> Page:
    flow, n = Flow(title), say.number
    header = [say("Bars", "Barras"), *(f"{count:g}" for count in data["bars"].values)]
    headings = (
        say("Area, in cm²", "Área, em cm²"),
        say("Least width for one layer, in cm", "Largura mínima para uma camada, em cm"),
    )
    for heading, name in zip(headings, ("area", "web_width"), strict=True):
        flow.heading(heading)
        rows = zip(_bars(say, data), data[name], strict=True)
        flow.table([header], [[bar, *cells(say, values)] for bar, values in rows])
    flow.paragraph(
        say(
            f"With a cover of {n(grid.cover)} cm, stirrups of {n(grid.stirrup)} mm and aggregate "
            "of 19 mm (18.3.2.2). Top bars also need room for the vibrator. With two layers, d "
            "runs to their centroid.",
            f"Com cobrimento de {n(grid.cover)} cm, estribos de {n(grid.stirrup)} mm e brita de 19 "
            "mm (18.3.2.2). As barras superiores pedem ainda espaço para o vibrador. Com duas "
            "camadas, d vai até o centroide delas.",
        ),
        size=8.5,
    )
    return _only(flow)


def anchorage_page(grid: BeamGrid, say: Language, title: str, data: "xr.Dataset") -> Page:
    flow = _page(
        title,
        say(
            f"Straight bars of {grid.steel} at full stress, in cm: good bond / poor bond. Bond is "
            "poor for level bars over 30 cm above the soffit, or, from h = 60 cm, within 30 cm of "
            "the top (9.3.1).",
            f"Barras retas de {grid.steel} sob a tensão máxima, em cm: boa aderência / má "
            f"aderência. A aderência é má nas barras horizontais a mais de 30 cm do fundo ou, a "
            f"partir de h = 60 cm, a menos de 30 cm do topo (9.3.1).",
        ),
    )
    headings = {
        "anchorage": say("Anchorage ℓ_b (9.4.2.4)", "Ancoragem ℓ_b (9.4.2.4)"),
        "lap": say("Lap in tension, 2·ℓ_b (9.5.2.2)", "Traspasse na tração, 2·ℓ_b (9.5.2.2)"),
        "lap_compressed": say("Lap in compression (9.5.2.3)", "Traspasse na compressão (9.5.2.3)"),
    }
    for name, heading in headings.items():
        flow.heading(heading)
        rows = [
            [bar, *(" / ".join(cells(say, pair)) for pair in data[name].isel(diameter=place))]
            for place, bar in enumerate(_bars(say, data))
        ]
        flow.table([["", *_classes(data)]], rows, [0.7, *[1] * data.sizes["concrete"]])
    limits = say(
        "Ribbed bars in tension may all be lapped at one section only if they lie in one layer, "
        "and otherwise half of them. Plain bars in tension need hooks, and at most a half of "
        "them, or a quarter from Ø16, may be lapped at one section (9.4.2.1 and 9.5.2.1).",
        "As barras nervuradas tracionadas só podem ser todas emendadas na mesma seção se "
        "estiverem em uma camada; do contrário, metade delas. As barras lisas tracionadas exigem "
        "ganchos, e só metade delas, ou um quarto a partir de Ø16, pode ser emendada na mesma "
        "seção (9.4.2.1 e 9.5.2.1).",
    )
    flow.paragraph(limits, size=8.5)
    return _only(flow)
