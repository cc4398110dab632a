//! What a count keeps in a checkpoint.
//!
//! A size can have millions of groups, most without a solution. So a file holds the numbers of many
//! jobs, and the list of all groups is packed, and kept only until every job is done. Each file
//! names its jobs and the digest of that list, so the files alone show that a count is whole.

use super::{Counts, Job};
use crate::algebra::Point;
use crate::enumerate::by_size::{BySize, PermGroup};
use crate::enumerate::run::checkpoint::{Checkpoint, FileName, Store, StoredFile};
use crate::enumerate::run::runner::{Enumerator, Runner};
use crate::enumerate::run::shard::Shard;
use crate::enumerate::run::unit::Unit;
use crate::mutex::lock;
use crate::{Result, Watch};
use base64::prelude::{BASE64_STANDARD, Engine as _};
use flate2::Compression;
use flate2::bufread::{DeflateDecoder, DeflateEncoder};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::io::{BufWriter, Read};
use std::sync::Mutex;
use std::time::Duration;

/// A file is written once the jobs that wait for it have taken a tenth of the time so far, within
/// these bounds. So a kill loses little, and a run of ten hours has about 200 files.
const LEAST_UNRECORDED: Duration = Duration::from_millis(200);
const MOST_UNRECORDED: Duration = Duration::from_secs(300);

/// Tells one list of jobs from another, as two releases may deal the groups differently.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct JobList {
    /// That of the JSON which a listing's file of groups would hold.
    digest: String,
    length: usize,
}

impl JobList {
    fn of(jobs: &[Vec<PermGroup>]) -> Self {
        let mut hasher = blake3::Hasher::new();
        serde_json::to_writer(BufWriter::new(&mut hasher), jobs).expect("hashing cannot fail");
        Self { digest: hasher.finalize().to_string(), length: jobs.len() }
    }
}

#[derive(Serialize, Deserialize)]
struct Record {
    list: JobList,
    counts: Counts,
}

/// Gathers finished jobs into the files of a checkpoint, if there is one.
pub(super) struct Ledger<'a> {
    runner: &'a Runner,
    stored: Option<(Unit, JobList)>,
    unrecorded: Mutex<Unrecorded>,
}

#[derive(Default)]
struct Unrecorded {
    counts: Counts,
    /// The time that these jobs took.
    time: Duration,
    /// The time that all jobs took, the recorded ones too.
    whole_time: Duration,
}

impl<'a> Ledger<'a> {
    /// Returns also what is recorded of the run or shard, and the jobs that are left. If none is,
    /// no group is built or read.
    pub fn open(
        by_size: &BySize,
        runner: &'a Runner,
        shard: Option<Shard>,
    ) -> Result<(Self, Counts, Vec<Job>)> {
        let ledger = |stored| Self { runner, stored, unrecorded: Mutex::default() };
        let Some(unit) = runner.stored_unit(by_size) else {
            let jobs = runner.jobs_of_run(by_size, shard, None)?;
            return Ok((ledger(None), Counts::default(), jobs));
        };
        let is_ours = |job: usize| shard.is_none_or(|shard| shard.owns(unit, job));
        let records = records(&runner.store, unit, &runner.watch)?;
        if let Some((list, counts)) = finished(&records, &is_ours) {
            return Ok((ledger(Some((unit, list))), counts, Vec::new()));
        }
        let jobs = stored_jobs(by_size, runner, unit)?;
        let list = JobList::of(&jobs);
        let done = joined(&records, &list, &is_ours);
        let is_left = |(job, _): &Job| is_ours(*job) && !done.jobs.contains(job);
        let left = jobs.into_iter().enumerate().filter(is_left).collect();
        Ok((ledger(Some((unit, list))), done, left))
    }

    /// Takes a job that was finished in this time.
    pub fn add(&self, counts: &Counts, time: Duration) -> Result<()> {
        if self.stored.is_none() {
            return Ok(());
        }
        let mut unrecorded = lock(&self.unrecorded);
        unrecorded.counts.absorb(counts.clone());
        unrecorded.time += time;
        unrecorded.whole_time += time;
        let bound = (unrecorded.whole_time / 10).clamp(LEAST_UNRECORDED, MOST_UNRECORDED);
        if unrecorded.time < bound { Ok(()) } else { self.write(&mut unrecorded) }
    }

    fn write(&self, unrecorded: &mut Unrecorded) -> Result<()> {
        let counts = std::mem::take(&mut unrecorded.counts);
        unrecorded.time = Duration::ZERO;
        let (Some((unit, list)), Some(&first)) = (&self.stored, counts.jobs.first()) else {
            return Ok(());
        };
        let record = Record { list: list.clone(), counts };
        self.runner.store.put(FileName::Counts(*unit, first), &record)
    }

    /// Records the last jobs, and drops the list of groups if the checkpoint now has every job.
    pub fn close(self) -> Result<()> {
        self.write(&mut lock(&self.unrecorded))?;
        let (Some((unit, _)), Some(own)) = (self.stored, &self.runner.store.own) else {
            return Ok(());
        };
        let list = FileName::PackedGroups(unit);
        if own.has(list) && finished(&sound_records(own, unit)?, &|_| true).is_some() {
            own.remove(list)?;
        }
        Ok(())
    }
}

/// The sound records of every checkpoint. The own one gets copies, and loses its damaged files.
fn records(store: &Store, unit: Unit, watch: &Watch) -> Result<Vec<Record>> {
    let mut records = Vec::new();
    for checkpoint in store.all() {
        for name in checkpoint.files_of_counts(unit)? {
            let own = store.writable(name);
            match checkpoint.read::<Record>(name)? {
                StoredFile::Missing => {}
                StoredFile::Sound(record) => {
                    if let Some(own) = own.filter(|own| !own.has(name)) {
                        own.write(name, &record)?;
                    }
                    records.push(record);
                }
                StoredFile::Damaged => {
                    checkpoint.note_damage(name, watch);
                    if own.is_some_and(|own| own.root() == checkpoint.root()) {
                        checkpoint.remove(name)?;
                    }
                }
            }
        }
    }
    Ok(records)
}

fn sound_records(checkpoint: &Checkpoint, unit: Unit) -> Result<Vec<Record>> {
    let mut records = Vec::new();
    for name in checkpoint.files_of_counts(unit)? {
        if let StoredFile::Sound(record) = checkpoint.read(name)? {
            records.push(record);
        }
    }
    Ok(records)
}

/// The digest of the groups that the numbers of a checkpoint were counted on, if it has any.
pub fn digest_of_groups(checkpoint: &Checkpoint, unit: Unit) -> Result<Option<String>> {
    for name in checkpoint.files_of_counts(unit)? {
        if let StoredFile::Sound(Record { list, .. }) = checkpoint.read(name)? {
            return Ok(Some(list.digest));
        }
    }
    Ok(None)
}

/// The records of one list that have any of our jobs. Two runs may have recorded the same job
/// among different others, so a record that shares a job with an earlier one is passed over.
fn joined(records: &[Record], list: &JobList, is_ours: &dyn Fn(usize) -> bool) -> Counts {
    let mut all = Counts::default();
    for Record { counts, .. } in records.iter().filter(|record| record.list == *list) {
        if counts.jobs.iter().any(|&job| is_ours(job)) && counts.jobs.is_disjoint(&all.jobs) {
            all.absorb(counts.clone());
        }
    }
    all
}

/// A list whose records have all our jobs, with what they hold.
fn finished(records: &[Record], is_ours: &dyn Fn(usize) -> bool) -> Option<(JobList, Counts)> {
    records.iter().map(|record| &record.list).unique().find_map(|list| {
        let all = joined(records, list, is_ours);
        let is_whole = (0..list.length).all(|job| !is_ours(job) || all.jobs.contains(&job));
        is_whole.then(|| (list.clone(), all))
    })
}

/// Some jobs of the run, which a shard has done.
pub(super) fn jobs_numbered(
    by_size: &BySize,
    runner: &Runner,
    numbers: &BTreeSet<usize>,
) -> Result<Vec<Job>> {
    let jobs = match runner.stored_unit(by_size) {
        Some(unit) => stored_jobs(by_size, runner, unit)?,
        None => by_size.jobs(None, &runner.watch)?,
    };
    Ok(jobs.into_iter().enumerate().filter(|(job, _)| numbers.contains(job)).collect())
}

/// The jobs of an earlier count or else of a listing, so that they are built once and keep their numbers.
fn stored_jobs(by_size: &BySize, runner: &Runner, unit: Unit) -> Result<Vec<Vec<PermGroup>>> {
    let (store, watch) = (&runner.store, &runner.watch);
    let _turn = store.wait_for_turn(unit);
    if let Some(packed) = store.get::<PackedJobs>(FileName::PackedGroups(unit), watch, |_| true)? {
        return Ok(packed.unpack());
    }
    if let Some(jobs) = store.get(FileName::Groups(unit), watch, |_| true)? {
        return Ok(jobs);
    }
    let jobs = by_size.jobs(None, watch)?;
    if let Some(own) = store.writable(FileName::PackedGroups(unit)).filter(|_| !jobs.is_empty()) {
        own.write(FileName::PackedGroups(unit), &PackedJobs::of(&jobs))?;
    }
    Ok(jobs)
}

/// The groups of one degree in the sequence in which they are dealt to the jobs. There neighbours
/// share generators, so they compress well.
#[derive(Serialize, Deserialize)]
pub(super) struct PackedJobs {
    degree: usize,
    jobs: usize,
    /// For each group a byte with the number of its generators, then one for each of their images;
    /// all under DEFLATE, and in base 64.
    groups: String,
}

impl PackedJobs {
    pub(super) fn of(jobs: &[Vec<PermGroup>]) -> Self {
        let byte = |number: usize| u8::try_from(number).expect("the degree is small");
        let mut bytes = Vec::new();
        for round in 0..jobs[0].len() {
            for group in jobs.iter().filter_map(|job| job.get(round)) {
                bytes.push(byte(group.generators.len()));
                bytes.extend(group.generators.iter().flatten().map(|&image| byte(image.into())));
            }
        }
        let packed = read_all(DeflateEncoder::new(&bytes[..], Compression::default()));
        Self { degree: jobs[0][0].degree, jobs: jobs.len(), groups: BASE64_STANDARD.encode(packed) }
    }

    pub(super) fn unpack(self) -> Vec<Vec<PermGroup>> {
        let packed = BASE64_STANDARD.decode(self.groups).expect("the checksum vouches for it");
        let bytes = read_all(DeflateDecoder::new(&packed[..]));
        let (degree, mut rest) = (self.degree, &bytes[..]);
        let mut jobs = vec![Vec::new(); self.jobs];
        for job in (0..self.jobs).cycle() {
            let Some((&count, after)) = rest.split_first() else { break };
            let images;
            (images, rest) = after.split_at(usize::from(count) * degree);
            let permutation = |row: &[u8]| row.iter().copied().map(Point::from).collect();
            let generators = images.chunks(degree).map(permutation).collect();
            jobs[job].push(PermGroup { degree, generators });
        }
        jobs
    }
}

fn read_all(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).expect("the bytes are in memory, and sound");
    bytes
}

/// The numbers of a group are stored as rows [additive type, socle order, retractable, classes].
pub(super) mod rows {
    use crate::enumerate::by_size::LatticeInvariants;
    use serde::{Deserialize, Deserializer, Serializer};

    type Row = (LatticeInvariants, u128);

    pub fn serialize<S: Serializer>(rows: &[Row], out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(rows.iter().map(|(lattice, classes)| {
            (&lattice.additive_type, lattice.socle_order, lattice.is_retractable, classes)
        }))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Row>, D::Error> {
        let row = |(additive_type, socle_order, is_retractable, classes)| {
            (LatticeInvariants { additive_type, socle_order, is_retractable }, classes)
        };
        Ok(Vec::deserialize(input)?.into_iter().map(row).collect())
    }
}
