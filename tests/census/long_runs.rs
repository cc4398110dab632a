//! Checkpoints and shards give the bytes of an unbroken run on one machine.

use crate::common::Folder;
use crate::write_unlabelled;
use std::fs;
use std::process::Stdio;
use std::time::Duration;

const LIST: &str = "list --order 24,32,48 --format yaml";

#[test]
fn a_run_killed_at_random_moments_resumes_to_the_same_bytes() {
    let folder = Folder::new();
    let expected = folder.ok(LIST);
    let mut rng = fastrand::Rng::with_seed(10);
    let mut kills = 0;
    for round in 0..3 {
        let arguments = format!("{LIST} --checkpoint run{round} -o out{round}.yaml");
        // The moments get later, so that the run ends on a machine of any speed.
        for latest in (20..).step_by(20) {
            let mut child = folder.command(&arguments).stderr(Stdio::null()).spawn().unwrap();
            std::thread::sleep(Duration::from_millis(rng.u64(..latest)));
            child.kill().unwrap();
            match child.wait().unwrap().code() {
                Some(0) => break,
                Some(1) | None => kills += 1,
                Some(status) => panic!("the resumed run ended with status {status}"),
            }
        }
        assert_eq!(folder.read(&format!("out{round}.yaml")), expected);
    }
    assert!(kills >= 3);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_loses_nothing() {
    let folder = Folder::new();
    let script = format!("trap '' XFSZ; ulimit -f 12; exec \"$0\" {LIST} --checkpoint run");
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", &script, env!("CARGO_BIN_EXE_p3sols")]).current_dir(folder.path(""));
    let output = limited.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write run/order-"));
    let resumed = folder.run(&format!("{LIST} --checkpoint run"));
    assert!(!resumed.stderr.contains("damaged"), "{}", resumed.stderr);
    assert_eq!(resumed.stdout, folder.ok(LIST));
}

#[test]
fn damaged_files_are_noticed_and_redone() {
    let folder = Folder::new();
    let arguments = "list --order 16 --checkpoint run";
    let expected = folder.ok(arguments);
    let other = folder.read("run/order-16/group-5");
    for name in ["order-16/group-4", "order-16/groups", "work"].map(|name| format!("run/{name}")) {
        let sound = folder.read(&name);
        let edited = sound.strip_suffix('\n').unwrap().to_owned() + " \n";
        for damaged in ["", &sound[..sound.len() / 2], &edited, &other] {
            folder.write(&name, damaged);
            let run = folder.run(arguments);
            assert_eq!(run.stdout, expected);
            assert!(name.ends_with("work") || run.stderr.contains(&format!("{name} is damaged")));
            assert!(!folder.run(arguments).stderr.contains("damaged"));
        }
    }
}

#[test]
fn a_directory_for_other_work_is_refused_and_left_alone() {
    let folder = Folder::new();
    folder.ok("count --order 8 --checkpoint run");
    folder.fails("count --order 8..9 --checkpoint run", 2, "made for --order 8, not 8..9");
    fs::create_dir(folder.path("mine")).unwrap();
    folder.write("mine/work", "my notes");
    folder.fails("count --order 8 --checkpoint mine", 2, "holds work");
    assert_eq!(folder.read("mine/work"), "my notes");
}

#[test]
fn shards_merge_into_the_result_of_one_machine() {
    let folder = Folder::new();
    for shard in 1..=3 {
        folder.ok(&format!("count --order 16..32 --shard {shard}/3 --checkpoint shared"));
        folder.ok(&format!("list --order 16..32 --shard {shard}/3 --checkpoint own{shard}"));
        let files = fs::read_dir(folder.path(&format!("own{shard}/order-32"))).unwrap().count();
        assert_eq!(files, 1 + 51 / 3);
    }
    assert_eq!(folder.ok("merge shared"), folder.ok("count --order 16..32"));
    let by_level = "--by level --size 16 --format csv";
    assert_eq!(
        folder.ok(&format!("merge shared {by_level}")),
        folder.ok(&format!("count --order 16..32 {by_level}"))
    );
    let expected = folder.ok("list --order 16..32 --format yaml");
    assert_eq!(folder.ok("merge own3 own1 own2 --format yaml --checkpoint all"), expected);
    assert_eq!(fs::read_dir(folder.path("all/order-32")).unwrap().count(), 1 + 51);
    assert_eq!(folder.ok("merge shared --verb list --format yaml"), expected);
}

#[test]
fn merge_names_each_shard_that_is_missing_doubled_or_foreign() {
    let folder = Folder::new();
    for (order, shard, name) in
        [(8, "1/3", "a"), (8, "3/3", "b"), (8, "3/3", "c"), (12, "2/3", "d"), (8, "2/4", "e")]
    {
        folder.ok(&format!("count --order {order} --shard {shard} --checkpoint {name}"));
    }
    for fault in [
        "shard 2/3 is missing",
        "shard 3/3 is doubled, in b and c",
        "shard 2/3 of --order 12 in d is foreign",
        "shard 2/4 of --order 8 in e is foreign",
    ] {
        assert_eq!(folder.fails("merge d a b c e", 2, fault).stdout, "");
    }
    folder.fails("count --order 8 --shard 1/2 --checkpoint a", 2, "holds shard 1/3");
    folder.fails("count --order 8 --shard 4/3 --checkpoint a", 2, "not 4/3");
    folder.fails("merge .", 2, "no checkpoint");
}

#[test]
fn a_shard_takes_the_groups_that_it_finds() {
    let folder = Folder::new();
    folder.ok("count --order 32 --shard 1/2 --checkpoint run");
    let written = || fs::metadata(folder.path("run/order-32/groups")).unwrap().modified().unwrap();
    let before = written();
    folder.ok("count --order 32 --shard 2/2 --checkpoint run");
    assert_eq!(written(), before);
}

#[test]
fn inspect_takes_labels_from_a_checkpoint() {
    let folder = Folder::new();
    write_unlabelled(&folder, "16.8.9", "one.json");
    folder.ok("count --order 16 --checkpoint run");
    assert_eq!(folder.records("inspect one.json --checkpoint run")[0]["label"], "16.8.9");
    assert!(folder.path("run/order-16/labels").exists());
    // Once the labels are recorded, no piece is read or made again.
    fs::remove_file(folder.path("run/order-16/group-1")).unwrap();
    assert_eq!(folder.records("inspect one.json --checkpoint run")[0]["label"], "16.8.9");
    assert!(!folder.path("run/order-16/group-1").exists());
}
