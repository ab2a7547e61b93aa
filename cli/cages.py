"""The answer of `lookup` on a catalogue."""

import json
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from .app import tell

_OWN = {"cube", "section", "concrete", "le", "force", "moment", "moment_b", "as_json"}


def print_cage(cube: Path | None, column: dict[str, Any], options: set[str], as_json: bool) -> int:
    """Returns the exit status. `options` names all that were given."""
    from ..outputs import lightest_cage

    if foreign := sorted(options - _OWN):
        raise InputError(f"--{foreign[0].replace('_', '-')} does not apply to a catalogue")
    if cube is None or not {"le", "Nd"} <= column.keys():
        raise InputError("give a catalogue's cube, --le and --Nd")
    found = lightest_cage(cube, **column)
    if found is None:
        if as_json:
            print(json.dumps({"cage": None, "As": None}))
        tell(
            "abacos: error: by its safe rules, the catalogue has no cage for these loads in this "
            "section; take a larger one, or try `abacos design`"
        )
        return 2
    bars, stirrups = found.bars, found.stirrups
    if as_json:
        figures = {"cage": found.number, "As": found.As, "bars": str(bars)}
        figures |= {"bar_layout": bars.layout, "bar_diameter": bars.diameter}
        figures |= {"d_prime": found.d_prime, "stirrups": str(stirrups), "lap": found.lap}
        figures |= {"stirrup_diameter": stirrups.diameter, "stirrup_spacing": stirrups.spacing}
        figures |= {"Nd_max": found.Nd_max, "assumed": found.assumed, "unchecked": found.unchecked}
        print(json.dumps(column | figures))
        return 0
    print(", ".join(f"{key} = {value}" for key, value in column.items()))
    print(f"cage {found.number}: {bars} ({bars.layout}), As = {found.As:.2f} cm2")
    print(f"stirrups {stirrups}; laps of {found.lap:g} cm")
    print(*(f"assumed: {text}" for text in found.assumed), sep="\n")
    for text in found.unchecked:
        print(f"not checked: {text}")
    return 0
