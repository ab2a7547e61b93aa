"""Every rule of NBR 6118 for columns, and each of its branches, against a case worked by hand."""

import pytest
from abacos import InputError
from abacos.design import clauses

BY_HAND = [
    # 13.2.3: 1.95 − 0.05·b below 19 cm.
    ("gamma_n", (14, 360), 1.25),
    ("gamma_n", (18.5, 600), 1.025),
    ("gamma_n", (19.5, 600), 1),
    # 15.8.1: 1 + (λ − 140)/140.
    ("gamma_n1", (175,), 1.25),
    ("gamma_n1", (100,), 1),
    # 11.3.3.4.3: 1000·(0.015 + 0.03 × 0.40).
    ("minimum_moment", (1000, 40), 27),
    # 15.8.2: 0.6 + 0.4·MB/MA, from 0.4 up.
    ("alpha_b", (50, 25), 0.8),
    ("alpha_b", (-50, 10), 0.52),
    ("alpha_b", (50, -50), 0.4),
    # 15.8.2: (25 + 12.5·e₁/h)/αb, within 35 and 90.
    ("slenderness_limit", (0.4, 0.6), 50),
    ("slenderness_limit", (0.1, 1), 35),
    ("slenderness_limit", (2, 0.4), 90),
    # 15.8.4: 10 × 2800 kN/cm² × 20000 cm⁴/500².
    ("euler_load", (25, 20000, 500), 2240),
    # 11.3.3.4.2: θ₁·le/2, with θ₁ = 1/(100·√le) within 1/300 and 1/200.
    ("accidental_eccentricity", (625,), 1.25),
    ("accidental_eccentricity", (300,), 0.75),
    ("accidental_eccentricity", (1200,), 2),
    # 15.8.4: (2 + 1)·[exp(2 × 200/(1000 − 200)) − 1], whatever the moment's sign.
    ("creep_eccentricity", (200, -4, 2, 1000, 1), 1.946164),
    ("creep_eccentricity", (0, 4, 2, 1000, 1), 0),
    ("creep_eccentricity", (500, 0, 20, 1000, 1), 485165194.4),
    # 17.3.5.3.1: 0.15·Nd/fyd, from 0.4% up.
    ("least_steel", (2000, 50, 1000), 6),
    ("least_steel", (500, 50, 1000), 4),
    # 18.4.2.1 and 7.4.7.5: b/8, and a cover d′ − φ/2 of at least φ.
    ("largest_diameter", (16, 4.5), 2),
    ("largest_diameter", (40, 3), 2),
    # 18.4.2.2: 1.2 times an aggregate of 19 mm, or the diameter.
    ("least_gap", (1.6,), 2.28),
    ("least_gap", (3.2,), 3.2),
    ("most_spacing", (15,), 30),
    ("most_spacing", (25,), 40),
]
REFUSED = [
    ("gamma_n", (13.9, 600), "below 14 cm"),
    ("gamma_n", (15, 359.5), "below 360 cm²"),
    ("creep_eccentricity", (1000, 0, 2, 1000, 1), "buckles by creep"),
    ("creep_eccentricity", (500, 0, 20.5, 1000, 1), "buckles by creep"),
    ("require_load_factor", (0.99,), "from 1 to 2"),
    ("require_load_factor", (2.01,), "from 1 to 2"),
]


@pytest.mark.parametrize(("rule", "arguments", "expected"), BY_HAND)
def test_by_hand(rule, arguments, expected):
    assert getattr(clauses, rule)(*arguments) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(("rule", "arguments", "message"), REFUSED)
def test_refusals(rule, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(clauses, rule)(*arguments)


def test_the_limits():
    assert [clauses.require_load_factor(end) for end in (1, 2)] == [None, None]
    limits = (clauses.CREEP_ABOVE, clauses.MOST_SLENDER, clauses.MOST_STEEL)
    assert limits == (90, 200, 0.08)
