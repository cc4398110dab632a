//! The check behind the fuzz target for `--where`.

use crate::engine::invariant::description::{Cost, Domain, Invariant, Keys};
use crate::engine::query::condition::{Condition, Decision};
use crate::engine::query::evaluate::Question;
use crate::value::Value;

/// Any text is a condition, or is refused at a column. A condition and its negation are decided
/// oppositely, or both stay open. Each ends within its limit of steps.
pub fn condition(text: &str) {
    let known = [
        ("size", Domain::Positive, Value::from(12)),
        ("order", Domain::Positive, Value::from(96)),
        ("level", Domain::Natural, Value::Null),
        ("simple", Domain::Truth, true.into()),
        ("latin", Domain::Truth, Value::NotComputed),
        ("orbits", Domain::Partition, vec![8, 4].into()),
        ("types", Domain::Partitions, vec![vec![12], vec![8, 4]].into()),
        ("indecomposable", Domain::Truth, true.into()),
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
        is_decided_by_lattice: false,
        cost: if key == "label" { Cost::Enumeration } else { Cost::Table },
    });
    let keys = {
        let (invariants, others) = (invariants.iter().collect(), invariants.iter().collect());
        Keys { invariants, others, of_others: "", are_of_solutions: true }
    };
    // Each relative is like the solution itself.
    let answer = |question: &Question| match question {
        Question::Invariant(_, place) => Ok(known[*place].2.clone()),
        Question::Parameter(name) if &**name == "f" => Ok(vec![0, 1, 1].into()),
        Question::Parameter(_) => Ok(2.into()),
    };
    let parse = |text: &str| Condition::parse(text, &keys);
    let decide = |condition: Condition| condition.decide(&mut { answer }).ok();
    match (parse(text), parse(&format!("not ({text})"))) {
        (Err(error), _) => assert!(error.to_string().starts_with("in the condition, at column ")),
        (Ok(condition), Ok(negation)) => {
            let opposite = decide(condition).map(|decision| match decision {
                Decision::Yes => Decision::No,
                Decision::No => Decision::Yes,
                open => open,
            });
            // The negation takes one step more, which may be one too many.
            assert!(decide(negation).is_none_or(|decision| Some(decision) == opposite));
        }
        // The negation is longer and deeper.
        (Ok(_), Err(_)) => {}
    }
}
