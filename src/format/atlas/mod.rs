//! A static site for browsing solutions, which works from disk.
//!
//! A page opened from disk may load scripts but not fetch files, so the data are scripts:
//! `data/index.js` has a short row for each solution, and `data/part-N.js` the rest for a few
//! dozen, loaded when one of them is shown.

use super::picture::{block_order, palette};
use crate::draft::{DraftFolder, check_replaceable};
use crate::solution::Solution;
use crate::solution::canonical::Fingerprint;
use crate::{Error, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::DeflateEncoder};
use itertools::Itertools;
use serde::Serialize;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The most solutions in one atlas; the index is loaded whole.
pub const MOST_SOLUTIONS: usize = 500_000;
/// A part is closed at this many bytes.
const PART_BYTES: usize = 1 << 17;
/// By this line an earlier atlas is known, and may be replaced.
const MARK: &str = r#"<meta name="generator" content="p3sols">"#;
const PAGE: [(&str, &str); 3] = [
    ("index.html", include_str!("index.html")),
    ("atlas.css", include_str!("atlas.css")),
    ("atlas.js", include_str!("atlas.js")),
];

/// What the list shows and searches.
pub struct Summary {
    /// The name in links, which stays the same in every atlas.
    pub id: String,
    /// What a file or a family calls it.
    pub name: String,
    /// The order of the permutation brace.
    pub order: String,
    /// The number of points.
    pub size: String,
    /// The multipermutation level, or "none".
    pub level: String,
    /// A1 … C2, or nothing.
    pub family: String,
    /// The additive group of the brace.
    pub additive: String,
    /// Unknown where there is no table.
    pub fingerprint: Option<Fingerprint>,
}

/// One solution, ready to be added. Making it is the costly part, and any thread can.
pub struct Page {
    /// Its row in the list.
    pub summary: Summary,
    details: String,
}

#[derive(Serialize)]
struct Details<'a> {
    facts: &'a [(String, String)],
    formulas: &'a [String],
    retraction: Option<String>,
    table: Option<String>,
}

impl Page {
    /// A page with named facts, formulas as plain text, and a link to the retraction.
    pub fn new(
        summary: Summary,
        facts: &[(String, String)],
        formulas: &[String],
        retraction: Option<Fingerprint>,
        solution: Option<&Solution>,
    ) -> Result<Self> {
        let make = || {
            let table = solution.map(packed_table).transpose()?;
            let retraction = retraction.map(|fingerprint| fingerprint.to_string());
            Ok(serde_json::to_string(&Details { facts, formulas, retraction, table })?)
        };
        Ok(Self {
            summary,
            details: make().map_err(|source| Error::io("cannot encode a page", source))?,
        })
    }
}

/// Deflated and in base 64: three bytes of colour for each place, then in 16-bit words the block
/// order, the distinct row of each point, and the distinct rows.
fn packed_table(solution: &Solution) -> io::Result<String> {
    let order = block_order(solution);
    let mut bytes = palette(solution, &order).into_flattened();
    let parts = [&order[..], solution.row_classes()].into_iter().chain(solution.distinct_rows());
    bytes.extend(parts.flatten().flat_map(|word| word.to_le_bytes()));
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(3));
    encoder.write_all(&bytes)?;
    Ok(BASE64_STANDARD.encode(encoder.finish()?))
}

/// An atlas being written. An earlier one is replaced only when this one is finished.
pub struct Site {
    target: PathBuf,
    draft: DraftFolder,
    rows: Vec<serde_json::Value>,
    part: Vec<String>,
    parts_written: usize,
}

impl Site {
    /// Starts an atlas. The directory must be new, empty or an earlier atlas.
    pub fn create(target: &Path) -> Result<Self> {
        let cannot =
            |source| Error::io(format!("cannot write an atlas to {}", target.display()), source);
        fs::create_dir_all(target).map_err(cannot)?;
        let is_atlas =
            fs::read_to_string(target.join(PAGE[0].0)).is_ok_and(|page| page.contains(MARK));
        for entry in fs::read_dir(target).map_err(cannot)? {
            let name = entry.map_err(cannot)?.file_name().to_string_lossy().into_owned();
            if !(is_atlas || name.starts_with('.')) {
                let shown = target.display();
                return Err(Error::input(format!(
                    "{shown} holds {name} and is no atlas; give a new or empty directory"
                )));
            }
        }
        for path in files_of_atlas(target).map_err(cannot)?.iter().map(|file| target.join(file)) {
            check_replaceable(&path)
                .map_err(|source| Error::io(format!("cannot write {}", path.display()), source))?;
        }
        let draft = DraftFolder::create(target).map_err(cannot)?;
        Ok(Self {
            target: target.into(),
            draft,
            rows: Vec::new(),
            part: Vec::new(),
            parts_written: 0,
        })
    }

    /// Adds a page. One that is not listed is only there to be linked to.
    pub fn add(&mut self, page: Page, is_listed: bool) -> Result<()> {
        if self.rows.len() == MOST_SOLUTIONS {
            return Err(too_many());
        }
        let Summary { id, name, order, size, level, family, additive, fingerprint } = page.summary;
        let fingerprint = fingerprint.map(|digest| digest.to_string()).unwrap_or_default();
        let (part, place) = (self.parts_written, self.part.len());
        self.rows.push(serde_json::json!([
            id,
            name,
            order,
            size,
            level,
            family,
            additive,
            fingerprint,
            is_listed,
            part,
            place
        ]));
        self.part.push(page.details);
        if self.part.iter().map(String::len).sum::<usize>() > PART_BYTES {
            self.close_part()
        } else {
            Ok(())
        }
    }

    fn close_part(&mut self) -> Result<()> {
        let number = self.parts_written;
        let script =
            format!("ATLAS_PARTS[{number}] = [\n{}\n];\n", self.part.drain(..).join(",\n"));
        self.parts_written += 1;
        self.write(&format!("data/part-{number}.js"), &script)
    }

    fn write(&mut self, name: &str, text: &str) -> Result<()> {
        self.draft.write(Path::new(name), text.as_bytes()).map_err(|source| {
            Error::io(format!("cannot write {}", self.target.join(name).display()), source)
        })
    }

    /// Writes the index and the page, and puts all in place.
    pub fn finish(mut self, title: &str) -> Result<()> {
        self.close_part()?;
        let (title, rows) = (serde_json::json!(title), self.rows.iter().join(",\n"));
        self.write("data/index.js", &format!("var ATLAS_TITLE = {title};\nvar ATLAS_PARTS = [];\nvar ATLAS_ROWS = [\n{rows}\n];\n"))?;
        PAGE.iter().try_for_each(|(name, text)| self.write(name, text))?;
        files_of_atlas(&self.target)
            .and_then(|earlier| self.draft.commit(&earlier))
            .map_err(|source| Error::io(format!("cannot finish {}", self.target.display()), source))
    }
}

/// The files that an earlier atlas left in the folder, by their paths from there.
fn files_of_atlas(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files: Vec<PathBuf> = PAGE.iter().map(|(name, _)| name.into()).collect();
    files.push("data/index.js".into());
    files.retain(|file| folder.join(file).exists());
    if folder.join("data").exists() {
        for entry in fs::read_dir(folder.join("data"))? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            let number = name.strip_prefix("part-").and_then(|rest| rest.strip_suffix(".js"));
            if number.is_some_and(|number| number.parse::<usize>().is_ok()) {
                files.push(Path::new("data").join(name));
            }
        }
    }
    Ok(files)
}

/// The error for a source that is too long.
pub fn too_many() -> Error {
    Error::input(format!("an atlas holds at most {MOST_SOLUTIONS} solutions; narrow the source"))
}
