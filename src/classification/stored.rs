//! What the file says about one class, in the same terms for IFC2X3's items and notations as for references.

use crate::model::{DiagnosticCode, Entity};
use rustc_hash::FxHashSet;

/// The attribute that holds a class's code is called differently in each schema and entity.
pub fn identification(class: Entity) -> Option<String> {
    let facet = class.link("Notation").unwrap_or(class);
    facet.string("NotationValue").or_else(|| class.string("Identification")).or_else(|| class.string("ItemReference"))
}

pub fn name(class: Entity) -> Option<String> {
    class.string("Name").or_else(|| class.string("Title"))
}

pub fn parent(class: Entity<'_>) -> Option<Entity<'_>> {
    match class.type_name() {
        "IfcClassificationItem" => class
            .related("IfcClassificationItemRelationship", "RelatedItems", "RelatingItem")
            .find(|item| item.is("IfcClassificationItem")),
        _ => class.link("ReferencedSource").filter(|source| source.is("IfcClassificationReference")),
    }
}

/// The system that the class itself names.
pub fn system(class: Entity<'_>) -> Option<Entity<'_>> {
    class.link("ReferencedSource").or_else(|| class.link("ItemOf")).filter(|source| source.is("IfcClassification"))
}

/// The IFC2X3 item that a notation's facet stands for, or else the facet as a class of its own.
pub fn class_of_facet(facet: Entity<'_>) -> Entity<'_> {
    facet.referrers("IfcClassificationItem", "Notation").next().unwrap_or(facet)
}

pub fn report_cycle(class: Entity) {
    class.report(DiagnosticCode::Cycle, &|| "the class is its own ancestor.".into());
}

/// The class and its ancestors, upward.
pub fn ancestry(class: Entity<'_>) -> Vec<Entity<'_>> {
    let mut seen = FxHashSet::default();
    let is_new = |&class: &Entity<'_>| {
        let is_new = seen.insert(class.index());
        if !is_new {
            report_cycle(class);
        }
        is_new
    };
    std::iter::successors(Some(class), |&class| parent(class)).take_while(is_new).collect()
}

/// The ways of attaching a class: relationship, the attribute of the classified, the attribute of the class.
pub const ATTACHMENTS: [(&str, &str, &str); 4] = [
    ("IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification"),
    ("IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference"),
    ("IfcMaterialClassificationRelationship", "ClassifiedMaterial", "MaterialClassifications"),
    ("IfcConstraintClassificationRelationship", "ClassifiedConstraint", "RelatedClassifications"),
];

/// The classes, or whole systems, that are attached to this very object, each with its relationship.
pub fn attached(object: Entity<'_>) -> Vec<(Entity<'_>, Entity<'_>)> {
    let mut found: Vec<(Entity, Entity)> = Vec::new();
    let mut seen = FxHashSet::default();
    for (relationship, from, to) in ATTACHMENTS {
        for relation in object.referrers(relationship, from) {
            found.extend(
                relation
                    .links(to)
                    .flat_map(classes_in)
                    .filter(|&class| seen.insert(class))
                    .map(|class| (class, relation)),
            );
        }
    }
    found
}

fn classes_in(target: Entity<'_>) -> Vec<Entity<'_>> {
    match target.type_name() {
        "IfcClassificationReference" | "IfcClassification" => vec![target],
        "IfcClassificationNotation" => {
            // A notation may spell out a whole path; its deepest facets are the assignment.
            let classes: Vec<Entity> = target.links("NotationFacets").map(class_of_facet).collect();
            let parents: FxHashSet<Entity> =
                classes.iter().filter_map(|&class| parent(class).filter(|&above| above != class)).collect();
            classes.into_iter().filter(|class| !parents.contains(class)).collect()
        }
        _ => Vec::new(),
    }
}
