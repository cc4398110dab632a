//! What the user can say about a file whose form leaves a doubt.

use std::fmt;

/// How to read what is ambiguous. By default the file decides, or else the axioms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// What a bare matrix means.
    pub reading: Option<MatrixReading>,
    /// What numbers in round brackets mean.
    pub parentheses: Option<Parentheses>,
    /// Whether the options may be meant for another file, so that this one may contradict them.
    pub is_shared: bool,
}

/// One value of an option, as users name it.
#[derive(Clone, Copy, Debug)]
pub struct NamedChoice<T> {
    /// The value.
    pub value: T,
    /// Its name.
    pub name: &'static str,
    /// Other names that are understood.
    pub aliases: &'static [&'static str],
    /// One line of help.
    pub description: &'static str,
}

impl<T> NamedChoice<T> {
    const fn new(value: T, name: &'static str, description: &'static str) -> Self {
        Self { value, name, aliases: &[], description }
    }
}

/// What a matrix means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MatrixReading {
    /// Row x is σ_x.
    Sigma,
    /// Row y is τ_y.
    Tau,
    /// Matrices come in pairs: σ, then τ.
    SigmaTau,
    /// A cycle set whose row x is τ_x⁻¹.
    CycleSet,
    /// A cycle set whose row x is σ_x⁻¹.
    CycleSetSigma,
    /// Matrices come in pairs: a brace's addition, then its multiplication.
    Brace,
}

impl MatrixReading {
    /// Every reading, with its names.
    pub const CHOICES: &[NamedChoice<Self>] = &[
        NamedChoice::new(Self::Sigma, "sigma", "Row x is σ_x"),
        NamedChoice::new(Self::Tau, "tau", "Row y is τ_y"),
        NamedChoice::new(Self::SigmaTau, "sigma-tau", "Matrices come in pairs: σ, then τ"),
        NamedChoice {
            value: Self::CycleSet,
            name: "cycle-set",
            aliases: &["cycle-set-tau", "cycleset"],
            description: "A cycle set whose row x is τ_x⁻¹, as in GAP's YangBaxter package and \
                          the databases",
        },
        NamedChoice::new(
            Self::CycleSetSigma,
            "cycle-set-sigma",
            "A cycle set whose row x is σ_x⁻¹, as in many papers",
        ),
        NamedChoice::new(
            Self::Brace,
            "brace",
            "Matrices come in pairs: a brace's addition, then its multiplication",
        ),
    ];

    /// Whether it takes two matrices for one entry.
    pub(super) fn is_of_pairs(self) -> bool {
        matches!(self, Self::SigmaTau | Self::Brace)
    }

    /// The value of `--as` that asks for it.
    pub fn option(self) -> &'static str {
        Self::CHOICES.iter().find(|choice| choice.value == self).map_or("", |choice| choice.name)
    }
}

impl fmt::Display for MatrixReading {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Sigma => "σ (row x is σ_x)",
            Self::Tau => "τ (row y is τ_y)",
            Self::SigmaTau => "the tables of σ and τ",
            Self::CycleSet => "a cycle set with rows τ_x⁻¹",
            Self::CycleSetSigma => "a cycle set with rows σ_x⁻¹",
            Self::Brace => "a brace's addition and multiplication",
        })
    }
}

/// What `(2, 1, 4, 3)` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parentheses {
    /// The cycle 2 ↦ 1 ↦ 4 ↦ 3 ↦ 2.
    Cycles,
    /// The row of images 1 ↦ 2, 2 ↦ 1, 3 ↦ 4, 4 ↦ 3.
    Tuples,
}

impl Parentheses {
    /// Both meanings, with their names.
    pub const CHOICES: &[NamedChoice<Self>] = &[
        NamedChoice::new(Self::Cycles, "cycles", "(2, 1, 4, 3) is a cycle, as in GAP"),
        NamedChoice::new(Self::Tuples, "tuples", "(2, 1, 4, 3) is a row of images, as in Python"),
    ];
}
