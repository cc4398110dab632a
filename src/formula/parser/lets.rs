//! The grammar of a `let`.
//!
//! | Kind | Examples |
//! |---|---|
//! | Numbers | `a=0..p-1`, `a in Z/p`, `1 ≤ x ≤ (p − 1)/2`, `j = 1/i mod p, and j = 0 for i = 0` |
//! | Every function | `f: Z/q -> Z/p`, `j_t in Z/p for t in Z/q` |
//! | One function | `f = [0, 1, 1]`, `f(t) = t^2`, `j_t = t^2` |
//! | Vectors and matrices | `v = (1, 0)`, `A = [[0, 1], [1, 1]]`, `v in (Z/p)^2`, `A in M_2(Z/p)` |

use super::array::Array;
use super::calls::{Compound, Kind};
use super::{Context, Parser, closing_of, is_reserved};
use crate::formula::lexer::{ANY_NON_SQUARE, KeyedText, LEAST_NON_SQUARE, Lexeme, parameter_name};
use crate::formula::limits::{MAX_PARAMETERS, MAX_RANK};
use crate::formula::{Binding, Formula, Function, ValueChoice, Values};
use crate::{Error, Result};
use itertools::Itertools;
use std::ops::Range;

/// One `let` in a text that may hold several.
struct Let<'a> {
    source: KeyedText<'a>,
    part: Range<usize>,
    text_number: usize,
    name: String,
}

/// What a `let` says.
enum Stated {
    Numbers(Vec<ValueChoice>, Option<[Formula; 3]>),
    /// Every residue with this modulus.
    Residues(Formula),
    /// Every function, vector or matrix of a kind.
    Every(Compound),
    One(Kind),
}

impl Let<'_> {
    fn read(&self, context: &Context) -> Result<Stated> {
        Parser::new(self.source, self.part.clone(), context)?.stated(&self.name)
    }

    /// The names that it may mention, however its words are cut into letters.
    fn mentions(&self, name: &str) -> bool {
        let is_name = |word: &str| word == name || word.len() == 1;
        let lexemes = self.source.lexemes(self.part.clone(), &is_name).unwrap_or_default();
        let is_it = |word: &str| {
            word.strip_prefix(name).is_some_and(|index| index.bytes().all(|it| it.is_ascii_digit()))
        };
        lexemes.iter().any(|(_, lexeme)| matches!(lexeme, Lexeme::Name(word) if is_it(word)))
    }
}

impl Context {
    /// Finds out which of the `let`s give no numbers. The first few texts override the others, but
    /// one function keeps the domain and codomain that any of them states.
    pub fn declare(&mut self, texts: &[String], overrides: usize) -> Result<()> {
        let is_override = |one: &Let| one.text_number < overrides;
        let mut waiting = lets_in(texts)?;
        while !waiting.is_empty() {
            let is_ready = |next: &Let| {
                let own = waiting.iter().filter(|it| it.name == next.name);
                own.cartesian_product(&waiting)
                    .all(|(own, it)| it.name == own.name || !own.mentions(&it.name))
            };
            // A circle is reported when the bindings are put in order.
            let name =
                waiting.iter().find(|next| is_ready(next)).unwrap_or(&waiting[0]).name.clone();
            let own = waiting.extract_if(.., |it| it.name == name).collect_vec();
            let stated: Vec<_> = own.iter().map(|it| it.read(self)).try_collect()?;
            let every = stated
                .iter()
                .find_map(|it| if let Stated::Every(all) = it { Some(all) } else { None });
            // The values of a function come before the statement that it is any function.
            let kind = match (&stated[0], stated.get(1)) {
                (Stated::Numbers(..) | Stated::Residues(_), _) => {
                    let groups = stated.into_iter().filter_map(|it| {
                        if let Stated::Residues(modulus) = it { Some(modulus) } else { None }
                    });
                    self.residues.extend(groups.take(1).map(|modulus| (name.clone(), modulus)));
                    continue;
                }
                (Stated::One(kind), _) => kind.clone(),
                (Stated::Every(_), Some(Stated::One(kind)))
                    if is_override(&own[0]) == is_override(&own[1]) =>
                {
                    kind.clone()
                }
                (Stated::Every(every), _) => {
                    self.compounds.push(every.clone());
                    continue;
                }
            };
            let sides = match &kind {
                Kind::List(list) => {
                    Some(list.sides.iter().map(|&side| Formula::number(side)).collect())
                }
                _ => None,
            };
            let every = every.filter(|every| matches!(every.kind, Kind::Function));
            let domain = every.and_then(|every| every.domain.clone()).or(sides);
            let codomain = every.and_then(|every| every.codomain.clone());
            self.compounds.push(Compound { name, kind, domain, codomain });
        }
        self.used.take();
        Ok(())
    }
}

impl Parser<'_> {
    fn stated(mut self, name: &str) -> Result<Stated> {
        let own = Lexeme::Name(name.into());
        // A range of the letter p is a range of primes.
        let only_primes = name == "p";
        let (mut choices, mut exception) = (Vec::new(), None);
        if self.take_lexeme(&own) {
            let variables = self.variables()?;
            let has_arrow = self.ahead().any(|next| *next == Lexeme::Mark("->"));
            if !(self.take("=") || self.take("in") || self.take(":")) {
                return self.fail("expected = and values, such as p=5 or a=0..p-1");
            }
            let has_for = self.ahead().any(|next| *next == Lexeme::Mark("for"));
            if has_arrow || (!variables.is_empty() && has_for) {
                let (domain, codomain) =
                    if has_arrow { self.arrow()? } else { self.indexed(&variables)? };
                let (domain, codomain) = (Some(domain), Some(codomain));
                self.finish("the end")?;
                return Ok(Stated::Every(Compound {
                    name: name.into(),
                    kind: Kind::Function,
                    domain,
                    codomain,
                }));
            }
            if !variables.is_empty() {
                let text = self.source.text[self.lexemes[self.next].0..self.end()].to_owned();
                return Ok(Stated::One(Kind::Formula { variables, text }));
            }
            if let Some(stated) =
                self.elements(name)?.map_or_else(|| self.array(), |it| Ok(Some(it)))?
            {
                return self
                    .finish("the end, as a let gives one function, vector or matrix")
                    .map(|()| stated);
            }
            choices.push(self.choice(only_primes)?);
            while self.take(",") || self.take("or") {
                if self.take("and") {
                    exception = Some(self.exception(&own)?);
                    break;
                }
                let choice = self.choice(only_primes)?;
                if choices.contains(&choice) {
                    return self.fail(format!(
                        "{name} has a value twice: for a function write its values in [ ]"
                    ));
                }
                choices.push(choice);
            }
        } else {
            let first = self.formula()?;
            let first = if self.take_less()? { next_above(first) } else { first };
            self.expect_name(&own)?;
            let is_strict = self.take_less()?;
            let last = self.value(true)?;
            let last = if is_strict { next_above(last.negated()).negated() } else { last };
            choices.push(ValueChoice::Between { first, last: Some(last), only_primes });
        }
        self.finish("a comma, or the end")?;
        Ok(Stated::Numbers(choices, exception))
    }

    /// The byte at which its part of the text ends.
    fn end(&self) -> usize {
        self.lexemes[self.lexemes.len() - 1].0
    }

    /// Reads `(s, t)`, `_t` or `_{t}` after the name of a function.
    fn variables(&mut self) -> Result<Vec<String>> {
        let is_index = self.take("_");
        let closing = closing_of(self.peek());
        self.next += usize::from(closing.is_some());
        let mut variables = Vec::new();
        while is_index || closing.is_some() {
            match self.peek().clone() {
                Lexeme::Name(name) if !variables.contains(&name) => variables.push(name),
                _ => return self.fail("expected a variable, as in f(t) = t^2; a value such as f(0) = 0 is a condition"),
            }
            self.next += 1;
            if closing.is_none() || !self.take(",") {
                break;
            }
        }
        closing.map_or(Ok(()), |closing| self.expect(closing)).map(|()| variables)
    }

    pub(super) fn cyclic_group(&mut self) -> Result<Formula> {
        let moduli = self.groups()?.into_iter().exactly_one();
        moduli.or_else(|_| {
            self.fail("expected one cyclic group: give each coordinate its own function")
        })
    }

    /// Reads `Z/q -> Z/p`.
    fn arrow(&mut self) -> Result<(Vec<Formula>, Formula)> {
        let domain = self.groups()?;
        self.expect("->")?;
        Ok((domain, self.cyclic_group()?))
    }

    /// Reads `Z/p for t in Z/q`.
    fn indexed(&mut self, variables: &[String]) -> Result<(Vec<Formula>, Formula)> {
        let codomain = self.residues()?;
        self.expect("for")?;
        let mut domain = Vec::new();
        for variable in variables {
            self.take(",");
            self.expect_name(&Lexeme::Name(variable.clone()))?;
            if !self.take("=") {
                self.expect("in")?;
            }
            domain.push(self.residues()?);
        }
        Ok((domain, codomain))
    }

    /// The modulus of `Z/p` or `0..p-1`.
    fn residues(&mut self) -> Result<Formula> {
        if !self.take_lexeme(&Lexeme::Number(0.into())) {
            return self.cyclic_group();
        }
        self.expect("..")?;
        Ok(self.formula()?.successor())
    }

    /// Reads `Z/p`, `(Z/p)^2` or `M_2(Z/p)`, if one of them comes next.
    fn elements(&mut self, name: &str) -> Result<Option<Stated>> {
        let start = self.next;
        let rows = match self.peek().clone() {
            Lexeme::Name(letter)
                if letter == "M" && self.lexemes[start + 1].1 == Lexeme::Mark("_") =>
            {
                self.next += 2;
                Some(self.atom()?.with_values(&self.context.exponents))
            }
            Lexeme::Name(word)
                if let Some(Ok(rows)) = word.strip_prefix('M').map(str::parse::<usize>) =>
            {
                self.next += 1;
                Some(Formula::number(rows))
            }
            _ => None,
        };
        if !self.is_at_group() {
            self.next = start;
            return Ok(None);
        }
        let moduli = self.groups()?;
        let (Ok(modulus), []) = (moduli.iter().all_equal_value(), &self.open_exponents[..]) else {
            return self.fail(
                "the entries of a vector lie in one group, and their number is that of the set",
            );
        };
        let sides =
            match rows.as_ref().map(|rows| rows.as_number().and_then(|it| it.try_into().ok())) {
                Some(Some(rows @ 1..=MAX_RANK)) if moduli.len() == 1 => vec![rows; 2],
                Some(_) => {
                    return self.fail(format!(
                        "a matrix has from 1 to {MAX_RANK} rows, over one cyclic group"
                    ));
                }
                None if moduli.len() > 1 => vec![moduli.len()],
                None => return Ok(Some(Stated::Residues(modulus.clone()))),
            };
        // Each entry is a value of one function, so that conditions prune here too.
        let indices =
            sides.iter().map(|&side| (0..side).map(Formula::number)).multi_cartesian_product();
        let entries =
            indices.map(|index| Formula::Call(Function::Named(name.into()), index)).collect();
        let domain = Some(sides.iter().map(|&side| Formula::number(side)).collect());
        let kind =
            if rows.is_some() { Kind::Matrix } else { Kind::Vector }(Array { sides, entries });
        Ok(Some(Stated::Every(Compound {
            name: name.into(),
            kind,
            domain,
            codomain: Some(modulus.clone()),
        })))
    }

    /// Reads the rest if it is a list, a vector or a matrix.
    fn array(&mut self) -> Result<Option<Stated>> {
        let start = self.next;
        let is_list = *self.peek() == Lexeme::Mark("[")
            && !self.is_at_comparison()
            && self.lexemes[self.lexemes.len() - 2].1 == Lexeme::Mark("]");
        if self.closing_of_list() == Some("}") {
            return self.fail(
                "write several values without brackets, a function in [ ] and a vector in ( )",
            );
        }
        let is_array = is_list || self.closing_of_list().is_some();
        let kind = match self.expression() {
            Err(error) if is_array => return Err(error),
            Ok(array) if is_list && array.sides.is_empty() => {
                Kind::List(Array::vector(array.entries))
            }
            Ok(array) if is_list => Kind::List(array),
            Ok(array) if array.sides.len() == 1 => Kind::Vector(array),
            Ok(array) if array.sides.len() > 1 => Kind::Matrix(array),
            _ => {
                (self.next, self.depth) = (start, 0);
                self.sums_before_mod.clear();
                return Ok(None);
            }
        };
        Ok(Some(Stated::One(kind)))
    }

    fn choice(&mut self, only_primes: bool) -> Result<ValueChoice> {
        if self.take(LEAST_NON_SQUARE) {
            return Ok(ValueChoice::LeastNonSquare(self.formula()?));
        }
        if self.take(ANY_NON_SQUARE) {
            return Ok(ValueChoice::NonSquares(self.formula()?));
        }
        if self.take("primes") {
            self.expect("(")?;
            let first = self.formula()?;
            self.expect("..")?;
            let range = self.range_from(first, true)?;
            return self.expect(")").map(|()| range);
        }
        let first = self.value(false)?;
        if self.take("..") {
            self.range_from(first, only_primes)
        } else {
            Ok(ValueChoice::One(first))
        }
    }

    /// A value, or the upper bound of a range, unless it looks like a congruence: p = 3 mod 4.
    fn value(&mut self, is_bound: bool) -> Result<Formula> {
        let (start, value) = (self.next, self.formula()?);
        let Some(&sign) = self.outer_signs(start..self.next, &["mod"]).first() else {
            return Ok(value);
        };
        let at = self.lexemes[sign].0;
        let is_bare = matches!(self.lexemes[start..sign], [_] | [(_, Lexeme::Mark("-")), _]);
        if (is_bound || is_bare) && !self.source.text[at..].starts_with('%') {
            let cause = "this may mean a congruence, and a let takes none: list the values, or for \
                         the least residue write it in brackets, as in (3 mod 4)";
            return Err(self.source.fault(at, cause));
        }
        Ok(value)
    }

    fn range_from(&mut self, first: Formula, only_primes: bool) -> Result<ValueChoice> {
        let is_open = matches!(self.peek(), Lexeme::End | Lexeme::Mark(")"));
        let last = if is_open { None } else { Some(self.value(true)?) };
        Ok(ValueChoice::Between { first, last, only_primes })
    }

    /// "j = 0 for i = 0".
    fn exception(&mut self, own: &Lexeme) -> Result<[Formula; 3]> {
        self.expect_name(own)?;
        let mut after = |mark| self.expect(mark).and_then(|()| self.formula());
        Ok([after("=")?, after("for")?, after("=")?])
    }

    fn expect_name(&mut self, own: &Lexeme) -> Result<()> {
        if self.take_lexeme(own) { Ok(()) } else { self.fail("expected the parameter's name") }
    }

    /// Takes < or ≤, and says whether it was <.
    fn take_less(&mut self) -> Result<bool> {
        if self.take("<") { Ok(true) } else { self.expect("<=").map(|()| false) }
    }
}

/// Reads all `let`s of a family, in order. One text may hold several, parted by `;` or a comma.
pub fn read_bindings(texts: &[String], context: &Context) -> Result<Vec<Binding>> {
    read_bindings_of(&|_| true, texts, context)
}

/// The same for some of the names.
pub fn read_bindings_of(
    is_wanted: &dyn Fn(&str) -> bool,
    texts: &[String],
    context: &Context,
) -> Result<Vec<Binding>> {
    let read = |one: &Let| {
        let values = match one.read(context)? {
            Stated::Numbers(choices, exception) => Values::Numbers { choices, exception },
            Stated::Residues(modulus) => {
                let last = Some(Formula::Sum(vec![modulus, Formula::number(1).negated()]));
                let range =
                    ValueChoice::Between { first: Formula::number(0), last, only_primes: false };
                Values::Numbers { choices: vec![range], exception: None }
            }
            Stated::Every(every) => Values::Functions(every.signature().expect("it is stated")),
            Stated::One(Kind::List(array) | Kind::Vector(array) | Kind::Matrix(array)) => {
                let kind = context.compound(&one.name).map(|compound| &compound.kind);
                let is_vector = matches!(kind, Some(Kind::Vector(_)));
                let signature = context.compound(&one.name).and_then(Compound::signature);
                Values::Table { sides: array.sides, entries: array.entries, is_vector, signature }
            }
            Stated::One(_) => Values::Formula,
        };
        Ok(Binding { name: one.name.clone(), values })
    };
    lets_in(texts)?.iter().filter(|one| is_wanted(&one.name)).map(read).collect()
}

/// The names that these texts bind. They are needed first, as they decide how letters are read.
pub fn bound_names(texts: &[String]) -> Result<Vec<String>> {
    Ok(lets_in(texts)?.into_iter().map(|one| one.name).collect())
}

/// Whether `in` is a word of this `let`, and no product.
pub fn has_in(text: &str) -> bool {
    let words = text.split_whitespace().collect_vec();
    words.get(1) == Some(&"in") || (words.contains(&"for") && words.contains(&"in"))
}

fn lets_in(texts: &[String]) -> Result<Vec<Let<'_>>> {
    let mut lets = Vec::new();
    for (text_number, text) in texts.iter().enumerate() {
        let source = KeyedText { key: "let", text };
        source.require_length()?;
        for part in statements(text) {
            lets.push(Let { source, text_number, name: name_of(source, part.clone())?, part });
            if lets.len() > 2 * MAX_PARAMETERS {
                return Err(Error::input(format!(
                    "a family has at most {MAX_PARAMETERS} parameters"
                )));
            }
        }
    }
    Ok(lets)
}

fn statements(text: &str) -> Vec<Range<usize>> {
    let starts_binding = |rest: &str| {
        let head = rest.split_once(['=', ':']).map(|(head, _)| head.trim_end());
        let head = head.map(|head| {
            head.split_once('(').filter(|_| head.ends_with(')')).map_or(head, |it| it.0)
        });
        head.is_some_and(|name| {
            name.trim().chars().all(|sign| sign.is_alphanumeric() || sign == '_')
        }) || (!text.contains("for")
            && rest.split_once(" in ").is_some_and(|(name, _)| parameter_name(name).is_some()))
    };
    let mut depth = 0;
    let cuts = text.char_indices().filter(|&(at, sign)| {
        depth += i32::from("([{".contains(sign)) - i32::from(")]}".contains(sign));
        sign == ';' || (sign == ',' && depth == 0 && starts_binding(&text[at + 1..]))
    });
    let mut start = 0;
    let ends = cuts.map(|(at, _)| at).chain([text.len()]);
    ends.map(|end| std::mem::replace(&mut start, end + 1)..end).collect()
}

/// The name before `=`, or between two inequalities.
fn name_of(source: KeyedText, part: Range<usize>) -> Result<String> {
    let lexemes = source.lexemes(part.clone(), &|_| true)?;
    let is_less = |lexeme: &Lexeme| matches!(lexeme, Lexeme::Mark("<" | "<="));
    let place = lexemes.iter().position(|(_, lexeme)| is_less(lexeme)).map_or(0, |sign| sign + 1);
    match &lexemes[place..] {
        [(at, Lexeme::Name(name)), ..] if is_reserved(name) => {
            Err(source.fault(*at, format!("{name} is kept for points, not parameters")))
        }
        [(_, Lexeme::Name(name)), (_, sign), ..] if is_less(sign) == (place > 0) => {
            Ok(name.clone())
        }
        _ => Err(source.fault(part.start, "expected NAME=VALUES, such as p=5 or a=0..p-1")),
    }
}

/// The least integer above the value.
fn next_above(bound: Formula) -> Formula {
    Formula::Sum(vec![Formula::Floor(Box::new(bound)), Formula::number(1)])
}
