//! Files: the records that describe solutions and braces, and how they are written and read.

pub mod atlas;
pub mod cell;
pub mod picture;
pub mod read;
pub mod record;
pub mod write;

use std::path::Path;

/// Every file of a checkpoint begins with this word.
pub const CHECKPOINT_MAGIC: &str = "p3sols-checkpoint";

/// How results are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    /// For people
    Text,
    /// One YAML document
    Yaml,
    /// One JSON value
    Json,
    /// JSON Lines: one record to a line
    Jsonl,
    /// Comma-separated values, under a line of column names
    Csv,
    /// Input for GAP and its YangBaxter package
    Gap,
    /// LaTeX
    Latex,
}

impl Format {
    /// The format that a file's name asks for, looking past `.gz` and `.bz2`.
    pub fn from_path(path: &Path) -> Option<Self> {
        let inner = match Compression::from_path(path) {
            Some(_) => Path::new(path.file_stem()?),
            None => path,
        };
        match extension(inner)?.as_str() {
            "txt" | "text" => Some(Self::Text),
            "yaml" | "yml" => Some(Self::Yaml),
            "json" => Some(Self::Json),
            "jsonl" | "ndjson" => Some(Self::Jsonl),
            "csv" => Some(Self::Csv),
            "g" | "gap" => Some(Self::Gap),
            "tex" | "latex" => Some(Self::Latex),
            _ => None,
        }
    }

    /// Whether programs read this format, so that a catalogue can be written in it.
    pub fn is_data(self) -> bool {
        !matches!(self, Self::Text | Self::Latex)
    }

    /// Whether a record is of no use in this format without its tables.
    pub fn needs_tables(self) -> bool {
        self == Self::Gap
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Compression {
    Gzip,
    Bzip2,
}

impl Compression {
    fn from_path(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
            "gz" => Some(Self::Gzip),
            "bz2" => Some(Self::Bzip2),
            _ => None,
        }
    }
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_name_gives_the_format_under_any_compression() {
        let format = |name| Format::from_path(Path::new(name));
        assert_eq!(format("out/p7.YAML"), Some(Format::Yaml));
        assert_eq!(format("Bsize8.g.gz"), Some(Format::Gap));
        assert_eq!(format("a.jsonl.bz2"), Some(Format::Jsonl));
        assert_eq!(format("a.gz"), None);
        assert_eq!(format("yaml"), None);
    }
}
