"""A text of the site, which is [English, Portuguese]."""

from collections.abc import Callable

from ...base.phrases import Language, Phrase
from ...design.rules.creep import all_assumed
from ..typeset.markup import plain

LANGUAGES = (Language("en"), Language("pt"))
CREEP_ASSUMED = Phrase("Assumed: {text}.", "Suposto: {text}.").filled(text=all_assumed())


def both(text: Phrase | Callable[[Language], str]) -> list[str]:
    """A function's text may have the markup of a page."""
    return [plain(text(say)) if callable(text) else say(text) for say in LANGUAGES]
