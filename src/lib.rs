//! Indecomposable involutive set-theoretic solutions of the Yang–Baxter equation.
//!
//! - [`Engine`] and [`Source`]: what the command line does. Read and write files, enumerate by size
//!   or order, filter and count by any of the [`invariants`], and verify.
//! - [`Selection`] and [`ClosedForm`]: the families with a permutation brace of order p³, for an
//!   [`OddPrime`] of any size.
//! - [`Solution`] and [`Brace`]: checked tables, their invariants, and the way from each to the other.
//!
//! ```
//! use p3sols::{Engine, OddPrime, Selection, Source};
//!
//! // The closed forms at p = 3 are exactly the solutions that the enumeration finds at order 27.
//! let (engine, mut labels) = (Engine::new(), std::collections::BTreeSet::new());
//! for closed_form in Selection::all(&OddPrime::new(3u8)?).solutions() {
//!     labels.insert(engine.invariant(&closed_form.into(), "label")?.as_text().unwrap().to_owned());
//! }
//! assert_eq!(engine.count(&Source::orders([27]))?, labels.len().into());
//! # Ok::<(), p3sols::Error>(())
//! ```
//!
//! The library never prints or exits, and builds without the default feature `cli`. A [`Watch`]
//! follows a long run, and can cancel it. Large integers are [`BigUint`]s.

// The shards, the atlas and LaTeX are layers of the library that only the command line calls.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod algebra;
mod brace;
#[cfg(feature = "cli")]
mod cli;
mod engine;
mod enumerate;
mod error;
mod families;
mod formula;
mod io;
mod mutex;
mod ranges;
mod solution;
mod value;
mod watch;

pub use brace::Brace;
pub use engine::columns::Columns;
pub use engine::invariant::description::{Invariant, ValueType};
pub use engine::invariant::{brace_invariants, invariants};
pub use engine::query::tally::{CountRow, Digest};
pub use engine::source::Source;
pub use engine::source::item::Item;
pub use engine::verify::Verification;
pub use engine::verify::method::VerifyOptions;
pub use engine::{Engine, Items};
pub use enumerate::run::labels::Label;
pub use error::{Error, Result};
pub use families::proof::ProofOfFamilies;
pub use families::{ClosedForm, Family, OddPrime, Parameters, Selection, Subgroup};
pub use formula::{
    Axiom, AxiomStatus, Counterexample, FormulaFamily, FormulaMember, FormulaText, ProofReport,
    ProofVerdict,
};
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
pub use solution::Solution;
pub use solution::canonical::Fingerprint;
pub use solution::structure_group::StructureGroup;
pub use value::{Fields, Value};
pub use watch::{Observer, Watch};

#[cfg(feature = "cli")]
pub use cli::run_command_line_with;
