"""Integers, permutations and tables, from lists, numpy and Sage, and back.

The compiled part takes and gives a table row by row, with two bytes to an entry.
"""

from __future__ import annotations

import importlib
import math
import operator
import struct
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any

from ._errors import InputError


def integer(value: Any, what: str) -> int:
    try:
        return operator.index(value)
    except (TypeError, ValueError):
        raise TypeError(f"{what} must be an integer, not {value!r}") from None


def natural(value: Any, what: str, below: int | None = None) -> int:
    number = integer(value, what)
    if number < 0 or below is not None and number >= below:
        allowed = "at least 0" if below is None else f"from 0 to {below - 1}"
        raise InputError(f"{what} must be {allowed}, not {number}")
    return number


def listed(value: Any, what: str) -> list[Any]:
    """The rows of a table, or the entries of a row."""
    if hasattr(value, "to_numpy"):  # A data frame would give the names of its columns.
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        value = value.tolist()
    # Sage's vectors have no __iter__.
    is_sequence = hasattr(value, "__iter__") or hasattr(value, "__len__")
    if isinstance(value, str | bytes | Mapping | AbstractSet) or not is_sequence:
        raise TypeError(f"{what} must be a list, not {type(value).__name__}")
    return list(value)


def images(row: Any, what: str, degree: int) -> list[Any]:
    """A permutation as its images from 0. One of Sage's fixes the points that it does not have."""
    if not (hasattr(row, "cycle_tuples") and hasattr(row, "dict")):
        return listed(row, what)
    moved = {integer(x, f"a point of {what}"): y for x, y in row.dict().items()}
    first = 0 if 0 in moved else 1
    points = range(first, max(degree + first, max(moved, default=0) + 1))
    return [integer(moved.get(x, x), f"a point of {what}") - first for x in points]


def packed(table: Iterable[Any], name: str) -> bytes:
    rows = listed(table, name)
    size = len(rows)
    return b"".join(_packed_row(row, f"row {x} of {name}", size) for x, row in enumerate(rows))


def _packed_row(row: Any, what: str, size: int) -> bytes:
    entries = images(row, what, size)
    if len(entries) != size:
        raise InputError(f"{what} has {len(entries)} entries, but there are {size} rows")
    try:
        numbers = list(map(operator.index, entries))
    except (TypeError, ValueError):
        numbers = [integer(entry, f"each entry in {what}") for entry in entries]
    if min(numbers) < 0 or max(numbers) >= size:
        wrong = next(number for number in numbers if not 0 <= number < size)
        raise InputError(f"{what} has the entry {wrong}, but points count from 0 to {size - 1}")
    if size > 1 << 16:
        raise InputError(f"a table of {size} rows is too large")
    return struct.pack(f"<{size}H", *numbers)


def _numpy() -> Any:
    try:
        return importlib.import_module("numpy")
    except ImportError:
        return None


def unpacked(table: bytes) -> Any:
    """A new numpy array, or a list of lists where numpy is not installed."""
    size = math.isqrt(len(table) // 2)
    if numpy := _numpy():
        return numpy.frombuffer(table, "<u2").astype("int64").reshape(size, size)
    return [list(row) for row in struct.iter_unpack(f"<{size}H", table)]


def as_array(rows: list[list[int]]) -> Any:
    return _numpy().array(rows, "int64") if _numpy() else rows


def entry(table: bytes, row: int, column: int) -> int:
    place = 2 * (row * math.isqrt(len(table) // 2) + column)
    return int.from_bytes(table[place : place + 2], "little")
