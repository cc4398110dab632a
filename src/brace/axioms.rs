//! The axioms of a brace, each with a witness where it fails.
//!
//! Each law holds everywhere once it holds on enough generators, so the exhaustive check reads each
//! table about once.

use crate::algebra::permutation::collision;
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
    let factors = check_group('·', multiply, identity)?;
    if let Some((&a, &b)) =
        iproduct!(&generators, &generators).find(|&(&a, &b)| add.get(a, b) != add.get(b, a))
    {
        return Err(BraceViolation::NotAbelian([a, b]));
    }
    // The law says that c ↦ a·c is affine, and a product of affine maps is affine.
    for (&a, &b) in iproduct!(&factors, &generators) {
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
///
/// Each element is reached as s·a, for a generator s, and its row must be that of s after that of a.
/// So all rows lie in the group that the generators' rows generate. Those must commute with the
/// generators' columns, which then reach every element too; only one member of that group can send
/// the identity to a given element, and the rows are closed under composition.
fn check_group(op: char, table: &Table, identity: usize) -> Result<Vec<usize>, BraceViolation> {
    let is_associative = |a: usize, b: usize, c: usize| {
        table.get(table.get(a, b), c) == table.get(a, table.get(b, c))
    };
    let mut generators = Vec::new();
    let mut is_reached = vec![false; table.size()];
    let mut reached = vec![identity];
    is_reached[identity] = true;
    while let Some(new) = is_reached.iter().position(|&known| !known) {
        if let Some((b, c)) = collision(table.row(new)) {
            return Err(BraceViolation::NoInverse(op, [new, b, c]));
        }
        generators.push(new);
        let mut next = 0;
        while let Some(&a) = reached.get(next) {
            for &s in &generators {
                let (product, times_s) = (table.get(s, a), table.row(s));
                if !std::mem::replace(&mut is_reached[product], true) {
                    reached.push(product);
                    let mut sides = table.row(product).iter().zip(table.row(a));
                    if let Some(c) = sides.position(|(&left, &ac)| left != times_s[ac as usize]) {
                        return Err(BraceViolation::NotAssociative(op, [s, a, c]));
                    }
                }
            }
            next += 1;
        }
        for (&s, &t) in iproduct!(&generators, &generators).filter(|&(&s, &t)| s == new || t == new)
        {
            if let Some(a) = (0..table.size()).find(|&a| !is_associative(s, a, t)) {
                return Err(BraceViolation::NotAssociative(op, [s, a, t]));
            }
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
    fn the_check_of_a_group_agrees_with_trying_every_triple() {
        let mut groups = 0;
        // Every table of size 4 with identity 0, and those of size 5 whose rows are permutations.
        let any_rows = |a: Point| {
            std::iter::repeat_n(points(4), 3)
                .multi_cartesian_product()
                .map(move |rest| [vec![a], rest].concat())
                .collect_vec()
        };
        let permutations =
            |a: Point| points(5).permutations(5).filter(|row| row[0] == a).collect_vec();
        for choices in [(1..4).map(any_rows).collect_vec(), (1..5).map(permutations).collect_vec()]
        {
            let size = choices.len() + 1;
            for rows in choices.into_iter().multi_cartesian_product() {
                let table = Table::new(size, points(size).chain(rows.concat()).collect()).unwrap();
                let is_group = table.repeat_in_row().is_none()
                    && iproduct!(0..size, 0..size, 0..size).all(|(a, b, c)| {
                        table.get(table.get(a, b), c) == table.get(a, table.get(b, c))
                    });
                assert_eq!(check_group('·', &table, 0).is_ok(), is_group);
                groups += usize::from(is_group);
            }
        }
        assert_eq!(groups, 4 + 6);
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
