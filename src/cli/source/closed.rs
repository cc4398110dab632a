//! The arguments that choose closed forms.

use crate::Result;
use crate::engine::source::closed::set_parameter;
use crate::families::{Family, OddPrime, Parameters};

/// The prime, the family and the parameters as they were typed.
#[derive(clap::Args)]
#[command(next_help_heading = "Closed forms")]
pub struct ClosedArgs {
    /// Odd primes of any size, as 7, 3,5 or 3..31: the solutions whose permutation brace has order p³
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    pub p: Option<String>,
    /// A1, A2, A3, B1, B2, B3, C1 or C2; several, as B2,B3; or all
    #[arg(long, value_name = "F")]
    pub family: Option<String>,
    /// 1 to p − 1 in A2 and A3; 1 to (p − 1)/2 in B2 and B3
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    x: Option<String>,
    /// 0 to p − 1, in B2 and C1
    #[arg(long, value_name = "A", allow_negative_numbers = true)]
    a: Option<String>,
    /// ε: 1 or any non-square below p, in B2 and B3
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    eps: Option<String>,
    /// The subgroup K, in B3 and C2: `trivial` for K = 1, or i from 0 to p − 1 for K = K_i
    #[arg(long, value_name = "i", allow_negative_numbers = true)]
    k: Option<String>,
}

impl ClosedArgs {
    /// Reads `--p` for a verb that takes only one prime.
    pub fn prime(&self) -> Result<Option<OddPrime>> {
        self.p.as_deref().map(str::parse).transpose()
    }

    /// The families that are named, if any are.
    pub fn families(&self) -> Result<Vec<Family>> {
        self.family.as_deref().map_or(Ok(Vec::new()), Family::parse_list)
    }

    /// The family, if just one is named.
    pub fn family(&self) -> Result<Option<Family>> {
        Ok(<[_; 1]>::try_from(self.families()?).ok().map(|[family]| family))
    }

    pub fn parameters(&self) -> Result<Parameters> {
        let mut parameters = Parameters::default();
        for (key, text) in [("x", &self.x), ("a", &self.a), ("eps", &self.eps), ("k", &self.k)] {
            text.as_deref().map(|text| set_parameter(&mut parameters, key, text)).transpose()?;
        }
        Ok(parameters)
    }
}
