//! `families`: writes the catalogues that the repository keeps in families/.

use super::Outcome;
use super::options::Options;
use super::source::{Item, Request};
use crate::families::{Family, OddPrime};
use crate::format::Format;
use crate::format::write::{CatalogueWriter, Output};
use crate::{Error, Result};
use std::path::Path;

const PRIMES: [u8; 3] = [3, 5, 7];

/// Write a YAML catalogue of each family: its general formulas, and its classes at p = 3, 5, 7
///
/// Example:
///   p3sols families -o families     writes families/A1.yaml … families/C2.yaml
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct Args {}

pub fn run(Args {}: Args, options: &Options) -> Outcome {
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
    for family in Family::ALL {
        write(family, &folder.join(format!("{family}.yaml")))?;
    }
    Ok(())
}

fn write(family: Family, path: &Path) -> Result<()> {
    let primes = PRIMES.into_iter().map(OddPrime::new).collect::<Result<_>>()?;
    let request = Request { primes, family: Some(family), ..Request::default() };
    let mut catalogue =
        CatalogueWriter::new(Output::create(Some(path))?, Format::Yaml, &request.header())?;
    for p in &request.primes {
        for solution in request.selection(p)?.solutions() {
            catalogue.write(Item::from(solution).record(false)?)?;
        }
    }
    catalogue.finish()?.commit()
}
