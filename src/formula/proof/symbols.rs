//! Maps at symbolic points, whose coordinates are polynomials with integral values.
//!
//! A map that is well defined may be given such a polynomial in place of an integer representative,
//! and any congruent one as well. For let ℓ be a prime that divides some modulus. The map is a
//! polynomial, so continuous in the ℓ-adic integers, where the integers are dense; hence it is well
//! defined on those too, and an integral fraction is one of them.

use super::congruence::{Modulus, PossiblePrimes};
use crate::formula::limits::{MAX_PARAMETERS, MAX_PRODUCTS, MAX_RANK};
use crate::formula::{
    Budget, Definition, Formula, Map, MapName, NotExpanded, Notation, Polynomial, Unknown,
};
use itertools::{Itertools, izip};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// Parameters and moduli take the unknowns before this one, and coordinates those from it on.
const FIRST_COORDINATE: usize = MAX_PARAMETERS + MAX_RANK;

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
            NotExpanded::TooLarge => "the expansion is beyond the limits".into(),
        })
    }
}

/// The formulas of a family, with an unknown for each parameter.
pub struct Symbols<'a> {
    pub definition: &'a Definition,
    /// What each unknown before [`FIRST_COORDINATE`] stands for, and its least prime factor.
    unknowns: Vec<(Formula, u32)>,
    parameters: Vec<(String, Polynomial)>,
    moduli: Vec<Modulus>,
    primes: PossiblePrimes,
    budget: Budget,
}

impl<'a> Symbols<'a> {
    /// `assumptions` cover all parameters of the definition.
    pub fn new(definition: &'a Definition, assumptions: &[(String, Assumption)]) -> Self {
        let mut symbols = Self {
            definition,
            unknowns: Vec::new(),
            parameters: Vec::new(),
            moduli: Vec::new(),
            primes: PossiblePrimes { dividing: BigInt::one(), all_from: None },
            budget: Budget::new(MAX_PRODUCTS),
        };
        for (name, assumption) in assumptions {
            let own = Formula::Parameter(name.clone());
            let value = match assumption {
                Assumption::AnyInteger => symbols.unknown_for(&own, 2),
                Assumption::PrimeFrom(least) => symbols.unknown_for(&own, *least),
                Assumption::Equals(formula) => {
                    symbols.expand(formula, &[]).unwrap_or_else(|_| symbols.unknown_for(&own, 2))
                }
            };
            symbols.parameters.push((name.clone(), value));
        }
        definition.moduli.iter().for_each(|formula| symbols.add_modulus(formula));
        symbols
    }

    /// Adds a factor of the set. A modulus that is no product, such as p − 1, is taken for
    /// any modulus at all.
    fn add_modulus(&mut self, formula: &Formula) {
        let product = self.expand(formula, &[]).ok().as_ref().and_then(Modulus::of);
        let modulus = product.or_else(|| Modulus::of(&self.unknown_for(formula, 2)));
        let modulus = modulus.expect("an unknown is a product");
        let bounds = modulus.powers.iter().map(|&unknown| self.unknowns[usize::from(unknown)].1);
        self.primes.all_from = bounds.chain(self.primes.all_from).min();
        self.primes.dividing *= &modulus.number;
        self.moduli.push(modulus);
    }

    fn unknown_for(&mut self, meaning: &Formula, least_prime: u32) -> Polynomial {
        let known = self.unknowns.iter().position(|(known, _)| known == meaning);
        Polynomial::unknown(known.unwrap_or_else(|| {
            self.unknowns.push((meaning.clone(), least_prime));
            self.unknowns.len() - 1
        }) as Unknown)
    }

    fn expand(&self, formula: &Formula, pair: &[Polynomial]) -> Result<Polynomial, NotExpanded> {
        formula.expand(pair, &self.parameters, &self.budget)
    }

    /// Gives the next identity a budget of its own.
    pub fn begin_identity(&self) {
        self.budget.renew(MAX_PRODUCTS);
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
        match usize::from(unknown).checked_sub(FIRST_COORDINATE) {
            Some(index) => Formula::Coordinate(index),
            None => self.unknowns[usize::from(unknown)].0.clone(),
        }
    }

    /// The start of a polynomial, for a message.
    fn write(&self, polynomial: &Polynomial) -> String {
        let formula = polynomial.to_formula(&|unknown| self.meaning(unknown), false);
        let text = formula.write(self.rank(), Notation::Text);
        let start: String = text.chars().take(100).collect();
        if start == text { text } else { start + "…" }
    }

    fn reduced(&self, point: impl IntoIterator<Item = Polynomial>) -> SymbolicPoint {
        izip!(point, &self.moduli).map(|(f, modulus)| self.primes.reduce(&f, modulus)).collect()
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

    fn require_integral(&self, name: char, point: &[Polynomial]) -> Result<(), Obstacle> {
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
    /// grows by its modulus.
    pub fn require_well_defined(&self, map: &Map) -> Result<(), Obstacle> {
        let (letter, [b, c, _]) = (map.name.letter(), self.generic_points());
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
        Ok(())
    }

    /// The map whose value at b and c is σ_b⁻¹(c), or the same for λ or τ, which is well defined.
    ///
    /// Write σ_b(c) = Lc + g(b, c) with a matrix L of numbers. The map is triangular if repeating
    /// c ↦ c + L⁻¹(y − σ_b(c)) comes to rest, as it does where each coordinate of g depends only on
    /// later coordinates of c, or on multiples of p. The iteration only proposes: what counts is
    /// that its result is integral and has the image y. Then σ_b is onto, and so a bijection.
    pub fn inverse(&self, map: &Map) -> Result<Map, Obstacle> {
        let letter = map.name.letter();
        let [subscript, _] = map.name.arrange(['b', 'c']);
        let inverse = self.iterate(map).ok().flatten().ok_or_else(|| {
            Obstacle(format!(
                "{letter} is not triangular, or the inverse of {letter}_{subscript} is too large"
            ))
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
