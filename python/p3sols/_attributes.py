"""Base classes with the invariants as attributes. python/write_stubs.py writes their stub."""

from ._invariants import add_attributes, brace_invariants, invariants


class SolutionAttributes:
    pass


class BraceAttributes:
    pass


add_attributes(BraceAttributes, brace_invariants())
# `Solution.brace` is the brace itself, and not its name.
add_attributes(SolutionAttributes, (one for one in invariants() if one.key != "brace"))
