//! Whether two matrices in a row are one entry: σ and τ, or a brace's two operations.

use super::event::Bond;
use super::grid::Grid;
use super::hint::Hint;
use super::options::MatrixReading;

pub(super) const ASKED: &str = "as --as asks";
pub(super) const BOTH_TITLED: &str = "as their titles say";

/// How two matrices make one entry.
pub(super) struct Pairing {
    pub reading: MatrixReading,
    pub reason: &'static str,
    pub is_reversed: bool,
    /// Whether the form or the user says so, whatever the numbers are.
    pub is_by_form: bool,
}

/// How two tables belong together, if they do. `bond` is what their brackets or labels say, and
/// `are_all` that the file has no others.
pub(super) fn pairing(
    [first, second]: &[Grid; 2],
    asked: Option<MatrixReading>,
    bond: Option<Bond>,
    are_all: bool,
) -> Option<Pairing> {
    let both = |reason, is_reversed| {
        Some(Pairing { reading: MatrixReading::SigmaTau, reason, is_reversed, is_by_form: true })
    };
    let brace = |reason, is_reversed| {
        Some(Pairing { reading: MatrixReading::Brace, reason, is_reversed, is_by_form: true })
    };
    let by_axioms =
        |reason| both(reason, false).map(|pairing| Pairing { is_by_form: false, ..pairing });
    // The name of a list is not that of a table: the next one belongs to another solution.
    let is_titled = !first.context.is_in_list && !second.context.is_in_list;
    let is_named = |grid: &Grid, name: &str| {
        grid.context.name.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(name))
    };
    let is_left = |hint: Hint| hint.is_sigma() || hint == Hint::Left;
    let is_right = |hint: Hint| hint.is_tau() || hint == Hint::Right;
    let is_couple = bond.is_some() || are_all && is_titled;
    match (first.context.hint, second.context.hint) {
        _ if bond == Some(Bond::Coordinates) => {
            both("which are the two coordinates of this table of r", false)
        }
        (a, b) if is_titled && is_left(a) && is_right(b) => both(BOTH_TITLED, false),
        (a, b) if is_titled && is_right(a) && is_left(b) => both(BOTH_TITLED, true),
        (Hint::Addition, Hint::Multiplication) if is_titled => brace(BOTH_TITLED, false),
        (Hint::Multiplication, Hint::Addition) if is_titled => brace(BOTH_TITLED, true),
        _ if let Some(reading) = asked => reading.is_of_pairs().then_some(Pairing {
            reading,
            reason: ASKED,
            is_reversed: false,
            is_by_form: true,
        }),
        (a, b)
            if first.size() == second.size() && first.has_identity() && second.has_identity() =>
        {
            brace(
                "since both tables have an identity",
                a == Hint::Multiplication || b == Hint::Addition,
            )
        }
        _ if bond == Some(Bond::Nested) => both("since they are a pair within a list", false),
        _ if first.size() != second.size() => None,
        (a @ (Hint::Both | Hint::BothReversed | Hint::BothWithInverse), b)
            if is_couple && [a, Hint::None, Hint::SigmaIfCycles].contains(&b) =>
        {
            match a {
                Hint::BothReversed => both("since the title names τ, then σ", true),
                _ => both("since the title speaks of both", false),
            }
        }
        _ if is_named(first, "r") && is_named(second, "l") && is_couple => {
            both("since they are called r and l", true)
        }
        _ if is_named(first, "l") && is_named(second, "r") => {
            both("since they are called l and r", false)
        }
        (a, b)
            if a.is_tau()
                || a.is_inverse()
                || b.is_inverse()
                || [a, b].contains(&Hint::CycleSet)
                || [a, b].contains(&Hint::PackageCycleSet) =>
        {
            None
        }
        // The σ of the dual solution is the τ of the first, so only its title tells them apart.
        (_, b) if is_titled && is_left(b) && !second.context.is_hint_inherited => None,
        _ if is_couple && second.is_tau_of(first) => {
            by_axioms("since the second is the τ of the first")
        }
        (_, b) if bond.is_some() && b != Hint::Sigma && first.braids_with(second) => {
            by_axioms("since they are a list of two that together satisfy the braid relation")
        }
        _ => None,
    }
}
