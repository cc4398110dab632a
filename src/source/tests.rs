use super::Source;
use crate::{Engine, OddPrime, Parameters};

fn closed_forms(primes: &[u8]) -> Source {
    let primes = primes.iter().map(|&p| OddPrime::new(p).unwrap());
    Source::closed_forms(primes, None, Parameters::default())
}

#[test]
fn a_prime_that_is_given_twice_counts_once() {
    let count = |primes| Engine::new().count(&closed_forms(primes)).unwrap();
    assert_eq!(count(&[3, 5, 3]), count(&[3, 5]));
}
