//! The values that hold many numbers: lists, ranges, sublists, and permutations in cycles.

use super::Parser;
use crate::algebra::{Point, UNSET};
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::node::{Node, NodeKind, Row, as_row, point};
use crate::format::read::punctuation::{next_item, range};
use crate::format::read::refusal::{Parsed, Position};
use crate::format::read::scanner::Scanner;
use crate::format::read::token::{expect, skip_space};

impl Parser {
    /// The list that opens here and ends with `close`. A row of plain numbers is read in one pass;
    /// anything else item by item, with the ranges and rows of the various programs.
    pub(super) fn list(&mut self, scanner: &mut Scanner, close: u8) -> Parsed<Node> {
        let at = scanner.at();
        self.numbers.clear();
        if let Some(largest_at) = scanner.numbers(close, &mut self.numbers) {
            scanner.charge(self.numbers.len())?;
            return Ok(Node::row(at, Row::images(&self.numbers, largest_at)));
        }
        scanner.advance(1);
        // MATLAB and Julia end each row with a semicolon.
        let (mut rows, mut row_at) = (Vec::new(), at);
        let (mut items, values_before) = (Vec::<Node>::with_capacity(12), self.values);
        let is_number = |node: &Node| matches!(node.kind, NodeKind::Scalar(_));
        while items.last().is_some_and(is_number)
            && skip_space(scanner).is_some_and(|next| next.is_ascii_digit())
            || next_item(scanner, close, items.is_empty())?
        {
            let item = self.value(scanner)?;
            match skip_space(scanner) {
                Some(b'.') if !scanner.ahead().starts_with(b"...") => {
                    items.push(item);
                    expect(scanner, "..")?;
                    let last = self.value(scanner)?;
                    expect(scanner, "]")?;
                    return self.counted(
                        scanner,
                        Node::row(at, range(&items, &last)?),
                        values_before,
                    );
                }
                Some(b';') if is_number(&item) => {
                    items.push(item);
                    let row = Node::list(row_at, std::mem::take(&mut items));
                    rows.push(self.counted(scanner, row, values_before + rows.len() + 1)?);
                    scanner.advance(1);
                    skip_space(scanner);
                    scanner.eat("...\n");
                    skip_space(scanner);
                    row_at = scanner.at();
                }
                // Maple's `(1, 1) = 2`.
                Some(b'=') if item.as_pair().is_some() && scanner.eat("=") => {
                    items.push(Node::list(item.at, vec![item, self.value(scanner)?]));
                }
                // Magma's `[ Sym(4) | … ]`.
                Some(b'|') if items.is_empty() && matches!(item.kind, NodeKind::Call(..)) => {
                    scanner.advance(1)
                }
                _ => items.push(item),
            }
        }
        if !rows.is_empty() {
            if !items.is_empty() {
                rows.push(Node::list(row_at, items));
            }
            items = rows;
        }
        let list = self.counted(scanner, Node::list(at, items), values_before)?;
        if scanner.peek() == Some(b'{') && close == b']' {
            self.sublist(scanner, list)
        } else {
            Ok(list)
        }
    }

    /// Counts a row as one value and its numbers.
    fn counted(&mut self, scanner: &mut Scanner, list: Node, values_before: usize) -> Parsed<Node> {
        if let NodeKind::Row(row) = &list.kind {
            self.values = values_before;
            scanner.charge(row.numbers.len())?;
        }
        Ok(list)
    }

    /// GAP's `list{[1, 1, 2]}`.
    fn sublist(&mut self, scanner: &mut Scanner, list: Node) -> Parsed<Node> {
        scanner.advance(1);
        let (at, indices) = (list.at, self.value(scanner)?);
        expect(scanner, "}")?;
        let (rows, mut chosen) = (list.into_list("a list of rows")?, Vec::new());
        for &index in &as_row(&indices)?.numbers {
            let Some(row) = rows.get(usize::from(index).wrapping_sub(1)) else {
                return indices.at.fail(format!("the list has no item {index}"));
            };
            scanner.charge(row.weight())?;
            chosen.push(row.clone());
        }
        Ok(Node::list(at, chosen))
    }

    /// A product of cycles, as one row.
    pub(super) fn cycles(&mut self, scanner: &mut Scanner) -> Parsed<Node> {
        let at = scanner.at();
        let (mut largest, mut largest_at) = (0, at);
        let mut numbers = std::mem::take(&mut self.numbers);
        numbers.clear();
        while skip_space(scanner) == Some(b'(') {
            let start = numbers.len();
            let place = match scanner.numbers(b')', &mut numbers) {
                Some(place) => place,
                None => self.slow_cycle(scanner, &mut numbers)?,
            };
            if let Some(&top) = numbers[start..].iter().max().filter(|&&top| top > largest) {
                (largest, largest_at) = (top, place);
            }
            numbers.push(UNSET);
            if numbers.len() > 2 * MAX_SIZE {
                return at
                    .fail(format!("the permutation has more than the limit of {MAX_SIZE} points"));
            }
        }
        scanner.charge(numbers.len())?;
        let row = Row::cycles(&numbers, largest_at);
        self.numbers = numbers;
        Ok(Node::row(at, row))
    }

    /// Appends the points of a cycle that [`Scanner::numbers`] does not take, and gives its place.
    fn slow_cycle(&mut self, scanner: &mut Scanner, numbers: &mut Vec<Point>) -> Parsed<Position> {
        let (at, start, values_before) = (scanner.at(), numbers.len(), self.values);
        scanner.advance(1);
        while next_item(scanner, b')', numbers.len() == start)? {
            numbers.push(point(&self.value(scanner)?)?);
        }
        self.values = values_before;
        Ok(at)
    }
}
