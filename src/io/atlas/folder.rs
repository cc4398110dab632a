//! The folder of an atlas: which files in it are the atlas's own, and how new ones replace them.
//!
//! A page opened from disk may load scripts but not fetch files, so each data file is a script that
//! hands over its digest and its JSON, deflated and in base 64. The index names every digest, so an
//! open page can tell a file of its own atlas from one that was written later.

use crate::io::write::atomic::{AtomicFolder, check_replaceable};
use crate::value::Fields;
use crate::{Error, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::DeflateEncoder};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// The files beside the folder `data`.
pub const PAGE_FILES: [&str; 3] = ["index.html", "atlas.css", "atlas.js"];
/// By this line of `index.html` an earlier atlas is known, and may be replaced.
const MARK: &str = r#"<meta name="generator" content="p3sols">"#;
/// Every data file begins with a call of this function.
const RECEIVER: &str = "p3solsAtlasFile(";

pub struct AtlasFolder {
    target: PathBuf,
    files: AtomicFolder,
    digests: Fields,
}

impl AtlasFolder {
    /// Fails now if the atlas could not be put in place without a loss.
    pub fn create(target: &Path) -> Result<Self> {
        let cannot =
            |source| Error::io(format!("cannot write an atlas to {}", target.display()), source);
        fs::create_dir_all(target).map_err(cannot)?;
        let is_atlas =
            fs::read_to_string(target.join(PAGE_FILES[0])).is_ok_and(|page| page.contains(MARK));
        for entry in fs::read_dir(target).map_err(cannot)? {
            let name = entry.map_err(cannot)?.file_name().to_string_lossy().into_owned();
            if !(is_atlas || name.starts_with('.')) {
                let shown = target.display();
                return Err(Error::input(format!(
                    "{shown} holds {name} and is no atlas; give a new or empty directory"
                )));
            }
        }
        replaceable_files(target)?;
        let files = AtomicFolder::create(target).map_err(cannot)?;
        Ok(Self { target: target.into(), files, digests: Fields::new() })
    }

    /// Adds `data/NAME.js`.
    pub fn write_data(&mut self, name: &str, json: &str) -> Result<()> {
        let pack = || {
            let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(4));
            encoder.write_all(json.as_bytes())?;
            encoder.finish()
        };
        let packed = pack().map_err(|source| Error::io("cannot encode a page", source))?;
        let (digest, packed) = (digest(json), BASE64_STANDARD.encode(packed));
        self.write(&format!("data/{name}.js"), &format!("{RECEIVER}{digest:?}, \"{packed}\");\n"))?;
        self.digests.push(name, digest);
        Ok(())
    }

    /// The digest of each data file so far, by its name.
    pub fn digests(&self) -> Fields {
        self.digests.clone()
    }

    fn write(&mut self, name: &str, text: &str) -> Result<()> {
        self.files.write(Path::new(name), text.as_bytes()).map_err(|source| {
            Error::io(format!("cannot write {}", self.target.join(name).display()), source)
        })
    }

    /// Adds the index, as plain JSON, and the [`PAGE_FILES`]; then puts all in place.
    pub fn commit(mut self, index: &str, page_files: &[String; 3]) -> Result<()> {
        self.write("data/index.js", &format!("{RECEIVER}{:?}, {index});\n", digest(index)))?;
        PAGE_FILES.iter().zip(page_files).try_for_each(|(name, text)| self.write(name, text))?;
        self.files
            .commit(&replaceable_files(&self.target)?)
            .map_err(|source| Error::io(format!("cannot finish {}", self.target.display()), source))
    }
}

/// Twelve hexadecimal digits that tell one version of a file from another.
pub fn digest(text: &str) -> String {
    blake3::hash(text.as_bytes()).to_hex()[..12].into()
}

/// The files that an earlier atlas left, by their paths from its folder. Fails if one of them is
/// protected, or if something else has the name of a data file.
fn replaceable_files(target: &Path) -> Result<Vec<PathBuf>> {
    let data = target.join("data");
    let mut files: Vec<PathBuf> = PAGE_FILES.iter().map(PathBuf::from).collect();
    files.retain(|file| target.join(file).exists());
    if data.exists() {
        let cannot = |source| Error::io(format!("cannot read {}", data.display()), source);
        for entry in fs::read_dir(&data).map_err(cannot)? {
            let name = entry.map_err(cannot)?.file_name();
            if name.to_str().is_some_and(is_name_of_data) {
                files.push(Path::new("data").join(name));
            }
        }
    }
    for file in &files {
        let path = target.join(file);
        let cannot = |source| Error::io(format!("cannot write {}", path.display()), source);
        check_replaceable(&path).map_err(cannot)?;
        if file.starts_with("data") && !opens_as_data(&path).map_err(cannot)? {
            return Err(Error::input(format!(
                "{} has the name of a file of the atlas, but is none; move it away, or give a new directory",
                path.display()
            )));
        }
    }
    Ok(files)
}

fn is_name_of_data(name: &str) -> bool {
    let Some(stem) = name.strip_suffix(".js") else { return false };
    let is_made_of = |text: &str, admits: fn(char) -> bool| text.chars().all(admits);
    match stem.split_once('-') {
        Some((_, "")) => false,
        Some(("column", key)) => is_made_of(key, |sign| sign.is_ascii_lowercase() || sign == '_'),
        Some(("part" | "links" | "fingerprints" | "braces", number)) => {
            is_made_of(number, |sign| sign.is_ascii_digit())
        }
        _ => stem == "index",
    }
}

fn opens_as_data(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(RECEIVER.len() as u64).read_to_end(&mut start)?;
    Ok(start == RECEIVER.as_bytes())
}
