//! Parses `Name[Value]='Door' AND Size[Value]>=2`, and mvdXML 1.0's `Name=Door;Type=IfcDoor;`.
//!
//! The standard gives the connectives no precedence. As in most languages, AND and NAND bind tighter here.

use super::expression::{Comparison, Connective, Expression, Metric, Side};
use crate::limits::RULE_NESTING;
use crate::model::Datum;
use crate::rules::pattern::Pattern;

const COMPARISONS: [(&str, Comparison); 8] = [
    (">=", Comparison::GreaterOrEqual),
    ("<=", Comparison::LessOrEqual),
    ("!=", Comparison::NotEqual),
    ("<>", Comparison::NotEqual),
    ("==", Comparison::Equal),
    ("=", Comparison::Equal),
    (">", Comparison::Greater),
    ("<", Comparison::Less),
];

const METRICS: [(&str, Metric); 5] = [
    ("[value]", Metric::Value),
    ("[size]", Metric::Size),
    ("[type]", Metric::Type),
    ("[unique]", Metric::Unique),
    ("[exists]", Metric::Exists),
];

struct Parser<'a> {
    rest: &'a str,
}

impl std::str::FromStr for Expression {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parser = Parser { rest: text.trim().trim_end_matches(';') };
        let parsed = if parser.rest.is_empty() { Ok(Self::Always) } else { parser.group(false, 0) };
        let whole = parsed.and_then(|expression| {
            if parser.rest.trim().is_empty() { Ok(expression) } else { Err(parser.expected("a connective")) }
        });
        whole.map_err(|why| {
            format!("The expression \"{}\" cannot be read: {why}.", text.chars().take(200).collect::<String>())
        })
    }
}

impl<'a> Parser<'a> {
    fn expected(&self, what: &str) -> String {
        format!("{what} is expected before \"{}\"", self.rest.trim().chars().take(20).collect::<String>())
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.rest = self.rest.trim_start();
        let found = self.rest.get(..mark.len()).is_some_and(|start| start.eq_ignore_ascii_case(mark));
        self.rest = &self.rest[if found { mark.len() } else { 0 }..];
        found
    }

    /// The next word or single mark, and what follows it.
    fn peek(&self) -> (&'a str, &'a str) {
        let rest = self.rest.trim_start();
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        rest.split_at(if word == 0 { rest.chars().next().map_or(0, char::len_utf8) } else { word })
    }

    fn group(&mut self, tight: bool, depth: usize) -> Result<Expression, String> {
        let member = |parser: &mut Self, depth| if tight { parser.term(depth) } else { parser.group(true, depth) };
        let mut expression = member(self, depth)?;
        let mut nesting = depth;
        loop {
            let (word, after) = self.peek();
            let is_here = |connective: &Connective| {
                matches!(connective, Connective::And | Connective::Nand) == tight && !word.eq_ignore_ascii_case("not")
            };
            let Some(connective) = Connective::named(word).filter(is_here) else { return Ok(expression) };
            self.rest = after;
            let next = member(self, nesting + 1)?;
            match &mut expression {
                Expression::Group(same @ (Connective::And | Connective::Or), members) if *same == connective => {
                    members.push(next)
                }
                _ => (expression, nesting) = (Expression::Group(connective, vec![expression, next]), nesting + 1),
            }
        }
    }

    fn term(&mut self, depth: usize) -> Result<Expression, String> {
        RULE_NESTING.check(depth).map_err(|limit| limit.message())?;
        let (word, after) = self.peek();
        if word == "!" || word.eq_ignore_ascii_case("not") {
            self.rest = after;
            return Ok(Expression::Group(Connective::Nor, vec![self.term(depth + 1)?]));
        }
        if self.eat("(") {
            let inner = self.group(false, depth + 1)?;
            return if self.eat(")") { Ok(inner) } else { Err(self.expected("\")\"")) };
        }
        let (name, rest) =
            self.rest.split_at(self.rest.find(['[', '=', '<', '>', '!', '(', ')', '\'']).unwrap_or(self.rest.len()));
        self.rest = rest;
        let name = if name.trim().eq_ignore_ascii_case("self") { "" } else { name.trim() };
        let left = Side::Parameter(name.into(), self.metric().unwrap_or(Metric::Value));
        let comparison = COMPARISONS
            .into_iter()
            .find(|known| self.eat(known.0))
            .ok_or_else(|| self.expected("a metric or a comparison"))?
            .1;
        Ok(Expression::Term(left, comparison, self.right()?))
    }

    fn metric(&mut self) -> Option<Metric> {
        METRICS.into_iter().find(|known| self.eat(known.0)).map(|known| known.1)
    }

    fn string(&mut self) -> Result<Option<String>, String> {
        let Some(mark) = ["'", "\""].into_iter().find(|mark| self.eat(mark)) else { return Ok(None) };
        let mut text = String::new();
        loop {
            let (part, rest) = self.rest.split_once(mark).ok_or("a quote is not closed")?;
            match (part.strip_suffix('\\'), rest.strip_prefix(mark)) {
                (Some(part), _) if rest.contains(mark) => (text, self.rest) = (text + part + mark, rest),
                (_, Some(rest)) => (text, self.rest) = (text + part + mark, rest),
                _ => {
                    self.rest = rest;
                    return Ok(Some(text + part));
                }
            }
        }
    }

    fn right(&mut self) -> Result<Side, String> {
        let (word, after) = self.peek();
        let is_pattern = word.eq_ignore_ascii_case("reg") && after.trim_start().starts_with(['\'', '"']);
        self.rest = if is_pattern { after } else { self.rest };
        match self.string()? {
            // Authors anchor these as they would elsewhere, though the whole value has to match in any case.
            Some(text) if is_pattern => {
                return Pattern::new(text.trim_start_matches('^').trim_end_matches('$')).map(Side::Pattern);
            }
            Some(text) => return Ok(Side::Literal(Datum::Text(text))),
            None => {}
        }
        let start = self.rest;
        while !matches!(self.peek().0, "" | ")" | "[" | "=")
            && (self.rest.len() == start.len() || Connective::named(self.peek().0).is_none())
        {
            self.rest = self.peek().1;
        }
        let word = start[..start.len() - self.rest.len()].trim();
        if let Some(metric) = self.metric() {
            return Ok(Side::Parameter(word.into(), metric));
        }
        Ok(match word.to_ascii_uppercase().trim_matches('.') {
            "" => return Err(self.expected("a value")),
            "TRUE" => Side::Literal(Datum::Boolean(true)),
            "FALSE" => Side::Literal(Datum::Boolean(false)),
            "UNKNOWN" => Side::Literal(Datum::Text("UNKNOWN".into())),
            _ => fast_float2::parse(word)
                .ok()
                .filter(|number: &f64| number.is_finite())
                .map_or_else(|| Side::Word(word.into()), |number| Side::Literal(Datum::Number(number))),
        })
    }
}
