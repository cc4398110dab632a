//! The page, its style and its script.
//!
//! The script is written as modules, but a page opened from disk may not import any. So they are
//! joined in one block, without their `import` lines and `export` words. A module may therefore use
//! at its top level only those listed before it, and two may not declare the same name.

use super::folder::digest;
use itertools::Itertools;

macro_rules! modules {
    ($($name:literal),*) => { [$(include_str!(concat!("page/", $name, ".js"))),*] };
}

const MODULES: &[&str] = &modules![
    "dom",
    "files",
    "notation",
    "failure",
    "values",
    "columns",
    "verdicts",
    "records",
    "address",
    "conditions",
    "search",
    "selection",
    "terms",
    "typeset",
    "picture",
    "code",
    "catalogue",
    "downloads",
    "filters",
    "pager",
    "results",
    "list",
    "scope",
    "overview",
    "relatives",
    "solution",
    "brace",
    "places",
    "main"
];

/// The contents of the [`PAGE_FILES`](super::folder::PAGE_FILES).
pub fn page_files() -> [String; 3] {
    let mut lines = (MODULES.iter().flat_map(|module| module.lines()))
        .filter(|line| !line.starts_with("import "))
        .map(|line| line.strip_prefix("export ").unwrap_or(line));
    let script = format!("\"use strict\";\n{{\n{}\n}}\n", lines.join("\n"));
    let style = include_str!("page/atlas.css");
    // No cache then pairs the page with the script of another release.
    let version = digest(&format!("{script}{style}"));
    [
        include_str!("page/index.html").replace("?VERSION", &format!("?{version}")),
        style.into(),
        script,
    ]
}
