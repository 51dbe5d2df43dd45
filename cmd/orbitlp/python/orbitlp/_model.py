"""A model in memory, and its text in LP format."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Dict, Iterable, Iterator, List, Optional, Tuple

from ._answer import Answer
from ._command import FileName, run
from ._numbers import spell


@dataclass
class Column:
    cost: Fraction
    lower: Optional[Fraction]
    upper: Optional[Fraction]
    integer: bool


@dataclass
class Row:
    terms: Dict[int, Fraction]  # by column
    relation: str  # "<=", ">=" or "="
    side: Fraction


@dataclass
class Point:
    """A point of a model, with all that follows from it."""

    x: List[Fraction]
    objective: Fraction
    slacks: List[Fraction]  # by row: its side less its value
    duals: Optional[List[Fraction]] = None  # by row
    reduced_costs: Optional[List[Fraction]] = None


@dataclass
class Model:
    """Columns are written x0, x1, ... and rows r0, r1, ..., so that no name
    of the user's can be misread."""

    columns: List[Column]
    rows: List[Row] = field(default_factory=list)
    maximize: bool = False
    constant: Fraction = Fraction(0)

    def text(self) -> str:
        return "\n".join(self._lines()) + "\n"

    def _lines(self) -> Iterator[str]:
        yield "Maximize" if self.maximize else "Minimize"
        costs = _sum(enumerate(c.cost for c in self.columns))
        constant = " " + _signed(self.constant) if self.constant else ""
        yield f" obj: {costs}{constant}"
        yield "Subject To"
        for i, row in enumerate(self.rows):
            terms = _sum(row.terms.items()) or "0 x0"
            yield f" r{i}: {terms} {row.relation} {spell(row.side)}"
        yield "Bounds"
        for j, c in enumerate(self.columns):
            lower = "-inf" if c.lower is None else spell(c.lower)
            upper = "+inf" if c.upper is None else spell(c.upper)
            yield f" {lower} <= x{j} <= {upper}"
        if any(c.integer for c in self.columns):
            yield "General"
            yield from (
                f" x{j}" for j, c in enumerate(self.columns) if c.integer)
        yield "End"

    def point(self, answer: Answer) -> Optional[Point]:
        """Return the optimum, or the best point of a stopped search."""
        if answer.primal is None or answer.status == "unbounded":
            return None
        x = [answer.primal[f"x{j}"] for j in range(len(self.columns))]
        costs = [c.cost for c in self.columns]
        point = Point(
            x, self.constant + _dot(enumerate(costs), x),
            [row.side - _dot(row.terms.items(), x) for row in self.rows])
        if answer.dual is not None:
            point.duals = [answer.dual[f"r{i}"] for i in range(len(self.rows))]
            point.reduced_costs = costs
            for y, row in zip(point.duals, self.rows):
                for j, a in row.terms.items() if y else ():
                    point.reduced_costs[j] -= y * a
        return point


def solve_text(
    text: str, time_limit: Optional[float], command: Optional[FileName],
) -> Answer:
    """Solve the text of a Model."""
    return run(["-", "--format", "lp"], text, time_limit, command)[0]


def _signed(x: Fraction) -> str:
    return f"{'-' if x < 0 else '+'} {spell(abs(x))}"


def _sum(terms: Iterable[Tuple[int, Fraction]]) -> str:
    return " ".join(f"{_signed(a)} x{j}" for j, a in terms)


def _dot(terms: Iterable[Tuple[int, Fraction]], x: List[Fraction]) -> Fraction:
    return sum((a * x[j] for j, a in terms if x[j]), Fraction(0))
