//! Cuts 'Body' openings from their hosts.

use super::layer::{Layer, representations};
use super::pieces::{Piece, Scene};
use crate::mesh::boolean::{Job, Tool};
use crate::mesh::{Bounds, Shape};
use crate::model::{DiagnosticCode, Entity};
use crate::shape::{Content, Paint, report_cut, report_failure};
use glam::DAffine3;
use rustc_hash::FxHashSet;

/// A solid of an opening, in its host's coordinates.
pub struct Cutter<'m> {
    pub opening: Entity<'m>,
    pub shape: Shape,
    pub bounds: Bounds,
}

fn own_openings(host: Entity<'_>) -> impl Iterator<Item = Entity<'_>> {
    host.related("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement")
}

fn is_filling(element: Entity) -> bool {
    element.referrers("IfcRelFillsElement", "RelatedBuildingElement").next().is_some()
}

/// The element's own openings and those of the aggregates that it is part of. A door or window is not cut by the latter.
pub fn openings<'m>(element: Entity<'m>) -> Vec<Entity<'m>> {
    const DEEPEST_AGGREGATE: usize = 32;
    let whole_of = |&part: &Entity<'m>| {
        part.related("IfcRelAggregates", "RelatedObjects", "RelatingObject")
            .find(|whole| whole.is("IfcElement"))
            .filter(|_| !is_filling(part))
    };
    let mut seen = FxHashSet::default();
    std::iter::successors(Some(element), whole_of)
        .take(DEEPEST_AGGREGATE)
        .flat_map(own_openings)
        .filter(|&opening| seen.insert(opening))
        .collect()
}

/// The host, and those of its parts that its openings cut.
pub fn with_parts(host: Entity<'_>) -> Vec<Entity<'_>> {
    let (mut all, mut seen, mut done) = (vec![host], FxHashSet::from_iter([host]), 0);
    while let Some(&whole) = all.get(done).filter(|whole| whole.is("IfcElement")) {
        all.extend(
            whole
                .related("IfcRelAggregates", "RelatingObject", "RelatedObjects")
                .filter(|&part| !is_filling(part) && seen.insert(part)),
        );
        done += 1;
    }
    all
}

impl Scene {
    /// The shapes of a product's layer, uncut, after `to_local` has been applied to the world.
    pub fn shapes(&mut self, product: Entity, layer: Layer, to_local: &DAffine3) -> Vec<Shape> {
        let pieces = self.pieces(product, layer);
        let Some(placement) = self.placement(product).filter(|_| !pieces.is_empty()) else { return Vec::new() };
        let mut shapes = Vec::new();
        for piece in &pieces {
            let transform = *to_local * placement * piece.transform;
            shapes.extend(
                self.content(product.model(), piece)
                    .shapes
                    .into_iter()
                    .map(|part| part.0.transformed(&transform))
                    .filter(Shape::is_sane),
            );
        }
        shapes
    }

    /// The solids that are to be cut from a host whose placement is given.
    pub fn cutters<'m>(&mut self, openings: &[Entity<'m>], placement: &DAffine3) -> Vec<Cutter<'m>> {
        let to_host = placement.inverse();
        let mut cutters = Vec::new();
        for &opening in openings {
            let incomplete = |text: &str| opening.report(DiagnosticCode::IncompleteOpening, &|| text.into());
            if representations(opening).next().is_none() {
                incomplete("the opening has no shape, so it cuts nothing.");
            } else if opening.get("ObjectPlacement").is_null() {
                incomplete("the opening has no placement, so its shape is taken to be in world coordinates.");
            } else if representations(opening).any(|representation| representation.link("ContextOfItems").is_none()) {
                incomplete("the opening's shape has no context, so it is taken to be in the model's.");
            }
            let shapes = self.shapes(opening, Layer::Opening, &to_host);
            if shapes.is_empty() && !self.pieces(opening, Layer::Opening).is_empty() {
                report_cut(opening, "The opening's Body cannot be meshed.");
            }
            cutters.extend(shapes.into_iter().map(|shape| Cutter { opening, bounds: shape.bounds(), shape }));
        }
        cutters
    }

    /// Cuts a piece's content, which stays in the item's coordinates. Returns whether any cutter came near it,
    /// and adds the openings whose cut failed to `failed`.
    pub fn cut<'m>(
        &mut self,
        content: &mut Content,
        piece: &Piece,
        cutters: &[Cutter<'m>],
        failed: &mut Vec<Entity<'m>>,
    ) -> bool {
        let to_item = piece.transform.inverse();
        let (mut job, mut is_touched) = (Job::default(), false);
        for (shape, paint) in &mut content.shapes {
            let reach = Bounds::of(shape.bounds().corners().map(|corner| piece.transform.transform_point3(corner)));
            let near = cutters.iter().enumerate().filter(|(_, cutter)| cutter.bounds.meets(reach, 0.0));
            let in_item = near
                .map(|(index, cutter)| (index, cutter.shape.clone().transformed(&to_item)))
                .filter(|tool| tool.1.is_sane());
            let tools: Vec<(usize, Tool)> = in_item.map(|(index, shape)| (index, Tool::Shape(shape))).collect();
            if tools.is_empty() {
                continue;
            }
            if let Shape::Mesh(mesh) = shape {
                *paint = Paint(mesh.tags.first().copied().unwrap_or(0)).or(*paint);
            }
            *shape = job.subtract(std::mem::replace(shape, Shape::Mesh(Default::default())), tools);
            is_touched = true;
        }
        for (index, failure) in job.failures {
            report_failure(cutters[index].opening, failure);
            failed.push(cutters[index].opening);
        }
        is_touched
    }

    /// A product's Body with its openings cut, after `to_local` has been applied to the world.
    pub fn cut_body<'m>(
        &mut self,
        product: Entity<'m>,
        to_local: &DAffine3,
        failed: &mut Vec<Entity<'m>>,
    ) -> Vec<Shape> {
        let pieces = self.pieces(product, Layer::Body);
        let Some(placement) = self.placement(product).filter(|_| !pieces.is_empty()) else { return Vec::new() };
        let cutters = self.cutters(&openings(product), &placement);
        let mut shapes = Vec::new();
        for piece in &pieces {
            let mut content = self.content(product.model(), piece);
            self.cut(&mut content, piece, &cutters, failed);
            let transform = *to_local * placement * piece.transform;
            shapes.extend(content.shapes.into_iter().map(|part| part.0.transformed(&transform)).filter(Shape::is_sane));
        }
        shapes
    }
}
