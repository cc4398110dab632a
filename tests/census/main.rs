//! Whole orders through the real binary. Tests marked "long" run with `--release -- --ignored`.

#[path = "../common/mod.rs"]
mod common;
mod counts;
mod identify;
mod long_runs;
mod permanent;
