//! Seeded property tests of the parsers.

use super::catalogues::{FORMATS, header, record, written};
use super::forms::SPELLINGS;
use super::*;
use crate::io::Format;
use crate::io::record::Header;
use crate::value::Fields;
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use std::sync::LazyLock;

static SAMPLES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let catalogues = FORMATS.map(|format| written(format, &header(), [record(0), record(5)]));
    let others = [
        "l := [[1,2],[1,2]]; YB(l, l); CSsize1 := [[[1]]];",
        "B[2] := [rec(gadd:=[(1,2)], gmul:=[(1,2)], p:=(), q:=()), rec(perms := [[(),()]])];",
    ];
    SPELLINGS.iter().chain(&others).map(|&text| text.into()).chain(catalogues).collect()
});

/// Any table, not only that of a solution, with a row that shows where its points count from.
fn tables() -> impl Strategy<Value = Table> {
    (1..14usize).prop_flat_map(|size| {
        vec(0..size as u16, size * size).prop_map(move |entries| {
            Table::from_fn(
                size,
                |x, y| if x == 0 { size - 1 - y } else { entries[x * size + y] as usize },
            )
        })
    })
}

fn spelled(table: &Table, base: u16, [start, row_start, comma, row_end, end]: [&str; 5]) -> String {
    let row = |row: &[u16]| {
        format!("{row_start}{}{row_end}", row.iter().map(|point| point + base).join(comma))
    };
    format!("{start}{}{end}", table.rows().map(row).join(""))
}

fn as_sigma(text: &str) -> Result<Content> {
    Ok(read_as(text, Some(MatrixReading::Sigma))?.remove(0).content)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// A comment inside a row keeps it off the fast paths, so this holds them against the slow.
    #[test]
    fn any_table_reads_back_from_any_syntax(table in tables(), base in 0..2u16, style in select(vec![
        ["", "", " ", "\n", ""],
        ["Title\r\n", " ", ";", ";\r\n\r\n", ""],
        ["", "\"", "\",\"", "\"\n", ""],
        ["m := [", "[ ", ", ", " ],\n", "];"],
        ["m := [", "[ # slow\n", " ,\t", "],", "];"],
        ["{\"sigma\": [", "[\n", ",\n", "\n],", "]}"],
        ["sigma:\n", "- [", ", ", "]\n", ""],
        ["sigma:\n", "  - [ # slow\n    ", ", ", "]\n", ""],
        ["sigma:\n", "- - ", "\n  - ", "\n", ""],
        ["sigma:\n", "-\n  - ", " # slow\n  - ", "\n", ""],
        ["---\nsigma: [", "[", ",\n  ", "], ", "]"],
        ["order,sigma\n1,\"[", "[", ",", "],", "]\""],
    ])) {
        prop_assert_eq!(as_sigma(&spelled(&table, base, style))?, sigma(table));
    }

    #[test]
    fn gap_may_break_a_line_anywhere_in_a_matrix(table in tables(), width in 1..40usize) {
        let text = spelled(&table, 1, ["[", "[", ",", "],", "]"]);
        let lines = text.as_bytes().chunks(width).map(|line| str::from_utf8(line).unwrap());
        prop_assert_eq!(as_sigma(&format!("m := {};", lines.format("\\\n")))?, sigma(table));
    }

    #[test]
    fn cycles_read_back(size in 1..14usize, seed: u64, style in select(vec![
        ["", "σ_N = ", " ", "\n", ""],
        ["sigma := [", "", ", ", ",\n", "];"],
        ["sigma := [", "", ", # slow\n", ",", "];"],
    ])) {
        use crate::algebra::permutation::{cycles, random};
        let [start, label, comma, row_end, end] = style;
        let mut rng = fastrand::Rng::with_seed(seed);
        let rows = (0..size).map(|_| random(size, &mut rng)).collect_vec();
        let cycle = |cycle: &Vec<u16>| format!("({})", cycle.iter().map(|point| point + 1).join(comma));
        let mut lines = rows.iter().zip(1..).map(|(row, x): (_, u32)| {
            format!("{}{}{row_end}", label.replace('N', &x.to_string()), cycles(row).iter().map(cycle).join(""))
        });
        let text = format!("{start}{}{end}", lines.join(""));
        let options = ReadOptions { parentheses: Some(crate::io::read::Parentheses::Cycles), ..ReadOptions::default() };
        let entries: Vec<_> = Reader::new("f", Cursor::new(text), options)?.map_ok(|entry| entry.content).try_collect()?;
        prop_assert_eq!(entries, [sigma(Table::new(size, rows.concat())?)]);
    }

    #[test]
    fn any_text_survives_any_format(text in "(?s).{0,12}|[-\\[\\]{}\"',:#01 \n\\\\]{0,12}", format in select(FORMATS.to_vec())) {
        let general = Fields::new().with(format!("k{text}"), text.as_str());
        let header = Header { description: Some(text), general, ..Header::default() };
        let text = written(format, &header, [crate::io::record::Record { repeat: None, ..record(0) }]);
        let reader = reader(&text, None)?;
        prop_assert_eq!(reader.header(), Some(&header));
        prop_assert!(format != Format::Csv || text.lines().count() == 2);
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_place(
        sample: Index,
        edits in vec((any::<Index>(), 0..4usize, "[-0-9a-c()\\[\\]{},;:=.&*#\"'\\\\ \nσ]{0,3}"), 1..5),
    ) {
        let mut bytes = sample.get(&SAMPLES).clone().into_bytes();
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), inserted.bytes());
        }
        match read(&bytes) {
            Ok(entries) => {
                for entry in entries {
                    if let Content::Map(map) = &entry.content && let Ok(solution) = map.check(&entry.points) {
                        prop_assert_eq!(solution.size(), map.size());
                    }
                }
            }
            Err(error) => {
                let message = error.to_string();
                let place: Vec<usize> = message.split(':').skip(1).take(2).flat_map(str::parse).collect();
                let lines = bytes.split(|byte| b"\r\n".contains(byte)).count();
                prop_assert!(matches!(place[..], [line, (1..)] if (1..=lines).contains(&line)), "{}", message);
            }
        }
    }
}
