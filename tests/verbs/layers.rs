//! The layers of docs/architecture.md point one way.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// From the top down.
const LAYERS: [&str; 14] = [
    "cli",
    "engine",
    "enumerate",
    "io",
    "families",
    "formula",
    "brace",
    "solution",
    "value",
    "algebra",
    "ranges",
    "mutex",
    "watch",
    "error",
];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|end| end == "rs").then_some(path)),
    }
}

/// Tests may use any layer.
fn is_test(within: &Path) -> bool {
    let parent = Path::new(ROOT).join("src").join(within).with_file_name("mod.rs");
    let declaration = format!("#[cfg(test)]\nmod {};", within.file_stem().unwrap().display());
    within.to_string_lossy().contains("tests")
        || fs::read_to_string(parent).is_ok_and(|text| text.contains(&declaration))
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|sign: char| !sign.is_alphanumeric() && sign != '_').next().unwrap()
}

/// The layer of each name that lib.rs exports, and that can so be had as `crate::Name`.
fn layers_of_exports(lib: &str) -> BTreeMap<&str, &str> {
    let paths = lib.split("\npub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let exports = paths.flat_map(|path| {
        let names = path.rsplit("::").next().unwrap().split(['{', ',']);
        names.map(move |name| (first_word(name), first_word(path)))
    });
    exports.filter(|(name, _)| !name.is_empty()).collect()
}

/// The names that a file takes from the root: `a` of `crate::a::b`, and both of `crate::{A, B}`.
fn taken_from_root(code: &str) -> Vec<&str> {
    let lines = code
        .match_indices("crate::")
        .filter(|&(at, _)| !code[..at].rsplit('\n').next().unwrap().trim_start().starts_with("//"));
    let paths = lines.flat_map(|(at, root)| match code[at + root.len()..].strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').collect(),
        None => vec![&code[at + root.len()..]],
    });
    paths.map(first_word).collect()
}

#[test]
fn no_layer_uses_one_above_it() {
    let src = Path::new(ROOT).join("src");
    let lib = fs::read_to_string(src.join("lib.rs")).unwrap();
    let exports = layers_of_exports(&lib);
    assert_eq!((exports["Engine"], exports["ProofVerdict"]), ("engine", "formula"));
    assert_eq!(taken_from_root("use crate::a::b;\nuse crate::{C, d::E};"), ["a", "C", "d"]);
    for path in sources(src.clone()) {
        let within = path.strip_prefix(&src).unwrap();
        let top = Path::new(within.iter().next().unwrap()).file_stem().unwrap();
        if top == "lib" || top == "main" || is_test(within) {
            continue;
        }
        let place = LAYERS
            .iter()
            .position(|&layer| top == layer)
            .unwrap_or_else(|| panic!("{top:?} is no layer"));
        let text = fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for name in taken_from_root(code) {
            let layer = exports.get(name).unwrap_or(&name);
            assert!(!LAYERS[..place].contains(layer), "{} uses {layer}", path.display());
        }
    }
}
