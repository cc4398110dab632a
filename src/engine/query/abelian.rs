//! Abelian groups as people spell them: `Z/4 × Z/2`, `C4 x C2`, `(Z/3)^3`.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

/// A power has at most this many factors.
const MOST_FACTORS: usize = 1000;

/// The orders of the cyclic factors of the group with which a text begins, and the rest of the text.
pub fn group_at_start(text: &str) -> Option<(Vec<BigUint>, &str)> {
    let (mut orders, mut rest) = power(text)?;
    while let Some(next) = rest.trim_start().strip_prefix(['x', '×', '*', '⊕', '+'])
        && let Some((more, after)) = power(next.trim_start())
    {
        orders.extend(more);
        rest = after;
    }
    Some((orders, rest))
}

/// The same for a whole text, which may also name the trivial group.
pub fn group(text: &str) -> Option<Vec<BigUint>> {
    match text.trim() {
        "0" | "1" | "trivial" => Some(Vec::new()),
        text => group_at_start(text).filter(|(_, rest)| rest.is_empty()).map(|(orders, _)| orders),
    }
}

/// A cyclic group, or a power of one. `Z/2^2` is not read, as it may be Z/4 or Z/2 × Z/2.
fn power(text: &str) -> Option<(Vec<BigUint>, &str)> {
    let inner = text.strip_prefix('(');
    let name = inner.unwrap_or(text).strip_prefix(['Z', 'z', 'ℤ', 'C', 'c'])?;
    let (order, rest) = number(name.strip_prefix(['/', '_']).unwrap_or(name))?;
    let rest = rest.strip_prefix(['Z', 'ℤ']).unwrap_or(rest);
    let rest = if inner.is_some() { rest.strip_prefix(')')? } else { rest };
    match exponent(rest) {
        // Brackets alone may be a list of one.
        None => inner.is_none().then(|| (vec![order], rest)),
        Some(_) if inner.is_none() && name.starts_with('/') => None,
        Some((count, rest)) => (count <= MOST_FACTORS).then(|| (vec![order; count], rest)),
    }
}

fn exponent(text: &str) -> Option<(usize, &str)> {
    if let Some(digits) = text.strip_prefix('^') {
        return number(digits).map(|(count, rest)| (count.try_into().unwrap_or(usize::MAX), rest));
    }
    let mut raised = "²³⁴⁵⁶⁷⁸⁹".chars().zip(2..);
    raised.find_map(|(digit, count)| Some((count, text.strip_prefix(digit)?)))
}

fn number(text: &str) -> Option<(BigUint, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let number: BigUint = text[..text.len() - rest.len()].parse().ok()?;
    (!number.is_zero()).then_some((number, rest))
}

/// Whether the cyclic groups of these `orders` have the product that the `prime_powers` have.
///
/// Each prime power must be the whole p-part of one order. It is divided out, and nothing may be
/// left. So no order has to be factorised.
pub fn are_isomorphic(prime_powers: &[BigUint], mut orders: Vec<BigUint>) -> bool {
    let take = |q: &BigUint| {
        let has_it = |n: &&mut BigUint| n.is_multiple_of(q) && (&**n / q).gcd(q).is_one();
        orders.iter_mut().find(has_it).map(|n| *n /= q).is_some()
    };
    prime_powers.iter().all(take) && orders.iter().all(One::is_one)
}
