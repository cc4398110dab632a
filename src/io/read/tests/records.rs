//! Entries without tables, and what records state.

use super::*;
use crate::value::{Fields, Value};

#[test]
fn labels_are_entries_in_every_format() {
    for text in [
        "8.4.1\n\n# mine\n16.8.10\n",
        "8.4.1, 16.8.10",
        "label\n8.4.1\n16.8.10\n",
        "label,size\n8.4.1,4\n16.8.10,8\n",
        "\"\",\"simple\",\"label\"\n\"1\",TRUE,\"8.4.1\"\n\"2\",NA,\"16.8.10\"\n",
        "[\"8.4.1\", \"16.8.10\"]",
        "{\"label\": \"8.4.1\", \"family\": null, \"parameters\": null}\n{\"label\": \"16.8.10\"}",
        "- label: \"8.4.1\"\n  size: 4\n- label: 16.8.10\n",
        "label: 8.4.1\n---\nlabel: 16.8.10\ngroup_generators: [[1, 0], [0, 1]]\n",
        "report := [\n  rec(label := \"8.4.1\"),\n  rec(label := \"16.8.10\", level := fail)\n];;",
    ] {
        let entries = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        let labels: Vec<_> = entries
            .iter()
            .map(|entry| (&entry.content, entry.stated.get("label").and_then(Value::as_text)))
            .collect();
        assert_eq!(
            labels,
            [(&Content::Label, Some("8.4.1")), (&Content::Label, Some("16.8.10"))],
            "{text}"
        );
    }
    assert_eq!(only("2.2.1\n(1 2)\n(1 2)\n").name.as_deref(), Some("2.2.1"));
    assert!(refusal("8.4.1 is nice\n8.4.2").contains("label alone"));
}

#[test]
fn formulas_are_entries() {
    for text in [
        "set: Z/p\nsigma: c + 1\nlet: {p: 3}\n",
        "- set: Z/3\n  lambda: c\n",
        "{\"formulas\": {\"set\": \"Z/3\", \"sigma\": \"c + 1\"}}",
    ] {
        assert_eq!(only(text).content, Content::Formulas, "{text}");
    }
}

#[test]
fn claims_keep_their_types_after_pandas_and_r() {
    let expected = Fields::new()
        .with("order", 10_000_000_000u64)
        .with("simple", true)
        .with("orbits", vec![1])
        .with("level", Value::Null)
        .with("parameters", Fields::new().with("p", 3));
    for text in [
        "Unnamed: 0,order,simple,orbits,level,parameters,size,label,sigma\n0,10000000000.0,True,[1],,\"{'p': 3, 'a': None}\",not computed,,[[0]]\n",
        "order,simple,orbits,level,parameters.p,parameters.a,sigma\n1e+10,TRUE,\"[1]\",NA,3,NA,\"[[0]]\"\n",
        "{\"order\":10000000000.0,\"simple\":true,\"orbits\":[1.0],\"level\":NaN,\"parameters\":{\"p\":3},\"source\":{},\"catalogue\":{},\"count\":null,\"sigma\":[[0]]}",
    ] {
        assert_eq!(only(text).stated, expected, "{text}");
    }
    let map = only("rec(sigma := [[2,1],[2,1]], isomorphism := [2,1])").stated;
    assert_eq!(map.get("isomorphism"), Some(&vec![1, 0].into()));
}

#[test]
fn a_count_of_the_users_own_is_kept_and_other_keys_of_a_header_are_named() {
    assert_eq!(only("- {count: 3, sigma: [[0]]}").stated.get("count"), Some(&3.into()));
    let text = "format: p3sols catalogue\nversion: 1\nauthor: me\nsolutions: []\ncount: 0\n";
    assert!(notes(text).ends_with("records: \"author\""), "{}", notes(text));
}

#[test]
fn an_empty_report_is_not_an_empty_file() {
    for text in ["[]\n", "report := [];;\n", "label,size\n"] {
        assert!(read(text).unwrap().is_empty());
    }
}

#[test]
fn a_cell_that_a_spreadsheet_cut_is_named() {
    let table = format!("[{}", "[0,1,2,3,4,5,6,7,8,9],".repeat(2000));
    assert!(refusal(format!("order,sigma\n1,\"{}\"\n", &table[..32_767])).contains("spreadsheet"));
}

#[test]
fn every_skipped_line_is_accounted_for() {
    let notes = notes(format!("{}1 2\n1 2\nThe end", "A remark\nAnother one\n".repeat(6)));
    assert!(notes.starts_with("f:1:1: skipped as a title: \"A remark\""), "{notes}");
    assert!(notes.contains("lines 11, 12, 15"), "{notes}");
}

#[test]
fn only_titles_are_skipped_above_the_names_of_columns() {
    let records = "order,sigma\n1,[[0]]\n";
    let titled = format!("sep=,\n# mine\n\nMy list of order 1\n{records}");
    assert_eq!(only(&titled).content, sigma(table([[0]])));
    assert!(notes(&titled).contains("f:4:1: skipped as a title: \"My list of order 1\""));
    for (data, line) in [
        ("2 1\n2 1", 2),
        ("σ_1 = σ_2 = (1 2)", 2),
        ("[[1,2],[1,2]]", 2),
        ("{\"label\": \"8.4.1\"}", 2),
        ("8.4.1", 2),
        ("a b\na b\na b", 2),
    ] {
        for below in [records, "label\n"] {
            let message = refusal(format!("Mine\n{data}\n{below}"));
            assert!(
                message.starts_with(&format!("f:{line}:1: this line may be data")),
                "{message}"
            );
        }
    }
}

#[test]
fn the_atlas_computes_tau_in_the_words_that_are_read() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/io/atlas/page");
    let mut files =
        folder.read_dir().unwrap().flat_map(|file| std::fs::read_to_string(file?.path()));
    assert!(files.any(|text| text.contains(super::super::syntax::TAU_FROM_SIGMA)));
}
