"""The model column per curve with 41 values of λ, beside OpenSeesPy and structuralcodes.

On one core. Every curve is a real one, under compression and within the section's capacity.
The peers are given θu and trace one position of a round cage; the kernel finds θu and traces both.
"""

from functools import partial

import numpy as np
from measure import best_of, cores
from peers import Case, opensees_model_column, structuralcodes_model_column

# isort: split
import cases
import reference
from abacos.mechanics.columns.first_order import first_order
from abacos.mechanics.columns.loaded import load
from abacos.mechanics.columns.methods import find_method

SLENDERNESS = np.linspace(0, 200, 41)
OMEGA, NU = np.linspace(0.6, 2, 29), np.linspace(0.005, 1.2, 240)
SAMPLE = slice(5, None, 231)
SPEC = """[grid]
slenderness = {{ start = 0, stop = 200, step = 5 }}
nu = {{ start = 0.005, stop = 1.2, step = 0.005 }}
omega = {{ start = 0.6, stop = 2, step = {} }}
"""


def peer_sample(layout: str, fck: int) -> list[Case]:
    section = cases.section(layout, concrete=f"C{fck}")
    omega, nu = np.repeat(OMEGA, len(NU)), np.tile(NU, len(OMEGA))
    loaded = load(section, omega, nu)[0]
    _, levels, shares, *_ = zip(*section.shape.bar_parts, strict=True)
    laws = (*section.concrete, section.steel.yield_strain)
    points = zip(omega[SAMPLE], nu[SAMPLE], loaded.failure.theta[SAMPLE], strict=True)
    return [Case(layout.split("-")[0], levels, shares, *laws, *map(float, p)) for p in points]


def compare(layout: str, fck: int) -> None:
    section, sample = cases.section(layout, concrete=f"C{fck}"), peer_sample(layout, fck)
    omega, nu = np.repeat(OMEGA, len(NU)), np.tile(NU, len(OMEGA))
    method, loaded = find_method("model-column"), load(section, omega, nu)[0]
    materials = reference.concrete(fck), reference.steel("CA-50")
    geometry = cases.geometries(layout, 0.1)[0]
    exact = np.array(
        [
            reference.Section(geometry, *materials, c.omega).model_column(c.nu, SLENDERNESS)
            for c in sample
        ]
    )

    def ours() -> np.ndarray:
        return first_order(method, load(section, omega, nu), SLENDERNESS).mu1

    opensees, fibres = partial(run_opensees, sample), partial(run_structuralcodes, sample[::10])
    time, peer = best_of(15, ours, opensees)
    time, peer = time / len(nu), peer / len(sample)
    rows = [
        ("abacos", time, first_order(method, [loaded], SLENDERNESS).mu1.T[SAMPLE] - exact),
        ("OpenSeesPy", peer, opensees() - exact),
        ("structuralcodes", best_of(2, fibres)[0] / len(sample[::10]), fibres() - exact[::10]),
    ]
    for name, each, error in rows:
        figures = f"{each * 1e6:10.2f} µs {each / time:8.0f}× abacos"
        print(f"{layout:9} C{fck} {name:16}{figures}   error {np.abs(error).max():.1e}")


def run_opensees(sample: list[Case]) -> np.ndarray:
    return np.array([opensees_model_column(case, SLENDERNESS, elastic=True) for case in sample])


def run_structuralcodes(sample: list[Case]) -> np.ndarray:
    return np.array([structuralcodes_model_column(case, SLENDERNESS) for case in sample])


if __name__ == "__main__":
    with cores(1):
        compare("rect-2x2", 30)
        compare("circle-8", 30)
        compare("rect-2x2", 70)
