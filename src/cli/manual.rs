//! `man`: the help of the command line as a manual page.

use super::options::Options;
use super::report::Report;
use super::{Cli, Outcome};
use crate::Error;
use crate::io::write::Output;
use clap::CommandFactory;
use clap_mangen::Man;
use std::io;

/// Print the manual page
///
/// Examples:
///   p3sols man | man -l -
///   p3sols man -o ~/.local/share/man/man1/p3sols.1
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct ManArgs {}

pub fn man(options: &Options) -> Outcome {
    let page = page().map_err(|source| Error::io("cannot make the manual page", source))?;
    print(&page, options)
}

/// One page, with a section for each verb.
fn page() -> io::Result<String> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let mut page = String::new();
    for (place, command) in std::iter::once(&command).chain(command.get_subcommands()).enumerate() {
        let (man, mut roff) = (Man::new(command.clone()), Vec::new());
        if place == 0 {
            man.render_title(&mut roff)?;
            man.render_name_section(&mut roff)?;
        }
        man.render_synopsis_section(&mut roff)?;
        man.render_description_section(&mut roff)?;
        man.render_options_section(&mut roff)?;
        let roff = String::from_utf8_lossy(&roff);
        page += &match place {
            0 => roff.into_owned(),
            _ => format!(
                ".SH \"P3SOLS {}\"\n{}",
                command.get_name().to_uppercase(),
                roff.replace(".SH ", ".SS ")
            ),
        };
    }
    Ok(page)
}

/// Prints a text that has only one format.
pub fn print(text: &str, options: &Options) -> Outcome {
    let mut report = Report::text(Output::create(options.output.as_deref(), &[])?);
    report.put(text)?;
    report.finish()
}
