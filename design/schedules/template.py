"""A schedule to fill in, as an XLSX with units, drop-down lists and an example."""

from pathlib import Path

from ...base.errors import choose, refusal
from ...base.files import PathLike, replacing, writable
from ...base.phrases import Phrase, in_language
from ...base.tables import save_workbook
from ...mechanics.columns.methods import METHODS
from ...sections.catalogue import CATALOGUE
from ...sections.materials import CODES, DEFAULT_CODE
from ..fields import FIELDS
from ..rules.cover import EXPOSURES

_ROWS = 2000
"""That get the drop-down lists."""


_LEFT_OUT = (
    "d_prime_b",
    "Msg_b",
    "As_provided",
    "deformation_law",
    "planes",
    "Es",
    "position",
    "le_fire",
)
_SUPPORTS = (Phrase("pinned", "biapoiado"), Phrase("cantilever", "balanço"))
_EXAMPLES = {
    "name": ("P1", "P1", "P2"),
    "combination": ("C1", "C2"),
    "b": (20, 20, 40),
    "h": (50, 50, 40),
    "exposure": ("II", "II", "II"),
    "fck": (30, 30, 30),
    "Nd": (1400, 900, 1260),
    "le": (280, 280, 600),
    "support": (None, None, _SUPPORTS[1]),
    "Ma": (40, 110, 150),
    "Mb": (-30, -70, 0),
    "le_b": (280, 280, 600),
    "Ma_b": (12, 8),
    "Mb_b": (-10, -6),
}
_CHOICES = {
    "exposure": list(EXPOSURES),
    "support": _SUPPORTS,
    "support_b": _SUPPORTS,
    "layout": [family.example for family in CATALOGUE],
    "steel": [steel.name for steel in CODES[DEFAULT_CODE].steels],
    "method": [name for name, method in METHODS.items() if method.clause],
    "code": [name for name, code in CODES.items() if code.has_column_rules],
}


def write_template(output: PathLike, *, language: str = "pt") -> Path:
    """Write a schedule to fill in, in cm, MPa, kN and kN·m.

    Args:
        output: An `.xlsx` file that does not exist yet, so that no filled schedule is lost.
        language: Of the headings and hints: `pt` or `en`.

    Returns:
        The file's path.

    >>> [design.ok for design in abacos.design_schedule(abacos.write_template("columns.xlsx"))]
    [True, True, True]
    """
    from openpyxl import Workbook
    from openpyxl.styles import Font, PatternFill
    from openpyxl.worksheet.datavalidation import DataValidation

    language = choose("language", language, ("pt", "en"))
    if Path(output).suffix.lower() != ".xlsx":
        raise refusal(
            "{output}: the template's name must end in .xlsx",
            "{output}: o nome do modelo deve terminar em .xlsx",
            output=output,
        )
    if Path(output).exists():
        raise refusal(
            "{output}: the file exists, and a template never replaces one; name another",
            "{output}: o arquivo existe, e o modelo nunca substitui um; informe outro nome",
            output=output,
        )
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Pilares" if language == "pt" else "Columns", "B2"
    shown = (f for f in FIELDS if f.name not in _LEFT_OUT and not f.name.startswith("gamma"))
    for place, field in enumerate(shown, 1):
        unit, choices = f" ({field.unit})" * bool(field.unit), _CHOICES.get(field.name, ())
        title = (field.synonyms[0] if language == "pt" and field.synonyms else field.name) + unit
        cell = sheet.cell(1, place, title)
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDDDDD")
        for line, value in enumerate(_EXAMPLES.get(field.name, ()), 2):
            sheet.cell(
                line, place, in_language(value, language) if isinstance(value, str) else value
            )
        letter = cell.column_letter  # pyright: ignore[reportAttributeAccessIssue]
        sheet.column_dimensions[letter].width = max(len(title), 8 + 6 * bool(choices)) + 3
        rule = DataValidation(
            prompt=in_language(field.meaning, language), showInputMessage=True, allow_blank=True
        )
        if choices:
            rule.type = "list"
            rule.formula1 = '"' + ",".join(in_language(each, language) for each in choices) + '"'
        rule.add(f"{letter}2:{letter}{_ROWS}")
        sheet.add_data_validation(rule)
    target = writable(output)
    with replacing(target) as draft:
        save_workbook(book, draft)
    return target
