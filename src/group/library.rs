//! All solvable groups of an order, built from smaller ones.
//!
//! A minimal normal subgroup of a solvable group is a simple module for the quotient. So every
//! group is among the extensions of smaller groups by simple modules; canonical forms drop repeats.

use super::compact::CompactGroup;
use super::extension::for_each_extension;
use super::modules::simple_modules;
use super::{Group, canonical};
use crate::algebra::integers::factorise;
use rayon::prelude::*;
use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, PoisonError};

/// The groups built so far, by order.
#[derive(Default)]
pub struct Library {
    built: HashMap<usize, Arc<[CompactGroup]>>,
    /// If set, the seed with which each group is relabelled before it is used.
    shuffle: Option<u64>,
}

impl Library {
    /// A library that builds the same groups along other lines, for a second opinion.
    pub fn shuffled(seed: u64) -> Self {
        Self { shuffle: Some(seed), ..Self::default() }
    }

    /// A group with its table, relabelled if the library does that.
    pub fn expand(&self, compact: &CompactGroup) -> Group {
        let group = compact.expand();
        match self.shuffle {
            Some(seed) => group.shuffled(&mut fastrand::Rng::with_seed(seed)),
            None => group,
        }
    }

    /// One solvable group of the order from each isomorphism class, sorted.
    pub fn groups(&mut self, order: usize) -> Arc<[CompactGroup]> {
        if let Some(groups) = self.built.get(&order) {
            return groups.clone();
        }
        let found = Mutex::new(BTreeSet::from_iter((order == 1).then(CompactGroup::trivial)));
        for (prime, exponent) in factorise(order) {
            // A p-group's minimal normal subgroups have order p.
            let largest = if prime.pow(exponent as u32) == order { 1 } else { exponent };
            for dimension in 1..=largest {
                self.groups(order / prime.pow(dimension as u32)).par_iter().for_each(|compact| {
                    let quotient = self.expand(compact);
                    let mut modules = simple_modules(&quotient, prime, dimension);
                    modules.retain(|module| module.ring.dimension == dimension);
                    let automorphisms = canonical::search(&quotient).automorphisms;
                    for module in &modules {
                        for_each_extension(&quotient, &automorphisms, module, |group| {
                            let form = CompactGroup::of(&group);
                            found.lock().unwrap_or_else(PoisonError::into_inner).insert(form);
                        });
                    }
                });
            }
        }
        let found = found.into_inner().unwrap_or_else(PoisonError::into_inner);
        self.built.entry(order).or_insert(found.into_iter().collect()).clone()
    }
}
