//! The checks behind the fuzz targets. The readers are private to p3sols, so their sources are
//! compiled into this crate.

#![allow(dead_code, unused_imports)]

#[path = "../../src/algebra/mod.rs"]
mod algebra;
#[path = "../../src/brace/mod.rs"]
mod brace;
pub mod condition;
#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/formula/mod.rs"]
mod formula;
#[path = "../../src/io/mod.rs"]
mod io;
#[path = "../../src/mutex.rs"]
mod mutex;
#[path = "../../src/engine"]
mod engine {
    pub mod invariant {
        pub mod description;
    }
    pub mod query {
        mod abelian;
        pub mod condition;
        mod constants;
        pub mod evaluate;
        mod function;
        mod names;
        mod parse;
        mod term;
        mod token;
        mod typed;
    }
}
#[path = "../../src/solution/mod.rs"]
mod solution;
pub mod typed;
#[path = "../../src/value.rs"]
mod value;
#[path = "../../src/watch.rs"]
mod watch;

use algebra::table::Table;
use error::{Error, Result};
use io::Format;
use io::read::{Content, ReadOptions, Reader};
use io::record::{BraceRecord, Contents, Header};
use io::write::{CatalogueWriter, render};
use std::io::Cursor;
use watch::{Observer, Watch};

/// Any bytes are read, or refused with a line and a column; any table can then be checked.
pub fn read(bytes: &[u8]) {
    let outcome = Reader::new("f", Cursor::new(bytes.to_vec()), ReadOptions::default()).and_then(
        |mut reader| {
            reader.try_for_each(|entry| {
                let entry = entry?;
                if let Content::Map(map) = &entry.content
                    && let Ok(solution) = map.check(&entry.points)
                {
                    assert_eq!(solution.size(), map.size());
                }
                Ok(())
            })
        },
    );
    if let Err(error) = outcome {
        let message = error.to_string();
        let mut place = message.split(':').skip(1).take(2).map(str::parse::<usize>);
        assert!(place.all(|number| number.is_ok_and(|number| number > 0)), "{message}");
    }
}

/// Any text and any table come back from each format, and no shorter file passes for it.
pub fn round_trip(text: &str, entries: &[u8], cut: usize) {
    let size = entries.len().isqrt().min(20);
    if size == 0 {
        return;
    }
    let table = Table::from_fn(size, |x, y| usize::from(entries[x * size + y]) % size);
    let zeros = Table::from_fn(size, |_, _| 0);
    let header =
        Header { contents: Contents::Braces, description: Some(text.into()), ..Header::default() };
    for format in [Format::Yaml, Format::Json, Format::Jsonl, Format::Csv, Format::Gap] {
        let mut writer = CatalogueWriter::new(Vec::new(), format, &header).unwrap();
        let tables = Some((table.clone(), zeros.clone()));
        let multiplicative_group = Some(format!("G {text}").into());
        writer
            .write_rendered(
                &render(
                    format,
                    BraceRecord { tables, multiplicative_group, ..BraceRecord::default() },
                )
                .unwrap(),
            )
            .unwrap();
        let bytes = writer.finish().unwrap();
        let entries = |length: usize| -> Result<Vec<_>> {
            let reader =
                Reader::new("f", Cursor::new(bytes[..length].to_vec()), ReadOptions::default())?;
            assert!(length < bytes.len() || reader.header() == Some(&header), "{format:?}");
            reader.map(|entry| Ok(entry?.content)).collect()
        };
        let expected = Content::Brace { add: table.clone(), mul: zeros.clone() };
        assert_eq!(entries(bytes.len()).unwrap(), [expected], "{format:?}");
        assert!(entries(cut % (bytes.len() - 1)).is_err(), "{format:?}");
    }
}
