"""The formulas, numbered as in Agostinho (1986), chapter III.

Strains are pure numbers, stresses MPa, and lengths multiples of d unless a name says cm.
"""

import numpy as np

from ...kernels.packed import Floats

Values = Floats | float

PSI = 0.006894757
KGF_CM2 = 0.0980665
INCH = 2.54


def elastic_depth(tension: Values, compression: Values, cover: Values) -> Floats:
    """(3-8): x/d of the cracked linear section, from its transformed steel ratios n·ρ."""
    both = tension + compression
    return np.sqrt(both**2 + 2 * (tension + compression * cover)) - both


def yield_curvature(yield_strain: Values, depth: Values) -> Floats:
    """(3-12): φy·d, when the tension steel yields."""
    return np.divide(yield_strain, 1 - depth)


def baker_strain(stirrups: Values, depth: Values) -> Floats:
    """(3-2): the ultimate strain, at most 10‰. The formula takes the stirrup ratio in percent."""
    percent = 100 * stirrups
    return np.minimum(0.0015 * (1 + 1.5 * percent + (0.7 - 0.1 * percent) / depth), 0.01)


def baker_factor(fc: Values, cold_worked: Values) -> Floats:
    """k1·k3 of section III.2. k3 falls from 0.9 at 115 kgf/cm² to 0.6 at 350."""
    return np.where(cold_worked, 0.9, 0.7) * np.interp(fc / KGF_CM2, (115, 350), (0.9, 0.6))


def baker_rotation(ultimate: Values, at_yield: Values, factor: Values, span: Values) -> Floats:
    """(3-4): θp on one side of the critical section, from the two concrete strains."""
    return 0.8 * np.subtract(ultimate, at_yield) * factor * span


def baker_length(factor: Values, span: Values, squash_share: Values) -> Floats:
    """(3-33) and (3-34): lp/d of unconfined concrete. `squash_share` is P/Pu."""
    return factor * (1 + 0.5 * squash_share) * np.power(span, 0.25)


def baker_confined_length(factor: Values, span: Values, depth: Values) -> Floats:
    """(3-35): lp/d with stirrups."""
    return 0.8 * np.multiply(factor, span) * depth


def corley_length(span: Values, d_cm: Values) -> Floats:
    """(3-37): lp/d. The formula is in inches."""
    return 0.5 + 0.2 * span / np.sqrt(d_cm / INCH)


def mattock_length(span: Values) -> Floats:
    """(3-39): lp/d. The thesis misprints 0.05 as 0.005."""
    return 0.5 + np.multiply(0.05, span)


def sawyer_length(span: Values) -> Floats:
    """Section III.7.3.2: lp/d."""
    return 0.25 + np.multiply(0.075, span)


def santos_length(yield_moment: Values, ultimate_moment: Values, span: Values) -> Floats:
    """(3-36): lp/d on one side, where the moment is above My; at least 1/2 (section VII.2.4)."""
    return np.maximum((1 - yield_moment / ultimate_moment) * span, 0.5)


def santos_rotation(first: Values, last: Values, length: Values) -> Floats:
    """(3-6): the curvature varies linearly along lp. Its elastic part is not taken off."""
    return np.add(first, last) / 2 * length


def device_strain(fc: Values, confining_stress: Values, modulus: Values) -> Floats:
    """Section III.4: the strain of a confined prism. `confining_stress` is 2 or 1.7 × ρw·fyw."""
    return np.add(fc, confining_stress) / modulus


def root_modulus(coefficient: float, fc: Values, unit: float) -> Floats:
    """Ec = coefficient·√fc, for a coefficient that belongs to stresses in `unit`."""
    return coefficient * np.sqrt(fc / unit) * unit


def mattock_strain(z_cm: Values) -> Floats:
    """(3-29): the ultimate strain. The formula is in inches."""
    return 0.003 + np.divide(0.5 * INCH, z_cm)


def mattock_block(fc: Values) -> Floats:
    """k1·k3: the mean stress of the compressed zone over fc. k1 falls above 4000 psi."""
    return 0.85 * np.clip(0.85 - 0.05 * (fc / PSI - 4000) / 1000, 0.65, 0.85)


def mattock_spread(span: Values, balance: Values, d_cm: Values) -> Floats:
    """(3-30): θtu/θu. `balance` is (q − q′)/qb, and d is in inches inside."""
    return 1 + (1.14 * np.sqrt(span) - 1) * (1 - balance * np.sqrt(d_cm / INCH / 16.2))


def park_paulay_rotation(ultimate: Values, at_yield: Values, length: Values) -> Floats:
    """(3-31): θp on one side, from the two curvatures."""
    return np.subtract(ultimate, at_yield) * length
