//! The one list of the invariants of a solution. Every verb, query and binding reads it, so a new
//! invariant is one entry at its end.

use super::brace_subject::BraceSubject;
use super::counted::CountedSolutions;
use super::description::Cost::{Brace, Enumeration, Group, Search, Table};
use super::description::Domain::*;
use super::description::{Invariant, Keys};
use super::rule::{HasInvariants, Rule, state};
use super::subject::{Outline, Subject};
use crate::algebra::from_generators::{
    abelian_exponent, all_commute, derived_series, generate_dihedral_group,
    generate_nilpotent_group,
};
use crate::engine::LabelNeed;
use crate::engine::query::evaluate::Question;
use crate::families::Family;
use crate::families::text::parameters;
use crate::solution::Solution;
use crate::value::{Known, Value};
use crate::{Engine, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::nt_funcs::is_prime64;
use num_traits::One;
use std::sync::LazyLock;

/// The tables of a larger brace take longer than all other invariants together.
const LARGEST_BRACE_UNASKED: usize = 512;

impl HasInvariants for Subject {
    fn rules() -> &'static [Rule<Self>] {
        static RULES: LazyLock<Vec<Rule<Subject>>> = LazyLock::new(rules);
        &RULES
    }

    fn keys() -> Keys<'static> {
        let of_others = "is an invariant of braces, not of solutions; `p3sols braces` takes it, and so does any query with `brace.` before it";
        Keys {
            invariants: Self::invariants(),
            others: BraceSubject::invariants(),
            of_others,
            are_of_solutions: true,
        }
    }

    fn answer(&self, question: &Question, engine: &Engine) -> Result<Value> {
        match question {
            Question::Invariant(path, place) => self.of_relative(path, *place, engine),
            Question::Parameter(name) => self.parameter(name),
        }
    }
}

fn rules() -> Vec<Rule<Subject>> {
    let families = || Family::ALL.iter().map(ToString::to_string).collect();
    vec![
        state("label", Label, Enumeration, "The permanent name order.size.index of an indecomposable solution.")
            .or_none()
            .found_by(|subject: &Subject, engine| subject.label(engine, LabelNeed::Asked).map(Known::written)),
        state("family", OneOf(families), Search, "At order p³, the family A1 … C2 of its closed form.")
            .or_none()
            .found_by(|subject: &Subject, _| subject.closed_form_of_class().map(|known| known.map(|form| form.family()).written()))
            .or_by_theorem(|outline| outline.family.map(|family| family.to_string())),
        state("parameters", Record, Search, "At order p³, the prime and the parameters of its closed form.")
            .or_none()
            .found_by(|subject: &Subject, _| subject.closed_form_of_class().map(|known| known.map(|form| parameters(&form)))),
        state("size", Positive, Table, "The number of points.")
            .found_by(|subject: &Subject, _| Ok(subject.size()))
            .decided_by_lattice(),
        state("order", Positive, Group, "The order of the permutation group ⟨σ_x⟩, and so of the permutation brace.")
            .in_words("order of the permutation brace")
            .found_by(|subject: &Subject, _| subject.order().cloned())
            .decided_by_lattice(),
        state("level", Natural, Table, "The multipermutation level: how many retractions leave one point; none if they never do.")
            .or_none()
            .found_by(|subject: &Subject, _| subject.level()),
        state("additive_type", AbelianGroup, Group, "The orders of the cyclic factors of the permutation brace's additive group, as prime powers.")
            .also_called(&["additive", "type"])
            .found_by(|subject: &Subject, _| subject.additive_type())
            .or_by_lattice(|counted| counted.lattice().additive_type.iter().map(|&q| BigUint::from(q)).collect_vec()),
        state("indecomposable", Truth, Table, "Whether the permutation group is transitive.")
            .found_by(|subject: &Subject, _| subject.is_indecomposable())
            .decided_by_lattice(),
        state("orbits", Partition, Table, "The sizes of the orbits of the permutation group, descending.")
            .in_words("orbit sizes")
            .by_table(|solution| solution.orbits().iter().map(Vec::len).sorted().rev().collect_vec())
            .or_by_theorem(|outline| Some(vec![outline.size.clone()]))
            .or_by_lattice(CountedSolutions::orbit_sizes),
        state("square_free", Truth, Table, "Whether r(x, x) = (x, x) for every x.")
            .in_words("square-free")
            .by_table(|solution| solution.diagonal_cycle_type()[0] == 1)
            // Rump: a square-free solution with more than one point is decomposable.
            .or_by_theorem(|outline| Some(outline.size.is_one())),
        state("diagonal_cycle_type", Partition, Table, "The cycle lengths of x ↦ σ_x⁻¹(x), descending.")
            .by_table(Solution::diagonal_cycle_type),
        state("retraction_tower", Tower, Table, "The sizes of the solution and its repeated retractions, for as long as they shrink.")
            .by_table(Solution::retraction_tower),
        state("uniconnected", Truth, Group, "Whether the permutation group is transitive and regular.")
            .found_by(|subject: &Subject, _| Ok(subject.is_indecomposable()? && *subject.order()? == subject.size()))
            .decided_by_lattice(),
        state("dehornoy_class", Positive, Table, "The exponent of the permutation brace's additive group.")
            .in_words("Dehornoy class")
            .by_table(Solution::dehornoy_class)
            .or_by_theorem(|outline| Some(outline.additive.iter().fold(BigUint::one(), |lcm, q| lcm.lcm(q))))
            .or_by_lattice(|counted| counted.lattice().additive_type.iter().fold(BigUint::one(), |lcm, &q| lcm.lcm(&q.into()))),
        state("socle_order", Positive, Group, "The order of the permutation brace's socle, the kernel of λ.")
            .found_by(|subject: &Subject, _| {
                let order = subject.order()?;
                Ok(Known::computed(subject.possible_table()?.map(|solution| solution.socle_order(order))))
            })
            .or_by_lattice(|counted| BigUint::from(counted.lattice().socle_order)),
        state("simple", Truth, Search, "Whether it has more than one point, and no quotient but itself and a point.")
            .by_table(Solution::is_simple)
            // Above level 1 the retraction is a proper quotient, and level 1 is a cycle.
            .or_by_theorem(|outline| outline.level.map(|level| level == 1 && u64::try_from(&outline.size).is_ok_and(is_prime64))),
        state("automorphisms", Positive, Search, "The order of its automorphism group.")
            .found_by(|subject: &Subject, engine| {
                Ok(Known::computed(subject.canonical_if_easy(engine)?.map(|canonical| canonical.automorphism_count())))
            }),
        state("fingerprint", Fingerprint, Search, "The permanent digest of its canonical table.")
            .found_by(|subject: &Subject, engine| Ok(Known::computed(subject.fingerprint(engine)?).written())),
        state("multipermutation", Truth, Table, "Whether it has a level.")
            .found_by(|subject: &Subject, _| Ok(subject.level()?.is_some())),
        state("latin", Truth, Table, "Whether x ↦ σ_x⁻¹(y) is a bijection for each y.")
            .by_table(Solution::is_latin)
            // With a level and more than one point, two of the σ_x are equal.
            .or_by_theorem(|outline| outline.level.map(|level| level == 0)),
        state("primitive_level", Positive, Search, "The length k of the longest chain of proper quotients X = X₁ → … → X_k with X_k of prime size; none if there is none.")
            .or_none()
            .by_table(Solution::primitive_level),
        state("group_generators", Permutations, Group, "Some of the σ_x that generate the permutation group.")
            .also_called(&["generators"])
            .by_table(|solution| solution.group_generators().into_iter().map(Value::Points).collect_vec()),
        state("group_abelian", Truth, Group, "Whether the permutation group is abelian.")
            .also_called(&["abelian"])
            .by_table(Solution::group_is_abelian)
            // A transitive abelian group is regular.
            .or_by_theorem(|outline| (outline.order != outline.size).then_some(false))
            .or_by_lattice(|counted| all_commute(counted.generators())),
        state("group_cyclic", Truth, Group, "Whether the permutation group is cyclic.")
            .also_called(&["cyclic"])
            .by_table(Solution::group_is_cyclic)
            .or_by_theorem(|outline| (outline.order != outline.size).then_some(false))
            .or_by_lattice(|counted| abelian_exponent(counted.generators()) == Some(counted.on.order.into())),
        state("group_nilpotent", Truth, Group, "Whether the permutation group is nilpotent.")
            .also_called(&["nilpotent"])
            .by_table(Solution::group_is_nilpotent)
            // A family has a group of order p³.
            .or_by_theorem(|outline| outline.family.map(|_| true))
            .or_by_lattice(|counted| generate_nilpotent_group(counted.generators())),
        state("derived_length", Natural, Group, "The derived length of the permutation group, which is always solvable.")
            .also_called(&["group_derived_length"])
            .by_table(Solution::group_derived_length)
            .or_by_lattice(|counted| derived_series(counted.generators().to_vec()).count()),
        state("brace", BraceLabel, Enumeration, "The permanent name of the permutation brace: the least label of its uniconnected solutions; none if it has none.")
            .or_none()
            .found_by(|subject: &Subject, engine| match subject.brace_names(engine)? {
                Some(names) => names.label(engine).map(Known::written),
                None => Ok(Known::NotComputed),
            })
            .unasked_only_if(|subject, engine| {
                let (order, is_indecomposable) = (subject.order()?, subject.is_indecomposable()?);
                let Ok(size) = usize::try_from(order) else { return Ok(false) };
                let may_have_no_name = !is_indecomposable && size <= LARGEST_BRACE_UNASKED;
                Ok(engine.unit_for_labels(LabelNeed::Unasked, order, size).is_some()
                    || may_have_no_name && subject.brace_names(engine)?.is_some_and(|names| names.fingerprint().is_none()))
            }),
        state("brace_fingerprint", Fingerprint, Brace, "The least fingerprint of the permutation brace's uniconnected solutions; unlike the least label, it takes no enumeration.")
            .or_none()
            .found_by(|subject: &Subject, engine| {
                Ok(subject.brace_names(engine)?.map_or(Known::NotComputed, |names| Known::from(names.fingerprint()).written()))
            })
            .unasked_only_if(|subject, _| Ok(*subject.order()? <= LARGEST_BRACE_UNASKED.into())),
        state("self_dual", Truth, Search, "Whether it is isomorphic to its dual, which has σ and τ exchanged.")
            .in_words("self-dual")
            .found_by(|subject: &Subject, engine| subject.is_self_dual(engine).map(Known::computed)),
        state("retractable", Truth, Table, "Whether two points have the same σ_x; so a single point is not.")
            .by_table(Solution::is_retractable)
            .or_by_theorem(|outline| outline.level.map(|level| level > 0))
            .or_by_lattice(|counted| counted.lattice().is_retractable),
        state("sigma_cycle_types", Partitions, Table, "The distinct cycle types of the σ_x, descending.")
            .by_table(Solution::sigma_cycle_types),
        state("group_dihedral", Truth, Group, "Whether the permutation group is dihedral, of order 2n for some n ≥ 1; so Z/2 and Z/2 × Z/2 are.")
            .also_called(&["dihedral"])
            .by_table(Solution::group_is_dihedral)
            .or_by_theorem(|outline| outline.order.is_odd().then_some(false))
            .or_by_lattice(|counted| generate_dihedral_group(counted.generators(), &counted.on.order.into())),
    ]
}

impl Invariant {
    /// Found from the table alone, and not computed where there can be none.
    fn by_table<V: Into<Value> + 'static>(self, find: fn(&Solution) -> V) -> Rule<Subject> {
        self.found_by(move |subject: &Subject, _| {
            Ok(Known::computed(subject.possible_table()?.map(find)))
        })
    }
}

impl Rule<Subject> {
    /// Takes the value from the outline where that decides it, which is cheaper.
    fn or_by_theorem<V: Into<Value> + 'static>(self, decide: fn(&Outline) -> Option<V>) -> Self {
        let otherwise = self.find;
        let find = Box::new(move |subject: &Subject, engine: &_| {
            match subject.outline.as_ref().and_then(decide) {
                Some(value) => Ok(value.into()),
                None => otherwise(subject, engine),
            }
        });
        Self { find, ..self }
    }

    /// States that the rule works as it is on solutions that were only counted.
    fn decided_by_lattice(mut self) -> Self {
        self.invariant.is_decided_by_lattice = true;
        self
    }

    /// Takes the value from the group and the lattice, for solutions that were only counted.
    fn or_by_lattice<V: Into<Value> + 'static>(self, decide: fn(&CountedSolutions) -> V) -> Self {
        let otherwise = self.find;
        let find = Box::new(move |subject: &Subject, engine: &_| match &subject.counted {
            Some(counted) => Ok(decide(counted).into()),
            None => otherwise(subject, engine),
        });
        Self { find, ..self }.decided_by_lattice()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enumerate::Enumeration;
    use crate::enumerate::run::unit::Unit;
    use crate::families::{OddPrime, Selection};

    #[test]
    fn what_an_outline_decides_is_what_the_table_gives() {
        let (engine, enumeration) = (Engine::new(), Enumeration::default());
        let enumerated =
            (1..=27).flat_map(|order| enumeration.labelled(Unit::Order(order)).unwrap());
        let closed_forms = Selection::all(&OddPrime::new(3u8).unwrap()).solutions();
        let mut decided = 0;
        for subject in
            enumerated.map(|one| Subject::from(one.unwrap())).chain(closed_forms.map(Subject::from))
        {
            let outline = Subject::from(subject.outline.clone().unwrap());
            let table = Subject::from(subject.table().unwrap().clone());
            for rule in Subject::rules() {
                let value = rule.of(&outline, &engine).unwrap();
                if value != Value::NotComputed {
                    assert_eq!(value, rule.of(&table, &engine).unwrap(), "{}", rule.key());
                    decided += 1;
                }
            }
        }
        assert!(decided > 3000);
    }
}
