//! The axioms of a brace, each with a witness where it fails.
//!
//! Associativity and the brace law hold for all elements once they hold with one of the three
//! running over generators (Light's test), so the exhaustive check costs n² log n.

use crate::algebra::table::Table;
use itertools::iproduct;

/// An axiom that fails, and where. The operation is '+' or '·'.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BraceViolation {
    /// The tables differ in size.
    Sizes(usize, usize),
    /// No element is neutral, on both sides, for both operations.
    NoIdentity,
    /// a∘b = a∘c for b ≠ c.
    NoInverse(char, [usize; 3]),
    /// (a∘b)∘c ≠ a∘(b∘c).
    NotAssociative(char, [usize; 3]),
    /// a + b ≠ b + a.
    NotAbelian([usize; 2]),
    /// a·(b + c) + a ≠ a·b + a·c.
    NotDistributive([usize; 3]),
}

impl BraceViolation {
    /// One sentence with the witness, each element written by `name`.
    pub fn describe(&self, name: impl Fn(usize) -> String) -> String {
        match *self {
            Self::Sizes(add, multiply) => {
                format!("the table of + has {add} rows, but that of · has {multiply}")
            }
            Self::NoIdentity => "no element is the identity of both + and ·".into(),
            Self::NoInverse(op, triple) => {
                let [a, b, c] = triple.map(name);
                format!("{op} does not give a group: {a} {op} {b} = {a} {op} {c}")
            }
            Self::NotAssociative(op, triple) => {
                let [a, b, c] = triple.map(name);
                format!(
                    "{op} is not associative: ({a} {op} {b}) {op} {c} ≠ {a} {op} ({b} {op} {c})"
                )
            }
            Self::NotAbelian(pair) => {
                let [a, b] = pair.map(name);
                format!(
                    "+ is not commutative, so this is at best a skew brace: {a} + {b} ≠ {b} + {a}"
                )
            }
            Self::NotDistributive(triple) => {
                let [a, b, c] = triple.map(name);
                format!(
                    "the brace law a·(b + c) = a·b − a + a·c fails for (a, b, c) = ({a}, {b}, {c})"
                )
            }
        }
    }
}

/// Checks every axiom, and returns the identity.
pub fn check(add: &Table, multiply: &Table) -> Result<usize, BraceViolation> {
    let size = add.size();
    if multiply.size() != size {
        return Err(BraceViolation::Sizes(size, multiply.size()));
    }
    let is_neutral =
        |e: usize, table: &Table| (0..size).all(|a| table.get(e, a) == a && table.get(a, e) == a);
    let identity = (0..size).find(|&e| is_neutral(e, add) && is_neutral(e, multiply));
    let identity = identity.ok_or(BraceViolation::NoIdentity)?;
    let generators = check_group('+', add, identity)?;
    check_group('·', multiply, identity)?;
    if let Some((&a, &b)) =
        iproduct!(&generators, &generators).find(|&(&a, &b)| add.get(a, b) != add.get(b, a))
    {
        return Err(BraceViolation::NotAbelian([a, b]));
    }
    for (a, &b) in iproduct!(0..size, &generators) {
        let (times_a, plus_a, plus_ab) = (multiply.row(a), add.row(a), add.row(multiply.get(a, b)));
        let fails = |(&sum, &ac): (&_, &_)| {
            plus_a[times_a[usize::from(sum)] as usize] != plus_ab[usize::from(ac)]
        };
        if let Some(c) = add.row(b).iter().zip(times_a).position(fails) {
            return Err(BraceViolation::NotDistributive([a, b, c]));
        }
    }
    Ok(identity)
}

/// Checks a table with an identity, and returns generators.
fn check_group(op: char, table: &Table, identity: usize) -> Result<Vec<usize>, BraceViolation> {
    if let Some((a, (b, c))) = table.repeat_in_row() {
        return Err(BraceViolation::NoInverse(op, [a, b, c]));
    }
    let mut generators = Vec::new();
    let mut is_reached = vec![false; table.size()];
    let mut reached = vec![identity];
    is_reached[identity] = true;
    while let Some(b) = is_reached.iter().position(|&known| !known) {
        for (a, times_a) in table.rows().enumerate() {
            let mut sides = table.row(table.get(a, b)).iter().zip(table.row(b));
            if let Some(c) = sides.position(|(&left, &bc)| left != times_a[bc as usize]) {
                return Err(BraceViolation::NotAssociative(op, [a, b, c]));
            }
        }
        generators.push(b);
        let mut next = 0;
        while let Some(&a) = reached.get(next) {
            let products = generators.iter().map(|&s| table.get(a, s));
            reached.extend(
                products.filter(|&product| !std::mem::replace(&mut is_reached[product], true)),
            );
            next += 1;
        }
    }
    Ok(generators)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Point, points};
    use itertools::Itertools;

    /// The brace law on every triple, for two group tables.
    fn law_holds(add: &Table, multiply: &Table) -> bool {
        let all = 0..add.size();
        iproduct!(all.clone(), all.clone(), all).all(|(a, b, c)| {
            add.get(multiply.get(a, add.get(b, c)), a)
                == add.get(multiply.get(a, b), multiply.get(a, c))
        })
    }

    #[test]
    fn checking_generators_agrees_with_checking_every_triple() {
        let add = Table::from_fn(8, |a, b| a ^ b);
        let group = Table::from_fn(8, |a, b| (a + b) % 4 + ((a ^ b) & 4));
        let mut verdicts = [0; 2];
        for map in points(8).permutations(8).take_while(|map: &Vec<Point>| map[0] == 0) {
            let multiply = group.relabel(&map);
            let accepted = check(&add, &multiply).is_ok();
            assert_eq!(accepted, law_holds(&add, &multiply));
            verdicts[usize::from(accepted)] += 1;
        }
        assert!(verdicts[0] > 0 && verdicts[1] > 0);
    }

    #[test]
    fn tables_that_are_no_abelian_group_are_refused() {
        let cyclic = |n: usize| Table::from_fn(n, |a, b| (a + b) % n);
        let rows =
            [[0, 1, 2, 3, 4], [1, 0, 3, 4, 2], [2, 4, 0, 1, 3], [3, 2, 4, 0, 1], [4, 3, 1, 2, 0]];
        let quasigroup = Table::from_fn(5, |a, b| rows[a][b]);
        assert!(matches!(
            check(&cyclic(5), &quasigroup),
            Err(BraceViolation::NotAssociative('·', _))
        ));
        let dihedral =
            Table::from_fn(6, |a, b| if a % 2 == 0 { (a + b) % 6 } else { (6 + a - b) % 6 });
        assert!(matches!(check(&dihedral, &dihedral), Err(BraceViolation::NotAbelian(_))));
        assert_eq!(
            check(&cyclic(3), &Table::from_fn(3, |_, b| b)),
            Err(BraceViolation::NoIdentity)
        );
    }
}
