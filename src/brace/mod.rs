//! Braces: from tables or from a solution, their ideals and automorphisms, and the solutions that they
//! give.

pub mod axioms;
pub mod cocycle;
mod ideals;
pub mod of_solution;
pub mod solutions;
pub mod symmetry;

use crate::algebra::abelian::Abelian;
use crate::algebra::group::Group;
use crate::algebra::meter::Meter;
use crate::algebra::search::Symmetry;
use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::{Error, Result};
use axioms::BraceViolation;
use cocycle::Cocycle;
use std::sync::Arc;

/// A finite brace (B, +, ·) of abelian type. One exists only once it is checked, or built by a
/// theorem. Its elements are the numbers `0..order`, and 0 is the identity of both operations. Its
/// operations panic on any other number.
#[derive(Clone, Debug)]
pub struct Brace {
    group: Arc<Group>,
    /// Each element's additive coordinates; bijective.
    cocycle: Cocycle,
    /// The element with each set of coordinates.
    element_of: Vec<Point>,
}

impl Brace {
    /// Checks the axioms on `add[a][b]` = a + b and `multiply[a][b]` = a·b, on the elements 0, 1, ….
    /// The elements keep their numbers, except that the identity changes places with 0.
    ///
    /// ```
    /// let table = |f: fn(usize, usize) -> usize| {
    ///     (0..9).map(|a| (0..9).map(|b| f(a, b) % 9).collect()).collect::<Vec<Vec<_>>>()
    /// };
    /// let brace = p3sols::Brace::new(&table(|a, b| a + b), &table(|a, b| a + b + 3 * a * b))?;
    /// assert_eq!((brace.add(4, 7), brace.multiply(4, 7), brace.lambda(4, 7)), (2, 5, 1));
    /// assert_eq!((brace.negative(1), brace.inverse(1)), (8, 2));
    /// assert_eq!(brace.solutions().len(), 2);
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn new(add: &[impl AsRef<[usize]>], multiply: &[impl AsRef<[usize]>]) -> Result<Self> {
        Self::from_tables(&Table::from_rows(add)?, &Table::from_rows(multiply)?)
            .map_err(|violation| Error::Violation(violation.describe(|a| a.to_string())))
    }

    /// Checks the axioms on the tables of + and ·. The identity changes places with element 0.
    pub(crate) fn from_tables(add: &Table, multiply: &Table) -> Result<Self, BraceViolation> {
        let identity = axioms::check(add, multiply)?;
        let mut swap: Vec<Point> = points(add.size()).collect();
        swap.swap(0, identity);
        Ok(Self::from_trusted_tables(&add.relabel(&swap), multiply.relabel(&swap)))
    }

    fn from_trusted_tables(add: &Table, multiply: Table) -> Self {
        let (additive, values) = Abelian::recognise(add.size(), |a, b| add.get(a, b));
        Self::from_trusted_cocycle(
            Arc::new(Group::from_trusted_table(multiply)),
            Cocycle { additive, values },
        )
    }

    /// Takes a cocycle that is known to be bijective.
    pub(crate) fn from_trusted_cocycle(group: Arc<Group>, cocycle: Cocycle) -> Self {
        Self { group, element_of: cocycle.preimages(), cocycle }
    }

    /// The number of elements.
    pub fn order(&self) -> usize {
        self.group.order()
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: usize, b: usize) -> usize {
        self.element(self.cocycle.additive.add(self.cocycle.at(a), self.cocycle.at(b)))
    }

    /// −a.
    pub fn negative(&self, a: usize) -> usize {
        self.element(self.cocycle.additive.subtract(0, self.cocycle.at(a)))
    }

    /// a·b.
    #[inline]
    pub fn multiply(&self, a: usize, b: usize) -> usize {
        self.group.products().row(a)[b] as usize
    }

    /// a⁻¹.
    pub fn inverse(&self, a: usize) -> usize {
        self.group.inverse(a)
    }

    /// λ_a(b) = −a + a·b.
    #[inline]
    pub fn lambda(&self, a: usize, b: usize) -> usize {
        let product = self.cocycle.at(self.multiply(a, b));
        self.element(self.cocycle.additive.subtract(product, self.cocycle.at(a)))
    }

    /// a∗b = λ_a(b) − b.
    #[inline]
    fn star(&self, a: usize, b: usize) -> usize {
        let Self { group, cocycle, .. } = self;
        self.element(cocycle.additive.subtract(cocycle.act(group, a, b), cocycle.at(b)))
    }

    /// A generator of each cyclic factor of the additive group.
    pub(crate) fn additive_basis(&self) -> impl Iterator<Item = usize> {
        self.cocycle.additive.basis().iter().map(|&coordinates| self.element(coordinates))
    }

    /// Checks that a caller's list has only elements of the brace, and 0 among them. Returns its
    /// distinct elements, ascending, and for each element of the brace whether it is one of them.
    fn checked_subset(&self, name: &str, elements: &[usize]) -> Result<(Vec<Point>, Vec<bool>)> {
        let mut is_member = vec![false; self.order()];
        for &a in elements {
            self.check_element(a)?;
            is_member[a] = true;
        }
        if !is_member[0] {
            return Err(Error::input(format!("{name} must contain the identity, 0")));
        }
        Ok((points(self.order()).filter(|&a| is_member[a as usize]).collect(), is_member))
    }

    fn check_element(&self, a: usize) -> Result<()> {
        let order = self.order();
        if a >= order {
            return Err(Error::input(format!("a brace of order {order} has no element {a}")));
        }
        Ok(())
    }

    /// The element with these additive coordinates.
    #[inline]
    fn element(&self, coordinates: usize) -> usize {
        self.element_of[coordinates] as usize
    }

    pub(crate) fn group(&self) -> &Group {
        &self.group
    }

    /// The additive coordinates of the elements.
    pub(crate) fn cocycle(&self) -> &Cocycle {
        &self.cocycle
    }

    /// The additive group, as the prime powers of its cyclic factors, ascending.
    pub fn additive_type(&self) -> Vec<usize> {
        self.cocycle.additive.invariants()
    }

    /// The automorphism group, and a trace that is equal exactly for isomorphic braces.
    pub(crate) fn symmetry(&self) -> Symmetry {
        self.symmetry_within(&mut Meter::unlimited()).expect("nothing stops the search")
    }

    /// Like [`Self::symmetry`], but `None` if the meter stops the search.
    pub(crate) fn symmetry_within(&self, meter: &mut Meter) -> Option<Symmetry> {
        symmetry::ColouredCocycle::new(&self.group, &self.cocycle).search_brace(meter)
    }

    /// The tables of + and ·, with each element `a` written as `number[a]`.
    pub(crate) fn tables(&self, number: &[Point]) -> [Table; 2] {
        let number_of_value = permutation::compose(number, &self.element_of);
        [
            self.cocycle.additive.sums().relabel(&number_of_value),
            self.group.products().relabel(number),
        ]
    }
}
