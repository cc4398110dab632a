//! Conditions on one solution whose invariants are made up.

use super::abelian::are_isomorphic;
use super::condition::{Condition, Decision};
use super::constants::prime_powers;
use super::evaluate::Question;
use crate::engine::invariant::brace_subject::BraceSubject;
use crate::engine::invariant::description::Relative;
use crate::engine::invariant::rule::HasInvariants;
use crate::engine::invariant::subject::Subject;
use crate::value::Value;
use num_bigint::BigUint;
use proptest::prelude::*;

/// The decision, and the keys that were asked for.
fn decide(text: &str) -> crate::Result<(Decision, Vec<&'static str>)> {
    let (invariants, mut asked) = (Subject::invariants(), Vec::new());
    let decision = Condition::parse(text, &Subject::keys())?.decide(&mut |question| {
        let (path, place) = match question {
            Question::Invariant(path, place) => (path, *place),
            Question::Parameter(name) => {
                return Ok(match &**name {
                    "f" => vec![0, 1, 1].into(),
                    "A" => vec![vec![0, 1], vec![1, 1]].into(),
                    _ => 2.into(),
                });
            }
        };
        let is_of_brace = path.last() == Some(&Relative::Brace);
        let key =
            if is_of_brace { BraceSubject::rules()[place].key() } else { invariants[place].key };
        asked.push(key);
        Ok(match key {
            "dehornoy_class" if let [.., Relative::Cable(k)] = &path[..] => k.clone().into(),
            "two_sided" => true.into(),
            "sigma_cycle_types" => vec![vec![12], vec![6, 4, 2]].into(),
            "size" => 12.into(),
            "order" => 96.into(),
            "level" => Value::Null,
            "simple" => true.into(),
            "additive_type" => vec![2, 3, 4, 4].into(),
            "diagonal_cycle_type" => vec![6, 4, 2].into(),
            "family" => "B3".into(),
            "brace" => "96.96.7".into(),
            _ => Value::NotComputed,
        })
    })?;
    Ok((decision, asked))
}

#[test]
fn true_conditions_hold_and_their_negations_do_not() {
    for text in [
        "simple and size < order",
        "not simple or 2 + 2 * 5 = size",
        "order / size = 2^3 and size / 8 > 1 and -2^2 = -4 and 2^-1 = 1/2 and 2^3^2 = 512",
        "order mod size = 0 and -1 % 5 = 4",
        "10 < size <= 12 and size ≥ 12 and size ≠ 13",
        "level = none and not level > 0 and not level <= 0 and level + 1 = none and size / (size - 12) = none",
        "size in [8, 12] and size in (12) and size not in 13..20 and size in 2..12 and level in [1, none]",
        "3 in additive and additive_type = [2, 3, 4, 4] and additive != []",
        "len(additive) = 4 and max(additive) = 4 and min(size, 5) = 5 and sum(additive) = 13",
        "family = b3 and family in ('A1', \"B3\") and brace = 96.96.7 and simple = yes",
        "additive = [12, 4, 2] and additive = [1, 4, 6, 4] and [4, 2, size] = additive",
        "additive != [96] and additive != [24, 4] and additive != [2, 2, 2, 12] and additive != [2, 3, 4]",
        "additive = Z/12 × Z/4 x Z/2 and additive = 'C4^2 x C6' and additive = (Z/4)² * Z/6Z",
        "additive in [[96], [6, 4, 4]] and additive not in [Z/96, 'Z_2 x Z_48'] and additive != '0'",
        "diagonal_cycle_type = [2, 6, 4] and diagonal_cycle_type in [[12], [4, 2, size / 2]]",
        "diagonal_cycle_type != [6, 6] and diagonal_cycle_type != [2, 4, 6, 1]",
        "brace = 096.96.07 and family != C1 and family not in (C1) and family = ' b3'",
        "(size + 1) mod 4 = 1 and (size mod 5) + 1 = 3 and size mod (4 + 1) = 2 and 2 * size % 5 = 4",
        "0 = size mod 4 and size mod 5 = 7 mod 5 and size = order % 84 and size > 1 mod 4",
        "size > 0 and size in 0..12 and not size <= 1 and not level < 1",
        "size / 24 mod 1 > 0 and size mod 13 > 11 and size mod 13 >= 12 and 12 in [order, size]",
        "dual.simple and retraction.retraction.size = 12 and brace.two_sided and Dual.brace.order = 96",
        "cable(size - 5).dehornoy_class = 7 and dual.cable(2).cable(-1).dehornoy_class = -1 + 0 * size",
        "gcd(size, 18) = 6 and gcd(additive) = 1 and lcm(diagonal_cycle_type) = 12 and lcm(0, -3) = 0",
        "gcd(level, 2) = none and lcm(-4, 6, 24 / 3) = 24 and gcd(0, -5) = 5",
        "primes(order) = [3, 2] and primes(1) = [] and 3 in primes(size) and max(primes(-50)) = 5",
        "primes(2^200 * 8191 * (2^127 - 1)^3) = [2, 8191, 2^127 - 1] and len(primes((10007 * 10009)^9)) = 2",
        "count(4, additive) = 2 and count(1, diagonal_cycle_type) = 0 and count(q > 2 for q in additive) = 3",
        "any(k^2 = 49 for k in 2..size) and all(size mod c = 0 for c in diagonal_cycle_type)",
        "all(c/2 in 1..3 for c in diagonal_cycle_type) and all(c2 > 0 for c2 in additive)",
        "all(k > 99 for k in size..2) and all(k > 99 for k in 1..level) and not any(yes for k in 1..0 * size)",
        "[k for k in 1/2..size/5] = [1, 2] and sum(k for k in 1..size if gcd(k, size) = 1) = 24",
        "sum(j * k for j in 1..3 for k in j..3) = 25 and all(any(j * k = size for k in 1..size) for j in additive)",
        "max(cable(k).dehornoy_class for k in 1..size) = 12 and any(k = 3 for k in 1..10^30)",
        "any(k = 2 or latin for k in 1..2) and not all(k = 1 and latin for k in 1..2)",
        "[2, 4, 6] in sigma_cycle_types and sigma_cycle_types = [[4, 2, 6], [12]] and len(sigma_cycle_types) = 2",
        "all(sum(t) = size for t in sigma_cycle_types) and any(t = [2, 6, 4] for t in sigma_cycle_types)",
        "diagonal_cycle_type in sigma_cycle_types and sigma_cycle_types != [[12]] and dual.sigma_cycle_types = sigma_cycle_types",
        "let.a = 2 and let.c2 * 6 = size and let.α in [1, 2] and let.a = let.b and let.a in 1..let.b",
        "let.f = [0, 1, 1] and sum(let.f) = let.a and count(1, let.f) = 2 and 0 in let.f and let.f in [[0, 1, 1]]",
        "let.A = [[0, 1], [1, 1]] and len(let.A) = 2 and [1, 1] in let.A and all(1 in row for row in let.A)",
        "simple or latin",
        "not (latin and size = 1)",
    ] {
        assert_eq!(decide(text).unwrap().0, Decision::Yes, "{text}");
        assert_eq!(decide(&format!("not ({text})")).unwrap().0, Decision::No, "{text}");
    }
}

#[test]
fn what_is_not_computed_is_never_guessed() {
    for text in [
        "latin",
        "not latin",
        "simple and automorphisms != 3",
        "label = none",
        "size in [1, socle_order]",
        "dual.latin",
        "cable(automorphisms).simple",
        "all(k = 1 or latin for k in 1..2)",
        "any(k > 0 for k in orbits)",
        "any(k > 0 for k in 1..2 if latin)",
        "count(latin for k in 1..2) = 0",
    ] {
        assert!(matches!(decide(text).unwrap().0, Decision::Open(_)), "{text}");
    }
}

#[test]
fn cheap_conditions_run_first_and_only_what_is_needed() {
    assert_eq!(decide("label = 8.4.1 and simple and order > 5 and size = 4").unwrap().1, ["size"]);
    assert_eq!(decide("brace = none or order > size or size > 50").unwrap().1, ["size", "order"]);
    assert_eq!(decide("brace.two_sided and dual.level = 1 and size = 4").unwrap().1, ["size"]);
}

#[test]
fn no_label_is_asked_for_where_a_cheaper_invariant_decides() {
    for text in [
        "brace = 8.8.1",
        "96.8.1 != dual.label",
        "label in [8.4.1, 96.96.1, none]",
        "brace.brace in (8.8.1)",
        "brace != none",
        "label = dual.label",
        "brace = retraction.brace",
    ] {
        let asked = decide(text).unwrap().1;
        assert!(
            !asked.is_empty() && !asked.contains(&"label") && !asked.contains(&"brace"),
            "{text}"
        );
    }
}

#[test]
fn the_work_of_a_condition_is_bounded() {
    let doubling = (0..9).fold("1".to_owned(), |inner, n| {
        format!("count(cable({inner}).label = 8.4.1 for k{n} in 1..2)")
    });
    for (text, expected) in [
        ("all(2^999 > -k for k in 1..10^30)", "more than 4000000 steps"),
        ("all(gcd(3^99999, 2^99999 + k) > 0 for k in 2^99999..2^99999 + 99)", "steps"),
        ("len(primes(3^9999 + 2)) = 1", "steps"),
        ("len(primes((2^89 - 1) * (2^61 - 1))) = 1", "too large to factorise"),
        (&("dual.".repeat(100) + "simple"), "nested more than"),
        (
            &format!(
                "any(yes {})",
                (0..99).map(|n| format!("for k{n} in 1..2 ")).collect::<String>()
            ),
            "nested more than",
        ),
        (&format!("{doubling} = 0"), "parts"),
    ] {
        let message = decide(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_mistake_is_shown_in_its_place() {
    for (text, expected) in [
        (
            "size > 2 and simpel",
            "column 14: there is no invariant \"simpel\"; the nearest is simple",
        ),
        (
            "size + simple > 1",
            "column 8: this is yes or no, where a number is needed\n  size + simple > 1\n         ^^^^^^",
        ),
        ("size", "this is a number, where yes or no is needed"),
        ("family = size", "column 10: this is a number, where a name is needed"),
        ("len(size) = 1", "column 5: this is a number, where a list of numbers is needed"),
        ("(simple", "column 8: `)` is needed"),
        ("size > 1.5", "1.5 is no whole number"),
        ("simple latin", "column 8: an operator"),
        ("", "column 1"),
        ("dual.simpel", "column 6: there is no invariant \"simpel\"; the nearest is simple"),
        ("twin.simple", "there is no relative twin"),
        ("dual = 8.4.1", "as in dual.label"),
        ("cable(2) = 8.4.1", "as in cable(2).label"),
        ("brace.latin", "is an invariant of solutions, not of braces"),
        ("brace.dual.simple", "a brace has no relatives"),
        ("cable(size / 8).simple", "cable needs whole numbers, and gets 12/8"),
        ("any(simple)", "any needs a `for`"),
        ("any(k for k in 1..2)", "column 5: this is a number, where yes or no is needed"),
        ("any(size > 1 for size in 1..2)", "give the variable another name"),
        ("any(k > 1 for k in size)", "where a range or a list of numbers is needed"),
        ("any(k > 1 for k in 1..2) and k > 1", "column 30: there is no invariant \"k\""),
        ("all(k > 1 for k in 5..2)", "write 2..5"),
        ("count(1) = 0", "count needs a value and a list"),
        ("len(primes(size - 12)) = 0", "every prime divides 0"),
        ("let.f > 1", "let.f is [0, 1, 1], where a number is needed"),
        ("let.a = [1, 2]", "let.a is 2, where a list of numbers is needed"),
        ("all(row > 0 for row in let.A)", "is [0, 1], where a number is needed"),
        ("parameters = none", "only a column"),
        ("9^9^9 > 1", "longer than"),
        (&"(".repeat(100), "nested more than"),
        (&"not ".repeat(2000), "nested more than"),
        (&("1+".repeat(100) + "1 > 0"), "nested more than"),
        (&" ".repeat(20_000), "at most 10000 characters"),
    ] {
        let message = decide(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn where_mod_has_two_readings_both_are_shown() {
    for (text, one, other) in [
        ("size + 1 mod 4 = 0", "size + (1 mod 4)", "(size + 1) mod 4"),
        ("size % 4 - 1 = 0", "(size % 4) - 1", "size % (4 - 1)"),
        ("1 + (size - 2) % 4 + 1 > 0", "1 + ((size - 2) % 4) + 1", "(1 + (size - 2)) % (4 + 1)"),
        ("max(size mod 2*3, 1) = 1", "(size mod 2) *3", "size mod (2*3)"),
        ("size = 1 mod 4", "size = (1 mod 4)", "(size - 1) mod 4 = 0"),
        ("-1 % 4 != size", "size != (-1 % 4)", "(size - (-1)) mod 4 != 0"),
        ("order = size mod 5", "order = (size mod 5)", "(order - size) mod 5 = 0"),
        ("size in 1..2 mod 4", "1..(2 mod 4)", "(size) mod 4 in 1..2"),
    ] {
        let message = decide(text).unwrap_err().to_string();
        assert!(message.contains(&format!("write `{one}` or `{other}`")), "{message}");
    }
}

#[test]
fn a_constant_that_its_key_cannot_be_is_refused() {
    for (texts, expected) in [
        (
            &["size = 0", "1/2 != size", "order in [8, -8]", "size = none"][..],
            "a whole number from 1",
        ),
        (&["0 in orbits", "orbits = [0, size]", "orbits = []", "max(orbits) = 0"], "from 1"),
        (&["level = -1", "len(orbits) = 1/2"], "a whole number from 0"),
        (&["6 in additive", "1 not in additive", "max(additive) = 12"], "a prime power"),
        (
            &["additive = [0]", "additive = 'S3'", "additive = Z/2^2", "additive = 8"],
            "such as [4, 2]",
        ),
        (&["additive in [2, 4]", "additive = none", "additive = 'Z/2^2'"], "such as [4, 2]"),
        (&["4 in primes(size)", "any(p = 1 for p in primes(order))"], "it is a prime"),
        (
            &["primes(order) = [2, 2]", "primes(order) = [6]", "primes(order) = 2"],
            "distinct primes",
        ),
        (&["sigma_cycle_types = [4]", "sigma_cycle_types = [[4], [2]]"], "cycle types of one size"),
        (&["2 in sigma_cycle_types"], "so a number cannot be in it"),
        (&["count(0, orbits) = 1", "dual.size = 0", "all(c != 0 for c in orbits)"], "from 1"),
        (&["retraction_tower = [1, 2, 4]"], "write [4, 2, 1]"),
        (&["retraction_tower = [4, 4]"], "sizes that shrink"),
        (&["label = 8.4", "label = '8.4.'", "label != 8.3.1", "label in [8.4.0]"], "such as 8.4.1"),
        (&["label = fingerprint", "label = 8"], "order.size.index"),
        (&["fingerprint = 'ed04'", "fingerprint = ed04", "fingerprint = 83d0"], "all of them"),
        (&["brace_fingerprint in (8360)", "fingerprint != 8.4.1"], "32 hexadecimal digits"),
        (&["family = 'B4'", "family = B4", "family = C3", "family = 'none'"], "C1, C2; or none"),
        (&["simple = none", "simple = 1", "latin = 'yes'"], "is yes or no"),
        (&["size mod 4 = 4", "-1 = size % 4", "(size mod 4) in [1, 5]"], "from 0 and below 4"),
        (&["size < 1", "0 >= order", "level < 0", "size in -3..0"], "never so small"),
        (&["orbits = [2^3, 1]", "additive in [[2^3]]"], "write 8, or 3 parts 2"),
        (&["'B' in family", "'8.4' not in (label)", "2 in size"], "needs a list or a range"),
        (&["'B' in [family]", "[additive] = [[6]]"], "one at a time"),
        (&["order in [1,024]"], "no leading zero"),
        (&["size in []"], "an empty list"),
        (&["size mod 4 > 3", "size mod 4 >= 4", "(size + 1) % 4 in 4..6"], "never so large"),
        (&["size mod 4 < 0"], "never so small"),
        (&["size mod 0 = 0", "size / 0 = 1"], "divided by 0"),
        (&["size in 8..4"], "write 4..8"),
        (&["two_sided", "Left_Class = 2"], "is an invariant of braces"),
        (&["colour", "x > 1", "degree = 4"], "; `p3sols invariants` lists them"),
        (&["dehornoy > 1"], "the nearest is dehornoy_class"),
    ] {
        for text in texts {
            let message = decide(text).unwrap_err().to_string();
            assert!(message.contains(expected), "{message}");
        }
    }
}

proptest! {
    #[test]
    fn groups_are_equal_if_their_prime_powers_are(
        ours in prop::collection::vec(1u8..13, 0..4),
        theirs in prop::collection::vec(1u8..13, 0..4),
    ) {
        let [ours, theirs] = [ours, theirs].map(|orders| orders.into_iter().map(BigUint::from).collect::<Vec<_>>());
        let factors: Vec<_> = prime_powers(&ours).unwrap().into_iter().map(BigUint::from).collect();
        prop_assert!(are_isomorphic(&factors, ours.clone()));
        prop_assert_eq!(are_isomorphic(&factors, theirs.clone()), prime_powers(&ours) == prime_powers(&theirs));
    }

    #[test]
    fn a_quantifier_agrees_with_a_loop(first in -3i64..5, length in 0i64..6, modulus in 1i64..7) {
        let (last, text) = (first + length, format!("gcd(k, size) mod {modulus} = 0"));
        let holds = |k: i64| num_integer::gcd(k, 12) % modulus == 0;
        let decides = |text: String| decide(&text).unwrap().0 == Decision::Yes;
        let each = format!("({text} for k in {first}..{last})");
        prop_assert_eq!(decides(format!("any{each}")), (first..=last).any(holds));
        prop_assert_eq!(decides(format!("all{each}")), (first..=last).all(holds));
        let count = (first..=last).filter(|&k| holds(k)).count();
        let is_counted = decides(format!("count{each} = {count}"));
        prop_assert!(is_counted);
    }

    #[test]
    fn arithmetic_agrees_with_rust(a in -50i64..50, b in -50i64..50, c in 1i64..50) {
        let text = format!("{a} - {b} * {c} + ({a} mod {c}) = {}", a - b * c + a.rem_euclid(c));
        prop_assert_eq!(decide(&text).unwrap().0, Decision::Yes);
        let is_less = decide(&format!("{a} / -{c} < {b}")).unwrap().0 == Decision::Yes;
        prop_assert_eq!(is_less, -a < b * c);
    }
}
