"""Exact numbers to and from text.

Integers pass through Decimal, because Python refuses to convert one of more
than 4300 digits directly, and exact answers can be longer.
"""

from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Optional

# 1e999999999 would take gigabytes to write out.
MAX_EXPONENT = 1_000_000


def exact(value: object, where: str) -> Fraction:
    """Return the finite number that value is, or prints as."""
    if isinstance(value, (int, Fraction)):
        return Fraction(value)
    try:
        return parse(str(value))
    except ValueError as error:
        raise ValueError(f"{where} is {value!r:.80}, {error}") from None


def bound(value: object, sign: int, where: str) -> Optional[Fraction]:
    """Return a lower (sign -1) or an upper bound, or None for no bound.

    As in SciPy, that is written None, NaN, or the infinity of this sign.
    """
    if not isinstance(value, (int, Fraction)):
        word = str(value).strip().lower().lstrip("+")
        infinity = "-inf" if sign < 0 else "inf"
        if value is None or word in ("nan", infinity, infinity + "inity"):
            return None
    return exact(value, where)


def parse(text: str) -> Fraction:
    """Read a decimal, or a quotient of two such as 10/3."""
    numerator, slash, denominator = text.partition("/")
    divisor = _decimal(denominator) if slash else Fraction(1)
    if divisor == 0:
        raise ValueError("which divides by zero")
    return _decimal(numerator) / divisor


def _decimal(text: str) -> Fraction:
    try:
        number = Decimal(text)
    except InvalidOperation:
        raise ValueError("which is not a number") from None
    if not number.is_finite():
        raise ValueError("which is not a finite number")
    if abs(int(number.as_tuple().exponent)) > MAX_EXPONENT:
        raise ValueError(f"whose exponent is beyond {MAX_EXPONENT}")
    return Fraction(number)


def spell(x: Fraction) -> str:
    """Write x as p or p/q."""
    if x.denominator == 1:
        return f"{Decimal(x.numerator):f}"
    return f"{Decimal(x.numerator):f}/{Decimal(x.denominator):f}"
