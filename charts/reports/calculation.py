"""The steps of a column's calculation, in words and numbers."""

from ...design import clauses, notes
from ...design.loads import LoadCase, Plane
from ...design.result import Design
from ...design.task import Task
from ...mechanics.columns.shortcuts import approximate_curvature
from ..columns.words import method_name
from ..typeset.language import Language, literal

Step = tuple[str, str, str]
"""The clause, the step's name, and its numbers."""

_NOTES = {
    notes.ONE_PLANE: "Só o plano de h foi verificado.",
    notes.WEAKER_PLANE: "Com este comprimento, o plano de b é o mais esbelto: verifique-o.",
    notes.SAME_LENGTH: "O comprimento equivalente no plano de b foi tomado igual ao do plano de h.",
    notes.LAPS: "Mais de 4% de armadura: defase as emendas.",
    notes.WALL: "Pilar-parede (lados acima de 5 para 1): aplica-se também o item 15.9.",
    notes.LIMBS: "Confira a espessura das partes finas e arme os cantos e as faces sem barras.",
}


def steps(design: Design, task: Task, say: Language, kappa: float | None) -> list[Step]:
    rows = _data(task, say)
    for side, plane, total in zip(
        "hb", task.planes, (design.Md_tot, design.Md_tot_b), strict=False
    ):
        if task.column.is_biaxial:
            rows.append(("", say(f"NO PLANO DE {side}", f"IN THE PLANE OF {side}"), ""))
        rows += _plane(task, plane, say) + _second_order(total, task, plane, say, kappa)
    if task.column.is_biaxial:
        both = say(
            "extremos A e B, e o meio com os dois momentos totais juntos",
            "the ends A and B, and the middle with both total moments together",
        )
        rows.append(("15.8.3.3.5", say("Flexão oblíqua", "Biaxial bending"), both))
    rows += _steel(design, task, say)
    remarks = [say(_NOTES[note], literal(note.capitalize()) + ".") for note in design.notes]
    return rows + [("", say("Atenção", "Note"), remark) for remark in remarks]


def _data(task: Task, say: Language) -> list[Step]:
    n, column, member = say.number, task.column, task.member
    sides = [f"b = {n(member.b, 1)} cm"] * (not member.section.shape.is_round)
    sizes = [
        *sides,
        f"h = {n(member.h)} cm",
        f"d′ = {n(member.d_prime)} cm",
        f"A_c = {n(member.area, 0)} cm²",
    ]
    strengths = [
        f"f_ck = {n(column.fck)} MPa",
        f"f_cd = {n(member.fcd, 3)} kN/cm²",
        member.section.steel.name,
        f"f_yd = {n(member.fyd, 2)} kN/cm²",
    ]
    given = say(" (informado)", " (given)") * (column.gamma_n is not None)
    return [
        (
            "",
            say("Norma e arranjo", "Code and layout"),
            say.join([member.code.title, literal(member.layout)]),
        ),
        ("", say("Seção", "Section"), say.join(sizes)),
        ("12.4.1", say("Materiais", "Materials"), say.join(strengths)),
        (
            "13.2.3",
            say("Força normal", "Axial force"),
            say.join(
                [
                    f"γ_n = {n(task.gamma_n, 2)}{given}",
                    f"N_d = γ_n × {n(column.Nd)} = {n(task.force, 1)} kN",
                    f"ν = N_d/(A_c·f_cd) = {n(task.nu, 3)}",
                ]
            ),
        ),
    ]


def _plane(task: Task, plane: Plane, say: Language) -> list[Step]:
    n, bending = say.number, plane.bending
    radius = bending.length / plane.slenderness
    rows = [
        (
            "15.8.2",
            say("Esbeltez", "Slenderness"),
            f"λ = ℓ_e/i = {n(bending.length)}/{n(radius, 2)} = {n(plane.slenderness, 1)}",
        )
    ]
    if creep := plane.creep:
        lasting = [
            f"N_sg = {n(task.column.Nsg or 0)} kN",
            f"M_sg = {n(bending.lasting_moment or 0)} kN·m",
            f"φ = {n(task.column.phi or 0)}",
            f"N_e = {n(creep.euler, 0)} kN",
            f"e_a = {n(creep.accidental, 2)} cm",
        ]
        formula = "e_cc = (M_sg/N_sg + e_a)·{exp[φ·N_sg/(N_e − N_sg)] − 1}"
        rows += [
            ("15.8.4", say("Fluência", "Creep"), say.join(lasting)),
            ("", "", f"{formula} = {n(creep.eccentricity, 2)} cm"),
        ]
    for case in plane.cases:
        if case.is_minimum:
            formula = f"N_d·({n(0.015)} + {n(0.03)} × {n(bending.depth / 100)})"
            rows.append(
                (
                    "11.3.3.4.3",
                    say("Momento mínimo", "Minimum moment"),
                    f"M_1d = {formula} = {n(case.moment, 2)} kN·m",
                )
            )
        else:
            ends = [
                f"{say('extremo', 'end')} {end}: {n(value, 2)} kN·m"
                for end, value in zip("AB", plane.ends, strict=True)
            ]
            rows.append(("13.2.3", say("Momentos, com γ_n", "Moments, with γ_n"), say.join(ends)))
        rows += _case(task, plane, case, say)
    return rows


def _case(task: Task, plane: Plane, case: LoadCase, say: Language) -> list[Step]:
    n = say.number
    eccentricity = 100 * case.moment / task.force / plane.bending.depth
    verdict = say("λ > λ₁: há 2ª ordem", "λ > λ₁: second order counts")
    if not case.slender:
        verdict = say("λ ≤ λ₁: sem 2ª ordem", "λ ≤ λ₁: no second order")
    figures = [
        f"α_b = {n(case.alpha_b, 2)}",
        f"e₁/h = {n(eccentricity, 3)}",
        f"λ₁ = {n(case.slenderness_limit, 1)}",
        verdict,
    ]
    middle = f"M₁ = α_b·M_A{' + N_d·e_cc' * bool(plane.creep)} = {n(case.middle, 2)} kN·m"
    return [("15.8.2", "", say.join(figures)), *[("", "", middle)] * case.slender]


def _second_order(
    total: float | None, task: Task, plane: Plane, say: Language, kappa: float | None
) -> list[Step]:
    n, name = say.number, plane.method.name
    result = say("sem equilíbrio", "no equilibrium")
    if total is not None and total == total:
        result = f"M_d,tot = {n(total, 2)} kN·m"
    last = (
        "",
        say("Momento total", "Total moment"),
        result + say(", o maior entre extremos e meio", ", the larger of ends and middle"),
    )
    middles = [case.middle for case in plane.cases if case.slender]
    if not middles:
        return [last]
    detail = say(
        "equilíbrio na curva momento–curvatura, com a armadura adotada",
        "equilibrium on the moment–curvature curve, with the steel adopted",
    )
    if name == "nbr-curvature":
        curvature = float(approximate_curvature(task.nu)) / plane.bending.depth
        second = task.force * plane.bending.length**2 / 10 * curvature / 100
        detail = say.join(
            [
                f"1/r = {n(1e4 * curvature, 3)}·10⁻⁴/cm",
                f"M₂ = N_d·(ℓ_e)²/(10·r) = {n(second, 2)} kN·m",
                f"M₁ + M₂ = {n(max(middles) + second, 2)} kN·m",
            ]
        )
    elif name == "nbr-kappa":
        detail = say.join(
            ["M = M₁/[1 − λ²·ν/(120·κ)]", "κ = 32·(ν + 5·μ)", f"M₁ = {n(max(middles), 2)} kN·m"]
        )
    elif name == "nbr-secant":
        detail = say.join(
            ["M = M₁/[1 − ν·(ℓ_e/h)²/(10·κ)]", *[f"κ = {n(kappa or 0, 2)} (15.3.1)"] * bool(kappa)]
        )
    title = method_name(say, plane.method)
    rows = [(plane.method.clause, title[0].upper() + title[1:], detail)]
    if (factor := clauses.gamma_n1(plane.slenderness)) > 1:
        on = (
            say("sobre os esforços", "on the loads")
            if plane.load_factor > 1
            else say(
                "sobre os efeitos de 2ª ordem, como λ·√γ_n1",
                "on the second-order effects, as λ·√γ_n1",
            )
        )
        rows.append(("15.8.1", "λ > 140", f"γ_n1 = {n(factor, 3)}, {on}"))
    return [*rows, last]


def _steel(design: Design, task: Task, say: Language) -> list[Step]:
    n, rows = say.number, []
    if design.omega is not None:
        area = n(design.omega * task.member.steel_unit, 2)
        rows.append(
            (
                "17.2.2",
                say("Armadura necessária", "Steel for strength"),
                say.join([f"ω = {n(design.omega, 3)}", f"ω·A_c·f_cd/f_yd = {area} cm²"]),
            )
        )
    least = f"{say('máx', 'max')}({say.join([f'{n(0.15)}·N_d/f_yd', f'{n(0.4)}%·A_c'])})"
    rows.append(
        (
            "17.3.5.3",
            say("Mínima e máxima", "Least and most"),
            say.join(
                [f"{least} = {n(task.least_steel, 2)} cm²", f"8%·A_c = {n(task.most_steel, 1)} cm²"]
            ),
        )
    )
    if design.As is not None:
        rows.append(("", say("Armadura adotada", "Steel adopted"), f"A_s = {n(design.As, 2)} cm²"))
    if bars := design.bars:
        extra = say(
            " (as de Ø10 nas laterais só reduzem o espaçamento)",
            " (the Ø10 on the sides only close the spacing)",
        )
        text = say.join(
            [str(bars).replace(".", say(",", ".")), bars.layout, f"{n(bars.area, 2)} cm²"]
        )
        rows.append(("18.4.2", say("Barras", "Bars"), text + extra * bool(bars.extra)))
    if task.column.As_provided is not None:
        rows.append(
            (
                "",
                say("Armadura existente", "Steel provided"),
                f"{n(task.column.As_provided, 2)} cm²",
            )
        )
    if design.utilisation is not None and design.utilisation < 1e6:
        meaning = say(
            "momento sobre o resistido, com a mesma força",
            "moment over the capacity at the same force",
        )
        rows.append(
            ("", say("Aproveitamento", "Utilisation"), f"{n(design.utilisation, 3)}: {meaning}")
        )
    return rows
