"""Writes p3sols/_attributes.pyi from the installed module's list of invariants."""

from pathlib import Path

import p3sols

STUB = Path(__file__).parent / "p3sols" / "_attributes.pyi"
HEAD = """\
# Written by python/write_stubs.py.
from typing import Any

from ._values import NotComputed
"""
TYPES = {
    "number": "int",
    "truth": "bool",
    "text": "str",
    "numbers": "list[int]",
    "lists": "list[list[int]]",
    "record": "dict[str, Any]",
    "permutations": "list[list[int]]",
}


def stub_of_class(name: str, invariants: list[p3sols.Invariant]) -> str:
    text = f"\nclass {name}:\n"
    for invariant in invariants:
        kinds = [TYPES.get(invariant.value_type, "Any"), "NotComputed"]
        kinds += ["None"] if invariant.can_be_none else []
        text += f"    @property\n    def {invariant.key}(self) -> {' | '.join(kinds)}: ...\n"
    return text


def stub() -> str:
    of_solutions = [invariant for invariant in p3sols.invariants() if invariant.key != "brace"]
    of_braces = stub_of_class("BraceAttributes", p3sols.brace_invariants())
    return HEAD + stub_of_class("SolutionAttributes", of_solutions) + of_braces


if __name__ == "__main__":
    STUB.write_text(stub(), encoding="utf-8")
