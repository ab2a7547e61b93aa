"""Numbers typed on the command line, with a decimal point or a decimal comma."""

from typing import Any

from typer import BadParameter, Option


def number(typed: str | float) -> float:
    """A mark is always the decimal one, so `1,400` is 1.4."""
    try:
        return float(str(typed).replace(",", ".").replace("−", "-"))
    except ValueError:
        raise BadParameter(
            f"{typed!r} is not a number; write it as 0.5 or 0,5, with no thousands mark"
        ) from None


def quantity(typed: str | float) -> float:
    """Of a load or a length, where `1.500` may well mean 1500 and is refused, as by `design`."""
    from ..design.schedules.numerals import readings

    if len(found := sorted(set(readings(str(typed)).values()))) > 1:
        raise BadParameter(
            f"{typed!r} may be {found[0]:g} or {found[1]:g}; write it as one of those"
        )
    return number(typed)


def quantity_option(*names: str, help: str | None = None) -> Any:
    return Option(*names, help=help, parser=quantity, metavar="NUMBER")


def number_option(*names: str, help: str | None = None) -> Any:
    """In place of Typer's `Option`, for a float or a list of them."""
    return Option(*names, help=help, parser=number, metavar="NUMBER")
