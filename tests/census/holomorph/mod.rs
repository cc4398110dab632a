//! The braces on A = (Z/4)^r, counted from the holomorph with no code of the library.
//!
//! They correspond to the conjugacy classes of regular subgroups G of Hol(A) = A ⋊ GL(r, Z/4).
//! Reduction modulo 2 maps Hol(A) onto AGL(r, 2), with an elementary abelian kernel N. So G is
//! given by its *image*, a transitive 2-group; by its *core* G ∩ N, an invariant subspace of N; and
//! by lifts of the generators of the image, which solve linear equations over F₂. Each of the three
//! is taken up to the conjugations that keep those before it.

mod affine;
mod bit_space;
mod choices;
mod image;

use crate::common::Folder;
use crate::results::table;
use affine::Conjugator;
use image::Image;
use serde_json::json;

/// The number of braces on (Z/4)^(D − 1), up to isomorphism.
fn braces_from_the_holomorph<const D: usize>() -> u64 {
    let (conjugators, mut classes) = (Conjugator::<D>::all(), 0);
    for image in Image::all(&conjugators) {
        let keeps_image = |&c: &Conjugator<D>| image.conjugate(c) == image.as_set();
        let normaliser: Vec<_> = conjugators.iter().copied().filter(keeps_image).collect();
        for core in image.cores() {
            if normaliser.iter().all(|c| c.on_core(&core) >= core) {
                let stabiliser = normaliser.iter().copied().filter(|c| c.on_core(&core) == core);
                classes += image.regular_classes(&core, &stabiliser.collect::<Vec<_>>());
            }
        }
    }
    classes as u64
}

#[test]
fn the_holomorph_has_as_many_braces_as_the_search_at_ranks_one_and_two() {
    let rows = Folder::new().records("count --order 4,16 --all-braces --by additive");
    let searched =
        |group| &rows.iter().find(|row| row["additive_type"] == group).unwrap()["braces"];
    assert_eq!(*searched(json!([4])), braces_from_the_holomorph::<2>());
    assert_eq!(*searched(json!([4, 4])), braces_from_the_holomorph::<3>());
}

#[test]
#[ignore = "long"]
fn the_holomorph_has_the_number_of_braces_that_is_marked_h() {
    let mut marked = table("braces");
    marked.retain(|row| row.marks().contains(&"H"));
    let [row] = &marked[..] else { panic!("only one group is counted here: {marked:?}") };
    assert_eq!(row.text("additive_type"), "[4, 4, 4]");
    assert_eq!(row.number("braces"), braces_from_the_holomorph::<4>());
}
