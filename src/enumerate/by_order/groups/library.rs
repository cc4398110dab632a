//! All solvable groups of an order, built from smaller ones.
//!
//! A minimal normal subgroup of a solvable group is a simple module for the quotient. So every
//! group is among the extensions of smaller groups by simple modules; canonical forms drop repeats.
//! Most repeats are never built: only the kernels that [`super::preferred`] describes are used, and
//! one module from each orbit of the automorphisms. The shuffled library does without both.

use super::compact::CompactGroup;
use super::extension::{Kernels, for_each_extension, progress_steps};
use super::linear::matrix::Matrices;
use super::modules::{Module, simple_modules, up_to_automorphisms};
use super::preferred::LargerPrimes;
use crate::algebra::group::{Group, canonical};
use crate::algebra::integers::factorise;
use crate::algebra::{Point, parallel};
use crate::mutex::{into_inner, lock};
use crate::{Result, Watch};
use rayon::prelude::*;
use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex};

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

    fn kernels(&self) -> Kernels {
        if self.shuffle.is_some() { Kernels::All } else { Kernels::Preferred }
    }

    /// One solvable group of the order from each isomorphism class, sorted. Each order that has to
    /// be built, the smaller ones first, is a stage of its own.
    pub fn solvable_groups(&mut self, order: usize, watch: &Watch) -> Result<Arc<[CompactGroup]>> {
        if let Some(groups) = self.built.get(&order) {
            return Ok(groups.clone());
        }
        let mut sources = Vec::new();
        for (prime, exponent) in factorise(order) {
            // A p-group's minimal normal subgroups have order p.
            let largest = if prime.pow(exponent as u32) == order { 1 } else { exponent };
            for dimension in 1..=largest {
                let quotients = self.solvable_groups(order / prime.pow(dimension as u32), watch)?;
                sources.push((quotients, Matrices { prime, dimension }));
            }
        }
        let sources = sources.iter().flat_map(|(all, ring)| all.iter().map(|one| (one, *ring)));
        let plans = self.plan(order, sources.collect(), watch)?;
        let steps = plans.iter().fold(plans.len(), |sum, plan| sum.saturating_add(plan.steps));
        let stage = watch.stage(format!("order {order}, building the groups"), steps);
        let found = Mutex::new(BTreeSet::from_iter((order == 1).then(CompactGroup::trivial)));
        let record = |group: Group| {
            let form = CompactGroup::of(&group, watch)?;
            lock(&found).insert(form);
            Ok(())
        };
        plans.into_par_iter().with_max_len(1).try_for_each(|plan| {
            let ExtensionPlan { quotient, automorphisms, modules, .. } = plan;
            let (quotient, progress) = (self.expand(quotient), || stage.advance().is_ok());
            for_each_extension(
                &quotient,
                &automorphisms,
                &modules,
                self.kernels(),
                &progress,
                &record,
            )?;
            // This also fails if `progress` has cut a walk short.
            stage.advance()
        })?;
        let found = into_inner(found);
        Ok(self.built.entry(order).or_insert(found.into_iter().collect()).clone())
    }

    /// Finds the modules of each quotient first, since a few of them can take nearly all the time.
    fn plan<'a>(
        &self,
        order: usize,
        sources: Vec<(&'a CompactGroup, Matrices)>,
        watch: &Watch,
    ) -> Result<Vec<ExtensionPlan<'a>>> {
        let stage =
            watch.stage(format!("order {order}, finding the simple modules"), sources.len());
        let plan = |index: usize| {
            let (quotient, ring) = sources[index];
            let group = self.expand(quotient);
            let mut modules = simple_modules(&group, ring.prime, ring.dimension);
            modules.retain(|module| module.ring == ring);
            if self.kernels() == Kernels::Preferred {
                let larger_primes = LargerPrimes::new(&group, ring.prime);
                modules.retain(|module| !larger_primes.rule_out(module));
            }
            stage.advance()?;
            if modules.is_empty() {
                return Ok(None);
            }
            let automorphisms = canonical::search(&group, watch)?.automorphisms;
            if self.kernels() == Kernels::Preferred {
                modules = up_to_automorphisms(&group, &automorphisms, modules);
            }
            let steps = progress_steps(&group, &modules, self.kernels());
            Ok(Some(ExtensionPlan { quotient, automorphisms, modules, steps }))
        };
        Ok(parallel::try_map(sources.len(), &plan)?.into_iter().flatten().collect())
    }
}

/// A quotient, and the modules by which it is extended.
struct ExtensionPlan<'a> {
    quotient: &'a CompactGroup,
    automorphisms: Vec<Vec<Point>>,
    modules: Vec<Module>,
    steps: usize,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, Observer};

    /// For each stage its name, its steps, and those that were done.
    #[derive(Clone, Default)]
    struct Log(Arc<Mutex<Vec<(String, usize, usize)>>>);

    impl Observer for Log {
        fn begin(&self, stage: &str, steps: usize) {
            self.0.lock().unwrap().push((stage.into(), steps, 0));
        }
        fn advance(&self) {
            self.0.lock().unwrap().last_mut().unwrap().2 += 1;
        }
    }

    /// Whether the last stage of the order has more steps than there are groups of half that order.
    fn check_stages(mut library: Library, order: usize) -> bool {
        let log = Log::default();
        let quotients = library.solvable_groups(order / 2, &Watch::default()).unwrap().len();
        library.solvable_groups(order, &Watch::new(log.clone())).unwrap();
        let stages = log.0.lock().unwrap();
        assert!(stages.iter().all(|(_, steps, done)| steps == done));
        let (name, steps, _) = stages.last().unwrap();
        assert_eq!(*name, format!("order {order}, building the groups"));
        *steps > quotients
    }

    #[test]
    fn each_stage_does_the_steps_that_it_announces() {
        assert!(!check_stages(Library::default(), 64));
    }

    /// Only the walk through the classes of F₂⁶ is long enough to report progress.
    #[test]
    #[ignore = "takes a few seconds"]
    fn a_long_walk_does_the_steps_that_it_announces() {
        assert!(!check_stages(Library::default(), 128));
        assert!(check_stages(Library::shuffled(1), 128));
    }

    fn check_against_all_kernels(orders: impl IntoIterator<Item = usize>) {
        let (mut quick, mut plain) = (Library::default(), Library::shuffled(5));
        for order in orders {
            let groups = |library: &mut Library| library.solvable_groups(order, &Watch::default());
            assert!(groups(&mut quick).unwrap() == groups(&mut plain).unwrap(), "order {order}");
        }
    }

    #[test]
    fn preferred_kernels_give_the_groups_that_all_kernels_do() {
        check_against_all_kernels((1..=64).chain([72, 75, 81, 100, 125]));
    }

    #[test]
    #[ignore = "long"]
    fn preferred_kernels_give_the_larger_groups_that_all_kernels_do() {
        check_against_all_kernels((65..=255).chain([625]));
    }

    /// The counts of Besche, Eick and O'Brien. Every group of these orders is solvable.
    #[test]
    #[ignore = "long"]
    fn the_numbers_of_groups_of_orders_256_and_384_are_the_published_ones() {
        let mut library = Library::default();
        for (order, count) in [(256, 56_092), (384, 20_169)] {
            assert_eq!(library.solvable_groups(order, &Watch::default()).unwrap().len(), count);
        }
    }

    #[test]
    fn a_cancelled_order_is_not_kept() {
        let (mut library, watch) = (Library::default(), Watch::default());
        library.solvable_groups(8, &watch).unwrap();
        watch.cancel();
        assert!(matches!(library.solvable_groups(16, &watch), Err(Error::Cancelled)));
        assert_eq!(library.solvable_groups(16, &Watch::default()).unwrap().len(), 14);
    }
}
