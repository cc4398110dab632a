//! The grammar of a side condition.
//!
//! | Kind | Examples |
//! |---|---|
//! | A comparison | `g^p = 1 mod q`, `0 < a < p`, `p != q`, `p | q - 1`, `gcd(a, n) = 1` |
//! | A property | `f is not constant`, `f is even`, `a is a unit mod p`, `q is prime` |
//! | Several | `a = 0 or not x = 0`, `f(0) = 0 and f(-t) = f(t) for t in Z/p` |
//!
//! An equation without `mod` holds in the codomain of its functions, or else in the group of its
//! variables and parameters. If none has a group, it is one of integers only where that is plain.

use super::array::Array;
use super::calls::Kind;
use super::{Context, Parser};
use crate::Result;
use crate::formula::condition::{BOUND, Condition, Statement};
use crate::formula::lexer::{ANY_NON_SQUARE, KeyedText, Lexeme};
use crate::formula::{BinaryOperator, Formula, Notation};
use itertools::Itertools;

/// The words of a condition. Elsewhere their letters are a product.
pub const WORDS: &[&str] = &[
    "in",
    "is",
    "not",
    "non",
    "an",
    "all",
    "every",
    "each",
    "some",
    "constant",
    "nonconstant",
    "even",
    "odd",
    "injective",
    "bijective",
    "unit",
    "prime",
    "square",
    "gcd",
    "divides",
];

const RELATIONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];

/// A variable with its bounds, and whether the statement is about some value and not all.
struct Quantifier {
    variable: String,
    bounds: [Formula; 2],
    is_existential: bool,
}

/// Reads the conditions in a text, which are parted by `;`.
pub fn read_conditions(text: &str, context: &Context) -> Result<Vec<Condition>> {
    let source = KeyedText { key: "such_that", text };
    source.require_length()?;
    let mut start = 0;
    let read = |part: &str| {
        let range = start..start + part.len();
        start = range.end + 1;
        let (statement, implied) = Parser::new(source, range, context)?.condition()?;
        // A proof quotes the condition, which must then be true as it stands.
        let moduli = implied.iter().map(|modulus| modulus.write(0, Notation::Text)).unique();
        let remarks = moduli.map(|modulus| format!(" (mod {modulus})")).join("");
        Ok(Condition { text: format!("{}{remarks}", part.trim()), statement })
    };
    text.split(';').map(read).collect()
}

/// The names in the text of some conditions, but for their variables.
pub fn names_in_conditions(text: &str, context: &Context) -> Result<Vec<String>> {
    let source = KeyedText { key: "such_that", text: &text.replace(';', ",") };
    let lexemes = Parser::new(source, 0..text.len(), context)?.lexemes;
    let (mut names, mut variables, mut is_quantifier) = (Vec::new(), Vec::new(), false);
    for ((_, before), (_, lexeme)) in [(0, Lexeme::End)].iter().chain(&lexemes).tuple_windows() {
        match (before, lexeme) {
            (_, Lexeme::Mark("for")) => is_quantifier = true,
            (Lexeme::Mark("is" | "not"), Lexeme::Name(a)) if a == "a" => {}
            (
                Lexeme::Mark("for" | "all" | "every" | "each" | "some" | "," | "and"),
                Lexeme::Name(name),
            ) if is_quantifier => variables.push(name),
            (_, Lexeme::Name(name)) if name != "delta" => names.push(name.clone()),
            _ => {}
        }
    }
    names.retain(|name| !variables.contains(&name));
    Ok(names)
}

impl Parser<'_> {
    /// The quantifiers stand last, but are read first, as they say what the variables are.
    /// The statement comes with the moduli that it leaves out.
    fn condition(mut self) -> Result<(Statement, Vec<Formula>)> {
        let place = self.ahead().position(|lexeme| *lexeme == Lexeme::Mark("for"));
        let mut quantifiers = Vec::new();
        if let Some(place) = place {
            self.next = place;
            quantifiers = self.quantifiers()?;
            if *self.peek() != Lexeme::End {
                return self.fail("expected the end; a further condition comes after a ;");
            }
            self.lexemes.truncate(place + 1);
            (self.lexemes[place].1, self.next) = (Lexeme::End, 0);
        }
        let statement = self.alternatives()?;
        let implied = std::mem::take(&mut self.implied);
        self.finish("and, or, for, or the end")?;
        Ok((quantifiers.into_iter().rev().fold(statement, quantified), implied))
    }

    /// Reads `for s, t in Z/p`, `for all s in Z/p and t in 1..q-1` or `for some t in Z/p`.
    fn quantifiers(&mut self) -> Result<Vec<Quantifier>> {
        let (mut quantifiers, mut is_existential) = (Vec::new(), false);
        while *self.peek() == Lexeme::Mark("for") || self.take(",") || self.take("and") {
            self.deepen()?;
            let is_new = self.take("for");
            if self.take("all") || self.take("every") || self.take("each") || is_new {
                is_existential = false;
            }
            is_existential |= self.take("some");
            let mut names = vec![self.variable()?];
            while self.take(",") {
                self.deepen()?;
                names.push(self.variable()?);
            }
            if !self.take("in") && !self.take("=") {
                return self.fail("expected in and a set, as in: for t in Z/p");
            }
            let bounds = if self.is_at_group() {
                let moduli = self.groups()?.into_iter().exactly_one();
                let modulus =
                    moduli.or_else(|_| self.fail("a variable runs over one cyclic group"))?;
                self.domain.push(modulus.clone());
                [Formula::number(0), modulus]
            } else {
                let first = self.formula()?;
                self.expect("..")?;
                [first, self.formula()?.successor()]
            };
            for name in names {
                let variable = format!("{name}{BOUND}");
                self.locals.push((name, Formula::Parameter(variable.clone())));
                quantifiers.push(Quantifier { variable, bounds: bounds.clone(), is_existential });
            }
        }
        if !quantifiers.iter().map(|it| it.is_existential).all_equal() {
            return self.fail(
                "for some beside for all has two readings, as either may come first: write one \
                 condition for each value",
            );
        }
        Ok(quantifiers)
    }

    fn variable(&mut self) -> Result<String> {
        let Lexeme::Name(name) = self.peek().clone() else {
            return self.fail("expected a variable, as in: for t in Z/p");
        };
        if self.context.declared.contains(&name) || self.local(&name).is_some() {
            return self.fail(format!(
                "{name} has a meaning already: call the variable otherwise. A for stands last, and \
                 a further condition comes after a ;"
            ));
        }
        self.next += 1;
        Ok(name)
    }

    fn alternatives(&mut self) -> Result<Statement> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = vec![self.statement()?];
            while self.take("and") || self.take(",") {
                self.take("and");
                parts.push(self.statement()?);
            }
            alternatives.push(Statement::all(parts));
            if !self.take("or") {
                break;
            }
        }
        let has_comma = !self.outer_signs(0..self.next, &[","]).is_empty();
        match alternatives.len() {
            1 => Ok(alternatives.remove(0)),
            _ if has_comma => {
                self.fail("a comma beside or has two readings: write and, or brackets")
            }
            _ => Ok(Statement::any(alternatives)),
        }
    }

    fn statement(&mut self) -> Result<Statement> {
        if self.take("not") {
            return self.nested(Self::statement).map(Statement::negated);
        }
        let marks = [&RELATIONS[..], &["is", "or", "and", "not", "|", "divides"]].concat();
        if *self.peek() == Lexeme::Mark("(") && self.bracket_has(&marks) {
            self.next += 1;
            let inner = self.nested(Self::alternatives)?;
            return self.expect(")").map(|()| inner);
        }
        if let Some(statement) = self.property_of_function()? {
            return Ok(statement);
        }
        if self.take("gcd") {
            self.expect("(")?;
            let left = self.formula()?;
            self.expect(",")?;
            let coprime = Statement::Coprime([left, self.until(")")?]);
            let is_equation = self.take("=");
            if !(is_equation || self.take("!=") || self.take(">"))
                || !self.take_lexeme(&Lexeme::Number(1.into()))
            {
                return self.fail("a gcd is compared with 1");
            }
            return Ok(if is_equation { coprime } else { coprime.negated() });
        }
        self.called.clear();
        let left = self.expression()?;
        if self.take("|") || self.take("divides") {
            return Ok(Statement::Multiple([self.formula()?, self.number(left)?]));
        }
        if self.take("is") {
            let (is_negated, value) = (self.take_negation(), self.number(left)?);
            let property = self.property_of_number(value)?;
            return Ok(if is_negated { property.negated() } else { property });
        }
        self.comparisons(left)
    }

    /// Reads `not`, `non-` and an article, and says whether they deny what follows.
    fn take_negation(&mut self) -> bool {
        let mut is_negated = self.take("not");
        let _ = self.take("an") || self.take_lexeme(&Lexeme::Name("a".into()));
        if self.take("non") {
            self.take("-");
            is_negated = !is_negated;
        }
        is_negated
    }

    /// Reads the rest of `0 < a < p` or `x = y = 1 mod p`.
    fn comparisons(&mut self, first: Array) -> Result<Statement> {
        let (mut sides, mut relations) = (vec![first], Vec::new());
        while let Some(relation) = RELATIONS.into_iter().find(|relation| self.take(relation)) {
            relations.push(relation);
            sides.push(self.sum()?);
        }
        if relations.is_empty() {
            return self.fail("expected =, !=, <, or a property such as: is not constant");
        }
        let stated = self.stated_modulus()?;
        let mut parts = Vec::new();
        for (relation, (left, right)) in
            relations.into_iter().zip(sides.into_iter().tuple_windows())
        {
            let is_array = !left.is_number() || !right.is_number();
            let is_bare =
                left.entries.iter().chain(&right.entries).all(|side| side.parts().is_empty());
            let (left, right) =
                if matches!(relation, ">" | "<=") { (right, left) } else { (left, right) };
            let difference = self.checked(Array::sum(vec![left, right.map(Formula::negated)]))?;
            let part = if matches!(relation, "=" | "!=") {
                let modulus = stated.clone().map_or_else(
                    || self.implied_modulus(&difference, is_array, is_bare),
                    |it| Ok(Some(it)),
                )?;
                if stated.is_none() && self.called.is_empty() && !is_array {
                    self.implied.extend(modulus.clone());
                }
                let vanishes = |entry| match &modulus {
                    Some(modulus) if *modulus != Formula::number(0) => {
                        Statement::Multiple([entry, modulus.clone()])
                    }
                    _ => Statement::Zero(entry),
                };
                Statement::all(difference.entries.into_iter().map(vanishes).collect())
            } else if stated.is_some() {
                return self.fail("residues have no order: for the least residue write (x mod m)");
            } else {
                Statement::Negative(self.number(difference)?)
            };
            // x ≤ y is the denial of y < x.
            parts.push(if relation.len() == 2 { part.negated() } else { part });
        }
        Ok(Statement::all(parts))
    }

    /// The modulus of an equation that states none, unless it is one of integers. It is bare if each
    /// side is a name or a natural number.
    fn implied_modulus(
        &self,
        difference: &Array,
        is_array: bool,
        is_bare: bool,
    ) -> Result<Option<Formula>> {
        let context = self.context;
        if difference.entries.iter().any(|entry| self.has_residue_as_exponent(entry)) {
            return self
                .fail("an exponent has a modulus of its own: add mod and that of the equation");
        }
        let names = difference.entries.iter().flat_map(Formula::parameters);
        let of_names = names.clone().filter(|name| context.compound(name).is_some());
        let functions = if self.called.is_empty() {
            of_names.collect()
        } else {
            self.called.iter().map(String::as_str).collect_vec()
        };
        let moduli = if !functions.is_empty() {
            let of =
                |name| context.codomain(name).map_or_else(|| context.moduli.clone(), |it| vec![it]);
            functions.into_iter().flat_map(of).collect()
        } else if is_array {
            context.moduli.clone()
        } else {
            let group = |name: &str| match name.ends_with(BOUND) {
                true => self.domain.clone(),
                false => context
                    .residues
                    .iter()
                    .filter(|it| it.0 == name)
                    .map(|it| it.1.clone())
                    .collect(),
            };
            let groups = names.clone().flat_map(group).collect_vec();
            let is_modulus = |name| context.moduli.iter().any(|it| it.parameters().contains(&name));
            if groups.is_empty() && (is_bare || names.into_iter().all(is_modulus)) {
                return Ok(None);
            } else if groups.is_empty() {
                return self.fail(
                    "this has two readings: add mod and a modulus, or for integers add in Z",
                );
            }
            groups
        };
        let modulus = self.only_modulus(moduli).map(Some);
        modulus
            .map_or_else(|| self.fail("say in which set this holds: add mod and its modulus"), Ok)
    }

    fn has_residue_as_exponent(&self, formula: &Formula) -> bool {
        let is_residue = |exponent: &Formula| {
            let is_bound = exponent.parameters().iter().any(|name| name.ends_with(BOUND));
            !self.moduli_in(exponent).is_empty() || is_bound && !self.domain.is_empty()
        };
        matches!(formula, Formula::Binary(BinaryOperator::Power, parts) if is_residue(&parts[1]))
            || formula.parts().iter().any(|part| self.has_residue_as_exponent(part))
    }

    fn property_of_number(&mut self, value: Formula) -> Result<Statement> {
        let even = |value| Statement::Multiple([value, Formula::number(2)]);
        if self.take("prime") {
            return Ok(Statement::Prime(value));
        } else if self.take("even") {
            return Ok(even(value));
        } else if self.take("odd") {
            let odd = even(value.clone()).negated();
            return Ok(if self.take("prime") {
                Statement::all(vec![odd, Statement::Prime(value)])
            } else {
                odd
            });
        }
        let word = ["unit", "square", ANY_NON_SQUARE].into_iter().find(|word| self.take(word));
        let modulus = match word {
            None => return self.fail("expected prime, even, odd, a unit or a square"),
            Some(ANY_NON_SQUARE) => Some(self.formula()?),
            _ => self.stated_modulus()?.or_else(|| self.only_modulus(Vec::new())),
        };
        let Some(modulus) = modulus else { return self.fail("expected mod and a modulus") };
        if word == Some("unit") {
            return Ok(Statement::Coprime([value, modulus]));
        }
        let (root, quantifier) = over(0, modulus.clone());
        let differs = Statement::Multiple([minus(root.power(2), value), modulus]).negated();
        let non_square = quantified(differs, quantifier);
        Ok(if word == Some("square") { non_square.negated() } else { non_square })
    }

    /// Reads `f is not constant` or the like, if that comes next.
    fn property_of_function(&mut self) -> Result<Option<Statement>> {
        let context = self.context;
        let function = match self.ahead().next_tuple() {
            Some((Lexeme::Name(name), Lexeme::Mark("is"))) => context.compound(name),
            _ => None,
        };
        let Some(function) =
            function.filter(|it| !matches!(it.kind, Kind::Vector(_) | Kind::Matrix(_)))
        else {
            return Ok(None);
        };
        let name = &function.name;
        context.used.borrow_mut().push(name.clone());
        let codomain = context.codomain(name).or_else(|| self.only_modulus(Vec::new()));
        let domain = function.domain.clone().or_else(|| Some(vec![self.only_modulus(Vec::new())?]));
        let (Some(domain), Some(codomain)) = (domain, codomain) else {
            return self.fail(format!("this needs one more let, such as {name}: Z/p -> Z/p"));
        };
        self.next += 2;
        let mut is_negated = self.take_negation();
        let words = ["constant", "nonconstant", "even", "odd", "injective", "bijective"];
        let Some(word) = words.into_iter().find(|word| self.take(word)) else {
            return self.fail("expected constant, even, odd, injective or bijective");
        };
        is_negated ^= word == "nonconstant";
        let point = |first: usize| -> (Vec<_>, Vec<_>) {
            domain
                .iter()
                .zip(first..)
                .map(|(modulus, number)| over(number, modulus.clone()))
                .unzip()
        };
        let ((t, mut quantifiers), (s, of_s)) = (point(0), point(domain.len()));
        let is_injection = word.ends_with("jective");
        let other = match word {
            "even" | "odd" => t.iter().cloned().map(Formula::negated).collect(),
            _ if is_injection => s.clone(),
            _ => vec![Formula::number(0); t.len()],
        };
        let mut value = |point| self.call(function, vec![Array::vector(point)]);
        let (left, right) = (value(other)?, value(t.clone())?);
        let right = if word == "odd" { right.negated() } else { right };
        let mut statement = Statement::Multiple([minus(left, right), codomain.clone()]);
        if is_injection {
            let same = s.into_iter().zip(t).map(|(s, t)| Statement::Zero(minus(s, t))).collect();
            statement = Statement::any(vec![Statement::all(same), statement.negated()]);
            quantifiers.extend(of_s);
        }
        statement = quantifiers.into_iter().rev().fold(statement, quantified);
        if word == "bijective" {
            let same_size = Statement::Zero(minus(Formula::product(domain.clone()), codomain));
            statement = Statement::all(vec![same_size, statement]);
        }
        Ok(Some(if is_negated { statement.negated() } else { statement }))
    }
}

/// A variable that no text can name, for all residues.
fn over(number: usize, modulus: Formula) -> (Formula, Quantifier) {
    let (variable, bounds) = (format!("{number}{BOUND}"), [Formula::number(0), modulus]);
    (Formula::Parameter(variable.clone()), Quantifier { variable, bounds, is_existential: false })
}

fn quantified(inner: Statement, quantifier: Quantifier) -> Statement {
    let for_all =
        |inner| Statement::ForAll(quantifier.variable, quantifier.bounds, Box::new(inner));
    if quantifier.is_existential { for_all(inner.negated()).negated() } else { for_all(inner) }
}

fn minus(left: Formula, right: Formula) -> Formula {
    Formula::Sum(vec![left, right.negated()])
}
