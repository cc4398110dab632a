//! The grammar of a name that is no number: a function, a vector, a matrix, and Kronecker's δ.

use super::array::Array;
use super::{Parser, closing_of};
use crate::Result;
use crate::formula::functions::Signature;
use crate::formula::lexer::{KeyedText, Lexeme};
use crate::formula::{BinaryOperator, Formula, Function};
use itertools::Itertools;

/// The most characters that are read for the functions that are given by formulas.
const MOST_CHARACTERS: usize = 1_000_000;

/// A parameter that is no number.
#[derive(Clone, Debug)]
pub struct Compound {
    pub name: String,
    pub kind: Kind,
    /// The modulus of each argument, as far as it is stated.
    pub domain: Option<Vec<Formula>>,
    pub codomain: Option<Formula>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// Any function from its domain to its codomain.
    Function,
    /// A list in square brackets. It is a function where it is called, and else a vector or matrix.
    List(Array),
    Vector(Array),
    Matrix(Array),
    /// A function that is given by a formula in these variables.
    Formula {
        variables: Vec<String>,
        text: String,
    },
}

impl Compound {
    pub fn signature(&self) -> Option<Signature> {
        let (domain, codomain) = (self.domain.clone()?, self.codomain.clone()?);
        Some(Signature { domain, codomain, is_vector: matches!(self.kind, Kind::Vector(_)) })
    }
}

impl Parser<'_> {
    /// Reads what follows a name that was just taken, if that is no number.
    pub(super) fn compound(&mut self, name: &str) -> Result<Option<Array>> {
        let context = self.context;
        if let Some(compound) = context.compound(name) {
            context.used.borrow_mut().push(name.into());
            return self.use_of(compound).map(Some);
        }
        if context.declared.iter().any(|known| known == name) && name != "delta" {
            return Ok(None);
        }
        if name == "delta" {
            let start = self.next;
            self.take("_");
            if self.closing_of_list().is_some() {
                let pair = self.arguments()?.try_into();
                let [left, right] = pair.or_else(|_| self.fail("δ takes two arguments"))?;
                return self.kronecker(left, right, None).map(|delta| Some(delta.into()));
            }
            self.next = start;
        }
        // The lexer takes j_0 for one name.
        let stem = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
        let (Some(compound), Ok(index)) =
            (context.compound(stem), name[stem.len()..].parse::<usize>())
        else {
            return Ok(None);
        };
        context.used.borrow_mut().push(stem.into());
        let entry = match &compound.kind {
            Kind::Vector(vector) => {
                index.checked_sub(1).and_then(|at| vector.entries.get(at)).cloned()
            }
            Kind::Matrix(_) => None,
            Kind::List(list) if list.sides.len() > 1 || index >= list.entries.len() => None,
            _ => Some(self.call(compound, vec![Formula::number(index).into()])?),
        };
        let cause = "a function [x, y] has the entries 0 and 1, and a vector (x, y) has 1 and 2";
        entry
            .map(|entry| Some(entry.into()))
            .map_or_else(|| self.fail(format!("there is no {name}: {cause}")), Ok)
    }

    fn use_of(&mut self, compound: &Compound) -> Result<Array> {
        let (start, name) = (self.next, &compound.name);
        if let Kind::Vector(array) | Kind::Matrix(array) = &compound.kind {
            return Ok(array.clone());
        }
        let arguments = if self.take("_") && closing_of(self.peek()).is_none() {
            let subscript = self.lexemes[self.next].1.clone();
            if !matches!(subscript, Lexeme::Name(_) | Lexeme::Number(_)) {
                return self.fail("expected an index");
            }
            Some(vec![self.nested(Self::array_atom)?])
        } else if closing_of(self.peek()).is_some() && !self.is_at_comparison() {
            Some(self.arguments()?)
        } else {
            None
        };
        match (&compound.kind, arguments) {
            // A(b + c) is a product.
            (Kind::List(matrix), Some(arguments))
                if matrix.sides.len() == 2
                    && arguments.len() == 1
                    && self.lexemes[start].1 != Lexeme::Mark("_") =>
            {
                let product = Array::product([vec![matrix.clone()], arguments].concat());
                self.checked(product)
            }
            (_, Some(arguments)) => self.call(compound, arguments).map(Array::from),
            (Kind::List(list), None)
                if list.sides.len() > 1 || (self.rank > 1 && list.entries.len() == self.rank) =>
            {
                Ok(list.clone())
            }
            (Kind::List(list), None) => {
                let values = list
                    .entries
                    .iter()
                    .map(|it| it.write(0, crate::formula::Notation::Ascii))
                    .join(",");
                self.next -= 1;
                self.fail(format!(
                    "a list in brackets is a function, called as {name}(…): for a member with each \
                     value write {name}={values}, which in a file or in Python is the text \"{values}\""
                ))
            }
            _ => self.fail(format!("{name} is a function: call it as {name}(…) or {name}_{{…}}")),
        }
    }

    /// What stands in the next brackets, parted by commas.
    pub(super) fn arguments(&mut self) -> Result<Vec<Array>> {
        let closing = closing_of(self.peek()).expect("a bracket comes next");
        self.next += 1;
        let arguments = self.nested(Self::expressions)?;
        self.expect(closing).map(|()| arguments)
    }

    /// The value of a function. A vector among the arguments stands for its entries.
    pub(super) fn call(&mut self, function: &Compound, arguments: Vec<Array>) -> Result<Formula> {
        let arguments = arguments.into_iter().flat_map(|argument| argument.entries).collect_vec();
        let wanted = match &function.kind {
            Kind::Formula { variables, .. } => variables.len(),
            _ => function.domain.as_ref().map_or(1, Vec::len),
        };
        let (name, found) = (&function.name, arguments.len());
        if found != wanted {
            let noun = if wanted == 1 { "argument" } else { "arguments" };
            return self.fail(format!("{name} takes {wanted} {noun}, but here it has {found}"));
        }
        self.called.push(name.clone());
        let Kind::Formula { variables, text } = &function.kind else {
            return Ok(Formula::Call(Function::Named(name.clone()), arguments));
        };
        let read = &self.context.characters_read;
        read.set(
            read.get() + text.len() + arguments.iter().map(Formula::node_count).sum::<usize>(),
        );
        if read.get() > MOST_CHARACTERS
            || arguments.iter().any(|it| it.depth() > 2 * super::MAX_NESTING)
        {
            return self.fail("written out, the functions pass the limit of a formula's size");
        }
        // As a table does, it takes and gives least residues wherever its sets are stated.
        let reduced = |value, modulus: Option<&Formula>| match modulus {
            Some(modulus) => Formula::binary(BinaryOperator::Mod, value, modulus.clone()),
            None => value,
        };
        let modulus = |place| function.domain.as_ref().and_then(|domain| domain.get(place));
        let arguments = arguments.into_iter().enumerate().map(|(at, it)| reduced(it, modulus(at)));
        let locals = variables.iter().cloned().zip(arguments).collect();
        let source = KeyedText { key: "let", text };
        let mut body =
            Parser::with_names(source, 0..text.len(), self.context, &[], self.rank, locals)?;
        (body.depth, body.domain) = (self.depth, function.domain.clone().unwrap_or_default());
        let value = body.nested(Parser::formula)?;
        if let Some(codomain) = &function.codomain {
            body.allow_sum_before_mod(&value, codomain);
        }
        body.finish("a sign, or the end")?;
        let value = reduced(value, function.codomain.as_ref());
        self.checked(Array::from(value).require_size()).and_then(|value| self.number(value))
    }

    /// Whether square brackets come next that hold an equation.
    pub(super) fn is_at_comparison(&self) -> bool {
        *self.peek() == Lexeme::Mark("[") && self.bracket_has(&["=", "!="])
    }

    /// Reads `c1 = 0]` or `c1 != 0 mod p]`.
    pub(super) fn comparison(&mut self) -> Result<Formula> {
        let left = self.expression()?;
        let is_equation = self.take("=");
        if !is_equation {
            self.expect("!=")?;
        }
        let right = self.sum()?;
        let modulus = self.stated_modulus()?;
        let delta = self.kronecker(left, right, modulus)?;
        self.expect("]")?;
        Ok(if is_equation {
            delta
        } else {
            Formula::Sum(vec![Formula::number(1), delta.negated()])
        })
    }

    /// Reads `mod m`, `(mod m)` or `in Z/m` after an equation. `in Z` has the modulus 0.
    pub(super) fn stated_modulus(&mut self) -> Result<Option<Formula>> {
        if self.take("in") {
            let is_cyclic = matches!(self.ahead().nth(1), Some(Lexeme::Mark("/" | "_")));
            let modulus = if is_cyclic {
                self.cyclic_group()
            } else {
                self.expect("Z").map(|()| Formula::number(0))
            };
            return modulus.map(Some);
        }
        let has_brackets = self.is_at_bracketed_mod() && self.take("(");
        if self.source.text[self.lexemes[self.next].0..].starts_with('%') {
            return self.fail(
                "this has two readings: write mod for a congruence, or (x % m) for a residue",
            );
        }
        if !self.take("mod") {
            return Ok(None);
        }
        let modulus = self.sum()?;
        if has_brackets {
            self.expect(")")?;
        }
        self.number(modulus).map(Some)
    }

    pub(super) fn is_at_bracketed_mod(&self) -> bool {
        self.ahead().take(2).eq(&[Lexeme::Mark("("), Lexeme::Mark("mod")])
    }

    /// 1 if the two are equal, entry by entry, and else 0.
    fn kronecker(&self, left: Array, right: Array, modulus: Option<Formula>) -> Result<Formula> {
        let is_pair_of_numbers = left.is_number() && right.is_number();
        let pairs = if is_pair_of_numbers {
            vec![[left, right].map(|mut side| side.entries.remove(0))]
        } else {
            let difference = self.checked(Array::sum(vec![left, right.map(Formula::negated)]))?;
            difference.entries.into_iter().map(|entry| [entry, Formula::number(0)]).collect()
        };
        let delta = |[left, right]: [Formula; 2]| {
            let own = || {
                self.only_modulus(
                    [&left, &right].into_iter().flat_map(|it| self.moduli_in(it)).collect(),
                )
            };
            let Some(modulus) = modulus.clone().or_else(own) else {
                return self.fail("say in which set these are compared, as in [b1 = c2 mod p]");
            };
            Ok(Formula::Call(Function::Kronecker, vec![left, right, modulus]))
        };
        pairs.into_iter().map(delta).try_collect().map(Formula::product)
    }

    /// The moduli of the sets in which the parts of a formula lie.
    pub(super) fn moduli_in(&self, formula: &Formula) -> Vec<Formula> {
        let context = self.context;
        match formula {
            Formula::Coordinate(index) => {
                context.moduli.get(index % self.rank).cloned().into_iter().collect()
            }
            Formula::Call(Function::Named(name), _) => {
                context.codomain(name).map_or_else(|| context.moduli.clone(), |it| vec![it])
            }
            Formula::Call(..) => Vec::new(),
            Formula::Parameter(name) => {
                context.residues.iter().filter(|it| it.0 == *name).map(|it| it.1.clone()).collect()
            }
            Formula::Binary(BinaryOperator::Power, parts) => self.moduli_in(&parts[0]),
            Formula::Binary(BinaryOperator::Mod, parts) => vec![parts[1].clone()],
            _ => formula.parts().iter().flat_map(|part| self.moduli_in(part)).collect(),
        }
    }

    /// The one modulus among these. If there is none, it is that of the function that is being
    /// defined, or of the set.
    pub(super) fn only_modulus(&self, moduli: Vec<Formula>) -> Option<Formula> {
        let first =
            [&moduli, &self.domain, &self.context.moduli].into_iter().find(|it| !it.is_empty());
        first?.iter().all_equal_value().ok().cloned()
    }
}
