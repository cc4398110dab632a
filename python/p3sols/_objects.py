"""A solution and a brace, each of which leads to the other."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterable, Iterator
from typing import Any, Literal, SupportsIndex, overload

from . import _display, _native
from ._attributes import BraceAttributes, SolutionAttributes
from ._errors import InputError
from ._selection import source_of
from ._tables import entry, integer, natural, packed, unpacked
from ._tasks import Results, answer, engine, unchanged
from ._values import NotComputed

LARGEST_SMALL_TABLE = 64
KEYWORDS = {"p", "family", "x", "a", "eps", "k", "set", "tau", "let", "such_that"}
KEYWORDS |= {"sigma_inverse", "tau_inverse"}


def _only_item(source: _native.Source) -> _native.Item:
    items: list[_native.Item]
    items = list(itertools.islice(Results(engine().items(source), unchanged), 2))
    if len(items) != 1:
        found = "more than one solution; p3sols.solutions lists them" if items else "no solution"
        raise InputError(f"these arguments give {found}")
    return items[0]


class Solution(SolutionAttributes):
    """A finite, non-degenerate, involutive solution r(x, y) = (σ_x(y), τ_y(x)) on 0, …, size − 1.

    Solution([[1, 0], [1, 0]])                       σ_x(y) in row x: lists, numpy or Sage
    Solution("8.4.1")                                a label
    Solution(p=5, family="C1", a=2)                  a closed form
    Solution("c + 1 + p*(b + c)", set="Z/p^2", p=3)  a formula for σ_b(c), with tau= and let=
    Solution(set="Z/4", sigma_inverse="c + 1")       a cycle set

    Every axiom is checked, and ViolationError has the witness if one fails. Each of
    `p3sols.invariants()` is an attribute. Two solutions are equal if their tables are.
    """

    _item: _native.Item
    # From a pickle, so that it need not be found again.
    _label: str | None = None

    def __init__(self, sigma: Iterable[Any] | str | None = None, **keywords: Any) -> None:
        for name in keywords.keys() - KEYWORDS:
            raise TypeError(f"Solution() got an unexpected keyword argument {name!r}")
        keywords = {name: value for name, value in keywords.items() if value is not None}
        if sigma is None:
            if not keywords:
                raise TypeError("Solution() needs a table, a label, a formula, or p and a family")
            self._item = _only_item(source_of(keywords))
        elif isinstance(sigma, str) and keywords:
            self._item = _only_item(source_of({**keywords, "sigma": sigma}))
        elif isinstance(sigma, str):
            self._item = _only_item(_native.Source.labels([sigma]))
        elif keywords:
            raise TypeError("Solution() takes no keywords beside a table")
        else:
            self._item = answer(_native.Item.from_sigma(packed(sigma, "sigma")))

    @classmethod
    def _of(cls, item: _native.Item) -> Solution:
        solution = cls.__new__(cls)
        solution._item = item
        return solution

    def invariant(self, key: str) -> Any:
        """The invariant with this key: None if there is none, or perhaps NOT_COMPUTED."""
        if self._label and key == "label":
            return self._label
        quick = engine().invariant_if_quick(self._item, key)
        return quick[0] if quick else answer(engine().invariant(self._item, key))

    def invariants(self) -> dict[str, Any]:
        """Every invariant. Those that would take long are NOT_COMPUTED."""
        values: dict[str, Any] = answer(engine().invariants(self._item))
        return values | {"label": self._label} if self._label else values

    @functools.cached_property
    def _size(self) -> int:
        return int(self.invariant("size"))

    def _table(self, is_tau: bool) -> bytes:
        if self._size <= LARGEST_SMALL_TABLE:
            return self._item.small_table(is_tau)
        return bytes(answer(self._item.table(is_tau)))

    @functools.cached_property
    def _tables(self) -> tuple[bytes, bytes]:
        return self._table(is_tau=False), self._table(is_tau=True)

    @property
    def sigma(self) -> Any:
        """`sigma[x][y]` is σ_x(y): a new numpy array, or lists if numpy is not installed."""
        return unpacked(self._table(is_tau=False))

    @property
    def tau(self) -> Any:
        """`tau[y][x]` is τ_y(x): a new numpy array, or lists if numpy is not installed."""
        return unpacked(self._table(is_tau=True))

    def r(self, x: SupportsIndex, y: SupportsIndex) -> tuple[int, int]:
        """(σ_x(y), τ_y(x))."""
        x, y = natural(x, "x", self._size), natural(y, "y", self._size)
        sigma, tau = self._tables
        return entry(sigma, x, y), entry(tau, y, x)

    def evaluate(
        self, b: Iterable[SupportsIndex], c: Iterable[SupportsIndex]
    ) -> tuple[list[int], list[int]]:
        """r(b, c) by the formulas, at any size. A point is its list of coordinates."""
        first, second = ([natural(n, "a coordinate") for n in point] for point in (b, c))
        return self._item.evaluate(first, second)

    @functools.cached_property
    def brace(self) -> Brace:
        """The permutation brace, up to 5,000 elements. The invariant of this key is its label."""
        return Brace._of(answer(self._item.brace()))

    def retract(self) -> Solution:
        """The solution that results from identifying x and y whenever σ_x = σ_y."""
        return Solution._of(answer(self._item.retract()))

    def cable(self, k: SupportsIndex) -> Solution:
        """The cabling by any integer: σ_x becomes the multiple kσ_x in the permutation brace."""
        return Solution._of(answer(self._item.cable(integer(k, "k"))))

    def dual(self) -> Solution:
        """The solution with σ and τ exchanged."""
        return Solution._of(answer(self._item.dual()))

    def product(self, other: Solution) -> Solution:
        """The direct product. The pair (x, y) is the point x·other.size + y."""
        return Solution._of(answer(self._item.product(_item_of(other))))

    def union(self, other: Solution) -> Solution:
        """The disjoint union, with r(x, y) = (y, x) across the parts. `other` comes last."""
        return Solution._of(answer(self._item.union(_item_of(other))))

    @overload
    def quotients(self, *, maps: Literal[False] = False) -> Iterator[Solution]: ...
    @overload
    def quotients(self, *, maps: Literal[True]) -> Iterator[tuple[Solution, list[int]]]: ...
    def quotients(self, *, maps: bool = False) -> Iterator[Any]:
        """Each quotient by a congruence, itself first; with `maps`, also each point's image."""
        return _mapped(self._item.quotients(), maps)

    @overload
    def subsolutions(self, *, maps: Literal[False] = False) -> Iterator[Solution]: ...
    @overload
    def subsolutions(self, *, maps: Literal[True]) -> Iterator[tuple[Solution, list[int]]]: ...
    def subsolutions(self, *, maps: bool = False) -> Iterator[Any]:
        """Each subsolution, itself included; with `maps`, also its points."""
        return _mapped(self._item.subsolutions(), maps)

    def isomorphism_to(self, other: Solution) -> list[int] | None:
        """The images of 0, 1, … under an isomorphism onto `other`; None if there is none."""
        found: list[int] | None = answer(engine().isomorphism(self._item, _item_of(other)))
        return found

    def automorphism_generators(self) -> list[list[int]]:
        """Generators of the automorphism group, each as the images of 0, 1, …."""
        return list(answer(engine().automorphism_generators(self._item)))

    def structure_relations(self) -> list[tuple[tuple[int, int], tuple[int, int]]]:
        """Each relation xy = uv of the structure group once, as ((x, y), (u, v))."""
        return list(answer(self._item.structure_relations()))

    def png(self) -> bytes:
        """The tables of σ and τ side by side, with a colour for each point, as a PNG file."""
        return bytes(answer(self._item.png()))

    def svg(self) -> str:
        """The same picture as an SVG file."""
        return str(answer(self._item.svg()))

    def _known_label(self) -> str | None:
        quick = engine().invariant_if_quick(self._item, "label")
        return quick[0] if quick else self._label

    def _keywords(self) -> dict[str, Any] | None:
        """Those from which it can be made again, if it has formulas."""
        return self._item.keywords()

    def _identity(self) -> object:
        try:
            return self._table(is_tau=False)
        except InputError:  # It is too large for a table.
            return tuple(map(_frozen, (self._keywords() or {}).items()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return NotImplemented
        return self._size == other._size and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __getstate__(self) -> dict[str, Any]:
        keywords = self._keywords()
        made_from = {"keywords": keywords} if keywords else {"sigma": self._table(is_tau=False)}
        return {**made_from, "label": self._known_label()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "sigma" in state:
            self._item = answer(_native.Item.from_sigma(state["sigma"]))
        else:
            self._item = _only_item(source_of(state["keywords"]))
        self._label = state["label"]

    def __repr__(self) -> str:
        if label := self._known_label():
            return f"Solution({label!r})"
        if keywords := self._keywords():
            return f"Solution({', '.join(f'{key}={value!r}' for key, value in keywords.items())})"
        return f"<Solution of size {self._size}>"

    def _repr_latex_(self) -> str | None:
        equations = self._item.formulas_in_latex()
        return f"$${_display.latex(equations)}$$" if equations else None

    def _repr_png_(self) -> bytes | None:
        return self.png() if self._size <= _display.LARGEST_DRAWN else None

    def _repr_markdown_(self) -> str:
        return _display.markdown(repr(self), self._item.formulas_in_latex(), self._repr_png_())


def _frozen(keyword: tuple[str, Any]) -> tuple[str, object]:
    name, value = keyword
    return name, tuple(value.items()) if isinstance(value, dict) else value


def _item_of(solution: object) -> _native.Item:
    if not isinstance(solution, Solution):
        raise TypeError(f"a Solution is needed, not {type(solution).__name__}")
    return solution._item


def _mapped(task: _native.Task, maps: bool) -> Iterator[Any]:
    def dress(found: tuple[_native.Item, list[int]]) -> Any:
        return (Solution._of(found[0]), found[1]) if maps else Solution._of(found[0])

    return Results(task, dress)


class Brace(BraceAttributes):
    """A finite brace (B, +, ·) of abelian type on 0, …, order − 1, with the identity 0.

    Every axiom is checked on the two tables. If their identity is not 0, the two change places.
    Each of `p3sols.brace_invariants()` is an attribute.
    """

    _brace: _native.Brace

    def __init__(self, addition: Iterable[Any], multiplication: Iterable[Any]) -> None:
        tables = packed(addition, "addition"), packed(multiplication, "multiplication")
        self._brace = answer(_native.Brace.from_tables(*tables))

    @classmethod
    def _of(cls, native: _native.Brace) -> Brace:
        brace = cls.__new__(cls)
        brace._brace = native
        return brace

    def invariant(self, key: str) -> Any:
        """The invariant with this key: None if there is none, or perhaps NOT_COMPUTED."""
        return answer(engine().brace_invariant(self._brace, key))

    def invariants(self) -> dict[str, Any]:
        """Every invariant."""
        return dict(answer(engine().brace_invariants(self._brace)))

    @property
    def label(self) -> str | NotComputed | None:
        """Its permanent name, which is the invariant `brace`."""
        return self.brace

    def _elements(self, *elements: SupportsIndex) -> list[int]:
        return [natural(element, "an element", self._brace.order()) for element in elements]

    def add(self, a: SupportsIndex, b: SupportsIndex) -> int:
        """a + b."""
        return self._brace.add(*self._elements(a, b))

    def multiply(self, a: SupportsIndex, b: SupportsIndex) -> int:
        """a·b."""
        return self._brace.multiply(*self._elements(a, b))

    def lambda_(self, a: SupportsIndex, b: SupportsIndex) -> int:
        """λ_a(b) = −a + a·b."""
        return self._brace.lambda_(*self._elements(a, b))

    @property
    def addition(self) -> Any:
        """The table of +: a new numpy array, or lists if numpy is not installed."""
        return unpacked(answer(self._brace.table(False)))

    @property
    def multiplication(self) -> Any:
        """The table of ·: a new numpy array, or lists if numpy is not installed."""
        return unpacked(answer(self._brace.table(True)))

    def socle(self) -> list[int]:
        """The elements a with λ_a = id."""
        return list(answer(self._brace.socle()))

    def ideals(self) -> Iterator[list[int]]:
        """Each ideal, as its elements."""
        return Results(self._brace.ideals(), list)

    def quotient(self, ideal: Iterable[SupportsIndex]) -> Brace:
        """The quotient by an ideal."""
        return Brace._of(answer(self._brace.quotient(self._elements(*ideal))))

    def solutions(self) -> list[Solution]:
        """One of each class of the indecomposable solutions whose permutation brace this is."""
        return [Solution._of(item) for item in answer(self._brace.solutions())]

    def isomorphism_to(self, other: Brace) -> list[int] | None:
        """The images of 0, 1, … under an isomorphism onto `other`; None if there is none."""
        if not isinstance(other, Brace):
            raise TypeError(f"a Brace is needed, not {type(other).__name__}")
        found: list[int] | None = answer(self._brace.isomorphism_to(other._brace))
        return found

    def __getstate__(self) -> tuple[bytes, bytes]:
        return answer(self._brace.table(False)), answer(self._brace.table(True))

    def __setstate__(self, state: tuple[bytes, bytes]) -> None:
        self._brace = answer(_native.Brace.from_tables(*state))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Brace):
            return NotImplemented
        return self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __repr__(self) -> str:
        return f"<Brace of order {self._brace.order()}>"
