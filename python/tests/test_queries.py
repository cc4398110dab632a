"""Many solutions: choosing, counting, files, pandas, and the checks."""

import json
import pickle
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import pandas
import pytest

import p3sols
from p3sols import NOT_COMPUTED, Solution

HUGE = 2**127 - 1


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"size": 8}, "--size 8"),
        ({"size": range(2, 7), "where": "level=2"}, "--size 2..6 --where level=2"),
        ({"order": [8, 12], "size": 4}, "--order 8,12 --size 4"),
        ({"group": "(1,2,3,4),(1,3)"}, "--group (1,2,3,4),(1,3)"),
        ({"group": [[1, 2, 3, 0], [2, 1, 0, 3]]}, "--group (1,2,3,4),(1,3)"),
        ({"size": range(1, 6), "all": True}, "--size 1..5 --all"),
        ({"size": 5, "order": [2, 6], "all": True}, "--size 5 --order 2,6 --all"),
        ({"group": "(1,2),(3,4)", "size": 5, "all": True}, "--group (1,2),(3,4) --size 5 --all"),
        ({"group": [[1, 0, 2]], "all": True}, "--group (1,2) --size 3 --all"),
        ({"p": range(3, 6), "family": "C2"}, "--p 3..5 --family C2"),
        ({"p": 5, "family": "B3", "x": 2, "k": 3}, "--p 5 --family B3 --x 2 --k 3"),
        ({"p": 5, "size": 25, "all_eps": True}, "--p 5 --size 25 --all-eps"),
    ],
)
def test_a_query_gives_what_the_command_does(keywords: dict[str, Any], flags: str) -> None:
    columns = ["fingerprint", "level", "parameters"]
    command = [sys.executable, "-m", "p3sols", "list", *flags.split(), "--format", "jsonl"]
    printed = subprocess.check_output([*command, "--columns", ",".join(columns)])
    expected = [json.loads(line) for line in printed.splitlines()]
    chosen = p3sols.solutions(**keywords)
    assert len(expected) > 0
    assert chosen.table(*columns) == expected
    assert [{key: getattr(one, key) for key in columns} for one in chosen] == expected
    assert p3sols.count(**keywords) == len({row["fingerprint"] for row in expected})


@pytest.mark.parametrize("keywords", [{}, {"order": 8}, {"p": 3, "size": 9}])
def test_all_needs_sizes_or_a_group(keywords: dict[str, Any]) -> None:
    with pytest.raises(p3sols.InputError, match="needs size or group"):
        p3sols.solutions(all=True, **keywords)


def test_solutions_are_found_only_as_they_are_needed() -> None:
    endless = p3sols.solutions(p=HUGE, family="B3")
    assert [next(endless), next(endless)] == endless[:2]
    assert endless[1] != endless[0]
    assert p3sols.count(p=HUGE, family="C1") == HUGE
    assert not p3sols.solutions(size=3, where="level = 2")
    with pytest.raises(IndexError):
        p3sols.solutions(size=3)[1]


def test_a_count_by_invariants_is_a_table_that_agrees_with_the_list() -> None:
    table = p3sols.count(size=8, by=["level", "simple"])
    listed = Counter((one.level, one.simple) for one in p3sols.solutions(size=8))
    assert {(row["level"], row["simple"]): row["count"] for row in table} == listed
    assert table == p3sols.count(size=8, by="level, simple")
    assert list(pandas.DataFrame(table)) == ["level", "simple", "count"]
    assert table._repr_html_().count("<tr>") == len(table) + 1


def test_pandas_gets_exact_values() -> None:
    frame = p3sols.solutions(size=4).to_pandas("label", "level", "sigma")
    assert (str(frame.level.dtype), frame.level.isna().sum()) == ("Int64", 2)
    assert frame.sigma[0].shape == (4, 4)
    frame = p3sols.solutions(p=[3, HUGE], family="A1").to_pandas("order", "socle_order")
    assert list(frame.order) == [27, HUGE**3]
    assert list(frame.socle_order) == [27, NOT_COMPUTED]
    assert not frame.socle_order.isna().any()
    assert list(p3sols.solutions(size=3, where="level = 2").to_pandas("label")) == ["label"]


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({}, "say which solutions"),
        ({"p": 9}, "9"),
        ({"p": range(8, 11)}, "no odd prime"),
        ({"p": 3, "order": 27}, "either p or order"),
        ({"order": 27, "family": "B3"}, "needs p"),
        ({"p": 3, "family": "D4"}, "no family"),
        ({"size": -1}, "size must be"),
        ({"size": 1000}, "1000"),
        ({"size": range(10**18)}, "values"),
        ({"size": 4, "where": "levle = 2"}, "level"),
        ({"size": 4, "by": "type,additive_type"}, "twice"),
        ({"group": [[0, 0]]}, "no permutation"),
        ({"group": [[1, 0, 2]]}, "transitive"),
    ],
)
def test_a_bad_query_names_its_cause(keywords: dict[str, Any], words: str) -> None:
    with pytest.raises(p3sols.InputError, match=re.escape(words)):
        p3sols.count(**keywords)


@pytest.mark.parametrize("name", ["a.yaml", "a.json", "a.jsonl.gz", "a.csv", "a.g"])
def test_what_is_written_is_read(name: str) -> None:
    listed = [*p3sols.solutions(size=4), Solution([[0, 1], [0, 1]])]
    assert p3sols.write(iter(listed), name) == 6
    assert list(p3sols.read(name)) == listed
    assert p3sols.write(p3sols.solutions(p=3), Path(name), tables=True) == p3sols.count(p=3)
    assert list(p3sols.read(Path(name))) == list(p3sols.solutions(p=3))
    assert p3sols.verify(name)


def test_labels_files_and_solutions_mix() -> None:
    p3sols.write("3.3.1", "three.json")
    mixed = p3sols.solutions(["three.json", "2.2.1", Solution([[2, 0, 1]] * 3)])
    assert [one.label for one in mixed] == ["3.3.1", "2.2.1", "3.3.1"]
    assert len(list(p3sols.solutions(mixed, unique=True))) == mixed.count() == 2


def test_a_reading_without_a_file_is_refused() -> None:
    with pytest.raises(p3sols.InputError, match="needs a file"):
        p3sols.solutions(size=4, read_as="cycle-set")


def test_a_file_among_labels_is_read_as_asked() -> None:
    solution = Solution("24.6.1")
    Path("tau.txt").write_text(str(solution.tau.tolist()))
    assert p3sols.solutions(["tau.txt", "2.2.1"], read_as="tau")[0] == solution
    Path("shift.json").write_text(json.dumps({"set": "Z/p", "sigma": "c + 1", "let": {"p": 3}}))
    assert [one.size for one in p3sols.solutions(["shift.json", "2.2.1"], let={"p": 5})] == [5, 2]


def test_advice_on_reading_names_the_keyword(capsys: pytest.CaptureFixture[str]) -> None:
    Path("bare.txt").write_text(str(Solution("24.6.1").sigma.tolist()))
    with pytest.raises(p3sols.InputError, match='read_as="cycle-set-sigma" for'):
        list(p3sols.read("bare.txt"))
    list(p3sols.read("bare.txt", read_as="sigma"))
    assert "as read_as asks" in capsys.readouterr().err


def test_the_system_refuses_with_its_own_exceptions() -> None:
    with pytest.raises(FileNotFoundError, match="missing.yaml"):
        p3sols.read("missing.yaml")
    with pytest.raises((OSError, p3sols.InputError), match="nowhere"):
        p3sols.write("2.2.1", "nowhere/a.yaml")


def test_a_loop_that_failed_does_not_pass_for_finished() -> None:
    Path("a.jsonl").write_text('{"sigma": [[0]]}\n{"sigma": [[0, 0], [0, 1]]}\n')
    loop = iter(p3sols.read("a.jsonl"))
    assert next(loop).size == 1
    with pytest.raises(p3sols.ViolationError, match="a.jsonl"):
        next(loop)
    with pytest.raises(p3sols.Error, match="cannot go on"):
        next(loop)
    report = p3sols.verify("a.jsonl")
    assert (bool(report), report.failure_count) == (False, 1)
    assert "σ_0" in report.failures[0]


def test_a_checkpoint_records_the_work() -> None:
    assert p3sols.count(size=6, checkpoint="run") == 10
    assert any(Path("run").rglob("counts-*"))


def test_verify_says_how_much_it_checked() -> None:
    whole = p3sols.verify(p=3, complete=True)
    assert (bool(whole), whole.exhaustive, whole.classes) == (True, True, p3sols.count(order=27))
    sampled = p3sols.verify(p=HUGE, family="C1", samples=5, seed=2)
    assert (bool(sampled), sampled.exhaustive, sampled.classes) == (True, False, NOT_COMPUTED)
    with pytest.raises(p3sols.InputError, match="complete=True needs"):
        p3sols.verify(size=4, complete=True)


def test_a_list_is_a_function_or_a_matrix_and_a_tuple_a_vector() -> None:
    space, cycle_set = "Z/3 x Z/3", "(c1 + 1, c2 + f(c1 - b1))"
    one = p3sols.Solution(set=space, sigma_inverse=cycle_set, let={"f": [0, 1, 1]})
    assert one == p3sols.Solution(set=space, sigma_inverse=cycle_set, let={"f(t)": "t^2"})
    assert pickle.loads(pickle.dumps(one)) == one
    every = {"f": "Z/3 -> Z/3"}
    even = p3sols.solutions(set=space, sigma_inverse=cycle_set, let=every, such_that="f is even")
    assert len(list(even)) == 9
    wrong = p3sols.prove(set=space, sigma_inverse="(c1 + 1, c2 + f(c1 + b1))", let=every)
    assert len((wrong.counterexample or {})["parameters"]["f"]) == 3
    affine = p3sols.Solution("A*c + v", set=space, let={"A": [[0, 1], [1, 1]], "v": (1, 0)})
    assert affine == p3sols.Solution("(c2 + 1, c1 + c2)", set=space)
    with pytest.raises(p3sols.ViolationError, match="search=True"):
        p3sols.count(set="Z/4", sigma="u*c", let={"u": range(4)})
    assert p3sols.count(set="Z/4", sigma="u*c", let={"u": range(4)}, search=True) == 2


def test_prove_tells_proved_from_false() -> None:
    assert p3sols.prove()
    assert p3sols.prove(set="Z/p x Z/p", sigma="(c1 + (c2 - b2)^2, c2 + 1)")
    assert p3sols.prove(set="Z/p^2", lambda_="c + p*b*c")
    wrong = p3sols.prove(set="Z/p", sigma="c + a*b^2", let={"a": "1,2"}, p=5)
    assert (bool(wrong), wrong.verdict) == (False, "false")
    assert (wrong.counterexample or {})["parameters"] == {"p": 5, "a": 1}


def test_formulas_in_a_file_are_proved_and_listed() -> None:
    good, bad = {"set": "Z/p", "sigma": "c + 1"}, {"set": "Z/p", "sigma": "c + b^2"}
    Path("good.json").write_text(json.dumps(good))
    Path("both.json").write_text(json.dumps([good, bad]))
    assert p3sols.prove("good.json")
    assert p3sols.prove("both.json").verdict == "false"
    assert [one.size for one in p3sols.read("good.json", let={"p": range(3, 8)})] == [3, 5, 7]


def test_a_key_may_be_an_expression_with_commas() -> None:
    table = p3sols.count(size=4, by="gcd(size, 6), dual.simple")
    assert table.columns == ["gcd(size, 6)", "dual.simple", "count"]
    assert [row["count"] for row in table] == [3, 2]
