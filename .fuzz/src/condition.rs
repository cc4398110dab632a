//! The check behind the fuzz target for `--where`.

use crate::invariant::description::{Cost, Invariant, ValueType};
use crate::query::condition::{Condition, Decision};
use crate::value::Value;

/// Any text is a condition, or is refused at a column. A condition and its negation are decided
/// oppositely, or both stay open.
pub fn condition(text: &str) {
    let known = [
        ("size", ValueType::Number, Value::from(12)),
        ("level", ValueType::Number, Value::Null),
        ("simple", ValueType::Truth, true.into()),
        ("latin", ValueType::Truth, Value::NotComputed),
        ("orbits", ValueType::Numbers, vec![8, 4].into()),
        ("label", ValueType::Text, "96.12.7".into()),
    ];
    let invariants = known.each_ref().map(|&(key, value_type, _)| Invariant {
        key,
        aliases: &[],
        name: None,
        value_type,
        can_be_none: true,
        definition: "",
        cost: Cost::Table,
    });
    let parse = |text: &str| Condition::parse(text, &invariants.each_ref());
    let decide = |condition: Condition| condition.decide(|place| Ok(known[place].2.clone())).ok();
    match (parse(text), parse(&format!("not ({text})"))) {
        (Err(error), _) => assert!(error.to_string().starts_with("in the condition, at column ")),
        (Ok(condition), Ok(negation)) => assert_eq!(
            decide(condition).map(|decision| match decision {
                Decision::Yes => Decision::No,
                Decision::No => Decision::Yes,
                open => open,
            }),
            decide(negation)
        ),
        // The negation is longer and deeper.
        (Ok(_), Err(_)) => {}
    }
}
