//! A piece of a source that one thread turns into items.

use super::entry::{self, FileEntry};
use super::formulas::MemberJob;
use super::item::Item;
use crate::algebra::table::MAX_SIZE;
use crate::census::by_size::FoundTable;
use crate::census::labels::Labelled;
use crate::engine::Reach;
use crate::families::ClosedForm;
use crate::value::Fields;
use crate::{Engine, Error, Result};
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

pub enum Job {
    ClosedForm(ClosedForm),
    Labelled(Labelled),
    OnGroup(FoundTable),
    Entry(Box<FileEntry>),
    /// A member of a family of formulas, with the own keys of the entry that states the family.
    Member(MemberJob, Fields),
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
            Self::Member(job, _) => built(job.member.size()),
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
            Self::Member(job, own_keys) => {
                let is_brace = job.member.is_brace();
                let mut items = job.items(engine)?;
                if !is_brace {
                    items[0].own_keys = own_keys;
                }
                return Ok(items);
            }
            Self::Item(item) => *item,
            Self::Violation(witness) => return Err(Error::Violation(witness)),
        }])
    }
}
