//! What a parser hands on.

use super::grid::Grid;
use super::hint::Context;
use super::node::Node;
use super::refusal::Position;

/// One step through a file.
pub(super) enum Event {
    /// The fields of a map before its list of records.
    Head(Node),
    /// The fields after that list.
    Tail(Node),
    /// The start of a list that is too long to hold. Its items follow, and then [`Self::Close`].
    Open(Position, Context),
    Close,
    /// Something that should be an entry, or a list of them.
    Value(Node, Context),
    /// A typed table.
    Grid(Grid),
    /// Two tables that stand together.
    Tables(Box<[Grid; 2]>, Bond),
}

/// How sure it is that two tables are one entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bond {
    /// They are all of their list, which may as well be a list of two solutions.
    Listed,
    /// They are one item of a list of such pairs.
    Nested,
    /// They are the two coordinates of a table of r.
    Coordinates,
}
