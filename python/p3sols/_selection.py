"""From keywords such as `p=7` and `size=range(2, 9)` to the library's description of a source."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, SupportsIndex

from ._errors import InputError
from ._native import Formulas, Source
from ._tables import images, integer, listed, natural
from ._tasks import answer

Numbers = SupportsIndex | Iterable[SupportsIndex]
Lets = Mapping[str, SupportsIndex | Iterable[Any]]
Conditions = str | Iterable[str]

MOST_NUMBERS = 100_000
PARAMETERS = ("x", "a", "eps", "k")
FORMULAS = ("set", "sigma", "tau", "sigma_inverse", "tau_inverse", "lambda_")


def _integers(given: Any, what: str) -> list[int]:
    try:
        return [integer(given, what)]
    except TypeError:
        if isinstance(given, str) or not hasattr(given, "__iter__"):
            raise TypeError(
                f"{what} must be an integer, a list or a range, not {given!r}"
            ) from None
    values = list(itertools.islice(given, MOST_NUMBERS + 1))
    if not 1 <= len(values) <= MOST_NUMBERS:
        raise InputError(f"{what} must have from 1 to {MOST_NUMBERS} values")
    return [integer(value, what) for value in values]


def machine_numbers(given: Any, what: str) -> list[int]:
    return [natural(number, what, below=1 << 63) for number in _integers(given, what)]


def _digits(number: int) -> str:
    """`str` refuses more than 4300 digits."""
    return f"{Decimal(number):f}"


def _is_sequence(values: Any) -> bool:
    """A matrix of Sage has rows, but no length. Its integers have neither."""
    has_parts = hasattr(values, "__len__") or hasattr(values, "rows")
    return has_parts and hasattr(values, "__getitem__") and not isinstance(values, str | range)


def _in_brackets(values: Any, name: str) -> str:
    """A tuple is a vector. Any other sequence is a function by its values, or a matrix."""
    if not _is_sequence(values):
        return values if isinstance(values, str) else _digits(integer(values, name))
    text = ", ".join(_in_brackets(value, name) for value in values)
    return f"({text})" if isinstance(values, tuple) else f"[{text}]"


def _let(name: str, values: Any) -> str:
    if isinstance(values, range) and values.step == 1 and values:
        values = f"{_digits(values.start)}..{_digits(values.stop - 1)}"
    elif name != "p" and _is_sequence(values):
        values = _in_brackets(values, name)
    elif not isinstance(values, str):
        values = ",".join(map(_digits, _integers(values, name)))
    return f"{name}={values}"


def lets(keywords: Mapping[str, Any]) -> list[str]:
    """Beside formulas, p, x, a, eps and k are short for entries of `let`."""
    named = [*dict(keywords.get("let", {})).items()]
    named += [(name, keywords[name]) for name in ("p", *PARAMETERS) if name in keywords]
    return [_let(str(name), values) for name, values in named]


def conditions(keywords: Mapping[str, Any]) -> list[str]:
    given = keywords.get("such_that", [])
    return [given] if isinstance(given, str) else list(given)


def formulas(keywords: Mapping[str, Any]) -> Formulas:
    return Formulas([keywords.get(name) for name in FORMULAS], lets(keywords), conditions(keywords))


def _closed_forms(keywords: Mapping[str, Any]) -> Source:
    p, k = keywords["p"], keywords.get("k")
    primes = [natural(number, "p") for number in _integers(p, "p")]
    others = [
        natural(keywords[name], name) if name in keywords else None for name in PARAMETERS[:3]
    ]
    k = k if k is None or isinstance(k, str) else _digits(natural(k, "k"))
    task = Source.closed_forms(primes, isinstance(p, range), keywords.get("family"), others, k)
    source: Source = answer(task)
    return source.with_all_eps() if keywords.get("all_eps") else source


def _in_cycles(generator: Any) -> str:
    """With its fixed points, so that the degree is not lost."""
    row = [integer(image, "each image") for image in images(generator, "a generator", 0)]
    if sorted(row) != list(range(len(row))):
        raise InputError(f"the generator {row} is no permutation of 0 to {len(row) - 1}")
    unseen, text = dict(enumerate(row)), ""
    while unseen:
        cycle = [next(iter(unseen))]
        while (image := unseen.pop(cycle[-1])) != cycle[0]:
            cycle.append(image)
        text += f"({','.join(str(point + 1) for point in cycle)})"
    return text or "()"


def _group_text(group: Any) -> str:
    if isinstance(group, str | os.PathLike):
        return str(os.fspath(group))
    generators = listed(group.gens() if hasattr(group, "gens") else group, "group")
    return ",".join(map(_in_cycles, generators)) or "()"


def _all_solutions(keywords: Mapping[str, Any]) -> Source:
    sizes = machine_numbers(keywords["size"], "size") if "size" in keywords else []
    source: Source = Source.all_of_sizes(sizes)
    if "group" in keywords:
        source = answer(Source.all_on_groups(_group_text(keywords["group"]), sizes))
    if "order" in keywords:
        source = answer(source.of_orders(machine_numbers(keywords["order"], "order")))
    return source


def source_of(keywords: Mapping[str, Any], given: Source | None = None) -> Source:
    """`keywords` has only those that were given. A size narrows any other source."""
    has_formulas = any(name in keywords for name in FORMULAS)
    kinds = ["solutions, labels or files"] if given else []
    kinds += ["formulas"] if has_formulas else ["p"] if "p" in keywords else []
    is_of_all = bool(keywords.get("all"))
    if is_of_all and (kinds or not keywords.keys() & {"size", "group"}):
        raise InputError("all adds the decomposable solutions, so it needs size or group as source")
    kinds += ["all"] if is_of_all else [name for name in ("order", "group") if name in keywords]
    if len(kinds) > 1:
        raise InputError(f"give either {kinds[0]} or {kinds[1]}; where= narrows by any invariant")
    for name in ("family", "all_eps", *(() if has_formulas else PARAMETERS)):
        if name in keywords and kinds != ["p"]:
            raise InputError(f"{name} chooses among the closed forms, so it needs p")
    for name in ("let", "such_that", "search"):
        if name in keywords and not (given or has_formulas):
            raise InputError(f"{name} is about formulas, so it needs those, or their file")
    if "read_as" in keywords and not given:
        raise InputError("read_as says what the tables of a file mean, so it needs a file")
    source: Source
    if given:
        source = given.with_lets(lets(keywords)) if "let" in keywords else given
        source = source.such_that(conditions(keywords))
    elif has_formulas:
        source = answer(Source.formulas(formulas(keywords)))
    elif "p" in keywords:
        source = _closed_forms(keywords)
    elif is_of_all:
        source = _all_solutions(keywords)
    elif "order" in keywords:
        source = Source.orders(machine_numbers(keywords["order"], "order"))
    elif "group" in keywords:
        source = answer(Source.groups(_group_text(keywords["group"])))
    elif "size" in keywords:
        source = Source.sizes(machine_numbers(keywords["size"], "size"))
    else:
        raise InputError("say which solutions are meant: give p, order, size, group or formulas")
    if kinds and "size" in keywords:
        source = source.of_sizes(machine_numbers(keywords["size"], "size"))
    if keywords.get("search"):
        source = source.search()
    if "where" in keywords:
        source = source.filter(keywords["where"])
    return source.unique() if keywords.get("unique") else source
