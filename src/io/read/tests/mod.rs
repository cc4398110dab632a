//! Tests of the reader as a whole, and of the writers through it.

mod bad_files;
mod catalogues;
mod forms;
mod properties;
mod records;
mod yaml;

use super::entry::MapTables;
use super::{Content, Entry, MatrixReading, ReadOptions, Reader};
use crate::Result;
use crate::algebra::table::Table;
use std::io::{Cursor, Write};

fn reader(bytes: impl AsRef<[u8]>, reading: Option<MatrixReading>) -> Result<Reader> {
    Reader::new(
        "f",
        Cursor::new(bytes.as_ref().to_vec()),
        ReadOptions { reading, ..ReadOptions::default() },
    )
}

fn read_as(bytes: impl AsRef<[u8]>, reading: Option<MatrixReading>) -> Result<Vec<Entry>> {
    reader(bytes, reading)?.collect()
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<Entry>> {
    read_as(bytes, None)
}

#[track_caller]
fn only(text: &str) -> Entry {
    let mut entries = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(entries.len(), 1, "{text}");
    entries.remove(0)
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    match read(&bytes) {
        Err(error) => error.to_string(),
        Ok(entries) => panic!("{}\ngave {entries:?}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

fn table<const N: usize>(rows: [[u16; N]; N]) -> Table {
    Table::new(N, rows.concat()).unwrap()
}

fn sigma(table: Table) -> Content {
    Content::Map(MapTables::Sigma(table, None))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// All that is noted on the way through a file.
fn notes(bytes: impl AsRef<[u8]>) -> String {
    let mut reader = reader(bytes, None).unwrap();
    reader.by_ref().for_each(drop);
    reader.take_notes().join("\n")
}
