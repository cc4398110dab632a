//! Where results go, through the real binary: nothing is lost, and no draft is left.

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
fn a_report_is_not_put_over_its_input() {
    let folder = Folder::new();
    folder.write("mine.txt", FLIP);
    folder.write("other.txt", FLIP);
    fs::hard_link(folder.path("mine.txt"), folder.path("hard.txt")).unwrap();
    for arguments in [
        "verify mine.txt -o mine.txt",
        "count other.txt mine.txt -o ./mine.txt",
        "inspect mine.txt -o hard.txt",
        "iso other.txt mine.txt -o mine.txt",
        "braces mine.txt -o mine.txt",
    ] {
        folder.fails(arguments, 2, "it is the input mine.txt");
    }
    let mut redirected = folder.command("verify - -o mine.txt");
    let run = redirected.stdin(fs::File::open(folder.path("mine.txt")).unwrap()).output().unwrap();
    assert!(String::from_utf8_lossy(&run.stderr).contains("the file on standard input"), "{run:?}");
    assert_eq!(folder.read("mine.txt"), FLIP);
    folder.ok("verify mine.txt -o other.txt");
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Command, Stdio};
    use std::time::Duration;

    /// A shell in the folder, in which `$0` is the program.
    fn shell(folder: &Folder, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_p3sols")]).current_dir(folder.path(""));
        shell
    }

    #[test]
    fn a_descriptor_is_written_where_the_shell_left_it() {
        let folder = Folder::new();
        let rows = folder.ok("count --order 8");
        for (name, number) in
            [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/1", 1), ("/dev/fd/7", 7)]
        {
            let writers = format!(
                r#"{{ echo before >&{number}; "$0" count --order 8 -q -o {name}; echo after >&{number}; }}"#
            );
            for (redirection, kept) in [
                (format!("{number}> log"), ""),
                (format!("{number}>> log"), "old\n"),
                (format!("{number}>&1 | cat > log"), ""),
            ] {
                folder.write("log", "old\n");
                assert!(
                    shell(&folder, &format!("{writers} {redirection}")).status().unwrap().success()
                );
                assert_eq!(
                    folder.read("log"),
                    format!("{kept}before\n{rows}after\n"),
                    "{name} {redirection}"
                );
            }
        }
        // The program opens descriptors of its own, which are no destination.
        let run = shell(&folder, r#""$0" count --order 8 -o /dev/fd/3 3>&-"#).output().unwrap();
        assert!(
            String::from_utf8_lossy(&run.stderr).contains("descriptor 3 is not open"),
            "{run:?}"
        );
    }

    #[test]
    fn an_input_is_known_through_a_link_or_a_redirection() {
        let folder = Folder::new();
        folder.write("mine.txt", FLIP);
        std::os::unix::fs::symlink("mine.txt", folder.path("link.txt")).unwrap();
        for arguments in ["mine.txt -o link.txt", "link.txt -o mine.txt", "mine.txt >> mine.txt"] {
            let run = shell(&folder, &format!(r#""$0" verify {arguments}"#)).output().unwrap();
            assert_eq!((run.status.code(), folder.read("mine.txt")), (Some(2), FLIP.into()));
        }
    }

    /// Starts an atlas that waits for the rest of its input, and returns once it has a draft.
    fn atlas_under_way(folder: &Folder, before: &str) -> Child {
        let script = format!(r#"{before} exec "$0" atlas - -o site"#);
        let mut child =
            shell(folder, &script).stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
        while !fs::read_dir(folder.path("site")).is_ok_and(|mut names| names.next().is_some()) {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(10));
        }
        child
    }

    fn send(signal: i32, child: &Child) {
        let script = format!("kill -{signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    }

    #[test]
    fn an_interrupt_leaves_no_draft() {
        // A test that runs in the background inherits an ignored SIGINT, and then only the second counts.
        for signal in [libc::SIGINT, libc::SIGTERM] {
            let folder = Folder::new();
            let mut child = atlas_under_way(&folder, "");
            let _still_open = child.stdin.take();
            send(signal, &child);
            send(libc::SIGTERM, &child);
            let cause = child.wait().unwrap().signal();
            assert!(cause == Some(signal) || cause == Some(libc::SIGTERM), "{cause:?}");
            assert_eq!(fs::read_dir(folder.path("site")).unwrap().count(), 0);
        }
    }

    #[test]
    fn a_run_under_nohup_outlives_its_terminal() {
        use std::io::Write;
        let folder = Folder::new();
        let mut child = atlas_under_way(&folder, "trap '' HUP;");
        send(libc::SIGHUP, &child);
        child.stdin.take().unwrap().write_all(FLIP.as_bytes()).unwrap();
        assert!(child.wait().unwrap().success() && folder.path("site/index.html").exists());
    }
}
