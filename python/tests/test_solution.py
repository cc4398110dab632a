"""One solution or brace: making it, asking it, and keeping it."""

import base64
import copy
import itertools
import multiprocessing
import pickle
import re
import sys
from typing import Any

import numpy
import pandas
import pytest

import p3sols
from p3sols import NOT_COMPUTED, Brace, Solution

UP = [[1, 2, 0]] * 3
HUGE = 2**127 - 1


def relabelled(solution: Solution, seed: int) -> Solution:
    sigma = solution.sigma
    name = numpy.random.default_rng(seed).permutation(len(sigma))
    old = numpy.argsort(name)
    return Solution(name[sigma[numpy.ix_(old, old)]])


def respects_sigma(images: list[int], source: Solution, target: Solution) -> bool:
    f = numpy.array(images)
    return bool((f[source.sigma] == target.sigma[numpy.ix_(f, f)]).all())


@pytest.mark.parametrize(
    "table",
    [
        UP,
        tuple(map(tuple, UP)),
        numpy.array(UP, "uint8"),
        numpy.asfortranarray(UP),
        [numpy.array(row) for row in UP],
        [[numpy.int32(entry) for entry in row] for row in UP],
        pandas.DataFrame(UP),
    ],
)
def test_a_table_may_be_of_any_kind(table: Any) -> None:
    assert Solution(table).sigma.tolist() == UP


def test_tables_are_arrays_that_agree_with_r() -> None:
    for solution in (Solution("8.4.1"), Solution(p=5, family="C1", a=2)):
        sigma, tau = solution.sigma, solution.tau
        assert isinstance(sigma, numpy.ndarray)
        for x, y in itertools.product(range(len(sigma)), repeat=2):
            assert solution.r(x, y) == (sigma[x, y], tau[y, x])
            assert solution.r(*solution.r(x, y)) == (x, y)
        sigma[0, 0] += 1
        assert solution.sigma[0, 0] != sigma[0, 0]


def test_a_table_that_breaks_an_axiom_has_its_witness() -> None:
    with pytest.raises(p3sols.ViolationError) as caught:
        Solution([[0, 0], [0, 1]])
    assert "σ_0" in caught.value.witness
    assert pickle.loads(pickle.dumps(caught.value)).witness == caught.value.witness


def test_a_table_is_accepted_exactly_if_it_is_a_solution() -> None:
    def is_solution(sigma: Any) -> bool:
        pairs = itertools.product(range(3), repeat=2)
        r = {(x, y): (sigma[x][y], sigma[sigma[x][y]].index(x)) for x, y in pairs}

        def first(t: Any) -> Any:
            return (*r[t[:2]], t[2])

        def second(t: Any) -> Any:
            return (t[0], *r[t[1:]])

        triples = itertools.product(range(3), repeat=3)
        return all(first(second(first(t))) == second(first(second(t))) for t in triples)

    for sigma in itertools.product(itertools.permutations(range(3)), repeat=3):
        if is_solution(sigma):
            assert Solution(sigma).size == 3
        else:
            with pytest.raises(p3sols.ViolationError):
                Solution(sigma)


@pytest.mark.parametrize(
    ("table", "kind", "words"),
    [
        ([], p3sols.InputError, "not 0"),
        ([[0, 1], [0]], p3sols.InputError, "row 1 of sigma has 1 entries"),
        ([[2, 1], [2, 1]], p3sols.InputError, "points count from 0 to 1"),
        ([[-1, 0], [0, 1]], p3sols.InputError, "the entry -1"),
        ([[2**64, 1], [0, 1]], p3sols.InputError, str(2**64)),
        (numpy.ones((2, 2)), TypeError, "must be an integer, not 1.0"),
        ([0, 1], TypeError, "row 0 of sigma must be a list"),
        ([{0: 1, 1: 0}] * 2, TypeError, "not dict"),
        (7, TypeError, "sigma must be a list"),
        ("8.4.99", p3sols.InputError, "no solution has the label"),
        ("eight", p3sols.InputError, "label"),
    ],
)
def test_bad_input_names_its_cause(table: Any, kind: type[Exception], words: str) -> None:
    with pytest.raises(kind, match=re.escape(words)):
        Solution(table)


def test_a_point_out_of_range_is_refused() -> None:
    for call in (Solution(UP).r, Solution(UP).brace.add):
        for point in (3, -1):
            with pytest.raises(p3sols.InputError, match="from 0 to 2"):
                call(0, point)


def test_a_panic_is_an_ordinary_exception(capfd: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(p3sols.InternalError, match="please report"):
        Solution(UP).brace._brace.add(7, 7)
    assert capfd.readouterr().err == ""


def test_a_label_a_formula_and_a_table_meet() -> None:
    by_formula = Solution("c + 1", set="Z/p", p=3)
    assert by_formula == Solution(UP) == Solution("c + a", set="Z/3", let={"a": 1})
    assert hash(by_formula) == hash(Solution(UP))
    assert by_formula.label == "3.3.1"
    assert Solution("3.3.1").isomorphism_to(by_formula) is not None
    with pytest.raises(p3sols.ViolationError):
        Solution("c + b^2", set="Z/5")
    with pytest.raises(p3sols.InputError, match="more than one"):
        Solution(p=5, family="C1")


def test_each_invariant_is_an_attribute_and_a_column() -> None:
    keys = [invariant.key for invariant in p3sols.invariants()]
    chosen = p3sols.solutions(size=4)
    assert chosen.table().columns == keys
    for solution, row in zip(chosen, chosen.rows(*keys), strict=True):
        assert set(keys) <= set(dir(solution))
        assert list(solution.invariants()) == keys
        # The bare table takes the long way to what a listed solution knows at once.
        for one in (solution, Solution(solution.sigma)):
            assert {key: one.invariant(key) for key in keys} == row
            assert all(getattr(one, key) == row[key] for key in keys if key != "brace")
    with pytest.raises(p3sols.InputError, match="the nearest is level"):
        Solution(UP).invariant("levle")


def test_not_computed_is_neither_none_nor_false() -> None:
    assert p3sols.solutions(size=4, where="simple")[0].level is None
    value = Solution(p=HUGE, family="B1").socle_order
    assert value is NOT_COMPUTED
    assert pickle.loads(pickle.dumps(value)) is NOT_COMPUTED
    with pytest.raises(TypeError, match="not computed"):
        bool(value)


def test_a_note_says_how_to_get_what_is_not_computed(capsys: pytest.CaptureFixture[str]) -> None:
    assert Solution("c + 1", set="Z/256").label is NOT_COMPUTED
    assert "p3sols.options.all_labels = True" in capsys.readouterr().err


def test_integers_are_exact_at_any_size() -> None:
    shift = Solution(p=HUGE, family="A1")
    assert (shift.size, shift.dehornoy_class) == (HUGE**3, HUGE**3)
    assert shift.evaluate([0], [HUGE**3 - 2])[0] == [HUGE**3 - 1]
    assert Solution(UP).cable(3**9000 + 2) == Solution(UP).cable(-1) != Solution(UP)
    with pytest.raises(p3sols.InputError, match="too large"):
        _ = shift.sigma


def test_isomorphisms_and_constructions_are_what_they_claim() -> None:
    solution = p3sols.solutions(size=8, where="level = 3")[0]
    other = relabelled(solution, 1)
    assert respects_sigma(solution.isomorphism_to(other) or [], solution, other)
    assert other.label == solution.label
    assert solution.isomorphism_to(p3sols.solutions(size=8, where="level = 2")[0]) is None
    assert solution.retract().level == 2
    assert solution.dual().sigma.tolist() == solution.tau.tolist()
    quotients = list(solution.quotients(maps=True))
    assert {8, 1} < {quotient.size for quotient, _ in quotients}
    assert all(respects_sigma(images, solution, quotient) for quotient, images in quotients)
    assert list(solution.quotients()) == [quotient for quotient, _ in quotients]
    assert all(respects_sigma(f, solution, solution) for f in solution.automorphism_generators())
    assert all(solution.r(*left) == right for left, right in solution.structure_relations())
    assert solution.product(Solution(UP)).size == 24
    union = solution.union(Solution(UP))
    assert (Solution(UP), [8, 9, 10]) in union.subsolutions(maps=True)


def test_a_brace_has_its_tables_and_gives_its_solution_back() -> None:
    solution = Solution("8.4.1")
    brace = solution.brace
    assert (brace.order, brace.label) == (solution.order, solution.invariant("brace"))
    keys = [invariant.key for invariant in p3sols.brace_invariants()]
    assert {key: getattr(brace, key) for key in keys} == brace.invariants()
    assert solution.label in [one.label for one in brace.solutions()]
    plus, times = brace.addition, brace.multiplication
    for a, b in itertools.product(range(8), repeat=2):
        assert (brace.add(a, b), brace.multiply(a, b)) == (plus[a, b], times[a, b])
        assert plus[a, brace.lambda_(a, b)] == times[a, b]
    assert Brace(plus, times) == brace
    assert brace.isomorphism_to(relabelled(solution, 2).brace) is not None
    assert len(brace.socle()) == solution.socle_order
    assert all(brace.quotient(ideal).order == 8 // len(ideal) for ideal in brace.ideals())
    with pytest.raises(p3sols.ViolationError):
        Brace(times, plus)


def test_objects_pickle() -> None:
    things = [
        Solution(UP),
        Solution("8.4.1"),
        Solution("8.4.1").brace,
        Solution(p=HUGE, family="B3", x=2, eps=1, k=HUGE - 1),
        Solution(p=3, family="C2", k="trivial"),
        Solution("c + 1 + p*(b + c)", set="Z/p^2", p=3),
        p3sols.count(size=4, by="level"),
        p3sols.verify(size=4),
        p3sols.prove(family="A1"),
    ]
    for thing in things:
        for again in (pickle.loads(pickle.dumps(thing)), copy.deepcopy(thing)):
            assert (again, repr(again)) == (thing, repr(thing))
    query = p3sols.solutions(size=4).where("simple")
    assert list(pickle.loads(pickle.dumps(query))) == list(query)


def test_what_has_a_name_is_shown_as_the_call_that_makes_it() -> None:
    for solution in [*p3sols.solutions(p=3), *p3sols.solutions(size=4)]:
        assert eval(repr(solution)) == solution


def ask_in_another_process(solution: Solution) -> tuple[object, int]:
    return solution.label, len(list(p3sols.solutions(order=12)))


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_works_after_its_parent_did() -> None:
    listed = list(p3sols.solutions(size=6))
    expected = [(solution.label, p3sols.count(order=12)) for solution in listed]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        asked = pool.map_async(ask_in_another_process, [relabelled(one, 3) for one in listed])
        assert asked.get(timeout=300) == expected


def test_a_notebook_gets_the_formulas_and_the_picture() -> None:
    for solution in (Solution(p=3, family="B1"), Solution("c + 1", set="Z/5")):
        shown = solution._repr_markdown_()
        assert r"\sigma_b(c) =" in shown
        assert base64.b64encode(solution.png()).decode() in shown
        assert solution.png().startswith(b"\x89PNG")
        assert solution.svg().startswith("<svg")
    assert "image/png" not in Solution(p=HUGE, family="B1")._repr_markdown_()
    assert "$" not in Solution(UP)._repr_markdown_()
