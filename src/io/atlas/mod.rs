//! A static site for browsing solutions, which works from disk and loads only what a view needs.
//!
//! Each solution is a row, in the sequence of the source. The folder `data` holds:
//!
//! | File | Contents |
//! |---|---|
//! | `index` | What the atlas is complete for, the lists of invariants, and the digest of every other file. |
//! | `column-KEY` | One invariant of all rows, for filtering and sorting. |
//! | `part-N` | The invariants, formulas and tables of some consecutive rows. |
//! | `links-N` | Their orbits, duals, cablings, quotients and coverings. |
//! | `fingerprints-N`, `braces-N` | The rows, and the braces, whose fingerprints begin alike. |
//!
//! Tables go to disk as they come. Memory holds a number for each value and for each link.

mod bundle;
mod columns;
mod folder;
pub mod formulas;
pub mod links;
pub mod page;
mod series;

use super::record::Header;
use super::write::to_json;
use crate::value::{Fields, Known, Value};
use crate::{Error, Result, Watch};
use columns::AtlasColumns;
use folder::AtlasFolder;
use links::LinkTable;
use page::Page;
use series::{FileSeries, write_by_prefix};
use std::collections::BTreeMap;
use std::path::Path;

/// The most solutions in one atlas; a browser holds a whole column at a time.
pub const MOST_SOLUTIONS: usize = 500_000;

/// What an atlas says besides its solutions.
pub struct AtlasSummary {
    /// This says what the atlas holds, and what it is complete for.
    pub header: Header,
    /// The script needs these lists of invariants, and the limits of what is computed.
    pub reference: Fields,
    /// The invariants of each brace, by its fingerprint.
    pub braces: BTreeMap<String, Value>,
}

/// An atlas being written. An earlier one is replaced only when this one is finished.
pub struct AtlasWriter {
    folder: AtlasFolder,
    columns: AtlasColumns,
    links: LinkTable,
    parts: FileSeries,
    listed: usize,
    all_indecomposable: bool,
}

impl AtlasWriter {
    /// Starts an atlas. The directory must be new, empty or an earlier atlas.
    pub fn create(target: &Path) -> Result<Self> {
        Ok(Self {
            folder: AtlasFolder::create(target)?,
            columns: AtlasColumns::default(),
            links: LinkTable::default(),
            parts: FileSeries::named("part"),
            listed: 0,
            all_indecomposable: true,
        })
    }

    /// Adds a solution of the source.
    pub fn add_listed(&mut self, page: Page) -> Result<()> {
        assert_eq!(self.listed, self.parts.len(), "the listed rows come first");
        if self.listed == MOST_SOLUTIONS {
            return Err(too_many());
        }
        self.listed += 1;
        // A solution has no label exactly if it is decomposable.
        self.all_indecomposable &= page.label_index != Known::None;
        self.add_unlisted(page)
    }

    /// Adds a page that is only there to be linked to.
    pub fn add_unlisted(&mut self, page: Page) -> Result<()> {
        self.columns.add(page.cells, page.label_index);
        self.links.add(page.id, page.fingerprint, page.relatives);
        self.parts.push(&page.details, &mut self.folder)
    }

    /// Writes all that needs every row, puts the atlas in place, and tells how many it lists.
    pub fn finish(self, summary: AtlasSummary, watch: &Watch) -> Result<usize> {
        let Self { mut folder, columns, links, parts, listed, all_indecomposable } = self;
        let rows = parts.len();
        let part_starts = parts.finish(&mut folder)?;
        let by_fingerprint = links.rows_by_fingerprint();
        let gaps = columns.write(&by_fingerprint, listed, &mut folder)?;
        let entries = by_fingerprint.iter().map(|&(key, row)| (key.to_string(), row.into()));
        let fingerprint_digits = write_by_prefix("fingerprints", entries, &mut folder)?;
        let brace_digits = write_by_prefix("braces", summary.braces.into_iter(), &mut folder)?;
        let index = Fields::new()
            .with("description", summary.header.description)
            .with("complete_for", summary.header.complete_for)
            .with("rows", rows)
            .with("listed", listed)
            .with("all_indecomposable", all_indecomposable)
            .with("gaps", gaps)
            .with("part_starts", part_starts)
            .with("link_starts", links.write(listed, &mut folder, watch)?)
            .with("fingerprint_digits", fingerprint_digits)
            .with("brace_digits", brace_digits)
            .and(summary.reference)
            .with("digests", folder.digests());
        folder.commit(&to_json(&index.into()), &bundle::page_files()).map(|()| listed)
    }
}

/// The error for a source that is too long.
pub fn too_many() -> Error {
    Error::input(format!("an atlas holds at most {MOST_SOLUTIONS} solutions; narrow the source"))
}
