//! Checkpoint directories, laid out as docs/long-runs.md says.
//!
//! Each file is a line with the format version and a checksum, then JSON. The checksum covers the
//! file's name too, so a file in the wrong place counts as damaged. Files appear atomically.

use super::shard::Shard;
use super::unit::{Unit, Work};
use crate::io::CHECKPOINT_MAGIC;
use crate::io::write::atomic::write_atomically;
use crate::{Error, Result, Watch};
use itertools::Itertools;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use std::fmt;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;

/// A file of a checkpoint.
#[derive(Clone, Copy)]
pub enum FileName {
    /// It holds the orders or sizes that the directory is for.
    Work,
    /// It holds the groups of a unit, which are its jobs.
    Groups(Unit),
    /// It holds a job, numbered from 0, and all that was found in it.
    Job(Unit, usize),
    /// It holds the groups of a unit in few bytes, while they are being counted on.
    PackedGroups(Unit),
    /// It holds the numbers that some jobs have counted. This job is the first of them.
    Counts(Unit, usize),
    /// It holds the fingerprints of a unit, in the sequence of their labels.
    Labels(Unit),
    /// It marks a shard as finished.
    Shard(Shard),
}

impl fmt::Display for FileName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Work => write!(f, "work"),
            Self::Groups(unit) => write!(f, "{}/groups", folder(*unit)),
            Self::Job(unit, job) => write!(f, "{}/group-{}", folder(*unit), job + 1),
            Self::PackedGroups(unit) => write!(f, "{}/packed-groups", folder(*unit)),
            Self::Counts(unit, job) => write!(f, "{}/counts-{}", folder(*unit), job + 1),
            Self::Labels(unit) => write!(f, "{}/labels", folder(*unit)),
            Self::Shard(shard) => write!(f, "shard-{}-of-{}", shard.index(), shard.count()),
        }
    }
}

/// The folder of a unit is called, for example, "order-64", "size-12" or "all-of-size-12".
fn folder(unit: Unit) -> String {
    unit.to_string().replace(' ', "-")
}

/// What reading a file gave.
pub enum StoredFile<T> {
    /// There is no such file.
    Missing,
    /// It is not as it was written.
    Damaged,
    Sound(T),
}

/// One checkpoint directory.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    root: PathBuf,
    work: Work,
}

impl Checkpoint {
    /// Opens the directory for this work, creating it if need be. One for other work is refused.
    pub fn for_work(root: &Path, work: Work) -> Result<Self> {
        let this = Self { root: root.into(), work };
        let shown = root.display();
        fs::create_dir_all(root)
            .map_err(|e| Error::io(format!("cannot create the checkpoint {shown}"), e))?;
        if let StoredFile::Sound(theirs) = this.read::<Work>(FileName::Work)? {
            if theirs == this.work {
                return Ok(this);
            }
            let is_same_flag = theirs.sizes.is_empty() == this.work.sizes.is_empty()
                && !theirs.all
                && !this.work.all;
            let ours = this.work.to_string();
            let ours = ours
                .split_once(' ')
                .filter(|_| is_same_flag)
                .map_or(&*ours, |(_, numbers)| numbers);
            return Err(Error::input(format!(
                "the checkpoint {shown} was made for {theirs}, not {ours}; give another directory"
            )));
        }
        let is_ours = |name: &String| {
            this.work.units().any(|unit| folder(unit) == *name)
                || *name == FileName::Work.to_string() && this.began_as_ours(FileName::Work)
                || Shard::of_mark(name).is_some()
        };
        if let Some(stranger) = this.entries()?.iter().find(|name| !is_ours(name)) {
            return Err(Error::input(format!(
                "{shown} holds {stranger}, so it is no checkpoint of this work; give a new or empty directory"
            )));
        }
        this.write(FileName::Work, &this.work)?;
        Ok(this)
    }

    /// Opens a directory that exists, whatever its work.
    pub fn existing(root: &Path) -> Result<Self> {
        let mut this = Self { root: root.into(), work: Work::default() };
        // A directory that cannot be read gets that error, and not the one below.
        this.entries()?;
        let StoredFile::Sound(work) = this.read(FileName::Work)? else {
            let shown = root.display();
            return Err(Error::input(format!(
                "{shown} is no checkpoint: its file `work` is missing or damaged, which the command that made it would repair"
            )));
        };
        this.work = work;
        Ok(this)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn work(&self) -> &Work {
        &self.work
    }

    /// The names at its top, sorted, without hidden ones such as unfinished writes.
    pub fn entries(&self) -> Result<Vec<String>> {
        self.entries_of(&self.root)
    }

    /// The files of a unit that hold numbers.
    pub fn files_of_counts(&self, unit: Unit) -> Result<Vec<FileName>> {
        let folder = self.root.join(folder(unit));
        let names = if folder.is_dir() { self.entries_of(&folder)? } else { Vec::new() };
        let job =
            |name: &String| name.strip_prefix("counts-")?.parse::<usize>().ok()?.checked_sub(1);
        Ok(names.iter().filter_map(job).map(|job| FileName::Counts(unit, job)).collect())
    }

    fn entries_of(&self, folder: &Path) -> Result<Vec<String>> {
        let name =
            |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
        let names = fs::read_dir(folder)
            .and_then(|entries| entries.map(name).collect::<io::Result<Vec<_>>>());
        let names = names.map_err(|e| {
            Error::io(format!("cannot read the checkpoint {}", self.root.display()), e)
        })?;
        Ok(names.into_iter().filter(|name| !name.starts_with('.')).sorted().collect())
    }

    pub fn path(&self, name: FileName) -> PathBuf {
        self.root.join(name.to_string())
    }

    pub fn has(&self, name: FileName) -> bool {
        self.path(name).exists()
    }

    /// Whether a count has recorded anything of the unit.
    fn has_counts(&self, unit: Unit) -> bool {
        self.has(FileName::PackedGroups(unit))
            || self.files_of_counts(unit).is_ok_and(|files| !files.is_empty())
    }

    /// Removes a file, unless another process has done so already.
    pub fn remove(&self, name: FileName) -> Result<()> {
        let path = self.path(name);
        match fs::remove_file(&path) {
            Err(e) if e.kind() != io::ErrorKind::NotFound => {
                Err(Error::io(format!("cannot remove {}", path.display()), e))
            }
            _ => Ok(()),
        }
    }

    pub fn note_damage(&self, name: FileName, watch: &Watch) {
        watch.note(format!("{} is damaged, and is computed again", self.path(name).display()));
    }

    /// Whether a damaged file may be overwritten: not if it could be someone's own file of that name.
    fn began_as_ours(&self, name: FileName) -> bool {
        self.work.units().any(|unit| self.has(FileName::Groups(unit)) || self.has_counts(unit))
            || fs::read(self.path(name))
                .is_ok_and(|bytes| bytes.starts_with(CHECKPOINT_MAGIC.as_bytes()))
    }

    /// Reads a file and tests its checksum.
    pub fn read<T: DeserializeOwned>(&self, name: FileName) -> Result<StoredFile<T>> {
        let path = self.path(name);
        let bytes = match fs::read(&path) {
            Err(e) if e.kind() == io::ErrorKind::NotFound => return Ok(StoredFile::Missing),
            read => read.map_err(|e| Error::io(format!("cannot read {}", path.display()), e))?,
        };
        let (head, body) =
            bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').map_or(0, |end| end + 1));
        let version =
            String::from_utf8_lossy(head).split(' ').nth(1).and_then(|word| word.parse().ok());
        match version.filter(|&version| first_line(version, name, body).as_bytes() == head) {
            Some(VERSION) => {
                Ok(serde_json::from_slice(body).map_or(StoredFile::Damaged, StoredFile::Sound))
            }
            Some(newer) => Err(Error::input(format!(
                "{} has checkpoint format {newer}, and this release reads format {VERSION}; use a newer p3sols",
                path.display()
            ))),
            None => Ok(StoredFile::Damaged),
        }
    }

    /// A digest of what a file holds, if it is sound.
    pub fn checksum(&self, name: FileName) -> Result<Option<blake3::Hash>> {
        Ok(match self.read::<Box<RawValue>>(name)? {
            StoredFile::Sound(json) => Some(blake3::hash(json.get().as_bytes())),
            _ => None,
        })
    }

    /// Writes a file, whole or not at all.
    pub fn write(&self, name: FileName, value: &impl Serialize) -> Result<()> {
        let path = self.path(name);
        let attempt = || {
            let mut body = serde_json::to_vec(value)?;
            body.push(b'\n');
            fs::create_dir_all(path.parent().unwrap_or(&self.root))?;
            write_atomically(&path, &[first_line(VERSION, name, &body).as_bytes(), &body].concat())
        };
        attempt().map_err(|e| Error::io(format!("cannot write {}", path.display()), e))
    }
}

fn first_line(version: u32, name: FileName, body: &[u8]) -> String {
    let checksum = blake3::Hasher::new()
        .update(format!("{version} {name}\n").as_bytes())
        .update(body)
        .finalize();
    format!("{CHECKPOINT_MAGIC} {version} {checksum}\n")
}

/// The checkpoints of a run, taken together.
#[derive(Clone, Default)]
pub struct Store {
    /// This one is read first, and new work is recorded in it.
    pub own: Option<Checkpoint>,
    /// These are only read, as the shards of a merge are.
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

    /// Whether the unit was counted here, and never listed.
    pub fn has_only_numbers(&self, unit: Unit) -> bool {
        !self.all().any(|checkpoint| checkpoint.has(FileName::Groups(unit)))
            && self.all().any(|checkpoint| checkpoint.has_counts(unit))
    }

    pub fn all(&self) -> impl Iterator<Item = &Checkpoint> {
        self.own.iter().chain(&self.others)
    }

    /// The own checkpoint, if the file belongs to its work.
    pub fn writable(&self, name: FileName) -> Option<&Checkpoint> {
        self.own.as_ref().filter(|own| match name {
            FileName::Groups(unit)
            | FileName::Job(unit, _)
            | FileName::PackedGroups(unit)
            | FileName::Counts(unit, _)
            | FileName::Labels(unit) => own.work().units().any(|own| own == unit),
            FileName::Work | FileName::Shard(_) => true,
        })
    }

    /// Holds other processes back, until the result is dropped, from building the groups too.
    pub fn wait_for_turn(&self, unit: Unit) -> Option<File> {
        let own = self.writable(FileName::Groups(unit))?;
        // Where the file system has no locks, the only loss is work done twice.
        File::create(own.root().join(".lock")).ok().filter(|file| file.lock().is_ok())
    }

    /// Looks in every checkpoint for a value that is sound and fits. The own one gets a copy.
    pub fn get<T: Serialize + DeserializeOwned>(
        &self,
        name: FileName,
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
                _ => checkpoint.note_damage(name, watch),
            }
        }
        Ok(None)
    }

    /// Records a value, if there is a checkpoint for it.
    pub fn put(&self, name: FileName, value: &impl Serialize) -> Result<()> {
        self.writable(name).map_or(Ok(()), |own| own.write(name, value))
    }

    /// Returns the recorded value, or else makes one and records it.
    pub fn get_or_make<T: Serialize + DeserializeOwned>(
        &self,
        name: FileName,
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
