//! The check behind the target `formula`.

use crate::formula::Notation;
use crate::formula::{
    Budget, Context, Formula, MapName, NoValue, Polynomial, read_bindings, read_map, read_set,
};
use num_bigint::BigInt;

/// Any text is read as a set, a `let` and a map, or refused at a column. A map keeps its value
/// when it is written and read again, and when it is expanded.
pub fn read(text: &str) {
    let names = Context { declared: vec!["a".into(), "eps".into()], ..Context::default() };
    let refused = |error: crate::Error| {
        let message = error.to_string();
        assert!(message.contains(", column ") || message.contains("at most"), "{message}");
    };
    read_set(text, &names).err().map(refused);
    read_bindings(&[text.into()], &names).err().map(refused);
    for rank in [1, 2] {
        match read_map(MapName::Sigma, text, &moduli(rank), &names) {
            Ok(map) => map.iter().for_each(|formula| keeps_its_value(formula, rank)),
            Err(error) => refused(error),
        }
    }
}

fn moduli(rank: usize) -> Vec<Formula> {
    vec![Formula::number(12); rank]
}

fn keeps_its_value(general: &Formula, rank: usize) {
    let values =
        general.parameters().into_iter().map(|name| (name.to_owned(), BigInt::from(3).into()));
    let formula = general.with_values(&values.collect());
    let point = [2, 5, 0, 7].map(BigInt::from);
    let unknowns = [0, 1, 2, 3].map(Polynomial::unknown);
    let expanded = formula.expand(&unknowns, &[], &Budget::new(1000)).ok();
    let mut twins =
        Vec::from_iter(expanded.map(|polynomial| {
            polynomial.to_formula(&|index| Formula::Coordinate(index.into()), true)
        }));
    for notation in [Notation::Text, Notation::Ascii, Notation::Latex] {
        let written = notation.tuple(vec![formula.write(rank, notation); rank]);
        match read_map(MapName::Sigma, &written, &moduli(rank), &Context::default()) {
            Ok(mut map) => twins.extend(map.pop()),
            Err(error) => assert!(error.to_string().contains("limit"), "{written}: {error}"),
        }
    }
    for twin in twins {
        match [&formula, &twin].map(|one| one.residue(&point, &12.into())) {
            [Err(NoValue::TooLarge(_)), _] | [_, Err(NoValue::TooLarge(_))] => {}
            [expected, found] => assert_eq!(expected.ok(), found.ok(), "{twin:?}"),
        }
    }
}
