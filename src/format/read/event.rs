//! What a parser hands on.

use super::grid::Grid;
use super::hint::Context;
use super::node::Node;

/// One step through a file.
pub(super) enum Event {
    /// The fields of a map before its list of records.
    Head(Node),
    /// The fields after that list.
    Tail(Node),
    /// Something that should be an entry.
    Value(Node, Context),
    /// A typed table.
    Grid(Grid),
}
