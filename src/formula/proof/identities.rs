//! The axioms as identities of polynomials.
//!
//! A finite involutive solution whose σ_b are bijections has bijections τ_c as well (Rump). And
//! bijections λ_b that are additive and multiplicative give a brace: λ_0 = λ_0² is the identity, so
//! b·c = b + λ_b(c) is associative, has the identity 0, and cancels on the left. A finite cycle set
//! needs only bijective rows and its one law.

use super::symbols::{Assumption, Obstacle, SymbolicPoint, Symbols};
use crate::formula::axiom::braid_words;
use crate::formula::{Axiom, Definition, Map, NotExpanded};

type Argument = Result<(), Obstacle>;

/// How far identities go for each axiom.
pub struct Identities {
    pub axioms: Vec<(Axiom, Argument)>,
    pub derived_tau: Option<Map>,
}

impl Identities {
    /// Shows that the maps are well defined, then inverts σ or λ, and then tries the two laws.
    pub fn of(symbols: &Symbols) -> Self {
        let definition = symbols.definition;
        let well_defined = definition.maps().try_for_each(|map| {
            symbols.begin_identity();
            symbols.require_well_defined(map)
        });
        // All else is computed on residues, so it needs the maps to be well defined.
        let inverse = given(&well_defined, symbols, |()| symbols.inverse(&definition.main));
        let mut non_degenerate = inverse.clone().map(drop).or_else(|obstacle| {
            let is_triangular = |(): &()| Ok(symbols.has_unit_diagonal(&definition.main, false));
            given(&well_defined, symbols, is_triangular)?.then_some(()).ok_or(obstacle)
        });
        let mut derived_tau = None;
        let laws = if definition.main.name.is_cycle_set() {
            let rows = non_degenerate.clone();
            non_degenerate = given(&rows, symbols, |()| cycle_set_law(symbols));
            [(Axiom::Involutive, rows), (Axiom::Braid, non_degenerate.clone())]
        } else if definition.is_brace() {
            [
                (Axiom::Additive, given(&well_defined, symbols, |()| additive(symbols))),
                (
                    Axiom::Multiplicative,
                    given(&well_defined, symbols, |()| multiplicative(symbols)),
                ),
            ]
        } else {
            let tau = match &definition.tau {
                Some(tau) => well_defined.clone().map(|()| tau.clone()),
                None => given(&inverse, symbols, |inverse| {
                    let tau = derived_tau.insert(symbols.tau_from(inverse)?);
                    symbols.require_well_defined(tau).map(|()| tau.clone())
                }),
            };
            let laws = [
                (Axiom::Involutive, given(&tau, symbols, |tau| involutive(symbols, tau))),
                (Axiom::Braid, given(&tau, symbols, |tau| braid(symbols, tau))),
            ];
            // Rump's theorem needs both laws. Without them τ must be inverted too, and if that
            // fails it is still the law that stands in the way.
            if let Some(law) = laws.iter().find_map(|(_, law)| law.clone().err())
                && non_degenerate.is_ok()
            {
                non_degenerate =
                    given(&tau, symbols, |tau| symbols.inverse(tau).map(drop)).or(Err(law));
            }
            laws
        };
        let first = [(Axiom::WellDefined, well_defined), (Axiom::NonDegenerate, non_degenerate)];
        Self { axioms: first.into_iter().chain(laws).collect(), derived_tau }
    }

    pub fn hold(&self) -> bool {
        self.axioms.iter().all(|(_, argument)| argument.is_ok())
    }
}

/// Each axiom with the reason why identities do not prove it, if they do not. The parameter p is
/// any odd prime, and the others are any integers.
pub fn prove_identities(definition: &Definition) -> Vec<(Axiom, Option<String>)> {
    let assumptions: Vec<_> = definition.parameters().map(Assumption::of_free).collect();
    let axioms = Identities::of(&Symbols::new(definition, &assumptions, &[])).axioms.into_iter();
    axioms.map(|(axiom, argument)| (axiom, argument.err().map(|Obstacle(reason)| reason))).collect()
}

/// A step that rests on an earlier one.
fn given<T, U>(
    earlier: &Result<T, Obstacle>,
    symbols: &Symbols,
    step: impl FnOnce(&T) -> Result<U, Obstacle>,
) -> Result<U, Obstacle> {
    symbols.begin_identity();
    step(earlier.as_ref().map_err(Obstacle::clone)?)
}

fn r(
    symbols: &Symbols,
    tau: &Map,
    [b, c]: [&SymbolicPoint; 2],
) -> Result<[SymbolicPoint; 2], NotExpanded> {
    Ok([symbols.image(&symbols.definition.main, b, c)?, symbols.image(tau, b, c)?])
}

fn involutive(symbols: &Symbols, tau: &Map) -> Argument {
    let [b, c, _] = symbols.generic_points();
    let twice = r(symbols, tau, r(symbols, tau, [&b, &c])?.each_ref())?;
    symbols.require_equal("r²(b, c) − (b, c)", &twice, &[b, c])
}

fn braid(symbols: &Symbols, tau: &Map) -> Argument {
    let [left, right] = braid_words(|b, c| r(symbols, tau, [b, c]), &symbols.generic_points())?;
    symbols.require_equal("r₁r₂r₁(b, c, d) − r₂r₁r₂(b, c, d)", &left, &right)
}

fn cycle_set_law(symbols: &Symbols) -> Argument {
    let [b, c, d] = symbols.generic_points();
    let dot = |b: &SymbolicPoint, c: &SymbolicPoint| symbols.image(&symbols.definition.main, b, c);
    let (left, right) = (dot(&dot(&b, &c)?, &dot(&b, &d)?)?, dot(&dot(&c, &b)?, &dot(&c, &d)?)?);
    symbols.require_equal("(b·c)·(b·d) − (c·b)·(c·d)", &[left], &[right])
}

fn additive(symbols: &Symbols) -> Argument {
    let [b, c, d] = symbols.generic_points();
    let lambda = |point: &SymbolicPoint| symbols.image(&symbols.definition.main, &b, point);
    let (left, right) = (lambda(&symbols.add(&c, &d))?, symbols.add(&lambda(&c)?, &lambda(&d)?));
    symbols.require_equal("λ_b(c + d) − λ_b(c) − λ_b(d)", &[left], &[right])
}

fn multiplicative(symbols: &Symbols) -> Argument {
    let [b, c, d] = symbols.generic_points();
    let lambda =
        |b: &SymbolicPoint, c: &SymbolicPoint| symbols.image(&symbols.definition.main, b, c);
    let left = lambda(&symbols.add(&b, &lambda(&b, &c)?), &d)?;
    symbols.require_equal(
        "λ_{b + λ_b(c)}(d) − λ_b(λ_c(d))",
        &[left],
        &[lambda(&b, &lambda(&c, &d)?)?],
    )
}
