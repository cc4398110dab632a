//! The families layer.
