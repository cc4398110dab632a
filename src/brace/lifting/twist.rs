//! How an automorphism of π permutes its lifts.
//!
//! Let α be an automorphism of G that induces one of A, also written α: π(αg) = α(π(g)). If π̃ is a
//! lift, then so is π̃∘α, onto Ã with each g acting as αg did. There the element above eᵢ is taken to
//! be fᵢ = \[αeᵢ\], and that above a is Σ aᵢfᵢ = \[αa\] + w(a).

use super::extension::{ModuleExtension, Tailed};
use super::problem::Problem;
use crate::algebra::Point;
use crate::group::linear::forms::Forms;

/// The unknowns of π̃∘α as forms in those of π̃, whose values π̃(g) have the tails `t`.
///
/// ```text
/// rᵢ′ = qᵢfᵢ,    m′(s, i) = (the tail of αs·fᵢ) − w(s·eᵢ),    v′(s) = t(αs) − w(π(s)).
/// ```
pub fn twisted_tails<F: Forms>(
    extension: &ModuleExtension<F>,
    t: &[F::Row],
    automorphism: &[Point],
) -> Vec<F::Row> {
    let Problem { group, cocycle, .. } = extension.problem;
    let (forms, additive) = (extension.forms, extension.additive());
    let alpha = |g: usize| automorphism[g] as usize;
    // An element h of G with π(h) = αeᵢ.
    let source_of_f = |i: usize| alpha(extension.preimages[additive.basis()[i]] as usize);
    let f = |i: usize| Tailed { base: cocycle.at(source_of_f(i)), tail: forms.zero() };

    let mut twisted = Vec::with_capacity(forms.width());
    let mut above = Vec::with_capacity(additive.size());
    extension.combine(f, &mut above, |_, r| twisted.push(r));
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
