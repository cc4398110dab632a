//! The linear conditions on the unknown tails, and how the tails depend on the choice of the ẽᵢ.

use super::cayley::Edge;
use super::extension::{ModuleExtension, Tailed};
use super::problem::Problem;
use crate::group::linear::forms::{Echelon, Forms};

/// The equations that make π̃ a cocycle onto a G-module, and the tail t(g) of each π̃(g).
///
/// ```text
/// qᵢ(s·ẽᵢ) = s·rᵢ                         so that s acts additively
/// π̃(sg) = (π̃(s) + s·[π(g)]) + s·t(g)      for each edge g → sg of the Cayley graph
/// ```
///
/// The edges of a spanning tree define the t(g), and each other one is an equation. A relator of G then
/// fixes N and the values of π̃, which generate Ã, so the action of the generators is one of G.
pub fn equations_and_tails<F: Forms>(extension: &ModuleExtension<F>) -> (Echelon<F>, Vec<F::Row>) {
    let Problem { group, graph, cocycle, .. } = extension.problem;
    let (forms, size) = (extension.forms, extension.additive().size());
    let mut defects = Vec::with_capacity(graph.closing.len() + forms.width());
    let steps = affine_steps(extension, &mut defects);
    let (generators, values) = (group.generators(), &cocycle.values[..]);
    let tail_at_end = |edge: &Edge, tails: &[F::Row]| {
        let (index, g) = (edge.generator as usize, edge.from as usize);
        let moved = extension.act_on_tail(generators[index], &tails[g]);
        forms.plus(moved, &steps[index * size + values[g] as usize].tail)
    };
    let mut tails = vec![forms.zero(); group.order()];
    for edge in &graph.tree {
        tails[edge.to as usize] = tail_at_end(edge, &tails);
    }
    let defect = |edge: &Edge| forms.minus(tail_at_end(edge, &tails), &tails[edge.to as usize]);
    defects.extend(graph.closing.iter().map(defect));
    let mut equations = Echelon::new(forms);
    equations.require_all_zero(defects);
    (equations, tails)
}

/// π̃(s) + s·\[a\], for each generator s and within that each a. Notes each qᵢ(s·ẽᵢ) − s·rᵢ on the way.
fn affine_steps<F: Forms>(
    extension: &ModuleExtension<F>,
    defects: &mut Vec<F::Row>,
) -> Vec<Tailed<F>> {
    let Problem { group, cocycle, .. } = extension.problem;
    let (forms, additive) = (extension.forms, extension.additive());
    let mut steps = Vec::with_capacity(group.generators().len() * additive.size());
    for (index, &s) in group.generators().iter().enumerate() {
        let s_times_basis = |i| Tailed {
            base: extension.act(s, additive.basis()[i]),
            tail: forms.unknown(extension.action_block(index, i)),
        };
        extension.combine(s_times_basis, &mut steps, |i, multiple| {
            let s_times_r = extension.act_on_tail(s, &forms.unknown(i));
            defects.push(forms.minus(multiple, &s_times_r));
        });
        let v = forms.unknown(extension.value_block(index));
        for Tailed { base, tail } in &mut steps[index * additive.size()..] {
            forms.add_multiple(tail, &v, 1);
            forms.add_multiple(tail, extension.carry(cocycle.at(s), *base), 1);
            *base = additive.add(cocycle.at(s), *base);
        }
    }
    steps
}

/// What each unknown gains when ẽᵢ is replaced by ẽᵢ + xᵢ, as a form whose block i stands for xᵢ.
/// The lift stays the same. As \[a\] gains x(a) = Σ aᵢxᵢ,
///
/// ```text
/// rᵢ gains qᵢxᵢ,    m(s, i) gains s·xᵢ − x(s·eᵢ),    v(s) gains −x(π(s)).
/// ```
pub fn shifted_tails<F: Forms>(extension: &ModuleExtension<F>) -> Vec<F::Row> {
    let Problem { group, cocycle, .. } = extension.problem;
    let (forms, additive) = (extension.forms, extension.additive());
    let plus_multiple = |mut sum: F::Row, (i, count): (usize, usize)| {
        forms.add_multiple(&mut sum, &forms.unknown(i), count as u32 % forms.prime());
        sum
    };
    let x = |a: usize| additive.coordinates(a).enumerate().fold(forms.zero(), plus_multiple);
    let of_relation = |(i, &q): (usize, &usize)| plus_multiple(forms.zero(), (i, q));
    let mut gains: Vec<_> = additive.factors().iter().enumerate().map(of_relation).collect();
    for &s in group.generators() {
        for (i, &e) in additive.basis().iter().enumerate() {
            let s_times_x = extension.act_on_tail(s, &forms.unknown(i));
            gains.push(forms.minus(s_times_x, &x(extension.act(s, e))));
        }
    }
    gains.extend(group.generators().iter().map(|&s| forms.minus(forms.zero(), &x(cocycle.at(s)))));
    gains
}
