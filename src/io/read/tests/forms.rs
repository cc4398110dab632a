//! Each form that people have gives the right tables.

use super::*;
use crate::solution::Solution;
use crate::solution::canonical::Canonical;
use crate::solution::naive::{all_row_tables, all_solutions, isomorphisms};
use itertools::Itertools;

/// σ_1 = σ_2 = id and σ_3 = (1 2), in many spellings.
pub const SPELLINGS: &[&str] = &[
    "1 2 3\n1 2 3\n2 1 3\n",
    "0\t1\t2\r\n0\t1\t2\r\n1\t0\t2",
    "\u{feff}1;2;3;;\r1;2;3;;\r2;1;3;;\r;;;;\r",
    "My solution, size 3\n\n# typed in\n1, 2, 3 # first\n\n1, 2, 3\n\n2, 1, 3\nThe end\n",
    "3\n\n1 2 3\n1 2 3\n2 1 3",
    "\"1\",\"2\",\"3\"\n1.0,2.0,3.0\n2.000e+00,1.000e+00,3.000e+00",
    "σ | 1 2 3\n--+------\n1 | 1 2 3\n2 | 1 2 3\n3 | 2 1 3",
    ",0,1,2\n0,1,2,3\n1,1,2,3\n2,2,1,3",
    "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,2,3\n\"2\",1,2,3\n\"3\",2,1,3",
    "1 2 3\n1 2 3\n1 2 3\n2 1 3",
    "x\\y 3 1 2\n3 3 2 1\n1 3 1 2\n2 3 1 2",
    "| x | a | b | c |\n|---|---|---|---|\n| c | b | a | c |\n| a | a | b | c |\n| b | a | b | c |",
    "a b c\na b c\na b c\nb a c",
    "sigma_3: 2 1 3\nsigma_1: 1 2 3\nsigma_2: 1 2 3",
    "\\begin{tabular}{ccc}\n1 & 2 & 3 \\\\\n\\hline\n1 & 2 & 3 \\\\\n2 & 1 & 3\n\\end{tabular}",
    "[1 2 3]\n[1 2 3]\n[2 1 3]",
    "[[0 1 2]\n [0 1 2]\n [1 0 2]]",
    "()\nid\n(1, 2)",
    "()\n()\n(0 1)(2)",
    "σ₃ = (12)\n\nσ₁ = σ₂ = id",
    "sigma[0] := ();\nsigma[1] := ();\nsigma[2] := (0,1);",
    "[[1,2,3],[1,2,3],[2,1,3]]",
    "# GAP\ngap> m := [ [ 1 .. 3 ], [ 1, 2 .. 3 ], \n  [ 0\\\n2, 1, # why\n 3, ], ];;",
    "[[1.\\\n.3], [1\\\n..3], (1,2)]",
    "LoadPackage(\"YangBaxter\");; n := 3; return [ (), (), ( 1,\n 2) ];",
    "m = [[0, 1, 2], [0, 1, 2], [1, 0, 2]]",
    "{\"note\": \"\\u03c3 \\ud83d\\ude00\", \"Sigma\": [[0,1,2],[0,1,2],[1,0,2]], \"x\": 1.5e-3}",
    "[{\"sigma\": [[1,2,3],[1,2,3],[2,1,3]], \"tau\": null}]",
    "sigma: [[0, 1, 2], [0, 1, 2],\n  [1, 0, 2]]\nnote: 'a, [1,2]'",
    "%YAML 1.2\n---\nsigma:\n  - [0, 1, 2]  # first\n\n  - [0, 1, 2]\n  - [1, 0, 2]\n...\n",
    "sigma:\n- &row\n  - 0\n  - 1\n  - 2\n- *row\n- - 1\n  - 0\n  - 2",
    "- name: mine\n  sigma:\n  - &a [0, 1, 2]\n  - *a\n  - [1, 0, 2]\n",
    "- [0, 1, 2]\n- [0, 1, 2]\n- [1, 0, 2]\n",
    "solutions: [{sigma: [[0, 1, 2], [0, 1, 2], [1, 0, 2]]}]\n",
    "{name: my solution, sigma: [[0, 1, 2], [0, 1, 2], [1, 0, 2]]}",
    "```json\n// mine\n{\"sigma\": [[0,1,2],[0,1,2],[1,0,2]]}\n```",
    "```yaml\nsigma: [[0,1,2],[0,1,2],[1,0,2]]\n```\n",
    "name;sigma\nmine;[[0,1,2],[0,1,2],[1,0,2]]\n",
];

fn example() -> Table {
    table([[0, 1, 2], [0, 1, 2], [1, 0, 2]])
}

/// A solution both as σ and as a cycle set, and not the same one.
fn ambiguous() -> Table {
    Table::from_fn(9, |x, y| (y + 1 + 3 * x) % 9)
}

/// A solution that is not isomorphic to its dual.
pub fn not_self_dual() -> Solution {
    let text = include_str!("../../../../tests/inputs/pair-of-permutation-lists.g");
    let solution = checked(&only(text)).unwrap();
    assert_ne!(Canonical::of(&solution).form, Canonical::of(&solution.dual()).form);
    solution
}

pub fn in_rows(table: &Table) -> String {
    table.rows().map(|row| row.iter().join(" ")).join("\n")
}

fn in_gap(table: &Table) -> String {
    let row = |row: &[u16]| format!("[{}]", row.iter().map(|point| point + 1).join(","));
    format!("[{}]", table.rows().map(row).join(","))
}

fn checked(entry: &Entry) -> Result<Solution, String> {
    let Content::Map(map) = &entry.content else { panic!("{entry:?}") };
    map.check(&entry.points)
}

#[test]
fn every_spelling_gives_the_same_table() {
    for text in SPELLINGS {
        assert_eq!(only(text).content, sigma(example()), "{text}");
    }
}

#[test]
fn row_headings_alone_are_told_from_a_missing_row() {
    assert_eq!(only("1 1 2 3\n2 1 2 3\n3 2 1 3").content, sigma(example()));
    assert!(refusal("1 2 3 4\n2 1 3 4\n3 4 1 2").contains("cut short"));
}

#[test]
fn encoding_and_compression_are_told_by_content() {
    let text = "σ\r\n1 2 3\r\n1 2 3\r\n2 1 3\r\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect_vec();
    let (start, end) = text.as_bytes().split_at(9);
    for bytes in [
        utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        gzip(&utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
        [gzip(start), gzip(end)].concat(),
        [bzip2(start), bzip2(end)].concat(),
        gzip(&bzip2(text.as_bytes())),
    ] {
        assert_eq!(read(bytes).unwrap()[0].content, sigma(example()));
    }
    assert!(refusal(utf16(text, u16::to_le_bytes)).contains("not text in UTF-8"));
}

#[test]
fn sigma_and_tau_come_together_in_each_form() {
    let expected =
        Content::Map(MapTables::Sigma(table([[1, 2, 0]; 3]), Some(table([[2, 0, 1]; 3]))));
    let (l, r) = ("[[2,3,1],[2,3,1],[2,3,1]]", "[[3,1,2],[3,1,2],[3,1,2]]");
    for text in [
        &format!("[{l}, {r}]"),
        &format!("s := YB({l}, {r});"),
        &format!("r := {r}; l := {l}; n := 3; YB(l, r);"),
        &format!("tau := {r}; sigma := {l};"),
        &format!("[rec(sigma := {l}, tau := {r})]"),
        "Permutations2YB([(1,2,3),(1,2,3),(1,2,3)], [(1,3,2),(1,3,2),(1,3,2)])",
        "sigma:\n2 3 1\n2 3 1\n2 3 1\ntau:\n3 1 2\n3 1 2\n3 1 2",
        "2 3 1\n2 3 1\n2 3 1\n\n3 1 2\n3 1 2\n3 1 2",
        &format!("r := {r}; l := {l};"),
        "tau and sigma\n3 1 2\n3 1 2\n3 1 2\n\n2 3 1\n2 3 1\n2 3 1",
        "sigma\n2 3 1\n2 3 1\n2 3 1\n\n3 1 2\n3 1 2\n3 1 2",
        "σ_1 = σ_2 = σ_3 = (1 2 3)\nτ_1 = τ_2 = τ_3 = (1 3 2)",
    ] {
        assert_eq!(only(text).content, expected, "{text}");
    }
    assert_eq!(read_as(format!("[{l}, {r}]"), Some(MatrixReading::Sigma)).unwrap().len(), 2);
    assert_eq!(read(format!("sigmas := [{l}]; taus := [{r}];")).unwrap().len(), 2);
    assert_eq!(
        read_as(format!("[{l}, {r}]"), Some(MatrixReading::SigmaTau)).unwrap()[0].content,
        expected
    );
}

#[test]
fn a_table_that_is_called_sigma_is_not_the_tau_of_the_one_before() {
    let expected = [[1, 2, 0], [2, 0, 1]].map(|row| sigma(table([row; 3])));
    for text in [
        "sigma\n2 3 1\n2 3 1\n2 3 1\nsigma\n3 1 2\n3 1 2\n3 1 2",
        "σ_1 = σ_2 = σ_3 = (1 2 3)\n\nσ_1 = σ_2 = σ_3 = (1 3 2)",
        "sigma := [[2,3,1],[2,3,1],[2,3,1]]; sigma := [[3,1,2],[3,1,2],[3,1,2]];",
    ] {
        let contents = read(text).unwrap().into_iter().map(|entry| entry.content).collect_vec();
        assert_eq!(contents, expected, "{text}");
    }
}

#[test]
fn braces_come_in_each_form() {
    // a ∘ b = a + b + 2ab on the integers mod 4.
    let expected = Content::Brace {
        add: Table::from_fn(4, |a, b| (a + b) % 4),
        mul: Table::from_fn(4, |a, b| (a + b + 2 * a * b) % 4),
    };
    let (add, mul) = ("0 1 2 3\n1 2 3 0\n2 3 0 1\n3 0 1 2", "0 1 2 3\n1 0 3 2\n2 3 0 1\n3 2 1 0");
    let pairs = "[[(),()], [(1,2,3,4),(1,2)], [(1,3)(2,4),(3,4)], [(1,4,3,2),(1,2)(3,4)], ]";
    for text in [
        &format!("{add}\n\n{mul}"),
        &format!("{add}\n{mul}"),
        &format!("Multiplication\n{mul}\n+\n{add}"),
        &format!("Skewbrace({pairs});"),
        &format!(
            "BRACES[4] := rec( total := -1, implemented := 1, size := 4, brace := [] \n);\
             BRACES[4].brace[1] := rec ( size := 4, perms := {pairs}\n);"
        ),
        "BRACES:=[];\nBRACES[4]:=[rec(gadd:=[(1,3,2,4)], gmul:=[(1,2),(3,4)], p:=(2,3), q:=(2,3))];",
    ] {
        assert_eq!(only(text).content, expected, "{text}");
    }
}

#[test]
fn the_databases_rows_are_inverses_of_tau() {
    let solutions = all_solutions(4);
    let solution = solutions.iter().find(|s| s.dual() != **s).unwrap();
    let matrix = in_gap(&solution.tau_table().invert_rows());
    for (text, name) in [
        (format!("CSsize4:=[\n{matrix}\n];"), Some("CSsize4[1]")),
        (format!("9_30 := [ {matrix}, ];"), Some("9_30[1]")),
        (format!("m := {matrix};; CycleSet2YB(CycleSet(m));"), None),
    ] {
        let entry = only(&text);
        assert_eq!((checked(&entry).as_ref(), entry.name.as_deref()), (Ok(solution), name));
        assert!(notes(&text).contains("rows τ_x⁻¹"));
        let other = &read_as(&text, Some(MatrixReading::CycleSetSigma)).unwrap()[0];
        assert_eq!(checked(other), Ok(solution.dual()));
    }
}

#[test]
fn an_untagged_matrix_is_taken_exactly_if_its_readings_agree() {
    let larger = [Solution::from_sigma_table(&ambiguous()).unwrap()];
    let mut outcomes = [0; 2];
    for solution in all_solutions(4).into_iter().chain(larger) {
        for matrix in [solution.sigma_table(), solution.sigma_table().invert_rows()] {
            let as_cycle_set = Solution::from_sigma_table(&matrix.invert_rows()).ok();
            let readings = [
                Solution::from_sigma_table(&matrix).ok(),
                as_cycle_set.as_ref().map(Solution::dual),
                as_cycle_set,
            ];
            let valid = readings.iter().flatten().collect_vec();
            let agree = valid.iter().map(|reading| Canonical::of(reading).form).all_equal();
            match read(in_gap(&matrix)) {
                Ok(entries) => {
                    assert!(agree && notes(in_gap(&matrix)).contains("read as"));
                    assert!(!isomorphisms(&checked(&entries[0]).unwrap(), valid[0]).is_empty());
                }
                Err(error) => assert!(!agree && error.to_string().contains("--as cycle-set")),
            }
            outcomes[usize::from(agree)] += 1;
        }
    }
    assert!(outcomes[0] > 0 && outcomes[1] > 0, "{outcomes:?}");
}

#[test]
fn only_a_known_name_settles_the_reading() {
    let matrix = ambiguous();
    let rows = in_rows(&matrix);
    let in_cycles = |row| {
        let cycles = crate::algebra::permutation::cycles(row);
        cycles.iter().map(|cycle| format!("({})", cycle.iter().join(" "))).join("")
    };
    let cycles = matrix.rows().map(in_cycles).join("\n");
    for text in
        [&format!("sigma\n{rows}"), &format!("# Table of σ\n{rows}"), &format!("σ\n{cycles}")]
    {
        assert_eq!(only(text).content, sigma(ambiguous()));
    }
    for text in [&rows, &cycles, &format!("not σ\n{cycles}"), &format!("sigma and tau\n{rows}")] {
        assert!(refusal(text).contains("--as sigma"));
    }
}

#[test]
fn one_reading_must_serve_the_whole_file() {
    let is_valid = |table: &Table| Solution::from_sigma_table(table).is_ok();
    let tables = all_solutions(4).into_iter().map(|solution| solution.sigma_table());
    let only_sigma = tables.into_iter().find(|table| !is_valid(&table.invert_rows())).unwrap();
    let after = |second: &Table| format!("[{}, {}]", in_gap(&only_sigma), in_gap(second));
    assert_eq!(read(after(&ambiguous())).unwrap()[1].content, sigma(ambiguous()));
    let thrice = format!("[{0}, {0}, {1}]", in_gap(&only_sigma), in_gap(&only_sigma.invert_rows()));
    assert!(refusal(thrice).contains("an earlier one rules out"));
}

#[test]
fn a_wrong_map_is_a_good_file_with_a_witness_in_its_own_terms() {
    let witness = |text| checked(&only(text)).unwrap_err();
    assert_eq!(witness("1 2\n2 2"), "the map is degenerate: σ_2 sends both 1 and 2 to 2");
    assert!(witness("rec(sigma := [[1,1],[1,1]])").contains("σ_1 sends both 1 and 2 to 1"));
    assert!(witness("sigma: [[1,1],[1,1]]").contains("σ_0 sends both 0 and 1 to 1"));
    assert_eq!(witness("0 1\n1 1"), "the map is degenerate: σ_1 sends both 0 and 1 to 1");
    assert_eq!(witness("u v\nu v\nv v"), "the map is degenerate: σ_v sends both u and v to v");
    assert!(
        witness("YB([[2,1],[2,1]], [[1,2],[1,2]])").contains("not involutive: r(1, 1) = (2, 1)")
    );
    assert_eq!(
        witness("CycleSet([[1,2],[2,2]])"),
        "the cycle set is degenerate: 2·1 and 2·2 are both 2"
    );
}

#[test]
fn the_cycle_set_law_fails_exactly_where_the_solution_does() {
    for matrix in all_row_tables(3) {
        let side = |x, y, z| matrix.get(matrix.get(x, y), matrix.get(x, z));
        let broken = itertools::iproduct!(0..3, 0..3, 0..3)
            .find(|&(x, y, z)| side(x, y, z) != side(y, x, z));
        match (checked(&only(&format!("CycleSet({})", in_gap(&matrix)))), broken) {
            (Ok(_), None) => {}
            (Err(witness), Some((x, y, z))) => {
                assert!(witness.contains(&format!("fails on ({}, {}, {})", x + 1, y + 1, z + 1)));
                assert!(
                    witness
                        .split(';')
                        .next()
                        .unwrap()
                        .ends_with(&format!("= {}", side(y, x, z) + 1)),
                    "{witness}"
                );
            }
            outcome => panic!("{outcome:?}"),
        }
    }
}

#[test]
fn some_rows_may_be_given_by_their_inverses() {
    let text = "σ_1 = (1 2 3)\nσ_2^-1 = (1 3 2)\nσ_3 = (1 3 2)^-1";
    assert_eq!(only(text).content, sigma(table([[1, 2, 0]; 3])));
}

#[test]
fn a_flag_that_contradicts_a_record_is_refused_unless_it_is_for_another_file() {
    let read = |text: &'static str, reading, is_shared| {
        let options = ReadOptions { reading: Some(reading), is_shared, parentheses: None };
        Reader::new("f", text.as_bytes(), options).unwrap().collect::<Result<Vec<_>>>()
    };
    for text in ["{\"sigma\": [[0]]}", "YB([[1]], [[1]])", "σ_1 = ()\nτ_1 = ()", "8.4.1"] {
        let message = read(text, MatrixReading::CycleSet, false).unwrap_err().to_string();
        assert!(message.contains("--as cycle-set does not apply"), "{message}");
        assert_eq!(read(text, MatrixReading::CycleSet, true).unwrap().len(), 1);
    }
    assert!(read("YB([[1]], [[1]])", MatrixReading::Sigma, false).is_ok());
}
