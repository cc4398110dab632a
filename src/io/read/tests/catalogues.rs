//! What we write, we and stock parsers read back; and nothing less passes for it.

use super::*;
use crate::io::Format;
use crate::io::record::{BraceRecord, Contents, Header, Origin, Parts, Record, RepeatRecord};
use crate::io::write::{CatalogueWriter, render};
use crate::solution::canonical::Canonical;
use crate::solution::naive::random_decomposable;
use crate::value::{Fields, Value};
use num_bigint::BigUint;

pub const FORMATS: [Format; 5] =
    [Format::Yaml, Format::Json, Format::Jsonl, Format::Csv, Format::Gap];

pub fn header() -> Header {
    Header {
        description: Some("σ: \"all\", [1,2] # of them".into()),
        complete_for: Some(Fields::new().with("p", 7).with("family", "B3")),
        ..Header::default()
    }
}

pub fn record(seed: u64) -> Record {
    let solution =
        random_decomposable(2, 2 + seed as usize % 5, &mut fastrand::Rng::with_seed(seed));
    Record {
        label: Some(format!("8.4.{seed}0")),
        family: Some("B3".into()),
        parameters: Fields::new().with("p", BigUint::from(7u8).pow(40)).with("x", vec![1, 0]),
        size: solution.size().into(),
        order: solution.order(),
        additive_type: Some(vec![2u8.into(), 4u8.into()]),
        fingerprint: Some(crate::value::Known::Is(Canonical::of(&solution).fingerprint())),
        formulas: Fields::new().with("sigma", "σ(b, c) = (b + 1, [c])".repeat(4)).with("tau", "y"),
        repeat: Some(RepeatRecord { of: 1.into(), map: Value::Points(vec![1, 0]) }),
        source: Some(Origin { file: "=a\n\"b\\".into(), entry: Some(2), ..Origin::default() }),
        tables: Some(solution),
        ..Record::default()
    }
}

pub fn written<R: Into<Parts>>(
    format: Format,
    header: &Header,
    records: impl IntoIterator<Item = R>,
) -> String {
    let mut writer = CatalogueWriter::new(Vec::new(), format, header).unwrap();
    records
        .into_iter()
        .for_each(|record| writer.write_rendered(&render(format, record).unwrap()).unwrap());
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

#[test]
fn solutions_come_back_with_their_header_and_claims() {
    for format in FORMATS {
        let mut reader = reader(written(format, &header(), (0..5).map(record)), None).unwrap();
        assert_eq!(reader.header(), Some(&header()), "{format:?}");
        let entries: Vec<Entry> = reader.by_ref().collect::<Result<_>>().unwrap();
        assert_eq!((entries.len(), reader.header()), (5, Some(&header())));
        for (entry, record) in entries.iter().zip((0..).map(record)) {
            let solution = record.tables.as_ref().unwrap();
            let tables = MapTables::Sigma(solution.sigma_table(), Some(solution.tau_table()));
            assert_eq!(entry.content, Content::Map(tables));
            for key in ["label", "parameters", "level", "fingerprint", "formulas"] {
                assert!(entry.stated.get(key).is_some(), "{key} in {format:?}");
            }
            assert_eq!(entry.stated.get("level"), Some(&Value::Null));
            for (key, value) in Parts::from(record).into_fields().iter() {
                let stated = entry.stated.get(key).filter(|_| !matches!(key, "source" | "repeat"));
                assert!(
                    stated.is_none_or(|stated| stated.agrees_with(value)),
                    "{key} in {format:?}"
                );
            }
        }
    }
}

#[test]
fn braces_and_closed_forms_come_back() {
    let (add, mul) = (table([[0, 1], [1, 0]]), table([[1, 0], [0, 1]]));
    let brace = |count: usize| BraceRecord {
        extra: Fields::new().with("solution_count", count),
        tables: Some((add.clone(), mul.clone())),
        ..BraceRecord::default()
    };
    let of_braces = Header { contents: Contents::Braces, ..Header::default() };
    for format in FORMATS {
        let entry = only(&written(format, &of_braces, [brace(1)]));
        assert_eq!(entry.content, Content::Brace { add: add.clone(), mul: mul.clone() });
        if !format.needs_tables() {
            assert_eq!(entry.stated.get("solution_count"), Some(&1.into()));
            let entry = only(&written(format, &header(), [Record { tables: None, ..record(1) }]));
            assert_eq!(entry.content, Content::ClosedForm);
        }
    }
}

#[test]
fn stock_parsers_see_the_same_records_in_each_format() {
    use serde_json::Value as Json;
    let text = |format| written(format, &header(), (0..3).map(record));
    let json: Json = serde_json::from_str(&text(Format::Json)).unwrap();
    assert_eq!(serde_yaml::from_str::<Json>(&text(Format::Yaml)).unwrap(), json);
    assert_eq!((&json["count"], &json["version"]), (&3.into(), &1.into()));
    let jsonl = text(Format::Jsonl);
    let lines: Vec<Json> = jsonl.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(lines[0]["catalogue"]["complete_for"], json["complete_for"]);
    assert_eq!((lines.len(), &lines[1], &lines[2]["count"]), (3, &json["solutions"][1], &3.into()));
    let csv = text(Format::Csv);
    let rows = ::csv::Reader::from_reader(csv.as_bytes()).into_deserialize();
    let rows: Vec<std::collections::HashMap<String, String>> = rows.map(Result::unwrap).collect();
    assert_eq!(serde_json::from_str::<Json>(&rows[2]["tau"]).unwrap(), json["solutions"][2]["tau"]);
    assert_eq!(rows[0]["source.file"], "'=a \"b\\");
}

#[test]
fn a_catalogue_that_a_stock_tool_has_sorted_and_restyled_still_reads() {
    let original = written(Format::Json, &header(), (0..3).map(record));
    let sorted: serde_json::Value = serde_json::from_str(&original).unwrap();
    let contents =
        |text: &str| read(text).unwrap().into_iter().map(|e| e.content).collect::<Vec<_>>();
    for text in [format!("{sorted:#}"), serde_yaml::to_string(&sorted).unwrap()] {
        assert_eq!(contents(&text), contents(&original));
        let mut reader = reader(&text, None).unwrap();
        assert_eq!(reader.by_ref().count(), 3);
        assert_eq!(reader.header().unwrap().description, header().description);
    }
}

#[test]
fn every_truncation_is_noticed() {
    for format in FORMATS {
        let text = written(format, &header(), [record(0), record(5)]);
        for length in 0..text.trim_end().len() {
            assert!(refusal(&text.as_bytes()[..length]).starts_with("f:"));
        }
        for packed in [gzip(text.as_bytes()), bzip2(text.as_bytes())] {
            for length in (4..packed.len()).rev().step_by(23) {
                assert!(refusal(&packed[..length]).contains("data is cut short"));
            }
        }
    }
}

#[test]
fn a_lost_record_and_a_newer_version_are_refused() {
    let lines = written(Format::Jsonl, &header(), (0..3).map(record));
    let lines: Vec<&str> = lines.lines().collect();
    assert!(refusal([lines[0], lines[2]].join("\n")).contains("its count is 3"));
    assert_eq!(only(lines[1]).name.as_deref(), Some("8.4.10"));
    for format in FORMATS {
        let text = written(format, &header(), [record(0)]);
        let digit = text.find("version").map(|at| at + text[at..].find('1').unwrap()).unwrap();
        let newer = format!("{}2{}", &text[..digit], &text[digit + 1..]);
        assert!(refusal(newer).contains("format version 2"), "{format:?}");
    }
    assert!(refusal("format: p3sols catalogue\nversion: 2\nitems: []").contains("version 2"));
}

#[test]
fn joined_catalogues_are_read_but_claim_nothing() {
    for format in FORMATS {
        let text = written(format, &header(), (0..2).map(record));
        let joint = if format == Format::Yaml { "---\n" } else { "" };
        let mut reader = reader(format!("{text}{joint}{text}"), None).unwrap();
        assert_eq!(reader.by_ref().map(Result::unwrap).count(), 4);
        assert_eq!(reader.header(), None);
    }
}

#[test]
fn a_catalogue_may_say_that_there_is_nothing() {
    for (format, contents) in itertools::iproduct!(FORMATS, [Contents::Solutions, Contents::Braces])
    {
        let header = Header { contents, ..header() };
        let text = written::<Record>(format, &header, []);
        let mut reader = reader(&text, None).unwrap();
        assert!(reader.next().is_none(), "{text}");
        assert_eq!(reader.header(), Some(&header));
        (0..text.trim_end().len()).for_each(|length| drop(refusal(&text.as_bytes()[..length])));
    }
}

#[test]
fn new_keys_are_the_last_columns_and_keep_their_types() {
    let extra = Fields::new()
        .with("solution_count", 1)
        .with("simple", true)
        .with("orbits", vec![2, 1])
        .with("depth", Value::Null);
    let brace = BraceRecord {
        extra: extra.clone().with("socle", Value::NotComputed),
        tables: Some((table([[0]]), table([[0]]))),
        ..BraceRecord::default()
    };
    for format in FORMATS {
        let text = written(
            format,
            &Header { contents: Contents::Braces, ..Header::default() },
            [brace.clone(), brace.clone()],
        );
        assert!(
            format != Format::Csv
                || text
                    .contains("add,mul,catalogue,count,solution_count,simple,orbits,depth,socle\n")
        );
        let entries = read(&text).unwrap();
        assert_eq!(entries.len(), 2);
        for Entry { stated, .. } in entries {
            // An empty cell after the count says only that this record lacks the key.
            let mut kept =
                extra.iter().filter(|(_, value)| format != Format::Csv || !value.is_none());
            assert!(kept.all(|(key, value)| stated.get(key) == Some(value)), "{stated:?}");
            assert_eq!(stated.get("socle"), Some(&Value::NotComputed));
        }
    }
}

/// These texts must stay readable for ever.
#[test]
fn version_1_is_written_and_read_exactly_so() {
    let solution = crate::solution::naive::all_solutions(1).pop();
    let record =
        Record { size: 1u8.into(), order: 1u8.into(), tables: solution, ..Record::default() };
    let texts = [
        "format: \"p3sols catalogue\"\nversion: 1\ncontents: \"solutions\"\ncomplete_for: null\n\
         solutions:\n- size: 1\n  order: 1\n  level: null\n  sigma:\n  - [0]\n  tau:\n  - [0]\ncount: 1\n",
        r#"{"format": "p3sols catalogue", "version": 1, "contents": "solutions", "complete_for": null,
            "solutions": [{"size": 1, "order": 1, "level": null, "sigma": [[0]], "tau": [[0]]}], "count": 1}"#,
        r#"{"size": 1, "order": 1, "level": null, "sigma": [[0]], "tau": [[0]], "catalogue": {"format":
            "p3sols catalogue", "version": 1, "contents": "solutions", "complete_for": null}, "count": 1}"#,
        "label,family,parameters,size,order,level,additive_type,fingerprint,formulas,repeat,source.file,\
         source.entry,source.name,source.brace,sigma,tau,catalogue,count\n,,,1,1,,,,,,,,,,[[0]],[[0]],\
         \"{\"\"format\"\": \"\"p3sols catalogue\"\", \"\"version\"\": 1, \"\"contents\"\": \
         \"\"solutions\"\", \"\"complete_for\"\": null}\",1\n",
        r#"catalogue := rec(format := "p3sols catalogue", version := 1, contents := "solutions",
            complete_for := fail, solutions := [rec(size := 1, order := 1, level := fail,
            sigma := [[1]], tau := [[1]])], count := 1);;
            if not IsBound(TablesOnly) then LoadPackage("YangBaxter", false);;
            solutions := List(catalogue.solutions, s -> YB(s.sigma, s.tau));; fi;"#,
    ];
    let squeezed = |text: &str| text.replace(char::is_whitespace, "");
    for (format, text) in FORMATS.into_iter().zip(texts) {
        assert_eq!(
            squeezed(&written(format, &Header::default(), [record.clone()])),
            squeezed(text)
        );
        assert_eq!(
            only(text).content,
            Content::Map(MapTables::Sigma(table([[0]]), Some(table([[0]]))))
        );
    }
}
