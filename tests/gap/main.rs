//! Both directions between the binary and the real GAP with its YangBaxter package.
//!
//! Run with `P3SOLS_GAP=/path/to/gap cargo test --test gap -- --ignored`.

#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;
mod counts;
mod files;
mod package;
#[path = "../common/results.rs"]
mod results;
mod session;
