"""`abacos design` on one core, whole command, beside a commit.

python benchmarks/design.py COMMIT
"""

import csv
import sys
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
from measure import best_of, cores
from versions import Version, beside

Table = dict[str, np.ndarray]


def columns(slenderness: np.ndarray, combinations: int = 1, step: float = 5) -> Table:
    """Rectangles with this λ in their weaker plane, and moments in both."""
    rng, count = np.random.default_rng(0), len(slenderness)
    b, h = step * np.round(rng.uniform(20, 70, (2, count)) / step)
    shared = {
        "name": np.arange(count),
        "b": b,
        "h": h,
        "fck": rng.choice([25, 30, 40, 50, 60], count),
    }
    shared["d_prime"] = rng.choice([3.5, 4, 5], count)
    shared["le (cm)"] = shared["le_b (cm)"] = slenderness * np.minimum(b, h) / 12**0.5
    shared["Nd"] = b * h * shared["fck"] / 14 * np.minimum(1, (50 / slenderness) ** 1.5)
    table = {key: np.repeat(values, combinations) for key, values in shared.items()}
    rows = count * combinations
    if combinations > 1:
        table["combination"] = np.tile(np.arange(combinations), count)
        table |= {"Nsg": 0.3 * table["Nd"], "Msg": np.zeros(rows), "phi": np.full(rows, 1.8)}
    table["Nd"] = table["Nd"] * rng.uniform(0.2, 0.8, rows)
    for suffix, side in (("", "h"), ("_b", "b")):
        moment = rng.uniform(0, 0.0015, rows) * table["Nd"] * table[side]
        table |= {f"Ma{suffix}": moment, f"Mb{suffix}": moment * rng.uniform(-1, 1, rows)}
    return table


def timed(label: str, table: Table, both: dict[str, Version], folder: Path) -> None:
    path = folder / "schedule.csv"
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([table, *np.round(list(table.values()), 1).T.tolist()])
    runs = (
        each.abacos(f"design {path} -o {folder / name}.csv", check=False)
        for name, each in both.items()
    )
    for name, time in zip(both, best_of(2, *runs), strict=True):
        with (folder / f"{name}.csv").open(encoding="utf-8") as file:
            designed = sum(row["ok"] == "true" for row in csv.DictReader(file))
        print(f"{label}: {name} {time:.1f} s, {designed:,} rows ok", flush=True)


READING = """
import sys, time
from abacos.design import design_schedule

def stop(*_, **__):
    print(time.process_time() - start)
    sys.exit()

reader = sys.modules[design_schedule.__module__]
reader.design_rows = reader.design_columns = stop
start = time.process_time()
design_schedule(sys.argv[1])
"""
"""Reads a schedule, and stops where either version would start to design."""


def reading(table: Table, both: dict[str, Version], folder: Path) -> None:
    rows = [list(table), *np.round(list(table.values()), 1).T.tolist()]
    with (folder / "long.csv").open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(folder / "long.xlsx")
    for file in ("long.csv", "long.xlsx"):
        times = [
            [float(each.run("-c", READING, folder / file)) for each in both.values()] for _ in "12"
        ]
        for name, least in zip(both, np.min(times, axis=0), strict=True):
            print(f"reading {len(rows) - 1:,} rows of {file}: {name} {least:.1f} s", flush=True)


if __name__ == "__main__":
    ordinary = np.random.default_rng(1).uniform(20, 89, 10_000)
    building = np.append(ordinary[:450], np.linspace(92, 150, 50))
    with tempfile.TemporaryDirectory() as scratch, cores(1):
        both = dict(zip(("ours", "theirs"), beside(sys.argv[1], Path(scratch)), strict=True))
        timed("10,000 ordinary columns", columns(ordinary), both, Path(scratch))
        timed("500 columns × 20 combinations", columns(building, 20), both, Path(scratch))
        reading(columns(np.tile(ordinary, 10)), both, Path(scratch))
