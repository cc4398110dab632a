//! Odd primes of any size, and squares modulo them.

use crate::{Error, Result};
use num_bigint::BigUint;
use num_prime::PrimalityTestConfig;
use num_traits::{One, Zero};
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

/// An odd prime of any size.
///
/// Below 2⁶⁴ it is proved prime. Above, it has passed the Baillie–PSW test, which no composite
/// number is known to pass.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OddPrime(Arc<PrimeWithNonSquare>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct PrimeWithNonSquare {
    value: BigUint,
    least_non_square: BigUint,
}

impl OddPrime {
    /// Accepts an odd prime, and refuses any other number.
    pub fn new(p: impl Into<BigUint>) -> Result<Self> {
        let value: BigUint = p.into();
        if value == 2u8.into() {
            return Err(Error::input(
                "the closed forms need an odd prime, not p = 2: use --order 8 for braces of order 2³",
            ));
        }
        if !is_prime(&value) {
            return Err(Error::input(format!("p = {value} is not prime: p must be an odd prime")));
        }
        let mut least_non_square = BigUint::from(2u8);
        while !is_non_square(&least_non_square, &value) {
            least_non_square += 1u8;
        }
        Ok(Self(Arc::new(PrimeWithNonSquare { value, least_non_square })))
    }

    /// The prime as a number.
    pub fn get(&self) -> &BigUint {
        &self.0.value
    }

    /// The least positive integer that is no square modulo the prime.
    pub fn least_non_square(&self) -> &BigUint {
        &self.0.least_non_square
    }

    pub(crate) fn is_non_square(&self, n: &BigUint) -> bool {
        is_non_square(n, self.get())
    }

    /// (p − 1)/2.
    pub(crate) fn half(&self) -> BigUint {
        self.get() >> 1
    }

    /// 1/n mod p, and 0 for n = 0.
    pub(crate) fn inverse_or_zero(&self, n: &BigUint) -> BigUint {
        n.modinv(self.get()).unwrap_or_default()
    }

    /// A square root of a non-zero square, by Tonelli and Shanks.
    pub(crate) fn square_root(&self, square: &BigUint) -> BigUint {
        let p = self.get();
        let mut twos = (p - 1u8).trailing_zeros().expect("p is not 1");
        let odd_part = p >> twos;
        let mut root = square.modpow(&((&odd_part + 1u8) >> 1), p);
        // Throughout, root² = square·error, and `unit` has order 2^twos, above that of `error`.
        let mut error = square.modpow(&odd_part, p);
        let mut unit = self.least_non_square().modpow(&odd_part, p);
        let squarings = |start| std::iter::successors(Some(start), |n: &BigUint| Some(n * n % p));
        while !error.is_one() {
            let order = squarings(error.clone()).take_while(|n| !n.is_one()).count() as u64;
            let step = squarings(unit).nth((twos - order - 1) as usize).expect("it never ends");
            unit = &step * &step % p;
            (root, error, twos) = (root * step % p, error * &unit % p, order);
        }
        root
    }
}

/// The Baillie–PSW test. The library's default, with random bases, lets pseudoprimes through.
pub fn is_prime(number: &BigUint) -> bool {
    num_prime::nt_funcs::is_prime(number, Some(PrimalityTestConfig::bpsw())).probably()
}

/// Euler's criterion.
fn is_non_square(n: &BigUint, p: &BigUint) -> bool {
    let symbol = n.modpow(&(p >> 1), p);
    !symbol.is_zero() && !symbol.is_one()
}

/// Reads decimal digits, and nothing else.
pub fn parse_natural(text: &str) -> Option<BigUint> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

impl FromStr for OddPrime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(parse_natural(text).ok_or_else(|| {
            Error::input(format!("p must be an odd prime in decimal digits, not {text:?}"))
        })?)
    }
}

impl fmt::Display for OddPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accepts_exactly_the_odd_primes() {
        for n in 0..2000u32 {
            let is_odd_prime = n > 2 && (2..n).all(|d| n % d != 0);
            assert_eq!(OddPrime::new(n).is_ok(), is_odd_prime, "{n}");
        }
        // Strong pseudoprimes to every prime base up to 37 and 41, and the square of 2⁶¹ − 1.
        let square = ((1u128 << 61) - 1).pow(2);
        for n in [318665857834031151167461u128, 3317044064679887385961981, square] {
            assert!(OddPrime::new(n).is_err(), "{n}");
        }
    }

    #[test]
    fn square_roots_square_back() {
        for p in [3u64, 5, 17, 97, 257, 65537, 0xffff_ffff_0000_0001] {
            let prime = OddPrime::new(p).unwrap();
            for n in 1..p.min(100) {
                let square = BigUint::from(n * n % p);
                assert!(!prime.is_non_square(&square));
                assert_eq!(prime.square_root(&square).pow(2) % p, square);
            }
        }
    }
}
