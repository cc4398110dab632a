//! `atlas`: a static site for browsing the solutions of a source.

use super::Outcome;
use super::options::Options;
use super::source::SourceArgs;
use crate::Error;
use crate::io::cell::counted;
use crate::io::write::refuse_inputs;

/// Write a site for browsing solutions, which works from disk with no network
///
/// Examples:
///   p3sols atlas --size 2..16 -o atlas      then open atlas/index.html
///   p3sols atlas --size 1..8 --all -o all   the decomposable solutions too
///   p3sols atlas --order 2..107 -o orders
///   p3sols atlas --p 7 -o p7
///   p3sols atlas mine.g -o mine             the first solution of each class in the file
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct AtlasArgs {
    #[command(flatten)]
    source: SourceArgs,
}

pub fn run(args: AtlasArgs, options: &Options) -> Outcome {
    let Some(directory) = &options.output else {
        return Err(Error::input("atlas needs -o DIR").into());
    };
    let stream = args.source.open(options)?;
    refuse_inputs(Some(directory), &stream.inputs())?;
    let listed = stream.clone().write_atlas(directory)?;
    options.note(format!(
        "wrote {}; open {}",
        counted(listed, stream.noun()),
        directory.join("index.html").display()
    ));
    Ok(())
}
