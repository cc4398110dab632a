//! The left side of a map, which may name the points or their coordinates: `σ_x(y)`,
//! `σ_{(i,j)}(k,l)`, and for a cycle set also `σ_x⁻¹(y)` and `(i,j)·(k,l)`.

use crate::formula::lexer::parameter_name;
use crate::formula::{MapName, Notation};
use itertools::Itertools;

/// What a left side calls a point.
#[derive(Clone, PartialEq, Eq)]
pub enum PointName {
    Letter(char),
    Coordinates(Vec<String>),
}

pub const B_AND_C: [PointName; 2] = [PointName::Letter('b'), PointName::Letter('c')];

impl PointName {
    pub fn names(&self) -> Vec<String> {
        match self {
            Self::Letter(letter) => vec![letter.to_string()],
            Self::Coordinates(names) => names.clone(),
        }
    }

    fn read(text: &str) -> Option<Self> {
        let text = text.trim_matches(['(', ')']);
        match text.chars().exactly_one() {
            Ok(letter) => {
                (letter.is_ascii_lowercase() && letter != 'p').then_some(Self::Letter(letter))
            }
            Err(_) => {
                text.split(',').map(parameter_name).collect::<Option<_>>().map(Self::Coordinates)
            }
        }
    }
}

/// The names of b and c.
pub fn read_head(map: MapName, head: &str, rank: usize) -> Result<[PointName; 2], String> {
    let mut head =
        [r"\left", r"\right", r"\,"].iter().fold(head.to_owned(), |head, it| head.replace(it, ""));
    head.retain(|sign| !sign.is_whitespace() && !r"\{}$&".contains(sign));
    let bare = ["^-1", "^−1", "^(-1)", "⁻¹", "_inverse"]
        .iter()
        .fold(head.clone(), |head, it| head.replace(it, ""));
    let product = ["·", "⋅", "cdot", "*", "∗", "."].iter().find_map(|sign| head.split_once(sign));
    let says_cycle_set = bare != head || product.is_some();
    let expected = || format!("before = there must be {}", map.write_call(Notation::Ascii));
    if says_cycle_set && !map.is_cycle_set() {
        return Err(format!(
            "{}: this is a cycle set, which is given as sigma_inverse (--sigma-inverse) or tau_inverse",
            expected()
        ));
    }
    let word = map.key().trim_end_matches("_inverse");
    let call = bare.strip_prefix(word).or_else(|| bare.strip_prefix(map.letter()));
    let parts = match (call, product) {
        _ if says_cycle_set != map.is_cycle_set() => None,
        (Some(""), _) => return Ok(B_AND_C),
        (Some(call), _) => {
            call.strip_prefix('_').filter(|call| call.ends_with(')')).and_then(|call| {
                let opening = call.char_indices().skip(1).find(|&(_, sign)| sign == '(')?.0;
                Some(call.split_at(opening))
            })
        }
        (None, product) => product,
    };
    let points =
        parts.and_then(|(first, second)| Some([PointName::read(first)?, PointName::read(second)?]));
    let points = points.ok_or_else(expected)?;
    if let Some(name) = points.iter().flat_map(PointName::names).duplicates().next() {
        return Err(format!("{}, but {name} stands for two things", expected()));
    }
    for point in &points {
        if let PointName::Coordinates(names) = point
            && names.len() != rank
        {
            return Err(format!(
                "a point of the set has {rank} coordinates, but this names {}",
                names.len()
            ));
        }
    }
    Ok(map.arrange(points))
}
