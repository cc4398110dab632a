//! Running GAP, and reading what it and p3sols print.

use crate::common::Folder;
use serde_json::Value;
use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Runs a script in the folder, with the package loaded and `p3sols` on the path, and returns
/// what it prints. An error or a warning fails the test.
#[track_caller]
pub fn gap(folder: &Folder, script: &str) -> String {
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
pub fn evaluate(folder: &Folder, setup: &str, expression: &str) -> Value {
    let printed = gap(folder, &format!("{setup}\nPrint({expression}, \"\\n\");"));
    // GAP's remarks on its own performance come first.
    let value = printed.trim().lines().last().unwrap_or_default();
    serde_json::from_str(&value.replace("fail", "null")).unwrap_or_else(|_| panic!("{printed}"))
}

/// The package's file of that name, if it has one.
pub fn data_file(name: &str) -> Option<String> {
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

pub fn column(records: &[Value], key: &str) -> Vec<Value> {
    records
        .iter()
        .map(|record| record.get(key).unwrap_or_else(|| panic!("no {key} in {record}")).clone())
        .collect()
}
