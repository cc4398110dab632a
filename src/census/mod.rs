//! Every indecomposable solution with a permutation brace of a given order, or of a given size.
//!
//! Each method is an enumerator, whose work is independent jobs. One runner does them on all
//! threads, in shards and with a checkpoint.

pub mod by_order;
pub mod by_size;
pub mod checkpoint;
pub mod enumerate;
pub mod label_index;
pub mod labels;
mod runner;
pub mod shard;
mod sorter;
#[cfg(test)]
mod tests;
pub mod unit;
