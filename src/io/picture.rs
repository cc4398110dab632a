//! The tables of σ and τ as a picture, side by side, with a colour for each point.
//!
//! The points are sorted by their images in the repeated retractions. Equal rows are then
//! neighbours and the points of a class get neighbouring colours, so the block structure shows.

use crate::algebra::table::Table;
use crate::algebra::{Point, permutation, points};
use crate::solution::Solution;
use itertools::Itertools;
use std::io::{self, Write};

/// A small table is drawn about this many pixels wide; a large one has a pixel for each entry.
const PANEL_PIXELS: usize = 500;
const MARGIN: usize = 16;
const TITLE_HEIGHT: usize = 36;
/// Lines are drawn between the classes if each is at least this many pixels wide.
const LEAST_RULED_PIXELS: usize = 8;
/// σ and τ in 7 × 5 dots, the highest bit on the left.
const GLYPHS: [[u8; 5]; 2] = [[0x3f, 0x44, 0x44, 0x44, 0x38], [0x7e, 0x10, 0x10, 0x12, 0x0c]];
const DOT_PIXELS: usize = 3;

type Colour = [u8; 3];
const INK: Colour = [32; 3];
const PAPER: Colour = [255; 3];

impl Solution {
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

/// The points, sorted so that each class of each repeated retraction is an interval.
pub fn block_order(solution: &Solution) -> Vec<Point> {
    let mut order = points(solution.size()).collect_vec();
    if solution.distinct_rows().len() < solution.size() {
        let place_of_class = permutation::inverse(&block_order(&solution.retraction()));
        let class = |x: Point| solution.row_classes()[x as usize] as usize;
        order.sort_by_cached_key(|&x| place_of_class[class(x)] as usize);
    }
    order
}

/// The colour of each place in the block order: a hue for its class, a shade within the class.
pub fn palette(solution: &Solution, order: &[Point]) -> Vec<Colour> {
    let classes = classes(solution, order);
    let mut colours = Vec::new();
    for (number, class) in classes.iter().enumerate() {
        for member in 0..class.len() {
            let within = (member as f64 + 0.5) / class.len() as f64;
            let hue =
                if classes.len() == 1 { within } else { number as f64 / classes.len() as f64 };
            colours.push(from_hue(0.58 + hue, 0.26 + 0.58 * within));
        }
    }
    colours
}

/// The places of each class of the retraction.
fn classes(solution: &Solution, order: &[Point]) -> Vec<std::ops::Range<usize>> {
    let class = |x: &Point| solution.row_classes()[*x as usize];
    let lengths = order.chunk_by(|a, b| class(a) == class(b)).map(<[_]>::len);
    lengths.scan(0, |end, length| Some(std::mem::replace(end, *end + length)..*end)).collect()
}

/// The usual conversion from hue (in turns) and lightness, at a fixed saturation.
fn from_hue(hue: f64, lightness: f64) -> Colour {
    let swing = 0.65 * lightness.min(1.0 - lightness);
    [0.0, 8.0, 4.0].map(|offset| {
        let sector = (offset + 12.0 * hue) % 12.0;
        (255.0 * (lightness - swing * (sector - 3.0).min(9.0 - sector).clamp(-1.0, 1.0))) as u8
    })
}

/// A filled rectangle: left, top, width and height in pixels.
type Patch = ([usize; 4], Colour);

/// The picture of one solution.
pub struct Picture {
    tables: [Table; 2],
    classes: Vec<std::ops::Range<usize>>,
    colours: Vec<Colour>,
    /// The side of one entry, in pixels.
    cell: usize,
}

impl Picture {
    /// Lays the picture out.
    pub fn of(solution: &Solution) -> Self {
        let order = block_order(solution);
        let sorted = solution.relabel(&permutation::inverse(&order));
        Self {
            tables: [sorted.sigma_table(), sorted.tau_table()],
            classes: classes(solution, &order),
            colours: palette(solution, &order),
            cell: (PANEL_PIXELS / order.len()).max(1),
        }
    }

    fn side(&self) -> usize {
        self.cell * self.colours.len()
    }

    fn extent(&self) -> (usize, usize) {
        (2 * self.side() + 3 * MARGIN, self.side() + TITLE_HEIGHT + MARGIN)
    }

    /// Everything to draw on the paper, bottom layer first. σ_x = σ_y exactly if τ_x = τ_y, so in
    /// both tables a column of a class is one patch.
    fn patches(&self) -> impl Iterator<Item = Patch> {
        let (cell, side) = (self.cell, self.side());
        self.tables.iter().zip(GLYPHS).enumerate().flat_map(move |(panel, (table, glyph))| {
            let left = MARGIN + panel * (side + MARGIN);
            let entries = self.classes.iter().flat_map(move |class| {
                let top = TITLE_HEIGHT + class.start * cell;
                let columns = table.row(class.start).iter().enumerate();
                columns.map(move |(y, &z)| {
                    ([left + y * cell, top, cell, class.len() * cell], self.colours[z as usize])
                })
            });
            let ruled = self.classes[1..]
                .iter()
                .filter(move |class| class.len() > 1 && class.len() * cell >= LEAST_RULED_PIXELS);
            let rules = ruled.map(move |class| class.start * cell).flat_map(move |at| {
                [
                    ([left + at, TITLE_HEIGHT, 1, side], PAPER),
                    ([left, TITLE_HEIGHT + at, side, 1], PAPER),
                ]
            });
            let dots = itertools::iproduct!(0..5, 0..7)
                .filter(move |&(row, column)| glyph[row] << column & 0x40 != 0);
            let title = dots.map(move |(row, column)| {
                let corner = left + side / 2 - 3 * DOT_PIXELS;
                ([corner + column * DOT_PIXELS, 12 + row * DOT_PIXELS, DOT_PIXELS, DOT_PIXELS], INK)
            });
            entries.chain(rules).chain(title)
        })
    }

    /// Writes the picture as PNG.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        let (width, height) = self.extent();
        let mut pixels = vec![PAPER; width * height];
        for ([left, top, across, down], colour) in self.patches() {
            (top..top + down).for_each(|row| pixels[row * width + left..][..across].fill(colour));
        }
        let mut encoder = png::Encoder::new(out, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(pixels.as_flattened())?;
        Ok(writer.finish()?)
    }

    /// Writes the picture as SVG.
    pub fn write_svg(&self, mut out: impl Write) -> io::Result<()> {
        let (width, height) = self.extent();
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" shape-rendering="crispEdges">"#
        )?;
        writeln!(
            out,
            "<title>The tables of σ and τ of a solution of size {}</title>",
            self.colours.len()
        )?;
        for ([x, y, across, down], [r, g, b]) in
            [([0, 0, width, height], PAPER)].into_iter().chain(self.patches())
        {
            writeln!(
                out,
                r##"<rect x="{x}" y="{y}" width="{across}" height="{down}" fill="#{r:02x}{g:02x}{b:02x}"/>"##
            )?;
        }
        writeln!(out, "</svg>")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solution::naive;

    #[test]
    fn each_pixel_has_the_colour_of_its_entry() {
        for solution in naive::all_solutions(4).into_iter().step_by(5) {
            let picture = Picture::of(&solution);
            let mut file = Vec::new();
            picture.write_png(&mut file).unwrap();
            let mut reader = png::Decoder::new(io::Cursor::new(file)).read_info().unwrap();
            let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
            let width = reader.next_frame(&mut pixels).unwrap().width as usize;
            let order = block_order(&solution);
            let place = permutation::inverse(&order);
            assert_eq!(picture.classes.len(), solution.distinct_rows().len());
            assert!(picture.colours.iter().all_unique());
            let tables = [solution.sigma_table(), solution.tau_table()];
            for (panel, x, y) in itertools::iproduct!(0..2, 0..4, 0..4) {
                let row = TITLE_HEIGHT + x * picture.cell + 5;
                let column = MARGIN + panel * (picture.side() + MARGIN) + y * picture.cell + 5;
                let entry = tables[panel].get(order[x] as usize, order[y] as usize);
                assert_eq!(
                    pixels[(row * width + column) * 3..][..3],
                    picture.colours[place[entry] as usize]
                );
            }
        }
    }
}
