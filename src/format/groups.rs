//! Permutation groups as people write them: generators in cycles, with commas between them.
//!
//! A group ends with its line, unless the line ends in a comma or a bracket is open. GAP's
//! `Group(…)` and lists in square brackets are read too, so a list of lists is several groups.

use crate::algebra::table::MAX_SIZE;
use crate::algebra::{Point, permutation, points};
use crate::{Error, Result};
use itertools::Itertools;

/// A permutation group: its degree, and its generators on the points from 0.
pub type GroupGenerators = (usize, Vec<Vec<Point>>);

type Cycles = Vec<Vec<usize>>;

/// The groups of a text, whose `name` is for messages. The points of each run from 1, or from 0 if
/// that occurs, up to the greatest that it names.
pub fn read_groups(name: &str, text: &str) -> Result<Vec<GroupGenerators>> {
    let text = text.replace("\r\n", "\n");
    let (mut reader, mut joined) = (GroupReader::default(), String::new());
    for (line, number) in text.split(['\n', '\r']).chain([""]).zip(1usize..) {
        // GAP breaks a long line with a backslash, even within a number.
        if let Some(start) = line.strip_suffix('\\') {
            joined += start;
            continue;
        }
        let line = std::mem::take(&mut joined) + line;
        let at_line = |cause| Error::input(format!("{name}:{number}: {cause}"));
        reader.line(line.split('#').next().unwrap_or(&line)).map_err(at_line)?;
    }
    reader.finish().map_err(|cause| Error::input(format!("{name}: {cause}")))
}

#[derive(Default)]
struct GroupReader {
    groups: Vec<GroupGenerators>,
    generators: Vec<Cycles>,
    generator: Cycles,
    cycle: Option<Vec<usize>>,
    /// How many brackets are open, other than that of a cycle.
    depth: usize,
}

impl GroupReader {
    fn line(&mut self, line: &str) -> Result<(), String> {
        let mut rest = line.trim();
        while let Some(first) = rest.chars().next() {
            let word =
                rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(rest);
            let after_word = rest[word.len()..].trim_start();
            rest = match (first, &mut self.cycle) {
                ('0'..='9', Some(cycle)) => {
                    let point = word.parse().ok().filter(|&point| point <= MAX_SIZE);
                    cycle.push(
                        point.ok_or_else(|| format!("{word} is no point from 0 to {MAX_SIZE}"))?,
                    );
                    after_word
                }
                (_, None)
                    if matches!(word, "Group" | "PermutationGroup")
                        && after_word.starts_with('(') =>
                {
                    self.sign('[')?;
                    &after_word[1..]
                }
                (_, None) if !word.is_empty() && after_word.starts_with(":=") => &after_word[2..],
                _ if !word.is_empty() => {
                    return Err(format!("{word:?} is not part of a permutation in cycles"));
                }
                _ => {
                    self.sign(first)?;
                    &rest[first.len_utf8()..]
                }
            }
            .trim_start();
        }
        let goes_on = self.depth > 0 || self.cycle.is_some() || line.trim_end().ends_with(',');
        if goes_on { Ok(()) } else { self.end_group() }
    }

    fn finish(mut self) -> Result<Vec<GroupGenerators>, String> {
        if self.depth > 0 || self.cycle.is_some() {
            return Err("a bracket is never closed".into());
        }
        self.end_group()?;
        if self.groups.is_empty() {
            return Err("there is no group, such as (1,2,3,4),(1,3)".into());
        }
        Ok(self.groups)
    }

    /// Takes a bracket or a mark of punctuation. Outside a cycle, all but `(` and `,` end the
    /// group.
    fn sign(&mut self, sign: char) -> Result<(), String> {
        let is_border = self.cycle.is_none() && !matches!(sign, '(' | ',');
        match (sign, self.cycle.is_some()) {
            ('(', false) => self.cycle = Some(Vec::new()),
            (')', true) => self.generator.extend(self.cycle.take()),
            (',', true) => {}
            (',', false) => self.end_generator(),
            ('[' | '<' | '⟨', false) => self.depth += 1,
            (']' | '>' | '⟩' | ')', false) if self.depth > 0 => self.depth -= 1,
            (';', false) => {}
            _ => {
                return Err(format!(
                    "{sign:?} is out of place in a list of permutations in cycles"
                ));
            }
        }
        if is_border { self.end_group() } else { Ok(()) }
    }

    fn end_generator(&mut self) {
        let cycles = std::mem::take(&mut self.generator);
        self.generators.extend(Some(cycles).filter(|cycles| !cycles.is_empty()));
    }

    /// Turns the cycles so far into a group, which must be transitive.
    fn end_group(&mut self) -> Result<(), String> {
        self.end_generator();
        let generators = std::mem::take(&mut self.generators);
        if generators.is_empty() {
            return Ok(());
        }
        let (least, greatest) =
            generators.iter().flatten().flatten().minmax().into_option().unwrap_or((&1, &1));
        let first = usize::from(*least > 0);
        let degree = greatest + 1 - first;
        let images = |cycles: &Cycles| {
            if let Some(twice) = cycles.iter().flatten().duplicates().next() {
                return Err(format!(
                    "{twice} is twice in one generator; put commas between generators"
                ));
            }
            let mut images = points(degree).collect_vec();
            for (from, to) in cycles.iter().flat_map(|cycle| cycle.iter().circular_tuple_windows())
            {
                images[from - first] = (to - first) as Point;
            }
            Ok(images)
        };
        let generators: Vec<_> = generators.iter().map(images).try_collect()?;
        if let [one, another, ..] =
            &permutation::orbits(degree, generators.iter().map(Vec::as_slice))[..]
        {
            let [one, another] = [one, another].map(|orbit| usize::from(orbit[0]) + first);
            return Err(format!(
                "the group is not transitive: no element takes {one} to {another}"
            ));
        }
        self.groups.push((degree, generators));
        Ok(())
    }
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
                read_groups("f", text).unwrap(),
                [dihedral.clone(), cyclic.clone()],
                "{text}"
            );
        }
    }

    #[test]
    fn what_is_no_transitive_group_is_refused_with_the_cause() {
        for (text, cause) in [
            ("(1,2)\n(1,2),(3,4)", "f:2: the group is not transitive: no element takes 1 to 3"),
            ("(1,\\\n2)\r\n\r(1,2),(3,4)", "f:4: the group is not transitive"),
            ("(1,2,3)(1,2)", "1 is twice"),
            ("(1,2", "never closed"),
            ("SymmetricGroup(4)", "not part of a permutation"),
            ("[2,1]", "not part of a permutation"),
            ("(1,99999)", "no point"),
            ("", "no group"),
        ] {
            let message = read_groups("f", text).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
