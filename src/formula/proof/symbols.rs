//! Maps at symbolic points, whose coordinates are polynomials with integral values.
//!
//! A map that is well defined may be given such a polynomial in place of an integer representative,
//! and any congruent one as well. For let ℓ be a prime that divides some modulus. The map is a
//! polynomial, so continuous in the ℓ-adic integers, where the integers are dense; hence it is well
//! defined on those too, and an integral fraction is one of them. A call of a function is continuous
//! as well, since it depends only on residues.

use super::calls::{Calls, Mode};
use super::congruence::{Modulus, PossiblePrimes};
use crate::formula::condition::Statement;
use crate::formula::limits::{MAX_DEGREE, MAX_PARAMETERS, MAX_PRODUCTS, MAX_RANK};
use crate::formula::polynomial::{ExpandCall, Expansion, cancel};
use crate::formula::{
    Budget, Definition, Formula, Map, MapName, NotExpanded, Notation, Polynomial, Unknown,
};
use crate::value::shortened;
use itertools::{Itertools, izip};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::cell::Cell;

/// Parameters and moduli take the unknowns before this one, coordinates the next, and calls the rest.
const FIRST_COORDINATE: usize = MAX_PARAMETERS + 2 * MAX_RANK;

/// A point with a polynomial for each coordinate.
pub type SymbolicPoint = Vec<Polynomial>;

/// What a proof assumes of a parameter.
#[derive(Clone, Debug)]
pub enum Assumption {
    AnyInteger,
    /// It is a prime, and no less than this.
    PrimeFrom(u32),
    /// It has this value, in the earlier parameters. That is used if it is a polynomial.
    Equals(Formula),
    /// It is a function with these moduli of its arguments.
    Function(Vec<Formula>),
}

impl Assumption {
    /// What is assumed of a parameter that has no `let`.
    pub fn of_free(name: &str) -> (String, Self) {
        (name.into(), if name == "p" { Self::PrimeFrom(3) } else { Self::AnyInteger })
    }
}

/// Why an argument by polynomials does not go through.
#[derive(Clone, Debug)]
pub struct Obstacle(pub String);

impl From<NotExpanded> for Obstacle {
    fn from(cause: NotExpanded) -> Self {
        Self(match cause {
            NotExpanded::NoPolynomial(part) => {
                format!("the formula is no polynomial: it has {part}")
            }
            NotExpanded::DegreeTooHigh => {
                format!("the degree of an expansion passes the limit of {MAX_DEGREE}")
            }
            NotExpanded::TooLarge => "the expansion is beyond the limits".into(),
        })
    }
}

/// The formulas of a family, with an unknown for each parameter.
pub struct Symbols<'a> {
    pub definition: &'a Definition,
    /// What each unknown before [`FIRST_COORDINATE`] stands for, and its least prime factor.
    unknowns: Vec<(Formula, u32)>,
    pub parameters: Vec<(String, Polynomial)>,
    moduli: Vec<Modulus>,
    /// The moduli of functions, of Kronecker's δ and of conditions.
    other_moduli: Vec<(Formula, Modulus)>,
    pub calls: Calls,
    /// Whether all maps so far allow the rules of the calls.
    allows_rules: Cell<bool>,
    /// Polynomials in the parameters that are 0, or are 0 modulo something.
    relations: Vec<(Polynomial, Option<Modulus>)>,
    /// Parameters that are units modulo something.
    units: Vec<(Unknown, Modulus)>,
    primes: PossiblePrimes,
    budget: Budget,
}

impl<'a> Symbols<'a> {
    /// `assumptions` cover all parameters of the definition, and of the `facts` about them.
    pub fn new(
        definition: &'a Definition,
        assumptions: &[(String, Assumption)],
        facts: &[Statement],
    ) -> Self {
        let domains = assumptions.iter().filter_map(|(name, assumption)| match assumption {
            Assumption::Function(domain) => Some((name.clone(), domain.clone())),
            _ => None,
        });
        let mut symbols = Self {
            definition,
            unknowns: Vec::new(),
            parameters: Vec::new(),
            moduli: Vec::new(),
            other_moduli: Vec::new(),
            calls: Calls::new(FIRST_COORDINATE + 3 * definition.moduli.len(), domains.collect()),
            allows_rules: Cell::new(true),
            relations: Vec::new(),
            units: Vec::new(),
            primes: PossiblePrimes { dividing: BigInt::one(), all_from: None },
            budget: Budget::new(MAX_PRODUCTS),
        };
        for (name, assumption) in assumptions {
            let own = Formula::Parameter(name.clone());
            let value = match assumption {
                Assumption::Function(_) => continue,
                Assumption::AnyInteger => symbols.unknown_for(&own, 2),
                Assumption::PrimeFrom(least) => symbols.unknown_for(&own, *least),
                Assumption::Equals(formula) => {
                    symbols.without_calls(formula).unwrap_or_else(|| symbols.unknown_for(&own, 2))
                }
            };
            symbols.parameters.push((name.clone(), value));
        }
        symbols.moduli = definition.moduli.iter().map(|it| symbols.admit_modulus(it)).collect();
        let maps = definition.maps().flat_map(|map| &map.coordinates);
        let calls = maps.chain(facts.iter().flat_map(Statement::formulas)).flat_map(Formula::calls);
        let of_calls = calls.flat_map(|(function, parts)| symbols.calls.moduli_of(function, parts));
        let others = of_calls.chain(facts.iter().filter_map(modulus_of).cloned()).collect_vec();
        for formula in others {
            let is_new = symbols.modulus(&formula).is_err();
            let has_points = (0..2 * symbols.rank()).any(|index| formula.mentions(index));
            if is_new
                && !has_points
                && formula.calls().is_empty()
                && symbols.unknowns.len() < FIRST_COORDINATE
            {
                let modulus = symbols.admit_modulus(&formula);
                symbols.other_moduli.push((formula, modulus));
            }
        }
        facts.iter().for_each(|fact| symbols.learn(fact));
        symbols
    }

    /// Takes from a condition what is of use: a relation, a unit or a rule.
    fn learn(&mut self, fact: &Statement) {
        let modulus = modulus_of(fact).and_then(|modulus| self.modulus(modulus).ok()).cloned();
        let polynomial = |formula| self.without_calls(formula).filter(|f| f.denominator().is_one());
        match (fact, modulus) {
            (Statement::Zero(value), _) => {
                self.relations.extend(polynomial(value).map(|f| (f, None)))
            }
            (Statement::Multiple([value, _]), Some(modulus)) if value.calls().is_empty() => {
                let Some(relation) = polynomial(value) else { return };
                // From gᵏ = ±1 it follows that g is a unit.
                if relation.numerators().len() == 2
                    && relation.coefficient(&[]).numer().magnitude().is_one()
                {
                    self.units
                        .extend(relation.unknowns().map(|unknown| (unknown, modulus.clone())));
                }
                self.relations.push((relation, Some(modulus)));
            }
            (Statement::Coprime([value, _]), Some(modulus)) => {
                let term = polynomial(value).filter(|f| f.numerators().len() == 1);
                let factors = term.iter().flat_map(Polynomial::unknowns);
                self.units.extend(factors.map(|unknown| (unknown, modulus.clone())));
            }
            _ => Calls::add_rule(self, fact),
        }
    }

    /// Adds its primes to the possible ones. A modulus that is no product, such as p − 1, is taken
    /// for any modulus at all.
    fn admit_modulus(&mut self, formula: &Formula) -> Modulus {
        let product = self.without_calls(formula).as_ref().and_then(Modulus::of);
        let modulus = product.or_else(|| Modulus::of(&self.unknown_for(formula, 2)));
        let modulus = modulus.expect("an unknown is a product");
        let bounds = modulus.powers.iter().map(|&unknown| self.unknowns[usize::from(unknown)].1);
        self.primes.all_from = bounds.chain(self.primes.all_from).min();
        self.primes.dividing *= &modulus.number;
        modulus
    }

    /// A modulus of a function or of a condition.
    pub fn modulus(&self, formula: &Formula) -> Result<&Modulus, NotExpanded> {
        let found = self.other_moduli.iter().find(|(own, _)| own == formula);
        found.map(|(_, modulus)| modulus).ok_or(NotExpanded::NoPolynomial("a modulus that varies"))
    }

    fn unknown_for(&mut self, meaning: &Formula, least_prime: u32) -> Polynomial {
        let known = self.unknowns.iter().position(|(known, _)| known == meaning);
        Polynomial::unknown(known.unwrap_or_else(|| {
            self.unknowns.push((meaning.clone(), least_prime));
            self.unknowns.len() - 1
        }) as Unknown)
    }

    fn without_calls(&self, formula: &Formula) -> Option<Polynomial> {
        formula.expand(&[], &self.parameters, &self.budget).ok()
    }

    fn expand(&self, formula: &Formula, pair: &[Polynomial]) -> Expansion {
        self.expand_by(formula, pair, &self.parameters, &|function, parts, expand| {
            self.calls.expand(self, function, parts, expand)
        })
    }

    pub fn expand_by(
        &self,
        formula: &Formula,
        pair: &[Polynomial],
        parameters: &[(String, Polynomial)],
        call: &ExpandCall,
    ) -> Expansion {
        formula.expand_by(pair, parameters, &self.budget, call)
    }

    pub fn times(&self, left: &Polynomial, right: &Polynomial) -> Expansion {
        left.times(right, &self.budget)
    }

    pub fn is_integral(&self, f: &Polynomial) -> Result<bool, NotExpanded> {
        self.primes.is_integral(f, &self.budget)
    }

    /// Whether it is shown to be 0 modulo the modulus.
    pub fn is_zero(&self, f: &Polynomial, modulus: &Modulus) -> bool {
        self.primes.divides(modulus, &self.reduce(f, modulus), &self.budget) == Ok(true)
    }

    /// A simpler polynomial that is congruent to f, also by the relations.
    pub fn reduce(&self, f: &Polynomial, modulus: &Modulus) -> Polynomial {
        let divides =
            |of: &Modulus| self.primes.divides(modulus, &of.polynomial(), &self.budget) == Ok(true);
        let relations = self.relations.iter().filter(|(_, of)| of.as_ref().is_none_or(divides));
        let relations = relations.map(|(relation, _)| relation).collect_vec();
        let mut f = self.primes.reduce(f, modulus);
        while let Some(lower) =
            relations.iter().find_map(|relation| self.division_step(&f, relation))
        {
            f = self.primes.reduce(&lower, modulus);
        }
        f
    }

    /// Takes from f an integral multiple of the relation, which removes the terms that its leading
    /// term divides.
    fn division_step(&self, f: &Polynomial, relation: &Polynomial) -> Option<Polynomial> {
        let (leading, sign) =
            relation.numerators().max_by_key(|&(powers, _)| (powers.len(), powers))?;
        let terms =
            f.numerators().filter_map(|(powers, n)| Some((cancel(powers, leading)?, n * sign)));
        let quotient = Polynomial::over(terms, f.denominator().clone());
        let is_step = !leading.is_empty()
            && sign.magnitude().is_one()
            && quotient.numerators().len() > 0
            && self.is_integral(&quotient).ok()?;
        Some(f.minus(&is_step.then(|| self.times(&quotient, relation).ok())??))
    }

    fn is_unit(&self, unknown: Unknown, modulus: &Modulus) -> bool {
        self.units.iter().any(|(unit, of)| *unit == unknown && modulus.has_only_primes_of(of))
    }

    /// The polynomial without its factors that are units.
    pub fn without_units(&self, mut f: Polynomial, modulus: &Modulus) -> Polynomial {
        while let Some(quotient) = {
            let mut units = f.unknowns().filter(|&unknown| self.is_unit(unknown, modulus));
            units.find_map(|unit| f.over_term(&Polynomial::unknown(unit)))
        } {
            f = quotient;
        }
        f
    }

    /// Gives the next identity a budget of its own.
    pub fn begin_identity(&self) {
        self.budget.renew(MAX_PRODUCTS);
        self.calls.forget();
    }

    fn rank(&self) -> usize {
        self.moduli.len()
    }

    fn coordinate(&self, point: usize, place: usize) -> Unknown {
        (FIRST_COORDINATE + point * self.rank() + place) as Unknown
    }

    /// The points b, c and d, with unknown coordinates.
    pub fn generic_points(&self) -> [SymbolicPoint; 3] {
        std::array::from_fn(|point| {
            (0..self.rank())
                .map(|place| Polynomial::unknown(self.coordinate(point, place)))
                .collect()
        })
    }

    fn meaning(&self, unknown: Unknown) -> Formula {
        let write = |f: &Polynomial| f.to_formula(&|inner| self.meaning(inner), true);
        match usize::from(unknown).checked_sub(FIRST_COORDINATE) {
            Some(index) if index < 3 * self.rank() => Formula::Coordinate(index),
            Some(_) => self.calls.meaning(unknown, &write).expect("only a call stays in a result"),
            None => self.unknowns[usize::from(unknown)].0.clone(),
        }
    }

    /// The start of a polynomial, for a message.
    fn write(&self, polynomial: &Polynomial) -> String {
        let formula = polynomial.to_formula(&|unknown| self.meaning(unknown), false);
        shortened(&formula.write(self.rank(), Notation::Text), 100)
    }

    fn reduced(&self, point: impl IntoIterator<Item = Polynomial>) -> SymbolicPoint {
        izip!(point, &self.moduli).map(|(f, modulus)| self.reduce(&f, modulus)).collect()
    }

    pub fn add(&self, b: &[Polynomial], c: &[Polynomial]) -> SymbolicPoint {
        self.reduced(izip!(b, c).map(|(b, c)| b.plus(c)))
    }

    fn subtract(&self, b: &[Polynomial], c: &[Polynomial]) -> SymbolicPoint {
        self.reduced(izip!(b, c).map(|(b, c)| b.minus(c)))
    }

    pub fn image(
        &self,
        map: &Map,
        b: &[Polynomial],
        c: &[Polynomial],
    ) -> Result<SymbolicPoint, NotExpanded> {
        let pair = [b, c].concat();
        let image = map.coordinates.iter().map(|formula| self.expand(formula, &pair));
        image.process_results(|image| self.reduced(image))
    }

    /// The first coordinate that is not shown to be 0.
    fn first_non_zero(&self, point: &[Polynomial]) -> Result<Option<usize>, NotExpanded> {
        for (place, (f, modulus)) in izip!(point, &self.moduli).enumerate() {
            if !self.primes.divides(modulus, f, &self.budget)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// Proves two tuples of points equal. `difference` names the first minus the second.
    pub fn require_equal(
        &self,
        difference: &str,
        left: &[SymbolicPoint],
        right: &[SymbolicPoint],
    ) -> Result<(), Obstacle> {
        for (number, ours, theirs) in izip!(1.., left, right) {
            let rest = self.subtract(ours, theirs);
            let Some(place) = self.first_non_zero(&rest)? else { continue };
            let point = if left.len() > 1 { format!(" of point {number}") } else { String::new() };
            let (rest, index) = (self.write(&rest[place]), place + 1);
            return Err(Obstacle(format!("{difference} has {rest} in coordinate {index}{point}")));
        }
        Ok(())
    }

    fn require_integral(&self, name: &str, point: &[Polynomial]) -> Result<(), Obstacle> {
        for f in point {
            if !self.primes.is_integral(f, &self.budget)? {
                let denominator = f.denominator();
                return Err(Obstacle(format!(
                    "{name} divides by {denominator}, which may be no unit"
                )));
            }
        }
        Ok(())
    }

    /// Proves that the map has integral values, which stay congruent when a coordinate of b or c
    /// grows by its modulus. From then on calls are expanded by their rules, if all maps allow it.
    pub fn require_well_defined(&self, map: &Map) -> Result<(), Obstacle> {
        let (letter, [b, c, _]) = (map.name.symbol(), self.generic_points());
        self.calls.mode.set(Mode::Plain);
        let image = self.image(map, &b, &c)?;
        self.require_integral(letter, &image)?;
        for (index, modulus) in self.moduli.iter().chain(&self.moduli).enumerate() {
            let mut pair = [&b[..], &c].concat();
            pair[index] = pair[index].plus(&modulus.polynomial());
            let moved = self.image(map, &pair[..self.rank()], &pair[self.rank()..])?;
            let coordinate = Notation::Text.coordinate(index, self.rank());
            let change =
                format!("the change in {letter} at the next representative of {coordinate}");
            self.require_equal(&change, &[moved], std::slice::from_ref(&image))?;
        }
        if self.calls.has_rules() && self.allows_rules.get() {
            self.calls.mode.set(Mode::Perturbed);
            let change = self.image(map, &b, &c).map(|moved| self.subtract(&moved, &image));
            self.allows_rules
                .set(change.and_then(|change| self.first_non_zero(&change)) == Ok(None));
            self.calls.mode.set(if self.allows_rules.get() { Mode::ByRules } else { Mode::Plain });
        }
        Ok(())
    }

    /// Whether the coordinates of the argument can be found one after the other, each from a
    /// coordinate of the image in which it has a unit as its factor. Then the map is a bijection.
    ///
    /// With `is_lenient`, terms that are nilpotent do not count. That is no proof, but it tells
    /// why an inversion failed.
    pub fn has_unit_diagonal(&self, map: &Map, is_lenient: bool) -> bool {
        let ([b, c, _], [_, argument]) = (self.generic_points(), map.name.arrange([0, 1]));
        let Ok(image) = self.image(map, &b, &c) else { return false };
        let (mut open, mut rows) =
            ((0..self.rank()).collect_vec(), izip!(&image, &self.moduli).collect_vec());
        while !open.is_empty() {
            let is_open = |unknown: &Unknown| {
                open.iter()
                    .any(|&place| self.calls.depends(*unknown, self.coordinate(argument, place)))
            };
            let solved = |&(f, modulus): &(&Polynomial, &Modulus)| {
                let terms = f.numerators().filter(|&(powers, n)| {
                    let term = Modulus { number: n.clone(), powers: powers.clone() };
                    powers.iter().any(is_open) && !(is_lenient && modulus.has_only_primes_of(&term))
                });
                let (powers, _) = terms.exactly_one().ok()?;
                let (factor, _) = f.coefficient(powers).into_raw();
                let is_unit = f.coefficient(powers).is_integer()
                    && (factor.magnitude().is_one()
                        || (modulus.powers.is_empty() && factor.gcd(&modulus.number).is_one()));
                let own = powers
                    .iter()
                    .filter(|&&unknown| !self.is_unit(unknown, modulus))
                    .exactly_one()
                    .ok()?;
                let is_own = |&place: &usize| {
                    self.coordinate(argument, place) == *own && self.moduli[place] == *modulus
                };
                open.iter().position(is_own).filter(|_| is_unit || is_lenient)
            };
            let Some((row, place)) =
                rows.iter().enumerate().find_map(|(row, it)| Some((row, solved(it)?)))
            else {
                return false;
            };
            rows.remove(row);
            open.remove(place);
        }
        true
    }

    /// The map whose value at b and c is σ_b⁻¹(c), or the same for λ or τ, which is well defined.
    ///
    /// Write σ_b(c) = Lc + g(b, c) with a matrix L of numbers. The map is triangular if repeating
    /// c ↦ c + L⁻¹(y − σ_b(c)) comes to rest, as it does where each coordinate of g depends only on
    /// later coordinates of c, or on multiples of p. The iteration only proposes: what counts is
    /// that its result is integral and has the image y. Then σ_b is onto, and so a bijection.
    pub fn inverse(&self, map: &Map) -> Result<Map, Obstacle> {
        let letter = map.name.symbol();
        let inverse =
            self.iterate(map).and_then(|found| found.ok_or(NotExpanded::NoPolynomial("")));
        let inverse = inverse.map_err(|cause| {
            self.begin_identity();
            Obstacle(match (cause, self.has_unit_diagonal(map, true)) {
                (NotExpanded::NoPolynomial(_), true) => {
                    format!("the inverse of {letter} is no polynomial")
                }
                (cause, true) => format!("in the inverse of {letter}, {}", Obstacle::from(cause).0),
                (_, false) => format!("{letter} is not triangular with units on its diagonal"),
            })
        })?;
        self.require_integral(letter, &inverse)?;
        Ok(self.map_of(map.name, &inverse))
    }

    /// The point at which c ↦ c + L⁻¹(y − σ_b(c)) comes to rest, starting from 0.
    fn iterate(&self, map: &Map) -> Result<Option<SymbolicPoint>, NotExpanded> {
        let [b, c, _] = self.generic_points();
        let [_, argument] = map.name.arrange([0, 1]);
        let linear_row = |f: &Polynomial| {
            (0..self.rank())
                .map(|place| f.coefficient(&[self.coordinate(argument, place)]))
                .collect()
        };
        let linear = self.image(map, &b, &c)?.iter().map(linear_row).collect();
        let Some(inverse) = inverse_matrix(linear) else { return Ok(None) };
        let [subscript, wanted] = map.name.arrange([b, c]);
        let mut guess = self.subtract(&wanted, &wanted);
        for _ in 0..MOST_STEPS {
            let [b, c] = map.name.arrange([&subscript, &guess]);
            let error = self.subtract(&wanted, &self.image(map, b, c)?);
            if self.first_non_zero(&error)?.is_none() {
                return Ok(Some(guess));
            }
            let step = inverse.iter().map(|row| {
                Polynomial::sum(&izip!(&error, row).map(|(f, entry)| f.scaled(entry)).collect_vec())
            });
            guess = self.add(&guess, &step.collect_vec());
        }
        Ok(None)
    }

    fn map_of(&self, name: MapName, image: &[Polynomial]) -> Map {
        let formula = |f: &Polynomial| f.to_formula(&|unknown| self.meaning(unknown), true);
        Map { name, coordinates: image.iter().map(formula).collect() }
    }

    /// τ_c(b) = σ_u⁻¹(b) with u = σ_b(c), the only τ that can make r involutive.
    pub fn tau_from(&self, sigma_inverse: &Map) -> Result<Map, Obstacle> {
        let [b, c, _] = self.generic_points();
        let u = self.image(&self.definition.main, &b, &c)?;
        Ok(self.map_of(MapName::Tau, &self.image(sigma_inverse, &u, &b)?))
    }

    /// That τ, if σ is shown to be well defined and is triangular.
    pub fn derived_tau(&self) -> Option<Map> {
        self.require_well_defined(&self.definition.main).ok()?;
        self.tau_from(&self.inverse(&self.definition.main).ok()?).ok()
    }
}

fn modulus_of(fact: &Statement) -> Option<&Formula> {
    match fact {
        Statement::Multiple([_, modulus]) | Statement::Coprime([_, modulus]) => Some(modulus),
        Statement::ForAll(_, _, inner) => modulus_of(inner),
        _ => None,
    }
}

/// An iteration that has not come to rest after this many steps is given up.
const MOST_STEPS: usize = 40;

/// Gauss and Jordan's elimination over Q.
fn inverse_matrix(mut rows: Vec<Vec<BigRational>>) -> Option<Vec<Vec<BigRational>>> {
    let size = rows.len();
    for (place, row) in rows.iter_mut().enumerate() {
        row.extend(
            (0..size).map(|column| BigRational::from_integer(u8::from(column == place).into())),
        );
    }
    for place in 0..size {
        let found = (place..size).find(|&row| !rows[row][place].is_zero())?;
        rows.swap(place, found);
        let pivot = rows[place].iter().map(|entry| entry / &rows[place][place]).collect_vec();
        for row in &mut rows {
            let factor = row[place].clone();
            izip!(row, &pivot).for_each(|(entry, above)| *entry -= above * &factor);
        }
        rows[place] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}
