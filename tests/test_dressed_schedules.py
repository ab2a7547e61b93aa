"""A clean schedule, dressed at random, gives the same columns or a refusal that names the place.

For a long run: DRESSINGS=50000 pytest tests/test_dressed_schedules.py -s
"""

import csv
import os
import random
import re

import openpyxl
import pytest
from abacos import InputError
from abacos.design.schedules.schedule import read_schedule

KINDS = {"b": "L", "h": "L", "d_prime": "L", "le": "L", "fck": "", "Nd": "F", "Ma": "M", "Mb": "M"}
UNITS = {
    "L": {"cm": 1, "m": 100},
    "F": {"kN": 1, "tf": 9.80665},
    "M": {"kN.m": 1, "tf.m": 9.80665, "kN.cm": 0.01},
}
OURS = {"L": "cm", "F": "kN", "M": "kN.m"}
TITLES = {"name": ["nome", "Pilar"], "b": ["b", "largura"], "h": ["h", "altura"], "d_prime": ["d'"]}
STATED = ["heading", "above", "below", "group", "value", "format", "title", "footnote", "column"]


def clean_columns(rng):
    names = rng.sample(["P1", "P2", "P3a", "Total 2", "Soma", "7", "Canto"], rng.randint(1, 4))
    ranges = {"b": (20, 60), "h": (20, 60), "d_prime": (3, 6), "le": (250, 400), "fck": (20, 50)}
    ranges |= {"Nd": (300, 2500), "Ma": (5, 90), "Mb": (5, 90)}
    return [
        {"name": name} | {k: rng.randint(*span) for k, span in ranges.items()} for name in names
    ]


def dressed_table(rng, columns):
    """Rows of cells. A number with a format is a pair."""
    fields = ["name", *rng.sample(list(KINDS), len(KINDS))]
    chosen = {kind: rng.choice([OURS[kind], *known]) for kind, known in UNITS.items()}
    unit = {field: chosen.get(KINDS.get(field), "") for field in fields}
    stated = rng.choice(STATED)

    def cell(column, field):
        if not unit[field]:
            return column[field]
        value = round(column[field] / UNITS[KINDS[field]][unit[field]], 7)
        with_unit = {"value": f"{value} {unit[field]}", "format": (value, unit[field])}
        return with_unit.get(stated, value)

    titles = [rng.choice(TITLES.get(field, [field])) for field in fields]
    if rng.random() < 0.1:
        titles[fields.index("Mb")] = rng.choice(["", "Base", "M inf", "Ma"])
    if stated == "heading":
        titles = [
            f"{t} ({unit[f]})" if unit[f] and t else t for t, f in zip(titles, fields, strict=True)
        ]
    header = [titles]
    if rng.random() < 0.3:
        lifted = [rng.random() < 0.3 for _ in titles]
        header = [
            [t if up == top else "" for t, up in zip(titles, lifted, strict=True)]
            for top in (True, False)
        ]
    units = [unit[field] for field in fields]
    if stated in ("above", "below"):
        header.insert(0 if stated == "above" else len(header), units)
    elif stated == "group":
        header.insert(
            0,
            [
                f"Dados ({u})" if u and u != before else ""
                for u, before in zip(units, ["", *units], strict=False)
            ],
        )
    body = [[cell(column, field) for field in fields] for column in columns]
    sentence = rng.choice(
        ["Medidas em {L}, forças em {F} e momentos em {M}", "Unidades: {L}, {F}, {M}"]
    ).format(**chosen)
    extra = ("Unidades", sentence) if stated == "column" else rng.choice([(), ("Obs", "ver corte")])
    if extra:
        header = [[*row, extra[0] if row is header[-1] else ""] for row in header]
        body = [[*row, extra[1]] for row in body]
    if rng.random() < 0.3:
        body.insert(rng.randint(0, len(body)), [rng.choice(["Térreo", "2º pavimento", "# nota"])])
    if rng.random() < 0.3:
        body.append(["Subtotal", *(999 if field == "Nd" else "" for field in fields[1:])])
    above = [[sentence]] if stated == "title" else rng.choice([[], [["Obra: Edifício Sol"]]])
    return [*above, *header, *body, *([[sentence]] if stated == "footnote" else [])]


def save(rng, rows, folder):
    if rng.random() < 0.7 and not any(isinstance(cell, tuple) for row in rows for cell in row):
        with (folder / "s.csv").open(
            "w", encoding=rng.choice(["cp1252", "utf-8"]), newline=""
        ) as file:
            csv.writer(file, delimiter=rng.choice(",;\t")).writerows(rows)
        return folder / "s.csv"
    book = openpyxl.Workbook()
    for line, row in enumerate(rows, 1):
        for index, value in enumerate(row, 1):
            cell = book.active.cell(line, index, value[0] if isinstance(value, tuple) else value)
            if isinstance(value, tuple):
                cell.number_format = f'0.0" {value[1]}"'
            elif (
                value == "" and line > 1 and rows[line - 2][index - 1 : index] in (["Ma"], ["fck"])
            ):
                book.active.merge_cells(None, line - 1, index, line, index)
    book.save(folder / "s.xlsx")
    return folder / "s.xlsx"


def is_read(seed, folder):
    rng = random.Random(seed)
    tables = [clean_columns(rng) for _ in range(rng.choice([1, 1, 2]))]
    rows = [
        row
        for columns in tables
        for row in (*dressed_table(rng, columns), *[[]] * rng.randint(0, 1))
    ]
    margin = [""] * rng.choice([0, 0, 1])
    try:
        schedule = read_schedule(save(rng, [margin + row for row in rows], folder))
    except InputError as error:
        assert re.search(r"line \d+", str(error)), (seed, error)
        return False
    expected = [column for columns in tables for column in columns]
    assert [row.name for row in schedule.rows] == [column["name"] for column in expected], seed
    for row, column in zip(schedule.rows, expected, strict=True):
        if not hasattr(row, "error"):
            assert {key: getattr(row, key) for key in column} == pytest.approx(column), seed
    return not any(hasattr(row, "error") for row in schedule.rows)


def test_the_same_columns_or_a_refusal(tmp_path):
    count = int(os.environ.get("DRESSINGS", 500))
    read = sum(is_read(seed, tmp_path) for seed in range(count))
    print(f"{read} of {count} were read, and the rest refused")
    assert read > 0.4 * count
