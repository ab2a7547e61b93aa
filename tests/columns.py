"""Whole columns, each built twice: for the product and for the reference."""

import numpy as np
import reference
import shapely
from abacos.mechanics.whole_column.solver import Bending
from abacos.sections.catalogue import find_layout
from abacos.sections.materials import CODES
from abacos.sections.reinforced import Section
from reference_biaxial import BiaxialSection
from reference_column import Member, outside

CODE = CODES["nbr6118:2026"]


def section(layout="rect-2x2", d=0.1, d_b=0.2, fck=30, steel="CA-50"):
    return Section(find_layout(layout).shape(d, d_b), CODE.concrete(fck).law, CODE.steel(steel))


def bendings(planes):
    return tuple(Bending(p.slenderness, *p.moments, p.cantilever) for p in planes)


def drawings(layout, d, d_b, towards=0.0):
    """The catalogue's sections redrawn in the unit box, with each position of their bars."""
    family, *terms = layout.split("-")
    if family == "rect":
        n, m = map(int, terms[0].split("x"))
        xs, ys = np.linspace(d_b, 1 - d_b, n), np.linspace(d, 1 - d, m)
        bars = [(x, y) for x in xs for y in ys if x in xs[[0, -1]] or y in ys[[0, -1]]]
        return [(shapely.box(0, 0, 1, 1), bars)]
    if family == "l":
        assert terms[1] == "1"
        t = float(terms[0])
        outline = shapely.Polygon([(0, 0), (1, 0), (1, t), (t, t), (t, 1), (0, 1)])
        xs, ys = (d_b, t - d_b, 1 - d_b), (d, t - d, 1 - d)
        return [(outline, [(x, y) for x in xs for y in ys][:-1])]
    centre, count = shapely.Point(0.5, 0.5), int(terms[-1])
    bore = float(terms[0]) if family == "ring" else 0
    ring = centre.buffer(0.5, quad_segs=256).difference(centre.buffer(bore / 2, quad_segs=256))
    angles = [towards + 2 * np.pi * (np.arange(count) + half) / count for half in (0, 0.5)]
    return [(ring, 0.5 + (0.5 - d) * np.column_stack([np.sin(a), np.cos(a)])) for a in angles]


def members(layout, d, d_b, fck, omega, nu, stiff, towards=0.0, steel="CA-50", **options):
    """The reference's column in each position of the bars."""
    laws = reference.concrete(fck), reference.steel(steel)
    for turned, (shape, bars) in enumerate(drawings(layout, d, d_b, towards)):
        resistance = None
        if stiff and layout.startswith(("ring", "circle")):
            terms = layout.split("-")
            bore = float(terms[1]) if len(terms) > 2 else 0.0
            geometry = reference.circle(len(bars), d, bore, turned)
            radius = reference.Section(geometry, *laws, omega).capacity(nu)[0]

            def resistance(moments, radius=radius):
                return np.hypot(*moments.T).max() > radius
        elif stiff:
            outline = shape.exterior.coords[:-1]
            rows = [(x, y, 1) for x, y in bars]
            resistance = outside(BiaxialSection(outline, [], rows, *laws, omega), nu)
        yield Member(shape, bars, *laws, omega, nu, resistance, **options)
