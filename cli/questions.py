"""The commands that read numbers out of a cube."""

import json
import math
import warnings
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from ..base.errors import InputError
from .app import Brazilian, app, given, tell
from .cages import print_cage
from .numbers import number_option, quantity_option

Name = Annotated[str | None, Option(help="Needed where the cube has several.")]
Number = Annotated[float | None, number_option(help="Needed where the cube has several.")]
Names = Annotated[list[str] | None, Option(help="Only this value. May be repeated.")]
Numbers = Annotated[list[float] | None, number_option(help="Only this value. May be repeated.")]

_REMARKS = {
    "PAST_RANGE": "the code does not permit this method at this slenderness",
    "ONE_SIDED": "here the section fails under too small a moment",
    "LEAST_IN_CUBE": "this is the cube's lowest steel ratio, and a lower one may do",
    "BUCKLED": "the column buckles under this nu alone",
    "BEYOND_SECTION": "the section cannot carry this nu",
    "NO_OMEGA": "no steel ratio in range is enough",
    "OUTSIDE_CUBE": "the point is outside the cube (`abacos info` shows its axes)",
    "AT_EDGE": "the point is too near the edge of the capacity for this cube; try --exact",
    "BARS_DO_NOT_FIT": "the bars do not fit at this d_ratio, or at the cube's next one",
    "INVALID": "an input is NaN, infinite, or negative where it cannot be",
}


@app.command()
def lookup(
    cube: Annotated[Path | None, Argument(help="Left out with --exact.")] = None,
    nu: Annotated[
        float | None, number_option(help="The relative axial force, compression positive.")
    ] = None,
    omega: Annotated[
        float | None, number_option(help="Gives mu1; with --mu1, the utilisation.")
    ] = None,
    rho_bar: Annotated[float | None, number_option(help="In place of --omega.")] = None,
    mu1: Annotated[float | None, number_option(help="Alone, gives the least omega.")] = None,
    slenderness: Number = None,
    slenderness_b: Annotated[float | None, number_option(help="Of a biaxial column.")] = None,
    moment_ratio: Annotated[float | None, number_option(help="MB/MA. Default: 1.")] = None,
    d_ratio: Number = None,
    d_ratio_b: Annotated[float | None, number_option(help="For biaxial bending.")] = None,
    angle: Annotated[float | None, number_option(help="Of a biaxial load, in degrees.")] = None,
    layout: Name = None,
    concrete: Name = None,
    steel: Name = None,
    method: Annotated[str | None, Option(help="Default: the cube's first.")] = None,
    exact: Annotated[bool, Option("--exact", help="Compute the answer, with no cube.")] = False,
    safe_side: Annotated[
        bool, Option("--safe-side", help="Lead with the safe value, not with the estimate.")
    ] = False,
    code: Annotated[str | None, Option(help="With --exact.")] = None,
    convention: Annotated[str | None, Option(help="With --exact.")] = None,
    deformation_law: Annotated[str | None, Option(help="With --exact.")] = None,
    gamma_c: Annotated[float | None, number_option(help="With --exact.")] = None,
    gamma_s: Annotated[float | None, number_option(help="With --exact.")] = None,
    es: Annotated[float | None, number_option("--es", "--Es", help="GPa, with --exact.")] = None,
    section: Annotated[str | None, Option(help="Of a catalogue, as 20x50 or d40.")] = None,
    le: Annotated[float | None, quantity_option(help="For a catalogue, in cm.")] = None,
    force: Annotated[float | None, quantity_option("--Nd", "--nd", help="Likewise, in kN.")] = None,
    moment: Annotated[
        float | None, quantity_option("--M1d", "--m1d", help="In the plane of h, in kN.m.")
    ] = None,
    moment_b: Annotated[
        float | None, quantity_option("--M1d-b", "--m1d-b", "--M1d_b", help="In the plane of b.")
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print JSON.")] = False,
) -> None:
    """Give mu1, the least omega or the utilisation; of a catalogue, the lightest cage."""
    asked_for = {key for key, value in locals().items() if value is not None and value is not False}
    from ..outputs import CoarseCubeWarning, Exact, Lookup, Status

    if column := given(section=section, le=le, Nd=force, M1d=moment, M1d_b=moment_b):
        raise Exit(print_cage(cube, column | given(concrete=concrete), asked_for, as_json))
    if nu is None:
        raise InputError("give --nu; or, for a catalogue, --section, --le and --Nd")
    names = given(layout=layout, concrete=concrete, steel=steel, method=method, d_ratio_b=d_ratio_b)
    rules = given(code=code, convention=convention, deformation_law=deformation_law)
    rules |= given(gamma_c=gamma_c, gamma_s=gamma_s, Es=es)
    if exact == (cube is not None) or (rules and not exact):
        raise InputError("give either a cube, or --exact with any of its own options")
    if cube is None:
        sources = {"exact": Exact(**names, **rules)}
    else:
        sources = {
            "estimate": Lookup(cube, **names),
            "safe": Lookup(cube, **names, safe_side=True),
        }
    leading = "exact" if cube is None else "safe" if safe_side else "estimate"
    convention = sources[leading].convention
    point = given(nu=nu, angle=angle, slenderness=slenderness, d_ratio=d_ratio)
    point |= given(slenderness_b=slenderness_b, moment_ratio=moment_ratio)
    ratio = given(omega=omega, rho_bar=rho_bar)
    if mu1 is None and not ratio:
        raise InputError("give --omega (or --rho-bar), or --mu1, or both")
    asked = "mu1" if mu1 is None else "utilisation" if ratio else "omega"
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", CoarseCubeWarning)
        answers = {
            name: getattr(source, asked)(**point, **ratio, **given(mu1=mu1))
            for name, source in sources.items()
        }
    value, status = float(answers[leading].value), Status(answers[leading].status)
    pair = {name: float(each.value) for name, each in answers.items() if name != "exact"}
    if as_json:
        known = {k: v if math.isfinite(v) else None for k, v in ({asked: value} | pair).items()}
        print(json.dumps(known | {"status": status.name.lower(), "convention": convention}))
    elif not math.isnan(value):
        _print_answer(asked, value, pair, convention)
    for message in dict.fromkeys(str(each.message) for each in caught):
        tell(f"abacos: warning: {message}; try --exact")
    if status != Status.OK:
        tell(f"abacos: {'error' if math.isnan(value) else 'warning'}: {_REMARKS[status.name]}")
    raise Exit(2 if math.isnan(value) else 0)


def _print_answer(asked: str, value: float, pair: dict[str, float], convention: str) -> None:
    digits, unit = (4, "") if asked == "utilisation" else (5, f" (over {convention})")
    print(f"{asked} = {value:.{digits}f}{unit}")
    if pair:
        unbounded = "this cube gives no bound here, so try --exact"
        safe = unbounded if math.isnan(pair["safe"]) else f"{pair['safe']:.{digits}f}"
        print(f"estimate: {pair['estimate']:.{digits}f}; on the safe side: {safe}")


@app.command()
def export(
    cube: Path,
    output: Annotated[Path, Option("--output", "-o", help="A .csv or .xlsx file.")],
    variable: Annotated[str | None, Option(help="Default: the main one, such as mu1.")] = None,
    method: Names = None,
    concrete: Names = None,
    steel: Names = None,
    layout: Names = None,
    d_ratio: Numbers = None,
    d_ratio_b: Numbers = None,
    slenderness: Numbers = None,
    slenderness_b: Numbers = None,
    moment_ratio: Numbers = None,
    angle: Numbers = None,
    omega: Numbers = None,
    rho_bar: Numbers = None,
    nu: Numbers = None,
    section: Names = None,
    le: Numbers = None,
    cage: Numbers = None,
    plane: Names = None,
    brazilian: Brazilian = False,
) -> None:
    """Write a slice of a cube as a table."""
    from .. import outputs

    only = given(method=method, concrete=concrete, steel=steel, layout=layout, d_ratio=d_ratio)
    only |= given(d_ratio_b=d_ratio_b, slenderness=slenderness, omega=omega, rho_bar=rho_bar, nu=nu)
    only |= given(slenderness_b=slenderness_b, moment_ratio=moment_ratio, angle=angle)
    only |= given(section=section, le=le, cage=cage, plane=plane)
    print(outputs.export(cube, output, variable=variable, only=only, brazilian=brazilian))
