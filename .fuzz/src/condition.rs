//! The check behind the fuzz target for `--where`.

use crate::engine::invariant::description::{Cost, Domain, Invariant, Keys};
use crate::engine::query::condition::{Condition, Decision};
use crate::value::Value;

/// Any text is a condition, or is refused at a column. A condition and its negation are decided
/// oppositely, or both stay open.
pub fn condition(text: &str) {
    let known = [
        ("size", Domain::Positive, Value::from(12)),
        ("level", Domain::Natural, Value::Null),
        ("simple", Domain::Truth, true.into()),
        ("latin", Domain::Truth, Value::NotComputed),
        ("orbits", Domain::Partition, vec![8, 4].into()),
        ("type", Domain::AbelianGroup, vec![2, 3].into()),
        ("group", Domain::GroupDescription, "Z/2".into()),
        ("label", Domain::Label, "96.12.7".into()),
    ];
    let invariants = known.each_ref().map(|&(key, domain, _)| Invariant {
        key,
        aliases: &[],
        name: None,
        value_type: domain.value_type(),
        domain,
        can_be_none: true,
        definition: "",
        cost: Cost::Table,
    });
    let keys = Keys { invariants: invariants.iter().collect(), others: Vec::new(), of_others: "" };
    let parse = |text: &str| Condition::parse(text, &keys);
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
