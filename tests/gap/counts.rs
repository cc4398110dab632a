//! GAP's braces, cycle sets and groups give the counts in `results` that have the marks C, G and T.

use crate::common::Folder;
use crate::results::{self, Axis, Found};
use crate::session::{column, data_file, gap};
use std::env;

/// The classes of a source, with their digest.
fn counted(folder: &Folder, source: &str) -> Found {
    Found::of(&folder.records(&format!("count {source} --digest")))
}

#[test]
#[ignore = "needs GAP"]
fn each_file_of_braces_gives_the_stated_solutions() {
    let folder = Folder::new();
    let marked = Axis::Order.marked("G");
    for (order, stated) in &marked {
        let file = data_file(&format!("Bsize{order}")).unwrap();
        assert_eq!(counted(&folder, &file), *stated, "order {order}");
    }
    let has_file = |order: &u64| data_file(&format!("Bsize{order}")).is_some();
    assert!((2..=168).filter(has_file).eq(marked.into_keys()), "a file is not used");
}

#[test]
#[ignore = "needs GAP"]
fn the_cycle_sets_of_size_8_are_34530_classes_100_of_them_indecomposable() {
    let folder = Folder::new();
    let file = data_file("CSsize8").unwrap();
    let classes = |options: &str| -> u64 {
        let rows = folder.records(&format!("count {file} {options}"));
        column(&rows, "classes").iter().map(|count| count.as_u64().unwrap()).sum()
    };
    assert_eq!((classes(""), classes("--indecomposable")), (34_530, 100));
}

#[test]
#[ignore = "needs GAP"]
fn the_indecomposable_cycle_sets_of_the_package_are_our_sizes() {
    let folder = Folder::new();
    let files = ["CSsmall", "CSsize6", "CSsize7", "CSsize8", "CSsize9"]
        .map(|name| data_file(name).unwrap());
    let rows =
        folder.records(&format!("count {} --indecomposable --by size --digest", files.join(" ")));
    for (size, stated) in Axis::Size.marked("C") {
        assert_eq!(Found::of(rows.iter().filter(|row| row["size"] == size)), stated, "size {size}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn the_cycle_sets_of_the_package_are_all_our_solutions() {
    let folder = Folder::new();
    let files = ["CSsmall", "CSsize6", "CSsize7", "CSsize8", "CSsize9"]
        .map(|name| data_file(name).unwrap());
    let rows = folder.records(&format!("count {} --by size --digest", files.join(" ")));
    let mut marked = results::all_sizes();
    marked.retain(|_, row| row.marks().contains(&"C"));
    assert!(!marked.is_empty());
    for (size, stated) in marked {
        let theirs = Found::of(rows.iter().filter(|row| row["size"] == size));
        assert_eq!(theirs, stated.found("solutions"), "size {size}");
    }
}

/// `P3SOLS_SIZES` names other sizes than those with the mark.
#[test]
#[ignore = "needs GAP"]
fn the_groups_of_gaps_library_give_the_solutions_of_a_size() {
    let (folder, stated) = (Folder::new(), Axis::Size.rows());
    let marked = || Axis::Size.marked("T").into_keys().collect();
    let sizes =
        env::var("P3SOLS_SIZES").map_or_else(|_| marked(), |sizes| results::numbers_in(&sizes));
    let write = |size| {
        format!(
            "PrintTo(\"transitive-{size}.g\", List(AllTransitiveGroups(NrMovedPoints, {size}), GeneratorsOfGroup));\n"
        )
    };
    gap(&folder, &sizes.iter().map(write).collect::<String>());
    for size in sizes {
        let found = counted(&folder, &format!("--group transitive-{size}.g"));
        assert_eq!(found, stated[&size].found("solutions"), "size {size}");
    }
}

/// An action on 32 points is on the cosets of an involution that is not central.
#[test]
#[ignore = "needs GAP"]
fn gaps_groups_of_order_64_give_its_solutions_of_sizes_32_and_64() {
    let folder = Folder::new();
    gap(
        &folder,
        r#"actions := [];; cosets := [];;
        for G in AllSmallGroups(64) do
          classes := Filtered(ConjugacyClasses(G), c -> Size(c) > 1 and Order(Representative(c)) = 2);
          for k in Concatenation([One(G)], List(classes, Representative)) do
            cosets := RightTransversal(G, Subgroup(G, [k]));
            Add(actions, List(MinimalGeneratingSet(G), g -> Permutation(g, cosets, OnRight)));
          od;
        od;
        PrintTo("groups.g", actions);"#,
    );
    let [by_group, by_order] =
        ["--group groups.g", "--order 64 --where 'size >= 32'"].map(|source| {
            let rows = folder.records(&format!("count {source} --by size --digest"));
            rows.iter().map(|row| Found::of([row])).collect::<Vec<_>>()
        });
    assert_eq!(by_group, by_order);
    assert_eq!(by_group.iter().map(|found| found.count).collect::<Vec<_>>(), [7359, 7861]);
}
