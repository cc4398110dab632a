//! Permutation groups as people write them: generators in cycles, with commas between them.
//!
//! A group ends with its line, unless the line ends in a comma or a bracket is open. GAP's
//! `Group(…)` and lists in square brackets are read too, so a list of lists is several groups.

use super::file;
use super::matrix::images_of_cycles;
use super::node::{Node, NodeKind, Row};
use super::refusal::{Parsed, Position};
use super::syntax::{Scanner, brackets};
use crate::Result;
use crate::algebra::{Point, UNSET, permutation};
use itertools::Itertools;
use std::io::Cursor;
use std::path::Path;

/// A permutation group: its degree, and its generators on the points from 0.
pub type GroupGenerators = (usize, Vec<Vec<Point>>);

/// Which groups a text may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WhichGroups {
    Transitive,
    Any,
}

/// The groups of a text, or of the file of that name. The points of each run from 1, or from 0 if
/// that occurs, up to the greatest that it names.
pub fn read_groups(text_or_path: &str, which: WhichGroups) -> Result<Vec<GroupGenerators>> {
    let path = Path::new(text_or_path);
    let (name, stream) = match !path.exists() && text_or_path.contains('(') {
        true => ("the group".into(), Box::new(Cursor::new(text_or_path.to_owned())) as _),
        false => file::open(path)?,
    };
    let mut scanner = Scanner::new(file::decode(&name, stream)?);
    let groups = groups(&mut scanner, which);
    scanner.check().and(groups).map_err(|refusal| refusal.in_file(&name))
}

fn groups(scanner: &mut Scanner, which: WhichGroups) -> Parsed<Vec<GroupGenerators>> {
    let (mut groups, mut generators, mut depth) = (Vec::new(), Vec::new(), 0usize);
    loop {
        let line = scanner.at().line;
        let (next, at) = (brackets::skip_space(scanner), scanner.at());
        if next == Some(b',') {
            scanner.advance(1);
            brackets::skip_space(scanner);
            continue;
        }
        if !generators.is_empty() && (next != Some(b'(') || at.line > line && depth == 0) {
            groups.push(group(&std::mem::take(&mut generators), which)?);
            scanner.start_entry();
        }
        let mut eat_any = |marks: &[&str]| marks.iter().any(|mark| scanner.eat(mark));
        match next {
            None if depth > 0 => return at.fail("a bracket is never closed"),
            None if groups.is_empty() => {
                return at.fail("there is no group, such as (1,2,3,4),(1,3)");
            }
            None => return Ok(groups),
            Some(b'(') => match brackets::value(scanner, depth.min(1))? {
                Node { kind: NodeKind::Row(row), .. } => generators.push((at, row)),
                mut other => {
                    other.make_row()?;
                    return at.fail("expected a permutation in cycles");
                }
            },
            _ if eat_any(&["Group(", "PermutationGroup(", "[", "<", "⟨"]) => depth += 1,
            _ if depth > 0 && eat_any(&[")", "]", ">", "⟩"]) => depth -= 1,
            _ if eat_any(&[";"]) || eat_variable(scanner) => {}
            _ => return brackets::unexpected(scanner, "a permutation in cycles"),
        }
    }
}

/// Passes `G :=` if that comes next.
fn eat_variable(scanner: &mut Scanner) -> bool {
    let text = scanner.ahead();
    let length =
        text.iter().take_while(|&&byte| brackets::is_word_byte(byte) || byte == b' ').count();
    let is_next = text[length..].starts_with(b":=");
    scanner.advance(if is_next { length + 2 } else { 0 });
    is_next
}

fn group(generators: &[(Position, Row)], which: WhichGroups) -> Parsed<GroupGenerators> {
    let named =
        generators.iter().flat_map(|(_, row)| &row.numbers).filter(|&&point| point != UNSET);
    let (&least, &greatest) = named.minmax().into_option().unwrap_or((&1, &1));
    let first = least.min(1);
    let degree = usize::from(greatest + 1 - first);
    let images = |(at, row): &(Position, Row)| {
        images_of_cycles(row, first, degree)
            .or_else(|refusal| at.fail(format!("{}; put commas between generators", refusal.cause)))
    };
    let images: Vec<_> = generators.iter().map(images).try_collect()?;
    if which == WhichGroups::Transitive
        && let [one, another, ..] =
            &permutation::orbits(degree, images.iter().map(Vec::as_slice))[..]
    {
        let [one, another] = [one, another].map(|orbit| orbit[0] + first);
        let cause = format!(
            "the group is not transitive: no element takes {one} to {another}; --all takes such groups too"
        );
        return generators[0].0.fail(cause);
    }
    Ok((degree, images))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_are_read_as_people_and_gap_write_them() {
        let dihedral = (4, vec![vec![1, 2, 3, 0], vec![2, 1, 0, 3]]);
        let cyclic = (2, vec![vec![1, 0]]);
        for text in [
            "(1,2,3,4),(1,3)\n(1 2)",
            "(0 1 2 3),\r\n(0 2) # dihedral\r\n\r\n(0 1)\r\n",
            "[ Group([ (1,2,3,4), (1,3) ]), Group(\n[ ( 1,\\\n 2) ]) ]",
            "G := Group((1,2,3,4), (1,3));; H := Group((1,2));",
            "[[(1,2,3,4),(1,3)],[(1,2)]]",
            "<(1,2,3,4),(1,3)>, <(1,2)>",
        ] {
            assert_eq!(
                read_groups(text, WhichGroups::Transitive).unwrap(),
                [dihedral.clone(), cyclic.clone()],
                "{text}"
            );
        }
    }

    #[test]
    fn what_is_no_transitive_group_is_refused_with_the_cause() {
        for (text, cause) in [
            (
                "(1,2)\n(1,2),(3,4)",
                "group:2:1: the group is not transitive: no element takes 1 to 3",
            ),
            ("(1,\\\n2)\r\n\r(1,2),(3,4)", "group:4:1: the group is not transitive"),
            ("(1,2,3)(1,2)", "1 occurs twice"),
            ("(1,2", "cut short"),
            ("[(1,2)", "never closed"),
            ("SymmetricGroup(4)", "expected a permutation"),
            ("[(1,2), 1]", "expected a permutation"),
            ("(1,99999)", "expected a point"),
            ("# (1,2)", "no group"),
        ] {
            let message = read_groups(text, WhichGroups::Transitive).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
