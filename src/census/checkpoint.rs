//! Checkpoint directories, laid out as docs/long-runs.md says.
//!
//! Each file is a line with the format version and a checksum, then JSON. The checksum covers the
//! file's name too, so a piece in the wrong place counts as damaged. Files appear atomically.

use super::shards::Shard;
use crate::{Error, Result, Watch};
use atomic_write_file::AtomicWriteFile;
use itertools::Itertools;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const MAGIC: &str = "p3sols-checkpoint";
const VERSION: u32 = 1;

/// A file of a checkpoint.
#[derive(Clone, Copy)]
pub enum Name {
    /// The orders that the directory is for.
    Work,
    /// The groups of an order.
    Groups(usize),
    /// What one group of an order gave.
    Piece(usize, usize),
    /// The fingerprints of an order, in the order of their labels.
    Labels(usize),
    /// The mark of a finished shard.
    Shard(Shard),
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Work => write!(f, "work"),
            Self::Groups(order) => write!(f, "order-{order}/groups"),
            Self::Piece(order, job) => write!(f, "order-{order}/group-{}", job + 1),
            Self::Labels(order) => write!(f, "order-{order}/labels"),
            Self::Shard(shard) => write!(f, "shard-{}-of-{}", shard.index(), shard.count()),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Work {
    orders: Vec<usize>,
}

/// What reading a file gave.
pub enum Content<T> {
    /// There is no such file.
    Missing,
    /// It is not as it was written.
    Damaged,
    /// Its value.
    Sound(T),
}

/// One checkpoint directory.
pub struct Checkpoint {
    root: PathBuf,
    orders: Vec<usize>,
}

/// Ascending orders as the command line takes them, such as "2..107,128".
pub fn order_ranges(orders: &[usize]) -> String {
    let runs = orders.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| {
        if run.len() == 1 {
            run[0].to_string()
        } else {
            format!("{}..{}", run[0], run[run.len() - 1])
        }
    })
    .join(",")
}

impl Checkpoint {
    /// Opens the directory for these orders, creating it if need be. One for other work is refused.
    pub fn for_orders(root: &Path, orders: &[usize]) -> Result<Self> {
        let this =
            Self { root: root.into(), orders: orders.iter().copied().sorted().dedup().collect() };
        let shown = root.display();
        fs::create_dir_all(root)
            .map_err(|e| Error::io(format!("cannot create the checkpoint {shown}"), e))?;
        if let Content::Sound(Work { orders }) = this.read(Name::Work)? {
            if orders == this.orders {
                return Ok(this);
            }
            let (theirs, ours) = (order_ranges(&orders), order_ranges(&this.orders));
            return Err(Error::input(format!(
                "the checkpoint {shown} was made for --order {theirs}, not {ours}; give another directory"
            )));
        }
        let is_ours = |name: &String| match name.strip_prefix("order-") {
            Some(order) => order.parse().is_ok_and(|order| this.orders.contains(&order)),
            None => {
                *name == Name::Work.to_string() && this.began_as_ours(Name::Work)
                    || Shard::of_mark(name).is_some()
            }
        };
        if let Some(stranger) = this.entries()?.iter().find(|name| !is_ours(name)) {
            return Err(Error::input(format!(
                "{shown} holds {stranger}, so it is no checkpoint of this work; give a new or empty directory"
            )));
        }
        this.write(Name::Work, &Work { orders: this.orders.clone() })?;
        Ok(this)
    }

    /// Opens a directory that exists, whatever its orders.
    pub fn existing(root: &Path) -> Result<Self> {
        let mut this = Self { root: root.into(), orders: Vec::new() };
        this.entries()?;
        let Content::Sound(Work { orders }) = this.read(Name::Work)? else {
            let shown = root.display();
            return Err(Error::input(format!(
                "{shown} is no checkpoint: its file `work` is missing or damaged, which the command that made it would repair"
            )));
        };
        this.orders = orders;
        Ok(this)
    }

    /// The directory.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The orders that it is for, ascending.
    pub fn orders(&self) -> &[usize] {
        &self.orders
    }

    /// The names at its top, sorted, without hidden ones such as unfinished writes.
    pub fn entries(&self) -> Result<Vec<String>> {
        let name =
            |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
        let names = fs::read_dir(&self.root)
            .and_then(|entries| entries.map(name).collect::<io::Result<Vec<_>>>());
        let names = names.map_err(|e| {
            Error::io(format!("cannot read the checkpoint {}", self.root.display()), e)
        })?;
        Ok(names.into_iter().filter(|name| !name.starts_with('.')).sorted().collect())
    }

    fn path(&self, name: Name) -> PathBuf {
        self.root.join(name.to_string())
    }

    /// Whether a damaged file may be overwritten: not if it could be someone's own file of that name.
    fn began_as_ours(&self, name: Name) -> bool {
        let has_results = self.orders.iter().any(|&order| self.path(Name::Groups(order)).exists());
        has_results
            || fs::read(self.path(name)).is_ok_and(|bytes| bytes.starts_with(MAGIC.as_bytes()))
    }

    /// Reads a file and tests its checksum.
    pub fn read<T: DeserializeOwned>(&self, name: Name) -> Result<Content<T>> {
        let path = self.path(name);
        let bytes = match fs::read(&path) {
            Err(e) if e.kind() == io::ErrorKind::NotFound => return Ok(Content::Missing),
            read => read.map_err(|e| Error::io(format!("cannot read {}", path.display()), e))?,
        };
        let (head, body) =
            bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').map_or(0, |end| end + 1));
        let version =
            String::from_utf8_lossy(head).split(' ').nth(1).and_then(|word| word.parse().ok());
        match version.filter(|&version| first_line(version, name, body).as_bytes() == head) {
            Some(VERSION) => {
                Ok(serde_json::from_slice(body).map_or(Content::Damaged, Content::Sound))
            }
            Some(newer) => Err(Error::input(format!(
                "{} has checkpoint format {newer}, and this release reads format {VERSION}; use a newer p3sols",
                path.display()
            ))),
            None => Ok(Content::Damaged),
        }
    }

    /// Writes a file, whole or not at all.
    pub fn write(&self, name: Name, value: &impl Serialize) -> Result<()> {
        let path = self.path(name);
        let attempt = || {
            let mut body = serde_json::to_vec(value)?;
            body.push(b'\n');
            fs::create_dir_all(path.parent().unwrap_or(&self.root))?;
            let mut file = AtomicWriteFile::open(&path)?;
            file.write_all(first_line(VERSION, name, &body).as_bytes())?;
            file.write_all(&body)?;
            file.commit()
        };
        attempt().map_err(|e| Error::io(format!("cannot write {}", path.display()), e))
    }
}

fn first_line(version: u32, name: Name, body: &[u8]) -> String {
    let checksum = blake3::Hasher::new()
        .update(format!("{version} {name}\n").as_bytes())
        .update(body)
        .finalize();
    format!("{MAGIC} {version} {checksum}\n")
}

/// Where finished work is looked for, and where new work is recorded.
#[derive(Default)]
pub struct Store {
    /// Read first, and written to.
    pub own: Option<Checkpoint>,
    /// Only read.
    pub others: Vec<Checkpoint>,
}

impl Store {
    /// Whether there is no checkpoint at all.
    pub fn is_absent(&self) -> bool {
        self.all().next().is_none()
    }

    fn all(&self) -> impl Iterator<Item = &Checkpoint> {
        self.own.iter().chain(&self.others)
    }

    fn writable(&self, name: Name) -> Option<&Checkpoint> {
        self.own.as_ref().filter(|own| match name {
            Name::Groups(order) | Name::Piece(order, _) | Name::Labels(order) => {
                own.orders.contains(&order)
            }
            Name::Work | Name::Shard(_) => true,
        })
    }

    /// Holds other processes back, until the result is dropped, from building the groups too.
    pub fn wait_for_turn(&self, order: usize) -> Option<File> {
        let own = self.writable(Name::Groups(order))?;
        // Where the file system has no locks, the only loss is work done twice.
        File::create(own.root.join(".lock")).ok().filter(|file| file.lock().is_ok())
    }

    /// A value that is sound and fits, from any checkpoint. The own one gets a copy.
    pub fn get<T: Serialize + DeserializeOwned>(
        &self,
        name: Name,
        watch: &Watch,
        fits: impl Fn(&T) -> bool,
    ) -> Result<Option<T>> {
        for (place, checkpoint) in self.all().enumerate() {
            match checkpoint.read(name)? {
                Content::Missing => {}
                Content::Sound(value) if fits(&value) => {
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
    pub fn put(&self, name: Name, value: &impl Serialize) -> Result<()> {
        self.writable(name).map_or(Ok(()), |own| own.write(name, value))
    }

    /// A recorded value; failing that a new one, which is then recorded.
    pub fn get_or_make<T: Serialize + DeserializeOwned>(
        &self,
        name: Name,
        watch: &Watch,
        fits: impl Fn(&T) -> bool,
        make: impl FnOnce() -> T,
    ) -> Result<T> {
        if let Some(value) = self.get(name, watch, fits)? {
            return Ok(value);
        }
        let value = make();
        self.put(name, &value)?;
        Ok(value)
    }
}
