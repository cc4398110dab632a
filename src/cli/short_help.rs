//! `-h`: what fits on one screen, taken from the full help.

use clap::{Arg, Command};
use itertools::Itertools;

/// A screen has this many columns, and this many lines above the prompt.
const COLUMNS: usize = 80;
const LINES: usize = 23;
/// The column at which what is said of a verb, a flag or a group of flags begins.
const INDENT: usize = 20;

/// The short help of the program, or of the verb that is among the arguments.
pub fn short_help(mut program: Command, verb: Option<&str>) -> String {
    program.build();
    let Some(verb) = verb.and_then(|name| program.find_subcommand(name)) else {
        let verbs = program.get_subcommands().filter(|verb| verb.get_name() != "help");
        let verbs = verbs.map(|verb| row(verb.get_name(), 14, &about(verb)));
        let last = "`p3sols VERB -h` sums up a verb, and `--help` has examples and every option.";
        return head(&program)
            .into_iter()
            .chain(verbs)
            .chain([String::new(), last.into()])
            .join("\n");
    };
    let arguments = verb.get_arguments().filter(|it| !it.is_hide_set() && it.get_id() != "help");
    let (own, shared): (Vec<_>, Vec<_>) = arguments.partition(|it| it.get_help_heading().is_none());
    let help = |argument: &Arg| argument.get_help().map(ToString::to_string).unwrap_or_default();
    let explained = |argument: &&Arg| match argument.is_positional() {
        true => {
            wrapped(&format!("  {}", name(argument)), help(argument).split(' ').map(String::from))
        }
        false => vec![row(&with_value(argument), INDENT, &help(argument))],
    };
    let mut options = own.iter().flat_map(explained).collect_vec();
    for heading in shared.iter().filter_map(|it| it.get_help_heading()).unique() {
        let group = shared.iter().filter(|it| it.get_help_heading() == Some(heading));
        options.extend(wrapped(&format!("{heading}:"), group.map(|it| name(it))));
    }
    options.push(format!("`p3sols {} --help` explains each of them.", verb.get_name()));
    let (mut lines, full) = (head(verb), verb.get_long_about().map(ToString::to_string));
    // An example is shown without its comment, which follows two spaces.
    let examples = (full.iter().flat_map(|full| full.lines()))
        .filter_map(|line| line.strip_prefix("  p3sols ")?.split("  ").next())
        .map(|example| format!("  p3sols {example}"))
        .filter(|line| line.chars().count() <= COLUMNS && !line.ends_with('\\'));
    let room = LINES.saturating_sub(lines.len() + options.len() + 1);
    lines.extend(examples.take(room).chain((room > 0).then(String::new)));
    [lines, options].concat().join("\n")
}

fn about(command: &Command) -> String {
    command.get_about().map(ToString::to_string).unwrap_or_default()
}

fn head(command: &Command) -> Vec<String> {
    let usage = command.clone().render_usage().to_string();
    vec![shortened(&about(command), COLUMNS), shortened(&usage, COLUMNS), String::new()]
}

fn name(argument: &Arg) -> String {
    let value = || argument.get_value_names().into_iter().flatten().join(" ");
    argument.get_long().map_or_else(value, |long| format!("--{long}"))
}

fn with_value(argument: &Arg) -> String {
    let takes_value = argument.get_action().takes_values();
    let value = argument.get_value_names().into_iter().flatten().filter(|_| takes_value);
    format!("{} {}", name(argument), value.format(" "))
}

fn row(name: &str, indent: usize, text: &str) -> String {
    let start = format!("  {:1$} ", name.trim_end(), indent - 3);
    format!("{start}{}", shortened(text, COLUMNS - start.chars().count()))
}

/// As many clauses of a text as fit, or else as many words and an ellipsis.
fn shortened(text: &str, room: usize) -> String {
    let text = text.lines().next().unwrap_or_default();
    let Some((end, _)) = text.char_indices().nth(room) else { return text.into() };
    let clause = ["; ", ". ", ", and ", ", or ", ", with ", ", at ", ", which ", " ["].iter();
    match clause.filter_map(|stop| text.find(stop).filter(|&place| place <= end)).max() {
        Some(place) => text[..place].into(),
        None => format!("{}…", text[..end].rsplit_once(' ').map_or("", |(words, _)| words)),
    }
}

/// The words beside a heading, on as many lines as they take.
fn wrapped(heading: &str, words: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines = vec![format!("{heading:0$}", INDENT - 1)];
    for word in words {
        match lines.last_mut().filter(|line| line.chars().count() + word.len() < COLUMNS) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("{:INDENT$}{word}", "")),
        }
    }
    lines
}
