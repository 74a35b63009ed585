//! The text form of a path, as `docs/paths.md` defines it.

use super::{Origin, Path, Step};
use crate::limits::PATH_STEPS;
use crate::{Error, ErrorCode, Result};
use std::fmt::{self, Write};

pub(super) fn error_at(position: usize, message: impl Into<String>) -> Error {
    let mut error = Error::new(ErrorCode::InvalidPath, message);
    error.details.position = Some(position);
    error
}

pub(super) fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn looks_like_type(word: &str) -> bool {
    word.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("ifc"))
}

struct Parser<'a> {
    rest: &'a str,
    /// In UTF-16 units.
    position: usize,
}

impl Parser<'_> {
    fn advance(&mut self, length: usize) -> &str {
        let (taken, rest) = self.rest.split_at(length);
        self.position += taken.encode_utf16().count();
        self.rest = rest;
        taken
    }

    fn peek(&mut self) -> Option<char> {
        self.advance(self.rest.len() - self.rest.trim_start().len());
        self.rest.chars().next()
    }

    fn eat(&mut self, marks: &str) -> bool {
        self.peek().is_some_and(|next| marks.contains(next)) && !self.advance(1).is_empty()
    }

    fn expected<T>(&mut self, what: &str) -> Result<T> {
        let found = self.peek().map_or("the path ends".into(), |next| format!("found \"{next}\""));
        Err(error_at(self.position, format!("Expected {what} at position {}, but {found}.", self.position + 1)))
    }

    /// Text between two `mark`s, in which a doubled mark stands for one.
    fn quoted(&mut self, mark: char) -> Result<String> {
        let start = self.position;
        let mut text = String::new();
        loop {
            self.advance(1);
            let end = self
                .rest
                .find(mark)
                .ok_or_else(|| error_at(start, format!("The quote at position {} is not closed.", start + 1)))?;
            text += self.advance(end);
            self.advance(1);
            if !self.rest.starts_with(mark) {
                return Ok(text);
            }
            text.push(mark);
        }
    }

    fn identifier(&mut self, what: &str) -> Result<(usize, String)> {
        let next = self.peek();
        let start = self.position;
        match self.rest.find(|character| !is_word_character(character)).unwrap_or(self.rest.len()) {
            0 if next == Some('"') => Ok((start, self.quoted('"')?)),
            0 => self.expected(what),
            length => Ok((start, self.advance(length).into())),
        }
    }

    fn step(&mut self, is_first: bool) -> Result<(Step, Origin)> {
        let mut step = Step::default();
        let (mut type_at, mut attribute_at) = (self.position, self.position);
        let slash = self.eat("/\\");
        let starts_bare = is_first && !slash && !matches!(self.peek(), Some('.' | '['));
        if (slash && self.peek() != Some('[')) || (starts_bare && looks_like_type(self.rest)) {
            let (at, name) = self.identifier("a type")?;
            (type_at, step.type_name) = (at, Some(name));
        }
        if self.eat(".") || (starts_bare && step.type_name.is_none()) {
            let (at, name) = self.identifier("an attribute")?;
            (attribute_at, step.attribute) = (at, Some(name));
        } else if !slash && !is_first {
            return self.expected("\".\", \"/\" or \"[\"");
        }
        while self.eat("[") {
            self.selector(&mut step)?;
            if !self.eat("]") {
                return self.expected("\"]\"");
            }
        }
        Ok((step, Origin::Text(type_at, attribute_at)))
    }

    fn selector(&mut self, step: &mut Step) -> Result<()> {
        match self.peek() {
            Some('*') => drop(self.advance(1)),
            Some('\'') if step.name.is_none() => step.name = Some(self.quoted('\'')?),
            Some('0'..='9' | '-') => loop {
                self.peek();
                let length = self.rest.find(|c: char| !c.is_ascii_digit() && c != '-').unwrap_or(self.rest.len());
                let Ok(position) = self.rest[..length].parse() else { return self.expected("a position") };
                self.advance(length);
                step.positions.push(position);
                if !self.eat(",") {
                    break;
                }
            },
            _ => return self.expected("one 'name' in single quotes, a position or *"),
        }
        Ok(())
    }
}

impl std::str::FromStr for Path {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut parser = Parser { rest: text, position: 0 };
        let (mut steps, mut origins) = (Vec::new(), Vec::new());
        while parser.peek().is_some() && steps.len() <= PATH_STEPS.most {
            let (step, origin) = parser.step(steps.is_empty())?;
            steps.push(step);
            origins.push(origin);
        }
        Self::checked(steps, origins)
    }
}

fn write_identifier(out: &mut String, mark: &str, word: &str) {
    *out += mark;
    if !word.is_empty() && word.chars().all(is_word_character) {
        *out += word;
    } else {
        let _ = write!(out, "\"{}\"", word.replace('"', "\"\""));
    }
}

pub(super) fn name_selector(name: &str) -> String {
    format!("['{}']", name.replace('\'', "''"))
}

impl Path {
    /// The text of each step. Joined, they are the path's.
    pub(super) fn step_texts(&self) -> impl Iterator<Item = String> {
        self.steps.iter().enumerate().map(|(index, step)| {
            let mut out = String::new();
            let is_bare = |word: &str| index == 0 && word.chars().all(is_word_character);
            match (&step.type_name, &step.attribute) {
                (Some(name), _) => {
                    write_identifier(&mut out, if is_bare(name) && looks_like_type(name) { "" } else { "/" }, name)
                }
                (None, None) => out.push('/'),
                (None, Some(_)) => {}
            }
            if let Some(name) = &step.attribute {
                let leads = out.is_empty() && is_bare(name) && !looks_like_type(name);
                write_identifier(&mut out, if leads { "" } else { "." }, name);
            }
            let plain_length = out.len();
            out.extend(step.name.as_deref().map(name_selector));
            if !step.positions.is_empty() {
                let _ = write!(out, "[{}]", step.positions.iter().map(i32::to_string).collect::<Vec<_>>().join(","));
            }
            // `[*]` closes a step that would otherwise be empty, or run into the next one's attribute.
            let next_is_untyped =
                self.steps.get(index + 1).is_some_and(|next| next.type_name.is_none() && next.attribute.is_some());
            if out.len() == plain_length && step.attribute.is_none() && (step.type_name.is_none() || next_is_untyped) {
                out += "[*]";
            }
            out
        })
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.step_texts().try_for_each(|text| f.write_str(&text))
    }
}
