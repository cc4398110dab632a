//! Sums to which many threads add, millions of times, without waiting for each other.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A value for each of rayon's threads, and one that all other threads share.
pub struct PerThread<T>(Vec<Padded<T>>);

/// Keeps the values of two threads out of one cache line.
#[repr(align(128))]
struct Padded<T>(Mutex<T>);

impl<T: Default> Default for PerThread<T> {
    fn default() -> Self {
        Self((0..=rayon::current_num_threads()).map(|_| Padded(Mutex::default())).collect())
    }
}

impl<T> PerThread<T> {
    /// The value of this thread. Start no parallel work while it is held.
    pub fn own(&self) -> MutexGuard<'_, T> {
        let place = rayon::current_thread_index().map_or(0, |index| index + 1) % self.0.len();
        self.0[place].0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn into_values(self) -> impl Iterator<Item = T> {
        self.0.into_iter().map(|own| own.0.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}
