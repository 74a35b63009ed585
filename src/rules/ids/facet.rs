//! The six facets, and how they read in a sentence.

use super::restriction::Restriction;
use crate::model::{Entity, Model};
use crate::schema::Version;
use std::fmt;

#[derive(Clone, Debug)]
pub struct EntityFacet {
    pub name: Restriction,
    pub predefined_type: Option<Restriction>,
}

#[derive(Clone, Debug)]
pub struct PropertyFacet {
    pub set: Restriction,
    pub name: Restriction,
    pub value: Option<Restriction>,
    pub data_type: Option<String>,
}

/// A relationship, the attribute of its part, and the attribute of its whole.
pub type Relation = (&'static str, &'static str, &'static str);

pub const RELATIONS: [Relation; 6] = [
    ("IfcRelAggregates", "RelatedObjects", "RelatingObject"),
    ("IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup"),
    ("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"),
    ("IfcRelNests", "RelatedObjects", "RelatingObject"),
    ("IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement"),
    ("IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement"),
];

#[derive(Clone, Debug)]
pub enum Facet {
    Entity(EntityFacet),
    Attribute { name: Restriction, value: Option<Restriction> },
    Classification { system: Option<Restriction>, value: Option<Restriction> },
    Property(PropertyFacet),
    Material { value: Option<Restriction> },
    PartOf { whole: EntityFacet, relations: Vec<Relation> },
}

/// The instances that an applicability could match, so that geometry is not tested point by point.
pub fn candidates<'m>(applicability: &[Facet], model: &'m Model) -> Vec<Entity<'m>> {
    let schema = model.schema();
    let may_match = |own: &'static crate::schema::Type, facet: &Facet| match facet {
        Facet::Entity(entity) => {
            entity.name.accepts_text(&own.name.to_ascii_uppercase())
                || (schema.version == Version::Ifc2x3 && super::observe::is_generic(own))
        }
        Facet::Attribute { name, .. } => own.attributes().iter().any(|attribute| name.accepts_text(attribute.name)),
        Facet::Material { .. } | Facet::PartOf { .. } => own.is("IfcObjectDefinition"),
        Facet::Property(_) => ["IfcObjectDefinition", "IfcMaterialDefinition", "IfcMaterial", "IfcProfileDef"]
            .iter()
            .any(|name| own.is(name)),
        Facet::Classification { .. } => !own.is("IfcRepresentationItem"),
    };
    let present = model.type_counts().into_iter().filter_map(|count| schema.get(&count.type_name));
    let types = present.filter(|&own| applicability.iter().all(|facet| may_match(own, facet)));
    model.distinct(
        &mut types.flat_map(|own| model.by_type(own.name).filter(move |entity| entity.declaration() == Some(own))),
    )
}

/// `words` and the restriction, or nothing where there is none.
fn clause(words: &str, restriction: &Option<Restriction>) -> String {
    restriction.as_ref().map_or(String::new(), |restriction| format!(" {words} {restriction}"))
}

impl fmt::Display for EntityFacet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the entity type {}{}", self.name, clause("with the predefined type", &self.predefined_type))
    }
}

/// Completes "It must have …".
impl fmt::Display for Facet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Entity(entity) => write!(f, "{entity}"),
            Self::Attribute { name, value } => write!(f, "the attribute {name}{}", clause("with a value", value)),
            Self::Classification { system, value } => {
                write!(f, "a classification{}{}", clause("code", value), clause("in the system", system))
            }
            Self::Property(PropertyFacet { set, name, value, data_type }) => {
                let data_type = data_type.as_ref().map_or(String::new(), |name| format!(" as {name}"));
                write!(f, "the property {name} in {set}{data_type}{}", clause("with a value", value))
            }
            Self::Material { value } => write!(f, "a material{}", clause("with a name or category", value)),
            Self::PartOf { whole, relations } if relations.len() == RELATIONS.len() => write!(f, "a parent of {whole}"),
            Self::PartOf { whole, relations } => {
                write!(
                    f,
                    "a parent of {whole}, through {}",
                    relations.iter().map(|relation| relation.0).collect::<Vec<_>>().join(" and ")
                )
            }
        }
    }
}
