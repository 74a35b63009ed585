//! Property and quantity sets of every kind, with those of the type merged under those of the occurrence.

use super::{Datum, DiagnosticCode, Entity, Held, Model};
use crate::step::Id;
use serde::Serialize;
use std::borrow::Cow;

/// Complex properties can share members, so a set is bounded by its parts and not only by its depth.
const MOST_PARTS: usize = 100_000;

/// A property set or an element quantity.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PropertySet {
    pub id: Id,
    pub name: String,
    pub properties: Vec<Property>,
}

/// One property or quantity.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Property {
    pub id: Id,
    pub name: String,
    pub kind: PropertyKind,
    /// A list for 'enumerated' and 'list'; `[lower, upper, set point]` for 'bounded'; pairs for 'table'.
    pub value: Datum,
    pub unit: Option<String>,
    /// It comes from the element's type.
    pub inherited: bool,
    /// The members of a 'complex' one.
    pub children: Vec<Property>,
}

/// How a property holds its value. 'predefined' is an attribute of a set such as IfcDoorLiningProperties.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum PropertyKind {
    Single,
    Enumerated,
    List,
    Bounded,
    Table,
    Reference,
    Complex,
    Quantity,
    Predefined,
}

/// A set whose values have not been read yet.
pub(crate) struct SetSource<'m> {
    pub entity: Entity<'m>,
    pub name: Cow<'m, str>,
    pub properties: Vec<PropertySource<'m>>,
}

/// A property whose value has not been read yet.
pub(crate) struct PropertySource<'m> {
    pub entity: Entity<'m>,
    pub name: Cow<'m, str>,
    pub kind: PropertyKind,
    pub inherited: bool,
    /// Those of `entity` that hold the value.
    attributes: [&'static str; 3],
}

impl<'m> PropertySource<'m> {
    fn of(entity: Entity<'m>, inherited: bool) -> Option<Self> {
        use PropertyKind::*;
        let (kind, attributes) = match entity.type_name() {
            "IfcPropertySingleValue" => (Single, ["NominalValue", "", ""]),
            "IfcPropertyEnumeratedValue" => (Enumerated, ["EnumerationValues", "", ""]),
            "IfcPropertyListValue" => (List, ["ListValues", "", ""]),
            "IfcPropertyBoundedValue" => (Bounded, ["LowerBoundValue", "UpperBoundValue", "SetPointValue"]),
            "IfcPropertyTableValue" => (Table, ["DefinedValues", "DefiningValues", ""]),
            "IfcPropertyReferenceValue" => (Reference, ["PropertyReference", "", ""]),
            "IfcComplexProperty" | "IfcPhysicalComplexQuantity" => (Complex, [""; 3]),
            _ if entity.is("IfcPhysicalSimpleQuantity") => {
                (Quantity, [entity.declaration()?.attribute_names().find(|name| name.ends_with("Value"))?, "", ""])
            }
            _ => return None,
        };
        Some(Self { entity, name: entity.text("Name").unwrap_or_default(), kind, inherited, attributes })
    }

    /// Every single value that it holds.
    pub fn values(&self) -> Vec<Held<'m>> {
        self.attributes.iter().filter_map(|name| self.entity.values(name)).flatten().collect()
    }

    /// The values of a property or quantity on its own.
    pub fn values_of(entity: Entity<'m>) -> Option<Vec<Held<'m>>> {
        Self::of(entity, false).map(|source| source.values())
    }

    fn read(&self, ancestors: &mut Vec<Entity<'m>>, budget: &mut usize) -> Property {
        let entity = self.entity;
        let [first, second, third] = self.attributes.map(|name| Datum::of(entity.get(name), entity));
        let value = match (self.kind, first, second) {
            (PropertyKind::Bounded, lower, upper) => Datum::List(vec![lower, upper, third]),
            (PropertyKind::Table, Datum::List(defined), Datum::List(defining)) => {
                Datum::List(defining.into_iter().zip(defined).map(|pair| Datum::List(vec![pair.0, pair.1])).collect())
            }
            (_, value, _) => value,
        };
        let mut children = Vec::new();
        ancestors.push(entity);
        for member in members(entity).filter(|_| self.kind == PropertyKind::Complex) {
            if ancestors.contains(&member) || ancestors.len() > crate::limits::LIST_NESTING.most || *budget == 0 {
                entity.report(DiagnosticCode::Cycle, &|| {
                    "the complex property contains itself, or nests without end.".into()
                });
                break;
            }
            *budget -= 1;
            children.extend(Self::of(member, self.inherited).map(|child| child.read(ancestors, budget)));
        }
        ancestors.pop();
        let unit = self.values().first().and_then(Held::unit).map(|unit| unit.symbol.clone());
        Property {
            id: entity.id(),
            name: self.name.to_string(),
            kind: self.kind,
            value,
            unit,
            inherited: self.inherited,
            children,
        }
    }
}

fn members(set: Entity<'_>) -> impl Iterator<Item = Entity<'_>> {
    ["HasProperties", "Quantities", "HasQuantities", "Properties", "ExtendedProperties"]
        .into_iter()
        .flat_map(move |name| set.links(name))
}

impl<'m> SetSource<'m> {
    fn of(entity: Entity<'m>, inherited: bool) -> Self {
        let mut properties: Vec<_> =
            members(entity).filter_map(|member| PropertySource::of(member, inherited)).collect();
        let is_generic =
            ["IfcPropertySet", "IfcElementQuantity", "IfcExtendedProperties", "IfcExtendedMaterialProperties"];
        if !is_generic.iter().any(|name| entity.is(name)) {
            let general =
                ["GlobalId", "OwnerHistory", "Name", "Description", "Material", "ProfileName", "ProfileDefinition"];
            let own = entity.declaration().into_iter().flat_map(|own| own.attributes()).map(|attribute| attribute.name);
            properties.extend(own.filter(|name| !general.contains(name) && !entity.get(name).is_null()).map(|name| {
                PropertySource {
                    entity,
                    name: name.into(),
                    kind: PropertyKind::Predefined,
                    inherited,
                    attributes: [name, "", ""],
                }
            }));
        }
        Self { entity, name: entity.text("Name").unwrap_or(entity.type_name().into()), properties }
    }
}

impl<'m> Entity<'m> {
    /// The sets that are attached to this very object, type, material or profile.
    fn own_sets(self) -> impl Iterator<Item = Entity<'m>> {
        let is_resource = !self.is("IfcRoot");
        let of_resource = is_resource.then(|| {
            self.referrers("IfcMaterialProperties", "Material")
                .chain(self.referrers("IfcProfileProperties", "ProfileDefinition"))
        });
        self.related("IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition")
            .chain(self.links("HasPropertySets"))
            .chain(of_resource.into_iter().flatten())
    }

    /// Its sets whose names pass `wanted`. Sets of one name are joined, and its own properties replace its type's.
    pub(crate) fn property_sets(self, wanted: &dyn Fn(&str) -> bool) -> Vec<SetSource<'m>> {
        let own = self.own_sets().map(|set| (set, false));
        let inherited = self.type_object().into_iter().flat_map(Self::own_sets).map(|set| (set, true));
        let mut sets: Vec<SetSource> = Vec::new();
        let mut places = rustc_hash::FxHashMap::default();
        for (entity, inherited) in own.chain(inherited) {
            if !wanted(&entity.text("Name").unwrap_or(entity.type_name().into())) {
                continue;
            }
            let mut set = SetSource::of(entity, inherited);
            let place = *places.entry(set.name.clone()).or_insert(sets.len());
            match sets.get_mut(place) {
                None => sets.push(set),
                Some(known) => {
                    let replaces = |old: &PropertySource, new: &PropertySource| {
                        old.name == new.name && (old.entity == new.entity || old.inherited != new.inherited)
                    };
                    set.properties.retain(|new| !known.properties.iter().any(|old| replaces(old, new)));
                    known.properties.append(&mut set.properties);
                }
            }
        }
        sets
    }

    /// The quantities that it declares: name, kind of unit, and value in SI units.
    pub(crate) fn quantities(self) -> Vec<(Cow<'m, str>, String, f64)> {
        let all = self.property_sets(&|_| true).into_iter().flat_map(|set| set.properties);
        let read = |quantity: PropertySource<'m>| {
            let held = *quantity.values().first()?;
            let number = held.value.number()?;
            let kind = super::Unit::kind_of(held.own_type?).unwrap_or_default();
            Some((quantity.name, kind, held.unit().map_or(number, |unit| unit.to_si(number))))
        };
        all.filter(|property| property.kind == PropertyKind::Quantity).filter_map(read).collect()
    }
}

impl Model {
    /// Property and quantity sets, those of the type merged under those of the occurrence.
    pub fn properties(&self, id: Id) -> Vec<PropertySet> {
        let read = |set: SetSource| {
            let mut budget = MOST_PARTS;
            let properties =
                set.properties.iter().map(|property| property.read(&mut Vec::new(), &mut budget)).collect();
            PropertySet { id: set.entity.id(), name: set.name.into(), properties }
        };
        self.get(id).into_iter().flat_map(|entity| entity.property_sets(&|_| true)).map(read).collect()
    }
}
