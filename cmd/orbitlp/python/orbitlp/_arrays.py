"""Reading lists, NumPy arrays and SciPy's sparse matrices.

Neither library is imported: their objects are told by their methods.
"""

from fractions import Fraction
from typing import Any, Dict, List, Optional, Tuple

from ._numbers import bound, exact

Interval = Tuple[Optional[Fraction], Optional[Fraction]]


def _unpack(value: Any) -> Any:
    """Return the items of a sequence as a list, and a number as it is."""
    if hasattr(value, "toarray"):
        value = value.toarray()
    if hasattr(value, "__array__"):
        array = value.__array__()
        if array.dtype.kind != "f" or array.dtype.itemsize == 8:
            return array.tolist()
        # A float32 that became Python's float would print other digits.
        return list(array) if array.ndim else array[()]
    if isinstance(value, (str, bytes, dict)) or not hasattr(value, "__len__"):
        return value
    return list(value)


def _flat(value: Any, name: str) -> List[Any]:
    """Return the entries of a number, a vector, or one row or column."""
    items = _unpack(value)
    if not isinstance(items, list):
        return [items]
    if not items or not isinstance(_unpack(items[0]), list):
        return items
    lines = [_flat(item, name) for item in items]
    if len(lines) > 1 and any(len(line) != 1 for line in lines):
        raise ValueError(f"{name} must be a vector, not a matrix")
    return [entry for line in lines for entry in line]


def vector(value: Any, name: str) -> List[Fraction]:
    entries = [] if value is None else _flat(value, name)
    return [exact(x, f"{name}[{k}]") for k, x in enumerate(entries)]


def matrix(value: Any, columns: int, name: str) -> List[Dict[int, Fraction]]:
    """Return the nonzeros of each row, by column."""
    if hasattr(value, "tocoo"):
        return _sparse(value.tocoo(), columns, name)
    lines = [] if value is None else _unpack(value)
    if not isinstance(lines, list):
        raise ValueError(f"{name} must be a matrix, not {value!r:.80}")
    rows = []
    for i, line in enumerate(map(_unpack, lines)):
        if not isinstance(line, list) or len(line) != columns:
            raise ValueError(
                f"{name}[{i}] must be a row with as many entries as c, "
                f"which has {columns}")
        rows.append({
            j: exact(a, f"{name}[{i}][{j}]") for j, a in enumerate(line)
            if not (isinstance(a, (int, float)) and a == 0)
        })
    return rows


def _sparse(coo: Any, columns: int, name: str) -> List[Dict[int, Fraction]]:
    if len(coo.shape) != 2 or coo.shape[1] != columns:
        raise ValueError(
            f"{name} has the shape {coo.shape}, but c has {columns} entries")
    rows: List[Dict[int, Fraction]] = [{} for _ in range(coo.shape[0])]
    for i, j, a in zip(coo.row.tolist(), coo.col.tolist(), _unpack(coo.data)):
        entry = exact(a, f"{name}[{i}, {j}]")
        rows[i][j] = rows[i][j] + entry if j in rows[i] else entry
    return rows


def _broadcast(items: List[Any], columns: int, name: str) -> List[Any]:
    if len(items) not in (1, columns):
        raise ValueError(
            f"{name} has {len(items)} entries, but c has {columns}")
    return items * columns if len(items) == 1 else items


def intervals(bounds: Any, columns: int) -> List[Interval]:
    """Read one (lower, upper) pair, one for each column, or SciPy's Bounds."""
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = list(zip(*(
            _broadcast(_flat(side, "bounds"), columns, "bounds")
            for side in (bounds.lb, bounds.ub))))
    pairs = _unpack(bounds)
    if pairs is None or pairs in ([], [[]]):
        pairs = [0, None]
    if not isinstance(pairs, list) or not isinstance(_unpack(pairs[0]), list):
        pairs = [pairs]
    read = []
    for j, pair in enumerate(map(_unpack, pairs)):
        if not isinstance(pair, list) or len(pair) != 2:
            raise ValueError(
                f"bounds must hold (lower, upper) pairs, not {pair!r:.80}")
        read.append((bound(pair[0], -1, f"the lower bound in bounds[{j}]"),
                     bound(pair[1], 1, f"the upper bound in bounds[{j}]")))
    return _broadcast(read, columns, "bounds")


def integer_marks(integrality: Any, columns: int) -> List[bool]:
    kinds = vector(integrality, "integrality") or [Fraction(0)]
    if any(kind not in (0, 1) for kind in kinds):
        raise ValueError(
            "integrality must hold 0 (continuous) or 1 (integer); "
            "semi-continuous columns are not supported")
    return _broadcast([kind == 1 for kind in kinds], columns, "integrality")
