"""What the command found, read from its certificate."""

import json
import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Dict, Iterator, Literal, Optional, Set, Tuple

from ._numbers import parse

Status = Literal["optimal", "infeasible", "unbounded", "stopped"]


class Vector(Dict[str, Fraction]):
    """The nonzero entries by name. Any other name reads as zero."""

    def __missing__(self, name: str) -> Fraction:
        return Fraction(0)


@dataclass(frozen=True)
class Answer:
    """A verified answer, unless the status is "stopped".

    What the status does not use is None. So are `dual` and `farkas` for a
    model with integer columns, whose proof is a tree. A stopped integer
    search has its best point in `primal` and `objective`, if it found one.
    """

    status: Status
    objective: Optional[Fraction] = None
    primal: Optional[Vector] = None
    dual: Optional[Vector] = None
    farkas: Optional[Vector] = None
    ray: Optional[Vector] = None
    #: The certificate as `orbitlp verify` reads it.
    certificate_text: Optional[str] = field(default=None, repr=False)

    @cached_property
    def certificate(self) -> Optional[Dict[str, Any]]:
        """The certificate's JSON, parsed when it is first asked for."""
        text = self.certificate_text
        return None if text is None else dict(json.loads(text))


# What is wanted of a certificate of version 2, which may go on with a proof
# tree that is too large to parse for nothing.
_WANTED: Dict[str, Set[str]] = {
    "optimal": {"objective", "primal"},
    "infeasible": set(),
    "unbounded": {"primal", "ray"},
}


def from_certificate(text: str) -> Answer:
    """Read what `orbitlp solve --json` printed."""
    found: Dict[str, Any] = {}
    for key, value in _members(text):
        found[key] = value
        if (found.get("version", 1) > 1 and "status" in found
                and _WANTED[found["status"]] <= found.keys()):
            break
    vectors = {
        key: Vector({name: parse(x) for name, x in found[key].items()})
        for key in ("primal", "dual", "farkas", "ray") if key in found
    }
    objective = parse(found["objective"]) if "objective" in found else None
    return Answer(found["status"], objective, certificate_text=text, **vectors)


def _members(text: str) -> Iterator[Tuple[str, Any]]:
    """Yield the members of a JSON object, parsing each only when due."""
    decoder, at = json.JSONDecoder(), 0
    before_key = re.compile(r'\s*[{,]\s*("(?:[^"\\]|\\.)*")\s*:\s*')
    while key := before_key.match(text, at):
        value, at = decoder.raw_decode(text, key.end())
        yield json.loads(key[1]), value


def from_solution(text: str) -> Answer:
    """Read the `name value` lines that a stopped search wrote."""
    point, objective = Vector(), None
    for line in text.split("\n"):
        words = line.strip().rsplit(None, 1)
        if line.startswith("# Objective value = "):
            objective = parse(words[1])
        elif len(words) == 2 and not line.startswith("# "):
            if value := parse(words[1]):
                point[words[0]] = value
    return Answer("stopped", objective, point)
