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

/// A Mac lacks these tools, or they print or take other things there than GNU's do.
const UNPORTABLE: &str =
    "wc|uniq -c|sed -i|grep -P|head -n -|stat|du|zcat|tac|nproc|timeout|parallel|sha256sum";

fn unportable_tool(command: &str) -> Option<&str> {
    let begins_with = |tool: &str| {
        (command.split(['|', ';', '&', '(']).filter_map(|part| part.trim().strip_prefix(tool)))
            .any(|rest| !rest.starts_with(char::is_alphabetic))
    };
    UNPORTABLE.split('|').find(|tool| begins_with(tool))
}

#[test]
fn no_command_needs_the_tools_of_gnu() {
    assert_eq!(unportable_tool("cmp a b && wc -l < a"), Some("wc"));
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for (command, _) in examples(&text, &["console", "console long"]) {
            assert_eq!(unportable_tool(&command), None, "{}: $ {command}", page.display());
        }
    }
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
#[ignore = "long"]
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

fn read(name: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(name)).unwrap()
}

#[test]
fn the_page_of_invariants_is_what_its_command_writes() {
    let written = Folder::new().ok("invariants --markdown");
    assert!(written.contains("| `dehornoy_class` |") && written.contains("| `left_series` |"));
    assert!(
        written == read("docs/invariants.md"),
        "run `p3sols invariants --markdown -o docs/invariants.md`"
    );
}

/// The lines of a page that are not in a block of code.
fn prose(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    text.split("```").step_by(2).flat_map(str::lines).map(String::from).collect()
}

/// The anchor of a heading, as GitHub makes it.
fn anchor(heading: &str) -> String {
    let is_kept = |c: &char| c.is_alphabetic() || c.is_ascii_digit() || " -_".contains(*c);
    heading.to_lowercase().chars().filter(is_kept).collect::<String>().replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_its_heading_and_the_readme_to_every_page() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = prose(&page).join("\n");
        let targets = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        // Brackets in a formula may look like a link, but have no name of a file or heading.
        for target in targets.filter(|target| !target.contains(' ') && !target.contains("://")) {
            let (name, part) = target.split_once('#').unwrap_or((target, ""));
            let file = if name.is_empty() { page.clone() } else { page.with_file_name(name) };
            let is_heading = |line: &String| {
                line.starts_with('#') && anchor(line.trim_start_matches('#').trim()) == part
            };
            if !(file.exists() && (part.is_empty() || prose(&file).iter().any(is_heading))) {
                broken.push(format!("{}: {target}", page.display()));
            }
        }
        let name = page.strip_prefix(ROOT).unwrap().to_str().unwrap();
        if name != "README.md" && !read("README.md").contains(&format!("]({name}")) {
            broken.push(format!("README.md has no link to {name}"));
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

const FAMILIES: [&str; 8] = ["A1", "A2", "A3", "B1", "B2", "B3", "C1", "C2"];

#[test]
fn bash_completes_flags_and_families_with_a_verb_and_without() {
    let folder = Folder::new();
    folder.ok("completions bash -o p3sols.bash");
    // As bash calls the function that the script registers, with the cursor after the last word.
    let script = r#"source p3sols.bash
        function=$(complete -p p3sols | sed 's/.*-F \([^ ]*\).*/\1/')
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        $function p3sols "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
        echo "${COMPREPLY[@]}""#;
    let offers = |line: &str| {
        let mut bash = Command::new("bash");
        bash.args(["-c", script, "bash"]).args(line.split(' ')).current_dir(folder.path(""));
        String::from_utf8(bash.output().unwrap().stdout).unwrap().trim().to_owned()
    };
    assert_eq!(offers("p3sols --fam"), "--family");
    assert_eq!(offers("p3sols --p 7 --family "), FAMILIES.join(" "));
    assert_eq!(offers("p3sols --p 7 --family B3 --tab"), "--tables");
    assert_eq!(offers("p3sols --format js"), "json jsonl");
    assert_eq!(offers("p3sols verify --family B"), "B1 B2 B3");
    assert_eq!(offers("p3sols prove --family C"), "C1 C2");
    assert_eq!(offers("p3sols cou"), "count");
}

/// These shells need not be installed, so this only reads their scripts.
#[test]
fn the_other_shells_are_told_the_families_without_a_verb() {
    let folder = Folder::new();
    for (shell, expected) in [
        ("zsh", format!(":F:({})", FAMILIES.join(" "))),
        ("fish", "\"__fish_p3sols_needs_command\" -l family".into()),
    ] {
        let script = folder.ok(&format!("completions {shell}"));
        // What follows this in zsh's script is for the verbs.
        let without_verb = script.split("case $state in").next().unwrap();
        assert!(without_verb.contains(&expected), "{shell}: {expected}");
    }
}

#[test]
fn the_short_help_fits_a_screen_and_names_every_flag() {
    let folder = Folder::new();
    let program = folder.ok("-h");
    let verbs = program.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    assert_eq!(folder.run("").stderr, program);
    assert!(verbs.clone().count() > 10);
    for verb in verbs.chain([""]) {
        let short = folder.ok(&format!("{verb} -h"));
        let fits =
            short.lines().count() < 24 && short.lines().all(|line| line.chars().count() <= 80);
        assert!(fits, "{short}");
        let full = folder.ok(&format!("{verb} --help"));
        for line in full.lines().filter(|line| line.starts_with("      --") && !verb.is_empty()) {
            let flag = line.split_whitespace().next().unwrap();
            assert!(short.split_whitespace().any(|word| word == flag), "{flag} in {short}");
        }
    }
}
