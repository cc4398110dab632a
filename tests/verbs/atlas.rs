//! What `atlas` writes, and where. How its pages behave is tested in tests/browser.

use crate::common::Folder;
use base64::prelude::{BASE64_STANDARD, Engine};
use itertools::Itertools;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs;

fn data(folder: &Folder, name: &str) -> Value {
    let script = folder.read(&format!("site/data/{name}.js"));
    let packed = BASE64_STANDARD.decode(script.split('"').nth(3).unwrap()).unwrap();
    serde_json::from_reader(flate2::read::DeflateDecoder::new(&packed[..])).unwrap()
}

/// The entries of all rows.
fn series(folder: &Folder, name: &str) -> Vec<Value> {
    let names = (0..).map(|number| format!("{name}-{number}"));
    let files = names.take_while(|file| folder.path(&format!("site/data/{file}.js")).exists());
    files.flat_map(|file| data(folder, &file).as_array().unwrap().clone()).collect()
}

fn files(folder: &Folder, site: &str) -> BTreeMap<String, String> {
    let names = fs::read_dir(folder.path(&format!("{site}/data"))).unwrap();
    let names = names.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.map(|name| (name.clone(), folder.read(&format!("{site}/data/{name}")))).collect()
}

fn pairs(list: &Value) -> impl Iterator<Item = (&Value, &Value)> {
    list.as_array().unwrap().iter().map(|pair| (&pair[0], &pair[1]))
}

/// Holds every link of the atlas of a source against what `apply` makes of its solutions.
fn links_are_those_of_apply(folder: &Folder, source: &str) {
    folder.ok(&format!("atlas {source} -o site"));
    let (pages, links) = (series(folder, "part"), series(folder, "links"));
    let value = |page: &Value, key: &str| {
        page["values"][p3sols::invariants().position(|one| one.key() == key).unwrap()].clone()
    };
    let id_of: BTreeMap<String, &Value> =
        pages.iter().map(|page| (value(page, "fingerprint").to_string(), &page["id"])).collect();
    let listed = folder.records(&format!("list {source} --columns size")).len();
    // As the atlas must name each result.
    let made = |operation: &str| {
        folder.ok(&format!("apply {operation} {source} -o made.jsonl"));
        let as_link = |record: Value| {
            let orbits = record["orbits"].as_array().unwrap().len();
            let mut link = json!({ "size": record["size"], "orbits": orbits });
            match id_of.get(&record["fingerprint"].to_string()) {
                Some(&id) => link["id"] = id.clone(),
                None if orbits > 1 && source.starts_with("--") => {}
                None => link["fingerprint"] = record["fingerprint"].clone(),
            }
            link
        };
        let records = folder.records("list made.jsonl --columns size,orbits,fingerprint");
        records.into_iter().map(as_link).collect_vec()
    };
    let duals = links[..listed].iter().map(|own| own["dual"].clone());
    assert_eq!(duals.collect_vec(), made("dual"));

    let class = |row: usize| value(&pages[row], "dehornoy_class").as_u64().unwrap();
    for k in 2..=(0..listed).map(class).max().unwrap() {
        for (row, expected) in made(&format!("cable:{k}")).iter().enumerate() {
            let has_k = |(_, by): &(&Value, &Value)| by.as_array().unwrap().contains(&k.into());
            let found = pairs(&links[row]["cablings"]).find(has_k).map(|(link, _)| link);
            assert_eq!(found, (k < class(row)).then_some(expected), "{} by {k}", pages[row]["id"]);
        }
    }

    let mut quotients = made("quotients").into_iter().peekable();
    let mut coverings: BTreeMap<String, Vec<u64>> = BTreeMap::new();
    for (row, own) in links[..listed].iter().enumerate() {
        // The quotients of a solution begin with itself, and no later solution is smaller.
        let size = quotients.next().unwrap()["size"].as_u64();
        let smaller = quotients.peeking_take_while(|link| link["size"].as_u64() < size);
        let proper = smaller.filter(|link| link["size"] != 1).collect_vec();
        let found = pairs(&own["quotients"])
            .map(|(link, count)| (link.to_string(), count.as_u64().unwrap() as usize));
        assert_eq!(proper.iter().map(Value::to_string).counts(), found.collect());
        for id in proper.iter().map(|link| link["id"].to_string()).unique() {
            coverings.entry(id).or_default().push(row as u64);
        }
    }
    for (page, links) in pages.iter().zip(&links) {
        let steps = links["covering_steps"].as_array().unwrap().iter();
        let rows = steps.scan(0, |row, step| {
            *row += step.as_u64().unwrap();
            Some(*row)
        });
        assert_eq!(
            rows.collect_vec(),
            coverings.remove(&page["id"].to_string()).unwrap_or_default()
        );
    }
}

#[test]
fn links_lead_to_what_apply_makes() {
    let folder = Folder::new();
    links_are_those_of_apply(&folder, "--size 2..10 --where 'order <= 50'");
    links_are_those_of_apply(&folder, "--size 9 --level 2");
    let tables = [
        json!([[0, 1], [0, 1]]),
        json!([[1, 0, 2], [1, 0, 2], [0, 1, 2]]),
        json!([[1, 2, 3, 0], [1, 2, 3, 0], [1, 2, 3, 0], [1, 2, 3, 0]]),
        json!([[2, 3, 0, 1], [2, 3, 0, 1], [2, 3, 0, 1], [2, 3, 0, 1]]),
    ];
    folder
        .write("mine.jsonl", tables.map(|sigma| json!({ "sigma": sigma }).to_string()).join("\n"));
    links_are_those_of_apply(&folder, "mine.jsonl");
}

#[test]
fn the_threads_change_no_byte() {
    let folder = Folder::new();
    folder.ok("atlas --order 2..18 -o one --threads 1");
    folder.ok("atlas --order 2..18 -o four --threads 4");
    assert!(files(&folder, "one") == files(&folder, "four"));
}

#[test]
fn an_atlas_replaces_only_the_files_of_an_atlas() {
    let folder = Folder::new();
    folder.ok("atlas --order 8 -o site");
    folder.write("site/data/part-7.js", folder.read("site/data/part-0.js"));
    let own = ["site/notes.txt", "site/data/notes.js", "site/data/part-0 (copy).js"];
    own.iter().for_each(|file| folder.write(file, "mine"));
    folder.ok("atlas --p 23 --family A1 -o site");
    folder.ok("atlas --p 23 --family A1 -o fresh");
    own.iter().for_each(|file| assert_eq!(folder.read(file), "mine"));
    let mut kept = files(&folder, "site");
    kept.retain(|_, text| text != "mine");
    assert!(kept == files(&folder, "fresh"));
    assert_eq!(series(&folder, "part")[0]["id"], "A1-p23");

    folder.write("site/data/links-5.js", "mine");
    folder.fails("atlas --order 8 -o site", 2, "links-5.js has the name of a file of the atlas");
    assert_eq!(folder.read("site/data/links-5.js"), "mine");
    folder.fails("atlas --order 8 -o .", 2, "is no atlas");
    folder.fails("atlas --p 1009 -o big", 2, "at most 500000");
}
