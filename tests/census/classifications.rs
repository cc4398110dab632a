//! The formulas for all solutions of sizes pq and p², held against the enumeration.

use crate::common::Folder;

fn assert_complete(file: &str, lets: &str, size: usize) {
    let folder = Folder::new();
    folder.ok("families --p 3 -o .");
    let digest =
        |source: &str| folder.records(&format!("count {source} --digest"))[0]["digest"].clone();
    let expected = digest(&format!("--size {size}"));
    assert!(expected.is_string());
    assert_eq!(digest(&format!("{file} --let {lets}")), expected, "size {size}");
}

fn assert_complete_at_pq(primes: &[(usize, usize)]) {
    for (p, q) in primes {
        assert_complete("size-pq.yaml", &format!("p={p},q={q}"), p * q);
    }
}

#[test]
fn the_formulas_give_every_solution_of_small_sizes() {
    assert_complete("size-p2.yaml", "p=2", 4);
    assert_complete("size-p2.yaml", "p=3", 9);
    assert_complete_at_pq(&[(2, 3), (5, 2)]);
}

#[test]
#[ignore = "long"]
fn the_formulas_give_every_solution_up_to_size_35() {
    assert_complete("size-p2.yaml", "p=5", 25);
    assert_complete_at_pq(&[(2, 7), (3, 5), (3, 7), (2, 11), (2, 13), (3, 11), (2, 17), (5, 7)]);
}
