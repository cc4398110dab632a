//! Every indecomposable solution with a permutation brace of a given order, or of a given size.
//!
//! Each method is an enumerator, whose work is independent jobs. One runner does them on all
//! threads, in shards and with a checkpoint.

pub mod checkpoint;
pub mod label_index;
pub mod labels;
pub(super) mod runner;
pub mod shard;
pub(super) mod sorter;
pub mod unit;
