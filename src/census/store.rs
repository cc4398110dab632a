//! The checkpoints of a run, taken together.

use super::checkpoint::{Checkpoint, Name, StoredFile};
use super::unit::Unit;
use crate::{Result, Watch};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fs::File;
use std::path::PathBuf;

/// Where finished work is looked for, and where new work is recorded.
#[derive(Clone, Default)]
pub struct Store {
    /// Read first, and written to.
    pub own: Option<Checkpoint>,
    /// Only read.
    pub others: Vec<Checkpoint>,
}

impl Store {
    /// The units that some checkpoint is for.
    pub fn units(&self) -> impl Iterator<Item = Unit> {
        self.all().flat_map(|checkpoint| checkpoint.work().units())
    }

    /// The directories of all its checkpoints.
    pub fn directories(&self) -> Vec<PathBuf> {
        self.all().map(|checkpoint| checkpoint.root().into()).collect()
    }

    fn all(&self) -> impl Iterator<Item = &Checkpoint> {
        self.own.iter().chain(&self.others)
    }

    fn writable(&self, name: Name) -> Option<&Checkpoint> {
        self.own.as_ref().filter(|own| match name {
            Name::Groups(unit) | Name::Piece(unit, _) | Name::Labels(unit) => {
                own.work().units().any(|own| own == unit)
            }
            Name::Work | Name::Shard(_) => true,
        })
    }

    /// Holds other processes back, until the result is dropped, from building the groups too.
    pub fn wait_for_turn(&self, unit: Unit) -> Option<File> {
        let own = self.writable(Name::Groups(unit))?;
        // Where the file system has no locks, the only loss is work done twice.
        File::create(own.root().join(".lock")).ok().filter(|file| file.lock().is_ok())
    }

    /// A value that is sound and fits, from any checkpoint. The own one gets a copy.
    fn get<T: Serialize + DeserializeOwned>(
        &self,
        name: Name,
        watch: &Watch,
        fits: impl Fn(&T) -> bool,
    ) -> Result<Option<T>> {
        for (place, checkpoint) in self.all().enumerate() {
            match checkpoint.read(name)? {
                StoredFile::Missing => {}
                StoredFile::Sound(value) if fits(&value) => {
                    if place > 0 {
                        self.put(name, &value)?;
                    }
                    return Ok(Some(value));
                }
                _ => watch.note(format!(
                    "{} is damaged, and is computed again",
                    checkpoint.path(name).display()
                )),
            }
        }
        Ok(None)
    }

    /// Records a value, if there is a checkpoint for it.
    fn put(&self, name: Name, value: &impl Serialize) -> Result<()> {
        self.writable(name).map_or(Ok(()), |own| own.write(name, value))
    }

    /// A recorded value; failing that a new one, which is then recorded.
    pub fn get_or_make<T: Serialize + DeserializeOwned>(
        &self,
        name: Name,
        watch: &Watch,
        fits: impl Fn(&T) -> bool,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        if let Some(value) = self.get(name, watch, fits)? {
            return Ok(value);
        }
        let value = make()?;
        self.put(name, &value)?;
        Ok(value)
    }
}
