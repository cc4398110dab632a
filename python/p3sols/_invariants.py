"""The library's list of invariants, and an attribute for each."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from . import _native


class Invariant(NamedTuple):
    """What an invariant is called and means."""

    key: str
    name: str
    definition: str
    value_type: str
    """One of number, truth, text, numbers, lists, record and permutations."""
    can_be_none: bool


def invariants() -> list[Invariant]:
    """Every invariant of a solution."""
    return [Invariant(*described) for described in _native.invariants()]


def brace_invariants() -> list[Invariant]:
    """Every invariant of a brace."""
    return [Invariant(*described) for described in _native.brace_invariants()]


def add_attributes(owner: type, listed: Iterable[Invariant]) -> None:
    """Gives a class that has the method `invariant` a property for each of these."""

    def attribute(key: str, definition: str) -> property:
        def value(self: Any) -> Any:
            return self.invariant(key)

        return property(value, doc=definition)

    for invariant in listed:
        setattr(owner, invariant.key, attribute(invariant.key, invariant.definition))
