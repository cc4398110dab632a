//! The brace layer.
