//! A piece of a source that one thread turns into items.

use super::entry::{self, FileEntry};
use super::formulas::MemberJob;
use super::item::Item;
use crate::algebra::table::MAX_SIZE;
use crate::census::by_size::FoundTable;
use crate::census::labels::Labelled;
use crate::engine::Reach;
use crate::families::ClosedForm;
use crate::{Engine, Error, Result};
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

pub enum Job {
    ClosedForm(ClosedForm),
    Labelled(Labelled),
    OnGroup(FoundTable),
    Entry(Box<FileEntry>),
    Member(MemberJob),
    Item(Box<Item>),
    /// What is wrong with a source as a whole. Unlike an error, it does not end the stream.
    Violation(String),
}

impl Job {
    /// The number of table entries that it may come to hold.
    pub fn weight(&self) -> usize {
        let built = |size: BigUint| {
            usize::try_from(size).ok().filter(|&size| size <= MAX_SIZE).unwrap_or(0)
        };
        let size = match self {
            Self::ClosedForm(closed_form) => built(closed_form.size()),
            Self::Labelled(Labelled { form, .. }) | Self::OnGroup(FoundTable { form, .. }) => {
                form.size()
            }
            Self::Entry(entry) => built(entry.size()),
            Self::Member(job) => built(job.member.size()),
            Self::Item(item) => built(item.subject.size()),
            Self::Violation(_) => 0,
        };
        size * size
    }

    pub fn items(self, engine: &Engine) -> Result<SmallVec<[Item; 1]>> {
        Ok(smallvec![match self {
            Self::ClosedForm(closed_form) => Item::of(closed_form),
            Self::Labelled(labelled) => Item::of(labelled),
            Self::OnGroup(found) => {
                let item = Item::of(found);
                item.subject.label(engine, Reach::InPassing)?;
                item
            }
            Self::Entry(entry) => return entry::items(*entry, engine),
            Self::Member(job) => return job.items(engine),
            Self::Item(item) => *item,
            Self::Violation(witness) => return Err(Error::Violation(witness)),
        }])
    }
}
