//! LaTeX output, through the real binary and the real pdflatex.

#[allow(dead_code)]
mod common;

use common::Folder;
use itertools::Itertools;
use serde_json::json;
use std::process::Command;

/// The Mersenne prime 2¹²⁷ − 1, whose cube is wider than a line.
const LARGE_PRIME: &str = "170141183460469231731687303715884105727";

/// The widest page that output is made for, and the narrowest and shortest ones, measured in ems.
const CLASSES: [&str; 3] = ["{article}", "[12pt]{article}", "[12pt]{amsart}"];

const OUTPUTS: &[&str] = &[
    "list --p 5 --all-eps",
    "list --p LARGE --family A1",
    "list --p LARGE --family B3 --eps 1 --x 123456789012345678901234567890 --k 77",
    "list --family all",
    "list --set 'Z/3 x Z/3' --sigma-inverse '(c1 + 1, c2 + [c1 = 0] + Φ(c1 - b1))' --let 'Φ = [0, 1, 1]'",
    "list --order 8,27,30",
    "list --order 1,8,12,18,33 --tables",
    "list --p 5 --family A1 --tables",
    "list named.json --tables",
    "list points.txt",
    "list points.txt --tables",
    "list --order 16 --columns label,size,level,additive_type,fingerprint",
    "list --order 24 --columns label,fingerprint,brace_fingerprint,diagonal_cycle_type,retraction_tower",
    "list --order 12 --columns size,order,level,indecomposable,uniconnected,automorphisms,simple,latin,\
     dehornoy_class,socle_order,multipermutation,group_nilpotent,group_generators",
    "list --p 7 --family A2 --columns parameters,group_generators",
    "list --order 8 --columns label --where 'size = 3'",
    "list --size 4,12 --where simple --columns 'label,sigma_inverse,order / size^2,sigma_cycle_types' --points-from 1",
    "count --order 2..47 --by size,level,additive",
    "count --p LARGE --by size,level,additive",
    "verify --p 3",
    "verify --order 2..20",
    "inspect named.json",
    "inspect --order 27 --size 9",
    "inspect --p 7 --family A1",
    "iso named.json named.json",
    "iso large.json large.json",
    "braces --order 16",
    "braces --order 24 --all",
    "braces named.json",
    "braces 8.4.1 --quotients",
    "apply quotients 16.16.1 points.txt --tables",
    "apply orbits points.txt",
    "inspect 16.16.1 points.txt --automorphisms --pair --structure-group",
    "eval --p 5 --family A1 1 2",
    "eval --p LARGE --family A1 LARGE000000000000000000000000000000000000000000000000000000000000 LARGE",
    "prove",
];

fn folder_with_inputs() -> Folder {
    let folder = Folder::new();
    let name = format!("50% of $x_1 & {{\\y}} #~^ [*] {} {}", "W".repeat(70), "数".repeat(20));
    folder.write("named.json", json!({"name": name, "sigma": [[1, 0], [1, 0]]}).to_string());
    folder.write("points.txt", "sigma,a_1,b\na_1,b,a_1\nb,b,a_1\n");
    folder.ok("list --p 7 --family A1 --tables -o large.json");
    folder
}

/// Compiles a document once, and returns the log. Anything that runs off the page fails the test.
#[track_caller]
fn compile(folder: &Folder, document: &str, context: &str) -> String {
    folder.write("paper.tex", document);
    let output = Command::new("pdflatex")
        .args(["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "paper.tex"])
        .env("max_print_line", "1000")
        .current_dir(folder.path(""))
        .output()
        .expect("pdflatex starts");
    let log = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success() && !log.contains("Overfull"), "{context}: {log}");
    log
}

/// A paper of that class, which loads just the packages that the fragment asks for.
fn paper(class: &str, fragment: &str) -> String {
    let packages = fragment.lines().next().unwrap().strip_prefix("% Needs ").unwrap();
    format!(
        "\\documentclass{class}\n{packages}\n\\begin{{document}}\nBefore.\n{fragment}After.\n\\end{{document}}\n"
    )
}

fn fragment(folder: &Folder, arguments: &str) -> String {
    folder.ok(&format!("{arguments} --format latex --fragment"))
}

#[test]
#[ignore = "needs pdflatex"]
fn every_output_fits_the_page_alone_and_in_a_paper() {
    let folder = folder_with_inputs();
    let outputs = OUTPUTS.iter().map(|arguments| arguments.replace("LARGE", LARGE_PRIME));
    let fragments = outputs.map(|arguments| {
        compile(&folder, &folder.ok(&format!("{arguments} --format latex")), &arguments);
        format!("{}\\par\\message{{(above: {arguments})}}\n", fragment(&folder, &arguments))
    });
    let all: String = fragments.collect();
    for class in CLASSES {
        compile(&folder, &paper(class, &all), class);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn no_record_is_split_across_pages() {
    let folder = Folder::new();
    for arguments in
        ["list --order 24 --size 24", "list --order 12,16 --tables", "list --p 3", "inspect --p 3"]
    {
        // Each heading and the end of each line say on which page they are shipped out.
        let marked = fragment(&folder, arguments)
            .replace(r"\textbf{", r"\textbf{\write16{record \thepage}")
            .replace("$\\par\n", "$\\write16{line \\thepage}\\par\n")
            .replace(r"\end{tabular}", r"\end{tabular}\write16{line \thepage}");
        let log = compile(&folder, &paper(CLASSES[0], &marked), arguments);
        let records = log.split("\nrecord ").skip(1).collect_vec();
        assert_eq!(records.len(), folder.records(arguments).len());
        let page = |record: &str| record.lines().next().unwrap().to_owned();
        assert_ne!(page(records[0]), page(records[records.len() - 1]));
        for record in records {
            let pages = record.lines().filter_map(|line| line.strip_prefix("line ")).dedup();
            assert_eq!(pages.collect_vec(), [page(record)], "{arguments}");
        }
    }
}

#[test]
fn a_fragment_is_the_body_of_the_document() {
    let folder = Folder::new();
    for arguments in
        ["count --order 8", "list --family B3", "inspect 8.4.1", "eval --p 5 --family A1 1 2"]
    {
        let (document, fragment) =
            (folder.ok(&format!("{arguments} --format latex")), fragment(&folder, arguments));
        let (comment, body) = fragment.split_once('\n').unwrap();
        assert!(document.contains(comment.strip_prefix("% Needs ").unwrap()));
        assert!(document.contains(body) && !body.contains("document"), "{fragment}");
    }
}

#[test]
fn a_long_table_breaks_over_pages_with_its_heading() {
    let latex = Folder::new().ok("count --order 2..47 --format latex");
    let (head, body) = latex.split_once("\\endhead").unwrap();
    assert!(
        head.contains("\\begin{longtable}")
            && head.contains("order & braces & indecomposable solutions \\\\")
    );
    assert_eq!(body.matches("\\\\\n").count(), 46);
}

#[test]
fn the_general_formulas_are_displayed_and_read_back() {
    let folder = Folder::new();
    let all = fragment(&folder, "list --family all");
    assert!(all.contains("$B$ is generated") && !all.contains("fingerprint"), "{all}");
    let displays = all.split("\\begin{align}\n").skip(1).collect_vec();
    assert_eq!(displays.len(), 10);
    assert_eq!(fragment(&folder, "list --family c2,A1").matches("\\begin{align}").count(), 3);
    for display in displays {
        let between = |start: &str, end: &str| {
            let rest = &display[display.find(start).unwrap()..];
            rest[..rest.find(end).unwrap()].to_owned()
        };
        let (set, sigma) = (between("X &=", "\n"), between("\\sigma", "\\tau"));
        let tau = between("\\tau", "\\end");
        let lets = "eps = 1; x = 1; a = 1; i = 1; j = 1";
        let family = json!({"set": set, "sigma": sigma, "tau": tau, "let": lets});
        folder.write("form.json", family.to_string());
        assert!(folder.ok("prove form.json --let p=3..").starts_with("proved"), "{display}");
    }
}
