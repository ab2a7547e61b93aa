"""A shorter way through Numba for functions that only other kernels call.

Numba optimises and assembles each function, and then again inside each caller. These are only
linked, which halves the wait on a new machine. The methods overridden here are private to Numba, so
a version that CI has not tried takes the usual way.
"""

from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

_LAST_TRIED = (0, 68)
_NEEDLESS = {"InlineClosureLikes", "InlineOverloads", "NopythonRewrites"}
"""Kernels have no closures and no expressions of arrays, and LLVM does their inlining."""


class _LinkedOnly(JITCodeLibrary):
    @property
    def codegen(self) -> Any:
        """With no machine code, there is nowhere to put the address of Python's environment."""
        return SimpleNamespace(set_env=lambda name, environment: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


class _LinkingCompiler(Compiler):
    def define_pipelines(self) -> Any:
        state: Any = self.state
        state.library = _LinkedOnly(state.targetctx.codegen(), state.func_id.func_qualname)
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [each for each in pipeline.passes if each[0].__name__ not in _NEEDLESS]
        pipeline.finalize()
        return [pipeline]


INNER_COMPILER = _LinkingCompiler if numba.version_info.short <= _LAST_TRIED else Compiler
