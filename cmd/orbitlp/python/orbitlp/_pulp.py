"""A solver for PuLP."""

import math
from fractions import Fraction
from typing import Any, Dict, List, Optional

import pulp

from ._answer import Answer
from ._command import FileName, ModelError, find
from ._model import Column, Model, Row, solve_text
from ._numbers import bound, exact

_RELATIONS = {
    pulp.LpConstraintLE: "<=",
    pulp.LpConstraintEQ: "=",
    pulp.LpConstraintGE: ">=",
}
_STATUSES = {
    "optimal": pulp.LpStatusOptimal,
    "infeasible": pulp.LpStatusInfeasible,
    "unbounded": pulp.LpStatusUnbounded,
    "stopped": pulp.LpStatusNotSolved,
}


class PulpSolver(pulp.LpSolver):  # type: ignore[misc]
    """Solves a PuLP problem exactly: problem.solve(orbitlp.PulpSolver()).

    Beside each of PuLP's floats it leaves a Fraction, or None where there is
    no value: `exact_value` and `exact_dj` on a variable, `exact_slack` and
    `exact_pi` on a constraint, and `exact_objective` on the problem.

    With mip=False it solves the linear relaxation. It never prints, whatever
    `msg` is. `command` is the path of orbitlp, if it is not on the PATH.
    """

    name = "orbitlp"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = False,
        timeLimit: Optional[float] = None,
        command: Optional[FileName] = None,
    ) -> None:
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit)
        self.command = command
        #: The last answer, with its certificate, and the model in LP format
        #: that it speaks of. Variables are x0, x1, ... and constraints r0,
        #: r1, ..., in the problem's order.
        self.answer: Optional[Answer] = None
        self.model: Optional[str] = None

    def copy(self) -> "PulpSolver":
        return PulpSolver(self.mip, self.msg, self.timeLimit, self.command)

    def available(self) -> bool:
        return find(self.command) is not None

    def actualSolve(self, lp: Any) -> int:
        variables = lp.variables()
        model = _read(lp, variables, self.mip)
        self.answer, self.model = None, model.text()
        self.answer = solve_text(self.model, self.timeLimit, self.command)

        point = model.point(self.answer)
        x, slacks, duals, reduced_costs = (
            (point.x, point.slacks, point.duals, point.reduced_costs)
            if point else (None, None, None, None))
        constraints = list(lp.constraints.values())
        _assign(variables, "varValue", "exact_value", x)
        _assign(variables, "dj", "exact_dj", reduced_costs)
        _assign(constraints, "slack", "exact_slack", slacks)
        _assign(constraints, "pi", "exact_pi", duals)
        lp.exact_objective = point.objective if point else None

        status: int = _STATUSES[self.answer.status]
        unproved = point is not None and self.answer.status == "stopped"
        lp.assignStatus(
            status, pulp.LpSolutionIntegerFeasible if unproved else None)
        return status

    def actualResolve(self, lp: Any) -> int:
        return self.actualSolve(lp)


def _read(problem: Any, variables: List[Any], mip: bool) -> Model:
    if problem.sos1 or problem.sos2:
        raise ModelError("orbitlp does not solve special ordered sets")
    position = {id(v): j for j, v in enumerate(variables)}

    def terms(expression: Any, name: str) -> Dict[int, Fraction]:
        return {
            position[id(v)]: exact(a, f"the coefficient of {v} in {name}")
            for v, a in expression.items()
        }

    objective = pulp.LpAffineExpression(problem.objective)
    costs = terms(objective, "the objective")
    columns = [
        Column(costs.get(j, Fraction(0)),
               bound(v.lowBound, -1, f"the lower bound of {v}"),
               bound(v.upBound, 1, f"the upper bound of {v}"),
               mip and v.cat == pulp.LpInteger)
        for j, v in enumerate(variables)
    ]
    rows = [
        Row(terms(c, name), _RELATIONS[c.sense],
            -exact(c.constant, f"the constant of {name}"))
        for name, c in problem.constraints.items()
    ]
    return Model(columns, rows, problem.sense == pulp.LpMaximize,
                 exact(objective.constant, "the constant of the objective"))


def _assign(
    items: List[Any], name: str, exact_name: str,
    values: Optional[List[Fraction]],
) -> None:
    for k, item in enumerate(items):
        setattr(item, name, None if values is None else _float(values[k]))
        setattr(item, exact_name, None if values is None else values[k])


def _float(x: Fraction) -> float:
    try:
        return float(x)
    except OverflowError:
        return math.inf if x > 0 else -math.inf
