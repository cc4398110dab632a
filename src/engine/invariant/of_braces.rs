//! The one list of the invariants of a brace. A new invariant is one entry at its end.

use super::brace_subject::BraceSubject;
use super::description::Cost::{Enumeration, Group, Search, Table};
use super::description::Domain::*;
use super::description::{Invariant, Keys};
use super::rule::{HasInvariants, Rule, state};
use super::subject::Subject;
use crate::brace::Brace;
use crate::engine::query::evaluate::Question;
use crate::value::{Known, Value};
use crate::{Engine, Result};
use itertools::Itertools;
use std::sync::LazyLock;

impl HasInvariants for BraceSubject {
    fn rules() -> &'static [Rule<Self>] {
        static RULES: LazyLock<Vec<Rule<BraceSubject>>> = LazyLock::new(rules);
        &RULES
    }

    fn keys() -> Keys<'static> {
        let of_others =
            "is an invariant of solutions, not of braces; `p3sols list` and `p3sols count` take it";
        Keys {
            invariants: Self::invariants(),
            others: Subject::invariants(),
            of_others,
            are_of_solutions: false,
        }
    }

    fn answer(&self, question: &Question, engine: &Engine) -> Result<Value> {
        match question {
            Question::Invariant(_, place) => Self::rules()[*place].of(self, engine),
            Question::Parameter(_) => unreachable!("the parser refuses a parameter of a brace"),
        }
    }
}

fn rules() -> Vec<Rule<BraceSubject>> {
    let orders = |series: Vec<Vec<usize>>| series.iter().map(Vec::len).collect_vec();
    vec![
        state("order", Positive, Table, "The number of elements.")
            .found_by(|subject: &BraceSubject, _| Ok(subject.order.clone())),
        state("additive_type", AbelianGroup, Table, "The orders of the cyclic factors of (B, +), as prime powers.")
            .also_called(&["additive", "type"])
            .found_by(|subject: &BraceSubject, _| Ok(subject.additive_type.clone())),
        state("multiplicative_group", GroupDescription, Group, "A description of (B, ·), which other groups may share.")
            .found_by(|subject: &BraceSubject, _| {
                let describe = |brace: &Brace| subject.group_description.get_or_init(|| brace.group().description()).clone();
                Ok(Known::computed(subject.brace.as_ref().map(describe)))
            }),
        state("automorphisms", Positive, Search, "The order of its automorphism group.")
            .found_by(|subject: &BraceSubject, engine| subject.automorphism_count(engine).map(Known::computed)),
        state("solution_count", Natural, Search, "The number of classes of indecomposable solutions whose permutation brace it is.")
            .found_by(|subject: &BraceSubject, engine| Ok(Known::computed(subject.pairs(engine)?.map(<[_]>::len)))),
        state("brace", BraceLabel, Enumeration, "Its permanent name: the least label of its uniconnected solutions; none if it has none.")
            .or_none()
            .found_by(|subject: &BraceSubject, engine| match subject.names(engine)? {
                Some(names) => names.label(engine).map(Known::written),
                None => Ok(Known::NotComputed),
            }),
        state("brace_fingerprint", Fingerprint, Search, "The least fingerprint of the brace's uniconnected solutions; unlike the least label, it takes no enumeration.")
            .or_none()
            .found_by(|subject: &BraceSubject, engine| {
                Ok(subject.names(engine)?.map_or(Known::NotComputed, |names| Known::from(names.fingerprint()).written()))
            }),
        state("solution_sizes", Multiset, Search, "The sizes of its indecomposable solutions, one for each class, descending.")
            .found_by(|subject: &BraceSubject, engine| {
                Ok(Known::computed(subject.solution_sizes(engine)?.map(|sizes| sizes.into_iter().sorted().rev().collect_vec())))
            }),
        state("socle_order", Positive, Table, "The order of the socle, the kernel of λ.")
            .also_called(&["socle"])
            .by_brace(|brace| brace.socle().len()),
        state("annihilator_order", Positive, Table, "The order of the annihilator, the part of the socle that is central in (B, ·).")
            .also_called(&["annihilator"])
            .by_brace(|brace| brace.annihilator().len()),
        state("left_series", DescendingSeries, Table, "The orders of B¹ = B and Bⁿ⁺¹ = B∗Bⁿ, for as long as they shrink.")
            .by_brace(move |brace| orders(brace.left_series())),
        state("right_series", DescendingSeries, Table, "The orders of B⁽¹⁾ = B and B⁽ⁿ⁺¹⁾ = B⁽ⁿ⁾∗B, for as long as they shrink.")
            .by_brace(move |brace| orders(brace.right_series())),
        state("socle_series", AscendingSeries, Table, "The orders of Soc₀ = 0 and Socₙ₊₁, the socle modulo Socₙ, for as long as they grow.")
            .by_brace(move |brace| orders(brace.socle_series())),
        state("left_nilpotency_class", Natural, Table, "The number of steps in which the left series reaches 0; none if it never does.")
            .also_called(&["left_class"])
            .or_none()
            .by_brace(Brace::left_nilpotency_class),
        state("right_nilpotency_class", Natural, Table, "The number of steps in which the right series reaches 0; none if it never does. It equals the level.")
            .also_called(&["right_class"])
            .or_none()
            .by_brace(Brace::right_nilpotency_class),
        state("level", Natural, Table, "The number of steps in which the socle series reaches B; none if it never does.")
            .or_none()
            .by_brace(Brace::level),
        state("left_nilpotent", Truth, Table, "Whether the left series reaches 0.")
            .by_brace(|brace| brace.left_nilpotency_class().is_some()),
        state("right_nilpotent", Truth, Table, "Whether the right series reaches 0.")
            .also_called(&["multipermutation"])
            .by_brace(|brace| brace.right_nilpotency_class().is_some()),
        state("two_sided", Truth, Table, "Whether (a + b)·c = a·c − c + b·c holds too.")
            .in_words("two-sided")
            .by_brace(Brace::is_two_sided),
        state("simple", Truth, Group, "Whether it has exactly two ideals.").by_brace(Brace::is_simple),
        state("ideal_count", Positive, Search, "The number of ideals, with 0 and B.")
            .also_called(&["ideals"])
            .found_by(|subject: &BraceSubject, engine| {
                let mut count = 0usize;
                Ok(Known::computed(subject.each_ideal_if_few(engine, |_| count += 1)?.then_some(count)))
            }),
    ]
}

impl Invariant {
    /// Found from the brace's tables alone, and not computed where there are none.
    fn by_brace<V: Into<Value> + 'static>(
        self,
        find: impl Fn(&Brace) -> V + Send + Sync + 'static,
    ) -> Rule<BraceSubject> {
        self.found_by(move |subject: &BraceSubject, _| {
            Ok(Known::computed(subject.brace.as_ref().map(&find)))
        })
    }
}
