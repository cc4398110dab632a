//! Opening a file, and naming it in an error.

use super::refusal::{Position, Refusal};
use super::{bytes, limits};
use crate::{Error, Result};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The name and all the text of a small file, or of standard input for `-`, decompressed and decoded.
pub fn whole_text(path: &Path) -> Result<(String, String)> {
    let (name, stream) = open(path)?;
    let (mut text, limit) = (Vec::new(), limits::MAX_WHOLE_BYTES);
    let outcome = decode(&name, stream)?.take(limit as u64 + 1).read_to_end(&mut text);
    if outcome.map_err(|source| cannot_read(&name, source))? > limit {
        return Err(Error::input(format!(
            "{name}: the text is longer than the limit of {} MiB",
            limit >> 20
        )));
    }
    Ok((name, String::from_utf8_lossy(&text).into_owned()))
}

pub(super) fn open(path: &Path) -> Result<(String, bytes::ByteStream)> {
    if path == Path::new("-") {
        return Ok(("standard input".into(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|source| cannot_read(&name, source))?;
    Ok((name, Box::new(file)))
}

pub(super) fn decode(name: &str, stream: bytes::ByteStream) -> Result<bytes::ByteStream> {
    bytes::decode(stream).map_err(|source| match source.raw_os_error() {
        Some(_) => cannot_read(name, source),
        None => bad_file(name, &Position::START.refusal(source)),
    })
}

fn cannot_read(name: &str, source: io::Error) -> Error {
    Error::io(format!("cannot read {name}"), source)
}

pub(super) fn bad_file(name: &str, refusal: &Refusal) -> Error {
    Error::input(format!("{name}:{}: {}", refusal.at, refusal.cause))
}
