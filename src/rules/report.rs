//! The one form of report for every kind of check.

use crate::constraint::Verdict;
use crate::model::{Entity, Model};
use crate::scene::OpeningVerdict;
use serde::Serialize;

/// The results of one run of checks.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Report {
    pub source: ReportSource,
    pub title: String,
    /// Every mandatory requirement passes. One that was not evaluated does not.
    pub passed: bool,
    pub requirements: Vec<Requirement>,
}

/// Where a report's requirements come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ReportSource {
    Constraints,
    Ids,
    Mvd,
    Openings,
}

/// An IDS specification, an mvdXML concept, a constraint, or the rule on openings.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Requirement {
    pub name: String,
    pub description: Option<String>,
    /// False for what is only recommended or advised.
    pub mandatory: bool,
    pub verdict: Verdict,
    pub rows: Vec<Row>,
}

/// One requirement on one element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ReportRow"))]
pub struct Row {
    /// Null for a verdict on the model as a whole.
    pub element: Option<crate::model::Summary>,
    pub verdict: Verdict,
    /// The value that was found, as text.
    pub actual: Option<String>,
    pub message: String,
}

impl Row {
    pub(super) fn new(element: Option<Entity>, verdict: Verdict, actual: Option<String>, message: String) -> Self {
        Self { element: element.map(Entity::summary), verdict, actual, message }
    }
}

impl Requirement {
    pub(super) fn new(name: String, description: Option<String>, mandatory: bool, rows: Vec<Row>) -> Self {
        Self { name, description, mandatory, verdict: Verdict::all(rows.iter().map(|row| row.verdict)), rows }
    }
}

impl Report {
    pub(super) fn new(source: ReportSource, title: String, requirements: Vec<Requirement>) -> Self {
        let passed =
            requirements.iter().all(|requirement| !requirement.mandatory || requirement.verdict == Verdict::Pass);
        Self { source, title, passed, requirements }
    }
}

impl Model {
    /// [`Self::check_constraints`] as a report. Soft and advisory constraints are not mandatory.
    pub fn constraint_report(&self) -> Report {
        let results = self.check_constraints();
        let requirements = results.chunk_by(|a, b| a.constraint == b.constraint).map(|group| {
            let first = &group[0];
            let rows = group.iter().map(|result| {
                let unit = result.outcome.unit.as_ref().map_or(String::new(), |unit| format!(" {unit}"));
                let values: Vec<String> =
                    result.outcome.actual.iter().map(|value| format!("{}{unit}", value.bare())).collect();
                let actual = (!values.is_empty()).then(|| values.join(", "));
                Row::new(self.get(result.object), result.outcome.verdict, actual, result.outcome.reason.clone())
            });
            let name = first.name.clone().unwrap_or_else(|| first.constraint.to_string());
            let description = self.get(first.constraint).and_then(|constraint| constraint.string("Description"));
            Requirement::new(
                name,
                description,
                !matches!(first.grade.as_deref(), Some("SOFT" | "ADVISORY")),
                rows.collect(),
            )
        });
        Report::new(ReportSource::Constraints, "Constraints in the model".into(), requirements.collect())
    }

    /// [`Self::audit_openings`] as a report. Its elements are the hosts, since those are what must change.
    pub fn opening_report(&self) -> Report {
        let rows = self.audit_openings().into_iter().map(|audit| {
            let verdict = match audit.verdict {
                OpeningVerdict::Subtracted | OpeningVerdict::HolePresent => Verdict::Pass,
                OpeningVerdict::HolePartial | OpeningVerdict::HoleMissing => Verdict::Fail,
                OpeningVerdict::NotEvaluated => Verdict::NotEvaluated,
            };
            let actual = audit.blocked.map(|share| format!("{:.0}% blocked", 100.0 * share));
            Row::new(self.get(audit.host), verdict, actual, format!("Opening {}: {}", audit.opening, audit.reason))
        });
        let description =
            "A 'Reference' opening's hole is already in its host, and a 'Body' opening can be cut from it.";
        let requirement =
            Requirement::new("Each opening makes its hole".into(), Some(description.into()), true, rows.collect());
        Report::new(ReportSource::Openings, "Opening audit".into(), vec![requirement])
    }
}
