//! Sets of whole numbers as people type them: 64, or 5^4, or 2..107, or 32,80..96.

use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use std::fmt;

const MOST_BITS_OF_A_POWER: u64 = 1 << 16;

/// Disjoint ranges, each with both its ends, ascending.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ranges(Vec<(BigUint, BigUint)>);

/// Fails on a list such as `1,024`, which would otherwise be read as 1 and 24.
pub fn refuse_thousands_separator(list: &str) -> Result<()> {
    match list.split(',').skip(1).find(|part| matches!(part.as_bytes(), [b'0', b'0'..=b'9', ..])) {
        None => Ok(()),
        Some(part) => Err(Error::input(format!(
            "{part} in {list:?} begins with 0: a comma separates numbers, so write one number \
             without it, as 1024"
        ))),
    }
}

/// Reads `625`, `5^4` or `2^3*3`.
fn product_of_powers(text: &str) -> Option<BigUint> {
    let number = |word: &str| {
        let digits =
            Some(word.trim()).filter(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
        digits?.parse::<BigUint>().ok()
    };
    let power = |factor: &str| {
        let Some((base, exponent)) = factor.split_once('^') else { return number(factor) };
        let (base, exponent) = (number(base)?, u32::try_from(number(exponent)?).ok()?);
        (base.bits() * u64::from(exponent) <= MOST_BITS_OF_A_POWER).then(|| base.pow(exponent))
    };
    text.replace("**", "^").split(['*', '·', '×']).map(power).product()
}

impl Ranges {
    /// Reads numbers and ranges with commas between them. `noun` says what they are, for messages.
    pub fn parse(text: &str, noun: &str) -> Result<Self> {
        refuse_thousands_separator(text)?;
        let number = |word: &str| {
            product_of_powers(word).ok_or_else(|| {
                Error::input(format!(
                    "{noun} are whole numbers or ranges, as in 64, 5^4, 2..107 or 32,80, not {text:?}"
                ))
            })
        };
        let range = |part: &str| {
            let (first, last) = part.split_once("..").unwrap_or((part, part));
            match (number(first)?, number(last)?) {
                (first, last) if first > last => {
                    Err(Error::input(format!("the range {part} is empty: write {last}..{first}")))
                }
                ends => Ok(ends),
            }
        };
        text.split(',').map(range).collect::<Result<Vec<_>>>().map(Self::joined)
    }

    fn joined(ranges: Vec<(BigUint, BigUint)>) -> Self {
        let join = |(first, last): (BigUint, BigUint), next: (BigUint, BigUint)| {
            if next.0 <= &last + 1u8 {
                Ok((first, last.max(next.1)))
            } else {
                Err(((first, last), next))
            }
        };
        Self(ranges.into_iter().sorted().coalesce(join).collect())
    }

    pub fn contains(&self, number: &BigUint) -> bool {
        self.0.iter().any(|(first, last)| first <= number && number <= last)
    }

    /// The numbers that both have.
    pub fn within(&self, other: &Self) -> Self {
        let common = self.0.iter().cartesian_product(&other.0);
        let common =
            common.map(|(ours, theirs)| ((&ours.0).max(&theirs.0), (&ours.1).min(&theirs.1)));
        Self(
            common
                .filter(|(first, last)| first <= last)
                .map(|(a, b)| (a.clone(), b.clone()))
                .collect(),
        )
    }

    /// How many numbers there are.
    pub fn length(&self) -> BigUint {
        self.0.iter().map(|(first, last)| last - first + 1u8).sum()
    }

    /// The numbers, ascending.
    pub fn numbers(&self) -> impl Iterator<Item = BigUint> {
        self.0.iter().flat_map(|(first, last)| {
            std::iter::successors(Some(first.clone()), move |n| (n < last).then(|| n + 1u8))
        })
    }

    /// The numbers, if all are from 1 to `largest`; or else the first end that is not.
    pub fn up_to(&self, largest: usize) -> Result<Vec<usize>, BigUint> {
        let checked = |end: &BigUint| {
            usize::try_from(end)
                .ok()
                .filter(|n| (1..=largest).contains(n))
                .ok_or_else(|| end.clone())
        };
        self.0
            .iter()
            .map(|(first, last)| Ok(checked(first)?..=checked(last)?))
            .flatten_ok()
            .collect()
    }
}

impl<N: Into<BigUint>> FromIterator<N> for Ranges {
    fn from_iter<I: IntoIterator<Item = N>>(numbers: I) -> Self {
        Self::joined(numbers.into_iter().map(Into::into).map(|n: BigUint| (n.clone(), n)).collect())
    }
}

/// Ranges are written as [`Ranges::parse`] reads them.
impl fmt::Display for Ranges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |(first, last): &(BigUint, BigUint)| {
            if first == last { first.to_string() } else { format!("{first}..{last}") }
        };
        f.write_str(&self.0.iter().map(range).join(","))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_sorted_joined_and_bounded() {
        let ranges = Ranges::parse("9, 2..5,4..6,7,12", "sizes").unwrap();
        assert_eq!(ranges.to_string(), "2..7,9,12");
        assert_eq!(ranges.up_to(12), Ok(vec![2, 3, 4, 5, 6, 7, 9, 12]));
        assert_eq!(ranges.up_to(11), Err(12u8.into()));
        assert_eq!(ranges.within(&[1u8, 7, 8, 9].into_iter().collect()).to_string(), "7,9");
        assert!(Ranges::parse("5..2", "sizes").is_err() && Ranges::parse("2,", "sizes").is_err());
    }

    #[test]
    fn a_number_may_be_a_product_of_powers() {
        let read = |text| Ranges::parse(text, "orders").map(|ranges| ranges.to_string()).ok();
        assert_eq!(read("5^4, 2**3 * 3..3^3,7^0").as_deref(), Some("1,24..27,625"));
        assert_eq!(["2^3^2", "5^", "2^-1", "9^999999999", "2*"].map(read), [const { None }; 5]);
    }
}
