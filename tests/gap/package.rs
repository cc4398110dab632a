//! The package in the folder `gap`, its manual, and the GAP examples of the docs.

use crate::common::Folder;
use crate::session::{evaluate, gap};
use serde_json::json;
use std::fs;
use std::path::Path;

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
        include_str!("../../gap/PackageInfo.g").contains(&version),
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
    let pages =
        [include_str!("../../docs/gap.md"), include_str!("../../docs/tutorial.md")].concat();
    let blocks = pages.split("```gap\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: String = blocks.collect();
    assert!(examples.contains("gap> Read(") && examples.contains("gap> family :="));
    let folder = Folder::new();
    folder.write("docs.tst", examples);
    let script = r#"Print(Test("docs.tst", rec(compareFunction := "uptowhitespace")));"#;
    assert_eq!(gap(&folder, &format!("{} {script}", install_package(&folder))).trim(), "true");
}
