//! Verifying any stream of solutions, and counting its classes by size.

use super::Failures;
use super::method::VerifyOptions;
use crate::engine::source::classes::ClassKey;
use crate::engine::source::item::Item;
use crate::engine::source::stream::Stream;
use crate::value::{Fields, Known};
use crate::{Error, Result};
use std::collections::BTreeMap;

/// The solutions of one size.
#[derive(Clone, Debug, Default)]
struct SizeCounts {
    solutions: usize,
    classes: usize,
    indecomposable: usize,
    /// Whether a canonical table was too hard, so that the classes are not computed.
    is_open: bool,
}

#[derive(Clone, Debug, Default)]
pub struct StreamCounts {
    by_size: BTreeMap<usize, SizeCounts>,
    /// Closed forms without tables, which were only sampled.
    pub sampled: usize,
    /// Whether the solutions are those of an enumeration, and were held against what it said.
    pub is_enumerated: bool,
    /// Whether that takes the decomposable solutions too.
    pub is_of_all: bool,
    /// Whether that told their braces.
    pub has_braces: bool,
}

enum HowChecked {
    Exhaustively { size: usize, is_indecomposable: bool, has_brace: bool },
    Sampled,
}

fn check(item: &mut Item, options: &VerifyOptions) -> Result<HowChecked> {
    if let Some(closed_form) = item.closed_form()
        && !item.subject.has_table()
        && options.samples_at(&closed_form.size())
    {
        let sampled = options.seeds().try_for_each(|seed| closed_form.check_sample(seed));
        return sampled
            .map(|()| HowChecked::Sampled)
            .map_err(|witness| Error::violation(item.name(), witness));
    }
    let has_brace = item.subject.outline.is_some();
    options.check_tables(item)?;
    let solution = item.solution()?;
    Ok(HowChecked::Exhaustively {
        size: solution.size(),
        is_indecomposable: solution.is_indecomposable(),
        has_brace,
    })
}

impl StreamCounts {
    pub fn verify(
        stream: &Stream,
        options: &VerifyOptions,
        failures: &mut Failures,
    ) -> Result<Self> {
        let is_enumerated = stream.plan.is_some();
        let mut this = Self {
            is_enumerated,
            is_of_all: stream.source.is_of_all,
            has_braces: is_enumerated,
            ..Self::default()
        };
        stream.each_by_class(
            |item| check(item, options),
            |subject| {
                if subject.has_table() {
                    ClassKey::of(subject, &stream.engine)
                } else {
                    Ok(ClassKey::NotComputed)
                }
            },
            |checked| {
                match failures.note(checked) {
                    Some((
                        HowChecked::Exhaustively { size, is_indecomposable, has_brace },
                        is_new,
                    )) => {
                        let counts = this.by_size.entry(size).or_default();
                        counts.solutions += 1;
                        counts.classes += usize::from(is_new == Some(true));
                        counts.indecomposable +=
                            usize::from(is_new == Some(true) && is_indecomposable);
                        counts.is_open |= is_new.is_none();
                        this.has_braces &= has_brace;
                    }
                    Some((HowChecked::Sampled, _)) => this.sampled += 1,
                    None => {}
                }
                Ok(())
            },
        )?;
        let solutions = this.tabulated();
        if solutions + this.sampled + failures.count == 0 {
            return Err(Error::input(
                "there is nothing to verify: the source is empty, no solution is left after the filters, or the braces give none",
            ));
        }
        if let Some(classes) =
            this.classes().filter(|&classes| is_enumerated && classes != solutions)
        {
            failures.push(
                "the enumeration",
                format!("its {solutions} solutions fall into only {classes} classes"),
            );
        }
        Ok(this)
    }

    /// The solutions that were checked on their tables.
    pub fn tabulated(&self) -> usize {
        self.by_size.values().map(|counts| counts.solutions).sum()
    }

    /// Their classes, if those are computed.
    pub fn classes(&self) -> Option<usize> {
        self.by_size.values().map(|counts| (!counts.is_open).then_some(counts.classes)).sum()
    }

    /// The indecomposable ones of their classes, if those are computed.
    pub fn indecomposable(&self) -> Option<usize> {
        self.by_size.values().map(|counts| (!counts.is_open).then_some(counts.indecomposable)).sum()
    }

    pub fn fields(&self) -> Fields {
        let of_all = |count: Option<usize>| Known::computed(count.filter(|_| self.sampled == 0));
        Fields::new()
            .with("method", if self.sampled > 0 { "sampled" } else { "exhaustive" })
            .with("solutions", self.tabulated() + self.sampled)
            .with("sampled", self.sampled)
            .with("classes", of_all(self.classes()))
            .with("indecomposable", of_all(self.indecomposable()))
    }

    pub fn rows(&self) -> Vec<Fields> {
        let row = |(&size, counts): (&usize, &SizeCounts)| {
            let known = |count| Known::computed((!counts.is_open).then_some(count));
            Fields::new()
                .with("size", size)
                .with("solutions", counts.solutions)
                .with("classes", known(counts.classes))
                .with("indecomposable", known(counts.indecomposable))
        };
        self.by_size.iter().map(row).collect()
    }
}
