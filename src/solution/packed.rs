//! A solution as bytes, for temporary files. Equal solutions give equal bytes.

use super::Solution;
use crate::algebra::Point;

/// Up to this size a point takes one byte.
const ONE_BYTE_SIZE: usize = 256;

impl Solution {
    /// The size, the row of each point, and the distinct rows.
    pub(crate) fn pack(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(2 + self.size() + self.rows.len());
        bytes.extend((self.size() as Point).to_le_bytes());
        for part in [&self.row_of, &self.rows] {
            if self.size() <= ONE_BYTE_SIZE {
                bytes.extend(part.iter().map(|&point| point as u8));
            } else {
                bytes.extend(part.iter().flat_map(|point| point.to_le_bytes()));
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
