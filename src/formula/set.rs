//! The grammar of a set: `Z/p x Z/p^2`, `(Z/pZ)^3`, `Z_4 × Z_{2n}`.

use super::lexer::{KeyedText, Lexeme};
use super::limits::MAX_RANK;
use super::parser::{Context, FormulaParser};
use super::tree::Formula;
use crate::Result;
use num_traits::ToPrimitive;

/// The moduli of a product of cyclic groups.
pub fn read_set(text: &str, context: &Context) -> Result<Vec<Formula>> {
    let source = KeyedText { key: "set", text };
    source.require_length()?;
    // A listing says here which cosets the points stand for.
    let remarks = [r"\text{, the cosets of", ", the cosets of"];
    let end = remarks.iter().find_map(|remark| text.find(remark)).unwrap_or(text.len());
    let start = match text[..end].split_once('=') {
        Some((head, _)) if matches!(head.trim_matches([' ', '\t', '$']), "X" | "B") => {
            head.len() + 1
        }
        _ => 0,
    };
    let mut parser = FormulaParser::new(source, start..end, context, None)?;
    let moduli = parser.groups()?;
    parser.finish("x and another factor; a modulus with + or − needs brackets")?;
    Ok(moduli)
}

impl FormulaParser<'_> {
    fn groups(&mut self) -> Result<Vec<Formula>> {
        let mut moduli = self.group()?;
        while self.take("*") || self.take_lexeme(&Lexeme::Name("x".into())) {
            moduli.extend(self.group()?);
            self.require_rank(moduli.len())?;
        }
        Ok(moduli)
    }

    /// In Z/p^2 the exponent belongs to p. In Z_p^2 and (Z/p)^2 it counts factors.
    fn group(&mut self) -> Result<Vec<Formula>> {
        let moduli = if self.take("(") {
            let moduli = self.nested(Self::groups)?;
            self.expect(")")?;
            moduli
        } else if !self.take("Z") {
            return self.fail("expected a cyclic group, such as Z/p");
        } else if self.take("_") {
            vec![self.atom()?]
        } else {
            self.expect("/")?;
            return Ok(vec![self.modulus()?]);
        };
        if !self.take("^") {
            return Ok(moduli);
        }
        let copies = self.atom()?.as_number().and_then(ToPrimitive::to_u32);
        let Some(copies) = copies.filter(|&copies| copies > 0) else {
            return self
                .fail(format!("the power of a group must be a number from 1 to {MAX_RANK}"));
        };
        let rank = moduli.len().saturating_mul(copies as usize);
        self.require_rank(rank)?;
        Ok(moduli.iter().cycle().take(rank).cloned().collect())
    }

    fn modulus(&mut self) -> Result<Formula> {
        let mut factors = vec![self.power()?];
        while !self.is_at_next_group() && (self.take("*") || self.is_at_factor()) {
            factors.push(self.power()?);
        }
        self.take("Z");
        Ok(Formula::product(factors))
    }

    /// Whether an x comes next, or a × that is no part of a modulus.
    fn is_at_next_group(&self) -> bool {
        let after = self.ahead().skip(1).find(|next| **next != Lexeme::Mark("("));
        *self.peek() == Lexeme::Name("x".into())
            || (*self.peek() == Lexeme::Mark("*") && after == Some(&Lexeme::Mark("Z")))
    }

    fn require_rank(&self, rank: usize) -> Result<()> {
        if rank > MAX_RANK {
            return self.fail(format!("a set has at most {MAX_RANK} factors"));
        }
        Ok(())
    }
}
