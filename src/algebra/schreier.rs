//! Orbits and stabilisers of any permutation group, from its generators alone.
//!
//! Each generator is applied to each point of the orbit. A solvable group needs far less work along
//! its [sequence](super::pcgs::Pcgs::orbit).

use super::permutation::Permutation;
use crate::{Result, Watch};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::hash::Hash;

/// An orbit, with the action of the generators on it. The group acts on the left.
pub struct SchreierGraph<'a, X, P> {
    generators: &'a [P],
    /// The number of each point.
    pub numbers: FxHashMap<X, usize>,
    /// For each point, an element that takes the first point to it.
    pub transversal: Vec<P>,
    /// For each point in turn, the number of its image under each generator.
    pub images: Vec<usize>,
}

impl<'a, X: Clone + Eq + Hash, P: Permutation> SchreierGraph<'a, X, P> {
    /// `act(x, i, g)` is the image of x under generator i, which is that of `start` under g.
    pub fn new(
        start: X,
        identity: P,
        generators: &'a [P],
        act: impl Fn(&X, usize, &P) -> X,
        watch: &Watch,
    ) -> Result<Self> {
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let (mut transversal, mut images) = (vec![identity], Vec::new());
        let mut pending = VecDeque::from([(start, 0)]);
        while let Some((point, number)) = pending.pop_front() {
            watch.check()?;
            for (index, generator) in generators.iter().enumerate() {
                let product = generator.after(&transversal[number]);
                let entry = numbers.entry(act(&point, index, &product));
                images.push(*entry.or_insert_with_key(|image| {
                    pending.push_back((image.clone(), transversal.len()));
                    transversal.push(product);
                    transversal.len() - 1
                }));
            }
        }
        Ok(Self { generators, numbers, transversal, images })
    }

    /// Generators of the stabiliser of the first point, by Schreier's lemma. Most are redundant.
    pub fn stabiliser(&self) -> impl Iterator<Item = P> {
        let edges = itertools::iproduct!(&self.transversal, self.generators).zip(&self.images);
        edges.map(|((t, s), &image)| self.transversal[image].inverse().after(&s.after(t)))
    }
}
