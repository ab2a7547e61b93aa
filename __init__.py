"""Design charts for reinforced concrete. Each public name is loaded when it is first used."""

from typing import Any

import lazy_loader

_find, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        from importlib.metadata import version

        return version("abacos")
    return _find(name)
