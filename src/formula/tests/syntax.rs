//! Spellings, errors and limits; and each fast value against [`Formula::exact`].

use crate::formula::limits::{MAX_FORMULA_LENGTH, MAX_NESTING};

use crate::formula::*;
use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use proptest::prelude::*;

fn map(name: MapName, text: &str, rank: usize, declared: &[&str]) -> crate::Result<Vec<Formula>> {
    let numbers = declared.iter().map(|&name| String::from(name)).collect_vec();
    let moduli = vec![Formula::Parameter("n".into()); rank];
    read_map(
        name,
        text,
        &moduli,
        &Context { declared: numbers.clone(), numbers, ..Context::default() },
    )
}

fn read(text: &str) -> Formula {
    map(MapName::Sigma, text, 1, &["eps", "x", "long"]).unwrap().remove(0)
}

fn error(text: &str) -> String {
    map(MapName::Sigma, text, 2, &[]).unwrap_err().to_string()
}

#[test]
fn every_spelling_has_its_value() {
    let values = [("eps", 2), ("x", 7), ("p", 11), ("long", 100), ("a1", 9)];
    let values = values.map(|(name, value)| (name.to_owned(), BigInt::from(value))).to_vec();
    for (expected, spellings) in [
        (15, &["bc", "b c", "b*c", "b·c", "b × c", r"b \cdot c", "b₁c_1", "b_{1}c1", "(b)(c)"][..]),
        (-9, &["-b^2", "−b²", "-b**2", "-(b)^{2}", "b*-b", "0 + -b^2"]),
        (10, &["C(c, 2)", "C(c)", "binomial(c,2)", r"\binom{c}{2}", "c(c-1)/2", r"\frac{4c}{2}"]),
        (154, &["pεx", "p*eps*x", r"p\varepsilon x", "ε·7(b + c + b)", "xC(c, 2) + 84"]),
        (0, &["(b + c) % 4", "(c + b) mod (p - 3)", "-2b*c mod 2b", "(c % 4) - 1"]),
        (512, &["2^b^2", "2^a1", "2^a₁", "8^b"]),
        (4, &["1/b mod p", "b⁻¹ mod p", "b^-1 % p", "(long + 3) mod p", "floor(a_1/2)", "⌊14/b⌋"]),
        (1, &["2^(10^100) mod c", "0^0", "(-1)^(2^200)", "c - b - 1", "30/c/6"]),
        (2, &["σ_b(c) = c − b", r"$\sigma_{b}(c) = c - b$", "sigma = c - b", "σ_u(v) = v - u"]),
    ] {
        for text in spellings {
            let value = read(text)
                .with_values(
                    &values
                        .iter()
                        .map(|(name, n): &(String, BigInt)| (name.clone(), n.clone().into()))
                        .collect(),
                )
                .exact(&[3.into(), 5.into()]);
            assert_eq!(value, Ok(BigInt::from(expected).into()), "{text}");
        }
    }
    let tau = |text| map(MapName::Tau, text, 1, &[]).unwrap();
    assert_eq!(tau("τ_y(x) = x - 2y"), tau("τ_c(b) = b - 2c"));
}

#[test]
fn every_spelling_of_a_set_has_its_moduli() {
    for (expected, spellings) in [
        ("Z/p x Z/p^2", &["X = Z/p × Z/p²", "Z/pZxZ/p^2Z", "ℤ_p * Z_{p^2}", "(Z/p) x (Z/p^2)"][..]),
        ("Z/3 x Z/3", &["(Z/3)^2", "Z_3^2", "Z₃²", r"\mathbb{Z}_{3} \times \mathbb{Z}_{3}"]),
        ("Z/(2*n) x Z/x", &["Z/2n x Z/x", "Z/2*n*Z/x", "B = Z/(2n) × Z/x"]),
        ("Z/25", &["X = Z/25, the cosets of K = ⟨(1, 0)⟩"]),
    ] {
        for text in spellings {
            assert_eq!(
                write_set(&read_set(text, &Context::default()).unwrap().0, Notation::Ascii),
                expected
            );
        }
    }
    for text in ["Z/p-1", "Z/p x", "Q/2", "(Z/2)^17", "(Z/2)^0", "Z/b", "Z/p Z/p", ""] {
        assert!(
            read_set(text, &Context::default())
                .unwrap_err()
                .to_string()
                .starts_with("set, column "),
            "{text}"
        );
    }
}

#[test]
fn errors_point_at_their_place() {
    for (text, expected) in [
        ("(c₁ + * c₂, c₂)", "column 7, at \"* c₂, c₂)\": expected a number, a name or a bracket"),
        ("(c1, c2", "column 8, at its end: expected \")\""),
        ("(c1, c3)", "column 6, at \"c3)\": the coordinates of c are c1 to c2"),
        ("(c, c2)", "are b1 to b2"),
        ("(c1, c2) + 1", "a vector with 2 entries and a number have no sum"),
        ("c1", "has 2 coordinates, but this has 1"),
        ("(1/2c1, c2)", "column 5, at \"c1, c2)\": say with * or brackets"),
        ("(c1 2, c2)", "a number needs a sign before it"),
        ("(sin(c1), c2)", "the word sin is not known"),
        ("(1.5, c2)", "column 3, at \".5, c2)\": this is no part of a formula"),
        ("τ_c(b) = (b1, b2)", "before = there must be sigma_b(c)"),
        (&"(".repeat(MAX_NESTING + 1), "nested more than 64 deep"),
        (&format!("c1{}", "/2".repeat(MAX_NESTING + 1)), "nested more than 64 deep"),
        (&"-".repeat(1000), "nested more than 64 deep"),
        (&"1+".repeat(MAX_FORMULA_LENGTH), "column 10001"),
        (&"9".repeat(5000), "above the limit of 16384 bits"),
    ] {
        assert!(error(text).contains(expected), "{}", error(text));
    }
}

#[test]
fn a_letter_before_a_bracket_must_be_known_as_a_number() {
    for (call, letter) in [
        ("f(c1 + b1)", "f"),
        ("f (c1)", "f"),
        ("f[c1]", "f"),
        ("f{c1}", "f"),
        (r"f\left(c1\right)", "f"),
        ("{f}(c1)", "{f}"),
        ("2af(c1)", "f"),
        ("2^f(c1)", "f"),
        ("c1*-f(c1)", "f"),
        ("f_1(c1)", "f_1"),
        ("f₁(c1)", "f₁"),
        ("f^2(c1)", "f^2"),
        ("f⁻¹(c1)", "f⁻¹"),
        ("f^{-1}(c1)", "f^{-1}"),
        ("α(c1)", "α"),
        (r"\alpha(c1)", r"\alpha"),
        ("C(f(c1), 2)", "f"),
    ] {
        let error = error(&format!("(c1, c2 + {call})"));
        assert!(error.ends_with(&format!("write {letter}*(…)")), "{error}");
    }
    let sigma = |statement| {
        super::read(statement).map(|family| family.cases[0].definition.main.coordinates.clone())
    };
    for (statement, product) in [
        ("Z/n | n(b + c)", "Z/n | n*(b + c)"),
        ("Z/n(n + 1) | b(c + 1)", "Z/n | b*(c + 1)"),
        ("Z/n | f^2(c) | | f=1,2", "Z/n | f^2*c"),
        ("Z/n | f(c) | | f=x^2; x=0..q", "Z/n | f*c"),
        ("Z/p | ap(c) + 2^{a}(b)", "Z/p | a*p*c + 2^a*b"),
        ("Z/n | (a - 1)(c) | | x=n(n + 1)", "Z/n | (a - 1)*c"),
    ] {
        assert_eq!(sigma(statement).unwrap(), sigma(product).unwrap());
    }
    for lets in ["a=f(n)", "f=x^2", "f=g; g=x", "f=1, x", "f=x; a=f(1)"] {
        let formula = if lets.contains('a') { "c + a" } else { "c + f(b)" };
        let error = super::read(&format!("Z/n | {formula} | | {lets}")).unwrap_err();
        assert!(error.to_string().ends_with("f*(…)"), "{error}");
    }
    for statement in ["Z/n | c + fn(b)", "Z/n | c + ln(b)", "Z/p | c + fp(b)"] {
        assert!(sigma(statement).unwrap_err().to_string().contains("write it with *"));
    }
}

#[test]
fn a_sum_beside_mod_needs_brackets_where_its_readings_differ() {
    for (statement, readings) in [
        ("Z/n | c % n + 1", "c % (n + 1) or (c % n) + 1"),
        ("Z/n | c mod n − 1", "c mod (n − 1) or (c mod n) − 1"),
        ("Z/4 | 1 + (c-b) % 2", "(1 + (c-b)) % 2 or 1 + ((c-b) % 2)"),
        (r"Z/4 | c - 2b \bmod 2", r"(c - 2b) \bmod 2 or c - (2b \bmod 2)"),
        ("Z/4 | b + c % 4 + 1", "(b + c) % (4 + 1) or b + (c % 4) + 1"),
        ("Z/4 | c + (b % 2*2)", "b % (2*2) or (b % 2) *2"),
        ("Z/4 | c mod 8/2", "c mod (8/2) or (c mod 8) /2"),
        ("Z/4 | 3^(b + c mod 4)", "(b + c) mod 4 or b + (c mod 4)"),
        ("Z/4 | ⌊b/2⌋ + 1 mod 2", "(⌊b/2⌋ + 1) mod 2 or ⌊b/2⌋ + (1 mod 2)"),
        ("Z/2 x Z/4 | (c1, c2 + 1 mod 2)", "(c2 + 1) mod 2 or c2 + (1 mod 2)"),
        ("Z/(n + 1 % 2) | c", "(n + 1) % 2 or n + (1 % 2)"),
        ("Z/4 | c + a | | a=p - 1 mod 4", "(p - 1) mod 4 or p - (1 mod 4)"),
    ] {
        let error = super::read(statement).unwrap_err().to_string();
        assert!(error.ends_with(&format!("write {readings}")), "{error}");
    }
    for statement in [
        "Z/n | c + 1 % n",
        "Z/2 x Z/p^2 | (c1 + b1 mod 4, (c2 - 1 mod p²))",
        "Z/4 | c + (-2*b^-1 mod 3^2)",
    ] {
        super::read(statement).unwrap();
    }
}

#[test]
fn towers_and_expansions_meet_their_limits() {
    let point = [2.into(), 3.into()];
    for text in ["c^9^9^9", "C(c, 1000)"] {
        assert!(matches!(read(text).residue(&point, &7.into()), Err(NoValue::TooLarge(_))));
    }
    assert_eq!(read("c^(10^30)").residue(&point, &7.into()), Ok(4.into()));
    for text in ["c^129", "(b + c + 1)^100", "((b + 9^999)^100)^100"] {
        let expanded = read(text).expand(&unknowns(), &[], &Budget::new(10_000));
        let cause =
            if text == "c^129" { NotExpanded::DegreeTooHigh } else { NotExpanded::TooLarge };
        assert_eq!(expanded, Err(cause), "{text}");
    }
}

fn unknowns() -> [Polynomial; 2] {
    [0, 1].map(Polynomial::unknown)
}

/// Formulas in b and c, with all operators.
fn any_formula() -> impl Strategy<Value = Formula> {
    let leaf =
        prop_oneof![(-3..7).prop_map(Formula::number), (0..2usize).prop_map(Formula::Coordinate)];
    leaf.prop_recursive(4, 16, 3, |part| {
        let operators = [BinaryOperator::Quotient, BinaryOperator::Power, BinaryOperator::Binomial, BinaryOperator::Mod];
        let operator = proptest::sample::select(operators.to_vec());
        let parts = || proptest::collection::vec(part.clone(), 2..4);
        let right = prop_oneof![3 => (0..5).prop_map(Formula::number), 1 => part.clone()];
        prop_oneof![
            3 => parts().prop_map(Formula::Sum),
            3 => parts().prop_map(Formula::Product),
            1 => part.clone().prop_map(Formula::negated),
            1 => (part.clone(), 1..5).prop_map(|(part, divisor)| {
                let quotient = Formula::binary(BinaryOperator::Quotient, part, Formula::number(divisor));
                Formula::Floor(Box::new(quotient))
            }),
            1 => (-2..5, part.clone()).prop_map(|(base, exponent)| {
                Formula::binary(BinaryOperator::Power, Formula::number(base), exponent)
            }),
            4 => (operator, part.clone(), right).prop_map(|(op, a, b)| Formula::binary(op, a, b)),
        ]
    })
}

fn small_points() -> impl Iterator<Item = [i64; 2]> {
    iproduct!([-2, 0, 1, 5], [0, 2, 3]).map(Into::into)
}

fn seeded() -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases: 1500, rng_seed, failure_persistence: None, ..Default::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn written_substituted_and_expanded_formulas_keep_their_values(formula in any_formula()) {
        let mut twins = vec![formula.with_values(&Vec::new()), formula.over_one_denominator()];
        twins.extend([Notation::Text, Notation::Ascii, Notation::Latex].map(|notation| read(&formula.write(1, notation))));
        let expanded = formula.expand(&unknowns(), &[], &Budget::new(10_000));
        twins.extend(expanded.map(|poly| poly.to_formula(&|index| Formula::Coordinate(index.into()), true)));
        for (twin, point) in iproduct!(&twins, small_points().collect_vec()) {
            let [expected, found] = [&formula, twin].map(|one| one.exact(&point.map(BigInt::from)));
            if ![&expected, &found].iter().any(|value| matches!(value, Err(NoValue::TooLarge(_)))) {
                prop_assert_eq!(expected.ok(), found.ok(), "{:?} at {:?}", twin, point);
            }
        }
    }

    #[test]
    fn residues_are_those_of_exact_values_and_have_their_periods(formula in any_formula(), modulus in 1..13i64, step in 1..7i64) {
        for (point, formula) in iproduct!(small_points().collect_vec(), [formula.over_one_denominator(), formula]) {
            let Some(residue) = formula.modular(&point, &modulus) else { continue };
            let grid = period::Grid { start: point.map(BigInt::from).into(), steps: vec![step.into(), 1.into()] };
            let periods = formula.periods(&grid, Some(&modulus.into())).unwrap_or(vec![0, 0]);
            for (axis, times) in iproduct!(0..2, [0, 1, -1, 3]) {
                let mut moved = grid.start.clone();
                moved[axis] += &grid.steps[axis] * times * periods[axis];
                let exact = formula.exact(&moved);
                if !matches!(exact, Err(NoValue::TooLarge(_))) {
                    let found = exact.and_then(|value| evaluate::residue_of(&value, &modulus.into()));
                    prop_assert_eq!(found, Ok(residue.into()), "at {:?}", moved);
                }
            }
        }
    }

    #[test]
    fn divisibility_of_all_values_is_decided(coefficients in proptest::collection::vec(0..4i64, 12), divisor in 2..9i64) {
        // Multiples of falling factorials, whose values are often all divisible.
        let falling = |name, k| (0..k).map(|step| format!("*({name} - {step})")).join("");
        let terms = iproduct!(0..4, 0..3).zip(&coefficients).map(|((i, j), n)| {
            format!("{}{}{}", if i + j < 3 { n * divisor } else { *n / 2 }, falling("b", i), falling("c", j))
        });
        let (formula, budget) = (read(&{ terms }.join(" + ")), Budget::new(10_000));
        let polynomial = formula.expand(&unknowns(), &[], &budget).unwrap();
        let is_divisible = |point: [i64; 2]| formula.modular(&point, &divisor) == Some(0);
        match polynomial.point_not_divisible(&divisor.into(), &budget).unwrap() {
            None => prop_assert!(iproduct!(0..divisor, 0..divisor).all(|(b, c)| is_divisible([b, c]))),
            Some(powers) => {
                let count = |unknown| powers.iter().filter(|&&own| own == unknown).count() as i64;
                prop_assert!(!is_divisible([0, 1].map(count)));
            }
        }
    }
}
