//! Runs each constraint on each of its objects, and combines the members of objectives.

use super::definition::{grade, members, subjects};
use super::{ConstraintResult, Operand, Outcome, Undecided, Verdict};
use crate::limits::{PATH_VALUES, RULE_NESTING};
use crate::model::{DiagnosticCode, Entity, Model};
use crate::path::{CompiledPath, Path, Walker};
use rustc_hash::FxHashMap;

/// The state of one run over a model's constraints.
#[derive(Default)]
pub(super) struct Checker<'m> {
    /// Each IfcReference chain with the work that it has cost, or why it cannot be followed.
    paths: FxHashMap<Entity<'m>, Result<(CompiledPath, usize), Undecided>>,
    /// What is known for the current object. Objectives may share members, and each is evaluated once.
    done: FxHashMap<Entity<'m>, Outcome>,
    /// The objectives being evaluated, and whether each turned out to contain itself.
    open: Vec<(Entity<'m>, bool)>,
    /// The work done on the current metric's formula.
    pub formula_terms: usize,
}

impl<'m> Checker<'m> {
    /// What an IfcReference reaches from `object`.
    pub fn reach(&mut self, reference: Entity<'m>, object: Entity<'m>) -> Result<Vec<Operand>, Undecided> {
        let compile = || Path::from_reference(reference)?.compile(reference.model().schema());
        let entry = self
            .paths
            .entry(reference)
            .or_insert_with(|| compile().map(|path| (path, 0)).map_err(|error| error.message));
        let (path, work) = entry.as_mut().map_err(|reason| reason.clone())?;
        let mut walker = Walker::new(path);
        let reached = walker.reach(object).map(|values| values.iter().map(Operand::of).collect());
        *work += walker.visited();
        let reached =
            reached.and_then(|values| Ok(PATH_VALUES.check(*work).map(|()| values)?)).map_err(|error| error.message);
        // A path that ran away on one object is not tried on the rest.
        reached.inspect_err(|reason| *entry = Err(reason.clone()))
    }

    fn evaluate(&mut self, constraint: Entity<'m>, object: Entity<'m>) -> Verdict {
        if let Some(outcome) = self.done.get(&constraint) {
            return outcome.verdict;
        }
        if let Some(at) = self.open.iter().position(|entry| entry.0 == constraint) {
            constraint.report(DiagnosticCode::Cycle, &|| "the objective is among its own members.".into());
            self.open[at..].iter_mut().for_each(|entry| entry.1 = true);
            return Verdict::NotEvaluated;
        }
        let outcome = if constraint.is("IfcMetric") && members(constraint).0.is_empty() {
            self.metric(constraint, object)
        } else {
            self.objective(constraint, object)
        };
        self.done
            .entry(constraint)
            .or_insert(outcome.unwrap_or_else(|reason| Outcome::bare(Verdict::NotEvaluated, reason)))
            .verdict
    }

    fn objective(&mut self, objective: Entity<'m>, object: Entity<'m>) -> Result<Outcome, Undecided> {
        RULE_NESTING.check(self.open.len() + 1).map_err(|limit| limit.message())?;
        let (members, aggregator) = members(objective);
        let aggregator = aggregator.ok_or("Its LogicalAggregator is unknown.")?;
        if members.is_empty() {
            return Err(format!("{objective} has no members to check."));
        }
        self.open.push((objective, false));
        let mut verdicts: Vec<Verdict> = members.iter().map(|&member| self.evaluate(member, object)).collect();
        if self.open.pop().is_some_and(|entry| entry.1) {
            return Err("The objective is part of a cycle: it is among its own members.".into());
        }
        let listed = objective.get("BenchmarkValues").members();
        verdicts.extend(listed.filter(|&member| objective.follow(member).is_none()).map(|_| Verdict::NotEvaluated));
        let count = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
        let mut reason =
            format!("{} of {} members pass; {}.", count(Verdict::Pass), verdicts.len(), aggregator.demand());
        let verdict = aggregator.combine(&verdicts);
        if verdict == Verdict::NotEvaluated {
            let first =
                members.iter().filter_map(|member| self.done.get(member)).find(|outcome| outcome.verdict == verdict);
            let cause = first.map_or("A member is not in the file.", |outcome| {
                outcome.reason.rsplit("not evaluated. ").next().unwrap_or_default()
            });
            reason += &format!(" {} not evaluated. {cause}", count(verdict));
        }
        Ok(Outcome::bare(verdict, reason))
    }

    fn check(&mut self, constraint: Entity<'m>, object: Entity<'m>) -> Option<ConstraintResult> {
        self.evaluate(constraint, object);
        let result = |constraint: Entity, outcome, parts| ConstraintResult {
            constraint: constraint.id(),
            object: object.id(),
            name: constraint.string("Name"),
            grade: grade(constraint),
            outcome,
            parts,
        };
        let outcome = self.done.remove(&constraint)?;
        let parts = object.model().distinct(&mut self.done.keys().copied()).into_iter();
        let parts = parts.filter_map(|part| Some(result(part, self.done.remove(&part)?, Vec::new()))).collect();
        Some(result(constraint, outcome, parts))
    }
}

impl Model {
    /// One result for each pair of attached constraint and object, by constraint and then by object.
    pub fn check_constraints(&self) -> Vec<ConstraintResult> {
        let mut checker = Checker::default();
        let pairs = self
            .by_type("IfcConstraint")
            .flat_map(|constraint| subjects(constraint).into_iter().map(move |object| (constraint, object)));
        pairs.filter_map(|(constraint, object)| checker.check(constraint, object)).collect()
    }
}
