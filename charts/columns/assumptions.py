"""The page of assumptions and limits of the column charts."""

from collections.abc import Sequence

from ...base.phrases import Language
from ...grids.columns.spec import ColumnSpec
from ...mechanics.columns.method import Method
from ..shared.materials_text import code_caution, section_assumptions
from ..typeset.flow import Flow
from .styles import STYLES
from .words import method_name


def assumptions(
    spec: ColumnSpec, say: Language, methods: list[Method], pages: Sequence[str]
) -> Flow:
    flow = Flow(say("Assumptions and limits", "Hipóteses e limites"))
    section_assumptions(flow, spec, say)
    flow.heading(say("Methods", "Métodos"))
    flow.bullets(
        [
            f"{method_name(say, method)[0].upper()}{method_name(say, method)[1:]}, "
            f"λ ≤ {method.max_slenderness:g}. {say(STYLES[method.name].about)}"
            for method in methods
        ]
    )
    if any(method.kernel is not None and not method.stiff for method in methods):
        flow.paragraph(
            say(
                "The moment–curvature curves use the design laws, which are softer than the law "
                "with 1.10·f_cd that NBR 6118 permits (15.3.1).",
                "As curvas momento–curvatura usam os diagramas de cálculo, mais deformáveis que o "
                "diagrama com 1,10·f_cd que a NBR 6118 permite (15.3.1).",
            )
        )
    if any(method.name == "model-column" for method in methods):
        flow.paragraph(_model_column_against_general(spec, say))
    if "unsafe" in pages:
        flow.heading(say("Pages of excess (%)", "Páginas de excesso (%)"))
        flow.paragraph(
            say(
                "They show by how much a method's μ₁ exceeds that of the {0}. If your point falls "
                "in a grey area, multiply μ₁ by (1 + excess) before entering the chart, or use "
                "the {0}.",
                "Mostram quanto o μ₁ de um método supera o do {0}. Se o seu ponto cair em área "
                "cinza, multiplique μ₁ por (1 + excesso) antes de entrar no ábaco, ou use o {0}.",
            ).format(method_name(say, spec.method("general")))
        )
    flow.heading(say("Limits", "Limites"))
    limits = [
        say(
            "The column is isolated and pinned, has a constant section and axial force, and bends "
            "in one plane. The first-order moment is constant, except on pages that give M_B/M_A. "
            "The curves include no creep, imperfection or minimum moment.",
            "O pilar é isolado e biarticulado, tem seção e força normal constantes, e flete em um "
            "só plano. O momento de 1ª ordem é constante, salvo nas páginas que dão M_B/M_A. As "
            "curvas não incluem fluência, imperfeições nem momento mínimo.",
        ),
        say(
            "A page that is past its method's largest λ says so. Some curves lie "
            "above the code's most steel, which is 8% of A_c with laps counted.",
            "Se uma página passar do λ máximo do seu método, ela avisa. Há curvas "
            "acima da armadura máxima da norma, que é de 8% de A_c, inclusive nas emendas.",
        ),
    ]
    if any(not spec.sample_shape(name).is_symmetric for name in spec.layouts):
        limits.append(
            say(
                "A section that differs top to bottom has pages for both senses of the moment. "
                "Check the minimum moment in both. In such a section, more steel does not always "
                "carry more.",
                "Uma seção diferente em cima e embaixo tem páginas para os dois sentidos do "
                "momento. Verifique o momento mínimo nos dois. Nela, mais armadura nem sempre "
                "resiste mais.",
            )
        )
    flow.bullets(limits + ([code_caution(say)] if spec.code.has_column_rules else []))
    flow.heading(say("Reference", "Referência"))
    flow.paragraph(
        "M. Hernández González. Capacidade resistente de pilares esbeltos de concreto armado: "
        "estudo comparativo de métodos de cálculo simplificados. EPUSP, São Paulo, 1984."
    )
    return flow


def _model_column_against_general(spec: ColumnSpec, say: Language) -> str:
    if spec.method("model-column").stiff:
        return say(
            "With the 1.10·f_cd law and a constant moment, the model column gives a larger μ₁ "
            "than the general method (1.10·f_cd), which is unsafe. Prefer the book general-method.",
            "Com o diagrama de 1,10·f_cd e momento constante, o pilar-padrão dá um μ₁ maior que "
            "o do método geral (1,10·f_cd), o que é contra a segurança. Prefira o livro "
            "general-method.",
        )
    return say(
        "So in practice the model column is on the safe side. Over the sections of this "
        "collection's handbook (C20 to C40, CA-50, λ from 40 to 140), its μ₁ is at most 0.8% "
        "above that of the general method (1.10·f_cd), and typically 9% to 26% below it, "
        "depending on λ. For less steel, use the book general-method.",
        "Por isso o pilar-padrão fica, na prática, a favor da segurança. Nas seções do manual "
        "desta coleção (C20 a C40, CA-50, λ de 40 a 140), o seu μ₁ supera em no máximo 0,8% o do "
        "método geral (1,10·f_cd), e fica tipicamente de 9% a 26% abaixo dele, conforme o λ. "
        "Para gastar menos armadura, use o livro general-method.",
    )
