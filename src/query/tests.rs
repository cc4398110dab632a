//! Conditions on one solution whose invariants are made up.

use super::condition::{Condition, Decision};
use crate::invariant::rule::HasInvariants;
use crate::invariant::subject::Subject;
use crate::value::Value;
use proptest::prelude::*;

/// The decision, and the keys that were asked for.
fn decide(text: &str) -> crate::Result<(Decision, Vec<&'static str>)> {
    let (invariants, mut asked) = (Subject::invariants(), Vec::new());
    let decision = Condition::parse(text, &invariants)?.decide(|place| {
        asked.push(invariants[place].key);
        Ok(match invariants[place].key {
            "size" => 12.into(),
            "order" => 96.into(),
            "level" => Value::Null,
            "simple" => true.into(),
            "additive_type" => vec![2, 3, 4, 4].into(),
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
        "level = none and not level > 0 and not level <= 0 and level + 1 = none and size / 0 = none",
        "size in [8, 12] and size in (12) and size not in 13..20 and size in 2..12 and level in [1, none]",
        "3 in additive and additive_type = [2, 3, 4, 4] and additive != []",
        "len(additive) = 4 and max(additive) = 4 and min(size, 5) = 5 and sum(additive) = 13",
        "family = b3 and family in ('A1', \"B3\") and brace = 96.96.7 and simple = yes",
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
    ] {
        assert!(matches!(decide(text).unwrap().0, Decision::Open(_)), "{text}");
    }
}

#[test]
fn cheap_conditions_run_first_and_only_what_is_needed() {
    assert_eq!(decide("label = 8.4.1 and simple and order > 5 and size = 4").unwrap().1, ["size"]);
    assert_eq!(decide("brace = none or order > size or size > 50").unwrap().1, ["size", "order"]);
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
        ("family = 3", "column 10: this is a number, where a name is needed"),
        ("len(size) = 1", "column 5: this is a number, where a list of numbers is needed"),
        ("(simple", "column 8: `)` is needed"),
        ("size > 1.5", "1.5 is no whole number"),
        ("simple latin", "column 8: an operator"),
        ("", "column 1"),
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

proptest! {
    #[test]
    fn arithmetic_agrees_with_rust(a in -50i64..50, b in -50i64..50, c in 1i64..50) {
        let text = format!("{a} - {b} * {c} + ({a}) mod {c} = {}", a - b * c + a.rem_euclid(c));
        prop_assert_eq!(decide(&text).unwrap().0, Decision::Yes);
        let is_less = decide(&format!("{a} / -{c} < {b}")).unwrap().0 == Decision::Yes;
        prop_assert_eq!(is_less, -a < b * c);
    }
}
