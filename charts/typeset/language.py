"""The two languages of a book, and the markup of its text.

`f_cd` sets "cd" as a subscript. Text from the user goes through `literal`, and has no markup.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

_SUBSCRIPT = re.compile(r"_([^\W_]+(?:,[^\W\d_]+)*)")
BAR = "\u0304"
"""The combining macron of ρ̄, which is a piece of its own."""
_UNDERSCORE = "\x1f"


@dataclass(frozen=True)
class Language:
    """Call it with the Portuguese and the English of a phrase."""

    code: str

    def __call__(self, portuguese: str, english: str) -> str:
        return portuguese if self.code == "pt" else english

    def number(self, value: float, decimals: int | None = None) -> str:
        """With the language's decimal mark; by default with as many decimals as it needs."""
        text = (
            f"{value + 0.0:.6g}"
            if decimals is None
            else f"{round(value, decimals) + 0.0:.{decimals}f}"
        )
        return text.replace("-", "−").replace(".", self(",", "."))

    def padded(self, value: float, decimals: int) -> str:
        """With at least this many decimals."""
        return self.number(value, decimals if round(value, decimals) == value else None)

    def join(self, items: list[str]) -> str:
        """A list that stays clear beside decimal commas."""
        return self("; ", ", ").join(items)


def literal(text: str) -> str:
    """The user's text, to be shown as typed."""
    text = unicodedata.normalize("NFC", text)
    return "".join(c if c.isprintable() else " " for c in text).replace("_", _UNDERSCORE)


@lru_cache(maxsize=4096)
def runs(text: str) -> list[tuple[str, bool]]:
    """The pieces of a text, each with whether it is a subscript."""
    pieces = _SUBSCRIPT.split(text)
    return [
        (part.replace(_UNDERSCORE, "_"), bool(i % 2))
        for i, piece in enumerate(pieces)
        for part in re.split(f"({BAR})", piece)
        if part
    ]


def plain(text: str) -> str:
    """The text without markup, for bookmarks and messages."""
    return "".join(piece for piece, _ in runs(text))
