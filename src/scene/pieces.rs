//! A product's items in one layer, with mapped items expanded. Nothing is meshed yet.

use super::layer::{Layer, bodies, is_opening, is_reference, representations};
use crate::limits::INSTANCES;
use crate::mesh::Quality;
use crate::model::{Entity, Model};
use crate::shape::{Access, Content, Paint, Read, Reader};
use glam::DAffine3;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// One item in one place.
#[derive(Clone, Copy)]
pub struct Piece {
    /// The item's index in the model.
    pub item: u32,
    /// From the item's coordinates to the product's.
    pub transform: DAffine3,
    /// For what the item itself leaves without colour.
    pub paint: Paint,
    /// It comes from a map whose representation is 'Reference'.
    is_reference: bool,
}

/// What meshing, measuring and auditing share.
pub struct Scene {
    pub reader: Reader,
    maps: FxHashMap<u32, Read<Rc<[Piece]>>>,
    has_reference_maps: Option<bool>,
}

impl Scene {
    pub fn new(model: &Model, quality: Quality) -> Self {
        Self { reader: Reader::new(model, quality), maps: FxHashMap::default(), has_reference_maps: None }
    }

    pub fn pieces(&mut self, product: Entity, layer: Layer) -> Vec<Piece> {
        let mut pieces = Vec::new();
        if layer == Layer::Reference {
            let model = product.model();
            let any = || {
                model
                    .by_type("IfcRepresentationMap")
                    .filter_map(|map| map.link("MappedRepresentation"))
                    .any(is_reference)
            };
            if *self.has_reference_maps.get_or_insert_with(any) {
                self.expand_all(product, bodies(product), &mut pieces);
                pieces.retain(|piece| piece.is_reference);
            }
            self.expand_all(
                product,
                representations(product).filter(|&representation| is_reference(representation)).collect(),
                &mut pieces,
            );
        } else if is_opening(product) == (layer == Layer::Opening) {
            self.expand_all(product, bodies(product), &mut pieces);
            pieces.retain(|piece| !piece.is_reference);
        }
        pieces
    }

    fn expand_all(&mut self, product: Entity, representations: Vec<Entity>, out: &mut Vec<Piece>) {
        for representation in representations {
            product.reported(self.expand(representation, &mut Vec::new(), out));
        }
    }

    /// `open` holds the maps being expanded. Past a limit the whole representation is left out.
    fn expand(&mut self, representation: Entity, open: &mut Vec<u32>, out: &mut Vec<Piece>) -> Read<()> {
        let (start, layer_paint) = (out.len(), self.reader.styles.of_layer(representation));
        for item in representation.links("Items") {
            let paint = self.reader.styles.of_layer(item).or(layer_paint);
            if item.type_name() != "IfcMappedItem" {
                out.push(Piece { item: item.index(), transform: DAffine3::IDENTITY, paint, is_reference: false });
                continue;
            }
            let mapped = item
                .need("MappingSource")
                .and_then(|map| Ok((self.map(map, open)?, self.reader.operator(item.need("MappingTarget")?)?)));
            match mapped {
                Ok((pieces, _)) if out.len() + pieces.len() > INSTANCES.most => {
                    out.truncate(start);
                    return Err(representation.past(INSTANCES));
                }
                Ok((pieces, target)) => {
                    let paint = self.reader.styles.of_item(item).or(paint);
                    out.extend(pieces.iter().map(|piece| Piece {
                        transform: target * piece.transform,
                        paint: piece.paint.or(paint),
                        ..*piece
                    }));
                }
                Err(fault) => item.model().report(&fault),
            }
        }
        Ok(())
    }

    fn map(&mut self, map: Entity, open: &mut Vec<u32>) -> Read<Rc<[Piece]>> {
        if let Some(known) = self.maps.get(&map.index()) {
            return known.clone();
        }
        if open.contains(&map.index()) {
            return Err(map.fault(crate::model::DiagnosticCode::Cycle, "the map contains itself."));
        }
        map.within(crate::limits::SHAPE_NESTING, open.len() + 1)?;
        open.push(map.index());
        let expanded = map.need("MappedRepresentation").and_then(|representation| {
            let origin =
                map.optional("MappingOrigin")?.map_or(Ok(DAffine3::IDENTITY), |origin| self.reader.frame(origin))?;
            let (mut pieces, is_reference) = (Vec::new(), is_reference(representation));
            self.expand(representation, open, &mut pieces)?;
            Ok(pieces
                .into_iter()
                .map(|piece| Piece {
                    transform: origin * piece.transform,
                    is_reference: piece.is_reference || is_reference,
                    ..piece
                })
                .collect())
        });
        open.pop();
        self.maps.entry(map.index()).or_insert(expanded).clone()
    }

    /// The piece's content in the item's own coordinates; nothing, and a diagnostic, if it cannot be read.
    pub fn content(&mut self, model: &Model, piece: &Piece) -> Content {
        let item = model.at(piece.item);
        item.reported(self.reader.item(item)).unwrap_or_default()
    }

    /// The product's place in the world, or a diagnostic.
    pub fn placement(&mut self, product: Entity) -> Option<DAffine3> {
        product.reported(self.reader.product_frame(product))
    }
}
