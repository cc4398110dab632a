//! Small integers: factors, divisors and inverses.

use num_integer::Integer;

/// The primes that divide `n`, ascending, each with its exponent.
pub fn factorise(n: usize) -> Vec<(usize, usize)> {
    num_prime::nt_funcs::factorize64(n as u64).into_iter().map(|(p, e)| (p as usize, e)).collect()
}

/// The prime of which `q` > 1 is a power.
pub fn prime_of(q: usize) -> usize {
    (2..q).find(|p| q.is_multiple_of(*p)).unwrap_or(q)
}

/// The inverse of the unit `a` modulo `modulus`.
pub fn inverse_mod(a: u32, modulus: u32) -> u32 {
    let modulus = i64::from(modulus);
    i64::from(a).extended_gcd(&modulus).x.rem_euclid(modulus) as u32
}
