//! Whole sizes and single groups, held against the literature, theorems, and the whole orders.

use crate::common::Folder;
use crate::write_unlabelled;
use itertools::Itertools;
use serde_json::Value;

/// From a separate prototype that was given GAP's groups: the size, its solutions, and those by
/// level and by order. The numbers to size 11 are published, and size 26 is from the formula for pq.
#[rustfmt::skip]
const SIZES: [(usize, u64, &str, &str); 26] = [
    (2, 1, "1:1", "2:1"),
    (3, 1, "1:1", "3:1"),
    (4, 5, "1:1 2:2 none:2", "4:3 8:2"),
    (5, 1, "1:1", "5:1"),
    (6, 10, "1:1 2:9", "6:2 12:3 18:2 24:3"),
    (7, 1, "1:1", "7:1"),
    (8, 100, "1:1 2:18 3:20 none:61", "8:11 16:21 24:1 32:41 64:24 128:2"),
    (9, 16, "1:1 2:12 none:3", "9:4 27:9 81:3"),
    (10, 36, "1:1 2:35", "10:2 50:4 80:15 160:15"),
    (11, 1, "1:1", "11:1"),
    (12, 464, "1:1 2:135 3:210 none:118", "12:8 24:16 36:19 48:27 72:8 96:62 108:36 192:140 216:8 288:8 324:32 384:20 576:20 648:8 768:24 1152:4 1536:24"),
    (13, 1, "1:1", "13:1"),
    (14, 134, "1:1 2:133", "14:2 56:14 98:6 112:14 448:49 896:49"),
    (15, 151, "1:1 2:150", "15:1 75:6 375:24 405:40 1215:80"),
    (16, 13220, "1:1 2:402 3:1524 4:1568 none:9725", "16:65 32:355 48:7 64:1051 96:3 128:768 256:1470 384:1 512:2312 576:3 768:8 1024:3368 1152:4 2048:1918 4096:1112 6144:2 8192:705 16384:68"),
    (17, 1, "1:1", "17:1"),
    (18, 2395, "1:1 2:954 3:1215 none:225", "18:7 36:15 54:40 72:15 108:27 144:18 162:134 216:27 288:18 324:24 486:156 576:147 648:21 972:30 1152:147 1458:324 1728:27 1944:30 2304:360 2916:54 3456:27 4374:45 4608:360 5184:9 5832:54 6912:81 8748:18 10368:9 13122:18 13824:81 17496:18 20736:27 41472:27"),
    (19, 1, "1:1", "19:1"),
    (20, 5510, "1:1 2:1807 3:2396 none:1306", "20:10 40:4 80:35 100:54 160:162 200:12 320:117 500:136 640:12 1000:16 1280:120 2500:144 2560:672 5000:32 5120:2568 10240:168 12800:72 25600:192 51200:24 81920:480 163840:480"),
    (21, 1149, "1:1 2:1148", "21:3 147:18 1029:36 5103:364 15309:728"),
    (22, 2058, "1:1 2:2057", "22:2 242:10 11264:1023 22528:1023"),
    (23, 1, "1:1", "23:1"),
    (25, 811, "1:1 2:780 none:30", "25:6 125:25 625:130 3125:625 15625:25"),
    (26, 8204, "1:1 2:8203", ""),
    (29, 1, "1:1", "29:1"),
    (31, 1, "1:1", "31:1"),
];

/// "1:1 2:9", for the rows of one size.
fn breakdown(rows: &[Value], size: usize, key: &str) -> String {
    let of_size = rows.iter().filter(|row| row["size"] == size);
    of_size
        .map(|row| format!("{}:{}", row[key], row["solutions"]))
        .join(" ")
        .replace("null", "none")
}

pub fn check_sizes(folder: &Folder, source: &str, is_wanted: impl Fn(usize) -> bool) {
    let [totals, by_level, by_order] = ["", "--by level", "--by order"]
        .map(|keys| folder.records(&format!("count {source} {keys}")));
    for &(size, solutions, levels, orders) in SIZES.iter().filter(|row| is_wanted(row.0)) {
        assert_eq!(totals.iter().find(|row| row["size"] == size).unwrap()["solutions"], solutions);
        assert_eq!(breakdown(&by_level, size, "level"), levels, "size {size}");
        assert!(orders.is_empty() || breakdown(&by_order, size, "order") == orders, "size {size}");
    }
}

#[test]
fn the_sizes_up_to_15() {
    let folder = Folder::new();
    check_sizes(&folder, "--size 2..15", |size| size <= 15);
    assert_eq!(folder.ok("count --size 1,4 --format csv"), "size,solutions\n1,1\n4,5\n");
}

/// For distinct primes p and q.
pub fn solutions_of_size_pq(p: u32, q: u32) -> u64 {
    let geometric = |a: u32, b: u32| (u64::from(a).pow(b) - u64::from(a)) / u64::from(a - 1);
    1 + geometric(p, q) + geometric(q, p)
}

#[test]
fn size_pq_has_the_number_of_the_formula_and_only_multipermutation_solutions() {
    for (p, q) in [(2, 3), (2, 5), (2, 7), (3, 5), (3, 7), (2, 11)] {
        let rows = Folder::new().records(&format!("count --size {} --by multipermutation", p * q));
        assert!(rows.len() == 1 && rows[0]["multipermutation"] == true);
        assert_eq!(rows[0]["solutions"], solutions_of_size_pq(p, q));
    }
}

/// The order and fingerprint of each solution of the source that meets the condition.
fn fingerprints(folder: &Folder, source: &str, condition: &str) -> String {
    folder.ok(&format!(
        "count {source} --where '{condition}' --by order,fingerprint --total --format csv"
    ))
}

#[test]
fn both_methods_give_the_same_solutions_with_the_same_labels() {
    let folder = Folder::new();
    let by_order = fingerprints(&folder, "--order 1..48", "size <= 15");
    assert_eq!(by_order, fingerprints(&folder, "--size 1..15", "order <= 48"));
    assert!(by_order.lines().count() > 150);
    let columns = "--columns label,fingerprint,sigma --format csv";
    assert_eq!(
        folder.ok(&format!("list --order 48 --where 'size = 12' {columns}")),
        folder.ok(&format!("list --size 12 --where 'order = 48' {columns}"))
    );
}

#[test]
fn every_solution_of_a_size_passes_the_axioms_and_a_second_run_agrees() {
    let run = Folder::new().run("verify --size 12 --double-check --seed 5");
    assert!(run.status == 0 && run.stdout.contains("464 classes among 464"), "{run:?}");
    assert!(run.stderr.contains("size 12: a second run on relabelled groups found the same 464"));
}

#[test]
fn labels_exist_at_any_order() {
    let folder = Folder::new();
    write_unlabelled(&folder, "1536.12.7", "mine.json");
    assert_eq!(folder.records("inspect mine.json")[0]["label"], "1536.12.7");
    assert_eq!(folder.ok("count --order 1536 --size 12 --total --format csv"), "solutions\n24\n");
    assert_eq!(folder.records("count --order 22528 --size 22")[0]["solutions"], 1023);
    folder.fails("list 1536.12.25", 2, "order 1536 has 24 of size 12");
    folder.fails("list --label 512.3.1", 2, "3 does not divide 512");
    folder.fails("list --label 4096.64.1", 2, "out of range");
}

#[test]
fn an_order_with_a_size_costs_only_what_it_must() {
    let folder = Folder::new();
    let run =
        folder.fails("count --order 128,2048 --size 3,8 --format csv", 0, "other orders may add");
    assert_eq!(run.stdout, "order,braces,solutions\n128,1,2\n2048,0,0\n");
    // A checkpoint is for the whole order, so this takes the other method.
    assert_eq!(
        folder.ok("count --order 72 --size 12"),
        folder.ok("count --order 72 --size 12 --checkpoint run")
    );
}

#[test]
fn a_group_gives_its_solutions() {
    let folder = Folder::new();
    assert_eq!(folder.ok("list --group '(1,2,3,4),(1,3)'"), folder.ok("list --order 8 --size 4"));
    folder.write(
        "groups.txt",
        "(1,2,3,4),(1,3)\n(1,3,2,4),(1,2)\n(1,2,3,4)\n(1,2)(3,4),(1,3)(2,4)\n",
    );
    assert_eq!(
        folder.ok("count --group groups.txt --double-check"),
        "5 classes of indecomposable solutions\n"
    );
    assert_eq!(
        folder.fails("count --group '(1,2,3,4,5),(1,2)'", 0, "not solvable").stdout,
        "0 classes of indecomposable solutions\n"
    );
    folder.fails("count --group '(1,2),(3,4)'", 2, "not transitive");
    let cycle = |n: usize| format!("--group '({})'", (1..=n).join(","));
    assert_eq!(folder.ok(&format!("count {}", cycle(61))), "1 class of indecomposable solutions\n");
    assert_eq!(
        folder.records(&format!("count {}", cycle(49)))[0]["classes"],
        folder.records("count --order 49 --where cyclic")[0]["solutions"]
    );
    folder.fails(&format!("count {}", cycle(65)), 2, "64");
}

#[test]
fn a_catalogue_can_be_complete_for_a_size() {
    let folder = Folder::new();
    folder.ok("list --size 8 --where 'not simple' -o whole.json");
    assert!(!folder.fails("verify whole.json", 0, "Verified").stderr.contains("not checked"));
    let text = folder.read("whole.json");
    folder
        .write("wider.json", text.replace("\"where\": \"not simple\"", "\"where\": \"size = 8\""));
    folder.fails("verify wider.json", 1, "of the 100 labels of size 8");
    folder.ok("list --size 6 -o six.yaml");
    folder.write("more.yaml", folder.read("six.yaml").replace("{size: 6}", "{size: \"5..6\"}"));
    folder.fails("verify more.yaml", 1, "it lacks 5.5.1");
}

#[test]
fn sizes_run_in_shards_and_resume_from_checkpoints() {
    let folder = Folder::new();
    for shard in 1..=2 {
        folder.ok(&format!("list --size 8,12 --shard {shard}/2 --checkpoint part{shard}"));
    }
    folder.fails("merge part1", 2, "shard 2/2 is missing");
    let expected = folder.ok("list --size 8,12 --format yaml");
    assert_eq!(folder.ok("merge part1 part2 --format yaml --checkpoint all"), expected);
    assert_eq!(
        folder.ok("merge part1 part2 --verb count --size 8 --by level"),
        folder.ok("count --size 8 --by level")
    );
    folder.fails("merge part1 part2 --size 9", 2, "not of all of 9");
    folder.write("all/size-12/group-2", "oops");
    assert_eq!(
        folder.fails("list --size 8,12 --checkpoint all --format yaml", 0, "is damaged").stdout,
        expected
    );
    folder.fails("count --order 8 --checkpoint all", 2, "made for --size 8,12, not --order 8");
    write_unlabelled(&folder, "96.12.9", "mine.json");
    assert_eq!(folder.records("inspect mine.json --checkpoint all")[0]["label"], "96.12.9");
    assert!(folder.path("all/size-12/labels").exists());
}

#[test]
fn sizes_out_of_range_are_refused_and_long_ones_announced() {
    let folder = Folder::new();
    folder.fails("count --size 48", 2, "sizes from 1 to 47");
    folder.fails("count --size 0", 2, "sizes from 1 to 47");
    folder.fails("count --size 32 -o nowhere/out.csv", 2, "--size 32 will take very long");
}
