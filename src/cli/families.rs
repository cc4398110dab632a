//! `families`: writes the catalogues that the repository keeps in families/.

use super::Outcome;
use super::options::Options;
use crate::engine::source::Source;
use crate::engine::source::stream::Stream;
use crate::families::{Family, OddPrime, Parameters};
use crate::io::Format;
use crate::io::write::Output;
use crate::{Error, Result};

const PRIMES: [u8; 3] = [3, 5, 7];

/// Write a YAML catalogue of each family: its general formulas, and its classes at p = 3, 5, 7
///
/// Example:
///   p3sols families -o families     writes families/A1.yaml … families/C2.yaml
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct FamiliesArgs {}

pub fn run(FamiliesArgs {}: FamiliesArgs, options: &Options) -> Outcome {
    let Some(folder) = &options.output else {
        return Err(Error::input("the catalogues need a folder: add -o DIR").into());
    };
    if options.format.is_some_and(|format| format != Format::Yaml) {
        return Err(
            Error::input("the catalogues of the families are YAML: leave out --format").into()
        );
    }
    std::fs::create_dir_all(folder)
        .map_err(|source| Error::io(format!("cannot create {}", folder.display()), source))?;
    // All are opened first, so that one protected file leaves all as they were.
    let create = |family| Output::create(Some(&folder.join(format!("{family}.yaml"))), &[]);
    let outputs = Family::ALL.into_iter().map(create).collect::<Result<Vec<_>>>()?;
    let primes = PRIMES.into_iter().map(OddPrime::new).collect::<Result<Vec<_>>>()?;
    for (family, mut out) in Family::ALL.into_iter().zip(outputs) {
        let source = Source::closed_forms(primes.clone(), Some(family), Parameters::default());
        Stream::open(source, &options.engine())?.write_catalogue(&mut out, Format::Yaml, false)?;
        out.commit()?;
    }
    Ok(())
}
