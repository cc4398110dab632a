//! The flags that state a user's own formulas.

use crate::formula::FormulaText;

/// The formulas as they were typed. Together they are the group `formulas`.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Your own formulas")]
#[group(id = "formulas")]
pub struct FormulaArgs {
    /// A product of cyclic groups, such as 'Z/p x Z/p^2'
    #[arg(long, value_name = "SET")]
    set: Option<String>,
    /// σ_b(c) on that set, such as '(c1 + (c2 - b2)^2, c2 + 1)'
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    sigma: Option<String>,
    /// τ_c(b) [default: the one that σ determines]
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    tau: Option<String>,
    /// A cycle set b·c = σ_b⁻¹(c), as most papers have it
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    sigma_inverse: Option<String>,
    /// A cycle set b·c = τ_b⁻¹(c), as GAP has it
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    tau_inverse: Option<String>,
    /// λ_b(c), for a brace with the set as its additive group
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    lambda: Option<String>,
    /// A parameter, such as p=5, a=0..p-1, 'f: Z/q -> Z/p', 'f = [0, 1, 1]' or 'v = (1, 0)'; p=3..13
    /// takes the primes. May be repeated
    #[arg(long = "let", value_name = "NAME=VALUES")]
    pub lets: Vec<String>,
    /// A condition on the parameters, such as 'f(-t) = f(t) for t in Z/p'. May be repeated
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    pub such_that: Vec<String>,
}

impl FormulaArgs {
    /// The flags that do not go with a file. `--let` and `--such-that` do.
    pub const STATEMENTS: [&str; 6] =
        ["set", "sigma", "tau", "sigma_inverse", "tau_inverse", "lambda"];

    /// What the flags state, if any is given.
    pub fn text(&self) -> Option<FormulaText> {
        let text = FormulaText {
            set: self.set.clone(),
            sigma: self.sigma.clone(),
            tau: self.tau.clone(),
            sigma_inverse: self.sigma_inverse.clone(),
            tau_inverse: self.tau_inverse.clone(),
            such_that: self.such_that.clone(),
            lambda: self.lambda.clone(),
            lets: self.lets.clone(),
            ..FormulaText::default()
        };
        (text != FormulaText::default()).then_some(text)
    }
}
