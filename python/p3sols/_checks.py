"""Verifying solutions by computation, and proving formulas."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, SupportsIndex

from ._errors import InputError
from ._native import prove_families
from ._queries import Given, solutions
from ._selection import Conditions, Lets, Numbers, conditions, formulas, lets
from ._tables import natural
from ._tasks import FilePath, Results, answer, engine, unchanged
from ._values import NOT_COMPUTED, NotComputed


@dataclass(frozen=True)
class Verification:
    """What was checked, and what was found to be false. It is true if nothing failed."""

    verified: bool
    exhaustive: bool
    """Whether every solution was checked on every triple, and none only sampled."""
    classes: int | NotComputed
    """The number of isomorphism classes among the solutions that passed."""
    failure_count: int
    failures: list[str]
    """The first twenty, each with its place and its witness."""
    report: dict[str, Any] = field(repr=False)
    """All that the command writes in JSON."""

    def __bool__(self) -> bool:
        return self.verified


def verify(
    given: Given | None = None,
    /,
    *,
    brute: bool = False,
    complete: bool = False,
    exhaustive: bool = False,
    samples: SupportsIndex | None = None,
    seed: SupportsIndex | None = None,
    **selection: Any,
) -> Verification:
    """Checks the axioms on `solutions(given, **selection)`, and all that their files state.

    What is false is in the result, and raises nothing. `brute` adds the literal loop over all
    triples, and `complete` an enumeration of the order p³. Closed forms above 2,500 points get
    `samples` random triples from `seed`, unless `exhaustive`.
    """
    samples = None if samples is None else natural(samples, "samples", 1 << 32)
    seed = None if seed is None else natural(seed, "seed", 1 << 64)
    chosen = solutions(given, **selection)
    switches = [bool(brute), bool(complete), bool(exhaustive)]
    task = chosen._engine().verify(chosen._source, switches, samples, seed)
    is_exhaustive, classes, report = answer(task)
    return Verification(
        verified=report["verified"],
        exhaustive=is_exhaustive,
        classes=NOT_COMPUTED if classes is None else classes,
        failure_count=report["failure_count"],
        failures=report["failures"],
        report=report,
    )


@dataclass(frozen=True)
class Proof:
    """What came of an attempt to prove formulas. It is true only if they are proved."""

    verdict: Literal["proved", "false", "not proved"]
    scope: str
    """For which parameters the proved axioms hold."""
    counterexample: dict[str, Any] | None
    """If the verdict is false: the parameters, and the witness."""
    reason: str | None
    """Why it is neither proved nor false."""
    report: dict[str, Any] = field(repr=False)
    """The verdict on each axiom, and all else that the command writes in JSON."""

    def __bool__(self) -> bool:
        return self.verdict == "proved"


def prove(
    path: FilePath | None = None,
    /,
    *,
    family: str | None = None,
    set: str | None = None,
    sigma: str | None = None,
    tau: str | None = None,
    sigma_inverse: str | None = None,
    tau_inverse: str | None = None,
    lambda_: str | None = None,
    let: Lets | None = None,
    such_that: Conditions | None = None,
    p: Numbers | None = None,
) -> Proof:
    """Proves the axioms for your own formulas, here or in a file, or else for one family or all.

    A parameter that is not in `let` is any odd prime if it is called p, and otherwise any integer.
    A function such as {"f": "Z/p -> Z/p"} is a symbol, of which only `such_that` is assumed.
    Of the families it proves that they are well defined, that r² = id, and the braid relation.
    """
    given = {name: it for name, it in locals().items() if name not in ("path", "family")}
    keywords = {name: value for name, value in given.items() if value is not None}
    if path is not None:
        if family is not None or keywords.keys() - {"let", "such_that", "p"}:
            raise InputError("give either a file, or a family, or formulas")
        return _proof_of_file(path, lets(keywords), conditions(keywords))
    if not keywords:
        is_proved, forms = answer(prove_families(family))
        scope = "every odd prime p and all integer parameters"
        reason = None if is_proved else "an identity of polynomials fails"
        return Proof("proved" if is_proved else "not proved", scope, None, reason, {"forms": forms})
    if family is not None:
        raise InputError("a family is proved for every prime: give it alone, or else formulas")
    return _proof(answer(formulas(keywords).prove()))


def _proof_of_file(path: FilePath, values: list[str], such_that: list[str]) -> Proof:
    """The first of the worst among its formulas speaks for the file."""
    found = Results(engine().prove_file(path, values, such_that), unchanged).all()
    entries = [{"source": place, **report} for place, report in found]
    worst = min(
        entries, key=lambda entry: ["false", "not proved", "proved"].index(entry["verdict"])
    )
    scope = "; ".join(dict.fromkeys(entry["scope"] for entry in entries if entry["scope"]))
    return _proof({**worst, "scope": scope, "entries": entries})


def _proof(report: dict[str, Any]) -> Proof:
    return Proof(
        report["verdict"], report["scope"], report["counterexample"], report["reason"], report
    )
