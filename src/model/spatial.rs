//! The tree of project, sites, buildings, storeys, spaces, and the elements and parts in them.

use super::{DiagnosticCode, Entity, Model};
use crate::step::Id;
use rustc_hash::FxHashSet;
use serde::Serialize;

/// One row of the spatial tree. Rows come depth first, so a node's descendants follow it directly.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SpatialNode {
    pub id: Id,
    /// Null for a project, and for a product that is in no structure.
    pub parent: Option<Id>,
    pub depth: u32,
    #[serde(rename = "type")]
    pub type_name: String,
    pub name: Option<String>,
    /// A storey's, in metres.
    pub elevation: Option<f64>,
}

/// The relationships that make the tree, strongest first: entity, the whole's attribute, the part's attribute.
const CONTAINMENT: [(&str, &str, &str); 5] = [
    ("IfcRelAggregates", "RelatingObject", "RelatedObjects"),
    ("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"),
    ("IfcRelNests", "RelatingObject", "RelatedObjects"),
    ("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"),
    ("IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement"),
];

impl Model {
    /// Every project and product, each once.
    pub fn spatial_tree(&self) -> Vec<SpatialNode> {
        let metres = self.unit("LENGTHUNIT").map_or(1.0, |unit| unit.factor);
        // Each part hangs under its strongest whole, as (whole, part).
        let mut placed = FxHashSet::default();
        let mut edges: Vec<(u32, u32)> = Vec::new();
        for (relationship, whole, parts) in CONTAINMENT {
            for relation in self.by_type(relationship) {
                let Some(whole) = relation.link(whole).filter(|whole| whole.is("IfcProduct") || whole.is("IfcProject"))
                else {
                    continue;
                };
                let parts = relation.links(parts).filter(|part| part.is("IfcProduct") && placed.insert(*part));
                edges.extend(parts.map(|part| (whole.index(), part.index())));
            }
        }
        crate::order::sort_by(&mut edges, Ord::cmp);

        let mut rows = Vec::new();
        let mut seen = FxHashSet::default();
        let tops =
            self.by_type("IfcProject").chain(self.by_type("IfcProduct").filter(|product| !placed.contains(product)));
        // A product that no top leads to is in a cycle, or under one.
        for top in tops.chain(self.by_type("IfcProduct")) {
            if !seen.contains(&top) && placed.contains(&top) {
                top.report(DiagnosticCode::Cycle, &|| "it is, or is in, something that is a part of itself.".into());
            }
            let mut stack: Vec<(Entity, Option<Id>, u32)> = vec![(top, None, 0)];
            while let Some((entity, parent, depth)) = stack.pop() {
                if !seen.insert(entity) {
                    continue;
                }
                let (id, elevation) = (entity.id(), entity.number("Elevation").map(|height| height * metres));
                rows.push(SpatialNode {
                    id,
                    parent,
                    depth,
                    type_name: entity.type_name().into(),
                    name: entity.string("Name"),
                    elevation,
                });
                let parts = edges.partition_point(|edge| edge.0 < entity.index())
                    ..edges.partition_point(|edge| edge.0 <= entity.index());
                stack.extend(edges[parts].iter().rev().map(|edge| (self.at(edge.1), Some(id), depth + 1)));
            }
        }
        rows
    }
}
