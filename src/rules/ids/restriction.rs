//! What an IDS value accepts: one value, or an XML Schema restriction.

use crate::model::Held;
use crate::rules::pattern::Pattern;
use crate::step::Value;
use std::cmp::Ordering;

/// IDS's tolerance for equality, both relative and absolute. Ranges have none.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Debug, Default)]
pub struct Restriction {
    /// A simple value is an enumeration of one.
    pub options: Vec<String>,
    /// Any one of them must match.
    pub patterns: Vec<Pattern>,
    pub bounds: Vec<(Bound, String)>,
    pub lengths: Vec<(Bound, usize)>,
    pub total_digits: Option<usize>,
    pub fraction_digits: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub enum Bound {
    AtLeast,
    Above,
    AtMost,
    Below,
    Exactly,
}

impl Bound {
    fn holds(self, order: Ordering) -> bool {
        match self {
            Self::AtLeast => order.is_ge(),
            Self::Above => order.is_gt(),
            Self::AtMost => order.is_le(),
            Self::Below => order.is_lt(),
            Self::Exactly => order.is_eq(),
        }
    }

    fn words(self) -> &'static str {
        ["at least", "above", "at most", "below", "exactly"][self as usize]
    }
}

/// A model's value as IDS sees it. Measures are in SI units.
#[derive(Clone, Debug)]
pub enum Scalar {
    Text(String),
    Real(f64),
    Integer(i64),
    Boolean(bool),
    /// An instance, or a member of a list: it is there, but no value matches it.
    Opaque(String),
}

impl Scalar {
    /// `None` for what IDS takes as no value: an empty string and the logical unknown.
    pub fn of(held: &Held) -> Option<Self> {
        let is_whole = held
            .own_type
            .and_then(|own| own.primitive())
            .is_none_or(|primitive| primitive == crate::schema::Primitive::Integer);
        Some(match held.value.untyped() {
            Value::Enum("U" | "u") => return None,
            Value::Integer(number) if is_whole && held.unit().is_none() => Self::Integer(number),
            Value::Integer(_) | Value::Real(_) => {
                Self::Real(held.value.number().map(|number| held.unit().map_or(number, |unit| unit.to_si(number)))?)
            }
            Value::Ref(_) => Self::Opaque(held.target?.to_string()),
            other => other
                .boolean()
                .map(Self::Boolean)
                .or_else(|| Some(held.datum().bare()).filter(|text| !text.is_empty()).map(Self::Text))?,
        })
    }
}

impl std::fmt::Display for Scalar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Text(text) => write!(f, "\"{text}\""),
            Self::Opaque(text) => f.write_str(text),
            Self::Real(number) => write!(f, "{}", crate::model::Datum::Number(*number)),
            Self::Integer(number) => write!(f, "{number}"),
            Self::Boolean(value) => write!(f, "{value}"),
        }
    }
}

fn real(text: &str) -> Option<f64> {
    fast_float2::parse(text.trim()).ok().filter(|number: &f64| number.is_finite())
}

impl Restriction {
    /// The one value that it accepts, if it is that simple.
    pub fn only(&self) -> Option<&str> {
        if let [only] = &self.options[..] { Some(only) } else { None }
    }

    pub fn accepts_text(&self, text: &str) -> bool {
        // Dates and times in ISO 8601 are ordered as text. Other text meets a numeric bound only as a number.
        let order =
            |limit: &str| real(limit).map_or_else(|| Some(text.cmp(limit)), |limit| real(text)?.partial_cmp(&limit));
        (self.options.is_empty() || self.options.iter().any(|option| option == text))
            && (self.patterns.is_empty() || self.patterns.iter().any(|pattern| pattern.matches(text)))
            && self.lengths.iter().all(|(bound, limit)| bound.holds(text.chars().count().cmp(limit)))
            && self.bounds.iter().all(|(bound, limit)| order(limit).is_some_and(|order| bound.holds(order)))
    }

    pub fn accepts(&self, value: &Scalar) -> bool {
        match *value {
            Scalar::Text(ref text) => self.accepts_text(text),
            Scalar::Opaque(_) => false,
            Scalar::Boolean(value) => {
                let spellings = if value { ["true", "1"] } else { ["false", "0"] };
                spellings.iter().any(|spelling| self.accepts_text(spelling)) && self.bounds.is_empty()
            }
            Scalar::Integer(number) => self.accepts_number(number as f64, |option| option.trim().parse() == Ok(number)),
            Scalar::Real(number) => self.accepts_number(number, |option| {
                // The limit itself is within tolerance, so it gets the room that rounding needs.
                real(option).is_some_and(|wanted| {
                    (number - wanted).abs()
                        <= (wanted.abs() + 1.0) * TOLERANCE + 2.0 * f64::EPSILON * number.abs().max(wanted.abs())
                })
            }),
        }
    }

    fn accepts_number(&self, number: f64, equals: impl Fn(&str) -> bool) -> bool {
        let digits = || {
            let text = Scalar::Real(number.abs()).to_string();
            let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
            (whole.trim_start_matches('0').len() + fraction.len(), fraction.len())
        };
        // Converting 2100 mm gives 2.1000000000000001 m; that must not break a bound of 2.1.
        let order = |limit: f64| {
            if (number - limit).abs() <= 2.0 * f64::EPSILON * limit.abs() {
                Some(Ordering::Equal)
            } else {
                number.partial_cmp(&limit)
            }
        };
        self.patterns.is_empty()
            && self.lengths.is_empty()
            && (self.options.is_empty() || self.options.iter().any(|option| equals(option)))
            && self
                .bounds
                .iter()
                .all(|(bound, limit)| real(limit).and_then(order).is_some_and(|order| bound.holds(order)))
            && self.total_digits.is_none_or(|most| digits().0 <= most)
            && self.fraction_digits.is_none_or(|most| digits().1 <= most)
    }
}

impl std::fmt::Display for Restriction {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        const SHOWN: usize = 8;
        let mut options: Vec<String> = self.options.iter().take(SHOWN).map(|option| format!("\"{option}\"")).collect();
        options.extend((self.options.len() > SHOWN).then(|| format!("one of {} more", self.options.len() - SHOWN)));
        let patterns: Vec<String> =
            self.patterns.iter().map(|pattern| format!("matching \"{}\"", pattern.source)).collect();
        let mut parts = vec![options.join(" or "), patterns.join(" or ")];
        parts.extend(self.bounds.iter().map(|(bound, limit)| format!("{} {limit}", bound.words())));
        parts.extend(self.lengths.iter().map(|(bound, limit)| format!("of {} {limit} characters", bound.words())));
        parts.extend(self.total_digits.map(|most| format!("of at most {most} digits")));
        parts.extend(self.fraction_digits.map(|most| format!("of at most {most} decimals")));
        parts.retain(|part| !part.is_empty());
        f.write_str(&if parts.is_empty() { "of any kind".into() } else { parts.join(" and ") })
    }
}
