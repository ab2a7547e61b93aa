"""The tutorials' commands, as they are printed, and the figures that their texts promise."""

import re
import shlex
import tomllib
from pathlib import Path

from abacos import compute, preset_text

DOCS = Path(__file__).parent.parent / "docs"
TEXTS = [(DOCS / name).read_text("utf-8") for name in ("tutorial.md", "tutorial-pt.md")]


def commands(text):
    pieces = re.findall(r"```sh\n(.*?)```|`(abacos [^`]*)`", text.replace("\\\n", ""), re.DOTALL)
    lines = (line for piece in pieces for line in "".join(piece).splitlines())
    return [shlex.split(line.rpartition("&& ")[2], comments=True) for line in lines]


def test_both_have_the_same_commands():
    assert commands(TEXTS[0]) == commands(TEXTS[1])


def test_the_commands_run_and_give_the_printed_figures(abacos, tmp_path):
    # The build is cut to the column's own charts, as the whole handbook takes a minute.
    spec = tomllib.loads(preset_text("handbook"))
    spec["grid"] |= {"layouts": "rect-2x2", "d_ratio": 0.2, "slenderness": [40, 45, 50, 55]}
    spec["book"]["slenderness"] = [50]
    compute(spec, tmp_path / "out/handbook/cube.nc", workers=1)
    ours = [words[1:] for words in commands(TEXTS[1]) if words[0] == "abacos"]
    assert [words[0] for words in ours] == ["build", "render", "lookup", "site", "design", "design"]
    runs = [abacos(*words) for words in ours[1:]]
    assert [done.returncode for done in runs] == [0] * 5
    omega = float(runs[1].stdout.split()[2])
    steel = re.search(r"20[.,]\d\d", runs[3].stdout)[0].replace(",", ".")
    for text in TEXTS:
        assert f"ω = {omega:.3f}" in text.replace(",", ".")
        assert f"As = {steel} cm²" in text.replace(",", ".")
    assert all((tmp_path / name).exists() for name in ("chart.png", "sheet.pdf", "columns.xlsx"))
