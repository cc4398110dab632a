//! A solution as other crates show it: its tables and its picture.

use crate::algebra::table::Table;
use crate::format::picture::Picture;
use crate::solution::Solution;

impl Solution {
    /// The permutations σ_0, σ_1, …, each as the images of 0, 1, ….
    pub fn sigma_rows(&self) -> impl ExactSizeIterator<Item = Vec<usize>> + use<> {
        plain_rows(self.sigma_table())
    }

    /// The permutations τ_0, τ_1, …, each as the images of 0, 1, ….
    ///
    /// ```
    /// let up = p3sols::Solution::from_sigma(&[[1, 2, 0]; 3])?;
    /// assert!(up.sigma_rows().eq([[1, 2, 0]; 3]) && up.tau_rows().eq([[2, 0, 1]; 3]));
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn tau_rows(&self) -> impl ExactSizeIterator<Item = Vec<usize>> + use<> {
        plain_rows(self.tau_table())
    }

    /// The tables of σ and τ side by side, with a colour for each point, as a PNG file. The points
    /// are sorted by their class in the retraction.
    pub fn to_png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        Picture::of(self).write_png(&mut file).expect("memory takes every write");
        file
    }

    /// The same picture as an SVG file.
    pub fn to_svg(&self) -> String {
        let mut file = Vec::new();
        Picture::of(self).write_svg(&mut file).expect("memory takes every write");
        String::from_utf8(file).expect("SVG is text")
    }
}

fn plain_rows(table: Table) -> impl ExactSizeIterator<Item = Vec<usize>> {
    (0..table.size()).map(move |x| table.row(x).iter().copied().map(usize::from).collect())
}
