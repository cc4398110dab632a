//! The results page says what its commands find, and both methods agree wherever both reach.

use crate::common::Folder;
use crate::sizes::{check_sizes, fingerprints, solutions_of_size_pq};
use itertools::Itertools;
use std::collections::BTreeMap;

const PAGE: &str = include_str!("../../docs/results.md");

/// The command of a section, and its rows: the numbers after each size or order.
fn section(title: &str) -> (&'static str, BTreeMap<u64, Vec<u64>>) {
    let text = PAGE.split("\n## ").find(|section| section.starts_with(title)).unwrap();
    let mut rows = BTreeMap::new();
    for row in text.lines().filter_map(|line| line.strip_prefix("| ")) {
        let mut cells = row.split(" | ");
        let firsts = cells.next().unwrap().split(", ").filter_map(|first| first.parse().ok());
        let numbers = cells.map_while(|cell| cell.replace(',', "").parse().ok()).collect_vec();
        rows.extend(firsts.map(|first| (first, numbers.clone())));
    }
    (text.lines().find_map(|line| line.strip_prefix("p3sols ")).unwrap(), rows)
}

fn check_the_orders(folder: &Folder) {
    let (command, stated) = section("By order");
    let rows =
        stated.iter().map(|(order, numbers)| format!("{order},{}\n", numbers.iter().join(",")));
    let found = folder.ok(&format!("{command} --checkpoint orders"));
    assert_eq!(found, format!("order,braces,solutions\n{}", rows.format("")));
}

fn check_the_sizes(folder: &Folder) {
    let (command, stated) = section("By size");
    let mut found = BTreeMap::new();
    for row in folder.records(&format!("{command} --checkpoint sizes")) {
        let numbers = found.entry(row["size"].as_u64().unwrap()).or_insert(vec![0; 4]);
        let is_counted = ["multipermutation", "simple", "latin"].map(|key| row[key] == true);
        for (number, is_counted) in numbers.iter_mut().zip([true].into_iter().chain(is_counted)) {
            *number += u64::from(is_counted) * row["solutions"].as_u64().unwrap();
        }
    }
    assert_eq!(found, stated);
    let primes = (2..47).filter(|&n: &u32| (2..n).all(|d| n % d != 0)).collect_vec();
    for (&p, &q) in primes.iter().array_combinations().map(|[p, q]| (p, q)) {
        let solutions = found.get(&u64::from(p * q)).map(|numbers| numbers[0]);
        assert!(solutions.is_none_or(|solutions| solutions == solutions_of_size_pq(p, q)));
    }
    for (size, numbers) in found.iter().filter(|(size, _)| (2..7).all(|d| *size % (d * d) != 0)) {
        assert_eq!(numbers[0], numbers[1], "the square-free size {size} is multipermutation");
    }
}

/// One test, so that each enumeration runs once, into its checkpoint.
#[test]
#[ignore = "long"]
fn the_results_page_is_what_its_commands_find() {
    let folder = Folder::new();
    check_the_orders(&folder);
    check_the_sizes(&folder);
    let sizes = section("By size").1.into_keys().join(",");
    let [by_order, by_size] = [
        "--order 2..255,343,625 --checkpoint orders".to_owned(),
        format!("--size {sizes} --checkpoint sizes"),
    ];
    let both_reach = format!("size in [{sizes}] and (order < 256 or order in [343, 625])");
    let expected = fingerprints(&folder, &by_order, &both_reach);
    assert!(expected.lines().count() > 5_000);
    assert!(fingerprints(&folder, &by_size, &both_reach) == expected);
    check_sizes(&folder, &by_size, |_| true);
    let verified = &folder.records(&format!("verify {by_size}"))[0];
    assert_eq!(
        verified["classes"],
        section("By size").1.values().map(|numbers| numbers[0]).sum::<u64>()
    );
}
