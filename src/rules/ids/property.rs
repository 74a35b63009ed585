//! The property facet.

use super::facet::PropertyFacet;
use super::observe::Observation;
use super::restriction::Scalar;
use crate::model::{Entity, PropertyKind, PropertySource};

impl PropertyFacet {
    /// Every set that matches must have a matching property, and every such property a value that fits.
    pub fn observe(&self, element: Entity) -> Observation {
        let sets = element.property_sets(&|name| self.set.accepts_text(name));
        let mut observation = Observation { satisfied: !sets.is_empty(), ..Observation::default() };
        for set in &sets {
            let mut properties =
                set.properties.iter().filter(|property| self.name.accepts_text(&property.name)).peekable();
            observation.satisfied &= properties.peek().is_some();
            for property in properties {
                observation.satisfied &= self.fits(property, &mut observation);
            }
        }
        observation
    }

    /// Of several values, as in a list, a table or a bounded property, one that fits is enough.
    fn fits(&self, property: &PropertySource, observation: &mut Observation) -> bool {
        if matches!(property.kind, PropertyKind::Complex | PropertyKind::Reference) {
            observation.present = true;
            observation.found.push(format!("an {}, which IDS cannot check", property.entity.type_name()));
            return false;
        }
        let mut fits = false;
        for held in property.values() {
            observation.present = true;
            let Some(scalar) = Scalar::of(&held) else { continue };
            let own_type = held.own_type.map_or("", |own| own.name);
            let is_of_type = self.data_type.as_ref().is_none_or(|wanted| wanted.eq_ignore_ascii_case(own_type));
            fits |= is_of_type && self.value.as_ref().is_none_or(|value| value.accepts(&scalar));
            observation.found.push(if is_of_type { scalar.to_string() } else { format!("{scalar} as {own_type}") });
        }
        fits
    }
}
