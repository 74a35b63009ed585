//! Checks instances against the schema: the number of attributes, their types, enumerations and references.

use super::{Diagnostic, DiagnosticCode as Code, Entity, Model};
use crate::limits::LIST_NESTING;
use crate::schema::{Attribute, Base, Kind, Primitive, Type, TypeRef};
use crate::step::Value;

impl Model {
    /// Reads every instance against the schema, and returns all diagnostics.
    pub fn validate(&self) -> Vec<Diagnostic> {
        self.entities().for_each(Entity::check);
        self.global_ids();
        self.diagnostics()
    }
}

impl Entity<'_> {
    /// Reports whatever in this instance does not fit the schema.
    pub(crate) fn check(self) {
        let Some(own) = self.declaration() else { return };
        if own.kind == Kind::AbstractEntity {
            self.report(Code::AbstractEntity, &|| {
                "the type is abstract; a file should use one of its subtypes.".into()
            });
        }
        self.check_form();
        for (attribute, value) in own.attributes().iter().zip(self.arguments()) {
            match value {
                _ if attribute.derived => {}
                Value::Null | Value::Derived if attribute.optional => {}
                Value::Null | Value::Derived => {
                    self.report(Code::MissingValue, &|| format!("{} must have a value.", attribute.name))
                }
                _ => Check { holder: self, attribute }.value(value, attribute.declared, 0),
            }
        }
    }

    /// The part of [`Self::check`] that needs no other instance.
    #[cold]
    pub(super) fn check_form(self) {
        let Some(own) = self.declaration() else { return };
        let mut values = self.arguments().into_iter();
        let mut count = 0;
        for value in values.by_ref() {
            if let (Value::Invalid, Some(attribute)) = (value.untyped(), own.attributes().get(count)) {
                Check { holder: self, attribute }.invalid();
            }
            count += 1;
        }
        let expected = own.attributes().len();
        if count != expected {
            self.report(Code::AttributeCount, &|| {
                format!("it has {count} attributes where the schema has {expected}.")
            });
        }
        if values.is_irregular() {
            self.report(Code::MalformedRecord, &|| "a comma or a value is missing, or a quote is not doubled.".into());
        }
    }
}

struct Check<'m> {
    holder: Entity<'m>,
    attribute: &'static Attribute,
}

impl Check<'_> {
    fn invalid(&self) {
        self.holder.report(Code::InvalidValue, &|| format!("{} is not a valid number or token.", self.attribute.name));
    }

    fn value(&self, value: Value, declared: TypeRef, nesting: usize) {
        let fits = match (value, declared.base) {
            _ if nesting > LIST_NESTING.most => return self.holder.model().report(&self.holder.past(LIST_NESTING)),
            (Value::Invalid, _) => return self.invalid(),
            (Value::List(list), _) if declared.depth > 0 => {
                let inner = TypeRef { depth: declared.depth - 1, ..declared };
                return list.into_iter().for_each(|member| self.value(member, inner, nesting + 1));
            }
            _ if declared.depth > 0 => false,
            (_, Base::Named(named)) => self.fits_named(value, named, nesting),
            (_, Base::Primitive(primitive)) => fits_primitive(value, primitive),
        };
        if !fits {
            self.holder.report(Code::WrongType, &|| {
                let found =
                    self.holder.follow(value).map_or("another kind of value".into(), |target| target.to_string());
                let wanted = match declared.base {
                    Base::Named(named) => named.name.into(),
                    Base::Primitive(primitive) => format!("{primitive:?}").to_ascii_uppercase(),
                };
                format!(
                    "{} should hold {}{wanted}, but has {found}.",
                    self.attribute.name,
                    "a list of ".repeat(declared.depth)
                )
            });
        }
    }

    fn fits_named(&self, value: Value, named: &'static Type, nesting: usize) -> bool {
        match (value, named.kind, named.underlying()) {
            (_, _, Some(underlying)) => self.value(value, underlying, nesting + 1),
            // A dangling reference or an unknown entity has its own diagnostic.
            (Value::Ref(_), ..) => {
                return self.holder.follow(value).and_then(Entity::declaration).is_none_or(|own| named.admits(own));
            }
            (Value::Typed(name, _), Kind::Select, _) => match self.holder.model().schema().get(name) {
                Some(own) if named.admits(own) => {
                    self.value(value.untyped(), TypeRef { base: Base::Named(own), depth: 0 }, nesting + 1)
                }
                _ => return false,
            },
            (Value::Enum(name), Kind::Enumeration, _) => {
                if !named.values().any(|known| known.eq_ignore_ascii_case(name)) {
                    let text = || format!("{} is .{name}., which {} lacks.", self.attribute.name, named.name);
                    self.holder.report(Code::UnknownEnumeration, &text);
                }
            }
            _ => return false,
        }
        true
    }
}

fn fits_primitive(value: Value, primitive: Primitive) -> bool {
    match (primitive, value) {
        (Primitive::Real | Primitive::Number, Value::Real(_) | Value::Integer(_)) => true,
        (Primitive::String, Value::Text(_)) | (Primitive::Binary, Value::Binary(_)) => true,
        (Primitive::Logical, Value::Enum("U" | "u")) => true,
        (Primitive::Integer, Value::Real(_) | Value::Integer(_)) => value.integer().is_some(),
        (Primitive::Boolean | Primitive::Logical, Value::Enum(_)) => value.boolean().is_some(),
        _ => false,
    }
}
