//! Whole orders and sizes through the real binary. Tests marked "long" run with `--release -- --ignored`.

mod all_solutions;
mod classifications;
#[path = "../common/mod.rs"]
mod common;
mod counting;
mod counts;
mod digests;
mod holomorph;
mod identify;
mod long_runs;
mod pages;
mod permanent;
mod published;
#[path = "../common/results.rs"]
mod results;
mod sizes;

/// Writes the table of a labelled solution and nothing else, so that its label must be looked up.
fn write_unlabelled(folder: &common::Folder, label: &str, name: &str) {
    let record = &folder.records(&format!("list --label {label}"))[0];
    folder.write(name, serde_json::json!({ "sigma": record["sigma"] }).to_string());
}
