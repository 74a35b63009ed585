//! What an element has, as each facet sees it.

use super::facet::{EntityFacet, Facet, Relation};
use super::restriction::{Restriction, Scalar};
use crate::model::Entity;
use crate::schema::{Kind, Schema, Type, Version};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Observation {
    /// It has the kind of thing that the facet is about. An optional facet passes where it has not.
    pub present: bool,
    pub satisfied: bool,
    pub found: Vec<String>,
}

pub fn allows(restriction: &Option<Restriction>, text: &str) -> bool {
    restriction.as_ref().is_none_or(|restriction| restriction.accepts_text(text))
}

impl Facet {
    pub fn observe(&self, element: Entity) -> Observation {
        match self {
            Self::Entity(entity) => {
                Observation { present: true, satisfied: entity.matches(element), found: vec![entity.describe(element)] }
            }
            Self::Attribute { name, value } => attribute(element, name, value),
            Self::Classification { system, value } => classification(element, system, value),
            Self::Property(property) => property.observe(element),
            Self::Material { value } => material(element, value),
            Self::PartOf { whole, relations } => part_of(element, whole, relations),
        }
    }
}

/// Whether IFC2X3 uses this entity for many kinds of element, which only their type objects tell apart.
pub fn is_generic(own: &'static Type) -> bool {
    own.is("IfcDistributionElement") || own.is("IfcFurnishingElement") || own.is("IfcEquipmentElement")
}

/// The name that IFC4 has for an IFC2X3 occurrence: an IfcFlowTerminal with an IfcLampType is an IfcLamp.
fn later_name(element: Entity<'_>) -> Option<&str> {
    let schema = element.model().schema();
    let own = element.declaration().filter(|&own| schema.version == Version::Ifc2x3 && is_generic(own))?;
    let name = element.type_object()?.type_name().strip_suffix("Type").filter(|name| schema.get(name).is_none())?;
    let later = Schema::of(Version::Ifc4).entity(name)?;
    (later.is(own.name) || (own.name, name) == ("IfcEquipmentElement", "IfcVibrationIsolator")).then_some(name)
}

/// The predefined type, and the user's own word where that is USERDEFINED. The type object's counts first.
fn predefined_types(element: Entity) -> Vec<String> {
    let of = |object: Entity| {
        let value = object.enumeration("PredefinedType").map(String::from);
        let own_word =
            ["ObjectType", "ElementType", "ProcessType", "ResourceType"].iter().find_map(|name| object.string(name));
        let is_open = value.as_deref().is_none_or(|value| value == "USERDEFINED");
        value.into_iter().chain(own_word.filter(|_| is_open)).collect::<Vec<_>>()
    };
    let (inherited, own) = (element.type_object().map(of).unwrap_or_default(), of(element));
    let says_nothing = matches!(&inherited[..], [only] if only == "NOTDEFINED" || only == "USERDEFINED");
    if inherited.is_empty() || (says_nothing && !own.is_empty()) { own } else { inherited }
}

impl EntityFacet {
    fn matches(&self, element: Entity) -> bool {
        let is_named = |name: &str| self.name.accepts_text(&name.to_ascii_uppercase());
        (is_named(element.type_name()) || later_name(element).is_some_and(is_named))
            && self
                .predefined_type
                .as_ref()
                .is_none_or(|wanted| predefined_types(element).iter().any(|own| wanted.accepts_text(own)))
    }

    fn describe(&self, element: Entity) -> String {
        let predefined = self.predefined_type.as_ref().and_then(|_| predefined_types(element).pop());
        predefined
            .map_or_else(|| element.type_name().into(), |predefined| format!("{} {predefined}", element.type_name()))
    }
}

fn attribute(element: Entity, name: &Restriction, value: &Option<Restriction>) -> Observation {
    let mut observation = Observation::default();
    let mut verdicts = Vec::new();
    for attribute in element
        .declaration()
        .into_iter()
        .flat_map(Type::attributes)
        .filter(|attribute| name.accepts_text(attribute.name))
    {
        observation.present |= !element.get(attribute.name).is_null();
        let values = element.values(attribute.name).unwrap_or_default();
        let Some((held, scalar)) = values.first().and_then(|held| Some((held, Scalar::of(held)?))) else { continue };
        let is_plain =
            held.depth == 0 && attribute.declared.named().is_none_or(|declared| declared.kind != Kind::Select);
        verdicts.push(value.as_ref().is_none_or(|value| is_plain && value.accepts(&scalar)));
        observation.found.push(scalar.to_string());
    }
    Observation { satisfied: !verdicts.is_empty() && !verdicts.contains(&false), ..observation }
}

fn classification(element: Entity, system: &Option<Restriction>, value: &Option<Restriction>) -> Observation {
    let mut observation = Observation::default();
    for assignment in element.classifications() {
        let name = assignment.system.as_deref();
        let mut codes = assignment.path.iter().rev().filter_map(|item| item.identification.as_deref());
        observation.present = true;
        observation.found.push(format!(
            "{} in {}",
            codes.clone().next().unwrap_or("no code"),
            name.unwrap_or("no system")
        ));
        observation.satisfied |= (system.is_none() || name.is_some_and(|name| allows(system, name)))
            && (value.is_none() || codes.any(|code| allows(value, code)));
    }
    observation
}

fn material(element: Entity, value: &Option<Restriction>) -> Observation {
    let (definitions, _) = element.material_definitions();
    let parts = definitions
        .iter()
        .flat_map(|definition| definition.material_parts())
        .flat_map(|(part, material)| [Some(part), material])
        .flatten();
    let mut names: Vec<String> = Vec::new();
    for source in definitions.iter().copied().chain(parts) {
        for name in ["Name", "LayerSetName", "Category"].iter().filter_map(|attribute| source.string(attribute)) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    let present = !definitions.is_empty();
    let satisfied = present && (value.is_none() || names.iter().any(|name| allows(value, name)));
    Observation { present, satisfied, found: names.into_iter().map(|name| format!("\"{name}\"")).collect() }
}

fn part_of(element: Entity, whole: &EntityFacet, relations: &[Relation]) -> Observation {
    const SHOWN: usize = 5;
    let mut observation = Observation::default();
    let mut seen = FxHashSet::from_iter([element]);
    let mut pending = vec![element];
    while let Some(part) = pending.pop() {
        for parent in relations
            .iter()
            .flat_map(|&(relationship, from, to)| part.related(relationship, from, to))
            .filter(|&parent| seen.insert(parent))
        {
            if whole.matches(parent) {
                return Observation { present: true, satisfied: true, found: vec![whole.describe(parent)] };
            }
            observation.present = true;
            observation.found.extend((observation.found.len() < SHOWN).then(|| whole.describe(parent)));
            pending.push(parent);
        }
    }
    observation
}
