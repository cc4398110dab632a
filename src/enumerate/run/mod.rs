//! What both enumerations share: their jobs on all threads, in shards and with a checkpoint, and the
//! sequence that gives each solution its label.

pub mod checkpoint;
pub mod label_index;
pub mod labels;
pub(super) mod runner;
pub mod shard;
pub(super) mod sorter;
pub mod unit;
