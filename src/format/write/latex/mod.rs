//! LaTeX that fits the page: tables of any shape, and passages that are not split across pages.
//!
//! The layout is chosen here, from estimates of widths in Computer Modern that err on the wide side.
//! It is made for the narrowest and shortest page of `article` and `amsart` in one column, at 10 to
//! 12 points, so the same text serves as the body of a document and inside someone's paper.

mod escape;
mod matrix;
mod passage;
mod phrase;
mod table;

pub use escape::escape;
pub use matrix::matrix;
pub use passage::{Block, math, passage, text};
pub(super) use table::table;

/// The width of a line in ems, at the normal size.
const LINE: f32 = 30.0;
/// The same in `\footnotesize`.
const FOOTNOTE_LINE: f32 = 36.0;
/// The same in `\scriptsize`.
const SCRIPT_LINE: f32 = 42.0;
/// So many lines of the normal size surely fit on a page.
const PAGE_LINES: usize = 34;
