"""Sage's own integers, matrices and permutations."""

import subprocess
import sys

import pytest

pytest.importorskip("passagemath_combinat")
pytest.importorskip("passagemath_modules")

from sage.combinat.permutation import Permutation
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.repl.preparse import preparse
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

import p3sols
from p3sols import Solution

ROWS = [[1, 2, 3, 0], [2, 1, 0, 3], [0, 3, 2, 1], [3, 0, 1, 2]]


def test_integers_go_wherever_python_s_do() -> None:
    huge = Integer(2) ** 127 - 1
    assert p3sols.count(p=huge, family="C1") == huge
    assert p3sols.count(size=[Integer(4), Integer(6)]) == 15
    assert Solution(p=Integer(5), family="C2", k=Integer(3)) == Solution(p=5, family="C2", k=3)
    assert Solution("c + a", set="Z/7", a=huge) == Solution("c + 1", set="Z/7").cable(huge)
    assert Solution(p=huge, family="A1").evaluate(vector([0]), vector([huge]))[0] == [huge + 1]
    with pytest.raises(TypeError, match="1/2"):
        p3sols.count(size=QQ(1) / 2)


def test_a_matrix_is_a_table_from_0() -> None:
    for table in (matrix(ZZ, ROWS), matrix(ZZ, ROWS, sparse=True), matrix(Zmod(4), ROWS)):
        assert Solution(table) == Solution(ROWS)
    assert matrix(ZZ, Solution(ROWS).sigma) == matrix(ZZ, ROWS)


def test_a_permutation_counts_from_1_and_fixes_the_rest() -> None:
    assert Solution([Permutation([x + 1 for x in row]) for row in ROWS]) == Solution(ROWS)
    cycles = ["(1,2,3,4)", "(1,3)", "(2,4)", "(1,4,3,2)"]
    assert Solution([Permutation(text) for text in cycles]) == Solution(ROWS)
    with pytest.raises(p3sols.InputError, match="has 3 entries"):
        Solution([Permutation("(1,3)")] * 2)
    dihedral = [Permutation("(1,2,3,4)"), Permutation("(1,3)")]
    assert list(p3sols.solutions(group=dihedral)) == list(p3sols.solutions(group="(1,2,3,4),(1,3)"))


def test_code_works_as_sage_rewrites_it() -> None:
    typed = "print(p3sols.solutions(size=2^2)[3].cable(2).r(0, 1), p3sols.count(p=7))"
    start = "import p3sols, passagemath_modules\nfrom sage.rings.integer import Integer\n"
    printed = subprocess.check_output([sys.executable, "-c", start + preparse(typed)], text=True)
    assert printed == f"{p3sols.solutions(size=4)[3].cable(2).r(0, 1)} {p3sols.count(p=7)}\n"
