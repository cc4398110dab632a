//! Parameters, tables and witnesses.

use super::{member, members, read};
use crate::{Error, Watch};
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;

fn values(lets: &str) -> String {
    let all = members(&read(&format!("Z/2 | c | | {lets}")).unwrap());
    all.iter().map(|member| member.parameters().iter().map(|(_, n)| n).join(",")).join(" ")
}

#[test]
fn parameters_run_through_values_lists_and_ranges() {
    for (lets, expected) in [
        ("p=2..12", "2 3 5 7 11"),
        ("a=(-1 mod 5), 7 % 5, 1/2 mod 5", "4 2 3"),
        ("p=4,9", "4 9"),
        ("q=primes(4..8), n=q^2", "5,25 7,49"),
        ("a=0..p-1; p=2..3", "2,0 2,1 3,0 3,1 3,2"),
        ("a=-1, 3..4", "-1 3 4"),
        ("n=1..4; 1 ≤ x < n/2", "3,1 4,1"),
        ("p=7; ε = 1 or the least non-square mod p", "7,1 7,3"),
        ("p=7; eps = 1 or any non-square mod p", "7,1 7,3 7,5 7,6"),
        ("i=0..2; j = 1/i mod 5, and j = 0 for i = 0", "0,0 1,1 2,3"),
    ] {
        assert_eq!(values(lets), expected, "{lets}");
    }
}

#[test]
fn bad_families_are_refused_with_the_cause() {
    for (statement, expected) in [
        ("Z/p | c", "p has no value"),
        ("Z/2 | c | | a=1..0", "there is no member"),
        ("Z/2 | c | | a=0..10^30", "limit of 1000000 values"),
        ("Z/2 | c | | a=1..2000; x=1..2000", "limit of 1000000 values, for a = 500"),
        ("Z/2 | c | | a=1..", "only prove takes a range with no end"),
        ("Z/2 | c | | a=1/2", "1/2 is no integer"),
        ("Z/2 | c | | a=x; x=a", "in a circle"),
        ("Z/2 | c | | a=1; a=2", "a has two lets"),
        ("Z/2 | c | | b=1", "b is kept for points"),
        ("Z/3 | c + f*b | | f=(0, 1)", "have no sum"),
        ("Z/3 | c + f*b | | f={0, 1}", "without brackets"),
        ("Z/3 | c + f*b | | f=[0..2]", "expected \"]\""),
        ("Z/3 | c + f(b) | | f=0,1,1", "f has a value twice"),
        ("Z/p | c | | p=[3, 5]", "p=3,5"),
        ("Z/p | c | | p=3 mod 4", "a congruence"),
        ("Z/p | c | | p=1, -1 mod 8", "a congruence"),
        ("Z/9 | c | | a=1; u=a mod 3", "a congruence"),
        ("Z/2 | c | | a=0..7 mod 5", "a congruence"),
        ("Z/2 | c | | 0 <= a < 2*4 mod 5", "a congruence"),
        ("Z/2 | c | | 5", "expected NAME=VALUES"),
        ("Z/2 | c | | e=any non-square mod 9", "need an odd prime, not 9"),
        ("Z/(n-2) | c | | n=2", "must be a positive integer, not 0, for n = 2"),
        ("Z/3^(10^9) | c", "limit of 16384 bits"),
        ("Z/8193 | c", "the limit is 8192 points"),
        ("Z/2 | λ = c | b", "goes with no sigma or tau"),
        ("Z/2", "need sigma"),
    ] {
        let solve = |family: super::FormulaFamily| {
            family.members()?.try_for_each(|member| member?.solution(&Watch::default()).map(drop))
        };
        let error = read(statement).and_then(solve).unwrap_err();
        assert!(matches!(&error, Error::Input(cause) if cause.contains(expected)), "{error}");
    }
}

#[test]
fn tables_agree_with_evaluating_each_pair() {
    for statement in [
        "Z/2 x Z/4 | (c1 + C(b2, 2) + b1*c2, c2 + 2*C(c2 + b2, 2) + 2b1) | (b1 + c2^3, b2 + 2c1*b2)",
        "Z/9 | c/2 + 3*(b^3 - b)/3*c + C(3b, 2) | 3C(c, 2)*b",
        "Z/8 x Z/3 | (4C(b1, 7) + 8C(c1, 9)*c2 + c1^5, C(b2 + c2, 2)) | (b1, (b2 + 3c1)^4)",
        "Z/6 | (c^3 + 3b*c)/5",
        "Z/7 x Z/3 | (2^b2*c1 + b1^200, c2 + b2) | (b1/4^c2, b2 - c2 mod 3)",
        "Z/9 | c/(1 + 3b) + 3floor(b/3) | (b + c)^1000",
        "Z/1 x Z/5 | (b1/3, 0^((b2 - c2) mod 5))",
    ] {
        let member = member(statement);
        let size = member.table_size().unwrap();
        for map in member.definition.maps() {
            let table = member.tabulate(map, &Watch::default()).unwrap().0.table();
            for (b, c) in iproduct!(0..size, 0..size) {
                let [row, column] = map.name.arrange([b, c]);
                let image = member.image(map, &member.point(b), &member.point(c)).unwrap();
                assert_eq!(member.point(table.get(row, column)), image, "{statement}");
            }
        }
    }
}

#[test]
fn witnesses_are_in_coordinates() {
    for (statement, expected) in [
        ("Z/3 x Z/9 | (c1, c2 + b1)", "σ_(0, 0)(0, 0) = (0, 0), but σ_(3, 0)(0, 0) = (0, 3)"),
        ("Z/4 | c + C(b, 2)", "σ_0(0) = 0, but σ_4(0) = 2"),
        ("Z/4 | c + b/2", "σ_1(0) has no value, as 1/2 is no residue mod 4"),
        ("Z/5 | c/b", "σ_0(0) has no value, as it divides by 0"),
        ("Z/5 | 2^b*c", "σ_0(1) = 1, but σ_5(1) = 2"),
        ("Z/3 | c | b + floor(c/3)", "τ_0(0) = 0, but τ_3(0) = 1"),
        // Each agrees with σ_b(c) = c on the first two representatives of b.
        ("Z/2 | c + C(b, 4)", "σ_0(0) = 0, but σ_4(0) = 1"),
        ("Z/2 | c + floor(b/4)", "σ_0(0) = 0, but σ_4(0) = 1"),
        ("Z/3 | c + 1 + floor(b/3/3)", "σ_0(0) = 1, but σ_9(0) = 2"),
        ("Z/3 | c + ⌊b/18 + b/18⌋", "σ_0(0) = 0, but σ_9(0) = 1"),
        ("Z/3 | c + floor((b/9)^2)", "σ_0(0) = 0, but σ_9(0) = 1"),
        ("Z/3 | c + 1 + C(b, 104)", "σ_2(0) = 1, but σ_104(0) = 2"),
        ("Z/3 | c + 2^floor(b/3/3)", "σ_0(0) = 1, but σ_9(0) = 2"),
        ("Z/2 x Z/2 | (c1, c1)", "σ_(0, 0) sends both (0, 0) and (0, 1) to (0, 0)"),
        ("Z/3 | c + 1 | b + 1", "r(0, 0) = (1, 1), but r(1, 1) = (2, 2)"),
        ("Z/2 x Z/5 | (c1, c2 + b2^2)", "τ_(0, 0) sends both"),
        ("Z/3 | λ = (1 + b)c", "λ_2 sends both 0 and 1 to 0"),
        ("Z/3 | λ = c + 1", "λ is not additive: for b = 0, c = 0 and d = 1"),
        ("Z/3 | λ = 2c", "λ_{b + λ_b(c)}(d) = 2, but λ_b(λ_c(d)) = 1"),
    ] {
        let error = Error::from(member(statement).check_tables(&Watch::default()).unwrap_err());
        assert!(matches!(&error, Error::Violation(text) if text.contains(expected)), "{error}");
    }
}

#[test]
fn formulas_with_a_period_are_shown_to_be_well_defined() {
    for statement in [
        "Z/3 | c + 3floor(b/3/3) + 3C(b, 104)",
        "Z/9 | c(1 + 3c)^b",
        "Z/4 x Z/3 | (c1, (-1)^(b1(b1 - 1)/2)*c2)",
        "Z/4 | b/2*(2b - 2) + 3^c",
        "Z/3 | (c mod 3)^(b mod 3) + C(b mod 3, c mod 3) + floor((b mod 3)/3/3)",
    ] {
        let member = member(statement);
        let (_, is_certain) = member.tabulate(&member.definition.main, &Watch::default()).unwrap();
        assert!(is_certain, "{statement}");
    }
}

#[test]
fn eval_decides_at_any_size_whether_an_image_is_well_defined() {
    let eval = |statement| member(statement).eval(&[2u8.into()], &[3u8.into()]);
    for (statement, sigma) in [
        ("Z/p | c^p + 1 | b - 1 | p=2^61-1", 4u64),
        ("Z/p^2 | c(1 + p*c)^b | b | p=1000003", 3 + 18 * 1000003),
        ("Z/p^2 | (c + c*p*b)/(1 + p*b) + p*floor(b/p) | b | p=1000003", 3),
    ] {
        assert_eq!(eval(statement).unwrap().0, [sigma.into()], "{statement}");
    }
    for statement in ["Z/1009 | c + floor(b/1009/3) | b", "Z/1009 | c + (b - 2)(b - 1011)/1009 | b"]
    {
        assert!(matches!(eval(statement), Err(Error::Violation(_))), "{statement}");
    }
    assert!(matches!(eval("Z/1009 | c + floor(b/10^20) | b"), Err(Error::Input(_))));
}

#[test]
fn lambda_gives_its_brace() {
    let brace = member("Z/7 x Z/3 | λ = (2^b2*c1, c2)").brace(&Watch::default()).unwrap();
    assert_eq!((brace.order(), brace.additive_type(), brace.level()), (21, vec![3, 7], Some(2)));
}

#[test]
fn a_derived_tau_is_that_of_the_table() {
    // The first σ is triangular, and the second is inverted by a search.
    for statement in ["Z/27 | c + 1 + 3(b + c) + 9bc", "Z/11 | c^3"] {
        let member = member(statement);
        let tau = member.solution(&Watch::default()).unwrap().tau_table();
        for (b, c) in iproduct!(0..tau.size(), 0..3usize) {
            let (_, found) = member.eval(&[b.into()], &[c.into()]).unwrap();
            assert_eq!(found, [BigUint::from(tau.get(c, b))]);
        }
    }
}
