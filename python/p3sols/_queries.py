"""Many solutions at once: choosing, counting, reading and writing them."""

from __future__ import annotations

import itertools
import operator
import os
import re
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex, overload

from ._errors import InputError
from ._invariants import invariants
from ._native import Engine, Source
from ._objects import Solution
from ._rows import Table
from ._selection import Conditions, Lets, Numbers, source_of
from ._tables import as_array, listed
from ._tasks import FilePath, Results, answer, engine, unchanged

Given = Solution | FilePath | Iterable[Solution | FilePath]


class Solutions:
    """The solutions that `p3sols.solutions` or `p3sols.read` describe. They are found lazily.

    Each loop over it starts from the first. `next` steps through it apart from those.
    """

    def __init__(self, given: Any, keywords: dict[str, Any]) -> None:
        if given is not None and not isinstance(given, Solutions):
            given = [given] if isinstance(given, Solution | str | os.PathLike) else list(given)
        self._given, self._keywords = given, keywords
        source = None if given is None else _source_of_given(given, keywords)
        self._source = source_of(keywords, source)
        if (readings := keywords.get("read_as")) is not None:
            for reading in _words(readings):
                self._source = self._source.read_as(reading)
        inherited = given._checkpoint if isinstance(given, Solutions) else None
        self._checkpoint: FilePath | None = keywords.get("checkpoint", inherited)
        self._cursor: Iterator[Solution] | None = None

    def _engine(self) -> Engine:
        return engine(self._checkpoint)

    def __iter__(self) -> Iterator[Solution]:
        return Results(self._engine().items(self._source), Solution._of)

    def __next__(self) -> Solution:
        self._cursor = self._cursor or iter(self)
        return next(self._cursor)

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    @overload
    def __getitem__(self, place: SupportsIndex) -> Solution: ...
    @overload
    def __getitem__(self, place: slice) -> list[Solution]: ...
    def __getitem__(self, place: SupportsIndex | slice) -> Solution | list[Solution]:
        if isinstance(place, slice):
            ends = place.start, place.stop, place.step
            if any(end is not None and end < 0 for end in ends):
                return list(self)[place]
            return list(itertools.islice(self, *ends))
        if (number := operator.index(place)) < 0:
            return list(self)[number]
        for solution in itertools.islice(self, number, None):
            return solution
        raise IndexError(f"there is no solution with the index {number}")

    def where(self, condition: str) -> Solutions:
        """Those that meet a condition, such as "simple and dehornoy_class < size"."""
        return Solutions(self, {"where": condition})

    def _rows(self, keys: tuple[str, ...]) -> Results[dict[str, Any]]:
        return Results(self._engine().rows(self._source, list(keys)), _with_arrays)

    def rows(self, *columns: str) -> Iterator[dict[str, Any]]:
        """A dict for each solution, one at a time, with invariants, "sigma", "tau" or "formulas".

        With no columns it has every invariant, and those that would take long are NOT_COMPUTED.
        """
        return self._rows(columns)

    def table(self, *columns: str) -> Table:
        """All the `rows`."""
        every_key = (invariant.key for invariant in invariants())
        return Table(columns or every_key, self._rows(columns).all())

    def to_pandas(self, *columns: str) -> Any:
        """The `table` as a data frame."""
        import pandas  # noqa: F401 (If it is missing, say so before the work.)

        return self.table(*columns).to_pandas()

    @overload
    def count(self, by: None = None) -> int: ...
    @overload
    def count(self, by: str | Iterable[str]) -> Table: ...
    def count(self, by: str | Iterable[str] | None = None) -> int | Table:
        """The number of isomorphism classes; or a table of them by the values of invariants."""
        keys = [] if by is None else _words(by)
        rows = Results(self._engine().count_by(self._source, keys), unchanged).all()
        if by is None:
            return sum(classes for _, classes in rows)
        if any(len(values) != len(keys) for values, _ in rows):
            raise InputError(f"by names one invariant twice: {', '.join(keys)}")
        columns = [*keys, "count"]
        rows = [dict(zip(columns, [*values, classes], strict=True)) for values, classes in rows]
        return Table(columns, rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return Solutions, (self._given, self._keywords)

    def __repr__(self) -> str:
        arguments = [f"{name}={value!r}" for name, value in self._keywords.items()]
        if self._given is not None:
            is_long = isinstance(self._given, list) and len(self._given) > 3
            arguments.insert(0, f"<{len(self._given)} given>" if is_long else repr(self._given))
        return f"p3sols.solutions({', '.join(arguments)})"


def _words(words: str | Iterable[str]) -> list[str]:
    """A comma within brackets belongs to its word, as in "gcd(size, 6)"."""
    found: list[str] = []
    for part in [words] if isinstance(words, str) else listed(words, "a list of names"):
        depth, word = 0, ""
        for character in part:
            depth += (character in "([") - (character in ")]")
            if character == "," and depth == 0:
                found.append(word.strip())
                word = ""
            else:
                word += character
        found.append(word.strip())
    return found


def _with_arrays(row: dict[str, Any]) -> dict[str, Any]:
    for key in ("sigma", "tau", "sigma_inverse", "tau_inverse"):
        if key in row:
            row[key] = as_array(row[key])
    return row


def _is_label(name: object) -> bool:
    """As on the command line, a file of that name comes first."""
    if not isinstance(name, str):
        return False
    return re.fullmatch(r"\d+\.\d+\.\d+", name) is not None and not os.path.lexists(name)


def _is_file(one: Any) -> bool:
    return not isinstance(one, Solution) and not _is_label(one)


def _source_of_given(given: Solutions | list[Any], keywords: dict[str, Any]) -> Source:
    if isinstance(given, Solutions):
        return given._source
    for one in given:
        if not isinstance(one, Solution | str | os.PathLike):
            kind = type(one).__name__
            raise TypeError(f"solutions, labels or paths are needed, not {kind}; see Solution")
    if given and all(map(_is_label, given)):
        return Source.labels(given)
    if given and all(map(_is_file, given)):
        for path in given:
            os.stat(path)  # A missing file is reported now, and not in the first loop.
        return Source.files(given)
    of_files = ("read_as", "let", "such_that", "search")
    reading = {name: value for name, value in keywords.items() if name in of_files}
    parts: list[Iterable[Solution]] = []
    # The keywords are for the files alone, and any file of a run may be the one that uses them.
    for are_files, run in itertools.groupby(given, _is_file):
        if are_files:
            parts.append(Solutions(run, reading))
        else:
            parts.extend([one] if isinstance(one, Solution) else Solutions(one, {}) for one in run)
    source: Source = answer(Source.items([one._item for part in parts for one in part]))
    return source


def solutions(
    given: Given | None = None,
    /,
    *,
    size: Numbers | None = None,
    order: Numbers | None = None,
    group: Any = None,
    all: bool = False,
    p: Numbers | None = None,
    family: str | None = None,
    x: Numbers | str | None = None,
    a: Numbers | str | None = None,
    eps: Numbers | str | None = None,
    k: Numbers | str | None = None,
    all_eps: bool = False,
    set: str | None = None,
    sigma: str | None = None,
    tau: str | None = None,
    sigma_inverse: str | None = None,
    tau_inverse: str | None = None,
    lambda_: str | None = None,
    let: Lets | None = None,
    such_that: Conditions | None = None,
    search: bool = False,
    where: str | None = None,
    unique: bool = False,
    read_as: str | Iterable[str] | None = None,
    checkpoint: FilePath | None = None,
) -> Solutions:
    """Describes some solutions, which are found only as they are needed. Give one source:

    given    solutions, labels or paths; a list that mixes these kinds is read at once
    size     every indecomposable solution with so many points: a number, a list or a range
    order    every one whose permutation brace has that order
    group    every one on a transitive group: generators, cycles as text, or a Sage group
    all      with size, up to 14, or group: the decomposable solutions too; then the group may be
             intransitive, size is its number of points, and order narrows
    p        the closed forms at order p³, narrowed by family, x, a, eps and k; with all_eps, the
             paper's list with its repeats; of a range, the odd primes are taken
    set      with sigma and perhaps tau, with a cycle set sigma_inverse or tau_inverse, or with
             lambda_: formulas. Their parameters are in let, where a list is a function or a matrix
             and a tuple a vector, and meet such_that; search passes over what is no solution

    Any source is narrowed by size, by the condition where, and by unique, which keeps the first of
    each class. read_as says what a file leaves in doubt, such as "sigma" or "cycle-set". checkpoint
    is a directory that records the finished work of whole sizes or orders, and gives their labels.
    """
    arguments = dict(locals())
    del arguments["given"]
    keywords = {name: it for name, it in arguments.items() if it is not None and it is not False}
    if isinstance(given, Solutions) and not keywords:
        return given
    return Solutions(given, keywords)


@overload
def count(given: Given | None = None, /, *, by: None = None, **selection: Any) -> int: ...
@overload
def count(given: Given | None = None, /, *, by: str | Iterable[str], **selection: Any) -> Table: ...
def count(
    given: Given | None = None, /, *, by: str | Iterable[str] | None = None, **selection: Any
) -> int | Table:
    """The number of isomorphism classes among `solutions(given, **selection)`.

    With `by`, the key of an invariant or several, a table with a row for each of their values.
    """
    return solutions(given, **selection).count(by)


def read(path: FilePath, *more: FilePath, **selection: Any) -> Solutions:
    """The solutions in files of any form that the command reads. Each is checked as it is read."""
    return solutions([os.fspath(one) for one in (path, *more)], **selection)


def write(given: Given, path: FilePath, *, tables: bool = False) -> int:
    """Writes a catalogue, which appears only once it is whole, and returns how many records it has.

    The name ends in .yaml, .json, .jsonl, .csv or .g, and then perhaps in .gz or .bz2. With
    `tables`, solutions that have formulas get their tables too.
    """
    chosen = solutions(given)
    return int(answer(chosen._engine().write(chosen._source, path, bool(tables))))
