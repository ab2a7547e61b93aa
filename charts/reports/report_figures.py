"""The figure of a calculation sheet: the column's point on its chart, or its biaxial envelope."""

import numpy as np

from ...design.diagram import Diagram, Envelope
from ...design.result import Design
from ...design.task import Task
from ...sections.catalogue import find_layout
from ..columns.words import method_name
from ..typeset.flow import Flow
from ..typeset.frame import Box, Frame
from ..typeset.labels import Labeller
from ..typeset.language import Language
from ..typeset.page import Pen
from ..typeset.sketch import Sketch


def draw_diagram(flow: Flow, design: Design, task: Task, chart: Diagram, say: Language) -> None:
    strip, box = _room(flow, design, task)
    page = flow.page
    method = method_name(say, task.planes[0].method)
    what = f"{method}, λ = {say.number(chart.slenderness, 1)}"
    page.text(
        box.left,
        box.top + 2,
        what if chart.slenderness else say("Seção, λ = 0", "Section, λ = 0"),
        8.5,
        bold=True,
    )
    reach = [max(np.nanmax(curve[i]) for curve in chart.curves.values()) for i in (0, 1)]
    limits = [(0, 1.05 * float(max(a, b))) for a, b in zip(reach, chart.point, strict=True)]
    frame = Frame.covering(limits[0], limits[1], box, finest=1.5)
    frame.draw(page, say, "μ₁", "ν")
    traced = [frame.trace(*curve) for curve in chart.curves.values()]
    page.lines([part for parts in traced[1:] for part in parts], Pen(0.5))
    page.lines(traced[0], Pen(1.5))
    x, y = frame.place(*chart.point)
    page.dots([(x, y)], 1.1)
    labeller = Labeller(page, box, [part for parts in traced for part in parts])
    labeller.reserve_point(np.array([x, y]), 2)
    for i, (omega, parts) in enumerate(zip(chart.curves, traced, strict=True)):
        if parts:
            labeller.on_curve(
                parts[0], say.number(omega, 1) if i else f"ω = {say.number(omega, 3)}"
            )
    labeller.finish()
    mu1, nu = (say.number(value, 3) for value in chart.point)
    for i, line in enumerate(
        [say("Ponto que governa:", "The governing point:"), f"μ₁ = {mu1}", f"ν = {nu}"]
    ):
        page.text(strip.left, strip.top - 60 - 4.5 * i, line, 8.5)


def draw_envelope(flow: Flow, design: Design, task: Task, found: Envelope, say: Language) -> None:
    strip, box = _room(flow, design, task)
    page = flow.page
    page.text(
        box.left,
        box.top + 2,
        say(
            "Envoltória resistente, com a armadura adotada", "The capacity, with the steel adopted"
        ),
        8.5,
        bold=True,
    )
    x, y = 1.12 * np.nanmax(
        np.abs(np.vstack([*found.curves.values(), found.ends, found.middles, [(1, 1)]])), axis=0
    )
    frame = Frame.covering((-x, x), (-y, y), box, finest=1.5)
    frame.draw(page, say, "M_b (kN·m)", "M_h (kN·m)")
    traced = {force: frame.trace(*curve.T) for force, curve in found.curves.items()}
    curves = [part for parts in traced.values() for part in parts]
    page.lines(curves, Pen(1.3))
    labeller = Labeller(page, box, curves)
    middle = say("meio", "middle")
    named = [*zip("AB", found.ends, strict=True), *((middle, point) for point in found.middles)]
    named = [(name, point) for name, point in named if np.isfinite(point).all()]
    for i, (name, point) in enumerate(named):
        spot = frame.place(*point)
        page.dots([spot], 1.0 if name == middle else 1.5, fill=float(name != middle))
        labeller.reserve_point(spot, 2)
        text = f"{name}: ({say.join([say.number(value, 1) for value in point])})"
        page.text(strip.left, strip.top - 64.5 - 4.2 * i, text, 8, room=42)
    page.text(strip.left, strip.top - 60, f"({say.join(['M_b', 'M_h'])}):", 8)
    for name, point in named:
        labeller.at_point(frame.place(*point), name, size=7.5)
    for force, parts in traced.items():
        if parts:
            labeller.on_curve(parts[0], f"N_d = {say.number(force, 0)} kN", at=0.87)
    labeller.finish()


def _room(flow: Flow, design: Design, task: Task) -> tuple[Box, Box]:
    """A strip of the page with the section's sketch in it, and the box left for a chart."""
    strip, member = flow.reserve(min(max(flow.y - 32, 95), 125)), task.member
    layout = find_layout(design.bars.layout if design.bars else member.layout)
    shape = member.drawn(layout) if design.bars else member.section.shape
    sketch = Sketch(flow.page, shape, 39, strip.top - 28, 28)
    sketch.dimensions()
    sketch.bending_axis("M_h")
    if task.column.is_biaxial:
        sketch.upright_axis("M_b")
    return strip, Box(80, strip.bottom + 11, strip.right, strip.top - 7)
