//! IfcMetric and IfcObjective, checked on the objects and resources that they are attached to.
//!
//! Callers may assume that whatever cannot be decided (a broken path, a cycle, a limit, values that cannot be
//! compared) is [`Verdict::NotEvaluated`] with the reason, and never a pass.

mod benchmark;
mod check;
mod definition;
mod formula;
mod metric;
mod operand;
mod rule;
mod table;

pub use benchmark::Benchmark;
pub use definition::{Aggregator, ConstraintDefinition};
pub(crate) use operand::Operand;
pub use rule::{Rule, RuleResult};

use crate::Id;
use crate::model::Datum;
use serde::Serialize;

/// The answer of any check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    Fail,
    NotEvaluated,
}

/// Three-valued logic: what is unknown decides nothing.
impl Verdict {
    pub(crate) fn of(holds: bool) -> Self {
        if holds { Self::Pass } else { Self::Fail }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Pass => Self::Fail,
            Self::Fail => Self::Pass,
            unknown => unknown,
        }
    }

    pub(crate) fn all(verdicts: impl IntoIterator<Item = Self>) -> Self {
        let mut result = Self::Pass;
        for verdict in verdicts {
            match verdict {
                Self::Fail => return verdict,
                Self::NotEvaluated => result = verdict,
                Self::Pass => {}
            }
        }
        result
    }

    pub(crate) fn any(verdicts: impl IntoIterator<Item = Self>) -> Self {
        Self::all(verdicts.into_iter().map(Self::negated)).negated()
    }

    pub(crate) fn exactly_one(verdicts: &[Self]) -> Self {
        match verdicts.iter().filter(|&&verdict| verdict == Self::Pass).count() {
            2.. => Self::Fail,
            _ if verdicts.contains(&Self::NotEvaluated) => Self::NotEvaluated,
            passes => Self::of(passes == 1),
        }
    }
}

/// A verdict with its grounds.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Outcome {
    pub verdict: Verdict,
    /// What the path reached.
    pub actual: Vec<Datum>,
    /// What it was compared with, converted to `unit`.
    pub expected: Vec<Datum>,
    pub unit: Option<String>,
    pub reason: String,
}

impl Outcome {
    fn bare(verdict: Verdict, reason: String) -> Self {
        Self { verdict, actual: Vec::new(), expected: Vec::new(), unit: None, reason }
    }
}

/// Why something could not be evaluated.
type Undecided = String;

/// One constraint on one object.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ConstraintResult {
    pub constraint: Id,
    pub object: Id,
    pub name: Option<String>,
    /// 'HARD', 'SOFT', 'ADVISORY', 'NOTDEFINED', or the user's own grade.
    pub grade: Option<String>,
    #[serde(flatten)]
    pub outcome: Outcome,
    /// For an objective, the result of each constraint below it at any depth, once each and without `parts` of its own.
    pub parts: Vec<ConstraintResult>,
}
