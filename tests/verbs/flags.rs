//! No flag is accepted and ignored.

use crate::common::Folder;
use itertools::Itertools;
use std::fs;

/// A value for each flag that must change the outcome wherever the flag is accepted.
const VALUES: &[(&str, &str)] = &[
    ("a", "0"),
    ("as", "brace"),
    ("by", "order,level"),
    ("checkpoint", "made"),
    ("columns", "level"),
    ("eps", "1"),
    ("family", "C1"),
    ("format", "json"),
    ("group", "(1,2)"),
    ("k", "0"),
    ("label", "2.2.1"),
    ("lambda", "c"),
    ("let", "n=5"),
    ("level", "7"),
    ("nth", "99"),
    ("order", "5"),
    ("output", "made"),
    ("p", "5"),
    ("parentheses", "cycles"),
    ("points-from", "1"),
    ("samples", "7"),
    ("seed", "7"),
    ("set", "Z/2"),
    ("shard", "1/2"),
    ("sigma", "c"),
    ("sigma-inverse", "c"),
    ("size", "7"),
    ("such-that", "1 = 2"),
    ("tau", "b"),
    ("tau-inverse", "c"),
    ("verb", "list"),
    ("where", "order=7"),
    ("x", "1"),
];

/// Whether a flag asks for something that holds in this call anyway, or sets a limit that the
/// call does not reach.
fn holds_anyway(flag: &str, verb: &str, source: &str) -> bool {
    let is_of_solutions = !["eval", "prove", "invariants", "completions", "man"].contains(&verb)
        && source != "--family A1";
    let is_file = source.contains(".txt") || source.contains(".yaml");
    match flag {
        "threads" | "quiet" => true,
        "wait" | "all-labels" | "indecomposable" | "unique" | "exhaustive" => is_of_solutions,
        "samples" | "seed" => verb == "verify" && (source.starts_with("--p") || is_file),
        // Whether these apply depends on the text of a file or formula, and is tested with those.
        "as" | "parentheses" => is_file,
        "let" | "search" => is_file || source.starts_with("--set"),
        // Many outputs have no points, and in a file they may count from 1 anyway.
        "points-from" => {
            verb.starts_with("apply") || ["list", "inspect", "braces", "merge"].contains(&verb)
        }
        "all-eps" => source.starts_with("--p"),
        "total" => verb == "count" && !source.starts_with("--order"),
        "tables" => verb.starts_with("apply"),
        "all" => verb == "braces" && source == "--order 3" || source.starts_with("--group"),
        _ => false,
    }
}

/// Gives each flag in the verb's help to each of these sources, and names those that do nothing.
fn ignored_flags(verb: &str, sources: &[&str]) -> Vec<String> {
    let folder = Folder::new();
    folder.write("rows.txt", "[(1, 2, 0), (1, 2, 0), (1, 2, 0)]");
    folder.write("family.yaml", "set: Z/n\nsigma: c + 1\nlet: n = 3\n");
    folder.ok("count --order 3 --shard 1/1 --checkpoint run");
    let help = folder.ok(&format!("{verb} --help"));
    let flags = help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --"));
    let flags = flags.filter_map(|line| line.split_once("--")?.1.split("  ").next()).collect_vec();
    assert!(flags.contains(&"threads <N>"), "{help}");
    let outcome = |call: &str| {
        let (run, made) = (folder.run(call), folder.path("made"));
        let has_made = fs::remove_file(&made).or_else(|_| fs::remove_dir_all(&made)).is_ok();
        // A note is no effect, unless it is the report of the second run.
        (run.status, run.stdout, has_made, run.stderr.contains("a second run"))
    };
    let mut ignored = Vec::new();
    for source in sources {
        let call = format!("{verb} {source}");
        let plain = outcome(&call);
        assert_ne!(plain.0, 2, "{call}");
        for flag in &flags {
            let (name, takes_value) =
                flag.split_once(' ').map_or((*flag, false), |it| (it.0, true));
            if holds_anyway(name, verb, source) {
                continue;
            }
            let value = || VALUES.iter().find(|(its, _)| *its == name).expect(name).1;
            let flag =
                if takes_value { format!("'--{name}={}'", value()) } else { format!("--{name}") };
            if outcome(&format!("{call} {flag}")) == plain {
                ignored.push(format!("{call} {flag}"));
            }
        }
    }
    ignored
}

#[test]
fn every_flag_changes_the_outcome_or_is_refused_with_every_verb_and_source() {
    let sources = [
        "--p 3 --family A1",
        "--order 3",
        "--size 3",
        "--group '(1,2,3)'",
        "--label 3.3.1",
        "3.3.1",
        "--set Z/3 --sigma c+1",
        "rows.txt",
        "family.yaml",
    ];
    let verbs =
        ["list", "count", "verify", "inspect", "braces", "apply dual", "apply solution", "plot"];
    let others: [(&str, &[&str]); 9] = [
        ("list", &["--family A1", "--order 3 --shard 1/1 --checkpoint run"]),
        ("count", &["--order 3 --shard 1/1 --checkpoint run", "--order 3 --all-braces"]),
        ("iso", &["3.3.1 3.3.1", "rows.txt 3.3.1"]),
        ("merge", &["run"]),
        ("eval", &["--p 3 --family A1 1 2", "--set Z/3 --sigma c+1 1 2"]),
        ("prove", &["--family A1", "--set Z/3 --sigma c+1", "family.yaml"]),
        ("invariants", &["", "--markdown"]),
        ("completions", &["bash"]),
        ("man", &[""]),
    ];
    let calls = verbs.map(|verb| (verb, &sources[..])).into_iter().chain(others);
    let ignored = calls.flat_map(|(verb, sources)| ignored_flags(verb, sources)).collect_vec();
    assert!(ignored.is_empty(), "{ignored:#?}");
}

#[test]
fn what_merge_would_not_know_is_refused_on_a_shard() {
    let folder = Folder::new();
    for start in ["count", "count --digest", "list"] {
        for filter in ["--size 12", "--level 2", "--where simple"] {
            let call = format!("{start} --order 48 {filter} --shard 1/2 --checkpoint run");
            folder.fails(&call, 2, "give it to `merge`");
        }
    }
    for keys in ["--by size", "--total", "--digest --by size"] {
        let call = format!("count --order 48 {keys} --shard 1/2 --checkpoint run");
        folder.fails(&call, 2, "give it to `merge`");
    }
    assert!(!folder.path("run").exists());
    for shard in ["1/2", "2/2"] {
        folder.ok(&format!("count --order 48 --shard {shard} --checkpoint run"));
    }
    assert_eq!(folder.records("merge run --size 12")[0]["solutions"], 27);
}

#[test]
fn a_verb_that_writes_a_folder_refuses_what_it_cannot_heed() {
    let folder = Folder::new();
    for flag in ["--format json", "--fragment", "--as sigma", "--seed 2"] {
        folder.fails(&format!("atlas --size 3 -o site {flag}"), 2, "would have no effect");
    }
    for flag in ["--fragment", "--wait"] {
        folder.fails(&format!("families -o families {flag}"), 2, "would have no effect");
    }
}

#[test]
fn indecomposable_narrows_a_file_of_braces() {
    let folder = Folder::new();
    folder.ok("braces --order 4 --all --tables -o braces.yaml");
    let made = |flag| folder.records(&format!("apply solution braces.yaml --columns size {flag}"));
    assert_eq!([made("").len(), made("--indecomposable").len()], [4, 3]);
}

#[test]
fn a_comma_between_thousands_is_not_read_as_a_list() {
    for numbers in ["--order 1,024", "--order 2..1,024", "--size 1,004", "--p 3,005"] {
        Folder::new().fails(&format!("count {numbers}"), 2, "as 1024");
    }
}

#[test]
fn a_reading_that_none_of_several_files_takes_is_refused() {
    let folder = Folder::new();
    folder.write("record.json", r#"{"sigma": [[1, 0], [1, 0]]}"#);
    folder.write("rows.txt", "2 1\n2 1\n");
    for other in ["record.json", "2.2.1"] {
        folder.fails(&format!("count record.json {other} --as cycle-set"), 2, "does not apply");
    }
    let count = folder.ok("count record.json rows.txt --as cycle-set");
    assert_eq!(count, "1 class among 2 solutions\n");
}
