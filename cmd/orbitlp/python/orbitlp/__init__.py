"""Exact linear and integer programming through the orbitlp command.

`solve` takes a model file, `linprog` takes SciPy's arguments, and
`PulpSolver` solves a PuLP problem. Every number that comes back is a
Fraction, and every answer has passed the command's exact checker.
"""

from typing import TYPE_CHECKING, Any

from ._answer import Answer
from ._command import CommandNotFound, Error, ModelError, solve
from ._linprog import LinprogResult, Sensitivity, linprog

__all__ = [
    "Answer", "CommandNotFound", "Error", "LinprogResult", "ModelError",
    "Sensitivity", "linprog", "solve",
]

if TYPE_CHECKING:
    from ._pulp import PulpSolver as PulpSolver  # noqa: F401
else:
    def __getattr__(name: str) -> Any:
        # PuLP is imported only for those who use it.
        if name == "PulpSolver":
            from . import _pulp
            return _pulp.PulpSolver
        raise AttributeError(f"module 'orbitlp' has no attribute {name!r}")
