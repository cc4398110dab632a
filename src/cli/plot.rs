//! `plot`: the tables of one solution as a picture.

use super::Outcome;
use super::options::Options;
use super::source::SourceArgs;
use crate::Error;
use crate::io::picture::Picture;
use crate::io::write::Output;
use std::num::NonZero;

/// Draw the tables of σ and τ of one solution, as PNG or SVG
///
/// Examples:
///   p3sols plot --p 5 --family B2 --a 1 --eps 1 --x 1 -o b2.png
///   p3sols plot --label 32.16.7 -o picture.svg
///   p3sols plot mine.g --nth 3 -o third.png
///
/// Row x, column y has the colour of σ_x(y) on the left, and of τ_x(y) on the right. The points are
/// sorted by their class in the retraction, and each class has one hue. Without -o, SVG is printed.
#[derive(clap::Args)]
#[command(verbatim_doc_comment)]
pub struct PlotArgs {
    /// Which solution of the source, from 1; needed if it has several
    #[arg(long, value_name = "N")]
    nth: Option<NonZero<usize>>,
    #[command(flatten)]
    source: SourceArgs,
}

pub fn run(args: PlotArgs, options: &Options) -> Outcome {
    let path = options.output.as_deref();
    let extension =
        path.map(|path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase());
    let is_png = match extension.as_deref() {
        Some("png") => true,
        Some("svg") | None => false,
        _ => {
            return Err(Error::input("the name after -o must end in .png or .svg").into());
        }
    };
    let stream = args.source.open(options)?;
    stream.require_tables()?;
    let mut out = Output::create(path, &stream.inputs())?;
    let item = stream.single(
        args.nth,
        "the source has more than one solution, and plot draws one: narrow it, or add --nth N",
    )?;
    let picture = Picture::of(item.solution()?);
    let written = if is_png { picture.write_png(&mut out) } else { picture.write_svg(&mut out) };
    written.map_err(|source| Error::io("cannot write", source))?;
    Ok(out.commit()?)
}
