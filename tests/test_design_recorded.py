"""Results and sheets of seeded columns, as recorded. Other tests show them right; this one shows
that nothing moved, down to a figure of the report.

After a deliberate change, record them again and read the difference:
    python tests/test_design_recorded.py
"""

import tempfile
from contextlib import chdir
from pathlib import Path

import pytest
from alike import require_alike
from mutation_corpus import CATALOGUES, JUDGED, SCHEDULES, drawn, printed, read

RECORD = Path(__file__).parent / "data" / "recorded-designs.txt"
GROUPS = [range(start, start + 2) for start in range(0, 90, 2)]
DRAWINGS = RECORD.with_name("recorded-reports.txt")
REPORTS = [[0, 1, 2], [3, 4], [5, 6, 7], [9, 10], [11, 12, 13], [16, 18], [19, 21, 22]]
JUDGED_RECORD = RECORD.with_name("recorded-judged.txt")
CATALOGUE_RECORD = RECORD.with_name("recorded-catalogues.txt")


@pytest.mark.parametrize("numbers", GROUPS, ids=lambda numbers: str(numbers[0]))
def test_nothing_moved(numbers):
    recorded = RECORD.read_text("utf-8").splitlines()[numbers.start : numbers.stop]
    for found, line in zip(printed("record", numbers), recorded, strict=True):
        require_alike(found, line)


def judged(place):
    """One of the columns, and then of the schedules, by which a mutant is judged."""
    if place < len(JUDGED):
        return next(printed("judge", [JUDGED[place]]))
    return " ".join(str(read(SCHEDULES[place - len(JUDGED)])).split())


@pytest.mark.parametrize("place", range(len(JUDGED) + len(SCHEDULES)))
def test_nothing_moved_in_the_mutation_corpus(place, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    require_alike(judged(place), JUDGED_RECORD.read_text("utf-8").splitlines()[place])


@pytest.mark.parametrize("number", range(len(REPORTS)))
def test_no_mark_of_a_report_moved(number):
    recorded = DRAWINGS.read_text("utf-8").split("\n\n")[number].splitlines()
    for found, line in zip(drawn("record", REPORTS[number]), recorded, strict=True):
        require_alike(found, line)


@pytest.mark.parametrize("number", range(len(CATALOGUES)))
def test_no_value_of_a_catalogue_moved(number):
    recorded = CATALOGUE_RECORD.read_text("utf-8").split("\n\n")[number].splitlines()
    for found, line in zip(CATALOGUES[number](), recorded, strict=True):
        require_alike(found, line)


if __name__ == "__main__":
    pages = ("\n".join(page()) for page in CATALOGUES)
    CATALOGUE_RECORD.write_text("\n\n".join(pages) + "\n", "utf-8")
    lines = [line for numbers in GROUPS for line in printed("record", numbers)]
    RECORD.write_text("\n".join(lines) + "\n", "utf-8")
    reports = ("\n".join(drawn("record", numbers)) for numbers in REPORTS)
    DRAWINGS.write_text("\n\n".join(reports) + "\n", "utf-8")
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        lines = [judged(place) for place in range(len(JUDGED) + len(SCHEDULES))]
    JUDGED_RECORD.write_text("\n".join(lines) + "\n", "utf-8")
