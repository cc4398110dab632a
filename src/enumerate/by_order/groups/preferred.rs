//! The minimal normal subgroups by which a group is built; extensions by the others are dropped.
//!
//! Among the minimal normal subgroups of G, keep those for the largest prime p. If some of them are
//! central, keep only those, and of them the ones that hold an element z ≠ 1 of the greatest *merit*.
//! What is left is *preferred*. The merit is a list of numbers that every isomorphism keeps, compared
//! in order: the p-th roots of z, a digest of how z moves the quick colours, and the colour of z.
//!
//! Each step keeps at least one subgroup, so every G ≠ 1 has a preferred N. Being preferred is kept by
//! isomorphisms of the pair (G, N), and the extensions of G/N include that pair up to isomorphism. So
//! no group is lost. Ties only cause repeats, which canonical forms drop.
//!
//! The prime is tested before any H², and the roots before any table, in O(|G|) steps.

use super::linear::forms::Forms;
use super::modules::Module;
use crate::algebra::Point;
use crate::algebra::group::Group;
use crate::algebra::group::canonical::{blend, quick_colours};
use crate::algebra::group::subgroup::ListedSubgroup;
use crate::algebra::integers::{factorise, least_prime_factor};
use itertools::Itertools;

/// Tells the modules over F_p whose extensions have a normal q-subgroup for a prime q > p.
///
/// Such a subgroup of G centralises N, and maps to a normal q-subgroup of Q = G/N that acts trivially.
/// Conversely, one of Q that acts trivially has the preimage N × M, and M is normal in G.
pub struct LargerPrimes {
    /// One element of each class that has prime order q > p and generates a q-group.
    elements: Vec<usize>,
}

impl LargerPrimes {
    /// Prepares the test for one quotient and prime.
    pub fn new(quotient: &Group, prime: usize) -> Self {
        let generates_q_group = |&g: &usize| {
            let q = quotient.element_order(g);
            q > prime && quotient.class_of(g) == g && least_prime_factor(q) == q && {
                let class = quotient.elements().filter(|&x| quotient.class_of(x) == g);
                factorise(ListedSubgroup::generated(quotient, class).elements().len()).len() == 1
            }
        };
        Self { elements: quotient.elements().filter(generates_q_group).collect() }
    }

    /// Whether this module is preferred in none of its extensions, for that reason.
    pub fn rule_out(&self, module: &Module) -> bool {
        self.elements.iter().any(|&g| module.matrix(g) == module.matrix(0))
    }
}

/// Whether a group has a central subgroup of this prime order.
pub fn has_central(group: &Group, prime: usize) -> bool {
    central_elements(group, prime).next().is_some()
}

fn central_elements(group: &Group, order: usize) -> impl Iterator<Item = usize> {
    let is_wanted = move |&g: &usize| group.is_central(g) && group.element_order(g) == order;
    group.elements().filter(is_wanted)
}

/// Compares a central kernel of order p with the other central subgroups of that order. An element
/// (x, u) of the extension has the number x·p + u.
pub struct CentralTest<F: Forms> {
    forms: F,
    /// For each x, the element and the form that make up (x, u)ᵖ, whatever u is.
    powers: Vec<(usize, F::Row)>,
    /// The central y of order p in the quotient, each with the forms that all vanish exactly if its
    /// lifts are central of order p too.
    central: Vec<(usize, Vec<F::Row>)>,
}

impl<F: Forms> CentralTest<F> {
    /// `factor_set(x, y)` is the tail of (x, 0)·(y, 0), as a form in the cocycle.
    pub fn new(forms: F, quotient: &Group, factor_set: impl Fn(usize, usize) -> F::Row) -> Self {
        let p = forms.prime() as usize;
        let power = |x: usize| {
            (1..p).fold((x, forms.zero()), |(power, tail), _| {
                (quotient.multiply(power, x), forms.plus(tail, &factor_set(power, x)))
            })
        };
        let powers: Vec<_> = quotient.elements().map(power).collect();
        let conditions = |y: usize| {
            let commutator = |&s: &usize| forms.minus(factor_set(y, s), &factor_set(s, y));
            (y, quotient.generators().iter().map(commutator).chain([powers[y].1.clone()]).collect())
        };
        Self { forms, central: central_elements(quotient, p).map(conditions).collect(), powers }
    }

    /// The central elements of order p with the best roots, ascending; `None` if none is in the kernel.
    pub fn leaders(&self, cocycle: &F::Row) -> Option<Vec<usize>> {
        let (p, value) = (self.forms.prime() as usize, |form| self.forms.value(form, cocycle));
        let central =
            self.central.iter().filter(|(_, all)| all.iter().all(|form| value(form) == 0));
        let mut leaders: Vec<_> =
            (1..p).chain(central.flat_map(|(y, _)| y * p..(y + 1) * p)).collect();
        if let Some(verdict) = self.verdict(&leaders) {
            return verdict.then_some(leaders);
        }
        let powers: Vec<_> = self.powers.iter().map(|(x, tail)| x * p + value(tail)).collect();
        // For each element the number of its roots, and a digest of the numbers of theirs.
        let mut roots = vec![(0, 0u32); powers.len() * p];
        powers.iter().for_each(|&power| roots[power].0 += p as u32);
        for (x, &power) in powers.iter().enumerate() {
            let lifts = roots[x * p..][..p].iter().map(|&(count, _)| blend([count]));
            roots[power].1 = lifts.fold(roots[power].1, u32::wrapping_add);
        }
        keep_best(&mut leaders, |z| roots[z]);
        (self.verdict(&leaders) != Some(false)).then_some(leaders)
    }

    /// Whether the kernel is preferred in the extension that has these [`Self::leaders`].
    pub fn prefers_kernel(&self, extension: &Group, mut leaders: Vec<usize>) -> bool {
        if let Some(verdict) = self.verdict(&leaders) {
            return verdict;
        }
        let colours = quick_colours(extension);
        let moves = |z: usize| {
            let term = |(y, &product): (usize, &Point)| {
                let is_conjugate = extension.class_of(y) == extension.class_of(product as usize);
                blend([colours[y], colours[product as usize], is_conjugate.into()])
            };
            extension.products().row(z).iter().enumerate().map(term).fold(0, u32::wrapping_add)
        };
        keep_best(&mut leaders, moves);
        self.verdict(&leaders).unwrap_or_else(|| {
            keep_best(&mut leaders, |z| extension.colours()[z]);
            self.verdict(&leaders) != Some(false)
        })
    }

    /// Whether the leaders are in the kernel; `None` if some are and some are not.
    fn verdict(&self, leaders: &[usize]) -> Option<bool> {
        leaders.iter().map(|&z| z < self.forms.prime() as usize).all_equal_value().ok()
    }
}

/// Keeps the elements of the greatest merit, in their order.
fn keep_best<M: Ord + Copy>(elements: &mut Vec<usize>, merit: impl Fn(usize) -> M) {
    let merits: Vec<M> = elements.iter().map(|&z| merit(z)).collect();
    let (best, mut merits) = (merits.iter().max(), merits.iter());
    elements.retain(|_| merits.next() == best);
}
