//! The three verdicts, and that no proof is ever contradicted by a table.

use super::{members, read};
use crate::Watch;
use crate::formula::axiom::Flaw;
use crate::formula::{AxiomStatus, ProofReport, ProofVerdict};
use itertools::Itertools;

fn prove(statement: &str) -> ProofReport {
    read(statement).unwrap().prove(&Watch::default()).unwrap()
}

#[test]
fn a_function_by_a_formula_is_the_one_with_its_table() {
    for values in ["f = [0, 2]", "f(t) = 2t"] {
        let report = prove(&format!("Z/2 x Z/4 | (c1, [f(b1) = 0]c2) | | f: Z/2 -> Z/4; {values}"));
        assert_eq!(report.verdict(), ProofVerdict::False, "{values}");
    }
}

#[test]
fn a_proof_names_the_modulus_that_a_condition_leaves_out() {
    let scope = prove("Z/p | b·c = a*c | | a in Z/p | a != 0").scope;
    assert!(scope.ends_with("a != 0 (mod p)"), "{scope}");
}

#[test]
fn a_proof_says_what_it_covers() {
    for (statement, scope) in [
        ("Z/p x Z/p | (c1 + (c2 - b2)^2, c2 + 1)", "every odd prime p"),
        ("Z/n x Z/n | (c1 + a*(c2 - b2)^2, c2 + 1)", "every modulus n and all integers a"),
        ("Z/m x Z/(mn) | (c1 + b2 + c2, c2 + 1)", "every modulus m and every modulus n"),
        ("Z/(p - 1) | 1 - c", "every odd prime p"),
        ("Z/n | c + 1 + p(b + c) | | p=2..; n=p^2", "every prime p and n = p²"),
        ("Z/p x Z/p | (c1 + C(c2 - b2, 3), c2 + 1) | | p=5..", "every prime p ≥ 5"),
        (
            "Z/p | 3c + a | | p=2^127-1; a=0..p-1",
            "p = 170141183460469231731687303715884105727 and all integers a",
        ),
        ("Z/n^2 | λ = c + a*n*b*c", "every modulus n and all integers a"),
        ("Z/p | a*c + 1 | | p=3..7; a=1..p-1", "each of the 12 members"),
        ("Z/7 x Z/3 | λ = (g^b2*c1, c2) | | g=1,2,4", "each of the 3 members"),
        ("Z/4 | c + 1", ""),
    ] {
        let proof = prove(statement);
        assert_eq!((proof.verdict(), &*proof.scope), (ProofVerdict::Proved, scope), "{proof:?}");
    }
}

#[test]
fn a_counterexample_is_evaluated() {
    for (statement, expected) in [
        ("Z/n x Z/n | (c1 + C(c2 - b2, 2), c2 + 1)", "for n = 2, the map is not well defined"),
        ("Z/p x Z/p | (c1 + C(c2 - b2, 3), c2 + 1)", "for p = 3, the map is not well defined"),
        ("Z/p | c/2 | | p=2..7", "for p = 2, the map is not well defined"),
        ("Z/p | 7c", "for p = 7, the map is degenerate"),
        ("Z/p | a*c + 1", "for p = 3, a = 0, the map is degenerate"),
        // These conditions are on integers, and so leave every residue.
        ("Z/p | b·c = a*c | | | a != 0", "for p = 3, a = 3, the map is degenerate"),
        ("Z/p | (a - 1)*c | | | a != 1", "the map is degenerate"),
        ("Z/p | (a - x)*c | | | a != x and a > 0", "the map is degenerate"),
        ("Z/p | b·c = a*c | | p=101 | a > 0", "for a = 101, p = 101, the map is degenerate"),
        // It is involutive and satisfies the braid relation.
        ("Z/n | b | c", "for n = 2, the map is degenerate"),
        ("Z/p | c + 1 | b - 1 + 3*5*7*11*13*17*19*101", "for p = 1009, the map is not involutive"),
        ("Z/p | c + b^2 | | p=1000003", "the braid relation fails"),
        ("Z/p | λ = c + b*c", "for p = 3, the map is degenerate"),
        ("Z/p^3 | λ = c + p*b^2*c | | p=101", "for p = 101, λ is not multiplicative"),
    ] {
        let proof = prove(statement);
        let found = proof.counterexample().map(ToString::to_string).unwrap_or_default();
        assert!(found.contains(expected), "{statement}: {proof:?}");
    }
}

#[test]
fn what_holds_only_as_functions_is_not_called_false() {
    let fermat = prove("Z/p | c^p + 1 | b - 1");
    assert!(fermat.reason().unwrap().contains("no polynomial") && fermat.members_tested > 5);
    // By the binomial basis for a number, and by tables for a list.
    assert!(prove("Z/3 | c + 1 | b^3 - 1").axioms.iter().all(|(_, s)| *s == AxiomStatus::Proved));
    assert_eq!(prove("Z/p | c^p + 1 | b - 1 | p=3..13").verdict(), ProofVerdict::Proved);
    assert_eq!(prove("Z/p | c^p + 1 | b - 1 | p=1000003").verdict(), ProofVerdict::NotProved);
}

#[test]
fn what_is_not_proved_has_its_reason() {
    for (statement, expected) in [
        ("Z/p | a*c + 1 | | a=1..p-1", "the inverse of σ is no polynomial"),
        ("Z/p | a*c + 1 | | a=2^p mod p", "σ is not triangular"),
        ("Z/n x Z/n | (c1 + (c2 - b2)^129, c2 + 1)", "the degree"),
        ("Z/n x Z/n x Z/n | (c1 + c2^12, c2 + c3^12, c3)", "the degree"),
        ("Z/p | c + 1 | b - a*j | a=1..p-1; j=1/a mod p", "r²(b, c) − (b, c) has"),
        // The first representatives agree, and the later ones do not.
        ("Z/2 | c + C(b, 4 + 0^b)", "no period was found"),
    ] {
        let proof = prove(statement);
        assert!(proof.reason().is_some_and(|reason| reason.contains(expected)), "{proof:?}");
    }
}

#[test]
fn a_family_is_proved_only_if_it_has_a_member() {
    for (rest, expected) in [
        (" | a != a", "may be no member"),
        (" | p = 0 mod 4", "may be no member"),
        ("f: Z/p -> Z/p | f(0) = 0; f(0) = 1", "may be no member"),
        ("p=3..; a=0..p-1 | a > p", "may be no member"),
        ("f: Z/p -> Z/p; a=p..0", "the ranges are empty"),
        ("p=3; a=0..2 | a > 2", "there is no member"),
    ] {
        let map = if rest.contains("f:") { "c + a + f(0)" } else { "c + a" };
        let proof = read(&format!("Z/p | {map} | | {rest}")).unwrap().prove(&Watch::default());
        assert!(proof.unwrap_err().to_string().contains(expected), "{rest}");
    }
    for rest in [" | p = 1 mod 23", " | a > p", " | a = 500 in Z"] {
        assert_eq!(prove(&format!("Z/p | c + a | | {rest}")).verdict(), ProofVerdict::Proved);
    }
    let huge = prove("Z/p | c + f(0) | | p=1000003; f: Z/p -> Z/p");
    assert_eq!(huge.verdict(), ProofVerdict::Proved);
}

const ROW_3: &str = "Z/p x Z/p | b·c = (α(c1 + b2), α(c2 + f(c1 - b1))) | | p=2..; f: Z/p -> Z/p";

#[test]
fn a_function_is_a_symbol() {
    for statement in [
        "Z/q x Z/p | b·c = (c1 + 1, c2 + f(c1 - b1)) | | p=2..; f: Z/q -> Z/p | f is not constant",
        "Z/q x Z/p | (c1 - 1, c2 - f(c1 - 1 - b1)) | | f: Z/q -> Z/p",
        "Z/p x Z/p | b·c = (c1 + 1, c2 + s[c1 = 0] + f(c1 - b1)) | | p=2..; f: Z/p -> Z/p | f(0) = 0",
        &format!("{ROW_3}; α=1..p-1 | f(-t) = f(t) for t in Z/p; f(αt) = αf(t) for t in Z/p"),
        &format!("{ROW_3}; 0 < α < p | f is even; αf(t) - f(tα) = 0 mod p for t in 0..p-1"),
        &format!("{ROW_3} | α is a unit; f(t) = f(-t) and f(αt) = αf(t) for all t in Z/p"),
        &format!("{ROW_3}; α=0..p-1 | α != 0; f is even; f(αt) = αf(t) for t in Z/p"),
        "Z/p x Z/p | (c1 - b2, c2 - f(c1 - b2 - b1)) | | f: Z/p -> Z/p | f is even",
        "Z/n | g*c | g*b | | g^2 = 1 mod n",
        "(Z/p)^k | c + v | | k=2..3; v in (Z/p)^k",
    ] {
        let proof = prove(statement);
        assert!(
            proof.verdict() == ProofVerdict::Proved && proof.is_by_identities,
            "{statement}: {proof:?}"
        );
    }
}

#[test]
fn a_counterexample_has_the_table_of_a_function() {
    for statement in [
        "Z/p x Z/p | b·c = (c1 + 1, c2 + f(c1 + b1)) | | f: Z/p -> Z/p",
        "Z/p x Z/p | (c1 + 1, c2 + f(c1 + b1)) | | f: Z/p -> Z/p",
        &format!("{ROW_3}; α=1..p-1 | f is not constant; f(αt) = αf(t) for t in Z/p"),
        &format!("{ROW_3}; α=1..p-1 | f is not constant; f is even"),
        &format!("{ROW_3}; α=0..p-1 | f is even; f(αt) = αf(t) for t in Z/p"),
        // The condition holds only mod p, and the values count mod p².
        "Z/p x Z/p^2 | b·c = (c1 + 1, c2 + f(c1 + b1) - f(c1 + b1 + 1)) | | f: Z/p -> Z/p | f(t + 1) = f(t) + 1 for t in Z/p",
    ] {
        let proof = prove(statement);
        let found = proof.counterexample().map(ToString::to_string).unwrap_or_default();
        assert!(found.contains("f = ["), "{statement}: {proof:?}");
    }
}

/// Random changes to the families with a function, with random conditions.
fn random_family(rng: &mut fastrand::Rng) -> String {
    let mut pick = |choices: &[&'static str]| *rng.choice(choices).unwrap();
    let set = pick(&["Z/n x Z/n", "Z/n x Z/n", "Z/n x Z/n", "Z/n x Z/n^2", "Z/n x Z/2"]);
    let (head, unit) = (pick(&["b·c = ", "b·c = ", "τ_b⁻¹(c) = ", ""]), pick(&["", "", "a"]));
    let first = pick(&["c1 + 1", "c1 + 1", "c1 + b2", "c1 + b2", "c1", "-c1"]);
    let mut term = || {
        let factor = pick(&["0", "0", "1", "1", "-1", "a", "n"]);
        let call = pick(&[
            "f(c1 - b1)",
            "f(c1 - b1)",
            "f(b1 - c1)",
            "f(c1 + b1)",
            "f(a*c1 - a*b1)",
            "f(c1)",
            "f(b1)",
            "f(0)",
            "[c1 = 0]",
            "[c1 = b1]",
            "[a*b1 = 0]",
            "f(f(c1 - b1))",
        ]);
        format!("{factor}*{call}")
    };
    let second = format!("c2 + {} + {}", term(), term());
    let codomain = pick(&["Z/n", "Z/n", "Z/2"]);
    let conditions = [(); 3].map(|()| {
        pick(&[
            "f is even",
            "f is even",
            "f is odd",
            "f(a*t) = a*f(t) for t in Z/n",
            "a is a unit mod n",
            "a is a unit mod n",
            "a^2 = 1 mod n",
            "a = 1 mod n",
            "f(0) = 0",
            "f is constant",
            "f(t + 1) = f(t) + 1 for t in Z/n",
            "f(t) = t for t in Z/n",
            "f(t) = 0 for t in 1..n-1",
            "f(t) = f(-t) mod 2 for t in Z/n",
        ])
    });
    let lets = format!("a=0..n-1; f: Z/n -> {codomain}");
    format!(
        "{set} | {head}({unit}({first}), {unit}({second})) | | {lets} | {}",
        conditions.join("; ")
    )
}

#[test]
fn no_axiom_that_is_proved_for_all_functions_fails_for_one() {
    let [proved, _] = prove_random_families(30, "n=2..3");
    assert!(proved > 0);
}

#[test]
#[ignore = "tabulates some 100,000 members"]
fn no_axiom_that_is_proved_for_all_functions_fails_in_many_families() {
    let [proved, by_conditions] = prove_random_families(300, "n=2..4");
    assert!((40..260).contains(&proved) && by_conditions > 10, "{proved}, {by_conditions}");
}

/// Holds the proofs against all members with these moduli. Gives the number of families that are
/// proved, and of those among them that need their conditions.
fn prove_random_families(count: usize, moduli: &str) -> [usize; 2] {
    let (mut rng, mut proved, mut by_conditions) = (fastrand::Rng::with_seed(2), 0, 0);
    for _ in 0..count {
        let statement = random_family(&mut rng);
        // The identities are asked alone, so that no search can hide a wrong proof.
        let (identities, _, has_conditions) = read(&statement).unwrap().cases[0].by_identities();
        let is_proved =
            |axiom| identities.axioms.iter().any(|(own, it)| *own == axiom && it.is_ok());
        for member in members(&read(&statement.replace("a=0", &format!("{moduli}; a=0"))).unwrap())
        {
            match member.check_tables(&Watch::default()) {
                Ok(()) => {}
                Err(Flaw::Violates(axiom, witness)) => {
                    assert!(!is_proved(axiom), "{statement}: {member}: {witness}")
                }
                Err(other) => panic!("{statement}: {other:?}"),
            }
        }
        proved += usize::from(identities.hold());
        by_conditions += usize::from(identities.hold() && has_conditions);
    }
    [proved, by_conditions]
}

/// Random perturbations of a shift, many of which are solutions or braces.
fn random_statement(rng: &mut fastrand::Rng) -> String {
    let mut pick = |choices: &[&'static str]| *rng.choice(choices).unwrap();
    let set =
        pick(&["Z/m x Z/m", "Z/m x Z/m^2", "Z/m^2 x Z/m", "Z/2 x Z/m", "Z/4 x Z/2m", "Z/9 x Z/3"]);
    let mut term = || {
        let factor =
            pick(&["0", "0", "0", "1", "-1", "2", "m", "m", "3m", "m^2", "(1/2)", "(m/3)"]);
        let monomial = pick(&[
            "b2",
            "c2",
            "(b2 + c2)",
            "(c2 - b2)^2",
            "b2c2",
            "C(b2, 2)",
            "C(c2 - b2, 3)",
            "b1",
            "c1",
            "b2c1",
            "(c2^3 - c2)",
            "1",
        ]);
        format!("{factor}*{monomial}")
    };
    let (first, second) = (format!("c1 + {} + {}", term(), term()), format!("c2 + m*{}", term()));
    let statement = match pick(&["σ", "σ", "λ"]) {
        "σ" => format!("{set} | ({first}, {second} + 1)"),
        _ => format!("{set} | λ = ({first}, {second})"),
    };
    statement.replace('m', pick(&["p", "n"]))
}

#[test]
fn no_proved_axiom_fails_in_a_table() {
    let (mut rng, mut verdicts) = (fastrand::Rng::with_seed(1), Vec::new());
    for _ in 0..400 {
        let statement = random_statement(&mut rng);
        let proof = prove(&statement);
        let lets = if statement.contains('p') { "p=3..5" } else { "n=1..5" };
        for member in members(&read(&format!("{statement} | | {lets}")).unwrap()) {
            match member.check_tables(&Watch::default()) {
                Ok(()) => {}
                Err(Flaw::Violates(axiom, witness)) => {
                    assert!(
                        !proof.axioms.contains(&(axiom, AxiomStatus::Proved)),
                        "{statement}: {witness}"
                    );
                    assert_eq!(proof.verdict(), ProofVerdict::False, "{statement}: {witness}");
                }
                Err(other) => panic!("{statement}: {other:?}"),
            }
        }
        verdicts.push(proof.verdict().to_string());
    }
    let counts = verdicts.iter().map(String::as_str).counts();
    assert!(counts["proved"] > 30 && counts["false"] > 100, "{counts:?}");
}
