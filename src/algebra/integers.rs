//! Small integers: factors, inverses and factorials.

use num_bigint::BigUint;
use num_integer::Integer;
use smallvec::SmallVec;

/// The primes that divide `n`, ascending, each with its exponent.
pub fn factorise(mut n: usize) -> SmallVec<[(usize, usize); 6]> {
    // Orders are tiny and this runs for every lift, so trial division without allocation wins.
    let mut factors = SmallVec::new();
    while n > 1 {
        let p = least_prime_factor(n);
        let mut exponent = 0;
        while n.is_multiple_of(p) {
            n /= p;
            exponent += 1;
        }
        factors.push((p, exponent));
    }
    factors
}

/// The least prime that divides `q` > 1.
pub fn least_prime_factor(q: usize) -> usize {
    (2..q).find(|p| q.is_multiple_of(*p)).unwrap_or(q)
}

pub fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

/// The inverse of the unit `a` modulo `modulus`; 0 for 0.
pub fn inverse_mod(a: u32, modulus: u32) -> u32 {
    if a <= 1 {
        return a;
    }
    let modulus = i64::from(modulus);
    i64::from(a).extended_gcd(&modulus).x.rem_euclid(modulus) as u32
}
