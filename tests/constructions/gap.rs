//! Braces and structure groups against the real GAP with its YangBaxter package.
//!
//! Run with `P3SOLS_GAP=/path/to/gap cargo test --test constructions -- --ignored`. Every brace of
//! order up to 31 is compared, and every 2000th of the 25,281 of order 32. `P3SOLS_GAP_STRIDE=1` takes
//! them all, which costs GAP hours.

use crate::plain::{self, Map};
use crate::samples;
use itertools::Itertools;
use p3sols::Brace;
use serde::Deserialize;
use std::process::{Command, Stdio};
use std::{env, fs};

/// The lines that a script prints.
fn gap(script: &str) -> Vec<String> {
    let program = env::var_os("P3SOLS_GAP").expect("P3SOLS_GAP is the path of GAP's executable");
    let file = tempfile::NamedTempFile::new().unwrap();
    let start =
        r#"SetPrintFormattingStatus("*stdout*", false);; LoadPackage("YangBaxter", false);;"#;
    fs::write(&file, format!("{start}\n{script}\nQuitGap(0);\n")).unwrap();
    let mut command = Command::new(program);
    command.args(["-q", "-b", "-r", "--quitonbreak"]).arg(file.path()).stdin(Stdio::null());
    let output = command.output().expect("GAP starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let stdout = String::from_utf8(output.stdout).unwrap();
    stdout.lines().map(str::trim).filter(|line| !line.starts_with('#')).map(String::from).collect()
}

/// What the package says of one brace, with the elements numbered from 0, the identity first.
#[derive(Deserialize)]
struct Facts {
    id: [usize; 2],
    tables: [Vec<Map>; 2],
    socle: Vec<usize>,
    annihilator: Vec<usize>,
    left_series: Vec<Vec<usize>>,
    right_series: Vec<Vec<usize>>,
    /// The package's socle series lists the quotients B/Socₙ; these are their orders.
    socle_series: Vec<usize>,
    /// Two-sided, simple, left nilpotent, right nilpotent and multipermutation.
    properties: [bool; 5],
    /// Each ideal, with the tables of its quotient.
    ideals: Vec<(Vec<usize>, [Vec<Map>; 2])>,
    full_solution: Vec<Map>,
}

const PRINT_FACTS: &str = r#"
Tables := function(b)
  local all;
  all := AsSSortedList(AsList(b));
  return List([\+, \*], op -> List(all, x -> List(all, y -> PositionSorted(all, op(x, y)) - 1)));
end;;
PrintFacts := function(order, number)
  local b, all, Places, place, sigma;
  b := SmallBrace(order, number);
  all := AsSSortedList(AsList(b));
  Places := part -> SortedList(List(AsList(part), x -> PositionProperty(all, y -> y![1] = x![1]) - 1));
  place := List(all, x -> Position(AsList(b), x));
  sigma := LMatrix(Skewbrace2YB(b));
  Print(String([[order, number], Tables(b), Places(Socle(b)), Places(Annihilator(b)),
    List(LeftSeries(b), Places), List(RightSeries(b), Places), List(SocleSeries(b), Size),
    List([IsTwoSided, IsSimpleSkewbrace, IsLeftNilpotent, IsRightNilpotent, IsMultipermutation], f -> f(b)),
    List(Ideals(b), ideal -> [Places(ideal), Tables(Quotient(b, ideal))]),
    List(place, x -> List(place, y -> Position(place, sigma[x][y]) - 1))]), "\n");
end;;
"#;

/// Compares one brace, and returns it.
fn compare(facts: Facts) -> Brace {
    let id = facts.id;
    let from_tables = |[add, multiply]: &[Vec<Map>; 2]| Brace::new(add, multiply).unwrap();
    let brace = from_tables(&facts.tables);
    assert_eq!(plain::table(&brace, Brace::add), facts.tables[0], "{id:?}");
    assert_eq!((brace.socle(), brace.annihilator()), (facts.socle, facts.annihilator), "{id:?}");
    let class = |series: &[Vec<usize>]| series.iter().position(|term| term.len() == 1);
    assert_eq!(brace.left_nilpotency_class(), class(&facts.left_series), "{id:?}");
    assert_eq!(brace.right_nilpotency_class(), class(&facts.right_series), "{id:?}");
    assert_eq!(brace.left_series(), facts.left_series, "{id:?}");
    assert_eq!(brace.right_series(), facts.right_series, "{id:?}");
    let indices = brace.socle_series().iter().map(|term| brace.order() / term.len()).collect_vec();
    assert_eq!(indices, facts.socle_series, "{id:?}");
    let properties = [
        brace.is_two_sided(),
        brace.is_simple(),
        brace.left_nilpotency_class().is_some(),
        brace.right_nilpotency_class().is_some(),
        brace.level().is_some(),
    ];
    assert_eq!(properties, facts.properties, "{id:?}");
    let ideals = facts.ideals.iter().map(|(ideal, _)| ideal.clone()).sorted().collect_vec();
    assert_eq!(brace.ideals().sorted().collect_vec(), ideals, "{id:?}");
    for (ideal, tables) in &facts.ideals {
        let (ours, theirs) = (brace.quotient(ideal).unwrap().0, from_tables(tables));
        let map = ours.isomorphism_to(&theirs).unwrap_or_else(|| panic!("{id:?} by {ideal:?}"));
        assert!(plain::is_brace_homomorphism(&ours, &theirs, &map), "{id:?}");
    }
    assert_eq!(plain::sigma(&brace.full_solution()), facts.full_solution, "{id:?}");
    brace
}

/// Compares the braces that a GAP list of numbers picks from each order. None may be isomorphic to
/// one of the next 400, which below order 32 are all the later ones of its order.
fn compare_all(orders: &str, numbers: &str) -> usize {
    let each = format!("for n in {orders} do for k in {numbers} do PrintFacts(n, k); od; od;");
    let lines = gap(&format!("{PRINT_FACTS}{each}"));
    let facts = |line: &String| serde_json::from_str(line).unwrap_or_else(|_| panic!("{line}"));
    let braces = lines.iter().map(facts).map(compare).collect_vec();
    let neighbours = |index: usize| braces[index + 1..].iter().take(400);
    for (index, brace) in braces.iter().enumerate() {
        assert!(neighbours(index).all(|other| brace.isomorphism_to(other).is_none()));
    }
    braces.len()
}

#[test]
#[ignore = "needs GAP"]
fn the_package_tells_the_same_of_each_brace_below_order_32() {
    assert_eq!(compare_all("[2..31]", "[1..NrSmallBraces(n)]"), 595);
}

#[test]
#[ignore = "needs GAP"]
fn the_package_tells_the_same_of_braces_of_order_32() {
    let stride = env::var("P3SOLS_GAP_STRIDE").map_or(2000, |stride| stride.parse().unwrap());
    let numbers = format!("Filtered([1..NrSmallBraces(n)], k -> (k - 1) mod {stride} = 0)");
    assert_eq!(compare_all("[32]", &numbers), 25_281usize.div_ceil(stride));
}

#[test]
#[ignore = "needs GAP"]
fn the_package_has_the_same_structure_groups_and_permutation_groups() {
    let solutions = samples::all().filter(|solution| solution.size() <= 9).collect_vec();
    let mut script = String::from(
        r#"Relations := g -> Set(Filtered(RelatorsOfFpGroup(g), w -> not IsOne(w)),
            w -> Set([w, w^-1], LetterRepAssocWord));;
        Check := function(l, r, ours)
          local s, g;
          s := YB(l + 1, r + 1);
          g := IYBGroup(s);
          Print([Relations(ours) = Relations(StructureGroup(s)), IsAbelian(g), IsCyclic(g),
            IsNilpotent(g)], " ", DerivedLength(g), "\n");
        end;;"#,
    );
    for solution in &solutions {
        let (sigma, tau) = (plain::sigma(solution), plain::sigma(&solution.dual()));
        let group = solution.structure_group().unwrap().to_gap();
        script += &format!("Check({sigma:?}, {tau:?}, {group});\n");
    }
    let ours = solutions.iter().map(|s| {
        let properties = [true, s.group_is_abelian(), s.group_is_cyclic(), s.group_is_nilpotent()];
        format!("[ {} ] {}", properties.iter().join(", "), s.group_derived_length())
    });
    assert_eq!(gap(&script), ours.collect_vec());
}
