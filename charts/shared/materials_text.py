"""The assumptions about materials and sections that several books print."""

from collections.abc import Sequence
from itertools import pairwise

from ...base.phrases import Language
from ...grids.section_grid import SectionSpec
from ...sections.materials import Factors
from ..typeset.flow import Flow


def classes_named(say: Language, strengths: Sequence[float]) -> str:
    ordered = sorted(strengths)
    if len(ordered) > 2 and all(high - low == 5 for low, high in pairwise(ordered)):
        return f"C{ordered[0]} {say('to', 'a')} C{ordered[-1]}"
    return ", ".join(f"C{fck}" for fck in ordered)


def materials_summary(spec: SectionSpec) -> list[str]:
    """Two lines for a cover."""
    return [spec.code.title, f"{', '.join(spec.grid.concretes)} · {', '.join(spec.grid.steels)}"]


def factor_values(say: Language, factors: Factors) -> list[str]:
    return [
        f"γ_c = {say.padded(factors.gamma_c, 1)}",
        f"γ_s = {say.padded(factors.gamma_s, 1)}",
        f"E_s = {say.number(factors.Es)} GPa",
    ]


def section_assumptions(flow: Flow, spec: SectionSpec, say: Language) -> None:
    flow.heading(say("The section", "Seção"))
    items = [
        say(
            "Plane sections, perfect bond, no tension in the concrete, and no unloading branch. "
            "Bars displace no concrete, and moments are about the centroid of the gross section.",
            "Seções planas, aderência perfeita, concreto sem tração e materiais sem "
            "descarregamento. Não se desconta do concreto a área das barras, e os momentos são em "
            "torno do centroide da seção bruta.",
        ),
        say(
            "The ultimate limit state is that of domains 1 to 5: 10‰ in the most stretched bar, "
            "ε_cu at the edge, and ε_c2 at pivot C. ",
            "Estado-limite último pelos domínios 1 a 5: 10‰ na barra mais tracionada, ε_cu na "
            "borda e ε_c2 no ponto C. ",
        )
        + say.join(factor_values(say, spec.grid.factors))
        + ".",
        say(
            "Steel is elastic and perfectly plastic. Concrete follows the parabola and "
            "rectangle, σ_c = σ_max·[1 − (1 − ε/ε_c2)ⁿ], as tabled; η_c is in the curves, and "
            "enters neither ν nor μ.",
            "Aço elastoplástico perfeito. Concreto com diagrama parábola-retângulo, σ_c = "
            "σ_máx·[1 − (1 − ε/ε_c2)ⁿ], conforme a tabela; η_c já está nas curvas e não entra "
            "em ν nem em μ.",
        ),
    ]
    if any(spec.steel(name).class_b for name in spec.grid.steels):
        items.append(
            say(
                "Class B steels are linear to 0.7·f_yd, and reach f_yd at a permanent strain of "
                "2‰.",
                "Os aços de classe B são lineares até 0,7·f_yd e atingem f_yd com 2‰ de deformação "
                "permanente.",
            )
        )
    flow.bullets(items)
    rows = []
    for group in spec.twins()["concrete"]:
        classes = [spec.grid.concretes[i] for i in group]
        law = spec.concrete(classes[0]).law
        rows.append([", ".join(classes), *(say.number(value, 3) for value in law)])
    header = [
        say("Concrete", "Concreto"),
        say("σ_max/f_cd", "σ_máx/f_cd"),
        "ε_c2 (‰)",
        "ε_cu (‰)",
        "n",
    ]
    flow.table([header], rows, [3, 1, 1, 1, 1])


def code_caution(say: Language) -> str:
    return say(
        "The rules of NBR 6118 were cross-checked between public programs that cite its clauses, "
        "not read from the standard. Confirm them in the edition in force.",
        "As regras da NBR 6118 foram conferidas entre programas públicos que citam seus itens, e "
        "não lidas no texto da norma. Confirme-as na edição em vigor.",
    )
