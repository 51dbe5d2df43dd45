"""SciPy's linprog, in exact arithmetic."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Dict, List, Mapping, Optional

from . import _arrays
from ._answer import Answer
from ._command import FileName
from ._model import Column, Model, Point, Row, solve_text

_OUTCOMES = {
    "optimal": (0, "The solution is optimal, and its proof was verified."),
    "stopped": (1, "Stopped by the time limit or a signal before a proof."),
    "infeasible": (2, "The problem is infeasible; the proof was verified."),
    "unbounded": (3, "The problem is unbounded; the proof was verified."),
}


@dataclass
class Sensitivity:
    """For some constraints: how far the point is from each (None for a
    missing bound), and how fast the optimum changes with its side."""

    residual: Optional[List[Optional[Fraction]]] = None
    marginals: Optional[List[Fraction]] = None


@dataclass
class LinprogResult:
    """The fields of SciPy's result, in Fractions, and the proof.

    `status` is 0 for optimal, 1 for stopped, 2 for infeasible and 3 for
    unbounded. An integer problem has no marginals.
    """

    status: int
    success: bool
    message: str
    #: The command's answer. Its columns are x0, x1, ... and its rows are r0,
    #: r1, ..., those of A_ub first.
    answer: Answer = field(repr=False)
    #: The problem in LP format, as the certificate speaks of it.
    model: str = field(repr=False)
    fun: Optional[Fraction] = None
    x: Optional[List[Fraction]] = None
    slack: Optional[List[Fraction]] = None
    con: Optional[List[Fraction]] = None
    ineqlin: Sensitivity = field(default_factory=Sensitivity)
    eqlin: Sensitivity = field(default_factory=Sensitivity)
    lower: Sensitivity = field(default_factory=Sensitivity)
    upper: Sensitivity = field(default_factory=Sensitivity)

    @property
    def certificate(self) -> Optional[Dict[str, Any]]:
        """The proof, which `orbitlp verify` checks against `model`."""
        return self.answer.certificate

    def __getitem__(self, name: str) -> Any:
        """Read a field by its name, as SciPy's result allows."""
        if name not in vars(self):
            raise KeyError(name)
        return vars(self)[name]


def linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    integrality: Any = None,
    *,
    method: Optional[str] = None,
    options: Optional[Mapping[str, Any]] = None,
    time_limit: Optional[float] = None,
    command: Optional[FileName] = None,
) -> LinprogResult:
    """Minimise c @ x with A_ub @ x <= b_ub, A_eq @ x == b_eq and the bounds.

    The arguments are those of scipy.optimize.linprog, as lists, NumPy arrays
    or sparse matrices. An int, a Fraction, a Decimal or a string such as
    "10/3" is taken exactly, and a float as the decimal that it prints as.
    Bad arguments raise ValueError.

    `method` is ignored, and so is each of the `options` but "time_limit".
    `command` is the path of orbitlp, if it is not on the PATH.
    """
    costs = _arrays.vector(c, "c")
    n = len(costs)
    if n == 0:
        raise ValueError("c must have at least one entry")
    model = Model([
        Column(cost, lower, upper, integer)
        for cost, (lower, upper), integer in zip(
            costs, _arrays.intervals(bounds, n),
            _arrays.integer_marks(integrality, n))
    ])
    inequalities = _rows(A_ub, "<=", b_ub, n, "ub")
    model.rows = inequalities + _rows(A_eq, "=", b_eq, n, "eq")
    if time_limit is None and options is not None:
        time_limit = options.get("time_limit")

    text = model.text()
    answer = solve_text(text, time_limit, command)
    status, message = _OUTCOMES[answer.status]
    result = LinprogResult(status, status == 0, message, answer, text)
    if point := model.point(answer):
        _fill(result, model, point, len(inequalities))
    return result


def _rows(A: Any, relation: str, b: Any, n: int, suffix: str) -> List[Row]:
    lefts = _arrays.matrix(A, n, "A_" + suffix)
    sides = _arrays.vector(b, "b_" + suffix)
    if len(lefts) != len(sides):
        raise ValueError(
            f"A_{suffix} has {len(lefts)} rows, "
            f"but b_{suffix} has {len(sides)} entries")
    return [Row(terms, relation, side) for terms, side in zip(lefts, sides)]


def _fill(result: LinprogResult, model: Model, point: Point, m: int) -> None:
    """Enter a point of the model, whose first m rows are inequalities."""
    result.fun, result.x = point.objective, point.x
    result.slack, result.con = point.slacks[:m], point.slacks[m:]
    result.ineqlin.residual = list(result.slack)
    result.eqlin.residual = list(result.con)
    pairs = list(zip(model.columns, point.x))
    result.lower.residual = [
        None if c.lower is None else x - c.lower for c, x in pairs]
    result.upper.residual = [
        None if c.upper is None else c.upper - x for c, x in pairs]
    if point.duals is not None and point.reduced_costs is not None:
        zero = Fraction(0)
        result.ineqlin.marginals = point.duals[:m]
        result.eqlin.marginals = point.duals[m:]
        result.lower.marginals = [max(d, zero) for d in point.reduced_costs]
        result.upper.marginals = [min(d, zero) for d in point.reduced_costs]
