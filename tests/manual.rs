//! The manual says what the program does: every `console` block of the README and docs is run.
//!
//! A block is commands after `$ `, each followed by its output; a line `...` stands for any lines.
//! Each page has one scratch folder. Blocks marked `console long` run only with `--ignored`.
#![cfg(unix)]

#[allow(dead_code)]
mod common;

use common::Folder;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<PathBuf> {
    let docs =
        fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([Path::new(ROOT).join("README.md")])
        .collect()
}

/// The commands of the blocks with one of these tags, each with the lines shown after it.
fn examples<'a>(page: &'a str, tags: &[&str]) -> Vec<(String, Vec<&'a str>)> {
    let mut examples: Vec<(String, Vec<&str>)> = Vec::new();
    for (tag, block) in
        page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
    {
        for line in block.lines().filter(|_| tags.contains(&tag)) {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => examples.push((command.into(), Vec::new())),
                (_, Some((command, _))) if command.ends_with(['\\', '|']) => {
                    *command += &format!("\n{line}")
                }
                (_, last) => last.expect("a block begins with a command").1.push(line),
            }
        }
    }
    examples
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((&"...", rest)) => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// Progress lines depend on the speed of the machine.
fn is_progress(line: &str) -> bool {
    line.ends_with(" s so far") || line.contains(", about ") && line.ends_with(" left")
}

fn run_pages(tags: &[&str]) {
    let binary = Path::new(env!("CARGO_BIN_EXE_p3sols")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), env::var("PATH").unwrap());
    let mut count = 0;
    for page in pages() {
        let folder = Folder::new();
        for (command, shown) in examples(&fs::read_to_string(&page).unwrap(), tags) {
            let script =
                format!("exec 2>&1\n{}", command.replace("cargo run --release -- ", "p3sols "));
            let output = Command::new("bash")
                .args(["-c", &script])
                .env("PATH", &path)
                .current_dir(folder.path(""))
                .output()
                .unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            let lines: Vec<_> =
                printed.lines().map(str::trim_end).filter(|line| !is_progress(line)).collect();
            assert!(matches(&shown, &lines), "{}: $ {command}\n{printed}", page.display());
            assert!(
                output.status.success() || !shown.is_empty() && shown != ["..."],
                "{command} failed"
            );
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn every_command_prints_what_is_shown() {
    run_pages(&["console"]);
}

#[test]
#[ignore = "long, and needs GNU parallel and pdflatex"]
fn every_long_command_prints_what_is_shown() {
    run_pages(&["console", "console long"]);
}

#[test]
fn the_readme_shows_the_picture_that_its_command_draws() {
    let folder = Folder::new();
    folder.ok("plot --p 5 --family B2 --a 1 --eps 1 --x 1 -o b2.png");
    let pixels = |path: PathBuf| {
        let mut reader =
            png::Decoder::new(std::io::Cursor::new(fs::read(path).unwrap())).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        pixels
    };
    assert!(pixels(folder.path("b2.png")) == pixels(Path::new(ROOT).join("docs/b2.png")));
}

#[test]
fn each_verb_leads_its_help_with_examples_and_is_in_every_manual() {
    let folder = Folder::new();
    let help = folder.ok("--help");
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let verbs: Vec<_> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&verb| verb != "help")
        .collect();
    assert!(verbs.len() > 10);
    let (man, completions) = (folder.ok("man"), folder.ok("completions bash"));
    let commands = fs::read_to_string(Path::new(ROOT).join("docs/commands.md")).unwrap();
    for verb in verbs {
        let help = folder.ok(&format!("{verb} --help"));
        assert!(
            help[..help.find("Usage:").unwrap()].contains(&format!("  p3sols {verb}")),
            "{verb}"
        );
        assert!(man.contains(&format!("P3SOLS {}", verb.to_uppercase())));
        assert!(completions.contains(verb) && commands.contains(&format!("`{verb}")), "{verb}");
    }
}
