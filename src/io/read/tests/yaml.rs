//! YAML means what serde_yaml says of the whole text.

use super::*;
use crate::io::write::to_json;
use serde_json::Value as Json;

/// Fields that look like rows, or like anchors, and are or are not.
const FIELDS: &[&str] = &[
    "name: G-[8,3]",
    "name: a, [1,  2]",
    "name: x:[1,2]",
    "name: [8 3]",
    "name: [8,3] # -[1,2]",
    "name: \"it's, [1,2]\"",
    "name: 'a\n    [1,2]'",
    "name: |-\n    [1,2]",
    "name: |\n    - [1,2]\n    - [3,4]\n    - 5",
    "name: >\n    - &text 1\n    - *text",
    "name: one\n    - 2\n    - 3",
    "name:\n  - 1\n  - 2\n    3",
    "name: {a: [1,2], 'b':[3,\n    4], c: x-y}",
    "name: R &D *x \u{10fffd}0\u{10fffd}",
    "name: *first",
    "name: [*first, *number]",
    "name: &own [[1, 2], x]\n  other: *own",
    "<<: *base",
    "<<: [*base, {size: 9, depth: 1}]\n  depth: 2",
];

#[test]
fn fields_and_aliases_are_those_of_the_stock_parser() {
    let first = "- sigma: [&first [0]]\n  size: &number 1\n  more: &base {size: 3, list: [1, 2]}\n";
    for (field, head) in itertools::iproduct!(FIELDS, ["", "solutions:\n"]) {
        let records = format!(
            "{first}- sigma: [[0]]\n  {field}\n- sigma:\n  - *first\n  {}\n",
            field.replace("own", "own2").replace("text", "text2")
        );
        let mut stock: serde_yaml::Value = serde_yaml::from_str(&records).unwrap();
        stock.apply_merge().unwrap();
        let entries =
            read(format!("{head}{records}")).unwrap_or_else(|error| panic!("{field}: {error}"));
        assert_eq!(entries.len(), 3);
        for (index, entry) in entries.into_iter().enumerate() {
            let mut expected = serde_json::to_value(&stock[index]).unwrap();
            expected.as_object_mut().unwrap().remove("sigma");
            assert_eq!(
                serde_json::from_str::<Json>(&to_json(&entry.stated.into())).unwrap(),
                expected
            );
        }
    }
}

#[test]
fn an_alias_reaches_across_the_parts_of_a_catalogue_but_not_across_documents() {
    let text = "rows: &flip [[1, 0], [1, 0]]\nsolutions:\n- {sigma: *flip, size: &two 2}\n- sigma: *flip\ncount: *two\n";
    assert_eq!(read(text).unwrap()[1].content, sigma(table([[1, 0], [1, 0]])));
    assert!(
        refusal(format!("{text}---\nsigma: *flip\n"))
            .starts_with("f:7:8: the YAML is malformed: unknown anchor")
    );
}

#[test]
fn an_anchor_that_is_defined_again_has_its_latest_value_or_is_refused() {
    let text = "- sigma: [&a [0, 1], *a]\n- sigma: [&a [1, 0], *a]\n";
    assert_eq!(read(text).unwrap()[1].content, sigma(table([[1, 0], [1, 0]])));
    assert!(refusal(format!("{text}- sigma: [*a, &a [0, 1]]\n")).contains("defined twice"));
    assert!(refusal("x: [&a [0], &a [1], &b [2]]\nsigma: [[0]]\ny: *a").contains("defined twice"));
}
