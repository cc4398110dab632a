//! The groups and normalisers against the real GAP and its libraries. `P3SOLS_GAP` is its path.

use super::{checked_normaliser_order, examine, groups, key, sorted_keys, subgroups};
use crate::algebra::Point;
use itertools::Itertools;
use rayon::prelude::*;
use serde::de::DeserializeOwned;
use std::process::{Command, Stdio};
use std::{env, fs};

/// Runs a script, and returns the values that it passes to `Say`. `Generators(G, n)` lists the
/// generators of G on the points 0, …, n − 1.
fn gap<T: DeserializeOwned>(script: &str) -> Vec<T> {
    let start = r#"SetPrintFormattingStatus("*stdout*", false);
        Say := function(value) Print("=", value, "\n"); end;
        Generators := {G, n} -> List(GeneratorsOfGroup(G), g -> List([1..n], x -> x^g - 1));"#;
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("{start}\n{script}\nQuitGap(0);\n")).unwrap();
    let program = env::var_os("P3SOLS_GAP").expect("P3SOLS_GAP is the path of GAP's executable");
    let mut command = Command::new(program);
    command.args(["-q", "-b", "-r", "--quitonbreak"]).arg(file.path()).stdin(Stdio::null());
    let output = command.output().expect("GAP starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    // GAP may begin with a carriage return.
    let values = printed.lines().filter_map(|line| line.trim_start().strip_prefix('='));
    values.map(|value| serde_json::from_str(value).unwrap()).collect()
}

#[test]
#[ignore = "needs GAP"]
fn gap_identifies_the_groups_as_the_solvable_ones_of_its_library() {
    // GAP takes minutes, nearly all at degrees 16 and 20, so two copies share the work.
    [2..=18, 19..=23].into_par_iter().for_each(|degrees| {
        let generators = |degree| groups(degree).into_iter().map(|g| g.generators).collect_vec();
        let ours = degrees.clone().map(generators).collect_vec();
        let numbers: Vec<[Vec<usize>; 2]> = gap(&format!(
            "for groups in {ours:?} do
              n := Length(groups[1][1]);
              Say([SortedList(List(groups, generators ->
                     TransitiveIdentification(Group(List(generators, g -> PermList(g + 1)))))),
                   Filtered([1..NrTransitiveGroups(n)], i -> IsSolvable(TransitiveGroup(n, i)))]);
            od;"
        ));
        for (degree, [found, solvable]) in degrees.zip_eq(numbers) {
            assert_eq!(found, solvable, "degree {degree}");
        }
    });
}

/// Equal keys are equal groups after a renumbering, so this rests on no canonicity.
#[test]
#[ignore = "needs GAP"]
fn the_groups_of_larger_degrees_are_conjugate_to_those_of_the_library() {
    // GAP needs minutes and a gigabyte to load its groups of degrees 42 to 46.
    let degrees = [24, 25, 26, 27, 28, 29, 30, 31, 33, 34, 35, 37, 38, 39, 41];
    let library: Vec<Vec<Vec<Point>>> = gap(&format!(
        "for n in {degrees:?} do for i in [1..NrTransitiveGroups(n)] do
          Say(Generators(TransitiveGroup(n, i), n));
        od; od;"
    ));
    let by_degree = library.into_iter().into_group_map_by(|generators| generators[0].len());
    for degree in degrees {
        let key_if_solvable = |generators: &Vec<_>| match examine(generators) {
            Err(error) if error.to_string().contains("not solvable") => None,
            examined => Some(examined.unwrap().0.key),
        };
        let mut keys: Vec<_> = by_degree[&degree].par_iter().filter_map(key_if_solvable).collect();
        keys.sort();
        assert!(keys == sorted_keys(&groups(degree)), "degree {degree}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn the_subgroups_and_their_normalisers_are_those_of_the_tables_of_marks() {
    let classes: Vec<(usize, Vec<Vec<Point>>, u128)> = gap(r#"LoadPackage("tomlib");;
        for n in [4..11] do
          marks := TableOfMarks(Concatenation("S", String(n)));
          for i in [1..Length(OrdersTom(marks))] do
            G := RepresentativeTom(marks, i);
            if IsSolvableGroup(G) then
              Say([n, Concatenation(Generators(G, n), [List([1..n], x -> x - 1)]),
                   Factorial(n) / LengthsTom(marks)[i]]);
            fi;
          od;
        od;"#);
    for degree in 4..=11 {
        let mut keys = Vec::new();
        for (_, generators, order) in classes.iter().filter(|class| class.0 == degree) {
            assert_eq!(checked_normaliser_order(generators), *order, "{generators:?}");
            keys.push(key(generators));
        }
        keys.sort();
        assert!(keys == sorted_keys(&subgroups(degree)), "degree {degree}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn normalisers_have_the_orders_that_gap_finds() {
    let cases: Vec<(Vec<Vec<Point>>, u128)> = gap("Case := function(G, n)
          if IsSolvableGroup(G) then
            Say([Generators(G, n), Size(Normalizer(SymmetricGroup(n), G))]);
          fi;
        end;
        for n in [2..21] do
          for i in [1..NrTransitiveGroups(n)] do
            if n < 12 or i mod 40 = 0 then Case(TransitiveGroup(n, i), n); fi;
          od;
        od;
        for n in Filtered([22..64], IsPrimePowerInt) do
          for i in [1..NrPrimitiveGroups(n)] do Case(PrimitiveGroup(n, i), n); od;
        od;
        # On the cosets of <k>, for k = 1 or an involution that is not central, the stabiliser of a
        # point in the normaliser is the stabiliser of k in Aut(G).
        for order in [32, 48, 54, 60, 64, 100, 128] do
          for i in Filtered([1..NrSmallGroups(order)], i -> i < 53 or i mod order = 11) do
            G := SmallGroup(order, i);
            k := One(G);
            if order > 64 then k := First(AsList(G), g -> Order(g) = 2 and not g in Centre(G)); fi;
            if IsSolvableGroup(G) and k <> fail then
              n := order / Order(k); A := AutomorphismGroup(G);
              Say([Generators(Image(FactorCosetAction(G, Subgroup(G, [k]))), n),
                   n * Size(A) / Length(Orbit(A, k))]);
            fi;
          od;
        od;");
    assert!(cases.len() > 500);
    cases.par_iter().for_each(|(generators, order)| {
        assert_eq!(checked_normaliser_order(generators), *order, "{generators:?}");
    });
}
