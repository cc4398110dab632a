//! Gaussian elimination on many short rows over F₂, one word each.
//!
//! Each new pivot is cleared from all later rows at once. That loop has no branch, so it runs on
//! vectors: those of AVX2 where the processor has them.

/// Moves a basis of the span of the words to the front, leaves zeros after it, and returns its length.
pub fn independent_words(words: &mut [u64]) -> usize {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[expect(
            unsafe_code,
            reason = "no safe call enters code for a feature found at run time"
        )]
        // SAFETY: this safe function needs only AVX2, which has just been detected.
        return unsafe { sweep_with_avx2(words) };
    }
    sweep(words)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn sweep_with_avx2(words: &mut [u64]) -> usize {
    sweep(words)
}

#[inline(always)]
fn sweep(words: &mut [u64]) -> usize {
    let (mut rank, mut next) = (0, 0);
    while let Some(skipped) = first_nonzero(&words[next..]) {
        let row = std::mem::take(&mut words[next + skipped]);
        next += skipped + 1;
        let pivot = row & row.wrapping_neg();
        words[next..].iter_mut().for_each(|word| *word ^= if *word & pivot == 0 { 0 } else { row });
        words[rank] = row;
        rank += 1;
    }
    rank
}

#[inline(always)]
fn first_nonzero(words: &[u64]) -> Option<usize> {
    let is_zero = |chunk: &&[u64; 16]| chunk.iter().fold(0, |bits, word| bits | word) == 0;
    let zeros = 16 * words.as_chunks().0.iter().take_while(is_zero).count();
    words[zeros..].iter().position(|&word| word != 0).map(|place| zeros + place)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enumerate::by_order::groups::linear::lanes::{Lanes, Subspace};

    #[test]
    fn a_sweep_keeps_the_span_with_and_without_vectors() {
        let (lanes, mut rng) = (Lanes::new(2), fastrand::Rng::with_seed(7));
        let span = |words: &[u64]| {
            let mut span = Subspace::default();
            words.iter().for_each(|&word| span.include(lanes, word));
            span
        };
        for length in 0..200 {
            let basis: Vec<u64> = (0..length % 40).map(|_| rng.u64(..)).collect();
            let mut sparse_sum =
                |_| basis.iter().fold(0, |sum, b| sum ^ (b * (rng.u64(..30) / 29)));
            let words: Vec<u64> = (0..length).map(&mut sparse_sum).collect();
            let (mut chosen, mut plain) = (words.clone(), words.clone());
            let rank = independent_words(&mut chosen);
            assert_eq!((rank, &chosen), (sweep(&mut plain), &plain));
            assert!(span(&chosen[..rank]) == span(&words) && rank == span(&words).dimension());
            assert!(chosen[rank..].iter().all(|&word| word == 0));
        }
    }
}
