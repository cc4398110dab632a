//! A bad file is refused with its place and cause, and so is one past a limit.

use super::*;
use std::io::{self, Read};

#[test]
fn each_fault_has_its_place_and_cause() {
    let mut failures = Vec::new();
    for (text, place, cause) in [
        ("", "1:1", "is empty"),
        ("# nothing\n\nhere\n", "4:1", "no table"),
        ("CSsize3 := [];", "1:15", "no table"),
        ("sigma\n1 2\n1 2\ntau\n", "4:1", "cut short"),
        ("1 2\n2 7", "2:3", "7 is out of range"),
        ("0 1\n1 2", "2:3", "2 is out of range"),
        ("1 2 3\n1 2\n1 2 3", "2:1", "not square"),
        ("1 2 3\n1 2 3\n", "3:1", "cut short"),
        ("1 2 3\n1 x 3\n1 2 3", "2:3", "\"x\""),
        ("1 2\n1 2\n\n-1 -2\n-1 -2", "4:1", "\"-1\""),
        ("1 2\n1.5 2", "2:1", "\"1.5\""),
        ("σ_1 = (1 2)\nσ_1 = (1 2", "2:1", "expected a cycle"),
        ("σ_1 = ()\nσ_3 = ()", "1:1", "row 2 is missing"),
        ("σ_0 = (1 2)\nσ_1 = (1 2)", "1:1", "missing"),
        ("(1 2), (1 2)\n(1 2), (1 2)", "2:1", "several permutations"),
        ("(1 2)(2 3)\n()\n()", "1:1", "not disjoint"),
        ("(1 2)\n(1 99999)", "2:1", "99999"),
        ("addition\n0 1\n1 0", "2:1", "one of a pair"),
        ("[[1,2],\n [2,\n 3]]", "3:2", "3 is out of range"),
        ("[[1,2],[2,-1]]", "1:11", "found -1"),
        ("[[1,2],[2,,1]]", "1:11", "expected a value"),
        ("m := [[1,2],[1,2]", "1:18", "cut short"),
        ("m := [[1,2],[1,2]] + 1;", "1:19", "never run"),
        ("m := [[1,2],[1,2]]; m[1][1] := 2;", "1:21", "never run"),
        ("Exec(\"rm x\");", "1:14", "no table"),
        ("CycleSet(TransposedMat([[1]]));", "1:10", "never run"),
        ("YB(l, r);", "1:4", "no matrix assigned above"),
        ("YB([[1]], [[1,2],[1,2]]);", "1:11", "has 2 rows"),
        ("[[1,3..4]]", "1:8", "steps of 2"),
        ("NCBRACES[6]:=[rec(gadd:=[()])];", "1:1", "skew braces"),
        ("rec(gadd:=[(1,2)], gmul:=[()], p:=(), q:=())", "1:1", "orders 2 and 1"),
        ("Skewbrace([[(),()], [(1,2,3),(1,2,3)]])", "1:11", "group of order 3"),
        ("B := rec(implemented := 2, brace := []); rec(perms := [[(),()]]);", "1:66", "cut short"),
        ("{\"sigma\": [[0]], \"sigma\": [[0]]}", "1:27", "twice"),
        ("{\"size\": 4}", "1:1", "no tables"),
        ("sigma:\n- [0, 1]\n- [0, 5]", "3:7", "5 is out of range"),
        ("sigma:\n- [0, 1]\n- [0, 1]\ntau: @", "4:6", "YAML"),
        ("PK\x03\x04", "1:1", "zip"),
        ("1 2\n\0\0\0\0", "2:1", "not text"),
        ("[[1..1000000000]]", "1:6", "limit of 8192"),
        ("[(1,9000)]", "1:5", "limit of 8192"),
        ("rec(gadd:=[(1,2,3,4,5,6,7,8),(1,2)], gmul:=[], p:=(), q:=())", "1:11", "limit of 4096"),
    ] {
        let message = refusal(text);
        if !message.starts_with(&format!("f:{place}: ")) || !message.contains(cause) {
            failures.push(format!("{text:?} gave {message}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn nesting_and_expansion_meet_their_limits() {
    let laughs: String = (0..12)
        .map(|n| format!("k{}: &k{} [{}]\n", n + 1, n + 1, format!("*k{n}, ").repeat(9)))
        .collect();
    for text in [
        "[".repeat(100_000),
        "{\"a\":".repeat(100_000),
        "YB(".repeat(100_000),
        format!("---\nsigma: {}", "[".repeat(100_000)),
        format!("---\n{}x", "- ".repeat(1000)),
        format!("---\nk0: &k0 [[0]]\n{laughs}"),
        format!("[{}]", "[1..8192],".repeat(20_000)),
        format!("[{}]", "(),".repeat(9000)),
        format!("{{\"a\": [{}]}}", "[],".repeat(300_000)),
        format!("{{\"a\": {}}}", "9".repeat(60_000)),
        format!("rec(sigma := [[1]], a := [{}])", "[1..8000],".repeat(600)),
        "1 ".repeat(9000),
        "()\n".repeat(9000),
    ] {
        let message = refusal(&text);
        assert!(message.contains("limit"), "{message}");
    }
}

/// A start, and then one byte for ever.
fn endless(start: &'static str, byte: u8) -> String {
    let reader = Reader::new("f", start.as_bytes().chain(io::repeat(byte)), ReadOptions::default());
    reader.and_then(|reader| reader.collect::<Result<Vec<_>>>()).unwrap_err().to_string()
}

#[test]
fn an_endless_file_is_refused() {
    for (start, byte) in [
        ("", b' '),
        ("", b'#'),
        ("", b'x'),
        ("[[1,", b'\n'),
        ("[[1]]", b';'),
        ("{\"", b'a'),
        ("sigma: [[0]]\nx: ", b'a'),
        ("order,sigma\n\"", b'a'),
    ] {
        let message = endless(start, byte);
        assert!(message.contains("limit"), "{message}");
    }
}

#[test]
fn a_compression_bomb_is_refused() {
    let block = bzip2(&vec![b' '; 1 << 20]);
    let mut text =
        super::super::file::decode("f", Box::new(Cursor::new(block.repeat(200)))).unwrap();
    assert!(
        io::copy(&mut text, &mut io::sink()).unwrap_err().to_string().contains("limit of 1000")
    );
    assert!(refusal(gzip(&gzip(&gzip(b"1")))).contains("compressed more than 2"));
}

#[test]
fn entries_come_before_the_end_of_their_file() {
    for (start, entry) in [
        ("CSsize2 := [", "[[1,2],[1,2]],"),
        ("{\"solutions\": [", "{\"sigma\": [[0]]},"),
        ("format: p3sols catalogue\nsolutions:\n", "- sigma: [[0]]\n"),
        ("", "1 2\n1 2\n"),
    ] {
        let text = Cursor::new(format!("{start}{}", entry.repeat(50_000))).chain(io::repeat(b'!'));
        let reader = Reader::new("f", text, ReadOptions::default()).unwrap();
        assert_eq!(reader.take(100).map(Result::unwrap).count(), 100);
    }
}

#[test]
fn one_title_with_an_inverse_does_not_choose_for_two_tables() {
    let [first, second] = ["2 3 1\n".repeat(3), "3 1 2\n".repeat(3)];
    let dual = super::forms::not_self_dual();
    let [sigma, tau] =
        [dual.sigma_table(), dual.tau_table()].map(|table| super::forms::in_rows(&table));
    for title in ["inverses of σ and τ", "sigma^-1 and tau^-1", "σ and τ⁻¹"] {
        let message = refusal(format!("{title}\n{sigma}\n\n{tau}"));
        assert!(message.contains("--as sigma-tau"), "{message}");
    }
    let inverted = only(&format!("σ^-1\n{first}τ^-1\n{second}"));
    assert_eq!(inverted.content, only(&format!("σ\n{second}τ\n{first}")).content);
}

#[test]
fn a_permutation_with_an_unknown_keyword_is_refused() {
    let with = |keyword| format!("[Permutation([1, 0], {keyword}), Permutation([1, 0])]");
    assert_eq!(only(&with("size=2")).content, sigma(table([[1, 0]; 2])));
    assert!(refusal(with("inverse=True")).contains("Permutation"));
}
