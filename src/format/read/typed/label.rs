//! The label of a row, such as `σ_3`, `tau[2]^-1`, `row 4` or `7`.

use crate::algebra::Point;
use crate::format::read::hint::{Hint, is_inverse_word, is_map_name, words_of};
use crate::format::read::limits::MAX_SIZE;
use crate::format::read::notes::Notes;
use crate::format::read::refusal::{Position, quoted};

#[derive(Clone, Debug)]
pub(super) struct RowLabel {
    pub text: String,
    /// What the rows of one table share: `σ`, `τ`, another letter or word, or nothing.
    pub letter: String,
    pub index: Option<Point>,
    /// What the letter says, with no regard to an inverse sign.
    pub hint: Hint,
    pub is_inverse: bool,
}

impl RowLabel {
    /// The label in a respelled text, unless that holds more than a label can.
    pub fn parse(text: &str) -> Option<Self> {
        let mut rest = text.replace("^(-1)", "^-1");
        let sign = ["^-1", "-1"].into_iter().find(|&sign| {
            let is_greek = rest.starts_with(|first: char| !first.is_ascii());
            // A PDF gives `σ-11` for the inverse of σ_1.
            rest.contains(sign)
                && (sign == "^-1" || is_greek && rest.matches(char::is_numeric).count() > 1)
        });
        if let Some(sign) = sign {
            rest = rest.replacen(sign, " ", 1);
        }
        let mut numbers =
            rest.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        let index = numbers.next().map(str::parse).transpose().ok()?;
        let mut words = words_of(&rest);
        let is_inverse = sign.is_some() || words.iter().any(|word| is_inverse_word(word));
        words.retain(|word| !is_inverse_word(word));
        let maps = words.iter().filter(|word| is_map_name(word)).count();
        let has_power = rest.contains('^') && (rest.contains(['_', '-']) || maps > 0);
        if numbers.next().is_some()
            || maps > 1
            || has_power
            || text.starts_with('(') && index.is_some()
        {
            return None;
        }
        let hint = Hint::of_title(if is_inverse { words.join(" ") } else { rest.clone() }.as_str());
        let primes = "'".repeat(rest.matches(['\'', '′']).count());
        let letter = match hint {
            Hint::Sigma => format!("σ{primes}"),
            Hint::Tau => format!("τ{primes}"),
            _ if index.is_some() => words.join(" "),
            _ => String::new(),
        };
        Some(Self { text: text.into(), letter, index, hint, is_inverse })
    }

    /// Whether it is σ or τ with a number.
    pub fn is_numbered_map(&self) -> bool {
        self.index.is_some() && matches!(self.hint, Hint::Sigma | Hint::Tau)
    }

    /// The hint for its table. A letter that means nothing here is pointed out.
    pub fn heard(&self, at: Position, notes: &mut Notes) -> Hint {
        if matches!(self.hint, Hint::None | Hint::Left | Hint::Right)
            && !["", "row", "x"].contains(&self.letter.as_str())
        {
            notes.once(
                at,
                format!(
                    "these rows have the letter {}, which is neither σ nor τ",
                    quoted(&self.letter)
                ),
            );
        }
        self.full_hint()
    }

    /// The hint, with the inverse sign.
    pub fn full_hint(&self) -> Hint {
        match (self.hint, self.is_inverse) {
            (hint, false) => hint,
            (Hint::Sigma, true) => Hint::SigmaInverse,
            (Hint::Tau, true) => Hint::TauInverse,
            _ => Hint::Unclear,
        }
    }
}

/// The labels of a chain such as `σ_1 = ... = σ_4`, with the dots filled in.
pub(super) fn chain(texts: &[&str]) -> Option<Vec<RowLabel>> {
    let (mut labels, mut is_after_dots) = (Vec::<RowLabel>::new(), false);
    for text in texts {
        if text.chars().all(|c| ".· ".contains(c)) {
            is_after_dots = true;
            continue;
        }
        let label = RowLabel::parse(text)?;
        if std::mem::take(&mut is_after_dots) {
            let before = labels.last().filter(|before| {
                (&before.letter, before.is_inverse) == (&label.letter, label.is_inverse)
            })?;
            let (first, last) = (before.index?, label.index?);
            let step = match &labels[..] {
                [.., earlier, _] => first.checked_sub(earlier.index?).filter(|&step| step > 0)?,
                _ => 1,
            };
            if last.checked_sub(first)? % step != 0
                || labels.len() + usize::from(last) > 4 * MAX_SIZE
            {
                return None;
            }
            let between = (first..last).step_by(step.into()).skip(1);
            labels.extend(between.map(|index| RowLabel { index: Some(index), ..label.clone() }));
        }
        labels.push(label);
    }
    (!is_after_dots).then_some(labels)
}
