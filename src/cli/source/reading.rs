//! The arguments that say what a file leaves in doubt.

use crate::io::read::{MatrixReading, NamedChoice, Parentheses, ReadOptions};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

#[derive(clap::Args)]
pub struct ReadArgs {
    /// What a bare matrix is [default: what the file's form establishes]
    #[arg(long = "as", value_name = "READING", value_parser = one_of(MatrixReading::CHOICES))]
    reading: Option<MatrixReading>,
    /// What numbers in round brackets are [default: what gives a solution, or else cycles]
    #[arg(long, value_name = "MEANING", value_parser = one_of(Parentheses::CHOICES))]
    parentheses: Option<Parentheses>,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        ReadOptions { reading: self.reading, parentheses: self.parentheses, is_shared: false }
    }
}

/// Parses the name of a choice, and lists them all in the help.
fn one_of<T: Copy + Send + Sync>(
    choices: &'static [NamedChoice<T>],
) -> impl TypedValueParser<Value = T> {
    let possible = |choice: &NamedChoice<T>| {
        PossibleValue::new(choice.name).aliases(choice.aliases).help(choice.description)
    };
    PossibleValuesParser::new(choices.iter().map(possible)).try_map(move |name| {
        let choice = choices.iter().find(|choice| possible(choice).matches(&name, false));
        choice.map(|choice| choice.value).ok_or("no such choice")
    })
}
