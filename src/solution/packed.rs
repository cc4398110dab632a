//! A solution as bytes, for temporary files. Equal solutions give equal bytes.

use super::Solution;
use crate::algebra::Point;

/// Up to this size a point takes one byte.
const ONE_BYTE_SIZE: usize = 256;

impl Solution {
    /// The size, the row of each point, and the distinct rows.
    pub(crate) fn pack(&self) -> Vec<u8> {
        let width = if self.size() <= ONE_BYTE_SIZE { 1 } else { 2 };
        let mut bytes = Vec::with_capacity(2 + width * (self.size() + self.rows.len()));
        bytes.extend((self.size() as Point).to_le_bytes());
        for part in [&self.row_of, &self.rows] {
            if width == 1 {
                bytes.extend(part.iter().map(|&point| point as u8));
            } else {
                extend_with_words(&mut bytes, part);
            }
        }
        bytes
    }

    /// Undoes [`Self::pack`].
    pub(crate) fn unpack(bytes: &[u8]) -> Self {
        let (size, body) = bytes.split_first_chunk().expect("packed bytes begin with the size");
        let size = Point::from_le_bytes(*size) as usize;
        let mut rows: Vec<Point> = if size <= ONE_BYTE_SIZE {
            body.iter().map(|&byte| Point::from(byte)).collect()
        } else {
            body.as_chunks().0.iter().map(|&pair| Point::from_le_bytes(pair)).collect()
        };
        Self { row_of: rows.drain(..size).collect(), rows }
    }
}

/// Appends points as 16-bit little-endian words.
pub fn extend_with_words(bytes: &mut Vec<u8>, points: &[Point]) {
    if cfg!(target_endian = "little") {
        bytes.extend_from_slice(bytemuck::must_cast_slice(points));
    } else {
        bytes.extend(points.iter().flat_map(|point| point.to_le_bytes()));
    }
}
