//! Arithmetic in the extension Ã, with tails that are linear forms in the unknowns.
//!
//! Adding coordinates wraps round where aᵢ + bᵢ ≥ qᵢ, and qᵢẽᵢ = rᵢ. So
//!
//! ```text
//! [a] + [b] = [a + b] + c(a, b),    c(a, b) = the sum of the rᵢ over the coordinates that wrap round.
//! ```

use super::LiftingProblem;
use crate::algebra::Point;
use crate::algebra::abelian::Abelian;
use crate::enumerate::by_order::groups::linear::forms::Forms;

/// The element \[`base`\] + `tail` of Ã.
#[derive(Clone)]
pub struct ModuleElement<F: Forms> {
    pub base: usize,
    pub tail: F::Row,
}

/// The extension of A by N with unknown tails. The blocks of unknowns are the rᵢ, then the m(s, i),
/// then the v(s).
pub struct ModuleExtension<'a, F: Forms> {
    pub forms: F,
    pub problem: LiftingProblem<'a>,
    /// For each a in A, some g with π(g) = a.
    pub preimages: Vec<Point>,
    /// c(a, b), by the set of coordinates that wrap round.
    pub carries: Vec<F::Row>,
}

impl<'a, F: Forms> ModuleExtension<'a, F> {
    pub fn new(forms: F, problem: LiftingProblem<'a>) -> Self {
        let rank = problem.cocycle.additive.basis().len();
        let mut carries = Vec::with_capacity(1 << rank);
        carries.push(forms.zero());
        for i in 0..rank {
            let r = forms.unknown(i);
            (0..1 << i).for_each(|lower| carries.push(forms.plus(r.clone(), &carries[lower])));
        }
        Self { forms, problem, preimages: problem.cocycle.preimages(), carries }
    }

    /// The module A that is extended.
    pub fn additive(&self) -> &'a Abelian {
        &self.problem.cocycle.additive
    }

    /// The block of m(s, i), given the place of s among the generators.
    pub fn action_block(&self, generator: usize, i: usize) -> usize {
        (1 + generator) * self.additive().basis().len() + i
    }

    /// The block of v(s). All blocks before the first of these describe the module Ã.
    pub fn value_block(&self, generator: usize) -> usize {
        self.action_block(self.problem.group.generators().len(), generator)
    }

    #[inline]
    pub fn carry(&self, a: usize, b: usize) -> &F::Row {
        &self.carries[self.additive().carries(a, b)]
    }

    /// g·a, for a in A.
    #[inline]
    pub fn act(&self, g: usize, a: usize) -> usize {
        self.problem.cocycle.act(self.problem.group, g, self.preimages[a] as usize)
    }

    /// g·u, for u in N.
    #[inline]
    pub fn act_on_tail(&self, g: usize, tail: &F::Row) -> F::Row {
        if self.forms.prime() == 2 && self.forms.block_size() == 1 {
            return tail.clone();
        }
        self.forms.transform(self.problem.module.matrix(g), tail)
    }

    #[inline]
    pub fn add(&self, x: &ModuleElement<F>, y: &ModuleElement<F>) -> ModuleElement<F> {
        let tails = self.forms.plus(y.tail.clone(), &x.tail);
        ModuleElement {
            base: self.additive().add(x.base, y.base),
            tail: self.forms.plus(tails, self.carry(x.base, y.base)),
        }
    }

    /// The tail of g·\[π(h)\], given those `t` of the values of π̃. Comparing tails in
    /// π̃(gh) = π̃(g) + g·π̃(h) shows it to be
    ///
    /// ```text
    /// t(gh) − t(g) − g·t(h) − c(π(g), g·π(h)).
    /// ```
    #[inline]
    pub fn tail_of_moved_value(&self, t: &[F::Row], g: usize, h: usize) -> F::Row {
        let Self { forms, problem: LiftingProblem { group, cocycle, .. }, .. } = *self;
        let carry = self.carry(cocycle.at(g), cocycle.act(group, g, h));
        let others = forms.plus(forms.plus(self.act_on_tail(g, &t[h]), &t[g]), carry);
        forms.minus(t[group.multiply(g, h)].clone(), &others)
    }

    /// Given fᵢ = `image(i)`, appends `first` + Σ aᵢfᵢ for each a in A in turn, and tells `relation`
    /// the tail of each qᵢfᵢ.
    pub fn combine(
        &self,
        first: ModuleElement<F>,
        image: impl Fn(usize) -> ModuleElement<F>,
        out: &mut Vec<ModuleElement<F>>,
        mut relation: impl FnMut(usize, F::Row),
    ) {
        let (additive, start) = (self.additive(), out.len());
        out.resize(start + additive.size(), first);
        let out = &mut out[start..];
        // As a number, eᵢ is also how many elements the earlier coordinates span.
        for (i, (&e, &q)) in additive.basis().iter().zip(additive.factors()).enumerate() {
            let (f, last_multiple) = (image(i), e * (q - 1));
            let (sums, carries) = (additive.sums().row(f.base), additive.carries_with(f.base));
            let plus_f = |x: &ModuleElement<F>| {
                let carry = &self.carries[usize::from(carries[x.base])];
                let tail = self.forms.plus(self.forms.plus(x.tail.clone(), &f.tail), carry);
                ModuleElement { base: sums[x.base].into(), tail }
            };
            (0..last_multiple).for_each(|a| out[e + a] = plus_f(&out[a]));
            relation(i, self.forms.minus(plus_f(&out[last_multiple]).tail, &out[0].tail));
        }
    }
}

/// The unknowns of π̃∘α as forms in those of π̃, whose values π̃(g) have the tails `t`.
///
/// ```text
/// rᵢ′ = qᵢfᵢ,    m′(s, i) = (the tail of αs·fᵢ) − w(s·eᵢ),    v′(s) = t(αs) − w(π(s)).
/// ```
///
/// Let α be an automorphism of G that induces one of A, also written α: π(αg) = α(π(g)). If π̃ is a
/// lift, then so is π̃∘α, onto Ã with each g acting as αg did. There the element above eᵢ is taken to
/// be fᵢ = \[αeᵢ\], and that above a is Σ aᵢfᵢ = \[αa\] + w(a).
pub fn twisted_tails<F: Forms>(
    extension: &ModuleExtension<F>,
    t: &[F::Row],
    automorphism: &[Point],
) -> Vec<F::Row> {
    let LiftingProblem { group, cocycle, .. } = extension.problem;
    let (forms, additive) = (extension.forms, extension.additive());
    let alpha = |g: usize| automorphism[g] as usize;
    // An element h of G with π(h) = αeᵢ.
    let source_of_f = |i: usize| alpha(extension.preimages[additive.basis()[i]] as usize);
    let f = |i: usize| ModuleElement { base: cocycle.at(source_of_f(i)), tail: forms.zero() };

    let mut twisted = Vec::with_capacity(forms.width());
    let mut above = Vec::with_capacity(additive.size());
    extension.combine(ModuleElement { base: 0, tail: forms.zero() }, f, &mut above, |_, r| {
        twisted.push(r)
    });
    let w = |a: usize| &above[a].tail;
    for &s in group.generators() {
        for (i, &e) in additive.basis().iter().enumerate() {
            let moved = extension.tail_of_moved_value(t, alpha(s), source_of_f(i));
            twisted.push(forms.minus(moved, w(extension.act(s, e))));
        }
    }
    let v = |&s: &usize| forms.minus(t[alpha(s)].clone(), w(cocycle.at(s)));
    twisted.extend(group.generators().iter().map(v));
    twisted
}
