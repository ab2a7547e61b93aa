"""The heading, sketch and definitions that every column chart carries."""

from collections.abc import Sequence
from dataclasses import replace

from ...base.phrases import Language
from ...mechanics.columns.method import Method
from ...mechanics.columns.methods import METHODS
from ..shared.slender_words import slenderness_warnings, warn
from ..shared.subject import Subject
from ..typeset import furniture
from ..typeset.page import Page
from ..typeset.sketch import Sketch, moment_diagram
from .curves import Chart
from .styles import STYLES


def method_tag(say: Language, method: Method) -> str:
    """A few letters for a label on a curve."""
    return say(STYLES[method.name].tag)


def method_name(say: Language, method: Method) -> str:
    """The general method is named with its law, since the two laws differ by up to a quarter."""
    name = say(STYLES[method.name].name)
    if method.stiff:
        return f"{name} ({say.number(1.1, 2)}·f_cd)"
    return name + say(" (design law)", " (diagrama de cálculo)") * method.exact


def general_name(say: Language, stiff: bool) -> str:
    return method_name(say, replace(METHODS["general"], stiff=stiff))


def lambda_is(say: Language, slenderness: float) -> str:
    return f"λ = {say.number(slenderness)}"


def ratio_is(say: Language, ratio: float) -> str:
    return f"M_B/M_A = {say.number(ratio)}"


def column_chart_page(
    subject: Subject, what: str, chart: Chart, more: Sequence[str], tag: str = ""
) -> Page:
    """As `chart_page`, saying which moments the chart is for."""
    say, ratio = subject.say, chart.moment_ratio
    moments = say("Constant moment. ", "Momento constante. ")
    if ratio is not None:
        moments = "M_1d = M_A. "
    omitted = say("No creep and no M_1d,min.", "Sem fluência nem M_1d,mín.")
    beside = "" if ratio is None else ratio_is(say, ratio)
    page = chart_page(
        subject, what, tag or lambda_is(say, chart.slenderness), [*more, moments + omitted], beside
    )
    if ratio is not None:
        moment_diagram(page, 146, 20.5, ratio)
    return page


def chart_page(
    subject: Subject, what: str, tag: str, more: Sequence[str] = (), beside: str = ""
) -> Page:
    """A page with all but the chart and its key. `more` adds lines to the definitions."""
    page, say, stress = Page(), subject.say, subject.stress
    subtitle = " · ".join([subject.name, subject.materials, subject.code.title, what])
    furniture.heading(
        page,
        subject.description,
        subtitle,
        [tag, " · ".join(filter(None, (beside, subject.cover)))],
    )
    sketch = Sketch(page, subject.shape, 37, 34.5, 24)
    sketch.dimensions(with_cover=not subject.own)
    sketch.bending_axis("M")
    lines = subject.definitions([f"μ = M_d/(A_c·h·{stress})"])
    lines.insert(1, f"μ₁ = M_1d/(A_c·h·{stress}), " + say("of first order", "de 1ª ordem"))
    gyration = f"i = {say.number(subject.shape.gyration, 4)}·h"
    lines.append(say.join(["λ = ℓ_e/i", gyration, subject.area]))
    if not subject.shape.is_symmetric:
        lines.append(say("M compresses the top of the sketch.", "M comprime o topo do desenho."))
    if subject.shape.is_round:
        lines.append(
            say("For the worse position of the bars.", "Vale para a pior posição das barras.")
        )
    furniture.notes(page, [*lines, *more], 62, 141)
    return page


def warn_of_range(
    page: Page, subject: Subject, methods: Sequence[Method], slenderness: float
) -> None:
    """Say which methods are past their permitted λ, and what the code adds at this λ."""
    say = subject.say
    past = dict.fromkeys(
        f"{say(STYLES[method.name].name).split(' (')[0]} (λ ≤ {method.max_slenderness:g})"
        for method in methods
        if slenderness > method.max_slenderness and not method.exact
    )
    warnings = slenderness_warnings(subject, slenderness)
    if past:
        outside = say("λ is outside the range of: ", "λ fora do campo de aplicação: ")
        warnings = [outside + ", ".join(past), *warnings[:1]]
    warn(page, say, warnings)
