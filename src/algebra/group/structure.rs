//! A short description of a group, for people.

use super::Group;
use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use itertools::Itertools;

/// A product of cyclic groups, such as "Z/2 × Z/4"; "1" for none.
fn abelian_name(factors: &[usize]) -> String {
    if factors.is_empty() {
        "1".into()
    } else {
        factors.iter().map(|q| format!("Z/{q}")).join(" × ")
    }
}

impl Group {
    /// An abelian group's type. Otherwise invariants, which other groups may share.
    pub fn description(&self) -> String {
        let (coset_of, least) = self.cosets(self.derived_subgroup().elements());
        let abelianised = self.abelian_section(&least, &coset_of);
        if least.len() == self.order() {
            return abelianised;
        }
        let centre = self.elements().filter(|&g| self.class_sizes[g] == 1).collect_vec();
        let mut place = vec![0; self.order()];
        (0..).zip(&centre).for_each(|(number, &g)| place[g] = number);
        let orders = self.element_orders[1..].iter().sorted().dedup_with_count();
        format!(
            "non-abelian; centre {}; abelianised {abelianised}; element orders {}",
            self.abelian_section(&centre, &place),
            orders.map(|(count, order)| format!("{order}^{count}")).join(" ")
        )
    }

    /// The name of an abelian subgroup or quotient with these elements, numbered by `place`.
    fn abelian_section(&self, elements: &[usize], place: &[Point]) -> String {
        let add = |a: usize, b: usize| place[self.multiply(elements[a], elements[b])] as usize;
        abelian_name(&Abelian::recognise(elements.len(), add).0.invariants())
    }
}
