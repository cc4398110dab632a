//! Cycle sets, parameters that are no numbers, and conditions.

use super::{member, members, read};
use crate::Watch;
use crate::solution::Solution;
use itertools::Itertools;

fn solution(statement: &str) -> Solution {
    member(statement)
        .solution(&Watch::default())
        .unwrap_or_else(|error| panic!("{statement}: {error}"))
}

/// The table of a map that need not be a solution.
fn table(statement: &str) -> Vec<u16> {
    let member = member(statement);
    let (rows, is_certain) = member.tabulate(&member.definition.main, &Watch::default()).unwrap();
    assert!(is_certain, "{statement}");
    rows.each_row().flatten().copied().collect()
}

#[test]
fn a_cycle_set_is_the_inverse_of_sigma_or_tau() {
    let sigma = solution("Z/3 x Z/3 | (c1 - 1, c2 - (c1 - 1 - b1)^2)");
    let cycle_set = "(c1 + 1, c2 + (c1 - b1)^2)";
    for head in ["b·c", r"b \cdot c", "σ_b⁻¹(c)", r"\sigma^{-1}_b(c)"] {
        assert!(solution(&format!("Z/3 x Z/3 | {head} = {cycle_set}")) == sigma, "{head}");
    }
    assert!(solution("Z/3 x Z/3 | (a,x)·(b,y) = (b + 1, y + (b - a)^2)") == sigma);
    let dual = format!("Z/3 x Z/3 | τ_b⁻¹(c) = {cycle_set}");
    assert!(solution(&dual) == sigma.dual() && sigma.dual() != sigma);
    for statement in [dual, format!("Z/3 x Z/3 | b·c = {cycle_set}")] {
        let (member, solution) = (member(&statement), solution(&statement));
        let point = |x: usize| vec![(x / 3).into(), (x % 3).into()];
        for (x, y) in (0..9).cartesian_product(0..9) {
            let (u, v) = solution.r(x, y);
            assert_eq!(member.eval(&point(x), &point(y)).unwrap(), (point(u), point(v)));
        }
    }
}

#[test]
fn spellings_of_one_map_have_one_table() {
    for (plain, spellings) in [
        (
            "Z/3 x Z/3 | (c1, c2 + (c1 - b1)^2)",
            &[
                "(c1, c2 + f(c1 - b1)) | | f = [0, 1, 1]",
                "(c1, c2 + f_{c1 - b1}) | | f(t) = t^2",
                "(c1, c2 + Φ(c₁ − b₁)) | | Phi(t) = 1 - [t = 0]",
                "(c1, c2 + j_{c1 - b1}) | | j_t = t^2",
                "(c1, c2 + j_{c1 - b1}) | | j0 = 0, j1 = 1, j2 = 1",
                "(c1, c2 + j_1(c1 - b1)^2) | | j = [0, a, 5]; a = 1",
                "(c1, c2 + f(b1, c1)) | | f = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]",
                "(c1, c2 + f(b1, c1)) | | f(s, t) = g(t - s), g(t) = tt",
                "(c1, c2 + f(c1 - b1)) | | f: Z/3 -> Z/3; f = [3, 4, 1]",
                "(c1, c2 + f(c1 - b1)) | | f: Z/3 -> Z/2; f(t) = t(t + 1)/2 + 2",
                "(c1, c2 + [c1 != b1])",
                "(c1, c2 + 1 - delta(c1, b1))",
                "(c1, c2 + 1 - δ_{c1 - b1, 0})",
                "σ_{(i,j)}(k,l) = (k, l + (k - i)^2)",
                r"\sigma_{(x_1,x_2)}\left((y_1,y_2)\right) = (y_1, y_2 + (y_1 - x_1)^2)",
                "c + (c1 - b1)^2 v | | v = (0, 1)",
            ][..],
        ),
        (
            "Z/3 x Z/3 | (b2 + c1 + 1, b1 + b2 + c1 + c2)",
            &[
                "A*b + B*c + v | | A = [[0, 1], [1, 1]], B = [[1, 0], [1, 1]], v = (1, 0)",
                "σ_x(y) = A(x + y) + (B - A)y + (v1, v2) | | A = [[0, 1], [1, 1]]; B = [[1, 0], [1, 1]]; v = (1, 0)",
                "Ab + (1 + N)c + v | | A = F^2 - 1; F = [[0, 1], [1, 1]]; N = [[0, 0], [a, 0]]; a = 1; v = [1, 0]",
            ],
        ),
        // The two are compared in the set of c1, and not in that of the image.
        (
            "Z/3 x Z/2 | (c1, c2 + 1 - ((c1 - 1)^2 mod 3))",
            &["(c1, c2 + [c1 = 4])", "(c1, c2 + [c1 = 1 mod 3])"],
        ),
        ("Z/3 x Z/3 | (c1 + (1 - b1^2)(1 - b2^2), c2)", &["(c1 + [b = 0], c2)"]),
    ] {
        let (set, _) = plain.split_once('|').unwrap();
        for spelling in spellings {
            assert_eq!(table(&format!("{set} | {spelling}")), table(plain), "{spelling}");
        }
    }
}

#[test]
fn conditions_leave_the_members_that_meet_them() {
    for (lets, conditions, expected) in [
        ("f: Z/5 -> Z/3", "", 243),
        ("f_t in Z/3 for t in Z/5", "f_0 = 0", 81),
        ("f: Z/5 -> Z/3", "f is not constant", 240),
        ("f: Z/5 -> Z/3", "f(-t) = f(t) for t in Z/5", 27),
        ("f: Z/5 -> Z/3", "f is odd", 9),
        ("f: Z/5 -> Z/5", "f is bijective", 120),
        ("f: Z/5 -> Z/5", "f(f(t)) = t for all t in Z/5", 26),
        ("f: Z/5 -> Z/5", "f(s + t) = f(s) + f(t) for s, t in Z/5", 5),
        ("f: Z/3 -> Z/3", "f(t) = 0 for some t in Z/3", 19),
        ("f: Z/3 -> Z/3, g: Z/3 -> Z/3", "f(t) != g(t) for t in 0..2", 216),
        ("f: Z/2 x Z/2 -> Z/3", "f(s, t) = f(t, s) for s in Z/2, t in Z/2", 27),
        ("f: Z/3 -> Z/3; a = f(0)..2", "a < 2", 27),
        // These would never end if the tables were listed first.
        ("f: Z/101 -> Z/101", "f(t + 50) = f(t) + 1 for t in Z/101", 101),
        ("f: Z/31 -> Z/31; a = 9", "f(at) = af(t) for t in Z/31; f is even", 31),
        ("g = 1..6", "g^3 = 1 mod 7", 3),
        ("g = 1..6", "g^3 ≡ 1 (mod 7) and g ≠ 1", 2),
        ("g = 1..6", "g^3 = 1 in Z", 1),
        ("g = 1..6", "g^3 = 1 in Z/7", 3),
        ("g in Z/7", "g^3 = 1", 3),
        ("a in Z/12", "a is a unit mod 12", 4),
        ("a in Z/12", "gcd(a, 12) > 1 or a = 1", 9),
        ("a in Z/7", "a is a non-square mod 7", 3),
        ("a in Z/7", "not (a is a square mod 7 or a >= 6)", 2),
        ("a = 1..5, x = 1..5", "1 < a <= x; a divides 4", 6),
        ("a = 1..9", "a is prime, a is odd", 3),
        ("a = 1..9", "a > 9", 0),
        ("A in M_2(Z/3)", "A^2 = 1", 14),
        ("v in (Z/3)^2", "v != 0", 8),
    ] {
        let family = read(&format!("Z/3 | c | | {lets} | {conditions}"));
        let family = family.unwrap_or_else(|error| panic!("{conditions}: {error}"));
        let values = members(&family).iter().map(|member| member.write_values()).collect_vec();
        assert!(values.iter().all_unique());
        assert_eq!([values.len(), family.member_count().unwrap()], [expected; 2], "{conditions}");
    }
}

#[test]
fn a_parameter_may_count_the_factors() {
    let family = read("(Z/p)^k | c + v | | p = 2; k = 1..3; v in (Z/p)^k").unwrap();
    let size = |member: &super::FormulaMember| member.solution(&Watch::default()).unwrap().size();
    let sizes = members(&family).iter().map(size).dedup_with_count().collect_vec();
    assert_eq!(sizes, [(2, 2), (4, 4), (8, 8)]);
}

#[test]
fn what_is_unclear_or_wrong_is_refused() {
    for (statement, expected) in [
        ("Z/3 | c + f(b)", "'f: Z/p -> Z/p'"),
        ("Z/3 | c + j_b", "'j: Z/p -> Z/p'"),
        ("Z/3 | c + f*b | | f = [0, 1, 1]", "write f=0,1,1"),
        ("Z/3 | c + f | | f: Z/3 -> Z/3", "f is a function"),
        ("Z/3 | c + f(b, c) | | f: Z/3 -> Z/3", "takes 1 argument"),
        ("Z/3 | c + f(b) | | f = [0, 1]", "not well defined"),
        ("Z/3 | c + f(b) | | f: Z/3 -> Z/3; f = [0, 1]", "needs 3 values, but has 2"),
        ("Z/3 | c + f(b) | | f(t) = f(t) + 1", "the limit"),
        ("Z/3 | c + f(b) | | f: Z/20000 -> Z/3", "at most 10000 values"),
        ("Z/3 | c + f(b) | | f: Z/3 -> Z/3 | f(-t) = f(t)", "t is no parameter"),
        ("Z/3 | c + a | | a = 1..2 | a = 4 % 3", "two readings"),
        ("Z/3 | c + a | | a = 1..2 | a^2 = 1", "for integers add in Z"),
        ("Z/3 | c + a | | a = 1..2 | a = -1", "for integers add in Z"),
        ("Z/3 | c + a | | a = 1..2 | a < 2 mod 3", "no order"),
        ("Z/3 | c + a | | a = 0..2 | 1/a = 1 mod 3", "divides by 0, for a = 0"),
        ("Z/3 x Z/2 | (c1, c2 + [c1 = b2])", "in which set"),
        ("Z/3 | c + [a = b] | | a in Z/4", "in which set"),
        ("Z/7 | g*c + k | | g = 2; k in Z/3 | g^k = 1", "add mod"),
        (
            "Z/3 | c + f(b) | | f: Z/3 -> Z/3 | f(t) = s for some t in Z/3 for s in Z/3",
            "two readings",
        ),
        ("Z/3 x Z/3 | c + 1", "have no sum"),
        ("Z/3 x Z/3 | (c1 + v1, c2 + v2) | | v = [1, 0]", "there is no v2"),
        ("Z/3 x Z/3 | A*c | | A = [[1, 0, 0], [0, 1, 0]]", "have no product"),
        ("Z/3 x Z/3 | σ_{(i,j)}(i,l) = (i, l)", "stands for two things"),
        ("Z/n x Z/n | σ_{(i,j)}(m,n) = (m, n) | | n = 3", "both a point and a parameter"),
        ("(Z/3)^k | c", "needs k"),
        ("Z/3 | b·c = c | b", "determines both"),
        ("Z/3 | b·c = b", "degenerate: 0·0 = 0·1 = 0"),
        ("Z/3 | b·c = c + b^2", "(b·c)·(b·d) = "),
        ("Z/3 x Z/3 | (c1 + b2, c2 + (c1 - b1)^2)", "--sigma-inverse"),
        ("Z/3 x Z/3 | b·c = (c1 - b2, c2 - (c1 - b2 - b1)^2)", "(--sigma)"),
    ] {
        let solutions = read(statement).and_then(|family| {
            family.members()?.try_for_each(|member| member?.solution(&Watch::default()).map(drop))
        });
        let error = solutions.expect_err(statement).to_string();
        assert!(error.contains(expected), "{statement}: {error}");
    }
}
