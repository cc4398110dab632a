//! The layers of docs/architecture.md point one way.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

#[test]
fn no_layer_uses_one_above_it() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = page.split("## ").find(|section| section.starts_with("Layers")).unwrap();
    let rows = table.lines().filter_map(|line| line.strip_prefix("| `")?.split_once("` |"));
    let layers: Vec<_> = rows.flat_map(|(names, _)| names.split("`, `")).collect();
    let src = Path::new(ROOT).join("src");
    for path in
        sources(src.clone()).iter().filter(|path| path.extension().is_some_and(|end| end == "rs"))
    {
        let within = path.strip_prefix(&src).unwrap();
        let top = Path::new(within.iter().next().unwrap()).file_stem().unwrap();
        if top == "lib" || top == "main" || within.to_string_lossy().contains("tests") {
            continue;
        }
        let place = layers
            .iter()
            .position(|&layer| top == layer)
            .unwrap_or_else(|| panic!("{top:?} is no layer"));
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for above in &layers[..place] {
            assert!(
                !code.contains(&format!("crate::{above}::")),
                "{} uses {above}",
                path.display()
            );
        }
    }
}
