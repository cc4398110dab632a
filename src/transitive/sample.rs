//! An unbiased sample of the classes of a degree, to estimate the cost of work on all of them.
//!
//! This is Knuth's estimate of a search tree, made steadier by going down many branches: at the last
//! layer each submodule is kept with probability 1/t, and then each of its lifts. A kept group
//! weighs t², times its share of its class. The class of G comes once for each orbit of N(G) on the
//! pairs of a preferred minimal block system B and a coset of N_W(G^B) in N(G^B). So the share is the
//! length |N(G) : N_W(G)| of this orbit, over the number of pairs.

use super::canonical::canonical_from_generators;
use super::classes::{LEAST_AMBIGUOUS_BLOCK, TopGroup};
use super::descent::{BuiltGroup, GroupSearch, flat_map_in_parallel};
use super::draws::Draws;
use super::lift_classes::relations;
use super::orbit::order_of;
use crate::algebra::mix;
use crate::{Error, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// What `keep` makes of each group of the sample, and its weight.
pub fn sample<T: Send>(
    search: GroupSearch,
    thinning: usize,
    seed: u64,
    keep: impl Fn(&BuiltGroup) -> T + Sync,
) -> Result<Vec<(T, f64)>> {
    let tops = search.top_groups()?;
    let by_key = tops.values().flatten().map(|top| (&top.key[..], top)).collect();
    let (roots, with_large_blocks): (Vec<_>, Vec<_>) =
        (search.roots(search.degree, &tops).into_iter())
            .partition(|(_, root)| root.factors[0].size < LEAST_AMBIGUOUS_BLOCK);
    let weight = (thinning as f64).powi(2);

    // The shares do not cover large blocks. Those groups are few, and are all built.
    let mut sample = search.classes(search.degree, &with_large_blocks, |built, _| {
        Ok((Some(built.canonical()?.key), (keep(&built), weight)))
    })?;
    let mut draws = Draws::new(seed);
    sample.retain(|_| draws.below(thinning) == 0 && draws.below(thinning) == 0);

    let stage = search.watch.stage(format_args!("sample of degree {}", search.degree), roots.len());
    let roots = roots.into_iter().zip(1..).collect_vec();
    sample.extend(flat_map_in_parallel(&roots, |((_, root), number)| {
        let mut draws = Draws::new(mix(seed) ^ number);
        let mut kept = Vec::new();
        for parent in search.down_to_last_layer(root.clone())? {
            let mut kernels = search.submodules(&parent)?;
            kernels.retain(|_| draws.below(thinning) == 0);
            let relations = relations(&parent.group, parent.layer());
            for kernel in &kernels {
                kept.extend(search.lifts_with(&parent, &relations, kernel, true, |group| {
                    let is_drawn = draws.below(thinning) == 0;
                    let built = is_drawn.then(|| search.accept(&parent, group)).flatten();
                    built
                        .map(|built| Ok((keep(&built), weight * share(&built, &by_key)?)))
                        .transpose()
                })?);
            }
        }
        stage.advance()?;
        Ok(kept)
    })?);
    Ok(sample)
}

/// The shares of all the groups that are built of one class add up to 1.
fn share(built: &BuiltGroup, tops: &FxHashMap<&[u8], &TopGroup>) -> Result<f64> {
    let mut pairs = 0;
    for &block in &built.preferred {
        let on_blocks = built.systems.action_on(block, &built.generators);
        let (quotient, _) = canonical_from_generators(on_blocks[0].degree(), &on_blocks)?;
        let missing = || Error::Contradiction("an action on blocks is not among the groups".into());
        pairs += tops.get(&quotient.key[..]).ok_or_else(missing)?.conjugate_chains;
    }
    let orbit = built.canonical()?.index / order_of(&built.group.outer);
    Ok(orbit as f64 / pairs as f64)
}
