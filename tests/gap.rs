//! Both directions between the binary and the real GAP with its YangBaxter package.
//!
//! Run with `P3SOLS_GAP=/path/to/gap cargo test --test gap -- --ignored`.

#[allow(dead_code)]
mod common;
#[path = "common/results.rs"]
mod results;

use common::Folder;
use results::{Axis, Found};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs};

/// Runs a script in the folder, with the package loaded and `p3sols` on the path, and returns
/// what it prints. An error or a warning fails the test.
#[track_caller]
fn gap(folder: &Folder, script: &str) -> String {
    let program = env::var_os("P3SOLS_GAP").expect("P3SOLS_GAP is the path of GAP's executable");
    let start =
        "SetPrintFormattingStatus(\"*stdout*\", false);; LoadPackage(\"YangBaxter\", false);;";
    folder.write("script.g", format!("{start}\n{script}\nPrint(\"\\n\");\nQuitGap(0);\n"));
    let binaries = Path::new(env!("CARGO_BIN_EXE_p3sols")).parent().unwrap().to_path_buf();
    let path = env::var_os("PATH").unwrap_or_default();
    let output = Command::new(program)
        .args(["-q", "-b", "-r", "--quitonbreak", "script.g"])
        .env(
            "PATH",
            env::join_paths([binaries].into_iter().chain(env::split_paths(&path))).unwrap(),
        )
        .current_dir(folder.path(""))
        .stdin(Stdio::null())
        .output()
        .expect("GAP starts");
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success() && !stderr.contains("Syntax"), "{script}\n{stdout}\n{stderr}");
    stdout.into_owned()
}

/// The value of an expression made of lists, numbers and truth values; `fail` becomes null.
#[track_caller]
fn evaluate(folder: &Folder, setup: &str, expression: &str) -> Value {
    let printed = gap(folder, &format!("{setup}\nPrint({expression}, \"\\n\");"));
    // GAP's remarks on its own performance come first.
    let value = printed.trim().lines().last().unwrap_or_default();
    serde_json::from_str(&value.replace("fail", "null")).unwrap_or_else(|_| panic!("{printed}"))
}

/// The package's file of that name, if it has one.
fn data_file(name: &str) -> Option<String> {
    static DATA: LazyLock<PathBuf> = LazyLock::new(|| {
        let script =
            "Print(Filename(DirectoriesPackageLibrary(\"YangBaxter\", \"data\")[1], \"\"));";
        gap(&Folder::new(), script).trim().into()
    });
    let path = ["g.gz", "g"]
        .iter()
        .map(|end| DATA.join(format!("{name}.{end}")))
        .find(|path| path.exists())?;
    Some(shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned())
}

/// The classes of a source, with their digest.
fn counted(folder: &Folder, source: &str) -> Found {
    Found::of(&folder.records(&format!("count {source} --digest")))
}

fn column(records: &[Value], key: &str) -> Vec<Value> {
    records
        .iter()
        .map(|record| record.get(key).unwrap_or_else(|| panic!("no {key} in {record}")).clone())
        .collect()
}

#[test]
#[ignore = "needs GAP"]
fn yb_accepts_our_solutions_and_finds_the_same_invariants() {
    let folder = Folder::new();
    let decomposable_too = data_file("CSsmall").unwrap() + " --size 4";
    for source in ["--p 3", "--order 2..16", &decomposable_too] {
        folder.ok(&format!("list {source} -o ours.g"));
        let keys = ["size", "order", "level", "indecomposable", "dehornoy_class"];
        let ours: Vec<Value> = (folder.records("inspect ours.g").iter())
            .map(|record| keys.iter().map(|key| record[key].clone()).collect())
            .collect();
        let theirs = evaluate(
            &folder,
            "Read(\"ours.g\");",
            "List(solutions, s -> [Size(s), Size(IYBGroup(s)), MultipermutationLevel(s),
                IsIndecomposable(s), DehornoyClass(s)])",
        );
        assert!(ours.len() > 20, "{source}");
        assert_eq!(theirs, Value::Array(ours), "{source}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap_reads_large_tables_from_a_gzip_file() {
    let folder = Folder::new();
    folder.ok("list --order 63,68 -o ours.g.gz");
    let setup = "TablesOnly := true;; Read(\"ours.g.gz\");";
    let theirs = evaluate(&folder, setup, "List(catalogue.solutions, s -> s.tau - 1)");
    assert_eq!(theirs, Value::Array(column(&folder.records("list --order 63,68"), "tau")));
}

#[test]
#[ignore = "needs GAP"]
fn the_two_conventions_for_cycle_sets_give_numbers_589_and_594() {
    let folder = Folder::new();
    gap(&folder, r#"PrintTo("m.g", "CycleSet(", MatrixOfCycleSet(SmallCycleSet(6, 589)), ");");"#);
    for (reading, number) in [("", 589), ("--as cycle-set", 589), ("--as cycle-set-sigma", 594)] {
        folder.ok(&format!("list m.g {reading} -o ours.g"));
        assert_eq!(
            evaluate(&folder, "Read(\"ours.g\");", "IdYB(solutions[1])"),
            json!([6, number])
        );
    }
}

#[test]
#[ignore = "needs GAP"]
fn what_gap_prints_is_read_as_gap_means_it() {
    let folder = Folder::new();
    folder.ok("list --p 3 --size 27 -o ours.g");
    gap(
        &folder,
        r#"Read("ours.g"); s := solutions[Size(solutions)];;
        PrintTo("tables.g", "YB(", LMatrix(s), ", ", RMatrix(s), ");");
        PrintTo("broken.g", "YB(", ReplacedString(String(LMatrix(s)), " ", ""), ", ", String(RMatrix(s)), ");");
        PrintTo("cycles.g", "sigma := ", List(LMatrix(s), PermList), ";");
        PrintTo("cycle_set.g", "CycleSet(", Permutations(YB2CycleSet(s)), ");");
        PrintTo("record.g", catalogue);"#,
    );
    assert!(folder.read("broken.g").contains("\\\n"));
    let last_tables = |file: &str| {
        let record = folder.records(&format!("list {file} --tables")).pop().unwrap();
        (record["sigma"].as_array().unwrap().clone(), record["tau"].clone())
    };
    for file in ["tables.g", "broken.g", "cycles.g", "cycle_set.g", "record.g"] {
        assert_eq!(last_tables(file), last_tables("ours.g"), "{file}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn a_name_stays_text_and_tables_load_without_being_checked() {
    let folder = Folder::new();
    let name = "\"); Error(\"ran\"); # \\ σ";
    folder.write("named.json", json!({"name": name, "sigma": [[0]]}).to_string());
    folder.ok("list named.json -o ours.g");
    let script = "TablesOnly := true;; Read(\"ours.g\");
        Print(IsBound(solutions), catalogue.solutions[1].source.name);";
    assert_eq!(gap(&folder, script).trim(), format!("false{name}"));
}

#[test]
#[ignore = "needs GAP"]
fn the_package_identifies_our_braces_and_we_its_own() {
    let folder = Folder::new();
    // Skewbrace checks nothing, but a brace that is isomorphic to one of the library is one.
    let numbers = |source: &str| {
        folder.ok(&format!("braces {source} --all -o ours.g"));
        let numbers = evaluate(&folder, "Read(\"ours.g\");", "List(braces, b -> IdBrace(b)[2])");
        serde_json::from_value::<Vec<usize>>(numbers).unwrap()
    };
    let mut of_order_12 = numbers("--order 12");
    of_order_12.sort_unstable();
    assert_eq!(of_order_12, Vec::from_iter(1..=10));
    assert_eq!(numbers(&data_file("Bsize12").unwrap()), Vec::from_iter(1..=10));
}

#[test]
#[ignore = "needs GAP"]
fn each_file_of_braces_gives_the_solutions_of_the_results_page() {
    let folder = Folder::new();
    let marked = Axis::Order.marked("G");
    for (order, stated) in &marked {
        let file = data_file(&format!("Bsize{order}")).unwrap();
        assert_eq!(counted(&folder, &file), *stated, "order {order}");
    }
    let has_file = |order: &u64| data_file(&format!("Bsize{order}")).is_some();
    assert!((2..=168).filter(has_file).eq(marked.into_keys()), "a file is not used");
}

#[test]
#[ignore = "needs GAP"]
fn the_cycle_sets_of_size_8_are_34530_classes_100_of_them_indecomposable() {
    let folder = Folder::new();
    let file = data_file("CSsize8").unwrap();
    let classes = |options: &str| -> u64 {
        let rows = folder.records(&format!("count {file} {options}"));
        column(&rows, "classes").iter().map(|count| count.as_u64().unwrap()).sum()
    };
    assert_eq!((classes(""), classes("--indecomposable")), (34_530, 100));
}

#[test]
#[ignore = "needs GAP"]
fn the_indecomposable_cycle_sets_of_the_package_are_our_sizes() {
    let folder = Folder::new();
    let files = ["CSsmall", "CSsize6", "CSsize7", "CSsize8", "CSsize9"]
        .map(|name| data_file(name).unwrap());
    let rows =
        folder.records(&format!("count {} --indecomposable --by size --digest", files.join(" ")));
    for (size, stated) in Axis::Size.marked("C") {
        assert_eq!(Found::of(rows.iter().filter(|row| row["size"] == size)), stated, "size {size}");
    }
}

/// `P3SOLS_SIZES` names other sizes than those with the mark.
#[test]
#[ignore = "needs GAP"]
fn the_groups_of_gaps_library_give_the_solutions_of_a_size() {
    let (folder, stated) = (Folder::new(), Axis::Size.rows());
    let marked = || Axis::Size.marked("T").into_keys().collect();
    let sizes =
        env::var("P3SOLS_SIZES").map_or_else(|_| marked(), |sizes| results::numbers_in(&sizes));
    let write = |size| {
        format!(
            "PrintTo(\"transitive-{size}.g\", List(AllTransitiveGroups(NrMovedPoints, {size}), GeneratorsOfGroup));\n"
        )
    };
    gap(&folder, &sizes.iter().map(write).collect::<String>());
    for size in sizes {
        let found = counted(&folder, &format!("--group transitive-{size}.g"));
        assert_eq!(found, stated[&size].found("Solutions"), "size {size}");
    }
}

/// An action on 32 points is on the cosets of an involution that is not central.
#[test]
#[ignore = "needs GAP"]
fn gaps_groups_of_order_64_give_its_solutions_of_sizes_32_and_64() {
    let folder = Folder::new();
    gap(
        &folder,
        r#"actions := [];; cosets := [];;
        for G in AllSmallGroups(64) do
          classes := Filtered(ConjugacyClasses(G), c -> Size(c) > 1 and Order(Representative(c)) = 2);
          for k in Concatenation([One(G)], List(classes, Representative)) do
            cosets := RightTransversal(G, Subgroup(G, [k]));
            Add(actions, List(MinimalGeneratingSet(G), g -> Permutation(g, cosets, OnRight)));
          od;
        od;
        PrintTo("groups.g", actions);"#,
    );
    let [by_group, by_order] =
        ["--group groups.g", "--order 64 --where 'size >= 32'"].map(|source| {
            let rows = folder.records(&format!("count {source} --by size --digest"));
            rows.iter().map(|row| Found::of([row])).collect::<Vec<_>>()
        });
    assert_eq!(by_group, by_order);
    assert_eq!(by_group.iter().map(|found| found.count).collect::<Vec<_>>(), [7359, 7861]);
}

#[test]
#[ignore = "needs GAP"]
fn skew_braces_are_refused() {
    Folder::new().fails(&format!("list {}", data_file("SBsize6").unwrap()), 2, "skew braces");
}

/// Installs the package as its manual says, and returns the statement that lets GAP find it.
fn install_package(folder: &Folder) -> &'static str {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("gap");
    for part in ["", "doc", "lib", "tst"] {
        let target = folder.path("pkg/p3sols").join(part);
        fs::create_dir_all(&target).unwrap();
        let entries = fs::read_dir(source.join(part)).unwrap().map(Result::unwrap);
        for file in entries.filter(|entry| entry.path().is_file()) {
            fs::copy(file.path(), target.join(file.file_name())).unwrap();
        }
    }
    "ExtendRootDirectories([Filename(DirectoryCurrent(), \"\")]);"
}

#[test]
fn the_package_has_the_version_of_the_program() {
    let version = format!("Version := \"{}\"", env!("CARGO_PKG_VERSION"));
    assert!(
        include_str!("../gap/PackageInfo.g").contains(&version),
        "gap/PackageInfo.g: {version}"
    );
}

#[test]
#[ignore = "needs GAP"]
fn the_package_passes_its_tests_and_the_examples_of_its_manual() {
    let folder = Folder::new();
    let printed = gap(&folder, &format!("{} TestPackage(\"p3sols\");", install_package(&folder)));
    assert!(printed.contains("0 failures in 3 files") && !printed.contains("#E"), "{printed}");
}

#[test]
#[ignore = "needs GAP"]
fn the_manual_of_the_package_builds_and_covers_every_name() {
    let folder = Folder::new();
    let installed = install_package(&folder);
    let printed = gap(&folder, r#"ChangeDirectoryCurrent("pkg/p3sols"); Read("makedoc.g");"#);
    assert!(!printed.contains("#W"), "{printed}");
    let names = r#"LoadPackage("p3sols", false);; book := HELP_BOOK_INFO("p3sols");;
        names := Filtered(NamesGVars(), name -> StartsWith(name, "P3") and name <> "P3SOLS");;
        HasEntry := name -> ForAny(book.entries, entry -> StripEscapeSequences(entry[1]) = name);;"#;
    let covered = "[Length(names) > 8, Filtered(names, name -> not HasEntry(name))]";
    assert_eq!(evaluate(&folder, &format!("{installed} {names}"), covered), json!([true, []]));
}

#[test]
#[ignore = "needs GAP"]
fn the_package_loads_all_solutions_of_size_16() {
    let folder = Folder::new();
    let load = r#"LoadPackage("p3sols", false);; all := P3Solutions(rec(size := 16));;"#;
    let found = "[Length(all), Length(Set(all, LMatrix)), Number(all, HasP3Label)]";
    let found = evaluate(&folder, &format!("{} {load}", install_package(&folder)), found);
    assert_eq!(found, json!([13_220, 13_220, 13_220]));
}

#[test]
#[ignore = "needs GAP"]
fn the_examples_in_the_docs_run_as_shown() {
    let pages = [include_str!("../docs/gap.md"), include_str!("../docs/tutorial.md")].concat();
    let blocks = pages.split("```gap\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: String = blocks.collect();
    assert!(examples.contains("gap> Read(") && examples.contains("gap> for row"));
    let folder = Folder::new();
    folder.write("docs.tst", examples);
    let script = r#"Print(Test("docs.tst", rec(compareFunction := "uptowhitespace")));"#;
    assert_eq!(gap(&folder, &format!("{} {script}", install_package(&folder))).trim(), "true");
}
