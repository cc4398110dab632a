//! What is printed is what is computed: each simplified formula is read back and evaluated.

use crate::common::Folder;
use itertools::iproduct;
use serde_json::Value;

/// Evaluates the text and the ASCII notation, once both are in one alphabet.
struct Reader<'a> {
    rest: &'a str,
    points: [&'a [i64]; 2],
}

impl Reader<'_> {
    fn take(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn number(&mut self) -> Option<i64> {
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (number, rest) = self.rest.split_at(digits);
        self.rest = rest;
        number.parse().ok()
    }

    /// Sums with commas between them, up to a closing bracket or the end.
    fn sums(&mut self) -> Vec<i64> {
        let mut sums = vec![0];
        while !self.rest.is_empty() && !self.take(")") {
            if self.take(",") {
                sums.push(0);
            }
            let sign = if !self.take("+") && self.take("-") { -1 } else { 1 };
            let factors: Vec<_> = std::iter::from_fn(|| self.factor()).collect();
            assert!(!factors.is_empty(), "cannot read {:?}", self.rest);
            *sums.last_mut().unwrap() += sign * factors.iter().product::<i64>();
        }
        sums
    }

    fn factor(&mut self) -> Option<i64> {
        self.take("*");
        let base = if self.take("C(") {
            let [n, 2] = self.sums()[..] else { panic!("not a binomial") };
            n * (n - 1) / 2
        } else if self.take("(") {
            self.sums()[0]
        } else if let Some(point) = ["b", "c"].iter().position(|letter| self.take(letter)) {
            self.points[point][self.number().unwrap_or(1) as usize - 1]
        } else {
            self.number()?
        };
        Some(if self.take("^2") { base * base } else { base })
    }
}

fn one_alphabet(formula: &str) -> String {
    let spellings =
        [("binomial", "C"), (" ", ""), ("−", "-"), ("²", "^2"), ("₁", "1"), ("₂", "2"), ("₃", "3")];
    let formula =
        spellings.iter().fold(formula.to_owned(), |text, (from, to)| text.replace(from, to));
    formula.strip_prefix('(').unwrap_or(&formula).to_owned()
}

/// The number of the image of the points with the numbers b and c.
fn image(formula: &str, record: &Value, [b, c]: [usize; 2]) -> usize {
    let factors = record["formulas"]["set"].as_str().unwrap().split(" x ");
    let moduli: Vec<i64> = factors.map(|factor| factor[2..].parse().unwrap()).collect();
    let point = |number: usize| -> Vec<i64> {
        (0..moduli.len())
            .map(|k| number as i64 / moduli[k + 1..].iter().product::<i64>() % moduli[k])
            .collect()
    };
    let image = Reader { rest: formula, points: [&point(b), &point(c)] }.sums();
    assert_eq!(image.len(), moduli.len());
    image
        .iter()
        .zip(&moduli)
        .fold(0, |number, (n, modulus)| number * modulus + n.rem_euclid(*modulus)) as usize
}

#[test]
fn printed_formulas_and_maps_give_the_tables() {
    let folder = Folder::new();
    for (p, step) in [(3, 1), (5, 4)] {
        let records = folder.records(&format!("--p {p} --all-eps --tables"));
        let text = folder.ok(&format!("--p {p} --all-eps"));
        for (record, passage) in itertools::zip_eq(&records, text.split("\n\n")) {
            let size = record["size"].as_u64().unwrap() as usize;
            let pairs = || iproduct!((0..size).step_by(step), (0..size).step_by(step));
            let after = |start| passage.lines().find_map(|line| line.strip_prefix(start)).unwrap();
            for (key, start) in [("sigma", "  σ_b(c) = "), ("tau", "  τ_c(b) = ")] {
                for formula in
                    [record["formulas"][key].as_str().unwrap(), after(start)].map(one_alphabet)
                {
                    for (row, column) in pairs() {
                        let points = if key == "sigma" { [row, column] } else { [column, row] };
                        assert_eq!(
                            image(&formula, record, points),
                            record[key][row][column],
                            "{passage}"
                        );
                    }
                }
            }
            let Some(repeat) = record.get("repeat") else { continue };
            let is_representative = |other: &&Value| {
                other["family"] == record["family"] && other["parameters"] == repeat["of"]
            };
            let other = records.iter().find(is_representative).unwrap();
            let formula = one_alphabet(repeat["map"].as_str().unwrap().split_once("->").unwrap().1);
            let map: Vec<_> = (0..size).map(|b| image(&formula, record, [b, 0])).collect();
            assert_eq!(record["fingerprint"], other["fingerprint"]);
            for (b, c) in pairs() {
                let moved = record["sigma"][b][c].as_u64().unwrap() as usize;
                assert_eq!(map[moved], other["sigma"][map[b]][map[c]], "{passage}");
            }
        }
    }
}

#[test]
fn simplified_formulas_have_no_idle_terms() {
    let text = Folder::new().ok("--p 11 --all-eps");
    for line in text.lines().filter(|line| line.contains("_b(c)") || line.contains("_c(b)")) {
        for term in line.split([' ', '(', ')', ',', '−']) {
            let coefficient = term.trim_end_matches(|letter: char| !letter.is_ascii_digit());
            assert!(coefficient != "0" && (coefficient != "1" || term == "1"), "{line}");
        }
        assert!(
            !line.contains("+ −") && !line.contains(" 1(") && !line.contains(['p', 'x', 'ε']),
            "{line}"
        );
    }
}
