use super::*;
use crate::Error;
use crate::algebra::permutation;
use crate::enumerate::by_order::groups::library::Library;
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;

fn groups(order: usize) -> Vec<Arc<Group>> {
    let groups = Library::default().solvable_groups(order, &Watch::default()).unwrap();
    groups.iter().map(|compact| Arc::new(compact.expand())).collect()
}

/// The canonical trace and the number of automorphisms of each brace, sorted. The automorphisms are
/// held against the addition.
fn classes(search: impl FnOnce(VisitBrace) -> Result<()>) -> Vec<(Vec<u32>, BigUint)> {
    let found = Mutex::new(Vec::new());
    let note = |brace: Brace, automorphisms: &StateAutomorphisms| {
        for (map, a, b) in iproduct!(
            automorphisms.generators(),
            0..brace.order(),
            brace.additive_basis().collect_vec()
        ) {
            let image = |a: usize| map[a] as usize;
            assert_eq!(image(brace.add(a, b)), brace.add(image(a), image(b)));
        }
        assert!(permutation::collision(&brace.cocycle().values).is_none());
        found.lock().unwrap().push((brace.symmetry().trace, automorphisms.count()));
        Ok(())
    };
    search(&note).unwrap();
    found.into_inner().unwrap().into_iter().sorted().collect()
}

fn hold_layers_against_forms(orders: impl IntoIterator<Item = usize>, scope: Scope) {
    let watch = Watch::default();
    for group in orders.into_iter().flat_map(groups) {
        let mut setting = Setting::new(&group, scope, &watch);
        let expected = classes(|note| by_forms::search(&setting, note));
        assert!(
            classes(|note| by_layers::search(&setting, note)) == expected,
            "order {}",
            group.order()
        );
        // Small orders have no long orbits, so forms must be forced on them.
        for most in [0.0, 4.0].into_iter().filter(|_| group.order() < 60) {
            setting.most_subspaces_walked = most;
            assert!(
                classes(|note| by_layers::search(&setting, note)) == expected,
                "order {}",
                group.order()
            );
        }
    }
}

#[test]
fn layers_give_the_braces_and_automorphisms_that_every_lift_does() {
    hold_layers_against_forms((1..=31).chain([36, 50]), Scope::All);
    hold_layers_against_forms([16, 24, 56, 75], Scope::Permutation);
}

#[test]
#[ignore = "long"]
fn layers_give_all_braces_of_larger_orders_too() {
    hold_layers_against_forms([32, 48, 54, 56, 72, 80, 81, 100, 108], Scope::All);
    hold_layers_against_forms([32, 72, 80, 81], Scope::Permutation);
}

#[test]
fn a_search_that_is_cancelled_midway_gives_no_part_of_a_list() {
    let (group, watch) = (&groups(16)[0], Watch::default());
    let found = braces_on_group(group, Scope::All, &watch, |_, _| watch.cancel());
    assert!(matches!(found, Err(Error::Cancelled)));
}
