//! Where results go, through the real binary: nothing is lost.

#[allow(dead_code)]
mod common;

use common::Folder;
use std::fs;

const FLIP: &str = "[[1, 0], [1, 0]]\n";

fn protect(folder: &Folder, name: &str) {
    let mut permissions = fs::metadata(folder.path(name)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path(name), permissions).unwrap();
}

#[test]
fn a_protected_file_is_never_replaced() {
    let folder = Folder::new();
    for (arguments, file) in [
        ("count --order 8 -o out.csv", "out.csv"),
        ("list --order 8 -o out.yaml.gz", "out.yaml.gz"),
        ("plot --label 8.4.1 -o out.png", "out.png"),
        ("atlas --order 8 -o page", "page/atlas.js"),
        ("atlas --order 8 -o data", "data/data/part-0.js"),
        ("families -o families", "families/B1.yaml"),
    ] {
        folder.ok(arguments);
        folder.write(file, "mine");
        protect(&folder, file);
        folder.fails(arguments, 2, "it is write-protected");
        assert_eq!(folder.read(file), "mine");
    }
}

#[test]
fn no_row_of_csv_is_a_blank_line() {
    let csv = Folder::new().ok("list --size 8 --columns level --format csv");
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!((rows.len(), rows.iter().filter(|row| &row[0] == "NA").count()), (100, 61));
}

const VERBS: [&str; 7] =
    ["list", "count", "verify", "inspect", "braces", "apply dual", "list --columns size"];

#[test]
fn no_verb_writes_over_its_input() {
    let folder = Folder::new();
    folder.write("mine.json", FLIP);
    folder.write("other.json", FLIP);
    folder.write("groups.g", "(1,2,3)\n");
    fs::hard_link(folder.path("mine.json"), folder.path("hard.json")).unwrap();
    fs::create_dir(folder.path("sub")).unwrap();
    for verb in VERBS {
        for name in ["mine.json", "./mine.json", "sub/../mine.json", "hard.json"] {
            let arguments = format!("{verb} other.json mine.json -o {name}");
            folder.fails(&arguments, 2, "it is the input mine.json");
        }
        folder.fails(
            &format!("{verb} --group groups.g -o groups.g"),
            2,
            "it is the input groups.g",
        );
        let mut redirected = folder.command(&format!("{verb} - -o mine.json"));
        let run = redirected.stdin(fs::File::open(folder.path("mine.json")).unwrap()).output();
        assert!(String::from_utf8_lossy(&run.unwrap().stderr).contains("file on standard input"));
    }
    for start in ["iso other.json mine.json", "apply product:mine.json 2.2.1"] {
        folder.fails(&format!("{start} -o mine.json"), 2, "it is the input mine.json");
    }
    folder.write("family.yaml", "set: Z/3\nsigma: c + 1\n");
    folder.fails("prove family.yaml -o family.yaml", 2, "it is the input family.yaml");
    assert_eq!([folder.read("mine.json"), folder.read("groups.g")], [FLIP, "(1,2,3)\n"]);
    folder.ok("list mine.json -o other.json");
}

#[test]
fn the_library_writes_over_no_input() {
    use p3sols::{Engine, Source};
    let (folder, engine) = (Folder::new(), Engine::new());
    let path = folder.path("mine.json");
    let refusal = |engine: &Engine, source: Source, path| {
        engine.write(&source, path).unwrap_err().to_string()
    };
    folder.write("mine.json", FLIP);
    assert!(refusal(&engine, Source::files([&path]), &path).contains("it is the input"));
    let items = engine.items(&Source::files([&path])).unwrap().map(Result::unwrap);
    assert!(refusal(&engine, Source::items(items), &path).contains("it is the input"));
    folder.write("mine.json", "(1,2)");
    let groups = Source::groups(path.to_str().unwrap()).unwrap();
    assert!(refusal(&engine, groups, &path).contains("it is the input"));
    let (engine, inside) = (engine.with_checkpoint(folder.path("run")), folder.path("run/4.csv"));
    assert!(refusal(&engine, Source::orders([4]), &inside).contains("it is in the checkpoint"));
}

#[test]
fn nothing_is_written_into_a_checkpoint_in_use() {
    let folder = Folder::new();
    folder.ok("count --order 4 --shard 1/1 --checkpoint run");
    let work = folder.read("run/work");
    let sources = ["list", "count", "verify", "inspect", "apply dual", "atlas"]
        .map(|verb| format!("{verb} --order 4 --checkpoint run"));
    let others = ["merge run", "merge ./run --verb list", "inspect 4.4.1 --checkpoint run"];
    for start in sources.iter().map(String::as_str).chain(others) {
        for name in ["run/work", "run/order-4/group-1", "run/../run/new.csv", "run/new/deeper"] {
            folder.fails(&format!("{start} -o {name}"), 2, "it is in the checkpoint");
        }
    }
    folder.fails("count --order 2 -o run/work", 2, "it belongs to a checkpoint");
    folder.fails("count --order 4 --checkpoint new -o new/work", 2, "it is in the checkpoint");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("run/new.csv", folder.path("link.csv")).unwrap();
        folder.fails("merge run -o link.csv", 2, "it is in the checkpoint");
    }
    assert_eq!(folder.read("run/work"), work);
    folder.ok("merge run -o run/../run.csv");
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::process::{Command, Stdio};
    use std::time::Duration;

    /// A shell in the folder, in which `$0` is the program.
    fn shell(folder: &Folder, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_p3sols")]).current_dir(folder.path(""));
        shell
    }

    #[test]
    fn a_descriptor_is_appended_to_and_never_replaced() {
        let folder = Folder::new();
        let rows = folder.ok("count --order 8");
        for (name, number) in [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7)] {
            for redirection in [">> log", ">&1 | cat >> log"] {
                folder.write("log", "old\n");
                let script = format!(r#""$0" count --order 8 -q -o {name} {number}{redirection}"#);
                assert!(shell(&folder, &script).status().unwrap().success());
                assert_eq!(folder.read("log"), format!("old\n{rows}"), "{script}");
            }
        }
    }

    #[test]
    fn an_input_is_known_through_a_link_or_a_redirection() {
        let folder = Folder::new();
        folder.write("mine.txt", FLIP);
        std::os::unix::fs::symlink("mine.txt", folder.path("link.txt")).unwrap();
        for arguments in ["mine.txt -o link.txt", "link.txt -o mine.txt", "mine.txt >> mine.txt"] {
            let run = shell(&folder, &format!(r#""$0" list --format yaml {arguments}"#))
                .output()
                .unwrap();
            assert_eq!((run.status.code(), folder.read("mine.txt")), (Some(2), FLIP.into()));
        }
    }

    #[test]
    fn a_run_that_is_killed_while_it_writes_leaves_the_old_file() {
        let folder = Folder::new();
        folder.write("out.yaml", "old");
        let mut command = folder.command("list --p 1000003 -o out.yaml");
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let is_long = |entry: fs::DirEntry| entry.metadata().is_ok_and(|it| it.len() > 1000);
        while !fs::read_dir(folder.path("")).unwrap().flatten().any(is_long) {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(5));
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(folder.read("out.yaml"), "old");
    }
}
