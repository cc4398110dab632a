"""Indecomposable involutive set-theoretic solutions of the Yang–Baxter equation.

>>> import p3sols
>>> p3sols.count(size=8)
100
>>> p3sols.Solution([[1, 2, 0]] * 3).label
'3.3.1'

Points count from 0. A value that does not exist is None, and one that would take too long to find
is NOT_COMPUTED.
"""

from ._checks import Proof, Verification, prove, verify
from ._errors import Error, InputError, InternalError, ViolationError
from ._invariants import Invariant, brace_invariants, invariants
from ._native import VERSION
from ._objects import Brace, Solution
from ._options import options
from ._queries import Solutions, count, read, solutions, write
from ._rows import Table
from ._values import NOT_COMPUTED, NotComputed

__version__ = VERSION
__all__ = [
    "NOT_COMPUTED",
    "Brace",
    "Error",
    "InputError",
    "InternalError",
    "Invariant",
    "NotComputed",
    "Proof",
    "Solution",
    "Solutions",
    "Table",
    "Verification",
    "ViolationError",
    "brace_invariants",
    "count",
    "invariants",
    "options",
    "prove",
    "read",
    "solutions",
    "verify",
    "write",
]

# Pickles and tracebacks then have the public names, which last.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
