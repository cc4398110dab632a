//! `families`: writes the catalogues that the repository keeps in families/.

use super::Outcome;
use super::options::Options;
use crate::engine::source::Source;
use crate::engine::source::closed::parse_primes;
use crate::engine::source::stream::Stream;
use crate::families::{Family, Parameters};
use crate::io::Format;
use crate::io::write::Output;
use crate::{Error, Result};
use std::io::Write;

/// The complete classifications by size, which are formulas as a user would write them.
const BY_SIZE: [(&str, &str); 2] = [
    ("size-pq.yaml", include_str!("../../families/size-pq.yaml")),
    ("size-p2.yaml", include_str!("../../families/size-p2.yaml")),
];

/// Write a YAML catalogue of each family, and the formulas for all solutions of sizes pq and p²
///
/// Example:
///   p3sols families -o families     writes A1.yaml … C2.yaml, size-pq.yaml and size-p2.yaml
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct FamiliesArgs {
    /// The odd primes at which a catalogue lists the classes of its family, as 7, 3,5 or 3..31
    #[arg(long, value_name = "P", default_value = "3,5,7", allow_negative_numbers = true)]
    p: String,
}

pub fn run(FamiliesArgs { p }: FamiliesArgs, options: &Options) -> Outcome {
    let Some(folder) = &options.output else {
        return Err(Error::input("the catalogues need a folder: add -o DIR").into());
    };
    if options.format.is_some_and(|format| format != Format::Yaml) {
        return Err(
            Error::input("the catalogues of the families are YAML: leave out --format").into()
        );
    }
    let primes = parse_primes(&p)?;
    std::fs::create_dir_all(folder)
        .map_err(|source| Error::io(format!("cannot create {}", folder.display()), source))?;
    // All are opened first, so that one protected file leaves all as they were.
    let create = |family| Output::create(Some(&folder.join(format!("{family}.yaml"))), &[]);
    let outputs = Family::ALL.into_iter().map(create).collect::<Result<Vec<_>>>()?;
    let by_size = BY_SIZE.iter().map(|(name, _)| Output::create(Some(&folder.join(name)), &[]));
    for (mut out, (name, text)) in by_size.collect::<Result<Vec<_>>>()?.into_iter().zip(BY_SIZE) {
        out.write_all(text.as_bytes())
            .map_err(|source| Error::io(format!("cannot write {name}"), source))?;
        out.commit()?;
    }
    for (family, mut out) in Family::ALL.into_iter().zip(outputs) {
        let source = Source::closed_forms(primes.clone(), Some(family), Parameters::default());
        Stream::open(source, &options.engine())?.write_catalogue(&mut out, Format::Yaml, false)?;
        out.commit()?;
    }
    Ok(())
}
